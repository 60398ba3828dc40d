"""The options of the commands for a night's work: `events`, `plan` and `reduce`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, TypedDict

from almanac.options.books import DIP, TIMEZONE
from almanac.options.inputs import CATALOG, SourceOptions
from almanac.options.option import Option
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
