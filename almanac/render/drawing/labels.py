"""Set labels beside their points so that they cover neither each other nor other points."""

from collections.abc import Sequence

import numpy as np

from almanac.core.arrays import Floats
from almanac.render.pages.metrics import width_em

_SIDES = np.array(
    [(1, 0), (-1, 0), (0, 1), (0, -1), (0.9, 0.8), (-0.9, 0.8), (0.9, -0.8), (-0.9, -0.8)]
)
_CLEARANCE_PT = 3.0
_HALF_WIDTH = 0.46
"""Of the width in Computer Modern, which is wider than the figures' face."""
_POINTS_PER_LABEL = 100
"""Covering one label is as bad as covering this many points."""


def offsets_pt(
    points: Floats, texts: Sequence[str], font_pt: float, obstacles: Floats, reach_pt: float
) -> Floats:
    """From each point to the centre of its label, which stays within `reach_pt` of the origin.

    Earlier labels get the better places; one for which there is no room gets NaN.
    """
    centres, halves = np.zeros((2, len(texts), 2))
    for index, text in enumerate(texts):
        half = np.array([_HALF_WIDTH * width_em(text), 0.5]) * font_pt
        candidates = points[index] + _SIDES * (half + _CLEARANCE_PT)
        candidates = candidates.clip(1.1 * half - reach_pt, reach_pt - 1.1 * half)
        on_labels = (np.abs(candidates[:, None] - centres[:index]) < half + halves[:index]).all(
            axis=2
        )
        on_points = (np.abs(candidates[:, None] - obstacles) < half + 1).all(axis=2)
        best = np.argmin(_POINTS_PER_LABEL * on_labels.sum(axis=1) + on_points.sum(axis=1))
        centres[index] = np.nan if on_labels[best].any() else candidates[best]
        halves[index] = half
    return centres - points
