"""The circle that holds the true star 95 times in 100.

The error of a combined star has long tails, as a rare companion may move it far. So the circle is
found from the whole mixture of companions, and not from a standard deviation.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from almanac.astrometry.combination.fit import PLACES_PER_FIT, Fit
from almanac.astrometry.epochs import covariance_at
from almanac.catalogs.catalog import Catalog
from almanac.core import blocks, smooth
from almanac.core.arrays import Floats, floats
from almanac.ephemerides.orbit_elements import Orbit

_CHANCE = 0.95
_STEP_YR = 1 / 8
_LEAST_MAS, _MOST_MAS, _HALVINGS = 0.01, 1e8, 18
"""The search narrows this range to 0.01 %."""
_WIDER = 1.0072
"""Makes Wilson and Hilferty's approximation exact at 95 % for a round Gaussian."""


def combined_radius_mas(stars: Catalog, jyear: Floats, orbits: tuple[Orbit, ...]) -> Floats:
    """About the places of a combination, with these orbits applied; (stars, instants).

    The Julian epochs are one row, or a row for each star.
    """

    def of_some(some: Catalog, epochs: Floats) -> Floats:
        fit = Fit(some, orbits)
        offset, variance = (
            values.reshape(*values.shape[:3], -1) for values in fit.each_companion(epochs)
        )
        # The error of the parallax shows in the two coordinates by turns, as the Earth goes round.
        variance += some.errors[:, 2, None, None, None] ** 2 / 2
        weights = fit.weights.reshape(len(some), 1, -1)
        centre = (weights[:, None] * offset).sum(axis=-1, keepdims=True)
        return radius_mas(weights, offset - centre, variance)

    return smooth.between_steps(partial(_in_blocks, of_some, stars), jyear, _STEP_YR)


def formal_radius_mas(stars: Catalog, jyear: Floats) -> Floats:
    """The same from a catalogue's own errors alone. It is NaN where they are unknown."""

    def of_some(some: Catalog, epochs: Floats) -> Floats:
        each = some[np.arange(len(some)).repeat(len(epochs))]
        matrix = covariance_at(each, np.tile(epochs, len(some)))[:, :2, :2]
        # Along the axes of the error ellipse, the two coordinates are independent.
        variance = np.linalg.eigvalsh(np.nan_to_num(matrix))[:, :, None, None]
        radius = radius_mas(np.ones(1), np.zeros_like(variance), variance)[:, 0]
        return np.where(np.isnan(matrix).any(axis=(1, 2)), np.nan, radius).reshape(len(some), -1)

    return smooth.between_steps(partial(_in_blocks, of_some, stars), jyear, _STEP_YR)


def _in_blocks(
    function: Callable[[Catalog, Floats], Floats], stars: Catalog, epochs: Floats
) -> Floats:
    result = np.empty((len(stars), len(epochs)))

    def work(rows: slice) -> None:
        for times in blocks.slices(len(epochs), blocks.PLACES_PER_BLOCK // PLACES_PER_FIT):
            result[rows, times] = function(stars[rows], epochs[times])

    blocks.for_star_blocks(work, len(stars), PLACES_PER_FIT * len(epochs))
    return result


def radius_mas(weights: Floats, offset_mas: Floats, variance_mas2: Floats) -> Floats:
    """Of the circle about zero that holds 95 % of a mixture of Gaussians, to 2 %.

    Their means and variances are shaped (stars, 2, instants, Gaussians), and their weights add up
    to 1 along the last axis. The result is shaped (stars, instants).
    """
    variance = variance_mas2.clip(min=_LEAST_MAS**2)
    # The squared distance has this mean, and its cube root is nearly normal (Wilson and Hilferty
    # 1931). So for each Gaussian, the normal deviate of a radius r is linear in r to the 2/3.
    mean = (variance + offset_mas**2).sum(axis=1)
    spread = (2 * variance**2 + 4 * variance * offset_mas**2).sum(axis=1) / (3 * mean) ** 2
    sigma = _WIDER * np.sqrt(spread)
    # Single precision is ample for the search, and several times faster.
    slope, intercept, weights = (
        values.astype(np.float32)
        for values in (1 / (np.cbrt(mean) * sigma), (spread - 1) / sigma, weights)
    )
    shape = (*mean.shape[:2], 1)
    low, high = (np.full(shape, r ** (2 / 3), np.float32) for r in (_LEAST_MAS, _MOST_MAS))
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        inside = (weights * _normal_below(slope * middle + intercept)).sum(axis=-1, keepdims=True)
        low, high = np.where(inside < _CHANCE, (middle, high), (low, middle))
    return floats(high[..., 0]) ** 1.5


def _normal_below(z: Floats) -> Floats:
    """The normal distribution function, to 0.0002 (Page 1977)."""
    return np.asarray(0.5 + 0.5 * np.tanh(z * (0.79788 + 0.035677 * z * z)))
