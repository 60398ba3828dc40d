"""Apparent places at every upper transit at Greenwich."""

from collections.abc import Iterator, Sequence

from almanac.astrometry.transit import TransitFinder, Transits, lower_transits_jd, sidereal_dates
from almanac.catalogs.catalog import Catalog
from almanac.document.model import Block
from almanac.document.rows import Quantity, Rows
from almanac.sections.section import Context, Section
from almanac.sections.stars import starfoot, startables, transits


def _compute(context: Context) -> Iterator[Rows]:
    finder = TransitFinder(context.year, context.model, sidereal_dates(context.year, context.model))
    for stars in startables.few_at_a_time(context.daily_stars, len(finder.dates)):
        found = finder.find(stars)
        foot = _foot(context, stars, found) if context.book.typeset else []
        yield transits.transit_rows(context, finder, stars, found, foot)


def _foot(context: Context, stars: Catalog, found: Transits) -> list[Quantity]:
    say, lower_ut1 = context.say, lower_transits_jd(found.jd_ut1)
    return [
        *starfoot.mean_place(context, stars),
        *starfoot.double_transits(context, "upper", say("foot.double-upper"), found.jd_ut1),
        *starfoot.double_transits(context, "lower", say("foot.double-lower"), lower_ut1),
        *starfoot.reliability(context, stars),
    ]


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    return [transits.table(context, context.daily_stars, batches, stub=[])]


SECTION = Section(
    "Stars beyond 81°, or with `--daily` all tabulated ones, at every upper transit at Greenwich.",
    _compute,
    _page,
    stars="list",
    is_empty=lambda context: not len(context.daily_stars),
    why_empty="no star is beyond 81° of declination, so add --daily",
    has_daily_tables=True,
    names_model=True,
    index_column="apparent",
)
