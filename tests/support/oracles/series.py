"""Interpolate a function that is known at equal steps, and find its zeros.

Skyfield is quick for many instants at once and slow for a search. So it is asked once, on a grid,
and events are found in Lagrange's polynomial through the eight nearest values.
"""

from dataclasses import dataclass

import numpy as np

from support.helpers import turn

_NODES = np.arange(-3, 5)


def lagrange_weights(nodes, n):
    """What the value at each node counts for at the arguments n, shaped (nodes, arguments)."""
    return np.array(
        [
            np.prod([(n - other) / (node - other) for other in nodes if other != node], axis=0)
            for node in nodes
        ]
    )


@dataclass(frozen=True)
class Series:
    jd: np.ndarray
    values: np.ndarray

    def at(self, jd):
        steps = (jd - self.jd[0]) / (self.jd[1] - self.jd[0])
        row = np.floor(steps).astype(int)
        near = self.values[row + _NODES[:, None]]
        return (lagrange_weights(_NODES, steps - row) * near).sum(axis=0)

    def zeros(self, parts=30):
        """The zeros in order, and whether the function rises through each.

        Each step is cut into parts, so that two zeros within one step are both found.
        """
        fractions = np.arange(parts) / parts
        windows = np.lib.stride_tricks.sliding_window_view(self.values, len(_NODES))
        values = np.einsum("rn,np->rp", windows, lagrange_weights(_NODES, fractions)).ravel()
        width = (self.jd[1] - self.jd[0]) / parts
        before = np.flatnonzero((values[:-1] > 0) != (values[1:] > 0))
        rising = values[before + 1] > 0
        start = self.jd[3] + before * width
        for _ in range(24):
            width /= 2
            passed = (self.at(start + width) > 0) == rising
            start = np.where(passed, start, start + width)
        return start, rising

    def turning_points(self):
        """The turning points in order, and whether each is a minimum."""
        inner = self.jd[5:-5]
        shift = (self.jd[1] - self.jd[0]) / 64
        return Series(inner, self.at(inner + shift) - self.at(inner - shift)).zeros()


def worst_bessel_error_mas(jd_tt, ra_deg, dec_deg, unfit, true_place):
    """In one column of a table, where none of the four rows that an interval needs is unfit.

    With second differences, Bessel's formula is the mean of the two parabolas through three of
    those rows. It is tried where the third and the fourth difference do most harm.
    """
    rows = np.arange(1, len(jd_tt) - 2) + np.arange(-1, 3)[:, None]
    rows = rows[:, ~unfit[rows].any(axis=0)]
    n = np.array([0.21, 0.5, 0.79])
    weights = np.zeros((4, len(n)))
    weights[:3] += lagrange_weights([-1, 0, 1], n) / 2
    weights[1:] += lagrange_weights([0, 1, 2], n) / 2
    ra, dec = true_place((jd_tt[rows[1]] + np.outer(n, jd_tt[rows[2]] - jd_tt[rows[1]])).ravel())
    east = turn((weights.T @ np.unwrap(ra_deg, period=360)[rows]).ravel() - ra)
    north = (weights.T @ dec_deg[rows]).ravel() - dec
    return np.hypot(east * np.cos(np.radians(dec)), north).max() * 3.6e6
