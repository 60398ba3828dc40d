"""What a clock shows on a time scale: from readings to instants, and back to text."""

from collections.abc import Iterator
from dataclasses import dataclass

import erfa
import numpy as np

from almanac.core.arrays import DAY_S, Array, Floats, floats, texts
from almanac.core.blocks import slices
from almanac.core.errors import UsageError
from almanac.earth.rotation import EarthRotation
from almanac.earth.timescales import FIRST_UTC_JD, Instants, load_leap_seconds, utc_from_tt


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
