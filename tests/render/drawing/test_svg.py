"""Drawings as they are printed: no label covers another, and none leaves its drawing."""

import ctypes
from dataclasses import replace

import numpy as np
import pypdfium2
import pytest
from pypdfium2 import raw
from support.drawings import drawings

from almanac.document.drawing.marks import Area, Box, Dots, Drawing, Lettering, Stroke, Tag, Window
from almanac.render.drawing import svg
from almanac.render.drawing.labels import letterings
from almanac.render.formats.engines import from_svg


def inked_boxes(drawing):
    """Round each glyph that Typst sets; and the label of each, known by a colour of its own."""
    labels = [replace(text, color=f"#00{k:04x}") for k, text in enumerate(letterings(drawing))]
    size, boxes, owners = (drawing.width_pt, drawing.height_pt), [], []
    source = svg.write(replace(drawing, marks=labels), *size)
    with pypdfium2.PdfDocument(from_svg(source, *size)) as document:
        for glyph in document[0].get_objects(filter=[raw.FPDF_PAGEOBJ_TEXT]):
            color = [ctypes.c_uint() for _ in "rgba"]
            raw.FPDFPageObj_GetFillColor(glyph.raw, *color)
            boxes.append(glyph.get_bounds())
            owners.append(256 * color[1].value + color[2].value)
    assert len(set(owners)) == len(labels)
    return np.array(boxes), np.array(owners)


@pytest.mark.parametrize("section", ["charts", "sky-calendar", "eclipses", "magnetic-declination"])
def test_no_label_covers_another(section):
    for drawing in drawings(2026, section, language="pl"):
        boxes, owners = inked_boxes(drawing)
        assert owners.max() > (200 if section == "charts" else 15)
        low, high = boxes[:, :2], boxes[:, 2:]
        overlapping = ((low[:, None] < high) & (high[:, None] > low)).all(axis=2)
        assert not (overlapping & (owners[:, None] != owners)).any(), drawing.name
        assert (low >= 0).all() and (high <= (drawing.width_pt, drawing.height_pt)).all()


def test_a_tag_gives_way_to_text_to_dots_and_to_the_edge():
    def placed(*others):
        tag = Tag("tag", (50, 20), clearance_pt=2)
        found = letterings(Drawing("", "", 100, [Window(Box(0, 0, 100, 40), [*others, tag])]))
        return found[-1].text == "tag" and (np.sign(found[-1].x - 50), np.sign(found[-1].y - 20))

    assert placed() == (1, 0)
    assert placed(Lettering("fixed", 62, 20)) == (-1, 0)
    assert placed(Dots(np.array([[58.0, 42], [20, 20]]), 3)) == (0, -1)
    assert placed(Stroke(np.array([[30.0, 70], [20, 20]]), shunned=True)) == (0, -1)
    assert placed(Lettering("in the way", 50, 20, size_pt=30)) is False


def test_text_stays_text_and_a_nan_lifts_the_pen():
    line = np.array([[0, 1, np.nan, 2, 3, np.nan, 4], [0, 1, 9, 2, 3, np.nan, 4]])
    source = svg.write(Drawing("", "", 10, [Stroke(line), Lettering("<b>&", 50, 5)]), 495, 10)
    assert 'd="M0.0 0.0 1.0 1.0M2.0 2.0 3.0 3.0"' in source and "&lt;b&gt;&amp;" in source


def test_a_slanting_tag_shuns_a_dot_on_its_slant_and_not_one_across_it():
    def x_of_tag(dot):
        tag = Tag("a long slanting tag", np.array([[50.0, 150], [50, 50]]), angle_deg=45)
        return letterings(Drawing("", "", 100, [Dots(np.array(dot)[:, None], 3), tag]))[0].x

    assert (x_of_tag([65.0, 65]), x_of_tag([65.0, 35])) == (150, 50)


def test_a_window_shows_the_same_without_the_points_that_lie_far_outside(monkeypatch):
    # A wandering line, which leaves the window often and goes round its corners.
    turn = np.linspace(0, 40 * np.pi, 3000)
    line = 50 + (45 + 40 * np.sin(0.37 * turn)) * np.stack([np.cos(turn), np.sin(turn)])
    window = Window(Box(30, 25, 40, 50), [Area(line, "#cccccc"), Stroke(line, width_pt=2)])

    def written():
        source = svg.write(Drawing("", "", 100, [window], 100), 100, 100)
        with pypdfium2.PdfDocument(from_svg(source, 100, 100)) as document:
            return len(source), document[0].render(scale=3).to_numpy().astype(int)

    size, pixels = written()
    monkeypatch.setattr(svg, "_without_unseen", lambda points, box: points)
    whole_size, whole_pixels = written()
    assert size < whole_size / 2 and np.ptp(whole_pixels) > 200
    assert np.array_equal(pixels, whole_pixels)
