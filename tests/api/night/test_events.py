"""`almanac events`, against Skyfield."""

import json
from collections import Counter
from datetime import datetime, timedelta

import numpy as np
import pytest
from skyfield import almanac as finder
from support import nights
from support.helpers import refused, run, sexagesimal, table, turn
from support.peers import section

import almanac

WARSAW, HOBART, SINGAPORE = (52.2, 21.0, 110), (-42.9, 147.3, 0), (1.3, 103.8, 0)
VEGA, POLARIS, CANOPUS = "HIP 91262", "HIP 11767", "HIP 30438"
SEEN_DEG = 0.02 / 3600
"""Skyfield's UT1 is within 1 ms of ours, and the search settles to about as much: 0.015″."""


def found(target, site, date="2021-06-10", until=None, **options):
    answer = almanac.events(target, almanac.Site(*site), date, until, **nights.KEYWORDS | options)
    return answer.rows


def by_skyfield(rows, target, site):
    """Azimuth and zenith distance at the rows' instants, which must be the rows' own."""
    azimuth, zenith, _ = nights.seen(target, site, nights.at(*(row["utc"] for row in rows)))
    ours = np.array([[row["azimuth_deg"], row["zenith_distance_deg"]] for row in rows]).T
    assert np.abs(turn(ours[0] - azimuth) * np.sin(np.radians(zenith))).max() < SEEN_DEG
    assert np.abs(ours[1] - zenith).max() < SEEN_DEG
    return azimuth, zenith


@pytest.mark.parametrize(
    ("target", "site", "more"),
    [
        ("sun", WARSAW, "rise set prime-vertical"),
        ("sun", HOBART, "rise set"),
        ("sun", SINGAPORE, "rise set elongation"),
        ("moon", WARSAW, "rise set prime-vertical"),
        ("mars", WARSAW, "rise set prime-vertical"),
        (VEGA, WARSAW, "prime-vertical"),
        (POLARIS, WARSAW, "elongation"),
        (POLARIS, HOBART, ""),
        (CANOPUS, HOBART, "elongation"),
    ],
)
def test_each_event_happens_once_a_day_and_is_what_its_name_says(target, site, more):
    rows = [row for row in found(target, site) if "twilight" not in row["event"]]
    expected = ["upper-transit", "lower-transit"]
    for kind in more.split():
        expected += [kind] if kind in ("rise", "set") else [f"{kind}-east", f"{kind}-west"]
    assert sorted(row["event"] for row in rows) == sorted(expected)
    assert [row["utc"] for row in rows] == sorted(row["utc"] for row in rows)
    azimuths, zeniths = by_skyfield(rows, target, site)
    at = {row["event"]: (row, a, z) for row, a, z in zip(rows, azimuths, zeniths, strict=True)}
    assert at["upper-transit"][2] < at["lower-transit"][2]
    for event, (row, azimuth, zenith) in at.items():
        level = np.sin(np.radians(zenith))
        if event.endswith("transit"):
            assert abs(turn(2 * azimuth)) / 2 * level < SEEN_DEG
        elif event.startswith("prime"):
            assert abs(azimuth - (90 if event.endswith("east") else 270)) * level < SEEN_DEG
        elif event.startswith("elongation"):
            moment = datetime.fromisoformat(row["utc"])
            around = nights.at(*(moment + timedelta(seconds=s) for s in (-20, 0, 20)))
            before, then, after = nights.seen(target, site, around)[0]
            summit_s = 10 * (before - after) / (before - 2 * then + after)
            assert abs(summit_s) < 0.1 and (azimuth < 180) == event.endswith("east")  # as printed


@pytest.mark.parametrize("target", ["sun", "moon", "mars", "HIP 32349"])
def test_a_month_of_rising_and_setting_is_skyfields(target):
    rows = found(target, HOBART, "2021-03-20", "2021-04-19", timezone="Australia/Hobart")
    span = nights.at("2021-03-20T00:00+11:00", "2021-04-20T00:00+10:00")
    for event, find in (("rise", finder.find_risings), ("set", finder.find_settings)):
        theirs = find(nights.observer(HOBART), nights.target(target), *span)[0]
        ours = nights.at(*(row["local_time"] for row in rows if row["event"] == event))
        # Skyfield's Moon is 0.6 km smaller, which is 0.03 s, and its search stops at 0.1 s.
        assert len(ours) == len(theirs) and np.abs(ours - theirs).max() * 86_400 < 0.2
    assert [row["local_time"][-6:] for row in (rows[0], rows[-1])] == ["+11:00", "+10:00"]


