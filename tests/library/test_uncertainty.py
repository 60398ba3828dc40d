"""`error95_mas`, from each kind of catalogue, in Python and in `place`."""

import json
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from support import sky
from support.helpers import T0, place, run
from support.oracles import star_data
from support.user_files import CLEAN

import almanac
from almanac.library import uncertainty

RAYLEIGH_95 = np.sqrt(-2 * np.log(0.05))
CAPH, ERRAI, SIRIUS = 746, 116727, 32349


def test_it_is_computed_on_first_use_and_once(hip, monkeypatch):
    calls, compute = [], uncertainty.error95_mas
    monkeypatch.setattr(uncertainty, "error95_mas", lambda *a: calls.append(a) or compute(*a))
    places = almanac.apparent_places(hip[:3], [T0, T0 + 400])
    assert "error95_mas" not in places.to_table().colnames and not calls
    assert places.error95_mas.shape == (3, 2) and places.error95_mas is places.error95_mas
    assert len(calls) == 1


@pytest.mark.parametrize("name", ["hip", "best"])
def test_every_kind_of_place_has_it(name, hip):
    stars = (hip if name == "hip" else sky.best()).select(hip=[CAPH, ERRAI, ERRAI, SIRIUS])
    transits = almanac.transit_places(stars, 2027)
    assert transits.error95_mas.shape == transits.ra_deg.shape
    for row in range(len(stars)):
        jd_tt = transits.jd_tt[row, ::50]
        observed = almanac.observed_places(stars[row], jd_tt, "Warsaw")
        assert transits.error95_mas[row, ::50] == pytest.approx(observed.error95_mas[0], abs=1e-6)
        # The fast path of transits meets the direct one, as it does for a straight track.
        assert np.abs(transits.dec_deg[row, ::50] - observed.dec_deg).max() * 3.6e6 < 0.01
    assert almanac.apparent_places(stars[:0], T0).error95_mas.shape == (0, 1)
    assert almanac.apparent_places(stars, np.empty(0)).error95_mas.shape == (4, 0)
    assert np.isnan(almanac.apparent_places("Moon", T0).error95_mas).all()


@pytest.mark.parametrize("name", ["hip1997", "fk5", "fk6"])
def test_a_published_catalogue_s_is_the_distance_to_best_and_the_circle_of_best(name, data):
    whole = almanac.load_catalog(name, data=data)
    # FK5 4 is HIP 841, which the star list does not say, so that it is found by its place.
    stars = (
        whole.select(fk5=[19, 4, 4]) if name != "hip1997" else whole.select(hip=[3031, 841, 841])
    )
    best = sky.best().select(hip=[3031, 841, 841])
    ours, true = (almanac.apparent_places(s, T0, pipeline="cep") for s in (stars, best))
    apart = sky.distance_mas(ours, true)
    slack = sky.apparent_slack_mas(apart, ours.dec_deg).max()
    # The other parallax is allowed for in full, though it may now bring the two places nearer.
    parallax = np.abs(np.nan_to_num(stars.parallax_mas) - best.parallax_mas)[:, None]
    spare = ours.error95_mas - (apart + true.error95_mas)
    assert (spare > -slack).all() and (spare < 2 * parallax + slack).all()


def test_a_published_star_that_best_lacks_still_allows_for_a_companion(hip):
    unknown = replace(hip.select(hip=[CAPH]), hip=np.array([999_999]))
    alone = replace(sky.best().select(hip=[91262]), hip=np.array([999_999]))
    assert almanac.apparent_places(unknown, T0).error95_mas > 200
    vega = replace(hip.select(hip=[91262]), hip=np.array([999_999]))
    ours, expected = (almanac.apparent_places(s, T0).error95_mas for s in (vega, alone))
    assert ours == pytest.approx(expected)


@pytest.mark.parametrize("catalog", ["hip", "best"])
def test_an_orbit_that_is_left_out_or_outdated_widens_the_circle(catalog):
    line = f"Sirius --time 2026-01-01 --catalog {catalog}"
    usual = place(f"{line} --explain")
    widened = usual["error95_mas"] + usual["orbit_size_mas"]
    assert place(f"{line} --no-orbits")["error95_mas"] == pytest.approx(widened, abs=0.01)
    assert place(f"{line} --sirius-orbit bos1960")["error95_mas"] > usual["error95_mas"] + 300


