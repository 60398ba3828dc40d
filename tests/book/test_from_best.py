"""A book from a combination: its tables agree with each other, and say what they rest on."""

from pathlib import Path

import pytest
from support import sky
from support.helpers import apart_mas, rows_for, run, table

import almanac

STARS = "Caph,Hamal,Dubhe,Errai,Polaris,HIP 2081,HIP 44248,Vega"
NO_ORBIT = [746, 9884, 2081, 91262]


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    out = tmp_path_factory.mktemp("best")
    sections = "mean-places icrs-places ten-day daily cirs orbits explanation"
    line = "".join(f" --section {name}" for name in sections.split())
    run(f"build 2027 --catalog best --format csv --format html {line} --stars", STARS, "--out", out)
    return out


def csv(out, name):
    return table(out / f"almanac-2027/{name}.csv")


def test_the_tables_hold_the_combination_s_places(out):
    rows = csv(out, "cirs")
    own = rows["hip"] == 116727
    direct = almanac.apparent_places(
        sky.best().select(hip=[116727]), rows["jd_tt"][own], origin="cio"
    )
    apart = apart_mas(rows["ra_deg"][own], rows["dec_deg"][own], direct.ra_deg, direct.dec_deg)
    assert apart.max() < 0.01  # the bound of the interpolating path
    assert set(rows["hip"][rows["from_hipparcos"] == 1]) == {9884, 54061, 91262}


def test_the_icrs_list_carries_each_star_to_its_place_at_mid_year(out):
    rows = rows_for(csv(out, "icrs-places"), {"hip": NO_ORBIT}, "hip")
    keys = ("ra_deg", "dec_deg", "pm_ra_cosdec_mas_yr", "pm_dec_mas_yr", "parallax_mas", "rv_km_s")
    listed = almanac.Catalog.from_arrays(epoch_jyear=2000.0, **{key: rows[key] for key in keys})
    jd = sky.jd_of([2000.0, 2027.5, 2012.0])
    ours, true = (almanac.apparent_places(s, jd) for s in (listed, sky.best().select(hip=NO_ORBIT)))
    apart = sky.distance_mas(ours, true)
    assert apart[:, :2].max() < 0.01 and apart[2, 2] > 5  # α Phe's track is bent between them


def test_the_mean_list_has_the_combination_s_place_and_motion(out):
    run("build 2027 --section mean-places --format csv --stars", STARS)
    plain = rows_for(csv(Path("out"), "mean-places"), {"hip": NO_ORBIT}, "hip")
    ours = rows_for(csv(out, "mean-places"), {"hip": NO_ORBIT}, "hip")
    north = [sky.towards_best(NO_ORBIT, sky.jd_of(year))[1] for year in (2027, 2027.5, 2028)]
    # α Phe is 1.7″ from its track, which aberration stretches and nutation turns by 0.3 mas.
    assert (ours["dec_deg"] - plain["dec_deg"]) * 3.6e6 == pytest.approx(north[1], abs=0.4)
    for key in ("pm_dec_arcsec", "variation_dec_arcsec"):
        assert (ours[key] - plain[key]) * 1000 == pytest.approx(north[2] - north[0], abs=0.4)
    assert list(ours)[-2:] == ["error95_mas", "spectrum"] and abs(north[1][2]) > 1000


def test_the_orbits_are_what_the_mean_list_leaves_out(out):
    rows = csv(out, "orbits")
    assert list(dict.fromkeys(rows["hip"])) == [54061, 116727, 11767, 44248]
    january = rows["date"] == "2027-01-01"
    stars, jd = sky.best().select(hip=rows["hip"][january]), 2461406.5
    east, north = sky.offsets_mas(
        *(almanac.apparent_places(stars, jd, orbits=o) for o in (True, False))
    )
    assert rows["dra_cosdec_arcsec"][january] * 1000 == pytest.approx(east[:, 0], abs=0.3)
    assert rows["ddec_arcsec"][january] * 1000 == pytest.approx(north[:, 0], abs=0.3)


def test_the_worked_examples_still_work(out):
    rows = csv(out, "explanation")
    rigorous = rows["rigorous_ra_deg"], rows["rigorous_dec_deg"]
    assert apart_mas(rows["ra_deg"], rows["dec_deg"], *rigorous).max() < 20  # as the book promises


def test_the_page_marks_lone_stars_credits_gaia_and_has_no_correction(out):
    page = (out / "almanac-2027.html").read_text(encoding="utf-8")
    for words in ("Vega †", "† On the track of Hipparcos", "95 % error (mas)", "ESA/Gaia/DPAC"):
        assert words in page
    assert "The motion is the mean from J2000.0 to J2027.5" in page and "Mugrauer" in page
    assert "To best (s" not in page and "1σ" not in page and "photocentre" not in page


def test_the_explanation_says_that_only_a_combination_s_tracks_are_bent(out):
    run("build 2027 --section explanation --format html --stars Caph")
    for folder, bent in ((out, True), (Path("out"), False)):
        page = (folder / "almanac-2027.html").read_text(encoding="utf-8")
        assert ("bends that line" in page) == bent