def test_twilight_starts_before_the_sun_rises_and_some_never_ends():
    rows = found("sun", WARSAW)
    twilights = [row for row in rows if "twilight" in row["event"]]
    assert [row["event"].replace("-twilight", "") for row in twilights] == [
        *("nautical-start", "civil-start", "civil-end", "nautical-end")
    ]
    assert by_skyfield(twilights, "sun", WARSAW)[1] == pytest.approx(
        [102, 96, 96, 102], abs=SEEN_DEG
    )


@pytest.mark.parametrize("flags", ["", "--dip"])
def test_the_book_has_the_same_sunrise(flags):
    site = f"--site 19.82,-155.47,4205 --timezone -10 {flags}"
    book = section(2021, "sun", site)
    rows = table(run(f"events Sun --date 2021-06-10 {site} --format csv").stdout)
    (ours,), (printed,) = (
        rows["local_time"][rows["event"] == "rise"],
        book["rise"][book["date"] == "2021-06-10"],
    )
    apart_h = sexagesimal(ours[11:24].replace(":", " ")) - sexagesimal(printed.replace(":", " "))
    assert abs(apart_h) * 3600 < 0.55  # the book rounds to 1 s, and leaves out polar motion


def test_when_a_zenith_distance_and_an_azimuth_are_reached():
    rows = found(VEGA, WARSAW, zenith_distance=["30 30", 60], azimuth=75.5)
    assert Counter((row["event"], row["asked_deg"]) for row in rows) == {
        ("zenith-distance", 30.5): 2,
        ("zenith-distance", 60): 2,
        ("azimuth", 75.5): 1,
    }
    for row, azimuth, zenith in zip(rows, *by_skyfield(rows, VEGA, WARSAW), strict=True):
        reached = azimuth if row["event"] == "azimuth" else zenith
        assert reached == pytest.approx(row["asked_deg"], abs=2 * SEEN_DEG)


def test_with_weather_the_zenith_distance_is_the_one_observed():
    rows = found("moon", WARSAW, "2021-06-18", zenith_distance=70, weather=almanac.Weather(990, 20))
    airless = nights.seen("moon", WARSAW, nights.at(*(row["utc"] for row in rows)))[1]
    assert nights.refracted(airless, 990, 20) == pytest.approx([70, 70], abs=SEEN_DEG)


def test_a_star_that_barely_reaches_an_altitude_crosses_it_twice_even_at_midnight():
    (top,) = [r for r in found(VEGA, (52.2, 19, 0)) if r["event"] == "upper-transit"]
    assert top["utc"][11:15] == "00:0"
    assert len(found(VEGA, (52.2, 19, 0), zenith_distance=top["zenith_distance_deg"] + 1e-4)) == 2


@pytest.mark.parametrize("angle", ["-2h30m", "21:30", "322.5", "322°30′", -37.5])
def test_an_hour_angle_is_geocentric_however_it_is_written(angle):
    (row,) = found("moon", HOBART, "2021-06-18", hour_angle=angle)
    time = nights.at(row["utc"])
    earth = nights.skyfield()[1]["earth"]
    ra = earth.at(time).observe(nights.target("moon")).apparent().radec("date")[0]
    assert abs(turn(15 * (time.gast - ra.hours) + HOBART[1] + 37.5)) < SEEN_DEG


def test_a_sidereal_time_needs_no_body_and_may_come_twice_in_a_day():
    rows = found([], HOBART, sidereal_time="3h05m", timezone="UTC")
    assert [row["utc"][11:16] for row in rows] == ["00:01", "23:57"]
    local_deg = 15 * nights.at(*(row["utc"] for row in rows)).gast + HOBART[1]
    assert np.abs(turn(local_deg - 46.25)).max() < SEEN_DEG
    assert rows[0]["name"] == "" and rows[0]["azimuth_deg"] is None


