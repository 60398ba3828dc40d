"""Instants, and the time scales that do not depend on the Earth's rotation.

ERFA's ufuncs are called directly: they return a status where its wrappers would warn.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any

import erfa
import numpy as np

from almanac.core import calendar, resources
from almanac.core.arrays import DAY_S, Floats, floats
from almanac.core.smooth import interpolated

TT_MINUS_TAI_S = 32.184
FIRST_UTC_JD = calendar.jd_of_date(1960)


@dataclass(frozen=True, eq=False)
class Instants:
    """Julian dates in TT, in two parts: one float would blur an hour angle by 0.6 mas."""

    day: Floats
    fraction: Floats

    @classmethod
    def from_jd_tt(cls, jd_tt: Any) -> "Instants":
        """One Julian date in TT, or an array of them, as a row of instants split at midnight."""
        jd = np.atleast_1d(floats(jd_tt)).ravel()
        day = calendar.midnight_before(jd)
        return cls(day, jd - day)

    @property
    def jd_tt(self) -> Floats:
        """The Julian dates in TT as one float each, which holds them to 40 µs."""
        return self.day + self.fraction

    def __len__(self) -> int:
        return len(self.day)

    def __getitem__(self, rows: slice) -> "Instants":
        return Instants(self.day[rows], self.fraction[rows])


@cache
def load_leap_seconds() -> None:
    """Give ERFA any leap second that the installed IERS list has and its own lacks."""
    path = resources.package_file("astropy_iers_data", "data/Leap_Second.dat")
    if path is None:
        return
    listed = np.loadtxt(path, usecols=(3, 2, 4), dtype=erfa.dt_eraLEAPSECOND)
    if listed["tai_utc"][-1] != erfa.leap_seconds.get()["tai_utc"][-1]:
        erfa.leap_seconds.update(listed)


def tai_minus_utc_s(jd_utc: Floats) -> Floats:
    """TAI − UTC in seconds at Julian dates in UTC, from the IERS's list of leap seconds.

    It is zero before 1960. After the last announced leap second, no further one is assumed.
    """
    load_leap_seconds()
    year, month, day, fraction, _ = erfa.ufunc.jd2cal(jd_utc, 0.0)
    return floats(erfa.ufunc.dat(year, month, day, fraction)[0])


def tt_from_utc(day: Floats, fraction: Floats) -> Instants:
    """Instants in TT from two-part Julian dates in UTC.

    UTC is as ERFA counts it: a day with a leap second is divided into 86,401 parts.
    """
    load_leap_seconds()
    tai_day, tai_fraction, _ = erfa.ufunc.utctai(day, fraction)
    return Instants(tai_day, tai_fraction + TT_MINUS_TAI_S / DAY_S)


def utc_from_tt(instants: Instants) -> tuple[Floats, Floats]:
    """Two-part Julian dates in UTC, counted as `tt_from_utc` takes them, from instants in TT."""
    load_leap_seconds()
    day, fraction, _ = erfa.ufunc.taiutc(instants.day, instants.fraction - TT_MINUS_TAI_S / DAY_S)
    return day, fraction


def tdb_minus_tt_days(jd_tt: Floats) -> Floats:
    """TDB − TT at the geocentre, in days, at instants in TT. It stays under 2 ms.

    It is the series of Fairhead and Bretagnon (1990), which is smooth enough to be interpolated
    over eight days.
    """

    def series(jd: Floats) -> Floats:
        return floats(erfa.dtdb(jd, 0.0, 0.0, 0.0, 0.0, 0.0))[None] / DAY_S

    return floats(interpolated(series, jd_tt, step_days=8.0)[0])
