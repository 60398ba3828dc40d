"""Whatever is drawn on the sky has north up and east to the left."""

import re

import numpy as np
import pytest
from matplotlib.figure import Figure

from almanac.document.figures import Arrows
from almanac.render.drawing import skymap, sparkline


@pytest.mark.parametrize(("east", "north"), [(5.0, 0.0), (0.0, 5.0), (-3.0, -4.0)])
def test_an_arrow_points_its_way_and_is_as_long_as_the_key_says(east, north):
    axes = Figure().add_subplot()
    at_the_middle = (np.array([value]) for value in (180.0, 0.0, east, north))
    skymap.draw_arrows(axes, Arrows(*at_the_middle, key=5.0, key_label="5 mas"), "black")
    arrow, key = axes.collections
    drawn = np.array([arrow.U[0], arrow.V[0]]) / key.U[0]
    # The arrow is found by a step of a microradian, whose square is lost.
    assert drawn == pytest.approx(np.array([-east, north]) / 5, abs=1e-6)


def test_a_stars_path_runs_its_way_and_at_the_scale_of_its_bar():
    svg = sparkline.svg(np.array([0.0, 10.0, 10.0]), np.array([0.0, 0.0, 20.0]), "")
    points = np.array([p.split(",") for p in re.search('points="(.*?)"', svg)[1].split()], float)
    ten_arcsec = float(re.search(r'105h([\d.]+)"', svg)[1])
    assert "10″" in svg
    # In SVG, y grows downwards.
    assert np.diff(points, axis=0) / ten_arcsec == pytest.approx(np.array([[-1, 0], [0, -2]]))
