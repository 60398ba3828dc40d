"""Mean refraction, with its factors for temperature and pressure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from almanac.astrometry.local.refraction import (
    at_observed_zenith_distance_deg,
    extinction_mag,
    weather_factors,
)
from almanac.core.arrays import ARCSEC_PER_DEG
from almanac.document import styles
from almanac.document.model import Block, Paragraph, simple_table
from almanac.document.rows import TEXT, Look, Quantity, Rows, page_only
from almanac.earth.weather import Weather
from almanac.sections.section import Context, Section

_ZENITH_ARCMIN = np.concatenate(
    [np.arange(0, 4200, 60), np.arange(4200, 4800, 20), np.arange(4800, 5401, 10)]
)
"""Each degree to 70°, each 20′ to 80°, and each 10′ to the horizon."""
_TEMPERATURES_C = np.arange(-30.0, 49, 2)
_PRESSURES_HPA = np.arange(670.0, 1061, 10)
_EXAMPLE_ZENITH_DEG, _EXAMPLE_WEATHER = 62.5, Weather(pressure_hpa=995.0, temperature_c=-5.0)


def _rows(quantity: str, argument: Quantity, value: Quantity) -> Rows:
    """The CSV file has the tables one under another."""
    return Rows.of(
        Quantity("quantity", TEXT, "What `argument` and `value` are", quantity),
        *(replace(each, meaning=f"`{quantity}`: {each.meaning}") for each in (argument, value)),
    )


def _compute(context: Context) -> Iterator[Rows]:
    zenith_deg, factor = _ZENITH_ARCMIN / 60, styles.decimal(4)
    mean = ARCSEC_PER_DEG * at_observed_zenith_distance_deg(zenith_deg, Weather())
    zenith_look = Look("z", styles.each(lambda degrees: styles.degrees_minutes(60 * degrees, 0)))
    yield _rows(
        "refraction_arcsec",
        Quantity("argument", "deg", "observed zenith distance", zenith_deg, zenith_look),
        Quantity(
            "value",
            "arcsec",
            "R, in dry air at +10 °C and 1010 hPa",
            mean,
            Look("R", styles.decimal(1), "″"),
        ),
    )
    group = context.say("refraction.temperature")
    factors = weather_factors([Weather(temperature_c=t) for t in _TEMPERATURES_C.tolist()])
    yield _rows(
        "temperature_factor",
        Quantity(
            "argument",
            "°C",
            "temperature",
            _TEMPERATURES_C,
            Look("°C", styles.decimal(0, True), group=group),
        ),
        Quantity("value", "", "F, which multiplies R", factors, Look("F", factor, group=group)),
    )
    group = context.say("refraction.pressure")
    factors = weather_factors([Weather(pressure_hpa=p) for p in _PRESSURES_HPA.tolist()])
    yield _rows(
        "pressure_factor",
        Quantity(
            "argument",
            "hPa",
            "pressure at the site",
            _PRESSURES_HPA,
            Look("hPa", styles.decimal(0), group=group),
        ),
        Quantity("value", "", "G, which multiplies R", factors, Look("G", factor, group=group)),
    )
    yield _rows(
        "extinction_mag",
        Quantity("argument", "deg", "observed zenith distance", zenith_deg, zenith_look),
        Quantity(
            "value",
            "mag",
            "by which clear air at sea level dims a star in V",
            extinction_mag(zenith_deg),
            Look("Δm", styles.decimal(2), "mag"),
        ),
    )
    rigorous = ARCSEC_PER_DEG * at_observed_zenith_distance_deg(
        [_EXAMPLE_ZENITH_DEG], _EXAMPLE_WEATHER
    )
    yield Rows.of(
        *page_only(Quantity("example_arcsec", "arcsec", "The example's rigorous result", rigorous))
    )


def _look_up(rows: Rows, argument: float, decimals: int) -> float:
    """As a reader would: linearly, in the figures as they are printed."""
    printed = rows["value"].round(decimals)
    return round(float(np.interp(argument, rows["argument"], printed)), decimals)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (mean, by_temperature, by_pressure, extinction, rigorous) = context.say, batches
    r = _look_up(mean, _EXAMPLE_ZENITH_DEG, 1)
    f = _look_up(by_temperature, _EXAMPLE_WEATHER.temperature_c, 4)
    g = _look_up(by_pressure, _EXAMPLE_WEATHER.pressure_hpa, 4)
    example = say(
        "refraction.example",
        r=f"{r:.1f}",
        f=f"{f:.4f}",
        g=f"{g:.4f}",
        result=f"{r * f * g:.1f}",
        rigorous=f"{rigorous.first('example_arcsec'):.1f}",
    )
    factors = by_temperature.columns() + by_pressure.columns()
    return [
        Paragraph(say("refraction.method")),
        Paragraph(example),
        simple_table(factors, title=say("refraction.factors"), folds=4),
        simple_table(
            [*mean.columns(), extinction.column("value")],
            title=say("refraction.mean"),
            caption=say("refraction.caption"),
            notes=[say("refraction.extinction")],
            folds=5,
        ),
    ]


SECTION = Section(
    "Mean refraction, with factors for temperature and pressure, and extinction.", _compute, _page
)
