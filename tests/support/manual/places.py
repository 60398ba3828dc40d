"""What the examples of `place` and `time` must print, by Skyfield, ERFA and published figures."""

import json
import re
from datetime import UTC, datetime

import erfa
import numpy as np
import pytest
from skyfield.api import Star, load, wgs84

from support import monograph
from support.helpers import apart_mas, sexagesimal, skyfield, table, turn
from support.manual.examples import NOW, expects

PRINTED_MAS = 1
"""Places are printed to 0.75 mas in α and 0.5 mas in δ, and we meet Skyfield to 0.1 mas."""
UNROUNDED_MAS = 0.1
"""Skyfield leaves out the IAU 2006 corrections to nutation, and adds a Doppler factor."""
SEEN_MAS = 20
"""Angles at a site are printed to 7.5 mas at worst, and Skyfield's UT1 may be 0.5 ms from ours."""


def degrees(text):
    """From `3h08m49.4456s` or `+89°22′52.267″`."""
    return sexagesimal(text) * (15 if "h" in text else 1)


def utc(text, scale=None):
    return (scale or skyfield()[0]).from_datetime(datetime.fromisoformat(text).replace(tzinfo=UTC))


def peer(ra_deg, dec_deg, pm_ra, pm_dec, parallax_mas, rv_km_s, epoch):
    return Star(
        ra_hours=ra_deg / 15,
        dec_degrees=dec_deg,
        ra_mas_per_year=pm_ra,
        dec_mas_per_year=pm_dec,
        parallax_mas=parallax_mas,
        radial_km_per_s=rv_km_s,
        epoch=sum(erfa.epj2jd(epoch)),
    )


def hipparcos(outcome, number, shift_mas=(0, 0)):
    """A star of the installed catalogue for Skyfield, moved east and north."""
    star = outcome.fixture("hip").select(hip=[number])
    ra = star.ra_deg + shift_mas[0] / 3.6e6 / np.cos(np.radians(star.dec_deg))
    motion = (star.pm_ra_cosdec_mas_yr, star.pm_dec_mas_yr, star.parallax_mas, star.rv_km_s)
    values = np.nan_to_num(np.ravel([ra, star.dec_deg + shift_mas[1] / 3.6e6, *motion]))
    # Skyfield scales the motion by a Doppler factor, which ERFA and the Almanac do not.
    values[2:4] *= 1 - values[5] / 299_792.458
    return peer(*values, 1991.25)


def polaris_now(outcome):
    """With its published offset for 2010, less the line that Hipparcos took for its motion."""
    line = np.array([15.9, -8.8]) + np.array([3.19, 3.60]) * (2010 - 1991.25)
    return hipparcos(outcome, 11767, monograph.POLARIS[2010] - line)


def apparent_deg(target, time):
    """Geocentric, from the true equinox."""
    seen = skyfield()[1]["earth"].at(time).observe(target).apparent(deflectors=(10,))
    ra, dec, _ = seen.radec("date")
    return 15 * ra.hours, dec.degrees


def assert_place(cells, target, when=NOW):
    assert cells[0] == when
    ours = degrees(cells[1]), degrees(cells[2])
    assert apart_mas(*ours, *apparent_deg(target, utc(when))) < PRINTED_MAS


def assert_seen(cells, target, site, refraction=(0, 0)):
    """Hour angle, azimuth and zenith distance at `NOW`. Refraction is A tan z + B tan³ z."""
    scale, kernel = load.timescale(builtin=True), skyfield()[1]
    # The pole on 2010 January 1 and 2, in arcseconds, from the IERS's series C04.
    scale.polar_motion_table = ([2455197.5, 2455198.5], [0.098670, 0.096638], [0.192840, 0.193172])
    observer = (kernel["earth"] + wgs84.latlon(*site)).at(utc(NOW, scale))
    altitude, azimuth, _ = observer.observe(target).apparent(deflectors=(10,)).altaz()
    hour_angle, our_azimuth, zenith = map(degrees, cells[3:6])
    tangent = np.tan(np.radians(zenith))
    airless = zenith + np.degrees(refraction[0] * tangent + refraction[1] * tangent**3)
    assert apart_mas(our_azimuth, 90 - airless, azimuth.degrees, altitude.degrees) < SEEN_MAS
    expected, dec = np.degrees(erfa.ae2hd(*np.radians([our_azimuth, 90 - zenith, site[0]])))
    assert apart_mas(hour_angle, dec, expected, dec) < SEEN_MAS


