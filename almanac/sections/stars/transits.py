"""Apparent places at upper transit at Greenwich: the ten-day and the daily table."""

from almanac.astrometry.transit import TransitFinder, Transits, sidereal_dates
from almanac.catalogs.catalog import Catalog
from almanac.document import styles
from almanac.document.model import Block, Column, CsvBatches, Table
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.stars import starfoot
from almanac.sections.stars.startables import TabulatedPlaces, batches


def finder(context: Context, step_days: int) -> TransitFinder:
    """A ten-day table leaves out short-period nutation, or it could not be interpolated."""
    model = context.model.with_system(short_period=step_days == 1)
    return TransitFinder(context.year, model, sidereal_dates(context.year, model, step_days))


def _find(search: TransitFinder, stars: Catalog) -> tuple[Transits, TabulatedPlaces]:
    found, step_days = search.find(stars), int(search.dates[1] - search.dates[0])
    arrays = (found.jd_tt, found.ra_deg, found.dec_deg)
    return found, TabulatedPlaces(stars, search.model, search.table.at, step_days, *arrays)


def _records(context: Context, stars: Catalog, step_days: int) -> CsvBatches:
    search = finder(context, step_days)
    for batch in batches(stars, len(search.dates)):
        found, places = _find(search, batch)
        yield places.records(sidereal_date=found.sidereal_date, jd_ut1=found.jd_ut1)


def _dates(context: Context, found: Transits) -> list[Column]:
    return [context.date_column(jd_ut1, "UT1", tenths=True) for jd_ut1 in found.jd_ut1]


def _ten_day_blocks(context: Context) -> list[Block]:
    say, stars, search = context.say, context.ten_day_stars, finder(context, 10)
    found, places = _find(search, stars)
    every_transit = search.find(stars, sidereal_dates(context.year, search.model))
    foot = (
        starfoot.mean_place(context, stars)
        | starfoot.double_transits(context, "foot.double", every_transit.jd_ut1)
        | starfoot.constants(context, stars)
        | starfoot.reliability(context, stars)
    )
    stub = Column(
        say("common.sidereal"), found.sidereal_date, styles.decimal(0), say("common.sidereal-date")
    )
    return [
        Table(
            places.panels("apparent", foot, 2, _dates(context, found)),
            stub=[stub],
            caption=captions.places(say, stars, context.model, say("common.transit")),
            notes=[say("ten-day.note", epoch=f"J{context.mid_year}"), *places.notes(context)],
            foot_labels=list(foot),
            across=4,
        )
    ]


def _daily_blocks(context: Context) -> list[Block]:
    say, stars = context.say, context.daily_stars
    found, places = _find(finder(context, 1), stars)
    lower_ut1 = (found.jd_ut1[:, 1:] + found.jd_ut1[:, :-1]) / 2
    foot = (
        starfoot.mean_place(context, stars)
        | starfoot.double_transits(context, "foot.double-upper", found.jd_ut1)
        | starfoot.double_transits(context, "foot.double-lower", lower_ut1)
        | starfoot.reliability(context, stars)
    )
    return [
        Table(
            places.panels("apparent", foot, 2, _dates(context, found)),
            caption=captions.places(say, stars, context.model, say("common.transit")),
            notes=[say("daily.note", epoch=f"J{context.mid_year}"), *places.notes(context)],
            foot_labels=list(foot),
            folds=4,
        )
    ]


TEN_DAY = Section(
    "ten-day",
    _ten_day_blocks,
    lambda context: _records(context, context.ten_day_stars, 10),
    stars="list",
    is_empty=lambda context: not len(context.ten_day_stars),
)
DAILY = Section(
    "daily",
    _daily_blocks,
    lambda context: _records(context, context.daily_stars, 1),
    stars="list",
    is_empty=lambda context: not len(context.daily_stars),
)
