"""Least squares with equal weights, for any kind of observation. All angles are in arcseconds.

Each unknown comes as a column: how much every observation grows if the unknown grows by one.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from almanac.core.arrays import Floats, floats

Unknown = tuple[str, str]
"""A quantity, and the mark or the set that it belongs to, if any."""
Design = Mapping[Unknown, Floats]

WEAKEST = 5.0
"""An unknown is solved for only if the standard errors stay within this many of one pointing."""
FALSE_ALARM = 0.01
"""The chance that a sound night is said to have a blunder."""
LEAST_SIGMA_ARCSEC = 0.1
"""No pointing is better, so a smaller scatter does not make a blunder of a rounded reading."""
_MOST_BLUNDERS = 10
_UNCHECKED = 1e-6


@dataclass(frozen=True)
class Blunder:
    rows: list[int]
    """The observation, and any others that would explain the residuals as well."""
    size_arcsec: float
    """How far the first stands from what all the sound ones give."""


@dataclass(frozen=True, eq=False)
class Adjustment:
    values: dict[Unknown, float]
    sigmas: dict[Unknown, float]
    """Standard errors. They are NaN if nothing tells the error of a pointing."""
    effects: dict[Unknown, dict[Unknown, float]]
    """For each unknown that was not solved for, how far one unit of it moves those that were."""
    residuals: Floats
    """Observed less computed."""
    redundancy: int
    stated_sigma: float | None
    _basis: Floats
    """Orthonormal columns that span all that the unknowns can explain."""

    @property
    def scatter(self) -> float:
        """The standard error of one pointing, from the residuals; NaN if there is none to spare."""
        return _scatter(self.residuals, self.redundancy)

    def explained_by(self, design: Design) -> Floats:
        """What these unknowns add to each observation. Those not solved for add nothing."""
        return floats(sum(column * self.values.get(key, 0) for key, column in design.items()))

    @cached_property
    def blunders(self) -> list[Blunder]:
        """By Rosner's method: take the worst out in turn, and keep all to the last significant one.

        Testing only the worst would let two blunders hide each other.
        """
        residuals, found, count = self.residuals, [], 0
        # Column k is what an error of one in observation k leaves in the residuals.
        traces = np.eye(len(residuals)) - self._basis @ self._basis.T
        for done in range(min(max(1, self.redundancy // 4), self.redundancy, _MOST_BLUNDERS)):
            share = np.maximum(traces.diagonal(), _UNCHECKED)
            standard = np.abs(residuals) / np.sqrt(share) * (share > _UNCHECKED)
            worst = int(standard.argmax())
            trace = traces[:, worst]
            alike = np.flatnonzero(trace**2 > 0.99 * share * share[worst]).tolist()
            size = float(residuals[worst] / share[worst])
            found.append(Blunder([worst, *(row for row in alike if row != worst)], size))
            residuals, traces = (
                residuals - trace * size,
                traces - np.outer(trace, trace) / share[worst],
            )
            chance = self._chance(standard[worst], residuals, self.redundancy - done - 1)
            # The later rounds share a tenth of the risk of the first.
            if chance * len(residuals) < FALSE_ALARM / (10 * _MOST_BLUNDERS if done else 1):
                count = done + 1
        return found[:count]

    def _chance(self, standard: float, others: Floats, redundancy: int) -> float:
        """That a sound pointing has so large a residual, by the scatter of the others."""
        if self.stated_sigma:
            return math.erfc(standard / self.stated_sigma / math.sqrt(2))
        if not redundancy:
            return 1.0
        sigma = max(_scatter(others, redundancy), LEAST_SIGMA_ARCSEC)
        return student_tail(standard / sigma, redundancy)


def student_tail(t: float, freedom: int) -> float:
    """The chance that Student's t exceeds this either way.

    With t = √ν tan θ, the density of θ is proportional to the power ν − 1 of its cosine.
    """
    start = math.atan(t / math.sqrt(freedom))
    tail, whole = (
        np.trapezoid(np.cos(angles) ** (freedom - 1), angles)
        for angles in (np.linspace(first, math.pi / 2, 2001) for first in (start, 0))
    )
    return float(tail / whole)


def adjust(
    misclosures: Floats, needed: Design, wanted: Design, held: Design, sigma: float | None
) -> Adjustment:
    """Solve for all that is `needed`, and for what is `wanted`, in order, as the data allow.

    `held` are never solved for. `sigma` is the standard error of one pointing, if it is known.
    """
    solved = dict(needed)
    for unknown, column in wanted.items():
        if weakness(solved | {unknown: column}) <= max(WEAKEST, 1.01 * weakness(solved)):
            solved[unknown] = column
    basis, triangle = np.linalg.qr(np.column_stack(list(solved.values())))
    inverse = np.linalg.inv(triangle)

    def solution(observed: Floats) -> dict[Unknown, float]:
        return dict(zip(solved, (inverse @ (basis.T @ observed)).tolist(), strict=True))

    residuals = misclosures - basis @ (basis.T @ misclosures)
    redundancy = len(misclosures) - len(solved)
    sigmas = np.linalg.norm(inverse, axis=1) * (sigma or _scatter(residuals, redundancy))
    return Adjustment(
        solution(misclosures),
        dict(zip(solved, sigmas.tolist(), strict=True)),
        {key: solution(column) for key, column in {**wanted, **held}.items() if key not in solved},
        residuals,
        redundancy,
        sigma,
        basis,
    )


def weakness(design: Design) -> float:
    """The largest standard error among these unknowns, over that of one pointing."""
    matrix = np.column_stack(list(design.values()))
    strengths, axes = np.linalg.eigh(matrix.T @ matrix)
    if strengths[0] < _UNCHECKED:
        return math.inf
    return float(np.sqrt((axes**2 / strengths).sum(axis=1).max()))


def robust_residuals(misclosures: Floats, design: Design, anchor: float = 0.0) -> Floats:
    """Of the fit with the least sum of absolute residuals, which gross errors hardly move.

    `anchor` is the weight of further observations that each unknown is zero.
    """
    matrix = np.vstack([np.column_stack(list(design.values())), anchor * np.eye(len(design))])
    misclosures, weights = np.append(misclosures, np.zeros(len(design))), np.ones(len(matrix))
    for _ in range(60):
        values = np.linalg.lstsq(matrix * weights[:, None], misclosures * weights)[0]
        residuals = misclosures - matrix @ values
        weights = 1 / np.sqrt(np.maximum(np.abs(residuals), 1.0))
    return floats(residuals[: -len(design)])


def _scatter(residuals: Floats, redundancy: int) -> float:
    return math.sqrt(residuals @ residuals / redundancy) if redundancy else math.nan
