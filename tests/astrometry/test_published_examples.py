"""Worked examples of the Astronomical Almanac, SOFA, NOVAS and APFS."""

import erfa
import numpy as np
import pytest
from astropy.time import Time
from support.helpers import apart_mas, sexagesimal

import almanac
from almanac import Catalog, Site, Weather


def star(ra_h, dec, motion_mas_yr, parallax_mas, rv_km_s, frame="icrs"):
    """At J2000.0. The motion is μα cos δ and μδ."""
    return Catalog.from_arrays(
        frame=frame,
        ra_deg=15 * sexagesimal(ra_h),
        dec_deg=sexagesimal(dec),
        epoch_jyear=2000.0,
        pm_ra_cosdec_mas_yr=motion_mas_yr[0],
        pm_dec_mas_yr=motion_mas_yr[1],
        parallax_mas=parallax_mas,
        rv_km_s=rv_km_s,
    )


def fk5_star(ra_h, dec, motion_a_century, parallax_mas, rv_km_s):
    """The motion is in the FK5's own units: seconds of time and of arc."""
    seconds, arcsec = motion_a_century
    motion = (150 * seconds * np.cos(np.radians(sexagesimal(dec))), 10 * arcsec)
    return star(ra_h, dec, motion, parallax_mas, rv_km_s, "fk5")


def off_mas(ra_deg, dec_deg, ra_text, dec_text):
    return apart_mas(ra_deg, dec_deg, 15 * sexagesimal(ra_text), sexagesimal(dec_text)).item()


# α Centauri at the start of each year.
ALMANAC_EXAMPLES = {
    "1987, pages B40-41": (
        fk5_star("14 39 36.087", "-60 50 07.14", (-49.486, 69.60), 752, -22.2),
        2446796.5,
        ("14 38 40.164", "-60 46 44.82"),
    ),
    "2007, page B68": (
        star("14 39 36.4958", "-60 50 02.309", (-3678.06, 482.87), 742, -21.6),
        2454101.5,
        ("14 40 03.4343", "-60 51 37.770"),
    ),
}


@pytest.mark.parametrize("source", ALMANAC_EXAMPLES)
def test_astronomical_almanac(source):
    alpha_centauri, jd_tt, published = ALMANAC_EXAMPLES[source]
    place = almanac.apparent_places(alpha_centauri, jd_tt)
    # The older is printed to 0.001 s and 0.01″, so its rounding alone may be 4 or 5 mas.
    assert off_mas(place.ra_deg, place.dec_deg, *published) < 4


def test_sofa_apparent_and_observed_places():
    """The example of the cookbook SOFA Astrometry Tools, page 17 of its C edition."""
    target = star("14 34 16.81183", "-12 31 10.3965", (-354.45, 595.35), 164.99, 0)
    time = Time("2013-04-02 23:15:43.55")
    site = Site(sexagesimal("-15 57 42.8"), sexagesimal("-5 41 54.2"), 625)
    weather = Weather(pressure_hpa=952, temperature_c=18.5, humidity=0.83, wavelength_um=0.55)
    dut1_s, pole_arcsec = 0.1550675, (0.050995, 0.376723)
    from_equinox = ("14 35 01.7725802", "-12 34 36.381654")
    from_cio = ("14 34 20.2370587", "-12 34 36.381654")
    without_air = ("14 34 20.2570287", "-12 34 36.141207")
    refracted = ("14 34 16.9649106", "-12 34 44.643094")

    # SOFA counts the last two from the site's meridian as polar motion leaves it.
    geodetic = (*np.radians([site.longitude_deg, site.latitude_deg]), site.height_m)
    pole_rad = np.radians(pole_arcsec) / 3600
    local = erfa.apio13(time.jd1, time.jd2, dut1_s, *geodetic, *pole_rad, 0, 0, 0, 0)["eral"]
    era = erfa.era00(*erfa.utcut1(time.jd1, time.jd2, dut1_s))
    assert abs(local - era - np.radians(site.longitude_deg)) % (2 * np.pi) < 1e-9

    # 1 mas: SOFA's example adds the measured pole offsets dX and dY, 0.3 mas.
    place = almanac.apparent_places(target, time)
    assert off_mas(place.ra_deg, place.dec_deg, *from_equinox) < 1
    for air, published in ((None, without_air), (weather, refracted)):
        seen = almanac.observed_places(
            target, time, site, air, origin="cio", ut1_minus_utc_s=dut1_s, pole_arcsec=pole_arcsec
        )
        assert off_mas(seen.ra_deg, seen.dec_deg, *from_cio) < 1
        ra_deg = np.degrees(local) - seen.hour_angle_deg
        assert off_mas(ra_deg, seen.observed_dec_deg, *published) < 1


