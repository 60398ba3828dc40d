"""`almanac study interpolation`, against the monograph."""

import pytest
from support.helpers import run, table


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
