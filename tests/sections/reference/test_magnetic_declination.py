"""The World Magnetic Model, and its map."""

import re
from pathlib import Path

import numpy as np
import pytest
from support.drawings import drawings, marks_of
from support.helpers import run, sexagesimal, table

from almanac.document.drawing.marks import RED, Stroke, Tag
from almanac.earth.geography import magnetism


def test_noaas_test_values(reference):
    his = table(reference / "sky/wmm2025.csv")
    for row, year in enumerate(his["year"]):
        place = his["lat_deg"][row : row + 1], his["lon_deg"][row : row + 1]
        ours = magnetism.field_at(year, *place, his["height_km"][row])
        assert ours.declination_deg == pytest.approx(his["declination_deg"][row], abs=0.0051)
        assert ours.horizontal_nt == pytest.approx(his["h_nt"][row], abs=0.01)
        # Ours is the change in the next nine hours.
        rate = his["declination_rate_deg_yr"][row]
        assert ours.change_deg_yr == pytest.approx(rate, rel=1e-4, abs=1e-5)


@pytest.mark.parametrize("site", ["52.2225,21.0098", "-17,179.6", "85.5,140"])
def test_each_isogon_runs_where_the_model_has_its_value(site):
    """The second map crosses 180°, and the third holds the magnetic pole."""
    (drawing,) = drawings(2027, "magnetic-declination", site=site, timezone="+12:00")
    latitude, longitude = map(float, site.split(","))
    middle = min(round(latitude), 84)
    half_width = round(5 / np.cos(np.radians(middle)))
    lines, tags = ([m for m in marks_of(drawing, kind) if m.color == RED] for kind in (Stroke, Tag))
    box, errors = drawing.marks[0].box, []
    for line, tag in zip(lines, tags, strict=True):
        x, y = line.points[:, line.points.shape[1] // 2]
        east, north = 2 * (x - box.centre[0]) / box.width, 2 * (box.centre[1] - y) / box.height
        place = np.array([middle + 5 * north]), np.array([round(longitude) + half_width * east])
        model = magnetism.field_at(2027.5, *place).declination_deg[0]
        errors.append(abs((model - sexagesimal(tag.text) + 180) % 360 - 180))
    # A minute of arc; round the magnetic pole the grid is too coarse for better than a degree.
    assert len(errors) >= 8 and np.median(errors) < (1 if latitude > 80 else 1 / 60)
    here = magnetism.field_at(2027.5, np.array([latitude]), np.array([longitude]))
    value, change = re.search(r"it is (.*?), and changes by (.*?)′", drawing.caption).groups()
    assert sexagesimal(value) == pytest.approx(here.declination_deg[0], abs=1 / 120)
    assert sexagesimal(change) == pytest.approx(60 * here.change_deg_yr[0], abs=0.05)
    assert "misses local anomalies" in drawing.caption
    assert ("compass is unreliable" in drawing.caption) == (latitude > 80)


@pytest.mark.parametrize("year", [2009, 2030])
def test_a_year_outside_the_model_says_so(year):
    result = run(f"build {year} --section magnetic-declination --format html --format csv")
    assert "the World Magnetic Model covers 2010 to 2029" in result.stderr
    assert "There is no map for this year" in Path(f"out/almanac-{year}.html").read_text("utf-8")
    assert Path(f"out/almanac-{year}/magnetic-declination.csv").read_text("utf-8").count("\n") == 1
