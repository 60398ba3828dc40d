"""Instants and ranges of them, read from text and written as text."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

import erfa
import numpy as np

from almanac.core import calendar, limits
from almanac.core.arrays import DAY_S, Array, Floats, floats, texts
from almanac.core.blocks import slices
from almanac.core.errors import UsageError
from almanac.earth.rotation import EarthRotation
from almanac.earth.timescales import FIRST_UTC_JD, Instants, load_leap_seconds, utc_from_tt

_ISO = re.compile(
    r"(\d{4})-(\d\d?)-(\d\d?)(?:[T ](\d\d?)(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?)?"
    r" ?(?:Z|([+-])(0\d|1[0-4])(?::?([0-5]\d))?)?)?",
    re.ASCII | re.IGNORECASE,
)
_STEP_SECONDS = {"s": 1, "m": 60, "min": 60, "h": 3600, "d": 86_400}


@dataclass(frozen=True)
class Reading:
    """What a clock shows. On a day with a leap second, `seconds` may reach 86,401."""

    midnight_jd: float
    seconds: float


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
        DAY_S <= reading.seconds < _day_length_s(floats([reading.midnight_jd]), scale)[0]
    )
    if second >= 60 and not (in_leap_second and (moment.hour, moment.minute) == (23, 59)):
        raise UsageError(
            f"'{match[0]}' is not a real time: {scale.upper()} had no leap second then; correct it."
        )
    return reading


def _day_length_s(midnight_jd: Floats, scale: str) -> Floats:
    """ERFA divides a UTC day by its true length, which it gives away for any time of that day."""
    if scale != "utc":
        return np.full(midnight_jd.shape, DAY_S)
    load_leap_seconds()
    year, month, day, _, _ = erfa.ufunc.jd2cal(midnight_jd, 0.0)
    _, at_noon, _ = erfa.ufunc.dtf2d("UTC", year, month, day, 12, 0, 0.0)
    return np.where(midnight_jd < FIRST_UTC_JD, DAY_S, np.round(DAY_S / 2 / at_noon, 7))


def instants_of(start: Reading, later_s: Floats, scale: str, rotation: EarthRotation) -> Instants:
    """The instants at which the clock shows `later_s` more, leap seconds not counted."""
    days = np.where(later_s == 0, 0, (start.seconds + later_s) // DAY_S)
    midnight, seconds = start.midnight_jd + days, start.seconds + later_s - days * DAY_S
    return rotation.instants(midnight, seconds / _day_length_s(midnight, scale), scale)


def instant_of(reading: Reading, scale: str, rotation: EarthRotation) -> Instants:
    return instants_of(reading, floats([0.0]), scale, rotation)


def parse_step_s(text: str) -> float:
    match = re.fullmatch(
        r"(\d+\.?\d*|\.\d+) ?(s|min|m|h|d)", text.strip(), re.ASCII | re.IGNORECASE
    )
    if not match or not 0 < float(match[1]) < 1e9:
        raise UsageError(
            f"Cannot use the step '{text}'; write a positive number and a unit: 30s, 10m, 1h, 7d."
        )
    return float(match[1]) * _STEP_SECONDS[match[2].lower()]


@dataclass(frozen=True)
class TimeRange:
    """Instants at equal steps, both ends included.

    Steps under a minute count elapsed seconds, and so show a leap second. Longer ones keep to
    the clock's round readings.
    """

    start: Reading
    end: Reading
    step_s: float
    scale: str
    rotation: EarthRotation

    def __post_init__(self) -> None:
        if (self.end.midnight_jd, self.end.seconds) < (self.start.midnight_jd, self.start.seconds):
            raise UsageError("The range ends before it starts; swap --time and --until.")

    @property
    def _by_elapsed_time(self) -> bool:
        return self.scale == "utc" and self.step_s < 60

    def ends(self) -> tuple[Instants, Instants]:
        start, end = (instant_of(r, self.scale, self.rotation) for r in (self.start, self.end))
        return start, end

    @property
    def count(self) -> int:
        seconds = (
            (self.end.midnight_jd - self.start.midnight_jd) * DAY_S
            + self.end.seconds
            - self.start.seconds
        )
        if self._by_elapsed_time:
            start, end = self.ends()
            seconds = float(((end.day - start.day) + (end.fraction - start.fraction))[0]) * DAY_S
        return int((seconds + 1e-7) / self.step_s) + 1

    def batches(self, size: int) -> Iterator[Instants]:
        first = self.ends()[0]
        for batch in slices(self.count, size):
            later_s = np.arange(batch.start, batch.stop) * self.step_s
            if self._by_elapsed_time:
                yield Instants(
                    first.day + later_s // DAY_S, first.fraction + later_s % DAY_S / DAY_S
                )
            else:
                yield instants_of(self.start, later_s, self.scale, self.rotation)


def in_scale(instants: Instants, scale: str, rotation: EarthRotation) -> tuple[Floats, Floats]:
    """Two-part Julian dates in `utc`, `ut1` or `tt`. UTC before 1960 means UT1."""
    if scale == "tt":
        return instants.day, instants.fraction
    early = instants.jd_tt < FIRST_UTC_JD
    if scale == "ut1" or early.all():
        return instants.day, rotation.ut1_fraction(instants)
    day, fraction = utc_from_tt(instants)
    if early.any():
        fraction = np.where(early, (instants.day - day) + rotation.ut1_fraction(instants), fraction)
    return day, fraction


def iso(day: Floats, fraction: Floats, scale: str, decimals: int = 3) -> Array:
    """Only `utc` can show a 60th second."""
    leaps = scale == "utc" and bool((day + fraction >= FIRST_UTC_JD).any())
    years, months, days, times, _ = erfa.ufunc.d2dtf(
        "UTC" if leaps else "", decimals, day, fraction
    )
    return texts(
        f"{y:04}-{mo:02}-{d:02}T{h:02}:{m:02}:{s:02}" + (f".{f:0{decimals}}" if decimals else "")
        for y, mo, d, (h, m, s, f) in zip(
            years.tolist(), months.tolist(), days.tolist(), times.tolist(), strict=True
        )
    )
