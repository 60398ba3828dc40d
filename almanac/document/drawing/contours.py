"""Lines and areas of equal value in a grid. All the arrays are shaped (rows, columns)."""

from typing import Any, cast

import contourpy
import numpy as np

from almanac.core.arrays import Floats
from almanac.document.drawing.marks import pen_lifted


def level_lines(x: Floats, y: Floats, values: Floats, level: float) -> list[Floats]:
    """Each line as its points, shaped (2, points). A NaN among the values leaves a gap."""
    found = contourpy.contour_generator(x, y, values, line_type="Separate").lines(level)
    return [line.T for line in cast(list[Floats], found)]


def rings_between(x: Floats, y: Floats, values: Floats, low: float, high: float = np.inf) -> Floats:
    """The outlines of where the values lie between two levels, as an `Area` takes them."""
    generator = contourpy.contour_generator(x, y, values, fill_type="OuterOffset")
    polygons, offsets = cast(tuple[Any, Any], generator.filled(low, high))
    return pen_lifted(
        [
            ring.T
            for points, ends in zip(polygons, offsets, strict=True)
            for ring in np.split(points, ends[1:-1])
        ]
    )