@expects("place Polaris")
def _(outcome):
    assert "true equinox: Hipparcos 2007, DE421, cip, IAU 2006/2000A" in outcome.lines[0]
    assert_place(outcome.row("α UMi"), polaris_now(outcome))


@expects("place Polaris --site Warsaw")
def _(outcome):
    name, latitude, longitude, height = outcome.lines[1].split()[2:6]
    site = degrees(latitude), degrees(longitude), float(height)
    # Any point in the city would do; the angles are then held to the one that is printed.
    assert name == "Warsaw" and site[:2] == pytest.approx((52.23, 21.01), abs=0.05)
    assert "no refraction" in outcome.lines[1]
    assert_place(outcome.row("α UMi"), polaris_now(outcome))
    assert_seen(outcome.row("α UMi"), polaris_now(outcome), site)


@expects('place Polaris Sun --site "52 13 21,21 00 35,110" --pressure 1005 --temperature 8')
def _(outcome):
    site = sexagesimal("52 13 21"), sexagesimal("21 00 35"), 110
    assert "with refraction" in outcome.lines[1]
    for name, target in (("α UMi", polaris_now(outcome)), ("Sun", skyfield()[1]["sun"])):
        assert_place(outcome.row(name), target)
        assert_seen(outcome.row(name), target, site, erfa.refco(1005, 8, 0, 0.55))


@expects("place Second --catalog mine.csv")
def _(outcome):
    assert "mine.csv" in outcome.lines[0] and not outcome.rows("First")
    assert_place(outcome.row("Second"), peer(101.25, -16.75, -546, -1223, 379, 0, 2016))


@expects('place "alpha Arietis" --time 2026-10-21T21:30+02:00 --explain')
def _(outcome):
    star, cells = hipparcos(outcome, 9884), outcome.row("α Ari")
    assert_place(cells, star, "2026-10-21T19:30:00.000")
    start = re.search(r"Catalogue place (\S+) (\S+);", outcome.stdout).groups()
    catalogue = 15 * star.ra.hours, star.dec.degrees
    assert apart_mas(*map(degrees, start), *catalogue) < PRINTED_MAS
    names = ("proper motion", "orbit", "parallax", "deflection", "aberration", "precession")
    steps = {name: np.array(outcome.row(name), float) for name in (*names, "nutation")}
    total = np.array(outcome.row("total"), float)
    # Eight figures, each rounded to 0.01 mas.
    assert sum(steps.values())[:2] == pytest.approx(total, abs=0.04)
    ra, dec = apparent_deg(star, utc(cells[0]))
    whole = (ra - catalogue[0]) * np.cos(np.radians(dec)), dec - catalogue[1]
    assert total == pytest.approx(3.6e6 * np.array(whole), abs=UNROUNDED_MAS)
    years = utc(cells[0]).J - 1991.25
    motion = np.hypot(star.ra_mas_per_year, star.dec_mas_per_year) * years
    # The star's approach adds 3e-5 to its motion, and the Doppler factor 5e-5.
    assert steps["proper motion"][2] == pytest.approx(motion, rel=1e-4)
    assert not steps["orbit"].any() and steps["parallax"][2] < star.parallax_mas


