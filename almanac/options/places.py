"""The options that decide a place: the model, the Earth's orientation and the air."""

from pathlib import Path
from typing import Annotated, TypedDict

from almanac.earth.weather import Weather
from almanac.ephemerides import orbit_elements
from almanac.options.inputs import DATA
from almanac.options.option import Option

_SIRIUS_DEFAULT, *_SIRIUS_OTHERS = orbit_elements.of_sirius()
PIPELINE = Option(
    "--pipeline", "[default: cep for FK5, else cip]", choices=("cep", "cip"), in_edition=True
)
PRECESSION = Option(
    "--precession",
    "Of cip [default: {default}].",
    default="iau2006",
    choices=("iau2006", "iau2000"),
    in_edition=True,
)
EPHEMERIS = Option(
    "--ephemeris",
    "{default} (the default), de440, or a .bsp file.",
    default="de421",
    metavar="KERNEL",
    in_edition=True,
    may_be_file=True,
)
DELTA_T = Option(
    "--delta-t", "TT − UT1, in place of the IERS value.", metavar="SECONDS", in_edition=True
)
SCALE = Option("--scale", "Of the time [default: {default}].", "utc", ("utc", "ut1", "tt"))


class ModelOptions(TypedDict, total=False):
    """What decides a place, besides the star and the instant."""

    pipeline: Annotated[str | None, PIPELINE]
    origin: Annotated[
        str,
        Option(
            "--origin",
            "Of right ascension [default: {default}].",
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
            "Leave out light deflection by the Sun.",
            default=True,
            in_edition=True,
        ),
    ]
    orbits: Annotated[
        bool,
        Option(
            "--no-orbits",
            "Leave out the orbits of Sirius, Polaris and Procyon, and a combination's others.",
            default=True,
            in_edition=True,
        ),
    ]
    sirius_orbit: Annotated[
        str,
        Option(
            "--sirius-orbit",
            "{default} (the default), " + " or ".join(_SIRIUS_OTHERS) + ".",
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
        float | None, Option("--dut1", "UT1 − UTC, in place of the IERS value.", metavar="SECONDS")
    ]
    iers_file: Annotated[
        str | Path | None,
        Option("--iers", "An IERS finals2000A or EOP 20 C04 file.", metavar="FILE"),
    ]


class EarthOptions(_Ut1Options, total=False):
    """The Earth's orientation, in place of the installed IERS tables."""

    pole_arcsec: Annotated[
        tuple[float, float] | None,
        Option("--pole", "Polar motion in arcseconds, in place of the IERS values.", metavar="X Y"),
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

    weather: Annotated[Weather | None, Option("")]


class WeatherOptions(TypedDict, total=False):
    """The flags that make a `Weather`."""

    pressure_hpa: Annotated[
        float,
        Option("--pressure", "At the site; with --temperature it adds refraction.", metavar="HPA"),
    ]
    temperature_c: Annotated[float, Option("--temperature", "Of the air.", metavar="CELSIUS")]
    humidity: Annotated[
        float,
        Option(
            "--humidity",
            "Relative, 0 to 1 [default: {default:g}].",
            Weather.humidity,
            metavar="FRACTION",
        ),
    ]
    wavelength_um: Annotated[
        float,
        Option(
            "--wavelength", "[default: {default}]", Weather.wavelength_um, metavar="MICROMETRES"
        ),
    ]
