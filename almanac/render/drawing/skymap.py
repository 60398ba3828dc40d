"""All-sky maps in Hammer's equal-area projection: 12h in the middle, east to the left."""

from typing import Any

import numpy as np

from almanac.core.arrays import Floats, floats
from almanac.core.vectors import spherical_deg, triad
from almanac.document.drawing.contours import rings_between
from almanac.document.drawing.frames import Frame
from almanac.document.drawing.marks import (
    BLACK,
    BLUE,
    DARK_GREY,
    MID_GREY,
    Area,
    Box,
    Lettering,
    Mark,
    Stroke,
    Window,
    pen_lifted,
)
from almanac.document.figures import Arrows, Contours, Plot
from almanac.document.projections import all_sky
from almanac.document.text import MINUS
from almanac.render.drawing.layers import Placing

_KEY_ARROW_DEG, _BARB_PT = 7.0, 1.8
_LEFT_PT, _RIGHT_PT = 20.0, 62.0
"""Beside the map: for the declinations, and for the key to its colours."""
_ABOUT_ZERO = floats(
    [(35, 90, 160), (130, 185, 220), (248, 248, 246), (243, 165, 125), (170, 35, 45)]
)
_FROM_ZERO = floats([(255, 253, 215), (175, 220, 180), (85, 180, 200), (50, 135, 190)])
"""Red, green and blue of the shades, from the least value to the greatest."""


def marks(plot: Plot, cell: Box) -> list[Mark]:
    height_pt = min(cell.height - 8, (cell.width - _LEFT_PT - _RIGHT_PT) / 2)
    x, y = cell.centre[0] + (_LEFT_PT - _RIGHT_PT) / 2, cell.centre[1]
    box = Box(x - height_pt, y - height_pt / 2, 2 * height_pt, height_pt)
    frame = Frame(box, (-2, 2), (1, -1))

    def at(ra_deg: Any, dec_deg: Any) -> Floats:
        return frame.at(*all_sky(ra_deg, dec_deg))

    fields = [m for x in plot.layers if isinstance(x, Contours) for m in _field(x, at, box)]
    color = BLACK if fields else BLUE
    arrows = [m for x in plot.layers if isinstance(x, Arrows) for m in _arrows(x, at, box, color)]
    return [*fields, *_graticule(at), *arrows]


def _graticule(at: Placing) -> list[Mark]:
    along, hours, parallels = np.linspace(0, 1, 91), range(0, 25, 3), range(-60, 61, 30)
    lines = [at(np.full_like(along, 15 * hour), 180 * along - 90) for hour in hours]
    lines += [at(360 * along, np.full_like(along, dec)) for dec in parallels]
    found: list[Mark] = [Stroke(pen_lifted(lines), MID_GREY, 0.3)]
    for hour in hours[1:-1]:
        x, y = at(15 * hour, 0).tolist()
        found.append(Lettering(f"{hour}h", x, y - 5, 7))
    for dec in parallels:
        x, y = at(360, dec).tolist()
        text = f"{dec:+d}°".replace("-", MINUS).replace("+0", "0")
        found.append(Lettering(text, x - 3, y - dec / 12, 7, DARK_GREY, "end"))
    return found


def _arrows(layer: Arrows, at: Placing, box: Box, color: str) -> list[Mark]:
    """The stars' arrows, and then the key in the corner."""
    towards, east, north = triad(layer.ra_deg, layer.dec_deg)
    step = 1e-6  # small, so that hardly any arrow's tip is projected across the map's edge
    tails = at(layer.ra_deg, layer.dec_deg)
    tips = at(
        *spherical_deg(towards + step * (east * layer.east + north * layer.north) / layer.key)
    )
    ways = np.where(np.abs(tips - tails) < 1, tips - tails, 0) * np.radians(_KEY_ARROW_DEG) / step
    # In the middle of the map a radian is 1/√2 of half its height.
    key_pt = np.radians(_KEY_ARROW_DEG) / np.sqrt(2) * box.height / 2
    x, y = box.right - 45, box.bottom - 4
    return [
        Stroke(_barbed(tails, ways), color, 0.45),
        Stroke(_barbed(floats([[x - key_pt], [y]]), floats([[key_pt], [0]])), color, 0.45),
        Lettering(layer.key_label, x + 4, y, anchor="start"),
    ]


def _barbed(tails: Floats, ways: Floats) -> Floats:
    """Each arrow as its shaft, and then its head. A short one has a small head."""
    tips, lengths = tails + ways, np.hypot(*ways)
    back = -ways * _BARB_PT / np.maximum(lengths, 2 * _BARB_PT)
    aside, lifted = 0.35 * np.stack([-back[1], back[0]]), np.full_like(tails, np.nan)
    strokes = [tails, tips, lifted, tips + back + aside, tips, tips + back - aside, lifted]
    return np.stack(strokes, axis=-1).reshape(2, -1)


def _field(layer: Contours, at: Placing, box: Box) -> list[Mark]:
    """Each shade covers all that is above its level, so that no seam shows between two."""
    floors = [-np.inf, *layer.levels]
    colors = _shades(_ABOUT_ZERO if layer.levels[0] < 0 else _FROM_ZERO, len(floors))
    x, y = at(*np.meshgrid(layer.ra_deg, layer.dec_deg))
    areas = [
        Area(rings_between(x, y, layer.values, floor), color)
        for floor, color in zip(floors, colors, strict=True)
    ]
    bar = Box(box.right + 12, box.top + 0.1 * box.height, 8, 0.8 * box.height)
    in_bar = Frame(bar, (0, 1), (len(floors), 0)).at
    blocks = [
        Area(in_bar([0, 1, 1, 0], [k, k, len(floors), len(floors)]), color)
        for k, color in enumerate(colors)
    ]
    numbers = [
        Lettering(
            f"{level:g}".replace("-", MINUS), bar.right + 3, in_bar(0, k)[1], 7, anchor="start"
        )
        for k, level in enumerate(layer.levels, 1)
    ]
    name = Lettering(layer.label, bar.right + 35, bar.centre[1], 8, angle_deg=-90)
    return [*areas, Window(bar, blocks), *numbers, name]


def _shades(through: Floats, count: int) -> list[str]:
    along = np.linspace(0, len(through) - 1, count)
    mixed = [np.interp(along, range(len(through)), part).round() for part in through.T]
    return ["#{:02x}{:02x}{:02x}".format(*color) for color in np.transpose(mixed).astype(int)]
