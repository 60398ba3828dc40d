"""The Sun, Moon and planets, against Skyfield on the same kernel and against the eclipse canons."""

import datetime
import itertools
from pathlib import Path

import numpy as np
import pytest
from helpers import apart_mas, refused, run, skyfield, table, turn
from skyfield import almanac as peer
from skyfield import eclipselib
from skyfield.api import wgs84

import almanac
from almanac.astrometry.model import Model
from almanac.core.calendar import jd_of_date
from almanac.earth.sites import Site
from almanac.solar import horizon, search, sky

YEARS = (1902, 2006, 2049)
PEER_NAMES = {"sun": "sun", "moon": "moon"} | {
    p: f"{p} barycenter"
    for p in ["mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune"]
}


def section(year, name, flags=""):
    run(f"build {year} --section {name} --format csv {flags}")
    return table(Path(f"out/almanac-{year}/{name}.csv"))


def year_ends(year):
    ts = skyfield()[0]
    return ts.utc(year), ts.utc(year + 1)


@pytest.mark.parametrize("year", YEARS)
def test_places(year):
    ts, kernel = skyfield()
    planets = section(year, "planets")
    for body, name in PEER_NAMES.items():
        ours = (
            section(year, body)
            if body == name
            else {k: c[planets["planet"] == body.title()] for k, c in planets.items()}
        )
        earth = kernel["earth"].at(ts.tt_jd(ours["jd_tt"]))
        seen = earth.observe(kernel[name]).apparent(deflectors=() if body == "sun" else (10,))
        ra, dec, _ = seen.radec("date")
        assert apart_mas(ours["ra_deg"], ours["dec_deg"], ra.hours * 15, dec.degrees).max() < 1, (
            body
        )
        assert ours["distance_au"] == pytest.approx(
            (kernel[name] - kernel["earth"]).at(earth.t).distance().au, abs=1e-11
        )


def test_the_moon_from_a_site():
    ts, kernel = skyfield()
    t = ts.tt_jd(2453800 + np.arange(40) / 3)
    for row in range(0, 40, 7):
        seen = almanac.observed_places(
            "Moon", t.tt[row], Site(52, 21, 100), delta_t_s=t.delta_t[row], pole_arcsec=(0, 0)
        )
        altitude, azimuth, _ = (
            (kernel["earth"] + wgs84.latlon(52, 21, 100))
            .at(ts.tt_jd(t.tt[row]))
            .observe(kernel["moon"])
            .apparent()
            .altaz()
        )
        assert (
            apart_mas(
                seen.azimuth_deg, 90 - seen.zenith_distance_deg, azimuth.degrees, altitude.degrees
            )
            < 1
        )


@pytest.mark.parametrize("year", YEARS)
def test_phases_seasons_oppositions_and_lunar_eclipses(year):
    ours, kernel = section(year, "phenomena", "--timezone UTC"), skyfield()[1]

    def instants(*kinds, body=None):
        return ours["jd_tt"][
            np.isin(ours["event"], kinds) & ((ours["body"] == body) | (body is None))
        ]

    for mine, function in (
        (
            instants("new-moon", "first-quarter", "full-moon", "last-quarter"),
            peer.moon_phases(kernel),
        ),
        (instants("equinox", "solstice"), peer.seasons(kernel)),
        (
            instants("opposition", "conjunction", body="saturn"),
            peer.oppositions_conjunctions(kernel, kernel["saturn barycenter"]),
        ),
    ):
        assert mine == pytest.approx(
            peer.find_discrete(*year_ends(year), function)[0].tt, abs=1 / 86400
        )
    times, kinds, _ = eclipselib.lunar_eclipses(*year_ends(year), kernel)
    assert instants("lunar-eclipse") == pytest.approx(
        times.tt, abs=5 / 86400
    )  # Skyfield leaves out the Moon's light time
    assert list(ours["detail"][ours["event"] == "lunar-eclipse"]) == [
        eclipselib.LUNAR_ECLIPSES[k].lower() for k in kinds
    ]
    assert len(instants("sign", "equinox", "solstice")) == 12


