"""Places on the Earth and their clocks."""

import math
from dataclasses import dataclass

import numpy as np

from almanac.core import limits
from almanac.core.angles import split_ticks, ticks
from almanac.core.arrays import J2000_JD, Floats, Ints, floats, wrapped
from almanac.core.errors import UsageError, checks_init
from almanac.core.textfiles import plain
from almanac.earth.zones import parse_zone, zone_offset_days


@checks_init
@dataclass(frozen=True)
class Site:
    """A place on the WGS84 ellipsoid."""

    latitude_deg: float
    """Positive to the north."""
    longitude_deg: float
    """Positive to the east."""
    height_m: float = 0.0
    """Above the ellipsoid."""
    name: str = ""
    """What a book or a report calls it."""
    timezone: str = ""
    """A fixed offset such as `+01:00`, or an IANA name. Empty means the book's own, or else UTC."""

    def __post_init__(self) -> None:
        if any(isinstance(v, str) for v in (self.latitude_deg, self.longitude_deg, self.height_m)):
            raise UsageError("A Site takes numbers; give sexagesimal text in place of the Site.")
        if not abs(self.latitude_deg) <= 90:
            raise UsageError(
                f"A latitude of {self.latitude_deg:g}° is impossible; give the latitude first, "
                "between -90 and 90."
            )
        if not abs(self.longitude_deg) <= 360:
            raise UsageError(
                f"A longitude of {self.longitude_deg:g}° is impossible; give -180 to 180, east "
                "positive."
            )
        if not (math.isfinite(self.height_m) and -12_000 < self.height_m < 100_000):
            raise UsageError(f"A height of {self.height_m:g} m is not on the Earth; give metres.")
        if len(self.name) > limits.NAME_CHARACTERS:
            raise UsageError(f"A site's name has at most {limits.NAME_CHARACTERS} characters.")
        object.__setattr__(self, "name", plain(self.name))
        parse_zone(self.timezone or "UTC")

    def suits(self, timezone: str) -> bool:
        """Whether the zone's clocks are as near the Sun's time here as any country's are.

        - `timezone`: an offset or an IANA name.
        """
        clock_deg = 360 * zone_offset_days(timezone, floats([J2000_JD]))
        return bool(np.abs(wrapped(clock_deg - self.longitude_deg)) < 3.5 * 15)


@dataclass(frozen=True, eq=False)
class MovingSite:
    """A site that moves, such as a ship: where it is at each of a row of instants."""

    latitude_deg: Floats
    longitude_deg: Floats
    height_m: float

    def at(self, rows: Ints) -> "MovingSite":
        return MovingSite(self.latitude_deg[rows], self.longitude_deg[rows], self.height_m)


def described(site: Site) -> str:
    """The site as it was read, to 0.1″, in a form that reads back as the same site."""

    def angle(degrees: float) -> str:
        negative, whole, minutes, tenths = split_ticks(ticks(degrees, 1), 1)
        return f"{'-' if negative else '+'}{whole}°{minutes:02}′{tenths / 10:04.1f}″"

    where = f"{angle(site.latitude_deg)} {angle(site.longitude_deg)}"
    return f"{site.name} {where} {site.height_m:.15g} m".strip()


def site_columns(site: Site, rows: int) -> dict[str, Floats]:
    """The columns by which rows of CSV or JSON say where they hold."""
    keys = ("latitude_deg", "longitude_deg", "height_m")
    return {f"site_{key}": np.full(rows, getattr(site, key), float) for key in keys}
