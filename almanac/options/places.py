"""The options that decide a place: the model, the Earth's orientation and the air."""

from pathlib import Path
from typing import Annotated, TypedDict

from almanac.earth.weather import Weather
from almanac.ephemerides import orbit_elements
from almanac.options.inputs import DATA
from almanac.options.option import Option

_SIRIUS_DEFAULT, *_SIRIUS_OTHERS = orbit_elements.of_sirius()
PIPELINE = Option(
    "--pipeline",
    "The chain of models that gives a place: classical (cep) or modern (cip) "
    "[default: cip, but cep for stars of the FK5].",
    choices=("cep", "cip"),
    in_edition=True,
)
PRECESSION = Option(
    "--precession",
    "The modern pipeline's model of the slow turning of the Earth's axis [default: {default}].",
    default="iau2006",
    choices=("iau2006", "iau2000"),
    in_edition=True,
)
EPHEMERIS = Option(
    "--ephemeris",
    "The table of the Sun, Moon and planets: {default} (the default), de440, or a .bsp file.",
    default="de421",
    metavar="NAME|FILE",
    in_edition=True,
    may_be_file=True,
)
DELTA_T = Option(
    "--delta-t",
    "How far the Earth's rotation lags uniform time, TT − UT1, in place of the published value.",
    metavar="SECONDS",
    in_edition=True,
)
SCALE = Option(
    "--scale",
    "The time scale in which times are given [default: {default}].",
    "utc",
    ("utc", "ut1", "tt"),
)


class ModelOptions(TypedDict, total=False):
    """What decides a place, besides the star and the instant."""

    pipeline: Annotated[str | None, PIPELINE]
    origin: Annotated[
        str,
        Option(
            "--origin",
            "Where right ascension is counted from: the equinox, or the celestial intermediate "
            "origin [default: {default}].",
            default="equinox",
            choices=("equinox", "cio"),
            in_edition=True,
        ),
    ]
    precession: Annotated[str, PRECESSION]
    deflection: Annotated[
        bool,
        Option(
            "--no-deflection",
            "Leave out the bending of light by the Sun.",
            default=True,
            in_edition=True,
        ),
    ]
    orbits: Annotated[
        bool,
        Option(
            "--no-orbits",
            "Leave out the orbital motion of double stars, such as Sirius, Polaris and Procyon.",
            default=True,
            in_edition=True,
        ),
    ]
    sirius_orbit: Annotated[
        str,
        Option(
            "--sirius-orbit",
            "Which published orbit of Sirius to use: {default} (the default), "
            + " or ".join(_SIRIUS_OTHERS)
            + ".",
            default=_SIRIUS_DEFAULT,
            choices=(_SIRIUS_DEFAULT, *_SIRIUS_OTHERS),
            metavar="NAME",
            noun="orbit of Sirius",
            in_edition=True,
        ),
    ]
    ephemeris: Annotated[str | Path, EPHEMERIS]
    delta_t_s: Annotated[float | None, DELTA_T]


class _Ut1Options(TypedDict, total=False):
    ut1_minus_utc_s: Annotated[
        float | None,
        Option(
            "--dut1",
            "How far the Earth's rotation is ahead of clock time, UT1 − UTC, in place of the "
            "published value.",
            metavar="SECONDS",
        ),
    ]
    iers_file: Annotated[
        str | Path | None,
        Option(
            "--iers",
            "A newer table of the Earth's rotation: an IERS finals2000A or EOP 20 C04 file.",
            metavar="FILE",
        ),
    ]


class EarthOptions(_Ut1Options, total=False):
    """The Earth's orientation, in place of the installed IERS tables."""

    pole_arcsec: Annotated[
        tuple[float, float] | None,
        Option(
            "--pole",
            "Where the Earth's pole has wandered to, in arcseconds, in place of the published x "
            "and y.",
            metavar="X Y",
        ),
    ]


class PlaceOptions(ModelOptions, EarthOptions, total=False):
    """The keywords of every function for places."""

    data: Annotated[str | Path | None, DATA]


class _TimeModel(TypedDict, total=False):
    scale: Annotated[str, SCALE]
    pipeline: Annotated[str | None, PIPELINE]
    precession: Annotated[str, PRECESSION]
    delta_t_s: Annotated[float | None, DELTA_T]


class TimeOptions(_TimeModel, _Ut1Options):
    """The keywords of `time_scales`."""


class AirOptions(TypedDict, total=False):
    """The weather, without which there is no refraction."""

    weather: Annotated[Weather | None, Option("", "The air at the site, which adds refraction.")]


class WeatherOptions(TypedDict, total=False):
    """The flags that make a `Weather`."""

    pressure_hpa: Annotated[
        float,
        Option(
            "--pressure",
            "The air pressure at the site itself; with --temperature it adds refraction.",
            metavar="HPA",
        ),
    ]
    temperature_c: Annotated[
        float,
        Option(
            "--temperature", "The air temperature at the site, for refraction.", metavar="CELSIUS"
        ),
    ]
    humidity: Annotated[
        float,
        Option(
            "--humidity",
            "The air's relative humidity, from 0 to 1, for refraction [default: {default:g}].",
            Weather.humidity,
            metavar="FRACTION",
        ),
    ]
    wavelength_um: Annotated[
        float,
        Option(
            "--wavelength",
            "The wavelength of the light observed, for refraction [default: {default}].",
            Weather.wavelength_um,
            metavar="MICROMETRES",
        ),
    ]
