"""Whatever is drawn on the sky has north up and east to the left."""

import re

import numpy as np
import pytest

from almanac.document.drawing.marks import Box, Stroke
from almanac.document.figures import Arrows, Plot
from almanac.render.drawing import skymap, sparkline


@pytest.mark.parametrize(("east", "north"), [(5.0, 0.0), (0.0, 5.0), (-3.0, -4.0)])
def test_an_arrow_points_its_way_and_is_as_long_as_the_key_says(east, north):
    at_the_middle = (np.array([value]) for value in (180.0, 0.0, east, north))
    plot = Plot([Arrows(*at_the_middle, key=5.0, key_label="5 mas")], kind="sky")
    strokes = [mark for mark in skymap.marks(plot, Box(0, 0, 495, 250)) if isinstance(mark, Stroke)]
    arrow, key = (stroke.points[:, 1] - stroke.points[:, 0] for stroke in strokes[-2:])
    drawn = arrow * [1, -1] / key[0]  # on the page y grows downward
    # The arrow is found by a step of a microradian, whose square is lost.
    assert drawn == pytest.approx(np.array([-east, north]) / 5, abs=1e-6)


def test_a_stars_path_runs_its_way_and_at_the_scale_of_its_bar():
    svg = sparkline.svg(np.array([0.0, 10.0, 10.0]), np.array([0.0, 0.0, 20.0]), "")
    points = np.array([p.split(",") for p in re.search('points="(.*?)"', svg)[1].split()], float)
    ten_arcsec = float(re.search(r'105h([\d.]+)"', svg)[1])
    assert "10″" in svg
    # In SVG, y grows downwards.
    assert np.diff(points, axis=0) / ten_arcsec == pytest.approx(np.array([[-1, 0], [0, -2]]))
