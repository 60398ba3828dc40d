"""Against the printed Rocznik Astronomiczny IGiK of 2023.

Its star tables fit only without light deflection. Each tolerance is the book's rounding plus its
own departure from the IAU models, as found when the figures were transcribed. It claims only 0.1″
for Polaris and Sirius, and leaves sec δ out of their orbits.
"""

import re

import numpy as np
import pytest
from support.helpers import apart_mas, pdf_text, rows_for, run, sexagesimal, skyfield, table, turn

POLARIS, SIRIUS = 907, 257


@pytest.fixture(scope="module")
def ours(data, tmp_path_factory):
    out = tmp_path_factory.mktemp("igik")
    run("build 2023 --edition igik --no-deflection --format csv --data", data, "--out", out)
    return lambda name: table(out / "almanac-2023" / f"{name}.csv")


@pytest.fixture(scope="module")
def printed(reference):
    return lambda name: table(reference / "yearbook-2023" / f"{name}.csv")


def assert_places(mine, theirs, tolerance_mas, exceptions, key="fk5"):
    allowed = np.array([exceptions.get(number, tolerance_mas) for number in theirs[key]])
    errors = apart_mas(mine["ra_deg"], mine["dec_deg"], theirs["ra_deg"], theirs["dec_deg"])
    assert len(errors) > 20 and (errors <= allowed).all(), set(theirs[key][errors > allowed])


@pytest.mark.parametrize(
    ("section", "source", "key", "tolerance_mas"),
    [
        ("ten-day", "apparent_fk5_10day", "sidereal_date", 12),
        ("daily", "apparent_fk5_daily", "sidereal_date", 14),
        ("cirs", "apparent_cirs_7day", ("date", "date_0h_ut1"), 5),
        ("cirs-daily", "apparent_cirs_daily", ("date", "date_0h_ut1"), 5),
    ],
)
def test_apparent_places(ours, printed, section, source, key, tolerance_mas):
    theirs = printed(source)
    assert_places(
        rows_for(ours(section), theirs, "fk5", key),
        theirs,
        tolerance_mas,
        {POLARIS: 30, SIRIUS: 200},
    )


def test_mean_places(ours, printed):
    theirs = printed("mean_places_fk5_2023.5")
    mine = rows_for(ours("mean-places"), theirs, "fk5")
    assert_places(mine, theirs, 8, {119: 24, 825: 24})
    # One unit of the last printed digit, away from the pole where the rates are far from linear.
    rows = np.abs(theirs["dec_deg"]) < 80
    assert np.abs(mine["variation_ra_s"] - theirs["va_ra_s"])[rows].max() <= 0.001
    assert np.abs(mine["variation_dec_arcsec"] - theirs["va_dec_as"])[rows].max() <= 0.01


def test_icrs_places(ours, printed):
    theirs = printed("icrs_j2000")
    listed = theirs["hip"] != 71681  # the yearbook pairs FK5 538 with α Cen B
    theirs = {key: column[listed] for key, column in theirs.items()}
    assert_places(rows_for(ours("icrs-places"), theirs, "hip"), theirs, 1, {11767: 51}, key="hip")


def test_foot_rows_as_typeset(data, printed, poppler, tmp_path):
    theirs = printed("apparent_fk5_10day_foot")
    stars = ",".join(f"FK5 {number:.0f}" for number in theirs["fk5"])
    run("build 2023 --catalog fk5 --section ten-day --data", data, "--stars", stars)
    text = pdf_text(tmp_path / "out/almanac-2023.pdf").replace("−", "-")

    def foot(label, pattern):
        return [
            m
            for line in re.findall(rf"(?m)^ *{label} +(.*)", text)
            for m in re.findall(pattern, line)
        ]

    ra = [15 * sexagesimal(" ".join(m)) for m in foot("Mean α", r"(\d+) ?h ?(\d+) ?m ?([\d.]+)")]
    dec = [sexagesimal(" ".join(m)) for m in foot("Mean δ", r"([+-]\d+)°(\d+)′([\d.]+)")]
    # Both books round to 0.001 s, so ours may land one unit, 15 mas, from a figure within 8 mas.
    assert_places({"ra_deg": np.array(ra), "dec_deg": np.array(dec)}, theirs, 15.001, {SIRIUS: 200})
    for label, keys in (
        ("sec δ, tan δ", ("sec_dec", "tan_dec")),
        ("a, a′", ("a", "a1")),
        ("b, b′", ("b", "b1")),
    ):
        mine = np.array(foot(label, r"[+-]?\d+\.\d{3}"), float).reshape(-1, 2)
        assert np.abs(mine - np.column_stack([theirs[key] for key in keys])).max() < 0.0011
    roman = dict(
        zip(
            ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"],
            ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"],
            strict=True,
        )
    )
    assert [f"{roman[m]}.{int(d):02}" for m, d in foot("Double transit", r"(\w{3}) (\d+)")] == list(
        theirs["double_transit"]
    )


