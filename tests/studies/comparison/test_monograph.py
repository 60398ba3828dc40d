"""Comparisons against the figures of the monograph (Sękowski 2006)."""

import numpy as np
import pytest
from support.comparisons import fitted
from support.helpers import rows_for, run, table

import almanac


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
