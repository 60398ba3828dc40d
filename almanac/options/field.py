"""The options of the commands for a night's work: `events`, `plan` and `reduce`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, TypedDict

from almanac.options.books import DIP, TIMEZONE
from almanac.options.inputs import CATALOG, STARS, SourceOptions
from almanac.options.option import Option
from almanac.options.outputs import SheetOptions
from almanac.options.places import AirOptions, EarthOptions, ModelOptions


class _Stars(TypedDict, total=False):
    catalog: Annotated[
        str | Path, replace(CATALOG, default="best", help=CATALOG.help + " [default: {default}]")
    ]


class NightOptions(_Stars, AirOptions, EarthOptions, ModelOptions, SourceOptions):
    """What the three commands share."""


def _when(flag: str, what: str) -> Option:
    return Option(flag, f"Ask instead for {what}; may be repeated.", (), metavar="ANGLE")


_Angles = Sequence[str | float] | str | float


class _Events(TypedDict, total=False):
    timezone: Annotated[str | None, TIMEZONE]
    hour_angle: Annotated[
        _Angles, _when("--hour-angle", "a geocentric local hour angle, such as 20h10m41s")
    ]
    zenith_distance: Annotated[_Angles, _when("--zenith-distance", "a zenith distance")]
    azimuth: Annotated[_Angles, _when("--azimuth", "an azimuth, from north through east")]
    sidereal_time: Annotated[_Angles, _when("--sidereal-time", "a local apparent sidereal time")]
    dip: Annotated[bool, DIP]


class EventOptions(_Events, NightOptions):
    """The keywords of `events`."""


class _Plan(TypedDict, total=False):
    timezone: Annotated[str | None, TIMEZONE]
    zenith_distance: Annotated[
        str | float,
        Option(
            "--zenith-distance",
            "That the stars cross, or with --pairs the greatest [default: {default}].",
            30,
            metavar="ANGLE",
        ),
    ]
    pairs: Annotated[bool, Option("--pairs", "North and south pairs at the meridian.", False)]
    count: Annotated[int, Option("--count", "Of stars [default: {default}].", 12, metavar="N")]
    gap: Annotated[
        str,
        Option("--gap", "The least time between stars [default: {default}].", "4m", metavar="STEP"),
    ]
    magnitude: Annotated[
        float,
        Option("--magnitude", "Of the faintest star [default: {default}].", 5.5, metavar="MAG"),
    ]
    stars: Annotated[
        str | Path | Sequence[str],
        replace(
            STARS,
            default="all",
            help="To choose from: all (the default), igik, fk5, a file or names.",
        ),
    ]
    gon: Annotated[bool, Option("--gon", "Print the circle settings in gons.", False)]


class PlanOptions(_Plan, SheetOptions, NightOptions):
    """The keywords of `plan`."""