def test_a_range_of_years_loses_no_day():
    rows = found("sun", WARSAW, "2019-01-01", "2021-12-31", azimuth=180)
    assert len({row["utc"][:10] for row in rows}) == len(rows) == 1096


def test_a_leap_second_is_shown_on_the_sites_clocks():
    sidereal_deg = almanac.time_scales("2016-12-31T23:59:60.5", "Warsaw")["last_deg"]
    (row,) = almanac.events([], "Warsaw", "2017-01-01", sidereal_time=sidereal_deg).rows
    assert row["local_time"] == "2017-01-01T00:59:60.5000+01:00"


def test_text_csv_and_json_say_the_same():
    line = "events Sun Vega --site Warsaw --date 2021-06-10"
    rows, text = json.loads(run(f"{line} --format json").stdout), run(line)
    assert rows == almanac.events(["Sun", "Vega"], "Warsaw", "2021-06-10").rows
    columns = table(run(f"{line} --format csv").stdout)
    assert list(columns) == list(rows[0]) and list(columns["utc"]) == [r["utc"] for r in rows]
    assert ",".join(columns).startswith("name,event,utc,local_time,azimuth_deg,zenith_distance_deg")
    assert "Warsaw +52°13′21.0″" in text.stdout and "Europe/Warsaw" in text.stdout
    assert text.stderr == "Note: Above the horizon all that time: α Lyr.\n"
    for row, printed in zip(rows, text.stdout.splitlines()[-len(rows) :], strict=True):
        *_, azimuth, zenith = printed.removesuffix("below the horizon").split()
        assert f" {row['event']} " in printed and f" {row['name']} " in printed
        late = datetime.fromisoformat("T".join(printed.split()[:2]) + printed.split()[2])
        assert abs(late - datetime.fromisoformat(row["local_time"])).total_seconds() <= 0.05
        assert abs(turn(sexagesimal(azimuth) - row["azimuth_deg"])) <= 0.05 / 3600
        assert abs(sexagesimal(zenith) - row["zenith_distance_deg"]) <= 0.05 / 3600


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (
            "Sun --site 78,16 --date 2021-12-20 --timezone +1",
            "Below the horizon all that time: Sun",
        ),
        ("Vega --site Warsaw --zenith-distance 3", "3° is not reached in that time by α Lyr"),
        ("Vega --site Warsaw --hour-angle 3", "taken in degrees; write 3h for hours"),
        ("Sun --site 25.2,55.27", "in UTC, as it has no time zone of its own"),
        ("Sun --site 40,105 --timezone America/Denver", "east is positive"),
        ("Sun --site Warsaw --dip", "changes nothing"),
    ],
)
def test_what_may_surprise_is_noted(flags, said):
    assert said in run(f"events {flags}").stderr


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("Sun", "add --site"),
        ("--site Warsaw", "No star is named"),
        ("--site Warsaw --sidereal-time 3h --azimuth 5", "No star is named"),
        ("Sun --site Warsaw --date 2021-06-10T21:00", "more than a date"),
        ("Sun --site Warsaw --date 2021-06-10 --until 2021-06-09", "ends before it starts"),
        ("Sun --site Apia --date 2011-12-30", "skipped that date"),
        ("Sun --site Warsaw --zenith-distance 200", "outside 0° to 180°"),
        ("Sun --site Warsaw --sidereal-time 123:10:00", "outside 0° to 360°"),
        ("Sun --site Warsaw --azimuth north", "'north' is not an angle"),
        ("Sun --site Warsaw --pressure 1000", "give all three"),
        ("igik --site Warsaw --date 2021-01-01 --until 2021-12-31", "over the limit"),
        ("Sun --site 52 21", "put it in quotes"),
    ],
)
def test_a_wrong_call_is_refused(flags, said):
    assert said in refused(f"events {flags}", status=2)


def test_python_refuses_a_time_whose_clock_it_cannot_know():
    moment = datetime(2021, 6, 10, 21)
    for call in (
        lambda: almanac.time_scales(moment),
        lambda: almanac.events("Sun", "Warsaw", moment),
        lambda: almanac.plan("Warsaw", start=moment),
    ):
        with pytest.raises(almanac.AlmanacError, match="give it as text"):
            call()
