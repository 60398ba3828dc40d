"""Places in the Celestial Intermediate Reference System at 0h UT1, weekly."""

from collections.abc import Iterator, Sequence

from almanac.astrometry.apparent import places_deg
from almanac.astrometry.viewpoint import Viewpoint, geocentre
from almanac.catalogs.catalog import Catalog
from almanac.core.arrays import Floats
from almanac.document.model import Table
from almanac.document.rows import Rows
from almanac.sections.section import Context, Section
from almanac.sections.stars import starfoot, startables
from almanac.sections.stars.startables import StarPlaces


def intermediate_rows(context: Context, listed: Catalog, days: Floats) -> Iterator[Rows]:
    model, jd_tt = context.model, context.model.rotation.tt_from_ut1(days)
    date = context.date("The row holds at 0h UT1", days, context.say("common.0h", scale="UT1"))

    def view_at(shared_jd_tt: Floats) -> Viewpoint:
        return geocentre(model, shared_jd_tt[0]).shared()

    for stars in startables.few_at_a_time(listed, len(days)):
        places = StarPlaces(stars, model, view_at, jd_tt[None], *places_deg(stars, jd_tt, model))
        foot = starfoot.reliability(context, stars) if context.book.typeset else []
        yield startables.place_rows(context, places, [date], 3, foot)


def intermediate_table(context: Context, stars: Catalog, batches: Sequence[Rows]) -> Table:
    say = context.say
    note = f"{say('cirs.note')} {startables.note_on_marks(context, stars, batches)}"
    instants = say("common.0h", scale="UT1")
    return startables.table(context, stars, batches, ["date"], [], instants, [note])


SECTION = Section(
    "The stars of `ten-day` from the CIO, with all nutation, weekly.",
    lambda context: intermediate_rows(context, context.ten_day_stars, context.weeks),
    lambda context, batches: [intermediate_table(context, context.ten_day_stars, batches)],
    stars="list",
    is_empty=lambda context: not len(context.ten_day_stars),
    why_empty="every star is beyond 81° of declination, so use --section cirs-daily",
    names_model=True,
    always_from_cio=True,
    index_column="cirs",
)
