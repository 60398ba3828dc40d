"""What a clock shows on a time scale: from readings to instants, and back to text."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

import erfa
import numpy as np

from almanac.core import calendar
from almanac.core.arrays import DAY_S, Array, Floats, floats, texts
from almanac.core.blocks import slices
from almanac.core.errors import UsageError
from almanac.earth.rotation import EarthRotation
from almanac.earth.timescales import FIRST_UTC_JD, Instants, load_leap_seconds, utc_from_tt
from almanac.earth.zones import parse_zone


@dataclass(frozen=True)
class Reading:
    """What a clock shows. On a day with a leap second, `seconds` may reach 86,401."""

    midnight_jd: float
    seconds: float


def day_length_s(midnight_jd: Floats, scale: str) -> Floats:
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
    return rotation.instants(midnight, seconds / day_length_s(midnight, scale), scale)


def instant_of(reading: Reading, scale: str, rotation: EarthRotation) -> Instants:
    return instants_of(reading, floats([0.0]), scale, rotation)


def days_tt(
    first: Reading, last: Reading, scale: str, rotation: EarthRotation
) -> tuple[float, float]:
    """The Julian dates in TT of the midnights before and after some days."""
    start, end = (float(instant_of(each, scale, rotation).jd_tt[0]) for each in (first, last))
    if end <= start:
        raise UsageError("The clocks of that zone skipped that date; give another.")
    return start, end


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
            raise UsageError(
                "The range ends before it starts; swap --time and --until, or give both an hour."
            )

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


def _split(day: Floats, fraction: Floats, scale: str) -> tuple[Floats, Floats, Floats]:
    """The midnight before two-part Julian dates, the seconds since, and the day's length."""
    midnight_jd = calendar.midnight_before(day)
    days, part = np.divmod((day - midnight_jd) + fraction, 1)
    length_s = day_length_s(midnight_jd + days, scale)
    return midnight_jd + days, part * length_s, length_s


def reading_at(day: Floats, fraction: Floats, scale: str) -> Reading:
    """What the clock shows at one two-part Julian date in its own scale."""
    midnight_jd, seconds, _ = _split(day, fraction, scale)
    return Reading(float(midnight_jd[0]), float(seconds[0]))


def iso(day: Floats, fraction: Floats, scale: str, decimals: int = 3) -> Array:
    """ISO 8601, with decimals of a second. Only `utc` can show a 60th second.

    ERFA's own routine allows only for whole leap seconds, not for the smaller steps before 1972.
    """
    midnight_jd, seconds, length_s = _split(day, fraction, scale)
    second = 10**decimals
    ticks = np.rint(seconds * second).astype(np.int64)
    next_day = ticks >= np.round(length_s * second, 3)
    ticks = np.where(next_day, 0, ticks)
    minutes = np.minimum(ticks // (60 * second), 1439)
    columns = (calendar.iso_dates(midnight_jd + next_day), minutes, ticks - 60 * second * minutes)
    return texts(
        f"{date}T{m // 60:02}:{m % 60:02}:{t // second:02}.{t % second:0{decimals}}"
        for date, m, t in zip(*(column.tolist() for column in columns), strict=True)
    )


def iso_of(instants: Instants, scale: str, rotation: EarthRotation, decimals: int = 3) -> Array:
    """What a clock in `scale` shows at these instants, as `iso` writes it."""
    return iso(*in_scale(instants, scale, rotation), scale, decimals)


def zoned_iso(utc: Array, zone: str) -> Array:
    """Times in UTC as `iso` gives them, on the clocks of a zone and with its offset."""

    def shown(text: str) -> str:
        leap = text[17] == "6"  # Python knows no 60th second
        whole = datetime.datetime.fromisoformat(f"{text[:17]}{59 if leap else text[17:19]}Z")
        local = whole.astimezone(parse_zone(zone)).isoformat()
        return f"{local[:17]}{60 if leap else local[17:19]}{text[19:]}{local[19:]}"

    return texts(map(shown, utc.tolist()))
