"""`almanac place`."""

import json
import os
import subprocess

import numpy as np
import pytest
from support.helpers import ALMANAC, place, refused, run, turn


@pytest.mark.parametrize(
    "line", ["Sirius", "Polaris --pipeline cep", "Procyon --origin cio", "Mars"]
)
def test_the_explained_steps_add_up(line):
    (row,) = json.loads(run(f"place {line} --time 2026-03-01 --explain --format json").stdout)
    east, north = (
        sum(value or 0 for key, value in row.items() if key.endswith(end))
        for end in ("_dra_cosdec_mas", "_ddec_mas")
    )
    assert row["start_ra_deg"] + east / 3.6e6 / np.cos(np.radians(row["dec_deg"])) == pytest.approx(
        row["ra_deg"], abs=1e-10
    )
    assert row["start_dec_deg"] + north / 3.6e6 == pytest.approx(row["dec_deg"], abs=1e-10)
    assert 1000 < row["aberration_size_mas"] < 20_900 and (
        line == "Mars" or (row["orbit_size_mas"] > 10 and row["sigma_dec_mas"] > 1)
    )
    text = run(f"place {line} --explain").stdout
    assert all(step in text for step in ("deflection", "precession", "nutation", "total", "1σ"))


def test_options_change_what_they_name():
    def moved(star, flags):
        plain, other = (place(f"{star} --time 2006-01-01 {more}") for more in ("", flags))
        return (
            np.hypot(
                turn(plain["ra_deg"] - other["ra_deg"]) * np.cos(np.radians(plain["dec_deg"])),
                plain["dec_deg"] - other["dec_deg"],
            )[0]
            * 3.6e6
        )

    assert moved("Vega", "--no-orbits") == 0 and 2300 < moved("Sirius", "--no-orbits") < 2450
    assert 320 < moved("Sirius", "--sirius-orbit bos1960") < 380
    assert (
        5 < moved("Vega", "--no-deflection") < 9 and 0 < moved("Vega", "--precession iau2000") < 0.2
    )


@pytest.mark.parametrize(
    ("line", "words", "status"),
    [
        ("--time 2026-02-30", "not a real date", 2),
        ("--time 2026-06-30T23:59:60", "no leap second", 2),
        ("--time tomorrow", "Cannot read the time", 2),
        ("--time 2060-01-01", "1899-07-29 to 2053-10-09", 1),
        ("--site 91,20", "latitude of 91°", 2),
        ("--site nan,20", "latitude", 2),
        ("--site Atlantis", "Unknown site", 2),
        ("--time 2000-01-01 --until 2001-01-01 --step 1s", "limit of 10,000,000", 2),
        ("--time 2001-01-01 --until 2000-01-01 --step 1d", "ends before it starts", 2),
        ("--step 1d", "both --until and --step", 2),
        ("--until 2030-01-01 --step 0s", "Cannot use the step", 2),
        ("--pressure 1000", "needs --site", 2),
        ("--site Warsaw --pressure 1000 --temperature 283", "temperature of 283", 2),
        ("--pipeline cep --origin cio", "no CIO", 2),
    ],
)
def test_refusals(line, words, status):
    assert words in refused(f"place Vega {line}", status=status)


def test_a_narrow_terminal_encoding_spells_out_greek():
    result = subprocess.run(
        [*ALMANAC, "place", "Polaris", "--explain"],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        check=True,
    )
    assert b"alpha UMi" in result.stdout and b'"' in result.stdout and not result.stderr