# USNO's NOVAS C3.1, checkout-stars-full: each star, then α in hours and δ by Julian date (TT).
NOVAS_EXAMPLES = {
    "Polaris": (
        star("2.530301028", "89.264109444", (44.22, -11.75), 7.56, -17.4),
        {
            2450203.5: (2.446988922, 89.24635149),
            2450300.5: (2.481177533, 89.24254404),
            2450417.5: (2.509480139, 89.25196813),
        },
    ),
    "delta Ori": (
        star("5.533444639", "-0.299091944", (1.67, 0.56), 3.56, 16.0),
        {
            2450203.5: (5.530110723, -0.30571737),
            2450300.5: (5.530372288, -0.30231606),
            2450417.5: (5.531195904, -0.30301961),
        },
    ),
    "theta Car": (
        star("10.715944806", "-64.39445", (-18.87, 12.06), 7.43, 24.0),
        {
            2450203.5: (10.714525513, -64.38130590),
            2450300.5: (10.713575394, -64.37966995),
            2450417.5: (10.714444761, -64.37366514),
        },
    ),
}


@pytest.mark.parametrize("name", NOVAS_EXAMPLES)
def test_novas_topocentric_places(name):
    target, published = NOVAS_EXAMPLES[name]
    for jd_tt, (ra_h, dec_deg) in published.items():
        seen = almanac.observed_places(
            target, jd_tt, Site(45, -75, 0), delta_t_s=60, pole_arcsec=(0, 0)
        )
        # NOVAS also bends light by the Earth, 0.3 mas at most here.
        assert apart_mas(seen.topocentric_ra_deg, seen.topocentric_dec_deg, 15 * ra_h, dec_deg) < 1


# Apparent Places of Fundamental Stars, from the ARI's web tables: the star, the Julian date (UT1)
# of its transit at Greenwich, and δ. Polaris is from the FK5 (Fricke et al. 1988), and the others
# from the FK6 (Wielen et al. 1999). α is quoted to 0.01 s only, which would test little.
APFS_EXAMPLES = {
    "Polaris, 1998-01-25": (
        fk5_star("2 31 48.704", "+89 15 50.72", (19.877, -1.52), 3, -17.4),
        2450839.2576,
        "+89 15 33.43",
    ),
    "alpha Per, 2010-11-14": (
        star("3 24 19.370390", "+49 51 40.25402", (24.15, -25.18), 5.51, -2.4),
        2455514.4953,
        "+49 54 05.23",
    ),
    "delta Dra, 2021-03-30": (
        star("19 12 33.300012", "+67 39 41.54377", (94.50, 91.74), 32.54, 24.8),
        2459303.7785,
        "+67 41 30.58",
    ),
    "alpha Sgr, 2021-12-16": (
        star("19 23 53.175635", "-40 36 57.37963", (31.53, -120.30), 19.20, -0.7),
        2459565.0720,
        "-40 34 32.46",
    ),
}


@pytest.mark.parametrize("name", APFS_EXAMPLES)
def test_apfs_declinations(name):
    target, jd_ut1, published = APFS_EXAMPLES[name]
    # ΔT was 63 to 69 s, and in the difference no star moves by 0.02 mas.
    place = almanac.apparent_places(target, jd_ut1 + 66 / 86_400)
    # Printed to 0.01″: 5 mas of rounding, and 3 for the ARI's own reduction.
    assert abs(place.dec_deg.item() - sexagesimal(published)) * 3.6e6 < 8