def test_a_user_s_file_gives_it_from_its_errors_or_leaves_it_empty():
    heads = "name,ra_deg,dec_deg,epoch,pmra,pmdec,ra_error,dec_error,pmra_error,pmdec_error"
    Path("own.csv").write_text(f"{heads}\nA,10,20,2016,1,1,3,3,0.4,0.4\nB,11,21,2016,1,1,,,,\n")
    rows = place("A B --catalog own.csv --pm-ra cosdec --pm-unit mas/yr --time 2026-01-01")
    assert rows["error95_mas"][0] == pytest.approx(RAYLEIGH_95 * 5, rel=0.001)  # as for any circle
    assert np.isnan(rows["error95_mas"][1])
    Path("bare.csv").write_text(CLEAN, encoding="utf-8")
    result = run("place Bliska Sun --catalog bare.csv --format json")
    assert [row["error95_mas"] for row in json.loads(result.stdout)] == [None, None]
    assert "best" not in result.stderr


def test_the_formal_error_stays_and_is_the_catalogue_s_own():
    rows, years = place("Caph --time 2026-01-01 --scale tt --explain"), 2026 - 1991.25
    weights = np.zeros((5, 5))
    weights[np.tril_indices(5)] = star_data.listed()[CAPH]["weights"]
    covariance = np.linalg.inv(weights @ weights.T)
    for axis, (name, key) in enumerate((("ra", "ra_cosdec"), ("dec", "dec"))):
        pair = covariance[axis::3, axis::3]
        correlation = pair[0, 1] / np.sqrt(pair[0, 0] * pair[1, 1])
        own = star_data.field(f"{name}_error_mas", CAPH)
        drift = star_data.field(f"pm_{name}_error_mas_yr", CAPH) * years
        on_a_flat_sky = np.sqrt(own**2 + 2 * correlation * own * drift + drift**2)
        assert rows[f"sigma_{key}_mas"] == pytest.approx(on_a_flat_sky, abs=0.01)


def test_the_formal_error_of_best_is_that_of_a_line_through_its_two_places():
    at_gaia, later = (
        place(f"Caph --catalog best --explain --time {y}-01-01") for y in (2016, 2041)
    )
    # Gaia is allowed 0.5 to 1 mas, and Hipparcos about as much. One baseline on, the error of
    # Gaia's place counts twice and that of Hipparcos's once.
    assert 0.5 <= at_gaia["sigma_dec_mas"] <= 1
    assert 2 < later["sigma_dec_mas"] / at_gaia["sigma_dec_mas"] < 2.3


def test_place_notes_the_stars_that_are_far_from_best():
    result = run("place Hamal Dubhe 'alp Cas' Errai --time 2027-07-02")
    (note,) = result.stderr.splitlines()
    assert "γ Cep by 1.51″, α UMa by 1.40″; use --catalog best." in note
    printed = re.findall(r" (\d+\.\d{3})″", result.stdout)
    exact = place("Hamal Dubhe 'alp Cas' Errai --time 2027-07-02")["error95_mas"]
    assert np.array(printed, float) == pytest.approx(exact / 1000, abs=0.0005)
    assert not run("place Errai --time 1992-01-01").stderr
    assert not run("place Errai --time 2027-07-02 --catalog best").stderr
    assert "γ Cep by" in run("place Errai --time 1992-01-01 --until 2000-01-01 --step 365d").stderr
    assert "best, without --no-orbits." in run("place Sirius --no-orbits").stderr


def test_explain_shows_the_combination_as_a_step_and_its_columns_come_last():
    line = "Errai --time 2027-07-02 --explain"
    plain, best = place(line), place(f"{line} --catalog best")
    assert list(best) == list(plain) and plain["combination_size_mas"] == [""]
    assert list(best)[-8:-3] == [
        "sigma_dec_mas",
        *(f"combination_{part}_mas" for part in ("dra_cosdec", "ddec", "size")),
        "error95_mas",
    ]
    moved = (best["dec_deg"] - plain["dec_deg"]) * 3.6e6
    # Precession turns the offset of 1.5″ by a quarter of a degree.
    assert best["combination_ddec_mas"] + best["orbit_ddec_mas"] == pytest.approx(moved, abs=6)
    assert re.search(
        r"(?m)^  combination +-\d+\.\d\d +\+\d+", run(f"place {line} --catalog best").stdout
    )
