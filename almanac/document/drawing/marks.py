"""What a drawing is made of.

Lengths are in points, and y grows downward, as on a page. `points` are shaped (2, count): x and y.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from almanac.core.arrays import Bools, Floats

WIDTH_PT = 495.0
"""The text's width on A4. A drawing is scaled to that of other paper."""
BLACK, DARK_GREY, MID_GREY, PALE_GREY, WHITE = "#000000", "#555555", "#999999", "#d0d0d0", "#ffffff"
BLUE, RED, GREEN, PURPLE, ORANGE = "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"
"""From Okabe and Ito's colours, which are told apart with any colour vision."""


@dataclass(frozen=True, eq=False)
class Stroke:
    """A line through points. A NaN lifts the pen."""

    points: Any
    color: str = BLACK
    width_pt: float = 0.5
    dashes_pt: Sequence[float] = ()
    shunned: bool = False
    """Tags keep off it if they can."""


@dataclass(frozen=True, eq=False)
class Area:
    """Rings with a NaN between them. What lies inside an odd number of them is filled."""

    points: Any
    color: str
    opacity: float = 1.0


@dataclass(frozen=True, eq=False)
class Dots:
    """Tags keep off them if they can."""

    points: Any
    diameter_pt: Any
    color: str = BLACK
    rim: str = ""
    """The colour of a thin outline, if they have one."""


@dataclass(frozen=True, eq=False)
class Lettering:
    """A line of text that stands where it is put. `y` is halfway up its capitals."""

    text: str
    x: float
    y: float
    size_pt: float = 7.5
    color: str = BLACK
    anchor: Literal["start", "middle", "end"] = "middle"
    angle_deg: float = 0.0
    """Clockwise."""
    italic: bool = False


@dataclass(frozen=True, eq=False)
class Tag:
    """A line of text that takes the best of some places, and is left out if none is free.

    It covers no other text, and earlier tags choose first.
    """

    text: str
    points: Any
    """One place, or several with the preferred first."""
    size_pt: float = 7.5
    color: str = BLACK
    clearance_pt: float = 0.0
    """If not zero, it stands this far beside the place, on any side."""
    angle_deg: Any = 0.0
    """Clockwise, for each place."""
    italic: bool = False


@dataclass(frozen=True)
class Box:
    """A rectangle, or the ellipse within it."""

    left: float
    top: float
    width: float
    height: float
    round: bool = False

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    @property
    def centre(self) -> tuple[float, float]:
        return self.left + self.width / 2, self.top + self.height / 2

    def holds(self, x: Any, y: Any) -> Bools:
        across = 2 * np.abs(np.asarray(x) - self.centre[0]) / self.width
        down = 2 * np.abs(np.asarray(y) - self.centre[1]) / self.height
        return np.asarray((np.hypot if self.round else np.maximum)(across, down) <= 1)


@dataclass(frozen=True, eq=False)
class Window:
    """Marks that are cut off at the edge of a box, which is drawn."""

    box: Box
    marks: Sequence["Mark"]


Mark = Stroke | Area | Dots | Lettering | Tag | Window


@dataclass(frozen=True, eq=False)
class Drawing:
    name: str
    """Of its file; unique in the document."""
    caption: str
    height_pt: float
    marks: Sequence[Mark]
    """From the back to the front. Text stands in front of all."""
    width_pt: float = WIDTH_PT
    """If it is more than the text's, the drawing lies on its side on paper."""

    @property
    def aspect(self) -> float:
        """Height over width."""
        return self.height_pt / self.width_pt


def pen_lifted(parts: Sequence[Floats]) -> Floats:
    """Several runs of points, each shaped (2, points), as one with a NaN after each run."""
    gap = np.full((2, 1), np.nan)
    return np.hstack([np.empty((2, 0)), *(piece for part in parts for piece in (part, gap))])


def circle(x: float, y: float, radius: float) -> Floats:
    """Points round it, shaped (2, points)."""
    angle = np.linspace(0, 2 * np.pi, 145)
    return np.stack([x + radius * np.cos(angle), y + radius * np.sin(angle)])


def tag_along(
    text: str, line: Floats, size_pt: float, color: str, near_x: float | None = None
) -> Tag:
    """A tag that lies beside a line, if there is room near its middle or near an x."""
    middle, step = (line[:, 1:] + line[:, :-1]) / 2, np.diff(line)
    whole = np.flatnonzero(np.isfinite(step).all(axis=0))
    whole = whole[:: max(1, len(whole) // 60)]
    off = np.arange(len(whole)) - len(whole) / 2 if near_x is None else middle[0, whole] - near_x
    rows = whole[np.argsort(np.abs(off), kind="stable")]
    # Text never stands on its head.
    angle = (np.arctan2(step[1, rows], step[0, rows]) + np.pi / 2) % np.pi - np.pi / 2
    above = 0.75 * size_pt * np.stack([np.sin(angle), -np.cos(angle)])
    places = np.stack([middle[:, rows] + above, middle[:, rows] - above], axis=-1).reshape(2, -1)
    return Tag(text, places, size_pt, color, angle_deg=np.degrees(angle).repeat(2))