def test_foot_mean_places_before_rounding(fk5, printed):
    from almanac.astrometry.mean import mean_place_deg
    from almanac.options.model import open_model

    theirs = printed("apparent_fk5_10day_foot")
    ra, dec = mean_place_deg(
        fk5.select(fk5=theirs["fk5"].astype(int)), 2023.5, open_model({}, "fk5")
    )
    assert_places({"ra_deg": ra, "dec_deg": dec}, theirs, 8, {SIRIUS: 200})


def test_day_numbers(ours, printed):
    theirs = printed("day_numbers")
    mine = rows_for(ours("day-numbers"), theirs, ("sidereal_date", "jsd"))
    for key, other in (("A", "A_plus_A1"), ("B", "B_plus_B1"), ("C", "C"), ("D", "D")):
        assert np.abs(mine[key] - theirs[other]).max() <= 0.002
    for key, other in (("A_short", "A1_mas"), ("B_short", "B1_mas")):
        assert np.abs(1000 * mine[key] - theirs[other]).max() <= 2
    assert np.abs(mine["tau"] - theirs["tau"]).max() <= 1e-4
    assert np.abs(1e4 * mine["E_s"] - theirs["E_1e4s"]).max() <= 1


def test_sidereal_time_and_pole_to_the_last_digit(ours, printed):
    theirs = printed("sidereal_time")
    mine = rows_for(ours("sidereal-time"), theirs, "date")
    for key in ("gmst", "era"):
        hours = np.array([sexagesimal(text) for text in theirs[f"{key}_hms"]])
        assert np.abs(turn(mine[f"{key}_deg"] - 15 * hours)).max() * 240 <= 1e-4
    assert np.abs((mine["gast_deg"] * 240 - theirs["gst_s"] + 30) % 60 - 30).max() <= 1e-4
    theirs = printed("cip_xy")
    mine = rows_for(ours("cip"), theirs, "date")
    assert (
        np.abs(
            1e9 * np.array([mine["x_rad"], mine["y_rad"]]) - [theirs["X_1e9"], theirs["Y_1e9"]]
        ).max()
        <= 1
    )


def test_earth_vectors(ours, printed):
    theirs, mine = printed("earth_vectors"), ours("earth")
    ts, kernel = skyfield()
    exact = kernel["earth"].at(ts.tdb_jd(mine["jd_tdb"]))
    assert np.abs([mine[f"{axis}_au"] for axis in "xyz"] - exact.xyz.au).max() < 1e-14
    assert (
        np.abs([mine[f"v{axis}_au_day"] for axis in "xyz"] - exact.velocity.au_per_d).max() < 1e-15
    )
    mine = rows_for(mine, theirs, "date")
    for axis in "xyz":  # DE405 and DE421 place the Earth 2 km, or 1.3e-8 au, apart
        assert np.abs(1e9 * mine[f"{axis}_helio_au"] - theirs[f"{axis.upper()}H"]).max() < 15
        assert np.abs(1e9 * mine[f"v{axis}_au_day"] - theirs[f"V{axis.upper()}B"]).max() < 1


@pytest.mark.parametrize("body", ["sun", "moon"])
def test_sun_and_moon(ours, printed, body):
    theirs = printed(body)
    mine = rows_for(ours(body), theirs, "date")
    ra, dec = (
        np.array([sexagesimal(text) for text in theirs[key]]) for key in ("ra_cio_hms", "dec_dms")
    )
    assert (
        apart_mas(mine["ra_cio_deg"], mine["dec_deg"], 15 * ra, dec).max() <= 20
    )  # DE421 against DE405
    assert np.abs((mine["ra_deg"] * 240 - theirs["ra_eqx_s"] + 30) % 60 - 30).max() * 15 <= 0.022
    for event in ("rise", "set"):
        for own, other in zip(mine[event], theirs[f"{event}_cet"], strict=True):
            if re.fullmatch(r"\d+ \d+", other) and sexagesimal(other) < 24:
                assert abs(sexagesimal(own.replace(":", " ")) - sexagesimal(other)) * 60 <= 1
    if body == "sun":
        equation = np.array([3600 * (sexagesimal(text) - 12) for text in theirs["eot_plus12h"]])
        # The yearbook takes 0h TT for 0h UT1 in the mean sun, which is 69 s × 0.0027 = 0.19 s.
        assert np.abs(mine["apparent_minus_mean_time_s"] - equation).max() < 0.2
        assert np.abs(mine["semidiameter_arcsec"] - theirs["semidiam_as"]).max() < 0.03


def test_polaris_azimuths(ours, printed):
    theirs, mine = printed("polaris_azimuth"), ours("polaris-azimuth")
    theirs["lst"] = np.array([round(15 * sexagesimal(text), 2) for text in theirs["lst_west"]])
    mine = rows_for(mine, theirs, ("lst_west_deg", "lst"), ("latitude_deg", "lat_deg"))
    assert np.abs(mine["azimuth_arcmin"] - theirs["az_arcmin"]).max() <= 1
