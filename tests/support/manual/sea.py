"""What the examples of `nautical.md` must give."""

import re

import numpy as np

from support.manual.examples import expects, manifest
from support.manual.pages import text
from support.oracles.nautical import days
from support.oracles.nautical.ship import Ship
from support.readback.forms import Setting
from support.readback.layouts.nautical import arc
from support.readback.navigator import arcmin


@expects("build 2027 --edition nautical --from 2027-06-01 --to 2027-06-06 --paper letter")
def _(outcome):
    outcome.assert_wrote("out/almanac-2027.pdf")
    options = manifest(2027)
    assert (options["voyage"], options["paper"]) == (["2027-06-01", "2027-06-06"], "letter")
    printed = outcome.pdf_text("out/almanac-2027.pdf", last_page=8)
    assert re.findall(r"2027 June ([\d, ]+) \(", printed) == ["1, 2, 3"] * 2 + ["4, 5, 6"] * 2
    (gha_deg,), _, _ = days.place("mars", np.array([2461557.5]))
    assert arc(gha_deg, Setting()) in printed


@expects(
    'reduce position sights.csv --site "38 40 N,31 05 W" --index-error 1.2 --eye-height 2.5 '
    "--course 75 --speed 6.5 --format pdf"
)
def _(outcome):
    ship = Ship(38.52, -31.3, "2025-06-05T22:10:12", 75, 6.5, eye_m=2.5, index_arcmin=1.2)
    ship.sight("Moon", "lower").sail(2.5).sight("HIP 91262").sail(2).sight("HIP 49669")
    ship.sail(3).sight("HIP 72607")
    shown = [arcmin(cell) for cell in re.findall(r":\d\d,([\d. ]+),", text("nautical.md"))]
    errors = np.subtract(shown, [60 * row["altitude_deg"] for row in ship.rows])
    assert np.abs(np.abs(errors) - 0.3).max() < 0.05
    said = re.search(r"a ship at N (.*?), W (.*?′)", text("nautical.md")).groups()
    assert np.hypot(*ship.miles_from(arcmin(said[0]) / 60, -arcmin(said[1]) / 60)) < 0.05
    (latitude,), (longitude,) = outcome.row("Latitude"), outcome.row("Longitude")
    assert f"the fix, {latitude}, {longitude}," in " ".join(text("nautical.md").split())
    assert latitude[0] + longitude[0] == "NW"
    assert np.hypot(*ship.miles_from(arcmin(latitude) / 60, -arcmin(longitude) / 60)) < 0.5
    assert "lines of position" in outcome.pdf_text("out/sights-position.pdf")