@expects('place "FK5 699" --time 2026-06-01 --until 2026-06-02 --step 1h --format csv')
def _(outcome):
    rows, times = table(outcome.stdout), skyfield()[0].utc(2026, 6, 1, range(25))
    assert (set(rows["fk5"]), set(rows["hip"]), set(rows["name"])) == ({699}, {91262}, {"α Lyr"})
    assert [text + "Z" for text in rows["utc"]] == times.utc_iso(places=3)
    assert rows["jd_tt"] == pytest.approx(times.tt, abs=1e-9, rel=0)  # two steps of a double
    expected = apparent_deg(hipparcos(outcome, 91262), times)
    assert apart_mas(rows["ra_deg"], rows["dec_deg"], *expected).max() < UNROUNDED_MAS


@expects("place Rigel --transit 2026-12-10 --scale ut1 --format json")
def _(outcome):
    rows = json.loads(outcome.stdout)
    assert [row["ut1"][:13] for row in rows] == ["2026-12-10T00", "2026-12-10T23"]  # a double one
    for row in rows:
        ra, dec = apparent_deg(hipparcos(outcome, 24436), skyfield()[0].tt_jd(row["jd_tt"]))
        assert row["hip"] == 24436
        assert apart_mas(row["ra_deg"], row["dec_deg"], ra, dec) < UNROUNDED_MAS
        sidereal = np.degrees(erfa.gst06a(*julian(row["ut1"]), row["jd_tt"], 0))
        assert abs(turn(sidereal - ra)) * 240 < 0.001  # the last digit of the time


def julian(text, scale=""):
    """A two-part Julian date from ISO 8601."""
    *whole, seconds = re.split("[-T:]", text)
    return erfa.dtf2d(scale, *map(int, whole), float(seconds))


@expects("time 2016-12-31T23:59:60")
def _(outcome):
    def shown(label):
        return outcome.row(label)[0]

    # TAI − UTC was 36 s until this leap second ended, and TT is 32.184 s ahead of TAI.
    assert shown("UTC") == "2016-12-31T23:59:60.000000"
    assert shown("TAI") == "2017-01-01T00:00:36.000000"
    assert shown("TT") == "2017-01-01T00:01:08.184000"
    tt, ut1 = julian(shown("TT")), julian(shown("UT1"))
    tdb = erfa.tttdb(*tt, erfa.dtdb(*tt, 0, 0, 0, 0))
    for label, expected in (("TCG", erfa.tttcg(*tt)), ("TDB", tdb), ("TCB", erfa.tdbtcb(*tdb))):
        # The last digit.
        assert abs(np.subtract(julian(shown(label)), expected).sum()) * 86_400 < 1e-6
    # The IERS gives UT1 − UTC = +0.5913 s for the next instant, 2017 January 1.0.
    assert shown("UT1").startswith("2016-12-31T23:59:")
    assert float(shown("UT1")[17:]) == pytest.approx(59.5913, abs=1e-4)
    assert float(shown("TT - UT1").removesuffix(" s")) == pytest.approx(68.5927, abs=1e-4)
    assert shown("MJD (UTC)") == f"{57753 + 86_400 / 86_401:.8f}"
    angles = {
        "GMST": erfa.gmst06(*ut1, *tt),
        "GAST": erfa.gst06a(*ut1, *tt),
        "ERA": erfa.era00(*ut1),
    }
    for label, expected in angles.items():  # the last digit
        assert abs(degrees(shown(label)) - np.degrees(expected)) * 240 < 1e-5


@expects('place "gamma Cephei" --time 2027-07-02 --catalog best --explain')
def _(outcome):
    cells = outcome.row("γ Cep")
    # Its offset in Gaia, carried on by its orbit. That is known to the 0.05″ of its circle.
    expected = apparent_deg(hipparcos(outcome, 116727, (-340, 1470)), utc(cells[0]))
    assert apart_mas(degrees(cells[1]), degrees(cells[2]), *expected) < 50
    assert cells[3] == "0.053″" and outcome.row("combination") and outcome.row("orbit")
