"""Costly smooth functions of time, evaluated on a grid and interpolated."""

import math
from collections.abc import Callable

import numpy as np

from almanac.core.arrays import Floats, floats

_OFFSETS = np.arange(-5, 7)
"""Twelve daily nodes follow the fastest nutation terms to 0.001 mas."""
_DENOMINATORS = np.array([math.prod(k - j for j in _OFFSETS if j != k) for k in _OFFSETS], float)


def interpolated(
    function: Callable[[Floats], Floats],
    jd: Floats,
    step_days: float = 1.0,
    span: tuple[float, float] = (-math.inf, math.inf),
) -> Floats:
    """`function(jd)`, where it maps (instants,) to (quantities, instants).

    Only the nodes next to an instant are computed, and none if there would be more nodes than
    instants or some outside `span`.
    """
    steps = (jd - 0.5) / step_days
    cell = np.floor(steps)
    nodes = np.unique(np.unique(cell)[:, None] + _OFFSETS)
    nodes_jd = nodes * step_days + 0.5
    if len(nodes) >= len(jd) or nodes_jd[0] < span[0] or nodes_jd[-1] > span[1]:
        return function(jd)
    return lagrange(function(nodes_jd), np.searchsorted(nodes, cell), steps - cell)


def between_steps(function: Callable[[Floats], Floats], x: Floats, step: float) -> Floats:
    """`function` at `x`, along straight lines between its values at the multiples of `step`.

    It maps (points,) to (..., rows, points). `x` is one row of points, or one for each of its rows.
    """
    if not x.size:
        return function(np.empty(0))
    steps = np.atleast_2d(x) / step
    first = np.floor(steps.min())
    steps -= first
    below = steps.astype(np.intp)
    fraction = steps - below
    # Where the points outnumber the multiples in their span, it is quicker to take every one.
    needed = np.full(below.max() + 2, below.max() + 2 < steps.shape[1])
    if not needed[0]:
        needed[below] = needed[below + (fraction > 0)] = True
        below = (np.cumsum(needed) - 1)[below]
    table = function((first + np.flatnonzero(needed)) * step)
    rises = np.diff(table, append=table[..., -1:])
    # With the rows of the table laid end to end, one index finds the row and the point.
    *leading, rows, columns = table.shape
    index = below + columns * np.arange(rows)[:, None]
    result: Floats = rises.reshape(*leading, -1).take(index, axis=-1)
    result *= fraction
    result += table.reshape(*leading, -1).take(index, axis=-1)
    return result


class DailyTable:
    """Values at consecutive midnights, shaped (quantities, days), to be interpolated often."""

    def __init__(self, first_jd: float, values: Floats) -> None:
        self._first_jd, self._values = first_jd, values

    @staticmethod
    def nodes(first_jd: float, last_jd: float) -> Floats:
        """The midnights needed to interpolate between two dates."""
        return np.arange(math.floor(first_jd) + _OFFSETS[0] - 0.5, last_jd + _OFFSETS[-1] + 1)

    def subdivided(self, steps_per_day: int) -> tuple[float, Floats]:
        """The first date, and the values at equal steps from it, over all that can be reached."""
        windows = np.lib.stride_tricks.sliding_window_view(self._values, len(_OFFSETS), axis=1)
        fine = np.ascontiguousarray(windows) @ _weights(np.arange(steps_per_day) / steps_per_day).T
        return self._first_jd - int(_OFFSETS[0]), fine.reshape(len(fine), -1)

    def at(self, jd: Floats) -> Floats:
        day, fraction = np.divmod(jd - self._first_jd, 1)
        return lagrange(self._values, day.astype(np.intp), fraction)


def lagrange(table: Floats, column: np.ndarray, fraction: Floats) -> Floats:
    """Interpolate the rows of `table` at `fraction` of the way from `column` to the next."""
    rows = np.ascontiguousarray(table.T)
    result = np.empty((len(fraction), len(table)))
    for start in range(0, len(fraction), 2048):
        block = slice(start, start + 2048)
        neighbours = rows.take(column[block, None] + _OFFSETS, axis=0)
        result[block] = np.matmul(_weights(fraction[block])[:, None, :], neighbours)[:, 0]
    return np.ascontiguousarray(result.T)


def _weights(fraction: Floats) -> Floats:
    # Moving an instant off its node by 1e-30 of a step avoids 0/0 and changes nothing.
    distances = fraction[:, None] - _OFFSETS + 1e-30
    return floats(distances.prod(axis=1, keepdims=True) / distances / _DENOMINATORS)