# Gamma and magnitude are those of Espenak and Meeus's canon, which prints four decimals.
@pytest.mark.parametrize(
    ("year", "expected"),
    [
        (2006, [("03-29", "total", 0.3843, 1.0515), ("09-22", "annular", -0.4062, 0.9352)]),
        (2023, [("04-20", "hybrid", -0.3952, 1.0132), ("10-14", "annular", 0.3753, 0.9520)]),
        (2026, [("02-17", "annular", -0.9743, 0.9630), ("08-12", "total", 0.8977, 1.0386)]),
        (2014, [("04-29", "annular", -1.0000, 0.9868), ("10-23", "partial", 1.0908, 0.8114)]),
    ],
)
def test_solar_eclipses(year, expected):
    ours = section(year, "phenomena")
    found = [
        [ours[key][row] for key in ("date", "detail", "gamma", "value")]
        for row in np.flatnonzero(ours["event"] == "solar-eclipse")
    ]
    assert [(date[5:], kind) for date, kind, *_ in found] == [entry[:2] for entry in expected]
    assert np.array([entry[2:] for entry in found]) == pytest.approx(
        np.array([entry[2:] for entry in expected]), abs=0.0003
    )


def test_apsides_elongations_and_lunations():
    from skyfield.searchlib import find_maxima

    ours, kernel = section(2006, "phenomena", "--timezone UTC"), skyfield()[1]

    def elongation(t):
        earth = kernel["earth"].at(t)
        return (
            earth.observe(kernel["mercury"])
            .apparent()
            .separation_from(earth.observe(kernel["sun"]).apparent())
            .degrees
        )

    for kinds, body, function in (
        (["apogee"], "moon", lambda t: (kernel["moon"] - kernel["earth"]).at(t).distance().km),
        (["aphelion"], "earth", lambda t: (kernel["sun"] - kernel["earth"]).at(t).distance().au),
        (["elongation-east", "elongation-west"], "mercury", elongation),
    ):
        function.step_days = 5
        times, values = find_maxima(*year_ends(2006), function)
        distinct = np.diff(times.tt, prepend=0) > 1  # Skyfield can report a flat maximum twice
        times, values = times[distinct], values[distinct]
        rows = np.isin(ours["event"], kinds) & (ours["body"] == body)
        assert ours["jd_tt"][rows] == pytest.approx(
            times.tt, abs=30 / 86400
        )  # printed to the minute
        assert ours["value"][rows] == pytest.approx(values, rel=1e-7)
    first = section(1923, "phenomena")
    assert first["value"][(first["event"] == "new-moon") & (first["date"] == "1923-01-17")] == [1]


def peer_events(body, latitude, year, horizon_deg=None):
    """Skyfield's general search, which unlike its `find_risings` misses no grazing event."""
    _ts, kernel = skyfield()
    observer = kernel["earth"] + wgs84.latlon(latitude, 21)

    def is_up(t):
        t._nutation_angles_radians = peer.iau2000b_radians(t)
        altitude, _, distance = observer.at(t).observe(kernel[body]).apparent(deflectors=()).altaz()
        limb = 16 / 60 if body == "sun" else np.degrees(1738.0 / distance.km)
        return altitude.degrees > (-34 / 60 - limb if horizon_deg is None else horizon_deg)

    is_up.step_days = 1 / 200 if latitude > 65 else 1 / 100 if horizon_deg else 0.2
    times, up = peer.find_discrete(*year_ends(year), is_up, epsilon=0.5 / 86400, num=4)
    return times, up


def our_events(body, latitude, year, horizon_deg=None):
    model = Model.choose(delta_t_s=float(skyfield()[0].utc(year, 7).delta_t))
    days = np.arange(jd_of_date(year), jd_of_date(year + 1))
    found = horizon.rise_and_set(
        sky.of_year(model, year), body, Site(latitude, 21, timezone="UTC"), days, horizon_deg
    )
    start, end = (t.tt for t in year_ends(year))
    return [jd[(jd > start) & (jd < end)] for jd in (found.rise.jd_tt, found.set.jd_tt)]


