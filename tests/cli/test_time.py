"""`almanac time`."""

import json

import pytest
from astropy.time import Time
from support.helpers import run


def test_time_scales():
    (row,) = json.loads(run("time 2453919.125 --scale tt --format json").stdout)
    assert row["tcg_minus_tt_s"] == pytest.approx(0.649, abs=0.0005)
    assert row["tcb_minus_tcg_s"] - row["tdb_minus_tt_s"] == pytest.approx(
        13.785, abs=0.001
    )  # the secular part
    time = Time(2453919.125, format="jd", scale="tt", precision=6)
    assert [row[key] for key in ("utc", "tai", "tcg", "tcb", "tdb")] == [
        getattr(time, key).isot for key in ("utc", "tai", "tcg", "tcb", "tdb")
    ]
    meeus = run(
        "time 1987-04-10T19:21 --scale ut1 --pipeline cep"
    ).stdout  # Astronomical Algorithms, example 12.b
    assert "8h34m57.089" in meeus and "46895.80625000" in meeus
