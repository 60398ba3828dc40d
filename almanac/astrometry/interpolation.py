"""Interpolation in a printed table, and how far it strays from direct computation."""

from collections.abc import Callable
from typing import Any

import numpy as np

from almanac.core.arrays import Bools, Floats, floats
from almanac.core.vectors import offsets_mas

TEST_FRACTIONS = (0.21, 0.5, 0.79)
"""The neglected third difference does most harm at the outer two, the fourth in the middle."""


def bessel_second(n: Any) -> Floats:
    """B₂, which multiplies the sum of the two second differences."""
    return floats(n * (n - 1) / 4)


def bessel_third(n: Any) -> Floats:
    return floats(n * (n - 1) * (n - 0.5) / 6)


def stirling_coefficients(n: Floats) -> tuple[Floats, Floats]:
    """S₂ and S₃, of the second difference at the row and of the mean of the two third ones."""
    return n**2 / 2, n * (n**2 - 1) / 6


def newton_coefficients(n: Floats) -> tuple[Floats, Floats]:
    """N₂ and N₃, of the second and third forward differences."""
    return n * (n - 1) / 2, n * (n - 1) * (n - 2) / 6


def bessel(values: Floats, n: Any, second_differences: bool = True) -> Floats:
    """At the fraction `n` of every interval that has a row before it and a row after it."""
    first = np.diff(values)
    result = values[..., 1:-2] + n * first[..., 1:-1]
    if second_differences:
        result = result + bessel_second(n) * (first[..., 2:] - first[..., :-2])
    return floats(result)


def continuous_deg(ra_deg: Floats) -> Floats:
    """Right ascensions along the last axis, without the jump at 24h."""
    turns = np.cumsum(np.rint(np.diff(ra_deg, prepend=ra_deg[..., :1]) / 360), axis=-1)
    return floats(ra_deg - 360 * turns)


def worst_error_mas(
    jd_tt: Floats,
    ra_deg: Floats,
    dec_deg: Floats,
    unfit: Bools,
    direct: Callable[[Floats], tuple[Floats, Floats]],
) -> float:
    """The largest error on the sky of Bessel's formula, leaving out intervals with unfit rows."""
    usable = ~(unfit[..., :-3] | unfit[..., 1:-2] | unfit[..., 2:-1] | unfit[..., 3:])
    worst = 0.0
    for n in TEST_FRACTIONS:
        exact = direct(bessel(jd_tt, n, second_differences=False))
        errors = offsets_mas(bessel(continuous_deg(ra_deg), n), bessel(dec_deg, n), *exact)
        worst = max(worst, float(np.hypot(*errors).max(where=usable, initial=0.0)))
    return worst
