"""What `almanac reduce` prints and files, read back and added up as a surveyor would."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from support import nights
from support.helpers import pdf_text, refused, run, sexagesimal, table, turn
from support.nights import SOUTH, Instrument, changed, noisy, written

import almanac
from almanac.earth.iers import installed_path

SITE = "--site {},{},{}".format(*SOUTH)
ROUNDED_DEG = 0.02 / 3600
"""Of a sum of up to four figures, each printed to 0.01″."""


@pytest.fixture(scope="module")
def rows():
    """The Sun's limbs at three times of day, with a blunder in each circle at line 7."""
    rows = []
    for group, start in enumerate(("2021-03-19T23:00", "2021-03-20T02:00", "2021-03-20T05:00"), 1):
        theodolite = Instrument(SOUTH, start, 20, -30, 10, 4, weather=(1005, 18))
        for face, limb in ((1, "upper left"), (2, "lower right")):
            theodolite.mark("Tower <b>", 77, 89, face, group, 50 * group)
            theodolite.star("Sun", face, group, 50 * group, limb)
            theodolite.star("Sun", face, group, 50 * group, limb)
        rows += theodolite.rows
    rows = noisy(rows, 0)
    return changed(rows, 7, **{k: rows[5][k] + 0.01 for k in ("horizontal_deg", "zenith_deg")})


def chapter(page, key):
    """The table of a chapter of the HTML report, as columns of text by heading."""
    html = re.search(rf'(?s)<section id="{key}">.*?</section>', page)[0]
    head, body = html.split("</thead>")
    cells = [re.split("<t[dh][^>]*>", row)[1:] for row in re.split("<tr[^>]*>", head + body)[1:]]
    cells = [[re.sub(r"(?s)</t[dhrb].*|</?sup>", "", c).strip() for c in row] for row in cells]
    return {name: [row[k] for row in cells[head.count("<tr") :]] for k, name in enumerate(cells[0])}


def degrees(cells):
    angles = (c.replace("−", "-") for c in cells)
    return np.array([sexagesimal(c) if "°" in c else float(c) / 3600 for c in angles])


@pytest.mark.parametrize("kind", ["azimuth", "position"])
def test_the_steps_lead_from_each_reading_and_time_to_its_residual(rows, kind):
    done = run(f"reduce {kind} {written(rows)} {SITE} {nights.PLAIN} --format html --format json")
    page = Path(f"out/book-{kind}.html").read_text("utf-8")
    book, places, steps = (chapter(page, key) for key in ("book", "places", "adjustment"))
    used = [rows[int(line) - 2] for line in book["Line"]]
    timed, face_2 = (
        np.array([bool(r["time"]) for r in used]),
        np.array([r["face"] == 2 for r in used]),
    )
    assert book["Time"] == [row["time"] for row in used] and len(used) == (
        18 if kind == "azimuth" else 12
    )
    horizontal, vertical = ([row[f"{c}_deg"] for row in used] for c in ("horizontal", "zenith"))
    assert degrees(book["Horizontal"] + book["Vertical"]) == pytest.approx(
        horizontal + vertical, abs=ROUNDED_DEG
    )
    if kind == "azimuth":
        read, zero = horizontal + 180 * face_2, degrees(steps["Zero of set"])
        computed = degrees(places["Azimuth"]) + degrees(places["Limb"])
        azimuth, zenith, _ = nights.seen("sun", SOUTH, nights.at(*filter(None, book["Time"])))
        assert degrees(places["Azimuth"] + places["Zenith dist."]) == pytest.approx(
            [*azimuth, *zenith], abs=ROUNDED_DEG
        )
    else:
        read, zero = np.where(face_2, 360 - np.array(vertical), vertical), 0
        computed = sum(degrees(places[key]) for key in ("Zenith dist.", "Limb", "Refraction"))
    reading, observed, residual = (
        degrees(steps[key]) for key in ("Reading", "Observed", "Residual")
    )
    for difference in (
        reading - read,
        reading + degrees(steps["Instrument"]) + zero - observed,
        degrees(steps["Computed"])[timed] - computed,
        observed - degrees(steps["Computed"]) - residual,
        residual - [r["value"] / 3600 for r in json.loads(done.stdout) if r["line"]],
    ):
        assert np.abs(turn(difference)).max() < ROUNDED_DEG
    assert [line for line, mark in zip(steps["Line"], steps[""], strict=True) if mark] == ["7"]
    assert "likely a blunder" in page and "<svg" in page and "Tower <b>" not in page
    orientation = chapter(page, "models")
    assert orientation["Pole x, ″"][0] == "+0.2500" and orientation["Pole y, ″"][1] == "+0.4000"
    dut1_s = nights.at(orientation["UTC"][0]).dut1[0]
    assert float(orientation["UT1 − UTC, s"][0].replace("−", "-")) == pytest.approx(
        dut1_s, abs=0.001
    )


