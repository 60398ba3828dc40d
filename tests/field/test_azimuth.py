"""`almanac reduce azimuth`, on nights that Skyfield simulates."""

import re

import numpy as np
import pytest
from support import nights
from support.helpers import run, table, turn
from support.nights import NORTH, RECOVERED_ARCSEC, SOUTH, Instrument, reduced, written

import almanac

POLARIS, OCTANTIS = "HIP 11767", "HIP 104382"
MARKS = {"Tower": (359.9995, 88.0), "Mast": (181.5, 91.5)}
"""The first lies 2″ short of north."""
ZEROS_DEG = (359.9999, 0.6, 181.501)
"""Readings then fall to both sides of 0°."""
ERRORS = {"collimation": 25.0, "axis": -40.0, "index": 15.0}


def misses_arcsec(found, marks=MARKS):
    return [3600 * turn(found["azimuth", name][0] - marks[name][0]) for name in marks]


@pytest.mark.parametrize(
    ("site", "start", "stars"),
    [
        (NORTH, "2021-03-20T19:00", [POLARIS]),
        (NORTH, "2021-10-20T23:55", [POLARIS]),  # it crosses north, and the date changes
        (NORTH, "2021-03-20T19:00", ["HIP 32349", "HIP 69673"]),
        (SOUTH, "2021-03-20T12:00", [OCTANTIS]),
        (SOUTH, "2021-03-20T12:00", ["HIP 30438", "HIP 65474"]),
    ],
)
def test_two_faces_give_the_marks_and_the_instruments_errors(site, start, stars):
    found = reduced(
        "azimuth", Instrument(site, start, **ERRORS).sets(stars, MARKS, ZEROS_DEG), site
    )
    assert misses_arcsec(found) == pytest.approx([0, 0], abs=RECOVERED_ARCSEC)
    errors = [found[key, ""][0] for key in ("collimation", "axis_tilt")]
    assert errors == pytest.approx([25, -40], abs=RECOVERED_ARCSEC)
    assert all(0 <= found["azimuth", name][0] < 360 for name in MARKS)


@pytest.mark.parametrize("site", [NORTH, SOUTH])
def test_the_suns_limbs_and_centre_give_one_azimuth(site):
    start = "2021-03-20T06:30" if site == NORTH else "2021-03-20T05:30"
    theodolite = Instrument(site, start, weather=(990, 15), **ERRORS)
    for group, limb in enumerate(["left", "right", "", "upper left", "lower"], 1):
        for face in (1, 2):
            theodolite.mark("Tower", *MARKS["Tower"], face, group, 40 * group)
            theodolite.star("Sun", face, group, 40 * group, limb)
    found = reduced("azimuth", theodolite.rows, site)
    assert misses_arcsec(found, {"Tower": MARKS["Tower"]}) == pytest.approx(
        [0], abs=RECOVERED_ARCSEC
    )
    assert found["scatter", ""][0] < RECOVERED_ARCSEC


def test_a_set_of_marks_alone_carries_the_azimuth_on():
    theodolite = Instrument(NORTH, "2021-03-20T19:00", **ERRORS)
    theodolite.sets([POLARIS], {"Tower": MARKS["Tower"]}, [0, 90])
    for face in (1, 2):
        for name in reversed(MARKS):
            theodolite.mark(name, *MARKS[name], face, "by day", 77)
    found = reduced("azimuth", theodolite.rows, NORTH)
    assert misses_arcsec(found) == pytest.approx([0, 0], abs=RECOVERED_ARCSEC)


def test_one_face_cannot_give_the_errors_and_says_what_they_would_do(caplog):
    def miss_arcsec(**errors):
        rows = Instrument(NORTH, "2021-03-20T19:00", **errors).sets(
            [POLARIS], MARKS, ZEROS_DEG, [2]
        )
        found = reduced("azimuth", rows, NORTH)
        assert ("collimation", "") not in found and ("axis_tilt", "") not in found
        return np.abs(misses_arcsec(found)).max()

    assert miss_arcsec() < RECOVERED_ARCSEC
    for name, key in (("collimation", "collimation"), ("trunnion axis", "axis")):
        effect = miss_arcsec(**{key: 100}) / 100
        assert f"{name}, each 1″ of which moves the azimuth by {effect:.2f}″" in caplog.text


