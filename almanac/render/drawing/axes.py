"""One plot in its cell of a figure: the ranges of its axes, their scales, and its titles."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from almanac.core.arrays import Floats
from almanac.document import styles
from almanac.document.drawing.frames import Frame, Scale, multiples, round_step
from almanac.document.drawing.marks import Box, Lettering, Mark, Window
from almanac.document.figures import Bars, Plot
from almanac.render.drawing import layers
from almanac.render.pages.metrics import width_em

Range = tuple[float, float]

_SCALE_PT, _ON_END_PT, _NAME_PT, _TITLE_PT = 7.5, 6.0, 8.0, 8.5
"""Sizes of type: of a scale, of a crowded one, of an axis's name, and of a plot's title."""
_LINE_PT = 13.0
"""The room for one line of those."""
_RIGHT_PT = 12.0
"""Room for half of the last number under a plot."""
_STEP_ACROSS_PT, _STEP_DOWN_PT = 30.0, 16.0
"""The least distance between the numbers of a scale."""
_MOST_LEVEL_TICKS = 26
"""The labels of more ticks than this are set on end."""
_SPARE = 0.05
"""Of the range of the values, on either side of them."""


def unframed(plot: Plot, cell: Box) -> list[Mark]:
    """As a square in the middle of its cell."""
    side_pt, (x, y) = min(cell.width, cell.height), cell.centre
    across, up = _ranges(plot)
    square = Box(x - side_pt / 2, y - side_pt / 2, side_pt, side_pt)
    return layers.marks(plot.layers, Frame(square, across, up[::-1]).at)


def framed(plot: Plot, cell: Box, in_column: Sequence[Plot]) -> list[Mark]:
    """The frames of a column begin at one edge, which leaves room for the widest of its scales."""
    on_end = plot.x_ticks is not None and len(plot.x_ticks[0]) > _MOST_LEVEL_TICKS
    under_pt = _LINE_PT
    if plot.x_ticks and on_end:
        under_pt = 6 + _ON_END_PT * max(map(width_em, plot.x_ticks[1]))
    top_pt = 5 + _LINE_PT * bool(plot.title)
    height_pt = cell.height - top_pt - under_pt - _LINE_PT * bool(plot.x_label) - 3
    numbers = [t for p in in_column for t in _scale_up(p, _ranges(p)[1], height_pt).values()]
    left_pt = _LINE_PT + 5 + _SCALE_PT * max(2.0, *map(width_em, numbers))
    box = Box(cell.left + left_pt, cell.top + top_pt, cell.width - left_pt - _RIGHT_PT, height_pt)
    across, up = _at_one_scale(*_ranges(plot), box) if plot.kind == "equal" else _ranges(plot)
    frame = Frame(box, across, up[::-1])

    def at(x: Any, y: Any) -> Floats:
        return frame.at(x, np.log10(y) if plot.log_y else y)

    beside = _scale_up(plot, up, box.height)
    under = _round_scale(across, box.width / _STEP_ACROSS_PT)
    if plot.x_ticks:
        under = dict(zip(*plot.x_ticks, strict=True))
    scales = frame.scales({} if on_end else under, beside)
    for value, text in under.items() if on_end else ():
        x = frame.at(value, 0)[0]
        scales.append(Lettering(text, x, box.bottom + 3, _ON_END_PT, anchor="end", angle_deg=-90))
    x, y = box.centre
    names = [
        Lettering(plot.title, x, box.top - _LINE_PT / 2, _TITLE_PT),
        Lettering(plot.x_label, x, box.bottom + under_pt + _LINE_PT / 2, _NAME_PT),
        Lettering(plot.y_label, cell.left + _LINE_PT / 2, y, _NAME_PT, angle_deg=-90),
    ]
    return [
        Window(box, [frame.grid(under, beside), *layers.marks(plot.layers, at)]),
        *scales,
        *(name for name in names if name.text),
    ]


def _ranges(plot: Plot) -> tuple[Range, Range]:
    """Those given, or else those of the values. A logarithmic axis has that of the logarithms."""
    x, y = layers.extent(plot.layers)
    low, high = _round_values(np.log10(y) if plot.log_y else y)
    if any(isinstance(layer, Bars) for layer in plot.layers) and not (y < 0).any():
        low = 0.0  # bars stand on the frame
    return plot.x_range or _round_values(x), plot.y_range or (low, high)


def _round_values(values: Floats) -> Range:
    low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 0.0)
    spare = _SPARE * (high - low) if high - low > 1e-9 else 1.0
    return low - spare, high + spare


def _at_one_scale(across: Range, up: Range, box: Box) -> tuple[Range, Range]:
    """One of the ranges is widened about its middle."""
    each_pt = max((across[1] - across[0]) / box.width, (up[1] - up[0]) / box.height)
    (x, half_x), (y, half_y) = (
        (sum(ends) / 2, each_pt * side_pt / 2)
        for ends, side_pt in ((across, box.width), (up, box.height))
    )
    return (x - half_x, x + half_x), (y - half_y, y + half_y)


def _scale_up(plot: Plot, ends: Range, height_pt: float) -> Scale:
    if not plot.log_y:
        return _round_scale(ends, height_pt / _STEP_DOWN_PT)
    powers = range(math.floor(ends[0]), math.ceil(ends[1]) + 1)
    scale = {math.log10(k) + power: f"{k * 10.0**power:g}" for power in powers for k in (1, 2, 5)}
    return {at: text for at, text in scale.items() if ends[0] <= at <= ends[1]}


def _round_scale(ends: Range, most_steps: float) -> Scale:
    """At the multiples of 1, 2 or 5 times a power of ten."""
    span, most = ends[1] - ends[0], min(8, max(4, int(most_steps)))
    power = 10.0 ** math.floor(math.log10(span / most))
    step = round_step(span, most, [k * power for k in (1, 2, 5, 10)])
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    return {value: styles.number(value, decimals) for value in multiples(*ends, step)}
