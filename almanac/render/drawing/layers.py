"""The lines, points, bars and labels of a plot, as marks on the page."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from almanac.core.arrays import Floats
from almanac.document import figures
from almanac.document.drawing import frames
from almanac.document.drawing.marks import (
    BLACK,
    BLUE,
    GREEN,
    ORANGE,
    PURPLE,
    RED,
    Area,
    Dots,
    Lettering,
    Mark,
    Stroke,
    Tag,
)

PALETTE = (BLUE, RED, GREEN, PURPLE, ORANGE, "#56b4e9", "#8c8c8c", BLACK)
"""Okabe and Ito's colours, told apart with any colour vision; then grey and ink."""
_LABEL_PT, _CLEARANCE_PT = 7.0, 2.5
_DASHES_PT = (3.5, 1.8)

Placing = Callable[[Any, Any], Floats]
"""From values along the two axes to points of the page."""


def marks(layers: Sequence[figures.Layer], at: Placing) -> list[Mark]:
    return [mark for layer in layers for mark in _marks(layer, at)]


def _marks(layer: figures.Layer, at: Placing) -> Iterator[Mark]:
    if isinstance(layer, figures.Line):
        dashes_pt = _DASHES_PT if layer.dashed else ()
        yield Stroke(at(layer.x, layer.y), PALETTE[layer.color], layer.width_pt, dashes_pt)
    elif isinstance(layer, figures.Points):
        points = at(layer.x, layer.y)
        known = np.isfinite(points).all(axis=0)
        sizes = layer.diameter_pt
        sizes = sizes[known] if isinstance(sizes, np.ndarray) else sizes
        yield Dots(points[:, known], sizes, PALETTE[layer.color])
    elif isinstance(layer, figures.Bars):
        x = layer.x[:, None] + layer.width * np.array([-0.5, -0.5, 0.5, 0.5, np.nan])
        y = layer.height[:, None] * np.array([0, 1, 1, 0, np.nan])
        yield Area(at(x.ravel(), y.ravel()), PALETTE[layer.color])
    elif isinstance(layer, figures.Labels):
        for text, (x, y) in zip(layer.texts, at(layer.x, layer.y).T.tolist(), strict=True):
            if layer.beside:
                yield Tag(text, (x, y), _LABEL_PT, PALETTE[layer.color], _CLEARANCE_PT)
            else:
                yield Lettering(text, x, y, _LABEL_PT, PALETTE[layer.color])


def extent(layers: Sequence[figures.Layer]) -> Floats:
    """x and y of everything that the layers draw, shaped (2, count)."""
    found = [np.empty((2, 0))]
    for layer in layers:
        if isinstance(layer, figures.Line | figures.Points):
            found.append(np.stack([layer.x, layer.y]))
        elif isinstance(layer, figures.Bars):
            found.append(np.stack([layer.x - layer.width / 2, layer.height]))
            found.append(np.stack([layer.x + layer.width / 2, 0 * layer.height]))
    points = np.hstack(found)
    return points[:, np.isfinite(points).all(axis=0)]


def samples(layers: Sequence[figures.Layer]) -> Iterator[tuple[str, frames.Sample]]:
    """The entries of a legend."""
    for layer in layers:
        if isinstance(layer, figures.Line) and layer.label:
            dashes_pt = _DASHES_PT if layer.dashed else ()
            yield layer.label, frames.dash(PALETTE[layer.color], layer.width_pt, dashes_pt)
        elif isinstance(layer, figures.Points) and layer.label:
            diameter_pt = max(2.5, float(np.max(layer.diameter_pt)))
            yield layer.label, frames.dot(PALETTE[layer.color], diameter_pt)
        elif isinstance(layer, figures.Bars) and layer.label:
            yield layer.label, frames.patch(PALETTE[layer.color])
