"""Interpolation in a printed table, and how far it strays from direct computation.

Rows are evenly spaced along the last axis. `n` is the fraction of the way from one row to the next,
and the coefficients are pure numbers.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from almanac.core.arrays import Bools, Floats, floats
from almanac.core.vectors import offsets_mas

TEST_FRACTIONS = (0.21, 0.5, 0.79)
"""The neglected third difference does most harm at the outer two, the fourth in the middle."""


def bessel_second(n: Any) -> Floats:
    """Bessel's B₂, which multiplies the sum of the second differences at the interval's ends."""
    return floats(n * (n - 1) / 4)


def bessel_third(n: Any) -> Floats:
    """Bessel's B₃, which multiplies the third difference across the interval. It is under 0.009."""
    return floats(n * (n - 1) * (n - 0.5) / 6)


def stirling_coefficients(n: Floats) -> tuple[Floats, Floats]:
    """S₂ and S₃, of the second difference at the row and of the mean of the two third ones."""
    return n**2 / 2, n * (n**2 - 1) / 6


def newton_coefficients(n: Floats) -> tuple[Floats, Floats]:
    """N₂ and N₃, of the second and third forward differences."""
    return n * (n - 1) / 2, n * (n - 1) * (n - 2) / 6


def bessel(values: Floats, n: Any, second_differences: bool = True) -> Floats:
    """The values at the fraction `n` of each interval, by Bessel's formula, in their own unit.

    The first and last intervals lack a neighbour and are left out. Without second differences the
    formula is linear.
    """
    first = np.diff(values)
    result = values[..., 1:-2] + n * first[..., 1:-1]
    if second_differences:
        result = result + bessel_second(n) * (first[..., 2:] - first[..., :-2])
    return floats(result)


def continuous_deg(ra_deg: Floats) -> Floats:
    """Right ascensions in degrees along the last axis, with whole turns added to hide 24h."""
    turns = np.cumsum(np.rint(np.diff(ra_deg, prepend=ra_deg[..., :1]) / 360), axis=-1)
    return floats(ra_deg - 360 * turns)


def worst_error_mas(
    jd_tt: Floats,
    ra_deg: Floats,
    dec_deg: Floats,
    unfit: Bools,
    direct: Callable[[Floats], tuple[Floats, Floats]],
) -> float:
    """The largest error on the sky, in mas, of Bessel's formula in a table of places in degrees.

    `direct` computes the true places at instants in TT, on the table's own axes. An interval is
    left out if any of the four rows that it needs is `unfit`.
    """
    usable = ~(unfit[..., :-3] | unfit[..., 1:-2] | unfit[..., 2:-1] | unfit[..., 3:])
    worst = 0.0
    for n in TEST_FRACTIONS:
        exact = direct(bessel(jd_tt, n, second_differences=False))
        errors = offsets_mas(bessel(continuous_deg(ra_deg), n), bessel(dec_deg, n), *exact)
        worst = max(worst, float(np.hypot(*errors).max(where=usable, initial=0.0)))
    return worst
