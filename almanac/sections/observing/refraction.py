"""Mean refraction, with its factors for temperature and pressure."""

import numpy as np

from almanac.astrometry.local.refraction import at_observed_zenith_distance_deg
from almanac.core.arrays import Array, Floats, texts
from almanac.document import styles
from almanac.document.model import Block, Column, Paragraph, simple_table
from almanac.earth.weather import Weather
from almanac.sections.section import Context, Section, one_batch

_ZENITH_ARCMIN = np.concatenate(
    [np.arange(0, 4200, 60), np.arange(4200, 4800, 20), np.arange(4800, 5401, 10)]
)
_TEMPERATURES_C = np.arange(-30, 49, 2)
_PRESSURES_HPA = np.arange(670, 1061, 10)
_FACTORS_AT_DEG = 60.0


def _arcsec(zenith_distance_deg: Floats | float, weather: Weather) -> Floats:
    return 3600 * at_observed_zenith_distance_deg(zenith_distance_deg, weather)


def _tables() -> dict[str, tuple[Array, Floats]]:
    def factors(weathers: list[Weather]) -> Floats:
        return np.array([_arcsec(_FACTORS_AT_DEG, w) for w in weathers]) / _arcsec(
            _FACTORS_AT_DEG, Weather()
        )

    return {
        "refraction_arcsec": (_ZENITH_ARCMIN / 60, _arcsec(_ZENITH_ARCMIN / 60, Weather())),
        "temperature_factor": (
            _TEMPERATURES_C,
            factors([Weather(temperature_c=t) for t in _TEMPERATURES_C.tolist()]),
        ),
        "pressure_factor": (
            _PRESSURES_HPA,
            factors([Weather(pressure_hpa=p) for p in _PRESSURES_HPA.tolist()]),
        ),
    }


def _values(context: Context) -> dict[str, Array]:
    """The argument is the observed zenith distance in degrees, °C, or hPa."""
    tables = _tables()
    return {
        "quantity": texts(key for key, (argument, _) in tables.items() for _ in argument),
        "argument": np.concatenate([argument for argument, _ in tables.values()]),
        "value": np.concatenate([values for _, values in tables.values()]),
    }


def _blocks(context: Context) -> list[Block]:
    say, (mean, by_temperature, by_pressure) = context.say, _tables().values()
    zenith = [f"{arcmin // 60}°{arcmin % 60:02}′" for arcmin in _ZENITH_ARCMIN]
    temperature, pressure = say("refraction.temperature"), say("refraction.pressure")
    factors = [
        Column("°C", by_temperature[0], styles.decimal(0, True), group=temperature),
        Column("F", by_temperature[1], styles.decimal(4), group=temperature),
        Column("hPa", by_pressure[0], styles.decimal(0), group=pressure),
        Column("G", by_pressure[1], styles.decimal(4), group=pressure),
    ]
    z, weather = 62.5, Weather(995.0, -5.0)
    r = round(float(np.interp(z, mean[0], mean[1].round(1))), 1)
    f = round(
        float(np.interp(weather.temperature_c, by_temperature[0], by_temperature[1].round(4))), 4
    )
    g = round(float(np.interp(weather.pressure_hpa, by_pressure[0], by_pressure[1].round(4))), 4)
    example = say(
        "refraction.example",
        r=f"{r:.1f}",
        f=f"{f:.4f}",
        g=f"{g:.4f}",
        result=f"{r * f * g:.1f}",
        rigorous=f"{_arcsec(z, weather):.1f}",
    )
    return [
        Paragraph(say("refraction.method")),
        Paragraph(example),
        simple_table(factors, title=say("refraction.factors"), folds=2),
        simple_table(
            [Column("z", zenith), Column("R", mean[1], styles.decimal(1), "″")],
            title=say("refraction.mean"),
            caption=say("refraction.caption"),
            folds=4,
        ),
    ]


SECTION = Section("refraction", _blocks, one_batch(_values))
