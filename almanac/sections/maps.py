"""The ground of a map of the Earth: land, coasts and a graticule."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from almanac.core.arrays import Floats, floats, wrapped
from almanac.document.drawing.frames import Frame, Scale, multiples
from almanac.document.drawing.marks import (
    BLACK,
    DARK_GREY,
    MID_GREY,
    WHITE,
    Area,
    Dots,
    Mark,
    Stroke,
    Tag,
    pen_lifted,
)
from almanac.document.projections import Azimuthal
from almanac.earth.geography import coasts

_LAND, _GRATICULE = "#ece8dc", "#c4c4c4"
_FARTHEST_LINE_DEG = 160.0
"""Beyond this from its centre, and so outside any frame, an azimuthal map tears lines apart."""


def _coast(line: Floats) -> Stroke:
    return Stroke(line, "#777777", 0.35)


def towns(points: Floats, names: list[str]) -> list[Mark]:
    tags = [Tag(name, points[:, k], 7, clearance_pt=1.8) for k, name in enumerate(names) if name]
    return [Dots(points, 3.0, BLACK, WHITE), *tags]


def _scale(low: float, high: float, step: float, letters: str) -> Scale:
    def text(degrees: float) -> str:
        return f"{abs(degrees):g}°{letters[degrees < 0] if degrees % 180 else ''}"

    return {value: text(float(wrapped(value))) for value in multiples(low, high, step)}


def latitudes(south: float, north: float, step: float) -> Scale:
    return _scale(south, north, step, "NS")


def longitudes(west: float, east: float, step: float) -> Scale:
    """They may run on past 180°."""
    return _scale(west, east, step, "EW")


def plate(frame: Frame, detail: coasts.Detail, with_borders: bool = False) -> list[Mark]:
    """For a frame whose scales are longitude and latitude."""
    (west, east), (north, south) = frame.left_right, frame.top_bottom

    def in_frame(lines: list[Floats]) -> Floats:
        shifted = (
            line + floats([[turn], [0]])
            for turn in (-360, 0, 360)
            if west < turn + 180 and east > turn - 180
            for line in lines
        )
        return pen_lifted([s for s in shifted if s[0].max() > west and s[0].min() < east])

    shores = in_frame(coasts.shores(detail, south, north))
    marks: list[Mark] = [
        Area(frame.at(*shores), _LAND),
        _coast(frame.at(*coasts.without_cuts(shores))),
    ]
    if with_borders:
        borders = in_frame(coasts.borders(detail, south, north))
        marks.append(Stroke(frame.at(*borders), MID_GREY, 0.6))
    return marks


@dataclass(frozen=True)
class Globe:
    """An azimuthal map, which has no seam at 180° or at a pole. Its frame is in degrees of arc."""

    projection: Azimuthal
    frame: Frame

    def at(self, longitude_deg: Any, latitude_deg: Any) -> Floats:
        return self.frame.at(*self.projection.onto(longitude_deg, latitude_deg))

    def _line(self, line: Floats) -> Floats:
        points = self.projection.onto(*line)
        return self.frame.at(*np.where(np.hypot(*points) < _FARTHEST_LINE_DEG, points, np.nan))

    def ground(self) -> list[Mark]:
        shores = coasts.shores("c")
        rings = [ring for shore in shores for ring in self.projection.rings(shore)]
        along = np.linspace(-1, 1, 121)
        meridians = [np.stack([0 * along + at, 80 * along]) for at in range(-180, 180, 30)]
        parallels = [
            np.stack([180 * along, 0 * along + at]) for at in (-80, *range(-60, 61, 30), 80)
        ]
        return [
            Area(self.frame.at(*pen_lifted(rings)), _LAND),
            Stroke(self._line(pen_lifted(meridians + parallels)), _GRATICULE, 0.3),
            _coast(self._line(coasts.without_cuts(pen_lifted(shores)))),
        ]

    def graticule_tags(self) -> list[Tag]:
        """Each line's value, where it comes into the frame."""
        along = np.linspace(-1, 1, 361)
        meridians = [
            (text, self.at(at, 80 * along)) for at, text in longitudes(-150, 180, 30).items()
        ]
        parallels = [
            (text, self.at(180 * along, at)) for at, text in latitudes(-60, 60, 30).items()
        ]
        box, tags = self.frame.box, []
        for text, line in meridians + parallels:
            inset = np.min(
                [line[0] - box.left, box.right - line[0], line[1] - box.top, box.bottom - line[1]],
                axis=0,
            )
            near = np.flatnonzero((inset > 0) & (inset < 20))
            tags.append(
                Tag(text, line[:, near[np.argsort(inset[near], kind="stable")]], 6, DARK_GREY)
            )
        return tags
