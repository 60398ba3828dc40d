"""Julian dates and the (proleptic) Gregorian calendar."""

import datetime
from typing import Any

import numpy as np

from almanac.core.arrays import DAY_S, Array, Floats, floats

UNIX_EPOCH_JD = 2_440_587.5


def jd_of_date(year: int, month: int = 1, day: int = 1) -> float:
    """The Julian date of 0h on a calendar date."""
    return datetime.date(year, month, day).toordinal() + 1_721_424.5


def midnight_before(jd: Any) -> Floats:
    return floats(np.floor(jd - 0.5) + 0.5)


def date_to_the_second(jd: Any) -> Floats:
    """0h of the date on which an instant falls once it is rounded to the second."""
    return midnight_before(jd + 0.5 / DAY_S)


def dates(jd: Any) -> Array:
    """The calendar dates on which instants fall, as `datetime64[D]`."""
    return np.asarray(np.floor(jd - UNIX_EPOCH_JD)).astype(np.int64).astype("datetime64[D]")


def iso_dates(jd: Any) -> Array:
    return np.asarray(np.datetime_as_string(dates(jd)))


def months_and_days(jd: Any) -> tuple[list[int], list[int]]:
    """Months counted from 0, and days of the month counted from 1."""
    days = dates(jd)
    months = days.astype("datetime64[M]")
    return (months.astype(int) % 12).tolist(), ((days - months).astype(int) + 1).tolist()
