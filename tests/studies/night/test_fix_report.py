"""What a fix prints and plots, read back as a navigator would."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from support.helpers import pdf_text, run
from support.nights import KEYWORDS, PLAIN, written
from support.oracles.nautical.ship import Ship
from support.pdfs import assert_within_margins, compile_tex
from support.readback.navigator import arcmin

import almanac
from almanac.document.drawing.marks import Area, Dots, Drawing, Lettering, Stroke, Window
from almanac.render.drawing.labels import letterings

RECKONED = -33.4, 179.9


@pytest.fixture(scope="module")
def ship():
    """Just east of the date line, with errors of up to 1′."""
    ship = (
        Ship(-33.5, -179.95, "2023-11-20T07:10", 20, 12).sight("Moon", "upper").round_of([100, 220])
    )
    for row, error_arcmin in zip(ship.rows, (1.0, -0.4, 0.8), strict=True):
        row["altitude_deg"] += error_arcmin / 60
    return ship


def test_the_printed_steps_add_up_to_the_rows_of_json(ship):
    call = "reduce position {} --site {},{} {}".format(written(ship.rows), *RECKONED, PLAIN)
    text, rows = run(call).stdout, json.loads(run(f"{call} --format json").stdout)

    def values(quantity):
        return [row["value"] for row in rows if row["quantity"] == quantity]

    def figure(cell):
        return arcmin(cell.replace("-", "−").replace("W", "S"))

    lines = [re.split(" {2,}", line.strip()) for line in re.findall(r"(?m)^ +[234]  .*", text)]
    for row, (steps, line) in enumerate(zip(lines[3:6], lines[6:], strict=True)):
        *terms, observed = map(figure, steps[2:])
        assert terms[:3] == pytest.approx(
            [60 * ship.rows[row]["altitude_deg"], -1.5, -3.52], abs=0.05
        )
        assert sum(terms) == pytest.approx(observed, abs=0.05 * len(terms))
        computed, azimuth, intercept, residual = map(figure, line[4:])
        assert observed - computed == pytest.approx(intercept, abs=0.101)
        exact = [values(key)[row] for key in ("true_azimuth", "intercept", "residual")]
        assert [azimuth, intercept, residual] == pytest.approx(exact, abs=0.05)
    semidiameter, parallax = map(figure, lines[3][6:8])
    assert semidiameter < -15 and parallax > 15  # of the Moon's upper limb
    results = dict(re.findall(r"(?m)^  (\S.*?) {2,}(\S.*)$", text.split("Quantity")[1]))
    printed = [
        figure(results[key])
        for key in ("Latitude", "Longitude", "95 % ellipse, half its length", "Half its width")
    ]
    exact = [
        60 * values("latitude")[0],
        60 * values("longitude")[0],
        *values("ellipse_major"),
        *values("ellipse_minor"),
    ]
    assert printed == pytest.approx(exact, abs=0.05)
    assert (
        results["Time"]
        == "2023-11-20 07:14:00 UTC"
        == rows[0]["utc"][:19].replace("T", " ") + " UTC"
    )


def in_miles(drawing, window, latitude, longitude):
    """From points of the page to miles east and north of a place, by the scales beside a window."""
    box, labels = window.box, [mark for mark in drawing.marks if isinstance(mark, Lettering)]
    across = {
        m.x: m.text
        for m in labels
        if m.text[:2] in ("E\xa0", "W\xa0") and box.left <= m.x <= box.right
    }
    down = {m.y: m.text for m in labels if m.text[:2] == "S\xa0" and m.x == box.left - 3}
    east = [
        (arcmin(t.replace("W", "S")) - 60 * longitude + 10800) % 21600 - 10800
        for t in across.values()
    ]
    to_east = np.polyfit(list(across), np.multiply(east, np.cos(np.radians(latitude))), 1)
    to_north = np.polyfit(list(down), [arcmin(t) - 60 * latitude for t in down.values()], 1)
    assert to_east[0] == pytest.approx(-to_north[0])  # one scale both ways, so angles are true
    return lambda points: np.array(
        [np.polyval(to_east, points[0]), np.polyval(to_north, points[1])]
    )


def test_the_plot_has_each_line_at_its_intercept_and_the_fix_in_its_ellipse(ship):
    answer = almanac.reduce_position(written(ship.rows), almanac.Site(*RECKONED), **KEYWORDS)
    found = {}
    for row in answer.rows:
        found.setdefault(row["quantity"], []).append(row["value"])
    (drawing,) = (b for b in answer._report.chapters()[0].blocks if isinstance(b, Drawing))
    windows = [mark for mark in drawing.marks if isinstance(mark, Window)]
    assert len(windows) == 2
    for window in windows:
        miles = in_miles(drawing, window, *found["latitude"], *found["longitude"])
        dots = [miles(mark.points).ravel() for mark in window.marks if isinstance(mark, Dots)]
        lines = [miles(m.points) for m in window.marks if isinstance(m, Stroke) and m.shunned]
        assert dots[-1] == pytest.approx([0, 0], abs=1e-6)
        for row, line in enumerate(lines):
            azimuth = np.radians(found["true_azimuth"][row])
            towards = np.array([np.sin(azimuth), np.cos(azimuth)])
            # The azimuths at the fix and at the reckoning differ by up to 0.2°.
            assert (towards @ line[:, 60]) == pytest.approx(found["residual"][row], abs=0.01)
            assert abs(towards @ (line[:, -1] - line[:, 0])) < 0.005 * np.ptp(line, axis=1).max()
            if window is windows[0]:
                assert towards @ (line[:, 60] - dots[0]) == pytest.approx(
                    found["intercept"][row], abs=0.05
                )
        (outline,) = (miles(mark.points) for mark in window.marks if isinstance(mark, Area))
        radii = np.hypot(*outline)
        assert [radii.max(), radii.min()] == pytest.approx(
            [*found["ellipse_major"], *found["ellipse_minor"]]
        )
        assert np.degrees(np.arctan2(*outline[:, radii.argmax()])) % 180 == pytest.approx(
            *found["ellipse_azimuth"]
        )
        assert len(lines) == 3
    names = [each.text for each in letterings(drawing)]
    assert [names.count(f"{row['target']} ({line})") for line, row in enumerate(ship.rows, 2)] == [
        2
    ] * 3


@pytest.mark.parametrize("count", [1, 3])
def test_the_report_in_both_engines_and_in_html(ship, count, poppler, pdflatex):
    formats = "--format pdf --format html --format latex"
    run(
        "reduce position {} --site {},{} {}".format(written(ship.rows[-count:]), *RECKONED, formats)
    )
    by_typst = Path("out/book-position.pdf").rename("typst.pdf")
    for pdf in (by_typst, compile_tex(Path("out/book-position.tex"))):
        text = pdf_text(pdf)
        assert "Line of position" in text and ("95 % ellipse" in text) == (count == 3)
        assert_within_margins(pdf, bound=False)
    assert "Line of position</text>" in Path("out/book-position.html").read_text(encoding="utf-8")
