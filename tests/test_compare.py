"""Comparisons and studies, against the monograph (Sękowski 2006) and against planted answers."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from helpers import pdf_text, refused, rows_for, run, table

import almanac
from almanac import Catalog
from almanac.studies.comparison import rotation


def fitted(findings, epoch, quantity, method):
    fits = findings.to_table("rotation")
    (row,) = fits[
        (fits["epoch"] == epoch) & (fits["quantity"] == quantity) & (fits["method"] == method)
    ]
    return [row[axis] for axis in "xyz"]


@pytest.fixture(scope="module")
def fk5_hip(data):
    return almanac.compare(
        "fk5", "hip", epochs=(1949.4, 1991.25, 2000), precession="iau2000", data=data
    )


def test_table_5_1(data, reference, tmp_path):
    run("compare --catalog fk5 hip1997 --format csv --data", data)
    ours, theirs = (
        table(tmp_path / "out/compare-fk5-hip1997/apparent.csv"),
        table(reference / "table-5.1-fk5-minus-hip.csv"),
    )
    for epoch in (2000, 2010):
        mine = rows_for(ours, theirs | {"epoch": np.full(21, epoch)}, "fk5", "epoch")
        for axis in ("dra", "ddec"):  # printed to 0.1 mas, from a program with its own Earth
            assert (
                np.abs(mine[f"unrotated_{axis}_mas"] - theirs[f"{axis}_{epoch}_mas"]).max() <= 0.2
            )
            assert mine[f"total_{axis}_mas"] == pytest.approx(
                mine[f"system_{axis}_mas"] + mine[f"catalog_{axis}_mas"], abs=0.01
            )
    over = np.hypot(ours["unrotated_dra_mas"], ours["unrotated_ddec_mas"]) > 150
    assert set(ours["fk5"][over]) == set(theirs["fk5"])


def test_the_two_systems_differ_by_the_monographs_rotation(fk5_hip):
    assert fitted(fk5_hip, 2000, "system", "plain") == pytest.approx([-17.5, -29.1, 16.2], abs=0.1)


def test_the_systems_differ_alike_whichever_frame_the_stars_come_in(fk5_hip, hip):
    installed = almanac.compare(
        hip[::100],
        hip[::100],
        pipelines=("cep", "cip"),
        epochs=(1949.4, 2000),
        precession="iau2000",
    )
    for epoch in (1949.4, 2000):
        assert fitted(installed, epoch, "total", "plain") == pytest.approx(
            fitted(fk5_hip, epoch, "system", "plain"), abs=0.01
        )
    assert not np.any(installed.to_table()["catalog_dra_mas"])


def test_mean_distances(fk5_hip):
    rows = fk5_hip.to_table("statistics")
    rows = rows[rows["hemisphere"] == "all"]
    # 5 mas: the monograph used the 1997 reduction, and does not say where it cut.
    assert list(rows["mean_distance_mas"]) == pytest.approx([110, 114, 133], abs=5)
    assert list(rows["sd_distance_mas"]) == pytest.approx([89, 70, 83], abs=5)


def test_frame_rotation(fk5_hip, data):
    assert fitted(fk5_hip, 1991.25, "epsilon", "plain") == pytest.approx(
        [-16.3, -9.7, 16.7], abs=0.2
    )
    assert fitted(fk5_hip, 1991.25, "epsilon", "harmonics") == pytest.approx(
        [-18.8, -12.3, 16.8], abs=5
    )  # ESA's, ± 2.3
    older = almanac.compare("fk5", "hip1997", epochs=[1991.25], data=data)
    assert fitted(older, 1991.25, "epsilon", "plain") == pytest.approx(
        [-15.0, -10.9, 14.7], abs=0.2
    )
    unmatched = older.to_table("unmatched")
    assert (unmatched["only_in"] == "A").sum() == 60 and "60 unmatched" in older.summary


def test_wide_pairs_are_matched_but_rejected_by_name(fk5_hip):
    assert "1535 stars matched" in fk5_hip.summary and "α Gem, α1 Cen, 61 Cyg" in fk5_hip.summary
    rejected = fk5_hip.to_table("rejected")
    assert set(rejected["fk5"][(rejected["epoch"] == 2000) & ~rejected["in_fit"]]) == {
        287,
        538,
        793,
    }


def test_stars_that_the_fk6_lacks_are_not_filled_in(data):
    findings = almanac.compare("fk6-ltp", "hip", data=data)
    assert (
        len(findings.to_table()) == 2 * 27 and "34 listed stars are not in both" in findings.summary
    )


def zonal(ra_deg, dec_deg):
    """Smooth errors with no net rotation over the whole sphere, as a meridian circle makes them."""
    ra, dec = np.radians(ra_deg), np.radians(dec_deg)
    return np.array(
        [
            80 * np.sin(2 * dec) + 30 * np.cos(dec) * np.sin(2 * ra),
            60 * np.cos(dec) - 50 * np.sin(2 * dec),
        ]
    )


def test_a_planted_rotation_is_recovered_under_planted_zonal_errors():
    rng, planted = np.random.default_rng(5), np.array([-20.0, 9.0, 23.0])
    ra, even = rng.uniform(0, 360, 4000), np.degrees(np.arcsin(rng.uniform(-1, 1, 4000)))
    northern = np.degrees(np.arcsin(1 - 2 * rng.uniform(0, 1, 4000) ** 2))

    def fit(method, dec):
        a, d = np.radians(ra), np.radians(dec)
        x, y, z = planted
        field = np.array(
            [
                -x * np.sin(d) * np.cos(a) - y * np.sin(d) * np.sin(a) + z * np.cos(d),
                x * np.sin(a) - y * np.cos(a),
            ]
        )
        return rotation.fit(
            method, ra, dec, (field + zonal(ra, dec) + rng.normal(0, 5, (2, 4000)))[None]
        )[0]

    for method in rotation.METHODS:
        found = fit(method, even)
        assert np.nanmax(np.abs(found.xyz - planted) / found.errors) < 3.5
    assert np.isnan(fit("declination", even).xyz[2])
    # Where the north is crowded, the zonal errors leak into a plain fit but not into the harmonics.
    assert abs(fit("plain", northern).xyz[2] - planted[2]) > 10
    found = fit("harmonics", northern)
    assert found.xyz == pytest.approx(planted, abs=0.5) and found.errors == pytest.approx(
        [0.1] * 3, abs=0.04
    )


def test_a_planted_spin_is_recovered_from_stars_matched_by_position(hip):
    stars = hip[::200]
    turned = stars.pm_ra_cosdec_mas_yr + 2 * np.cos(np.radians(stars.dec_deg))
    findings = almanac.compare(
        replace(stars, hip=0 * stars.hip, fk5=0 * stars.fk5, pm_ra_cosdec_mas_yr=turned),
        hip,
        epochs=[2001.25],
    )
    assert f"0 by number and {len(stars)} by position" in findings.summary
    assert fitted(findings, 2001.25, "omega", "harmonics") == pytest.approx([0, 0, 2], abs=0.001)
    assert fitted(findings, 2001.25, "epsilon", "plain") == pytest.approx([0, 0, 20], abs=0.01)


@pytest.mark.parametrize("count", [1, 2, 5])
def test_too_few_stars_is_a_message(hip, count):
    findings = almanac.compare(hip[:count], hip[:9], formats=["html", "csv"])
    assert f"too few common stars ({count})" in findings.summary and all(
        path.exists() for path in findings.paths
    )


def test_no_common_star_is_an_error():
    here, there = (Catalog.from_arrays(ra_deg=ra, dec_deg=0, epoch_jyear=2000) for ra in (10, 20))
    with pytest.raises(almanac.AlmanacError, match="no common stars"):
        almanac.compare(here, there)
    assert "outside the kernel" in refused("compare --catalog hip hip --epoch 2200")


def test_a_report_in_every_format(data, poppler, pdflatex, tmp_path):
    from test_book import assert_within_margins, compile_tex

    summary = run(
        (
            "compare --catalog fk5 hip --epoch J2010 --format pdf --format latex --format html "
            "--format csv --data"
        ),
        data,
    ).stdout
    assert "γ Cep" in summary and "Multiple" in summary
    stem = tmp_path / "out/compare-fk5-hip"
    for pdf in (lambda: stem.with_suffix(".pdf"), lambda: compile_tex(stem.with_suffix(".tex"))):
        text = pdf_text(path := pdf())
        assert all(
            words in text
            for words in (
                "Rotation of the frames",
                "mean of 50 stars",
                "The 949 listed stars",
                "Rejected as",
            )
        )
        assert_within_margins(path)
    assert stem.with_suffix(".html").read_text().count("<svg") == 7


def test_a_files_name_cannot_steer_the_reports(tmp_path):
    Path("my stars;$(x).csv").write_text("hip,ra_deg,dec_deg,epoch\n91262,279.2347,38.7837,2000\n")
    run("compare --format csv --catalog", "my stars;$(x).csv", "hip")
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["compare-my_stars_x_-hip"]


def test_ltp_overtakes_hipparcos_in_2031(data, tmp_path):
    summary = run(
        "study errors --year 1993 --year 2006 --format csv --format pdf --data", data
    ).stdout
    rows = table(tmp_path / "out/study-errors/crossings.csv")
    (epoch,) = rows["epoch"][
        (rows["better_after"] == "FK6 LTP") & (rows["better_before"] == "Hipparcos 1997")
    ]
    assert epoch == pytest.approx(2031, abs=1) and "within 5 years of J1991.25" in summary.replace(
        "\n", " "
    )
    assert list(table(tmp_path / "out/study-errors/advice.csv")["if_possibly_double"]) == [
        "FK6 STP",
        "FK6 LTP",
    ]


def test_interpolation_study(tmp_path):
    run("study interpolation --format csv --format pdf")
    rows = table(tmp_path / "out/study-interpolation/errors.csv")

    def error(step, dec, order):
        return rows[f"{order}_dra_mas"][
            (rows["nutation"] == "full") & (rows["step_days"] == step) & (rows["dec_deg"] == dec)
        ].item()

    assert error(1, 0, "quadratic") < 1 and 8 < error(1, 0, "linear") < 10
    assert 2.5 < error(1, 85, "quadratic") < 4 and 48 < error(1, 85, "linear") < 65
    assert 400 < error(10, 0, "quadratic") < 500 and 2700 < error(10, 85, "quadratic") < 3300
    terms = table(tmp_path / "out/study-interpolation/terms.csv")  # the monograph's Table 5.2
    assert len(terms["l"]) >= 36 and (
        terms["period_days"][0],
        terms["dpsi_mas"][0],
    ) == pytest.approx((13.7, -227.6), abs=0.05)


def test_effects_and_orbits_studies(tmp_path):
    run("study effects --from 2000 --to 2012 --format csv --format pdf")
    sky, models = (table(tmp_path / f"out/study-effects/{name}.csv") for name in ("sky", "models"))
    assert 20_100 < sky["aberration_size_mas"].max() < 20_300  # a month after aphelion
    assert np.median(sky["deflection_size_mas"]) == pytest.approx(
        4.0, abs=0.1
    )  # at right angles to the Sun
    assert [models[key][0] for key in ("pole_x_mas", "pole_y_mas", "equinox_mas")] == pytest.approx(
        [29.1, -17.5, 16.2], abs=0.1
    )
    assert (
        np.abs(models["pole_x_mas"][models["model"] == "IAU 2000B"]).max() < 1
    )  # its design accuracy
    run("study orbits --from 2006 --to 2006 --format csv --format html")
    older = table(tmp_path / "out/study-orbits/sirius-differences.csv")
    assert np.hypot(older["bos1960_dra_cosdec_mas"], older["bos1960_ddec_mas"]) == pytest.approx(
        350, abs=30
    )
