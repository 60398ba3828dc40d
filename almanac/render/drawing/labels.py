"""Find each tag of a drawing a place, where it covers no other text and few dots or lines."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from almanac.core.arrays import Array, Floats, floats
from almanac.document.drawing.marks import Box, Dots, Drawing, Lettering, Mark, Stroke, Tag, Window
from almanac.render.pages.metrics import width_em

_SIDES = floats(
    [(1, 0), (-1, 0), (0, -1), (0, 1), (0.9, -0.8), (-0.9, -0.8), (0.9, 0.8), (-0.9, 0.8)]
).T
_SHIFT = {"start": 1, "middle": 0, "end": -1}
"""From a lettering's point to its centre, in half widths."""
_MARGIN_PT, _HALF_HEIGHT_EM = 0.6, 0.5
_HALF_WIDTH = 0.54
"""A little over half, so that two names in a row do not read as one."""
_LINE_STEP_PT, _LARGEST_RADIUS_PT = 3.0, 6.0
_COST_OF_LAST_PLACE = 0.9
"""Covering a dot costs 1, or more if it is large, so a later place wins if it covers fewer."""


def letterings(drawing: Drawing) -> list[Lettering]:
    """All its text: what is fixed, and then the tags that find room."""
    groups = [(window.marks, window.box) for window in drawing.marks if isinstance(window, Window)]
    groups.append((drawing.marks, Box(0, 0, drawing.width_pt, drawing.height_pt)))
    fixed = [mark for marks, _ in groups for mark in marks if isinstance(mark, Lettering)]
    typesetter = _Typesetter()
    for lettering in fixed if any(isinstance(m, Tag) for marks, _ in groups for m in marks) else ():
        typesetter.reserve(lettering)
    return fixed + [tag for group in groups for tag in typesetter.settle(*group) if tag]


def with_tags_placed(drawing: Drawing) -> Drawing:
    """The same drawing, with the slow part of writing it done once for every format."""

    def shapes(marks: Sequence[Mark]) -> list[Mark]:
        return [
            Window(mark.box, shapes(mark.marks)) if isinstance(mark, Window) else mark
            for mark in marks
            if not isinstance(mark, Lettering | Tag)
        ]

    return replace(drawing, marks=[*shapes(drawing.marks), *letterings(drawing)])


def _half_size(text: str, size_pt: float) -> Floats:
    return floats([_HALF_WIDTH * width_em(text), _HALF_HEIGHT_EM]) * size_pt + _MARGIN_PT


def _upright(half: Floats, turns: Array) -> Floats:
    """Half the sides of the level box round a turned one, (2, turns). A turn is cos + i sin."""
    return floats(floats([half, half[::-1]]) @ np.abs([turns.real, turns.imag]))


def _obstacles(marks: Sequence[Mark]) -> Floats:
    """x, y and radius of the dots, and of points all along the lines that tags shun; by x."""
    found = [np.empty((3, 0))]
    for mark in marks:
        if isinstance(mark, Dots):
            found.append(np.stack(np.broadcast_arrays(*mark.points, mark.diameter_pt / 2)))
        elif isinstance(mark, Stroke) and mark.shunned and mark.points.size:
            steps = np.nan_to_num(np.hypot(*np.diff(mark.points)), nan=_LINE_STEP_PT)
            way = np.append(0, np.cumsum(steps))
            along = np.arange(0, way[-1], _LINE_STEP_PT)
            points = [np.interp(along, way, part) for part in mark.points]
            found.append(np.stack([*points, np.zeros(len(along))]))
    every = np.hstack(found)
    return every.take(np.argsort(every[0], kind="stable"), axis=1)


class _Typesetter:
    """Remembers the room that the text of one drawing has taken."""

    def __init__(self) -> None:
        self._taken = np.empty((4, 0))

    def _take(self, centre: Floats, half: Floats) -> None:
        self._taken = np.concatenate([self._taken, floats([*centre, *half])[:, None]], axis=1)

    def reserve(self, fixed: Lettering) -> None:
        half = _half_size(fixed.text, fixed.size_pt)
        centre = floats(
            [fixed.x + _SHIFT[fixed.anchor] * fixed.size_pt * width_em(fixed.text) / 2, fixed.y]
        )
        self._take(centre, _upright(half, np.exp(1j * np.radians([fixed.angle_deg])))[:, 0])

    def settle(self, marks: Sequence[Mark], box: Box) -> list[Lettering | None]:
        """For each tag among the marks, its lettering within the box; None if it has no room."""
        if not (tags := [mark for mark in marks if isinstance(mark, Tag)]):
            return []
        obstacles = _obstacles(marks)
        return [self._place(tag, box, obstacles) for tag in tags]

    def _place(self, tag: Tag, box: Box, obstacles: Floats) -> Lettering | None:
        half = _half_size(tag.text, tag.size_pt)
        centres = floats(tag.points).reshape(2, -1)
        angles = np.full(centres.shape[1], tag.angle_deg, float)
        if tag.clearance_pt:
            beside = _SIDES * (half[:, None] + tag.clearance_pt)
            centres = (centres[:, :, None] + beside[:, None]).reshape(2, -1)
            angles = angles.repeat(beside.shape[1])
        turns = np.exp(1j * np.radians(angles))
        halves = _upright(half, turns)
        outermost = centres + np.copysign(halves, centres - floats(box.centre)[:, None])
        gaps = np.abs(centres[:, :, None] - self._taken[:2, None]) - self._taken[2:, None]
        apart = gaps >= halves[:, :, None]
        free = np.flatnonzero(box.holds(*outermost) & (apart[0] | apart[1]).all(axis=1))
        if not len(free):
            return None
        cost = _covered(centres[:, free], turns[free], half, obstacles)
        best = free[np.argmin(cost + _COST_OF_LAST_PLACE * free / len(angles))]
        self._take(centres[:, best], halves[:, best])
        x, y = centres[:, best].tolist()
        return Lettering(tag.text, x, y, tag.size_pt, tag.color, "middle", angles[best], tag.italic)


def _covered(centres: Floats, turns: Array, half: Floats, obstacles: Floats) -> Floats:
    """The cost of what a text would cover in each of some places."""
    reach = half.sum() + _LARGEST_RADIUS_PT
    (left, top), (right, bottom) = centres.min(axis=1) - reach, centres.max(axis=1) + reach
    between = obstacles[:, slice(*obstacles[0].searchsorted((left, right)))]
    x, y, radius = between[:, (between[1] > top) & (between[1] < bottom)]
    apart = (x + 1j * y - (centres[0] + 1j * centres[1])[:, None]) * turns.conj()[:, None]
    hit = (np.abs(apart.real) < half[0] + radius) & (np.abs(apart.imag) < half[1] + radius)
    return floats(hit @ (1 + 6 * radius**2))
