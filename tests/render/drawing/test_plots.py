"""A study's plots, read as a reader would: each mark against the numbers on the scales."""

from itertools import combinations

import numpy as np
import pytest
from support.drawings import fills, marks_of

from almanac.document.drawing.marks import Area, Dots, Lettering, Stroke, Window
from almanac.document.figures import Bars, Contours, Figure, Line, Plot, Points
from almanac.render.drawing.plots import drawing_of

X, Y = np.array([1995.0, 2001.5, 2030.0]), np.array([-0.013, 0.04, 0.0021])


def drawn(*plots, **options):
    return drawing_of(Figure("test", "", plots, **options))


def words(drawing):
    return [mark for mark in drawing.marks if isinstance(mark, Lettering)]


def read(drawing, points, up=lambda value: value):
    """The values at points of the page, from straight lines through the printed numbers."""
    values = []
    for axis, (anchor, along) in enumerate((("middle", float), ("end", up))):
        scale = [word for word in words(drawing) if word.anchor == anchor]
        printed = [along(float(word.text.replace("−", "-"))) for word in scale]
        assert len(set(printed)) == len(printed) >= 2
        line = np.polyfit([(word.x, word.y)[axis] for word in scale], printed, 1)
        values.append(np.polyval(line, points[axis]))
    return np.array(values)


@pytest.mark.parametrize("kind", ["axes", "equal"])
def test_points_and_lines_stand_at_their_values_and_within_the_frame(kind):
    drawing = drawn(Plot([Points(X, 1000 * Y), Line(X, -500 * Y)], kind=kind))
    (dots,), (_, line) = marks_of(drawing, Dots), marks_of(drawing, Stroke)
    assert read(drawing, dots.points) == pytest.approx(np.array([X, 1000 * Y]))
    assert read(drawing, line.points) == pytest.approx(np.array([X, -500 * Y]))
    assert drawing.marks[0].box.holds(*np.hstack([dots.points, line.points])).all()


def test_an_equal_plot_has_one_scale_both_ways():
    (dots,) = marks_of(drawn(Plot([Points(np.arange(2.0), np.arange(2.0))], kind="equal")), Dots)
    across, down = np.diff(dots.points)[:, 0]
    assert across == pytest.approx(-down)


def test_small_values_keep_their_decimals_and_a_gap_in_the_values_is_no_dot():
    drawing = drawn(Plot([Points(np.append(X, 2000), np.append(Y, np.nan))]))
    assert read(drawing, marks_of(drawing, Dots)[0].points) == pytest.approx(np.array([X, Y]))


def test_a_logarithmic_scale():
    drawing = drawn(Plot([Points(X, np.array([0.3, 7, 250]))], log_y=True))
    logarithms = read(drawing, marks_of(drawing, Dots)[0].points, np.log10)[1]
    assert 10**logarithms == pytest.approx([0.3, 7, 250])


def test_bars_rise_from_zero_to_their_heights():
    drawing = drawn(Plot([Bars(np.array([1.0, 3.0]), np.array([20.0, -5.0]), 0.5)]))
    corners = read(drawing, marks_of(drawing, Area)[0].points).T
    assert corners[:4] == pytest.approx(np.array([[0.75, 0], [0.75, 20], [1.25, 20], [1.25, 0]]))
    assert corners[6] == pytest.approx([2.75, -5])


@pytest.mark.parametrize("y", [np.zeros(3), np.full(3, np.nan)])
def test_values_that_do_not_vary_still_get_a_scale(y):
    assert len([word for word in words(drawn(Plot([Line(X, y)]))) if word.anchor == "end"]) > 2


def test_a_maps_shade_is_that_of_its_value_in_the_key():
    ra, dec = np.linspace(0, 360, 73), np.linspace(-90, 90, 37)
    values = np.meshgrid(ra, dec)[1] + 10  # 10 in the middle of the map, and more to the north
    drawing = drawn(Plot([Contours(ra, dec, values, [-40, 0, 40], "mas")], kind="sky"))
    (key,) = (mark for mark in drawing.marks if isinstance(mark, Window))
    shades = [mark for mark in drawing.marks if isinstance(mark, Area)]
    at = {word.text: word for word in words(drawing)}

    def seen(areas, x, y):
        return [area.color for area in areas if fills(area, np.array([[x], [y]]))][-1]

    for parallel, level, side in (("0°", "0", -1), ("+60°", "40", -1), ("−60°", "−40", 1)):
        in_key = seen(key.marks, key.box.centre[0], at[level].y + 3 * side)
        assert seen(shades, at["12h"].x, at[parallel].y) == in_key
    assert len({area.color for area in shades}) == 4


def test_plots_keep_apart_and_the_legend_names_each_label_once():
    labels = [f"a rather long name, number {k}" for k in range(7)]
    plot = Plot([Line(X, Y, label, k) for k, label in enumerate(labels)], "x", "y", "title")
    drawing = drawn(*[plot] * 4, columns=2)
    boxes = [mark.box for mark in drawing.marks if isinstance(mark, Window)]
    assert all(a.right < b.left or a.bottom < b.top for a, b in combinations(boxes, 2))
    legend = [word for word in words(drawing) if word.anchor == "start"]
    assert [word.text for word in legend] == labels
    assert all(boxes[-1].bottom < word.y < drawing.height_pt for word in legend)
