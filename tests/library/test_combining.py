"""Combinations by name, with users' files among their members, and what is refused."""

import json
import pickle
from pathlib import Path

import numpy as np
import pytest
from support import sky
from support.helpers import T0, place, refused, run, table
from support.user_files import CLEAN, SAVED

import almanac

CAPH, VEGA = 746, 91262
NORTH_MAS = 400.0


def later_survey(hip, name="later.csv", motions=False, numbered=True):
    """Finds Caph and Vega 0.4″ north of their tracks in 2026, and one more star."""
    stars = hip.select(hip=[CAPH, VEGA])
    years = 2026 - stars.epoch_jyear
    dec = stars.dec_deg + (stars.pm_dec_mas_yr * years + NORTH_MAS) / 3.6e6
    ra = stars.ra_deg + stars.pm_ra_cosdec_mas_yr * years / 3.6e6 / np.cos(np.radians(dec))
    heads = "name,hip,ra_deg,dec_deg,epoch,frame,ra_error,dec_error,parallax_mas"
    rows = [
        f",{number * numbered or ''},{a:.10f},{d:.10f},2026.0,icrs,0.2,0.2,{parallax}"
        for number, a, d, parallax in zip(stars.hip, ra, dec, stars.parallax_mas, strict=True)
    ] + ["Nowa,,100.0,20.0,2026.0,icrs,0.2,0.2,1"]
    if motions:
        heads += ",pm_ra_cosdec_mas_yr,pm_dec_mas_yr,pmra_error,pmdec_error"
        east, north = [*stars.pm_ra_cosdec_mas_yr, 5], [*stars.pm_dec_mas_yr + 30, 5]
        rows = [f"{row},{e},{n},0.05,0.05" for row, e, n in zip(rows, east, north, strict=True)]
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text("\n".join([heads, *rows]) + "\n")
    return name


@pytest.mark.parametrize("numbered", [True, False])
@pytest.mark.parametrize("motions", [True, False])
def test_a_file_with_errors_pulls_its_stars_to_its_places(hip, motions, numbered):
    name = later_survey(hip, motions=motions, numbered=numbered)
    both, jd = almanac.load_catalog(f"hip+{name}"), sky.jd_of([2026.0, 2026.5, 2040.0])
    assert both.title == "Hipparcos 2007 + later.csv" and len(both) == len(hip) + 1
    assert both.hip[~both.borrowed].tolist() == [CAPH, VEGA, 0]
    ours = almanac.apparent_places(both[~both.borrowed], jd)
    theirs = almanac.apparent_places(almanac.load_catalog(name), jd)
    # A file's place is a mean over three years, and is allowed 0.5 mas besides its own error.
    apart, error_mas = sky.distance_mas(ours, theirs), ours.error95_mas
    assert apart[:, 0].max() < 3 and error_mas[:2, 0].max() < 15
    assert apart[:2, 1].max() < 3 if motions else apart[:2, 1].min() > 100
    assert (error_mas[:, 2] > 5 * error_mas[:, 0]).all()
    assert place(f"Nowa --catalog hip+{name}")["name"] == ["Nowa"]


def test_the_order_and_spelling_of_members_make_no_difference(hip, invented):
    name = later_survey(hip, "dr4+extra/a+b.csv")
    lines = [
        f"Caph --time 2027-01-01 --data {invented} --catalog '{catalog}'"
        for catalog in (f"fk5+hip+gaia+{name}", f"{name} + Gaia + HIP + FK5", f"fk5+best+{name}")
    ]
    first, *others = (place(line) for line in lines)
    for other in others:
        for key in ("ra_deg", "dec_deg", "error95_mas"):
            assert other[key] == pytest.approx(first[key], abs=1e-10)


def test_chosen_stars_are_combined_as_they_are_in_the_whole():
    whole = almanac.apparent_places(sky.best().select(hip=[CAPH, VEGA]), T0)
    chosen = place("Caph Vega --catalog hip+gaia --time 2026-01-01 --scale tt")
    for key in ("ra_deg", "dec_deg", "error95_mas"):
        assert chosen[key] == pytest.approx(getattr(whole, key)[:, 0], abs=1e-10)
    copied = almanac.apparent_places(pickle.loads(pickle.dumps(whole.stars)), T0)
    assert (copied.ra_deg == whole.ra_deg).all()


