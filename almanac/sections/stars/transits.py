"""What the two tables of places at upper transit at Greenwich share."""

from collections.abc import Sequence

from almanac.astrometry.transit import TransitFinder, Transits
from almanac.catalogs.catalog import Catalog
from almanac.document.model import Table
from almanac.document.rows import Quantity, Rows
from almanac.sections.section import Context
from almanac.sections.stars import startables
from almanac.sections.stars.startables import StarPlaces


def transit_rows(
    context: Context,
    finder: TransitFinder,
    stars: Catalog,
    found: Transits,
    foot: Sequence[Quantity],
) -> Rows:
    instants = [
        Quantity(
            "sidereal_date",
            "sidereal days",
            "The transit's number N: it falls at the sidereal date N + α/24h",
            found.sidereal_date,
            startables.sidereal_date_look(context),
        ),
        Quantity("jd_ut1", "d", "Julian date in UT1", found.jd_ut1, context.date_look("UT1", 1)),
    ]
    places = StarPlaces(
        stars, finder.model, finder.table.at, found.jd_tt, found.ra_deg, found.dec_deg
    )
    return startables.place_rows(context, places, instants, 2, foot)


def table(context: Context, stars: Catalog, batches: Sequence[Rows], stub: Sequence[str]) -> Table:
    say = context.say
    own = say(f"{context.key}.note", epoch=f"J{context.mid_year}")
    notes = [f"{own} {startables.note_on_marks(context, stars, batches)}"]
    return startables.table(context, stars, batches, stub, ["jd_ut1"], say("common.transit"), notes)