@pytest.mark.parametrize(("engine", "order"), [("typst", "-layout"), ("latex", "-raw")])
def test_the_pdf_and_the_text_give_the_results_of_the_csv(rows, engine, order, poppler, pdflatex):
    line = f"reduce position {written(rows)} {SITE} --geodetic -42.88,147.33 --omit 7"
    columns = table(run(f"{line} --format csv").stdout)
    assert ",".join(columns).startswith("quantity,target,value,sigma,unit,")
    assert list(columns["unit"][:4]) == ["deg", "deg", "arcsec", "arcsec"]
    text = run(f"{line} --format pdf --pdf-engine {engine}").stdout
    for printed in (text, pdf_text("out/book-position.pdf", order).replace("′′", "″")):
        for row, name in enumerate(
            ["Latitude", "Longitude", "ξ", "η", "Index error", "Common error"]
        ):
            cells = re.search(rf"(?s){name} +([-−+]\d.*?″)\s+(\d.*?″)", printed).groups()
            exact = np.array([columns["value"][row], columns["sigma"][row]]) / (
                1 if row < 2 else 3600
            )
            ours = degrees(["".join(c.split()).strip("″") for c in cells])
            assert ours == pytest.approx(exact, abs=0.005 / 3600)
        assert "Left out on request, line 7" in printed


def test_the_example_says_it_is_simulated_and_reduces_to_the_truth_that_it_states():
    printed = run("reduce --example")
    assert "simulated" in printed.stderr and printed.stdout.startswith("# A simulated field book")
    run("reduce --example night.csv")
    assert Path("night.csv").read_text("utf-8") == printed.stdout
    assert "already exists" in refused("reduce --example night.csv")
    truth = [sexagesimal(angle) for angle in re.findall(r"\d+°\S+″", printed.stdout)]
    found = almanac.reduce_position("night.csv", "Warsaw").rows[:2]
    found += almanac.reduce_azimuth("night.csv", almanac.Site(*truth[:2], 110)).rows[:2]
    for row, true in zip(found, truth, strict=True):
        assert abs(row["value"] - true) < 3 * row["sigma"] < 3 / 3600
    for line in re.findall("# Try: almanac (.*)", printed.stdout):
        assert "blunder" not in run(line.replace("FILE", "night.csv")).output


@pytest.mark.parametrize(
    ("time", "flags", "dut1_s", "said"),
    [
        # The IERS gives −0.4087 s for the end of this day, which had a leap second.
        ("2016-12-31T23:00:00", [], -0.4087, "UT1 is measured"),
        ("2016-12-31T23:00:00", ["--dut1", "-0.3"], -0.3, "UT1 is as given"),
        (
            "2016-12-31T23:00:00",
            ["--iers", installed_path("finals2000A.all")],
            -0.4087,
            "finals2000A",
        ),
        ("1950-12-31T23:00:00", [], 0, "before the IERS"),
    ],
)
def test_the_report_states_the_ut1_that_was_used(time, flags, dut1_s, said):
    Path("b.csv").write_text(f"target,time,horizontal_deg\nPolaris,{time},0\nTower,,9\n", "utf-8")
    run("reduce azimuth b.csv --site 52,21 --format html", *flags)
    page = Path("out/b-azimuth.html").read_text("utf-8")
    stated = float(chapter(page, "models")["UT1 − UTC, s"][0].replace("−", "-"))
    assert stated == pytest.approx(dut1_s, abs=0.0002) and said in page  # it moves 0.04 ms an hour
