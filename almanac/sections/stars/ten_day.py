"""Apparent places at every tenth upper transit at Greenwich."""

from collections.abc import Iterator, Sequence

from almanac.astrometry.transit import TransitFinder, sidereal_dates
from almanac.catalogs.catalog import Catalog
from almanac.document.model import Block
from almanac.document.rows import Quantity, Rows
from almanac.sections.section import Context, Section
from almanac.sections.stars import starfoot, startables, transits

STEP_DAYS = 10


def _compute(context: Context) -> Iterator[Rows]:
    # With short-period nutation in it, the table could not be interpolated.
    model = context.model.with_system(short_period=False)
    finder = TransitFinder(context.year, model, sidereal_dates(context.year, model, STEP_DAYS))
    for stars in startables.few_at_a_time(context.ten_day_stars, len(finder.dates)):
        foot = _foot(context, finder, stars) if context.book.typeset else []
        yield transits.transit_rows(context, finder, stars, finder.find(stars), foot)


def _foot(context: Context, finder: TransitFinder, stars: Catalog) -> list[Quantity]:
    every_transit = finder.find(stars, sidereal_dates(context.year, finder.model))
    mean, label = starfoot.mean_place(context, stars), context.say("foot.double")
    return [
        *mean,
        *starfoot.double_transits(context, "upper", label, every_transit.jd_ut1),
        *starfoot.constants(context, mean),
        *starfoot.reliability(context, stars),
    ]


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    return [transits.table(context, context.ten_day_stars, batches, stub=["sidereal_date"])]


SECTION = Section(
    "Stars within 81° of the equator at every tenth upper transit at Greenwich, "
    "**without short-period nutation**.",
    _compute,
    _page,
    stars="list",
    is_empty=lambda context: not len(context.ten_day_stars),
    why_empty="every star is beyond 81° of declination, so use --section daily",
    names_model=True,
    index_column="apparent",
)
