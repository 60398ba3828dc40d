"""Latitude from the altitude of Polaris: φ = h + k V₁ + k² V₂.

V₁ and V₂ are for the mid-year mean polar distance; k is the date's polar distance over that one.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from almanac.astrometry.interpolation import continuous_deg
from almanac.astrometry.local import polaris
from almanac.astrometry.mean import mean_place_deg
from almanac.core.arrays import ARCSEC_PER_DEG, S_PER_DEG, Array, floats, wrapped
from almanac.document import styles, text
from almanac.document.model import Block, Paragraph, formulae, simple_table
from almanac.document.rows import TEXT, Look, Quantity, Rows, page_only
from almanac.sections import captions
from almanac.sections.observing import polaris_tables
from almanac.sections.observing.polaris_tables import EXAMPLE_LATITUDE_DEG, HOUR_ANGLES_DEG
from almanac.sections.section import Context, Section

_FINE_HOUR_ANGLES_DEG = np.arange(181)
_ALTITUDES_DEG = np.array([10, 20, 30, 35, 40, 45, 50, 53, 56, 59, 62, 64, 66, 68, 70])
"""Closer together where tan h bends more."""
_REACH_DEG = 1.5
"""More than either star's distance from its pole, from 1850 to 2080."""
_EXAMPLE_LST_DEG = 330.0


def _rows(
    context: Context,
    quantity: str,
    value: Quantity,
    date: Any = np.nan,
    hour_angle_deg: Any = np.nan,
    altitude_deg: Any = np.nan,
) -> Rows:
    """The CSV file has a row for each figure, and leaves empty the arguments that it lacks."""
    return Rows.of(
        Quantity("quantity", TEXT, "What `value` is", quantity),
        context.date("The row holds at 0h UT1", date),
        Quantity(
            "hour_angle_deg",
            "deg",
            "t, east or west",
            floats(hour_angle_deg),
            Look("t", styles.hours_minutes),
        ),
        Quantity("altitude_deg", "deg", "h, without refraction", floats(altitude_deg)),
        replace(value, meaning=f"`{quantity}`: {value.meaning}"),
    )


def _altitudes_deg(context: Context) -> dict[str, Array]:
    """The arguments of V₂ by the key of their heading: the table's own, and then the site's.

    Those are its latitude, and where the star leaves the table, an altitude beyond its reach.
    """
    own = []
    for latitude in polaris_tables.site_latitudes_deg(context):
        lowest, highest = max(0.0, latitude - _REACH_DEG), latitude + _REACH_DEG
        beyond = [h for h in (lowest, highest) if not _ALTITUDES_DEG[0] <= h <= _ALTITUDES_DEG[-1]]
        own = sorted({latitude, *beyond} - set(_ALTITUDES_DEG))
    return {"polaris-latitude.altitude": _ALTITUDES_DEG} | (
        {"polaris.site": floats(own)} if own else {}
    )


def _compute(context: Context) -> Iterator[Rows]:
    days = np.arange(context.first_jd, context.end_jd + 10, 10)
    ra_deg, dec_deg = polaris_tables.apparent_place_deg(context, days)
    sign = polaris_tables.hemisphere(context)
    distance_deg = 90 - sign * mean_place_deg(context.stars, context.mid_year, context.model)[1][0]
    value = Quantity(
        "value", "deg", "apparent α from the equinox", ra_deg, Look("α", styles.hours(1))
    )
    yield _rows(context, "ra_deg", value, date=days)

    k, look = (90 - sign * dec_deg) / distance_deg, Look("k", styles.decimal(5))
    value = Quantity("value", "", "apparent polar distance over the mean one at mid-year", k, look)
    yield _rows(context, "k", value, date=days)

    first = ARCSEC_PER_DEG * polaris.first_correction_deg(_FINE_HOUR_ANGLES_DEG, distance_deg)
    look = Look(text.marked("V_[1]"), styles.decimal(1, True), "″")
    value = Quantity("value", "arcsec", "the first correction, V₁", first, look)
    yield _rows(context, "v1_arcsec", value, hour_angle_deg=_FINE_HOUR_ANGLES_DEG)

    hour_angle = HOUR_ANGLES_DEG[:, None]
    for group, altitudes_deg in _altitudes_deg(context).items():
        second = ARCSEC_PER_DEG * polaris.second_correction_deg(
            hour_angle, distance_deg, altitudes_deg
        )
        look = Look("", styles.decimal(1), "″", context.say(group))
        value = Quantity("value", "arcsec", "the second correction, V₂", second, look)
        yield _rows(
            context, "v2_arcsec", value, hour_angle_deg=hour_angle, altitude_deg=altitudes_deg
        )

    yield _observation(context)


