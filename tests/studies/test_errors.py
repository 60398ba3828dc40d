"""`almanac study errors`, against the monograph."""

import pytest
from support.helpers import run, table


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
