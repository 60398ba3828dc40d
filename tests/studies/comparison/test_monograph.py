"""Comparisons against the figures of the monograph (Sękowski 2006).

Those that docs/monograph.md shows are held by `tests/studies/test_monograph_page.py`.
"""

import numpy as np
import pytest
from support.comparisons import fitted
from support.invented import FK6_LACKS
from support.monograph import SYSTEMS_ROTATION_MAS

import almanac


@pytest.fixture(scope="module")
def any_fk5(invented):
    """How the systems differ does not depend on what the catalogue says of its stars."""
    return almanac.compare("fk5", "hip", epochs=(1949.4, 2000), precession="iau2000", data=invented)


@pytest.fixture(scope="module")
def real_fk5(data):
    return almanac.compare("fk5", "hip", epochs=(1991.25, 2000), precession="iau2000", data=data)


def test_the_two_systems_differ_by_the_monographs_rotation(any_fk5):
    # To its last digit.
    assert fitted(any_fk5, 2000, "system", "plain") == pytest.approx(SYSTEMS_ROTATION_MAS, abs=0.1)


def test_the_systems_differ_alike_whichever_frame_the_stars_come_in(any_fk5, hip):
    installed = almanac.compare(
        hip[::100],
        hip[::100],
        pipelines=("cep", "cip"),
        epochs=(1949.4, 2000),
        precession="iau2000",
    )
    for epoch in (1949.4, 2000):
        # The difference is a rigid rotation, so the choice of stars must not show in a tenth of
        # the last printed digit.
        assert fitted(installed, epoch, "total", "plain") == pytest.approx(
            fitted(any_fk5, epoch, "system", "plain"), abs=0.01
        )
    assert not np.any(installed.to_table()["catalog_dra_mas"])


def test_frame_rotation(real_fk5, data):
    # ESA's, whose standard error is 2.3 mas, from the 1997 reduction and other harmonics than ours.
    assert fitted(real_fk5, 1991.25, "epsilon", "harmonics") == pytest.approx(
        [-18.8, -12.3, 16.8], abs=1
    )
    # No plain fit is published. These are frozen to 0.1 mas, and may be off by two such units.
    assert fitted(real_fk5, 1991.25, "epsilon", "plain") == pytest.approx(
        [-16.3, -9.7, 16.7], abs=0.2
    )
    older = almanac.compare("fk5", "hip1997", epochs=[1991.25], data=data)
    assert fitted(older, 1991.25, "epsilon", "plain") == pytest.approx(
        [-15.0, -10.9, 14.7], abs=0.2
    )
    unmatched = older.to_table("unmatched")
    assert (unmatched["only_in"] == "A").sum() == 60 and "60 unmatched" in older.summary


def test_wide_pairs_are_matched_but_rejected_by_name(real_fk5):
    assert "1535 stars matched" in real_fk5.summary and "α Gem, α1 Cen, 61 Cyg" in real_fk5.summary
    rejected = real_fk5.to_table("rejected")
    assert set(rejected["fk5"][(rejected["epoch"] == 2000) & ~rejected["in_fit"]]) == {
        287,
        538,
        793,
    }


def test_stars_that_the_fk6_lacks_are_not_filled_in(invented):
    findings = almanac.compare("fk6-ltp", "hip", data=invented)
    rows = findings.to_table()
    assert len(rows) == 2 * (61 - len(FK6_LACKS)) and not set(rows["fk5"]) & set(FK6_LACKS)
    assert f"{len(FK6_LACKS)} listed stars are not in both" in findings.summary
