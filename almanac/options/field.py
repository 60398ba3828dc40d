"""The options of the commands for a night's work: `events`, `plan` and `reduce`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypedDict

from almanac.options.books import DIP, TIMEZONE
from almanac.options.inputs import CATALOG, STARS, SourceOptions
from almanac.options.option import Option
from almanac.options.outputs import SheetOptions
from almanac.options.places import SCALE, AirOptions, EarthOptions, ModelOptions

if TYPE_CHECKING:
    from almanac.earth.sites import Site


class _Stars(TypedDict, total=False):
    catalog: Annotated[str | Path, replace(CATALOG, default="best")]


class NightOptions(_Stars, AirOptions, EarthOptions, ModelOptions, SourceOptions):
    """What the three commands share."""


def _when(flag: str, what: str) -> Option:
    return Option(
        flag, f"Find instead the instants of {what}; may be repeated.", (), metavar="ANGLE"
    )


_Angles = Sequence[str | float] | str | float


class _Events(TypedDict, total=False):
    timezone: Annotated[str | None, TIMEZONE]
    hour_angle: Annotated[
        _Angles, _when("--hour-angle", "this geocentric local hour angle, such as 20h10m41s")
    ]
    zenith_distance: Annotated[_Angles, _when("--zenith-distance", "this angle from the zenith")]
    azimuth: Annotated[_Angles, _when("--azimuth", "this azimuth, from north through east")]
    sidereal_time: Annotated[_Angles, _when("--sidereal-time", "this local apparent sidereal time")]
    dip: Annotated[bool, DIP]


class EventOptions(_Events, NightOptions):
    """The keywords of `events`."""


class _Plan(TypedDict, total=False):
    timezone: Annotated[str | None, TIMEZONE]
    zenith_distance: Annotated[
        str | float,
        Option(
            "--zenith-distance",
            "The angle from the zenith at which stars are observed; with --pairs, the greatest "
            "[default: {default}].",
            30,
            metavar="ANGLE",
        ),
    ]
    pairs: Annotated[
        bool,
        Option(
            "--pairs",
            "Plan pairs of stars that cross the meridian north and south, for latitude.",
            False,
        ),
    ]
    count: Annotated[
        int, Option("--count", "How many stars to plan [default: {default}].", 12, metavar="N")
    ]
    gap: Annotated[
        str,
        Option(
            "--gap", "The least time between stars [default: {default}].", "4m", metavar="DURATION"
        ),
    ]
    magnitude: Annotated[
        float,
        Option(
            "--magnitude",
            "Use no star fainter than this magnitude [default: {default}].",
            5.5,
            metavar="MAG",
        ),
    ]
    stars: Annotated[
        str | Path | Sequence[str],
        replace(
            STARS,
            default="all",
            help="The stars to choose from: all (the default), igik, fk5, a file or names.",
        ),
    ]
    gon: Annotated[
        bool, Option("--gon", "Print the circle settings in gons, 400 to a turn.", False)
    ]


class PlanOptions(_Plan, SheetOptions, NightOptions):
    """The keywords of `plan`."""


class _Reduction(TypedDict, total=False):
    geodetic: Annotated[
        "str | Site | None",
        Option(
            "--geodetic",
            "The site's coordinates from satellites (GNSS), for the deflection of the vertical, "
            "and with an azimuth the Laplace azimuth.",
            metavar="SITE",
        ),
    ]
    timezone: Annotated[
        str | None,
        replace(TIMEZONE, help="The zone for times written without one [default: UTC]."),
    ]
    scale: Annotated[
        str,
        replace(SCALE, help="The scale for times written without one [default: {default}]."),
    ]
    clock_correction_s: Annotated[
        float,
        Option(
            "--clock-correction",
            "Add this to every time: true time less what the clock showed.",
            0.0,
            metavar="SECONDS",
        ),
    ]
    omit: Annotated[
        Sequence[int],
        Option("--omit", "Leave out this line of the file; may be repeated.", (), metavar="LINE"),
    ]
    sigma_arcsec: Annotated[
        float | None,
        Option(
            "--sigma",
            "The standard error of one pointing [default: from the residuals; for under five "
            "sights of a sextant, at least 60].",
            metavar="ARCSEC",
        ),
    ]


def _at_sea(flag: str, meaning: str, metavar: str) -> Option:
    return Option(flag, f"Sextant: {meaning}.", metavar=metavar)


class SextantOptions(TypedDict, total=False):
    """All but the last may be columns of the book instead."""

    index_error_arcmin: Annotated[
        float | None,
        _at_sea(
            "--index-error", "what it reads when it should read zero, positive on the arc", "ARCMIN"
        ),
    ]
    eye_height_m: Annotated[
        float | None, _at_sea("--eye-height", "the height of eye above the sea", "METRES")
    ]
    course_deg: Annotated[
        float | None, _at_sea("--course", "the ship's true course over the ground", "DEGREES")
    ]
    speed_kn: Annotated[
        float | None, _at_sea("--speed", "the ship's speed over the ground", "KNOTS")
    ]
    fix_time: Annotated[
        str | None,
        _at_sea(
            "--fix-time",
            "the time for which the fix is wanted [default: that of the last sight]",
            "TIME",
        ),
    ]


class PositionOptions(_Reduction, SextantOptions, SheetOptions, NightOptions):
    """The keywords of `reduce_position`."""


class _Vertical(TypedDict, total=False):
    vertical_deflection_arcsec: Annotated[
        tuple[float, float] | None,
        Option(
            "--vertical-deflection",
            "How far the plumb line's zenith lies north (ξ) and east (η), in arcseconds, for the "
            "Laplace azimuth.",
            metavar="XI ETA",
        ),
    ]


class AzimuthOptions(_Vertical, _Reduction, SheetOptions, NightOptions):
    """The keywords of `reduce_azimuth`."""
