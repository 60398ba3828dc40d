"""Times and steps as people type them."""

import datetime
import re
from decimal import Decimal

from almanac.core import calendar, limits
from almanac.core.arrays import DAY_S, floats
from almanac.core.errors import UsageError
from almanac.earth.clock import Reading, day_length_s, in_scale, instant_of
from almanac.earth.rotation import EarthRotation

_ISO = re.compile(
    r"(\d{4})-(\d\d?)-(\d\d?)(?:[T ](\d\d?)(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?)?"
    r" ?(?:Z|([+-])(0\d|1[0-4])(?::?([0-5]\d))?)?)?",
    re.ASCII | re.IGNORECASE,
)
_STEP_SECONDS = {"s": 1, "m": 60, "min": 60, "h": 3600, "d": 86_400}


def parse_time(text: str | None, scale: str, rotation: EarthRotation) -> Reading:
    """ISO 8601 with an optional zone offset, a Julian date, or `now`."""
    spelled = (text or "now").strip()
    if spelled.lower() == "now":
        utc = parse_time(
            datetime.datetime.now(datetime.UTC).isoformat(timespec="milliseconds"), "utc", rotation
        )
        day, fraction = in_scale(instant_of(utc, "utc", rotation), scale, rotation)
        return utc if scale == "utc" else _normal(day[0], fraction[0] * DAY_S)
    if julian := re.fullmatch(r"(?:JD ?)?(\d{7}(?:\.\d*)?)", spelled, re.ASCII | re.IGNORECASE):
        days, fraction_of_day = divmod(Decimal(julian[1]) - Decimal("0.5"), 1)
        reading = Reading(float(days) + 0.5, float(fraction_of_day * 86_400))
    elif iso := _ISO.fullmatch(spelled):
        reading = _from_iso(iso, scale)
    else:
        raise UsageError(
            f"Cannot read the time '{text}'; write 2026-03-20T21:30:00, with a zone such as "
            "+01:00 if you wish, or a Julian date such as 2461120.4."
        )
    if (
        not calendar.jd_of_date(limits.FIRST_YEAR)
        <= reading.midnight_jd
        < calendar.jd_of_date(limits.LAST_YEAR + 1)
    ):
        raise UsageError(
            f"'{text}' is outside the years {limits.FIRST_YEAR}-{limits.LAST_YEAR}; check it."
        )
    return reading


def _normal(midnight_jd: float, seconds: float) -> Reading:
    days, rest = divmod(seconds, DAY_S)
    return Reading(midnight_jd + days, rest)


def _from_iso(match: re.Match[str], scale: str) -> Reading:
    year, month, day, hour, minute = (int(part or 0) for part in match.groups()[:5])
    second = float((match[6] or "0").replace(",", "."))
    ahead = (60 * int(match[8] or 0) + int(match[9] or 0)) * (-1 if match[7] == "-" else 1)
    try:
        moment = datetime.datetime(year, month, day, hour, minute) - datetime.timedelta(
            minutes=ahead
        )
    except (ValueError, OverflowError) as error:
        raise UsageError(
            f"'{match[0]}' is not a real date or time ({error}); correct it."
        ) from None
    reading = Reading(
        calendar.jd_of_date(moment.year, moment.month, moment.day),
        3600 * moment.hour + 60 * moment.minute + second,
    )
    in_leap_second = (
        DAY_S <= reading.seconds < day_length_s(floats([reading.midnight_jd]), scale)[0]
    )
    if second >= 60 and not (in_leap_second and (moment.hour, moment.minute) == (23, 59)):
        raise UsageError(
            f"'{match[0]}' is not a real time: {scale.upper()} had no leap second then; correct it."
        )
    return reading


def parse_step_s(text: str) -> float:
    match = re.fullmatch(
        r"(\d+\.?\d*|\.\d+) ?(s|min|m|h|d)", text.strip(), re.ASCII | re.IGNORECASE
    )
    if not match or not 0 < float(match[1]) < 1e9:
        raise UsageError(
            f"Cannot use the step '{text}'; write a positive number and a unit: 30s, 10m, 1h, 7d."
        )
    return float(match[1]) * _STEP_SECONDS[match[2].lower()]
