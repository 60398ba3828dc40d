"""Places on the Earth and their clocks."""

import datetime
import difflib
import math
import re
import unicodedata
import zoneinfo
from dataclasses import dataclass
from typing import Any

import numpy as np

from almanac.core import limits, resources
from almanac.core.angles import parse_number, parse_sexagesimal
from almanac.core.arrays import DAY_S, J2000_JD, Floats, floats, wrapped
from almanac.core.calendar import UNIX_EPOCH_JD
from almanac.core.errors import UsageError
from almanac.core.textfiles import plain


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


def parse_zone(name: str) -> datetime.tzinfo:
    spelled = name.strip().replace("−", "-")
    offset = re.fullmatch(r"(?:UTC|GMT)? ?([+-]?)(\d\d?)(?::?([0-5]\d))?", spelled, re.I | re.ASCII)
    if spelled.upper() in ("UTC", "Z"):
        return datetime.UTC
    if offset and int(offset[2]) <= 14:
        size = datetime.timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return datetime.timezone(-size if offset[1] == "-" else size)
    try:
        return zoneinfo.ZoneInfo(spelled)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        near = difflib.get_close_matches(spelled.title(), sorted(zoneinfo.available_timezones()), 1)
        remedy = f"did you mean '{near[0]}'?" if near else "write +01:00 or Europe/Warsaw."
        raise UsageError(f"Unknown time zone '{name}'; {remedy}") from None


def zone_title(name: str) -> str:
    zone = parse_zone(name)
    return str(zone).replace("-", "−") if isinstance(zone, datetime.timezone) else str(zone)


def zone_offset_days(name: str, jd_utc: Floats) -> Floats:
    """What the zone's clocks add to UTC at each instant."""
    zone = parse_zone(name)
    if isinstance(zone, datetime.timezone):
        return np.full(jd_utc.shape, zone.utcoffset(None).total_seconds() / DAY_S)
    epoch = datetime.datetime(1970, 1, 1, tzinfo=datetime.UTC)
    offsets = [
        (epoch + datetime.timedelta(days=days)).astimezone(zone).utcoffset() or datetime.timedelta()
        for days in (jd_utc - UNIX_EPOCH_JD).tolist()
    ]
    return np.array([offset.total_seconds() / DAY_S for offset in offsets])
