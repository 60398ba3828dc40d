"""Every eclipse and transit of 1900–2050, against the predictions of Fred Espenak, NASA's GSFC.

He has another theory of the Moon. Each tolerance is about what Skyfield with DE421 comes to.
"""

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyval
from support.helpers import table, turn
from support.oracles.books import instants
from support.peers import section

from almanac.core.calendar import jd_of_date
from almanac.options.model import open_model
from almanac.solar.eclipses import of_moon, of_sun, transits
from almanac.solar.eclipses.contacts import saros
from almanac.solar.sky import Sky

SPAN = jd_of_date(1900), jd_of_date(2051)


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


def test_a_hybrid_eclipse_that_is_total_for_under_a_second():
    ours = section(1986, "phenomena")
    assert list(ours["detail"][ours["date"] == "1986-10-03"]).count("hybrid") == 1


def each(events, key):
    return np.array([getattr(event, key) for event in events])


def within(ours, theirs, tolerance):
    """An empty cell must be empty on both sides."""
    return ours == pytest.approx(theirs, abs=tolerance, rel=0, nan_ok=True)


def assert_places(events, canon, latitude, longitude, tolerance_deg, sky):
    """A longitude goes with its ΔT, so ours is turned to his."""
    ours = np.array([event.contacts.place_deg("max") for event in events]).T
    later_s = sky.model.rotation.delta_t_s(each(events, "jd_tt")) - canon["delta_t_s"]
    east = turn(ours[1] - later_s / 239.345 - canon[longitude]) * np.cos(np.radians(ours[0]))
    assert within(ours[0], canon[latitude], tolerance_deg) and np.abs(east).max() < tolerance_deg


def check_solar(sky, folder):
    canon, ours = table(folder / "solar-eclipses.csv"), of_sun.find(sky, *SPAN)
    assert len(ours) == 340
    assert [kind[0].upper() for kind in each(ours, "kind")] == list(canon["type"])
    assert list(each(ours, "saros")) == list(canon["saros"])
    assert within(each(ours, "jd_tt"), instants(canon["greatest_tt"]), 0.6 / 86400)
    # Each is his rounding and a little more. Both sides' widths are for a flat piece of ground,
    # which fails by some km with the Sun low.
    tolerances = {"gamma": 7e-5, "magnitude": 8e-5, "width_km": 7, "duration_s": 0.7}
    for key, tolerance in tolerances.items():
        assert within(each(ours, key), canon[key], tolerance), key
    assert within(each(ours, "sun_altitude_deg"), canon["sun_alt_deg"], 0.51)
    assert_places(ours, canon, "lat_deg", "lon_deg", 0.06, sky)
    check_elements(each(ours, "elements"), table(folder / "besselian-elements.csv"))


def check_elements(ours, his):
    """By their values over six hours, since in 1908 he counts from the other of two near hours."""
    his_t0 = np.round(his["greatest_jd_tt"] - 0.5 - his["t0_tt_h"] / 24) + 0.5 + his["t0_tt_h"] / 24
    later_h = np.round(24 * (each(ours, "t0_jd_tt") - his_t0))
    assert list(his["date"][later_h != 0]) == ["1908-06-28"]
    hours = np.linspace(-2, 2, 5)[:, None]
    # The radii differ by his Sun's, which is 18 km less than 696,000 km.
    for key, tolerance in {
        "x": 2.1e-5,
        "y": 2.1e-5,
        "d": 3e-5,
        "mu": 4e-5,
        "l1_": 6e-6,
        "l2_": 6e-6,
    }.items():
        terms = np.transpose([elements.coefficients[key.strip("_")] for elements in ours])
        his_terms = [his[f"{key}{n}"] for n in range(len(terms))]
        apart = polyval(hours, terms, tensor=False) - polyval(
            hours + later_h, his_terms, tensor=False
        )
        assert np.abs(turn(apart)).max() < tolerance, key
    assert all(within(each(ours, key), his[key], 1.3e-7) for key in ("tan_f1", "tan_f2"))


def check_lunar(sky, folder):
    canon, ours = table(folder / "lunar-eclipses.csv"), of_moon.find(sky, *SPAN)
    letters = {"penumbral": "N", "partial": "P", "total": "T"}
    assert len(ours) == 345 and [letters[kind] for kind in each(ours, "kind")] == list(
        canon["type"]
    )
    assert list(each(ours, "saros")) == list(canon["saros"])
    assert within(each(ours, "jd_tt"), instants(canon["greatest_tt"]), 2.8 / 86400)
    # His Moon is up to 1″ from that of DE421, which is 0.0005 of its diameter.
    for key, tolerance in {
        "gamma": 1.5e-4,
        "penumbral_magnitude": 5e-4,
        "umbral_magnitude": 5e-4,
    }.items():
        assert within(each(ours, key), canon[key], tolerance), key
    assert_places(ours, canon, "zenith_lat_deg", "zenith_lon_deg", 0.6, sky)  # whole degrees
    for phase, first, last in (
        ("penumbral", "P1", "P4"),
        ("partial", "U1", "U4"),
        ("total", "U2", "U3"),
    ):
        minutes = 1440 * np.array(
            [e.contacts.instant(last) - e.contacts.instant(first) for e in ours]
        )
        # Where the Moon only grazes the penumbra, that second of arc is a minute or so.
        graze = (canon["penumbral_magnitude"] < 0.03) & (phase == "penumbral")
        assert within(minutes[~graze], canon[f"{phase}_min"][~graze], 0.25), phase
        assert within(minutes[graze], canon[f"{phase}_min"][graze], 1.4)


def check_transits(sky, folder):
    canon, ours = table(folder / "transits.csv"), transits.find(sky, *SPAN)
    assert list(each(ours, "body")) == list(canon["body"])
    assert within(each(ours, "separation_arcsec"), canon["separation_arcsec"], 0.06)
    delta_t_days = sky.model.rotation.delta_t_s(each(ours, "jd_tt")) / 86400
    columns = {
        "I": "contact1",
        "II": "contact2",
        "max": "greatest",
        "III": "contact3",
        "IV": "contact4",
    }
    for name, column in columns.items():
        ut1 = np.array([transit.contacts.instant(name) for transit in ours]) - delta_t_days
        # He gives minutes, and for the years to come has a ΔT that is half a minute larger.
        assert within(ut1, instants(canon[f"{column}_ut"]), 68 / 86400), name


def test_all_the_eclipses_and_transits_of_150_years(reference):
    """It is one test, so that the sky of all those years is tabulated once."""
    sky = Sky(open_model({}), SPAN[0] - 5, SPAN[1] + 5)
    for check in (check_solar, check_lunar, check_transits):
        check(sky, reference / "sky")


def test_a_series_goes_on_past_223():
    """18 years 11⅓ days after one eclipse comes the next of its series; and new series begin."""
    assert saros("sun", 2460409.26) == saros("sun", 2460409.26 + 30 * 6585.32) == 139
    assert saros("sun", 2460409.26 + 100 * 358 * 29.530589) == 239  # an inex is one series on