def test_one_face_gives_the_errors_from_stars_at_several_altitudes():
    start = "2021-03-20T19:00"
    stars = [nights.stars_around(NORTH, start, [90], z)[0] for z in (15, 30, 55, 75)]
    found = reduced(
        "azimuth", Instrument(NORTH, start, **ERRORS).sets(stars, MARKS, ZEROS_DEG, [1]), NORTH
    )
    assert misses_arcsec(found) == pytest.approx([0, 0], abs=RECOVERED_ARCSEC)


def test_the_stated_effects_of_the_clock_and_the_site_are_the_true_ones():
    rows = Instrument(SOUTH, "2021-03-20T12:00").sets(["HIP 65474"], MARKS, ZEROS_DEG)
    latitude, longitude, height = SOUTH
    wrong = [
        reduced("azimuth", rows, SOUTH, clock_correction_s=10),
        reduced("azimuth", rows, (latitude + 1 / 360, longitude, height)),
        reduced("azimuth", rows, (latitude, longitude + 1 / 360, height)),
    ]
    effects = [abs(misses_arcsec(found)[0]) / 10 for found in wrong]
    said = " ".join(run("reduce azimuth book.csv --site {},{},{}".format(*SOUTH)).stdout.split())
    stated = re.search(r"by (.*)″ for 1 s of time, (.*)″ for 1″ of latitude, and (.*)″ for", said)
    assert list(map(float, stated.groups())) == pytest.approx(effects, abs=0.01)  # as printed


def test_the_laplace_azimuth_is_the_marks_about_the_ellipsoids_normal():
    """The mark's direction is turned from one zenith to the other, with no series."""

    def axes(latitude, longitude):
        (sin_b, sin_l), (cos_b, cos_l) = (
            f(np.radians([latitude, longitude])) for f in (np.sin, np.cos)
        )
        north, up = [-sin_b * cos_l, -sin_b * sin_l, cos_b], [cos_b * cos_l, cos_b * sin_l, sin_b]
        return np.array([north, [-sin_l, cos_l, 0], up])

    geodetic = (SOUTH[0] + 12 / 3600, SOUTH[1] - 30 / 3600, SOUTH[2])
    xi_eta = -12, 30 * np.cos(np.radians(geodetic[0]))
    marks = {"Peak": (57.0, 70.0)}
    rows = Instrument(SOUTH, "2021-03-20T12:00").sets([OCTANTIS], marks, ZEROS_DEG)
    azimuth, z = np.radians(marks["Peak"])
    level = [np.sin(z) * np.cos(azimuth), np.sin(z) * np.sin(azimuth), np.cos(z)]
    north, east, _ = axes(*geodetic[:2]) @ axes(*SOUTH[:2]).T @ level
    for site, more in (
        (SOUTH, {"geodetic": almanac.Site(*geodetic)}),
        (SOUTH, {"vertical_deflection_arcsec": xi_eta}),
        (None, {"geodetic": almanac.Site(*geodetic), "vertical_deflection_arcsec": xi_eta}),
    ):
        found = reduced("azimuth", rows, site, **more)
        assert misses_arcsec(found, marks) == pytest.approx([0], abs=RECOVERED_ARCSEC)
        laplace_deg = found["laplace_azimuth", "Peak"][0]
        assert laplace_deg == pytest.approx(
            np.degrees(np.arctan2(east, north)), abs=RECOVERED_ARCSEC / 3600
        )


def test_a_single_pair_of_readings_has_no_standard_error_unless_one_is_given():
    name = written(Instrument(NORTH, "2021-03-20T19:00").sets([POLARIS], MARKS, [0], [1])[1:])
    line = "reduce azimuth {} --site {},{},{} --format csv".format(name, *NORTH)
    alone = run(line)
    assert "no standard error is known" in alone.stderr and table(alone.stdout)["sigma"][0] == ""
    assert table(run(f"{line} --sigma 2").stdout)["sigma"][0] == pytest.approx(2 * 2**0.5 / 3600)
