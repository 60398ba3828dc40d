"""Time zones: fixed offsets, and those of the IANA database."""

import datetime
import difflib
import re
import zoneinfo

import numpy as np

from almanac.core.arrays import DAY_S, Floats
from almanac.core.calendar import UNIX_EPOCH_JD
from almanac.core.errors import UsageError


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
