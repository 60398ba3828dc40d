"""`almanac plan`: Skyfield finds each star where and when the sheet says."""

import json
import re
from datetime import datetime

import numpy as np
import pytest
from support import nights
from support.helpers import pdf_text, refused, run, sexagesimal, table, turn

import almanac

WARSAW, HOBART = (52.2, 21.0, 110), (-42.9, 147.3, 0)
SEEN_DEG = 0.8 / 3600
"""The times are rounded to 0.1 s, in half of which a star moves 0.75″ at most."""
EVENING = "plan --site Warsaw --date 2021-09-20 --from 21:00 --until 23:00"


def planned(site, *when, **options):
    rows = almanac.plan(almanac.Site(*site), *when, **nights.KEYWORDS | options).rows
    seen = [nights.seen(f"HIP {row['hip']}", site, nights.at(row["local_time"])) for row in rows]
    azimuth, zenith = np.array(seen)[:, :2, 0].T
    if weather := options.get("weather"):
        zenith = nights.refracted(zenith, weather.pressure_hpa, weather.temperature_c)
    ours = np.array([[row["azimuth_deg"], row["zenith_distance_deg"]] for row in rows]).T
    assert np.abs(turn(ours[0] - azimuth) * np.sin(np.radians(zenith))).max() < SEEN_DEG
    assert np.abs(ours[1] - zenith).max() < SEEN_DEG
    assert len({row["hip"] for row in rows}) == len(rows)
    seconds = np.array([datetime.fromisoformat(row["local_time"]).timestamp() for row in rows])
    return rows, azimuth, zenith, np.diff(seconds)


