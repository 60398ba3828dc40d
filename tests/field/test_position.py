"""`almanac reduce position`, on nights that Skyfield simulates."""

import numpy as np
import pytest
from support.helpers import turn
from support.nights import NORTH, RECOVERED_ARCSEC, SOUTH, Instrument, reduced, stars_around

import almanac

START = "2021-03-20T19:00"
AROUND_DEG = range(20, 360, 60)


def misses_arcsec(found, site):
    """In latitude and in longitude."""
    return 3600 * turn(
        [found[key, ""][0] for key in ("latitude", "longitude")] - np.array(site[:2])
    )


def rough(site, by_deg=1.5):
    return site[0] - by_deg, site[1] + by_deg, site[2]


@pytest.mark.parametrize(
    "site", [NORTH, SOUTH, (0.5, -78.5, 2800), (-16.8, 179.9999, 0), (78, 15, 0)]
)
def test_stars_all_around_give_the_place_and_the_instruments_errors(site):
    pressure_hpa = 1010 * np.exp(-site[2] / 8400)
    theodolite = Instrument(site, START, index=-35, flexure=7, weather=(pressure_hpa, -5))
    found = reduced(
        "position", theodolite.round_of(stars_around(site, START, AROUND_DEG)), rough(site)
    )
    assert misses_arcsec(found, site) == pytest.approx([0, 0], abs=RECOVERED_ARCSEC)
    errors = [found[key, ""][0] for key in ("index_error", "common_error")]
    assert errors == pytest.approx([-35, 7], abs=RECOVERED_ARCSEC)


def test_near_a_pole_the_rough_site_may_lie_across_it():
    site = (-89.99, 139.0, 2800)
    rows = Instrument(site, START).round_of(stars_around(site, START, AROUND_DEG))
    north, east = misses_arcsec(reduced("position", rows, (-89.5, -40, 2800)), site)
    assert np.hypot(north, east * np.cos(np.radians(site[0]))) < RECOVERED_ARCSEC


def test_three_stars_in_one_face_absorb_the_index_error_in_the_common_one():
    rows = Instrument(SOUTH, START, index=20).round_of(
        stars_around(SOUTH, START, [0, 120, 240]), [2]
    )
    found = reduced("position", rows, rough(SOUTH, 4))
    assert misses_arcsec(found, SOUTH) == pytest.approx([0, 0], abs=RECOVERED_ARCSEC)
    assert found["common_error", ""][0] == pytest.approx(-20, abs=RECOVERED_ARCSEC)


def test_two_stars_give_the_place_but_no_common_error(caplog):
    rows = Instrument(NORTH, START, index=20).round_of(stars_around(NORTH, START, [100, 190], 12))
    found = reduced("position", rows, rough(NORTH, 2))
    assert misses_arcsec(found, NORTH) == pytest.approx([0, 0], abs=RECOVERED_ARCSEC)
    assert "cannot give the common error" in caplog.text and "no refraction" in caplog.text


def test_limbs_of_the_sun_are_refracted_each_at_its_own_altitude():
    rows = []
    for start in ("2021-03-20T06:00", "2021-03-20T10:40", "2021-03-20T15:00"):
        theodolite = Instrument(NORTH, start, index=9, weather=(1020, 2))
        for face, limb in ((1, "upper"), (2, "lower"), (1, "lower right"), (2, "centre")):
            theodolite.star("Sun", face, limb=limb)
        rows += theodolite.rows
    found = reduced("position", rows, rough(NORTH))
    assert misses_arcsec(found, NORTH) == pytest.approx([0, 0], abs=RECOVERED_ARCSEC)
    assert found["scatter", ""][0] < RECOVERED_ARCSEC


def test_polaris_gives_the_latitude_alone_and_says_what_the_longitude_does(caplog):
    rows = Instrument(NORTH, START, index=20).round_of(["HIP 11767"] * 4)
    found = reduced("position", rows, (51, *NORTH[1:]), geodetic=almanac.Site(*NORTH))
    assert [key for key, _ in found] == ["latitude", "xi", "index_error", "scatter", "residual"]
    assert found["xi", ""][0] == pytest.approx(0, abs=RECOVERED_ARCSEC)
    moved = reduced("position", rows, (51, NORTH[1] + 1 / 60, 0))["latitude", ""][0] - NORTH[0]
    said = " ".join(almanac.reduce_position("book.csv", almanac.Site(*NORTH)).summary.split())
    assert f"the latitude moves by {abs(moved) * 3600:.2f}″ for 1′ of longitude" in said
    assert "the latitude alone" in caplog.text


def test_a_plan_of_pairs_gives_the_latitude_alone():
    theodolite = Instrument(SOUTH, START, flexure=11)
    for star in almanac.plan(almanac.Site(*SOUTH), "2021-03-20", pairs=True).rows:
        theodolite.now = theodolite.now.fromisoformat(star["utc"]).replace(second=0)
        theodolite.star(f"HIP {star['hip']}", 1)
    found = reduced("position", theodolite.rows, (-42, *SOUTH[1:]))
    assert found["latitude", ""][0] == pytest.approx(SOUTH[0], abs=RECOVERED_ARCSEC / 3600)
    assert ("longitude", "") not in found and ("common_error", "") in found


def test_the_deflection_of_the_vertical_and_the_clock():
    rows = Instrument(SOUTH, START).round_of(stars_around(SOUTH, START, AROUND_DEG))
    geodetic = almanac.Site(SOUTH[0] + 12 / 3600, SOUTH[1] - 30 / 3600, SOUTH[2])
    found = reduced("position", rows, None, geodetic=geodetic, sigma_arcsec=1)
    cosine = np.cos(np.radians(SOUTH[0]))
    assert [found["xi", ""][0], found["eta", ""][0]] == pytest.approx(
        [-12, 30 * cosine], abs=RECOVERED_ARCSEC
    )
    assert found["eta", ""][1] == pytest.approx(found["longitude", ""][1] * 3600 * cosine)
    # Later by the true time, the same sky stands over a place further west.
    late = reduced("position", rows, SOUTH, clock_correction_s=2)
    assert misses_arcsec(late, SOUTH) == pytest.approx([0, -30.08], abs=RECOVERED_ARCSEC)
