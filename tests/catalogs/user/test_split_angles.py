"""Angles that are split over columns."""

import pytest
from astropy.table import Table
from support.helpers import CASES, place
from support.user_files import load

import almanac

RA_DEG, DEC_DEG = 15 * (5 + 32 / 60 + 0.4 / 3600), -(17 / 60 + 56.7 / 3600)
"""Just south of the equator, where the degrees alone have no sign to show."""


def test_vega_from_six_columns():
    vega = place(f"Vega --time 2026-01-01 --catalog '{CASES / 'split-angles.csv'}'")
    assert (vega["ra_deg"][0], vega["dec_deg"][0]) == pytest.approx((279.44628, 38.80474), abs=5e-6)


@pytest.mark.parametrize(
    "content",
    [
        "ra_h,ra_m,ra_s,dec_d,dec_m,dec_s\n5,32,0.4,-0,17,56.7",
        "RAh;RAm;RAs;DE-;DEd;DEm;DEs\n05;32;00,4;-;00;17;56,7",
        "RA (h),RA (min),RA (sec),Dec sign,Dec (deg),Dec ('),Dec (arcsec)\n5,32,0.4,S,0,17,56.7",
        "RA,,,Dec,,\n5,32,0.4,0,-17,56.7",
        "RA,,,,Dec,,\n5,32,0.4,-,0,17,56.7",
        "RA,m,s,Dec,m,s\n5,32,0.4,-0,-17,-56.7",
        "ra_hours,dec_deg,ra_min,dec_min,ra_sec,dec_sec,dec_sign\n5,0,32,17,0.4,56.7,-1",
        "RAh2000,RAm2000,DE-2000,DEd2000,DEm2000\n5,32.00666666667,-,0,17.945",
        "RA godz;min;sek;Dec st;min;sek;N/S\n5;32;0,4;0;17;56,7;S",
        "dec_s,dec_m,dec_d,ra_s,ra_m,ra_h\n5.67e1,17,-0e0,4e-1,3.2e1,5e0",
        "ra,dec,hemisphere\n5 32 0.4,0 17 56.7,south",
        "ra_deg,sign,dec\n83.00166666667,-,0.29908333333",
    ],
)
def test_the_usual_ways_to_split_an_angle(content, caplog):
    stars = load(content, epoch_jyear=2000)
    assert (stars.ra_deg[0], stars.dec_deg[0]) == pytest.approx((RA_DEG, DEC_DEG), abs=1e-9)
    assert "not read" not in caplog.text


def test_the_same_in_a_fits_table():
    names = ["RAh", "RAm", "RAs", "DE-", "DEd", "DEm", "DEs"]
    Table(rows=[(5, 32, 0.4, "-", 0, 17, 56.7)], names=names).write("t.fits")
    stars = almanac.load_catalog("t.fits", conventions=almanac.Conventions(epoch_jyear=2000))
    assert (stars.ra_deg[0], stars.dec_deg[0]) == pytest.approx((RA_DEG, DEC_DEG), abs=1e-9)


@pytest.mark.parametrize(
    "row",
    ["5,,0.4,+,1,2,3", "5,62,0,+,1,2,3", "5,32,0,x,1,2,3", "5,32,0,-,-1,2,3", "5,1,0,,1,-2,3"],
)
def test_parts_that_make_no_angle_are_refused_with_their_line(row):
    with pytest.raises(almanac.AlmanacError, match=r"line 2: .* is not a valid value"):
        load(f"RAh,RAm,RAs,DE-,DEd,DEm,DEs\n{row}\n", epoch_jyear=2000)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("ra_h,ra_m,dec_d,dec_m\n5,32,0,17", "drops the sign of −0"),
        ("ra_h,ra_m,s2,dec\n5,32,0.4,1.5", "'s2' is not read as seconds of 'ra_h'"),
        ("ra_deg,dec,side\n5.5,1.5,S", "not read: 'side'"),
        ("ra_h,ra_s,dec_d\n5,32,1", "not read: 'ra_s'"),
        ("ra_deg,ra_min,ra_max,dec\n83.5,83.1,83.9,1", "not read: 'ra_min', 'ra_max'"),
    ],
)
def test_a_part_that_may_be_lost_is_named(content, words, caplog):
    load(content, epoch_jyear=2000)
    assert words in caplog.text


def test_the_sign_of_one_declination_is_not_given_to_another():
    """Precession has carried this star across the equator."""
    stars = load("RAJ2000,DEJ2000,DE1950-,DE1950d,DE1950m,epoch\n30.5,0.15,-,0,05,2000")
    assert stars.dec_deg[0] == 0.15
