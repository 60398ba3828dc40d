"""`almanac place --plot`."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from support import nights
from support.helpers import refused, run

import almanac
from almanac.document.figures import Line
from almanac.studies.night.tracks import time_axis

RANGE = "--site -33,18.5 --time 2021-06-10 --until 2021-06-11 --step 1h"


def test_the_sun_is_drawn_where_skyfield_has_it(monkeypatch):
    drawn = []
    monkeypatch.setattr(
        "almanac.render.picture.write_picture", lambda figure, _: drawn.append(figure)
    )
    run(f"place Sun {RANGE} --plot sun.png")
    sky, altitude = ([x for x in plot.layers if isinstance(x, Line)][-1] for plot in drawn[0].plots)
    time = nights.skyfield()[0].utc(2021, 6, 10, range(25))
    azimuth, zenith, _ = nights.seen("sun", (-33, 18.5, 0), time)
    # Seen from below, east is to the left. The tolerance, 4″, is far under a line's width.
    up, east_and_north = (
        zenith < 90,
        np.array([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))]),
    )
    assert np.array([-sky.x, sky.y])[:, up] * 90 == pytest.approx(
        (east_and_north * zenith)[:, up], abs=1e-3
    )
    assert np.isnan(sky.x[~up]).all() and altitude.y == pytest.approx(90 - zenith, abs=1e-3)
    ticks, labels = drawn[0].plots[1].x_ticks
    assert ticks[labels.index("12:00")] == pytest.approx(altitude.x[12], abs=1e-8, rel=0)


def test_each_kind_of_file_is_whole_and_the_rows_are_still_printed():
    for name in ("a.PNG", "b.pdf", "new/c.svg"):
        assert run(f"place Sun Vega {RANGE} --format csv --plot {name}").stdout.count("\n") == 51
    assert Path("a.PNG").read_bytes()[1:4] == b"PNG" and Path("b.pdf").read_bytes()[:4] == b"%PDF"
    assert ElementTree.parse("new/c.svg").getroot().tag == "{http://www.w3.org/2000/svg}svg"
    almanac.observed_places("Moon", 2459375.5 + np.arange(9) / 24, "Warsaw").plot("moon.pdf")
    assert Path("moon.pdf").read_bytes()[:4] == b"%PDF"


@pytest.mark.parametrize("days", [2e-5, 0.003, 0.1, 1, 3, 30, 4000])
def test_a_time_axis_has_a_few_distinct_ticks(days):
    ticks, labels = time_axis(2459375.8, 2459375.8 + days, "UTC")[1]
    assert 2 <= len(ticks) <= 7 and ticks[0] > 2459375.799 and len(set(labels)) > 1


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("Sun --site Warsaw --plot a.png", "give --site, --until and --step"),
        (f"Sun {RANGE} --plot a.jpg", "end it in .png"),
        (f"igik {RANGE} --plot a.png", "at most 12"),
        (f"Sun {RANGE} --step 5d --plot a.png", "two instants or more"),
    ],
)
def test_a_plot_that_cannot_be_drawn_is_refused(flags, said):
    assert said in refused(f"place {flags}", status=2) and not list(Path().glob("a.*"))