@pytest.mark.parametrize("site", [WARSAW, HOBART, (0.0, -78.5, 2800)])
def test_stars_cross_the_zenith_distance_one_to_a_sector_and_apart_in_time(site):
    zone = f"{round(site[1] / 15):+03}:00"
    rules = {"count": 16, "gap": "6m", "zenith_distance": "33 30", "magnitude": 5.3}
    rows, azimuth, zenith, gaps_s = planned(
        site,
        "2021-03-20",
        "22:00",
        "01:30",
        timezone=zone,
        weather=almanac.Weather(900, 0),
        **rules,
    )
    assert zenith == pytest.approx(np.full(16, 33.5), abs=SEEN_DEG)
    assert sorted(azimuth // 22.5) == list(range(16)) and gaps_s.min() >= 360
    assert np.abs(azimuth % 22.5 - 11.25).mean() < 4  # chosen at random, it would be 5.6°
    assert (
        rows[0]["local_time"] > "2021-03-20T22:00" and rows[-1]["local_time"] < "2021-03-21T01:30"
    )
    assert max(row["magnitude"] for row in rows) <= 5.3


@pytest.mark.parametrize("site", [WARSAW, HOBART])
def test_pairs_transit_north_and_south_at_nearly_one_zenith_distance(site):
    rows, azimuth, zenith, gaps_s = planned(site, "2021-03-20", pairs=True, count=11, gap="3m")
    assert [row["pair"] for row in rows] == [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6]
    north = np.cos(np.radians(azimuth)).reshape(6, 2)
    assert np.sort(north) == pytest.approx(np.tile([-1, 1], (6, 1)))
    assert np.ptp(zenith.reshape(6, 2), axis=1).max() < 1 and zenith.max() < 30
    assert gaps_s.min() >= 180 and gaps_s[::2].max() < 1100
    # With no span, the night is that of nautical twilight's end.
    assert nights.seen("sun", site, nights.at(*(row["utc"] for row in rows)))[1].min() > 102


def test_stars_with_small_errors_are_preferred():
    rows = almanac.plan("Warsaw", "2021-03-20", magnitude=4.5, catalog="hip").rows
    every = almanac.load_catalog("hip")
    errors = almanac.apparent_places(every[every.hpmag < 4.5], 2459294.5).error95_mas
    assert np.median([row["error95_mas"] for row in rows]) < 0.6 * np.median(errors)


def test_a_star_with_a_bright_neighbour_is_passed_over():
    line = "plan --site Warsaw --date 2021-09-20 --format csv --stars"
    assert "91919" in run(line, "HIP 91919").stdout  # ε¹ Lyrae, 3.5′ from ε²
    assert "No star fits" in refused(line, "HIP 91919,HIP 91926")


@pytest.mark.parametrize("unit", ["", "--gon"])
def test_the_text_gives_the_rows_as_settings_for_both_faces(unit):
    rows = json.loads(run(f"{EVENING} --format json").stdout)
    assert rows == almanac.plan("Warsaw", start="2021-09-20 21:00", until="23:00").rows
    assert list(table(run(f"{EVENING} --format csv").stdout)) == list(rows[0])
    lines = re.findall(r"(?m)^ +\d+  (\d\d:.*)", run(f"{EVENING} {unit}").stdout)
    for row, line in zip(rows, lines, strict=True):
        time, name, _, *settings, _ = re.split("  +", line)
        assert (time, name) == (row["local_time"][11:21], row["name"])
        azimuth, zenith = row["azimuth_deg"], row["zenith_distance_deg"]
        read = np.array([0.9 * float(s) if unit else sexagesimal(s) for s in settings])
        assert np.abs(turn(read - [azimuth, zenith, azimuth + 180, -zenith])).max() < 0.5 / 3600


@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_the_sheet_is_one_page(engine, poppler, pdflatex):
    printed = run(f"{EVENING} --format pdf --pdf-engine {engine}").stdout
    page = pdf_text(printed.split()[-1])
    assert page.count("\f") == 1 and "Contents" not in page and "Europe/Warsaw" in page
    times = r"\d\d:\d\d:\d\d\.\d"
    assert re.findall(times, page) == re.findall(times, printed)


@pytest.mark.parametrize(
    ("start", "until", "span"),
    [
        ("12:00", "24:00", "2021-12-20 12:00 to 2021-12-21 00:00"),
        ("0:00", "3:30", "2021-12-21 00:00 to 2021-12-21 03:30"),
        ("09:00", "15:00", "2021-12-21 09:00 to 2021-12-21 15:00"),
    ],
)
def test_a_time_of_day_falls_in_the_night_that_begins_on_the_date(start, until, span):
    assert span in almanac.plan("Longyearbyen", "2021-12-20", start, until, count=2).summary


def test_on_the_night_that_the_clocks_change_each_time_has_its_offset():
    sheet = almanac.plan("Warsaw", "2021-10-30", "01:00", "04:00", count=4).summary
    assert len(re.findall(r"\d\.\d \+0[12]:00", sheet)) == 4


def test_a_plan_that_falls_short_or_in_daylight_says_so():
    assert re.search(r"Only \d+ of 40 stars", run(f"{EVENING} --count 40").stderr)
    assert "The Sun is up" in run(f"{EVENING} --from 16:00").stderr
    assert "does not get dark" in refused("plan --site 70,19 --date 2021-06-20")
    assert run("plan --site 85,19 --date 2021-12-20 --count 4").stdout  # dark all day


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--until 2021-09-20T20:00", "lasts -1.0 hours"),
        ("--until 2021-09-25", "has no time of day"),
        ("--from 2021-10-01T21:00 --until 2021-10-01T23:00", "leave out --date"),
        ("--from 25:00", "Cannot read the time"),
        ("--zenith-distance 90", "outside 5° to 85°"),
        ("--gap 4", "Cannot use the gap"),
        ("--count 1000", "1 to 200 stars"),
        ("--magnitude 12", "between -2 and 7"),
        ("--format csv --format json", "Only one of csv and json"),
        ("--out there", "--out is for pdf"),
    ],
)
def test_a_wrong_call_is_refused(flags, said):
    assert said in refused(f"{EVENING} {flags}", status=2)
