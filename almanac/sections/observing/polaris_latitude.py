"""Latitude from the altitude of Polaris: φ = h + k V₁ + k² V₂.

V₁ and V₂ are for the mid-year mean polar distance; k is the date's polar distance over that one.
"""

from dataclasses import dataclass

import numpy as np

from almanac.astrometry.interpolation import continuous_deg
from almanac.astrometry.local.polaris import azimuth_and_altitude_deg, latitude_from_altitude_deg
from almanac.astrometry.mean import mean_place_deg
from almanac.core import calendar
from almanac.core.arrays import Array, Floats, texts, wrapped
from almanac.document import styles
from almanac.document.model import Block, Column, Paragraph, simple_table
from almanac.document.text import marked
from almanac.sections import captions
from almanac.sections.observing import polaris
from almanac.sections.observing.polaris import HOUR_ANGLES_DEG
from almanac.sections.section import Context, Section, one_batch

_FINE_HOUR_ANGLES_DEG = np.arange(181)
_ALTITUDES_DEG = np.array([10, 20, 30, 35, 40, 45, 50, 53, 56, 59, 62, 64, 66, 68, 70])
"""Closer together where tan h bends more."""


@dataclass(frozen=True, eq=False)
class _Tables:
    days: Floats
    ra_deg: Floats
    k: Floats
    first_arcsec: Floats
    second_arcsec: Floats


def _tables(context: Context) -> _Tables:
    days = np.arange(context.first_jd, context.end_jd + 10, 10)
    ra, dec = polaris.apparent_place_deg(context, days)
    distance = 90 - mean_place_deg(context.stars, context.mid_year, context.model)[1][0]
    first = -distance * np.cos(np.radians(_FINE_HOUR_ANGLES_DEG))
    latitude = latitude_from_altitude_deg(HOUR_ANGLES_DEG[:, None], 90 - distance, _ALTITUDES_DEG)
    second = latitude - _ALTITUDES_DEG - first[HOUR_ANGLES_DEG, None]
    return _Tables(days, ra, (90 - dec) / distance, 3600 * first, 3600 * second)


def _values(context: Context) -> dict[str, Array]:
    """The three tables one under another, with a row for each figure."""
    tables = _tables(context)
    dates, nan = calendar.iso_dates(tables.days).tolist(), np.nan
    rows: list[tuple[object, ...]] = [
        ("ra_deg", date, nan, nan, value) for date, value in zip(dates, tables.ra_deg, strict=True)
    ]
    rows += [("k", date, nan, nan, value) for date, value in zip(dates, tables.k, strict=True)]
    rows += [("v1_arcsec", "", t, nan, value) for t, value in enumerate(tables.first_arcsec)]
    rows += [
        ("v2_arcsec", "", HOUR_ANGLES_DEG[i], _ALTITUDES_DEG[j], value)
        for (i, j), value in np.ndenumerate(tables.second_arcsec)
    ]
    quantity, date, *numbers = zip(*rows, strict=True)
    keys = ("hour_angle_deg", "altitude_deg", "value")
    return {
        "quantity": texts(quantity),
        "date": texts(date),
        **dict(zip(keys, np.array(numbers), strict=True)),
    }


def _blocks(context: Context) -> list[Block]:
    say, tables = context.say, _tables(context)
    by_date = [
        context.date_column(tables.days),
        Column("α", tables.ra_deg, styles.hours(1)),
        Column("k", tables.k, styles.decimal(5)),
    ]
    first = [
        Column("t", _FINE_HOUR_ANGLES_DEG / 360, styles.hours_minutes),
        Column(marked("V_[1]"), tables.first_arcsec, styles.decimal(1, True), "″"),
    ]
    second = [Column("t", HOUR_ANGLES_DEG / 360, styles.hours_minutes)] + [
        Column(f"{altitude}°", values, styles.decimal(1), "″", say("polaris-latitude.altitude"))
        for altitude, values in zip(_ALTITUDES_DEG, tables.second_arcsec.T, strict=True)
    ]
    model = context.model.from_equinox
    caption = captions.places(say, context.stars, model, say("common.0h", scale="UT1"))
    return [
        Paragraph(say("polaris-latitude.method")),
        Paragraph(marked("φ = h + k V_[1] + k² V_[2]"), "formula"),
        Paragraph(_example(context, tables)),
        simple_table(by_date, title=say("polaris-latitude.by-date"), caption=caption, folds=2),
        simple_table(first, title=say("polaris-latitude.first"), folds=4),
        simple_table(second, title=say("polaris-latitude.second"), rows_in_group=3),
    ]


def _example(context: Context, tables: _Tables) -> str:
    jd, lst_deg = polaris.example_jd(context), 330.0
    (ra,), (dec,) = polaris.apparent_place_deg(context, jd)
    altitude = float(azimuth_and_altitude_deg(lst_deg - ra, dec, polaris.EXAMPLE_LATITUDE_DEG)[1])
    altitude = round(altitude * 3600) / 3600
    read_ra = np.interp(jd[0], tables.days, np.round(continuous_deg(tables.ra_deg) * 240, 1)) / 240
    k, t = (
        round(float(np.interp(jd[0], tables.days, tables.k.round(5))), 5),
        abs(float(wrapped(lst_deg - read_ra))),
    )
    first = round(float(np.interp(t, _FINE_HOUR_ANGLES_DEG, tables.first_arcsec.round(1))), 1)
    second = round(
        polaris.look_up(
            tables.second_arcsec.round(1), HOUR_ANGLES_DEG, _ALTITUDES_DEG, t, altitude
        ),
        1,
    )
    return context.say(
        "polaris-latitude.example",
        date=polaris.example_date(context),
        lst=styles.hms(lst_deg, 0),
        altitude=styles.dms(altitude, 1),
        ra=styles.hms(read_ra, 1),
        k=f"{k:.5f}",
        t=styles.hms(t, 1),
        first=styles.number(first, 1, True),
        second=styles.number(second, 1, True),
        result=styles.dms(altitude + (k * first + k * k * second) / 3600, 1),
        rigorous=styles.dms(float(latitude_from_altitude_deg(lst_deg - ra, dec, altitude)), 1),
    )


SECTION = Section("polaris-latitude", _blocks, one_batch(_values), stars="polaris")