def test_a_star_that_gaia_lacks_keeps_its_track_and_is_marked(hip):
    numbers = [VEGA, 32349, 11767]  # no orbit, one of the centre of mass, and one of the light
    jd = sky.jd_of([1950.0, 2027.5])
    ours, plain = (almanac.apparent_places(c.select(hip=numbers), jd) for c in (sky.best(), hip))
    assert ours.stars.borrowed.all() and sky.distance_mas(ours, plain).max() < 1e-4
    result = run("place Vega Caph --catalog best")
    assert "only the track of Hipparcos for α Lyr." in result.stderr
    assert [line.endswith("Hipparcos alone") for line in result.stdout.splitlines()[3:]] == [1, 0]


def test_the_fk5_is_not_used_where_it_lists_another_point(data):
    result = run("place 'HIP 104214' --catalog fk5+hip --data", data)
    assert "FK5 is not used for" in result.stderr and "61 Cyg" in result.stderr
    assert "Hipparcos alone" in result.stdout


def test_hipparcos_need_not_be_a_member(data):
    line = f"Caph Errai --time 2016-01-01 --data {data} --catalog"
    ours, best = place(f"{line} fk5+gaia"), place(f"{line} best")
    # Both pass through Gaia's place, and differ by their parallaxes and their wobbles.
    assert np.abs(ours["dec_deg"] - best["dec_deg"]).max() * 3.6e6 < 20


def test_an_existing_file_wins():
    for name in ("best", "hip+gaia"):
        Path(name).write_text(CLEAN, encoding="utf-8")
        assert len(almanac.load_catalog(name)) == 2
    # The errors of Hipparcos still rest on the true `best`.
    assert place("Errai --time 2027-07-01")["error95_mas"] == pytest.approx(1560, abs=30)


@pytest.mark.parametrize("way", SAVED)
def test_a_member_may_be_saved_in_any_way(hip, way):
    name = later_survey(hip)
    Path("saved.csv").write_bytes(SAVED[way](Path(name).read_text()))
    assert (almanac.load_catalog("saved.csv").errors[:, :2] == 0.2).all()


def test_an_edition_names_a_member_beside_it_and_the_manifest_no_folder(hip, tmp_path):
    later_survey(hip, "project/later.csv")
    edition = (
        'version = 1\ncatalog = "best+later.csv"\nsections = ["mean-places"]\nstars = ["Caph"]'
    )
    Path("project/edition.toml").write_text(edition)
    run("build 2026 --format csv --edition", tmp_path / "project/edition.toml")
    manifest = json.loads(Path("out/almanac-2026.json").read_text())
    options = manifest["options"]
    assert options["catalog"] == options["sections"][0]["catalog"] == "hip+gaia+later.csv"
    assert {"hip2.dat", "gaia_merged.bin", "later.csv"} < {i["file"] for i in manifest["inputs"]}
    # From Hipparcos alone, the circle would have to reach the file's place.
    assert table(Path("out/almanac-2026/mean-places.csv"))["error95_mas"] < NORTH_MAS / 10


@pytest.mark.parametrize(
    ("catalog", "words"),
    [
        ("gaia", "cannot be used alone; give hip+gaia"),
        ("gaia+gaia", "cannot be used alone"),
        (
            "hip+gia",
            "'gia' of 'hip+gia' is neither a known catalogue nor a file; did you mean 'gaia'",
        ),
        ("hip+", "put a name on each side"),
        ("bset", "did you mean 'best'"),
        ("hip+hip", "a member twice"),
        ("best+gaia", "a member twice"),
        ("hip+hip1997", "both Hipparcos"),
        ("fk6+gaia", "put fk5+hip in its place"),
    ],
)
def test_a_wrong_combination_is_refused_before_any_download(catalog, words):
    assert words in refused(f"build 2027 --catalog {catalog}", status=2)


def test_a_member_must_have_errors_and_common_stars(hip):
    Path("bare.csv").write_text(CLEAN, encoding="utf-8")
    for catalog in ("hip+bare.csv", "bare.csv+gaia"):
        assert "bare.csv gives no errors" in refused(f"place Vega --catalog {catalog}")
    lines = Path(later_survey(hip)).read_text().splitlines()
    Path("far.csv").write_text(f"{lines[0]}\n{lines[1].replace('2026.0', '1926.0')}\n")
    assert "check its frame, epoch and units" in refused("place Vega --catalog hip+far.csv")


def test_a_row_without_errors_or_in_the_wrong_place_is_named_and_not_used(hip):
    head, caph, vega, _ = Path(later_survey(hip)).read_text().splitlines()
    wrong = vega.replace(str(VEGA), "11767")
    Path("odd.csv").write_text("\n".join([head, caph, vega.replace("0.2,0.2", ","), wrong]))
    result = run("place Caph Vega Polaris --catalog hip+odd.csv")
    assert "no error for α Lyr" in result.stderr and "not used for α UMi" in result.stderr
    assert "only the track of Hipparcos for α Lyr, α UMi." in result.stderr
