"""A section's drawings, and what they show."""

import numpy as np
from matplotlib.path import Path

from almanac.api.books import plan_for
from almanac.document.drawing.marks import Drawing, Window


def drawings(year, section, **options):
    plan = plan_for([year], {"sections": [section], "formats": ["html"], **options})
    ((_, context),) = plan.contexts(year)
    blocks = context.section.page(context, list(context.rows_of(context.section)))
    return [block for block in blocks if isinstance(block, Drawing)]


def marks_of(drawing, kind):
    """Those within its window."""
    (window,) = (mark for mark in drawing.marks if isinstance(mark, Window))
    return [mark for mark in window.marks if isinstance(mark, kind)]


def fills(area, points):
    """Whether each point, of an array shaped (2, count), is in an odd number of its rings."""
    rings = np.split(area.points.T, np.flatnonzero(np.isnan(area.points[0])))
    rings = [ring[np.isfinite(ring[:, 0])] for ring in rings]
    inside = [Path(ring).contains_points(np.transpose(points)) for ring in rings if len(ring) > 2]
    return np.sum(inside, axis=0) % 2 == 1
