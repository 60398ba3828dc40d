"""Places in the Celestial Intermediate Reference System at 0h UT1: weekly, and daily."""

from functools import partial

import numpy as np

from almanac.astrometry.apparent import places_deg
from almanac.astrometry.model import Model
from almanac.astrometry.viewpoint import Viewpoint, geocentre
from almanac.catalogs.catalog import Catalog
from almanac.core import calendar
from almanac.core.arrays import Floats
from almanac.document.model import Block, CsvBatches, Table
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.stars import starfoot
from almanac.sections.stars.startables import TabulatedPlaces, batches


def _dates(context: Context, step_days: int) -> Floats:
    return context.days if step_days == 1 else np.arange(context.first_jd, context.end_jd + 7, 7)


def _stars(context: Context, step_days: int) -> Catalog:
    return context.daily_stars if step_days == 1 else context.ten_day_stars


def _view_at(model: Model, jd_tt: Floats) -> Viewpoint:
    return geocentre(model, jd_tt[0]).shared()


def _places(context: Context, stars: Catalog, step_days: int) -> TabulatedPlaces:
    model = context.model.from_cio
    jd_tt = model.rotation.tt_from_ut1(_dates(context, step_days))
    ra_deg, dec_deg = places_deg(stars, jd_tt, model)
    return TabulatedPlaces(
        stars, model, partial(_view_at, model), step_days, jd_tt[None], ra_deg, dec_deg
    )


def _records(step_days: int, context: Context) -> CsvBatches:
    dates = calendar.iso_dates(_dates(context, step_days))
    for batch in batches(_stars(context, step_days), len(dates)):
        yield _places(context, batch, step_days).records(date=dates)


def _blocks(step_days: int, context: Context) -> list[Block]:
    say, stars = context.say, _stars(context, step_days)
    places, foot = _places(context, stars, step_days), starfoot.reliability(context, stars)
    return [
        Table(
            places.panels("cirs", foot, 3),
            stub=[context.date_column(_dates(context, step_days), say("common.0h", scale="UT1"))],
            caption=captions.places(say, stars, places.model, say("common.0h", scale="UT1")),
            notes=[" ".join([say("cirs.note"), *places.notes(context)])],
            foot_labels=list(foot),
            across=1 if step_days == 1 else 4,
            folds=4 if step_days == 1 else 1,
        )
    ]


WEEKLY, DAILY = (
    Section(
        key,
        partial(_blocks, step_days),
        partial(_records, step_days),
        stars="list",
        is_empty=partial(lambda step, context: not len(_stars(context, step)), step_days),
    )
    for key, step_days in (("cirs", 7), ("cirs-daily", 1))
)