@pytest.mark.parametrize(
    ("latitude", "year"), [(0, 1902), (52, 2006), (-35, 2049), (52, 1902), (70, 2026)]
)
@pytest.mark.parametrize("body", ["sun", "moon"])
def test_rise_and_set(body, latitude, year):
    (times, up), (rises, sets) = peer_events(body, latitude, year), our_events(body, latitude, year)
    assert rises == pytest.approx(times.tt[up == 1], abs=5 / 86400)
    assert sets == pytest.approx(times.tt[up == 0], abs=5 / 86400)


def test_twilight_and_the_equation_of_time():
    times, up = peer_events("sun", 52, 2006, -18)
    assert our_events("sun", 52, 2006, -18)[0] == pytest.approx(times.tt[up == 1], abs=5 / 86400)
    weekly = section(2006, "twilight")
    assert weekly["astronomical_all_day"][weekly["date"] == "2006-06-18"] == ["above"] and all(
        weekly["nautical_dawn"]
    )
    sun = section(2026, "sun")
    assert sun["apparent_minus_mean_time_s"][sun["date"] == "2026-11-03"] / 60 == pytest.approx(
        16.4, abs=0.1
    )
    march = sun["ra_deg"][np.isin(sun["date"], ["2026-03-20", "2026-03-21"])]
    assert march[0] > 359 and turn(np.diff(march)) * 240 == pytest.approx(218.888, abs=0.001)


def test_a_pair_of_events_between_two_samples_is_found():
    found, rising = search.crossings(
        lambda t: np.cos(2 * np.pi * (t - 0.54)) - 0.99999, 0, 3, 1 / 12
    )
    assert list(rising) == [True, False] * 3 and found[:2] == pytest.approx(
        [0.54 - 0.000712, 0.54 + 0.000712], abs=1e-6
    )


def test_days_with_no_event_or_two_are_marked():
    moon = section(2026, "moon", "--site Greenwich")
    assert moon["rise"][moon["date"] == "2026-01-09"] == [""] and moon["all_day"][
        moon["date"] == "2026-01-09"
    ] == [""]
    sun = section(2026, "sun", "--site 67.4,25 --timezone +02:00")
    assert (
        set(sun["all_day"][np.char.startswith(sun["date"], "2026-06-2")]) == {"above"}
        and sun["grazing"].any()
    )
    moon = section(2026, "moon", "--site 70,25 --format html")
    assert {"above", "below"} <= set(moon["all_day"]) and (
        any(moon["rise_2"]) or any(moon["set_2"])
    )
    events = sorted(
        (d + t, key[:3])
        for key in ("rise", "rise_2", "set", "set_2")
        for d, t in zip(moon["date"], moon[key], strict=True)
        if t
    )
    assert all(a[1] != b[1] for a, b in itertools.pairwise(events))
    page = Path("out/almanac-2026.html").read_text()
    assert all(page.count(mark) > 1 for mark in ("↑↑", "↓↓", "—", "≈", "×"))


def test_clocks_follow_the_zone_and_a_change_is_marked():
    fixed, local = section(2026, "sun"), section(2026, "sun", "--timezone Europe/Warsaw")
    assert (
        list(local["date"][local["clock_change"] == 1]) == ["2026-03-29", "2026-10-25"]
        and not fixed["clock_change"].any()
    )
    ahead = [int(a[:2]) - int(b[:2]) for a, b in zip(local["rise"], fixed["rise"], strict=True)]
    assert sum(ahead) == (datetime.date(2026, 10, 25) - datetime.date(2026, 3, 29)).days


def test_cities_come_from_the_edition():
    Path("e.toml").write_text(
        'version = 1\ncities = [{name = "Hobart", latitude = "42 53 S", longitude = 147.33, '
        'timezone = "Australia/Hobart"}]'
    )
    city, same = (
        section(2026, "cities", "--edition e.toml"),
        section(2026, "sun", "--site '42 53 S,147.33' --timezone Australia/Hobart"),
    )
    assert set(city["city"]) == {"Hobart"} and list(city["set"][:53]) == list(same["set"][1:366:7])


def test_an_unknown_zone_is_refused():
    assert "did you mean 'Europe/Warsaw'" in refused(
        "build 2026 --timezone Europe/Warsav", status=2
    )
