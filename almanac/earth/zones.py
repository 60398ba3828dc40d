"""Time zones: fixed offsets, and those of the IANA database."""

import datetime
import difflib
import re
import zoneinfo
from functools import cache
from pathlib import Path

import numpy as np

from almanac.core import resources
from almanac.core.arrays import DAY_S, Floats
from almanac.core.calendar import UNIX_EPOCH_JD
from almanac.core.errors import AlmanacError, UsageError
from almanac.core.notes import note

_OFFSET = re.compile(r"(?:UTC|GMT)? ?([+-]?)(\d\d?)(?::?([0-5]\d))?", re.ASCII | re.IGNORECASE)
_LARGEST_OFFSET_H = 14


def database_file(relative: str) -> Path:
    """A file of the `tzdata` package. The system's own copy differs from machine to machine."""
    path = resources.package_file("tzdata", relative)
    if path is None:
        raise AlmanacError(f"The time zone file {relative} is missing; reinstall tzdata.")
    return path


@cache
def _names() -> dict[str, str]:
    return {n.lower(): n for n in database_file("zones").read_text(encoding="utf-8").split()}


@cache
def parse_zone(name: str) -> datetime.tzinfo:
    """A fixed offset such as `+01:00` or `UTC−5`, or an IANA name."""
    spelled = name.strip().replace("−", "-")
    if spelled.upper() in ("UTC", "Z"):
        return datetime.UTC
    if (offset := _OFFSET.fullmatch(spelled)) and int(offset[2]) <= _LARGEST_OFFSET_H:
        size = datetime.timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return datetime.timezone(-size if offset[1] == "-" else size)
    if key := _names().get(spelled.lower()):
        with database_file(f"zoneinfo/{key}").open("rb") as file:
            return zoneinfo.ZoneInfo.from_file(file, key)
    near = [key for key in _names() if key.endswith(f"/{spelled.lower().replace(' ', '_')}")]
    near = near or difflib.get_close_matches(spelled.lower(), _names(), 1, 0.8)
    remedy = "write +01:00 or Europe/Warsaw."
    if near and "/" in near[0]:
        remedy = f"did you mean '{_names()[near[0]]}'?"
    raise UsageError(f"Unknown time zone '{name}'; {remedy}")


def note_misleading_name(name: str) -> None:
    """Some IANA names do not mean what they seem to."""
    key = str(parse_zone(name))
    if backwards := re.fullmatch(r"Etc/GMT([+-])([1-9]\d?)", key):
        sign = "−" if backwards[1] == "+" else "+"
        note(f"{key} is UTC{sign}{backwards[2]}: the sign in these names is reversed.")
    elif key in ("WET", "CET", "MET", "EET"):
        note(f"The zone {key} includes summer time; give an offset such as +01:00 for none.")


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
