"""Places on the Earth and their clocks."""

import math
import re
import unicodedata
from dataclasses import dataclass
from typing import Any

import numpy as np

from almanac.core import limits, resources
from almanac.core.angles import parse_number, parse_sexagesimal
from almanac.core.arrays import J2000_JD, floats, wrapped
from almanac.core.errors import UsageError
from almanac.core.textfiles import plain
from almanac.earth.zones import parse_zone, zone_offset_days


@dataclass(frozen=True)
class Site:
    """A place on the WGS84 ellipsoid. Longitude is positive to the east."""

    latitude_deg: float
    longitude_deg: float
    height_m: float = 0.0
    name: str = ""
    timezone: str = ""
    """A fixed offset such as `+01:00`, or an IANA name. Empty means the book's own."""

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
        """Whether the zone's clocks are as near the Sun's time here as any country's are."""
        clock_deg = 360 * zone_offset_days(timezone, floats([J2000_JD]))
        return bool(np.abs(wrapped(clock_deg - self.longitude_deg)) < 3.5 * 15)


def parse_site(text: str) -> Site:
    """A named site, or `LATITUDE,LONGITUDE[,HEIGHT]` in decimal or sexagesimal degrees."""
    if not re.search(r"\d", text):
        return _named(text)
    parts = re.split(";" if ";" in text else ",", text)
    if len(parts) == 1 and len(text.split()) in (2, 3):
        parts = text.split()
    if len(parts) not in (2, 3):
        raise UsageError(
            f"Cannot read the site '{text}'; write LATITUDE,LONGITUDE[,HEIGHT], as in "
            "52.2225,21.0098,110 or '52 13 21,21 00 35'."
        )
    try:
        height = parse_number(parts[2].strip().removesuffix("m")) if len(parts) == 3 else 0.0
    except ValueError as error:
        raise UsageError(f"The site's height: {error}; give metres.") from None
    return Site(parse_coordinate(parts[0], "NS"), parse_coordinate(parts[1], "EW"), height)


def parse_coordinate(value: Any, hemispheres: str) -> float:
    """Degrees, signed or with a hemisphere letter. A longitude may be in time, as `1h24m02s`."""
    text, what = str(value).strip(), "latitude" if hemispheres == "NS" else "longitude"
    # A lower-case s after minutes means seconds, not south.
    letters = "NSEWnew" if re.search(r"\d\s*m", text) else "NSEWnsew"
    match = re.fullmatch(rf"([{letters}]?)\s*(.*?)\s*([{letters}]?)", text, re.DOTALL)
    assert match is not None
    letter, figures = (match[1] + match[3]).upper(), match[2]
    try:
        if letter and (letter not in tuple(hemispheres) or figures.startswith(("-", "−"))):
            raise ValueError(f"'{text}' has the wrong hemisphere letter, or a sign besides")
        angle = parse_sexagesimal(figures) * (15 if "h" in figures and what == "longitude" else 1)
    except ValueError as error:
        raise UsageError(
            f"The site's {what}: {error}; write it as 52.2225 or '52 13 21'."
        ) from None
    return -angle if letter in ("S", "W") else angle


def _named(name: str) -> Site:
    def key(text: str) -> str:
        letters = unicodedata.normalize("NFKD", text.strip().casefold().replace("ł", "l"))
        return letters.encode("ascii", "ignore").decode()

    sites = resources.shipped_toml("ephemerides/sites.toml")["sites"]
    for title, fields in sites.items():
        for spelling in (title, *fields.get("also", ())):
            if key(spelling) == key(name):
                latitude = parse_coordinate(fields["latitude"], "NS")
                longitude = parse_coordinate(fields["longitude"], "EW")
                return Site(
                    latitude, longitude, fields["height_m"], spelling, fields.get("timezone", "")
                )
    raise UsageError(
        f"Unknown site '{name}'; give LATITUDE,LONGITUDE[,HEIGHT] or one of {', '.join(sites)}."
    )
