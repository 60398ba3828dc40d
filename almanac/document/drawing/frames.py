"""A box with a scale along each side, and the legend under it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from almanac.core.arrays import Floats, floats
from almanac.document.drawing.marks import (
    PALE_GREY,
    WIDTH_PT,
    Area,
    Box,
    Dots,
    Lettering,
    Mark,
    Stroke,
    pen_lifted,
)

Scale = dict[float, str]
"""The values that are marked along a side, with their texts."""
Sample = Callable[[float, float], Mark]
"""Draws an entry of a legend about a point."""


@dataclass(frozen=True)
class Frame:
    box: Box
    left_right: tuple[float, float]
    top_bottom: tuple[float, float]
    """The values at those edges."""

    def at(self, x: Any, y: Any) -> Floats:
        """Where values fall on the page, shaped (2, ...)."""
        (left, right), (top, bottom), box = self.left_right, self.top_bottom, self.box
        across = box.left + box.width * (floats(x) - left) / (right - left)
        down = box.top + box.height * (floats(y) - top) / (bottom - top)
        return np.stack(np.broadcast_arrays(across, down))

    def grid(self, across: Scale, down: Scale, color: str = PALE_GREY) -> Stroke:
        lines = [self.at(x, self.top_bottom) for x in across]
        lines += [self.at(self.left_right, y) for y in down]
        return Stroke(pen_lifted(lines), color, 0.3)

    def scales(self, across: Scale, down: Scale) -> list[Mark]:
        """Under the box and to its left."""
        box = self.box
        return [
            *(Lettering(t, self.at(x, 0)[0], box.bottom + 7) for x, t in across.items()),
            *(Lettering(t, box.left - 3, self.at(0, y)[1], anchor="end") for y, t in down.items()),
        ]


def multiples(low: float, high: float, step: float) -> list[float]:
    """Those between two values, the ends included."""
    counts = np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1)
    return [round(step * count, 9) + 0.0 for count in counts.tolist()]


def round_step(span: float, most: int, steps: Sequence[float]) -> float:
    """The first of these steps that cuts a span into at most so many parts, or else the last."""
    return next((step for step in steps if span <= most * step), steps[-1])


def patch(color: str, opacity: float = 1.0) -> Sample:
    corners = floats([[-7, 7, 7, -7], [-4, -4, 4, 4]])
    return lambda x, y: Area(corners + floats([[x], [y]]), color, opacity)


def dash(color: str, width_pt: float, dashes_pt: Sequence[float] = ()) -> Sample:
    return lambda x, y: Stroke(floats([[x - 7, x + 7], [y, y]]), color, width_pt, dashes_pt)


def dot(color: str, diameter_pt: float, rim: str = "") -> Sample:
    return lambda x, y: Dots(floats([[x + 4], [y]]), diameter_pt, color, rim)


def legend(
    entries: dict[str, Sample], y: float, column_pt: float, middle: float = WIDTH_PT / 2
) -> list[Mark]:
    """In one row of equal columns."""
    marks: list[Mark] = []
    for index, (text, sample) in enumerate(entries.items()):
        x = middle + (index - len(entries) / 2) * column_pt + 10
        marks += [sample(x, y), Lettering(text, x + 11, y, anchor="start")]
    return marks
