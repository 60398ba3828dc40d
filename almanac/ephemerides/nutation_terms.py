"""The terms of the IAU's series for nutation, read from `ephemerides/nutation-*.csv`."""

import numpy as np

from almanac.core import resources
from almanac.core.arrays import ARCSEC, Floats

_UNIT_ARCSEC = {"iau1980": 1e-4, "iau2000a": 1e-7, "iau2000a-planetary": 1e-7}
_AMPLITUDES = 6


def read(name: str) -> tuple[Floats, Floats]:
    """A row for each term: the multipliers of the arguments, and six amplitudes in radians."""
    path = resources.DATA / "ephemerides" / f"nutation-{name}.csv"
    table = np.loadtxt(path, delimiter=",", skiprows=2)
    return table[:, :-_AMPLITUDES], table[:, -_AMPLITUDES:] * (_UNIT_ARCSEC[name] * ARCSEC)
