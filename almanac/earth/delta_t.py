"""ΔT = TT − UT1 where the IERS tables do not reach."""

import numpy as np
from numpy.polynomial.polynomial import polyval

from almanac.core.arrays import Floats, floats

# Espenak and Meeus, Five Millennium Canon of Solar Eclipses (2006):
# first year, year of origin, years in a unit, coefficients in seconds.
_HISTORY = (
    (-np.inf, 1820, 100, (-20, 0, 32)),
    (-500, 0, 100, (10583.6, -1014.41, 33.78311, -5.952053, -0.1798452, 0.022174192, 0.0090316521)),
    (500, 1000, 100, (1574.2, -556.01, 71.23472, 0.319781, -0.8503463, -0.005050998, 0.0083572073)),
    (1600, 1600, 1, (120, -0.9808, -0.01532, 1 / 7129)),
    (1700, 1700, 1, (8.83, 0.1603, -0.0059285, 0.00013336, -1 / 1174000)),
    (1800, 1800, 1, (13.72, -0.332447, 0.0068612, 0.0041116, -0.00037436,
                     1.21272e-5, -1.699e-7, 8.75e-10)),
    (1860, 1860, 1, (7.62, 0.5737, -0.251754, 0.01680668, -0.0004473624, 1 / 233174)),
    (1900, 1900, 1, (-2.79, 1.494119, -0.0598939, 0.0061966, -0.000197)),
    (1920, 1920, 1, (21.20, 0.84493, -0.076100, 0.0020936)),
    (1941, 1950, 1, (29.07, 0.407, -1 / 233, 1 / 2547)),
)  # fmt: skip
_JOIN_YEARS = 10.0
TIDAL_S_PER_CENTURY2 = 32.0


def _history_s(year: Floats) -> Floats:
    result = np.zeros_like(year)
    for first, origin, unit, coefficients in _HISTORY:
        result = np.where(year >= first, polyval((year - origin) / unit, coefficients), result)
    return result


def before_s(year: Floats, first_year: float, first_s: float) -> Floats:
    """ΔT in seconds at Julian epochs before the IERS table, after Espenak and Meeus (2006).

    Their polynomials are bent over the last ten years to meet the table's first value.
    """
    step = first_s - _history_s(floats(first_year))
    return floats(_history_s(year) + step * np.clip(1 - (first_year - year) / _JOIN_YEARS, 0, 1))


def after_s(year: Floats, last_year: float, last_s: float) -> Floats:
    """ΔT in seconds at Julian epochs after the IERS table: its last value, plus tidal braking.

    That is the long-term parabola, and may be some seconds out in a decade.
    """
    return floats(last_s + TIDAL_S_PER_CENTURY2 * ((year - last_year) / 100) ** 2)
