"""`almanac study errors`, on an FK6 whose errors have a closed form."""

import pytest
from support.helpers import run, table
from support.invented import fk6_error_mas, ltp_overtakes_hipparcos

COLUMNS = {
    "FK5": "fk5",
    "HIP": "hipparcos_1997",
    "SI": "fk6_si",
    "STP": "fk6_stp",
    "LTP": "fk6_ltp",
}


def test_curves_crossings_and_advice(invented, tmp_path):
    line = "study errors --year 1993 --year 2006 --format csv --format pdf --data"
    summary = run(line, invented).stdout
    assert "within 5 years of J1991.25" in summary.replace("\n", " ")
    out = tmp_path / "out/study-errors"
    curves = table(out / "errors.csv")
    for mode, key in COLUMNS.items():  # the same formula, so only rounding is allowed for
        assert curves[f"{key}_mas"] == pytest.approx(fk6_error_mas(mode, curves["epoch"]), rel=1e-9)
    rows = table(out / "crossings.csv")
    (epoch,) = rows["epoch"][
        (rows["better_after"] == "FK6 LTP") & (rows["better_before"] == "Hipparcos 1997")
    ]
    # It is interpolated between quarters of a year, over which the curves are all but straight.
    assert epoch == pytest.approx(ltp_overtakes_hipparcos(), abs=0.001)
    assert list(table(out / "advice.csv")["if_possibly_double"]) == ["FK6 STP", "FK6 LTP"]
