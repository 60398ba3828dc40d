"""`almanac time`."""

import json
import re

import pytest
from astropy.time import Time
from support.helpers import run, skyfield
from support.readback.forms import hms, spellings

import almanac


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


def test_the_text_is_the_json_rounded_beside_the_right_labels():
    (row,) = json.loads(run("time 2026-03-01T20:00 --format json").stdout)
    text = run("time 2026-03-01T20:00").stdout
    lines = dict(re.split(r"  +", line.strip()) for line in text.splitlines())
    assert len(lines) == len(row.keys() - {"jd_tt", "jd_ut1"})
    for label, cell in lines.items():
        key = label.lower().removesuffix(" (utc)").replace(" - ", "_minus_").replace(" ", "_")
        if f"{key}_deg" in row:
            assert cell in spellings(row[f"{key}_deg"], hms(5))
        elif f"{key}_s" in row:
            assert cell == f"{row[f'{key}_s']:+.6f} s"
        else:
            assert cell == (row[key] if isinstance(row[key], str) else f"{row[key]:.8f}")


@pytest.mark.parametrize("longitude", [-104.99, 0, 174.5])
def test_local_sidereal_time_is_skyfields(longitude):
    # The site's longitude counts from the ITRS, as Skyfield's does.
    time, site = skyfield()[0].ut1(2021, 3, 4, 23, 50), f"-20,{longitude}"
    row = almanac.time_scales("2021-03-04T23:50", site, scale="ut1")
    assert [row] == json.loads(
        run(f"time 2021-03-04T23:50 --scale ut1 --site {site} --format json").stdout
    )
    # Skyfield holds the instant in one float, which blurs it by 0.3 mas.
    for key, hours in (("lmst_deg", time.gmst), ("last_deg", time.gast)):
        assert row[key] == pytest.approx((15 * hours + longitude) % 360, abs=1 / 3.6e6)
    text = run(f"time 2021-03-04T23:50 --scale ut1 --site {site}").stdout
    lines = dict(re.split(r"  +", line.strip()) for line in text.splitlines())
    assert lines["Site"].startswith("-20°00′00.0″") and row["site_longitude_deg"] == longitude
    assert all(lines[k.upper()] in spellings(row[f"{k}_deg"], hms(5)) for k in ("lmst", "last"))