def _observation(context: Context) -> Rows:
    """The example's altitude, as read to 1″, and the latitude that follows from it rigorously."""
    ra_deg, dec_deg = polaris_tables.apparent_place_deg(context, polaris_tables.example_jd(context))
    sign = polaris_tables.hemisphere(context)
    hour_angle, dec_deg = _EXAMPLE_LST_DEG - ra_deg, sign * dec_deg
    _, altitude = polaris.azimuth_and_altitude_deg(hour_angle, dec_deg, EXAMPLE_LATITUDE_DEG)
    altitude = np.round(altitude * ARCSEC_PER_DEG) / ARCSEC_PER_DEG
    latitude = sign * polaris.latitude_from_altitude_deg(hour_angle, dec_deg, altitude)
    return Rows.of(
        *page_only(
            Quantity("example_altitude_deg", "deg", "The example's measurement", altitude),
            Quantity("example_latitude_deg", "deg", "The example's rigorous result", latitude),
        )
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (ra, k, first, *seconds, _) = context.say, batches
    by_date = [*ra.columns("date", "value"), k.column("value")]
    by_altitude = [
        seconds[0].parts(axis=1)[0].column("hour_angle_deg"),
        *(
            c
            for rows in seconds
            for c in polaris_tables.grid_columns(rows, "value", "altitude_deg")
        ),
    ]
    model, sign = context.model.from_equinox, text.MINUS * (polaris_tables.hemisphere(context) < 0)
    caption = captions.places(say, context.stars, model, say("common.0h", scale="UT1"))
    return [
        Paragraph(say("polaris-latitude.method")),
        *formulae(f"{sign}φ = h + k V₁ + k² V₂"),
        Paragraph(_example(context, batches)),
        *map(Paragraph, polaris_tables.site_notes(context)),
        simple_table(by_date, title=say("polaris-latitude.by-date"), caption=caption, folds=4),
        simple_table(
            first.columns("hour_angle_deg", "value"), title=say("polaris-latitude.first"), folds=6
        ),
        simple_table(by_altitude, title=say("polaris-latitude.second"), rows_in_group=3),
    ]


def _example(context: Context, batches: Sequence[Rows]) -> str:
    """Worked as a reader would, from the figures as they are printed."""
    ras, ks, firsts, seconds, *_, observation = batches
    (jd,), altitude = polaris_tables.example_jd(context), observation.first("example_altitude_deg")
    printed_ra_s = np.round(continuous_deg(ras["value"]) * S_PER_DEG, 1)
    ra_deg = np.interp(jd, ras["date"], printed_ra_s) / S_PER_DEG
    k = round(float(np.interp(jd, ks["date"], ks["value"].round(5))), 5)
    t = abs(float(wrapped(_EXAMPLE_LST_DEG - ra_deg)))
    first = round(float(np.interp(t, firsts["hour_angle_deg"], firsts["value"].round(1))), 1)
    grid = seconds["value"].round(1)
    second = round(polaris_tables.look_up(grid, HOUR_ANGLES_DEG, _ALTITUDES_DEG, t, altitude), 1)
    size_deg = altitude + (k * first + k * k * second) / ARCSEC_PER_DEG
    return context.say(
        "polaris-latitude.example",
        date=polaris_tables.example_date(context),
        lst=styles.hms(_EXAMPLE_LST_DEG, 0),
        altitude=styles.dms(altitude, 1),
        ra=styles.hms(ra_deg, 1),
        k=f"{k:.5f}",
        t=styles.hms(t, 1),
        first=styles.number(first, 1, True),
        second=styles.number(second, 1, True),
        result=styles.dms(polaris_tables.hemisphere(context) * size_deg, 1),
        rigorous=styles.dms(observation.first("example_latitude_deg"), 1),
    )


SECTION = Section(
    "Latitude from the altitude of Polaris, to 1″: φ = h + k V₁ + k² V₂.",
    _compute,
    _page,
    stars="polaris",
    southern_twin="octantis-latitude",
    names_model=True,
)
