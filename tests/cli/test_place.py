"""`almanac place`."""

import json
import os
import re
import subprocess

import numpy as np
import pytest
from skyfield.api import wgs84
from support.helpers import ALMANAC, place, refused, run, sexagesimal, skyfield, turn
from support.readback.forms import dms, hms, spellings

import almanac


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


@pytest.mark.parametrize("target", ["Vega", "Canopus", "Moon"])
def test_the_text_is_the_csv_rounded_under_the_right_headings(target):
    line = f"{target} --time 2026-03-01T20:00 --site Warsaw"
    exact, lines = place(line), run(f"place {line}").stdout.replace("-", "−").splitlines()
    columns = {
        "Right ascension": ("ra_deg", hms(4)),
        "Declination": ("dec_deg", dms(3)),
        "Hour angle": ("hour_angle_deg", hms(3)),
        "Azimuth": ("azimuth_deg", dms(2)),
        "Zenith dist.": ("zenith_distance_deg", dms(2)),
    }
    headings, row = lines[4:6]
    for heading, (key, form) in columns.items():
        cell = row[: headings.index(heading) + len(heading)].split()[-1]  # both are flush right
        assert {cell, f"+{cell}"} & spellings(exact[key][0], form), heading
    assert row.endswith("below the horizon") == (target == "Canopus")


def test_the_explained_steps_are_the_csv_rounded():
    line = "Sirius --time 2026-03-01 --explain"
    exact, text = place(line), run(f"place {line}").stdout
    assert re.search(r"step +Δα cos δ +Δδ +size", text)
    steps = re.findall(r"(?m)^  ([a-z ]+?) +([+-]\S+) +([+-]\S+) +(\S+)$", text)
    assert len(steps) == 7
    for name, *cells in steps:
        keys = (f"{name.replace(' ', '_')}_{part}_mas" for part in ("dra_cosdec", "ddec", "size"))
        assert np.array(cells, float) == pytest.approx([exact[key][0] for key in keys], abs=0.005)
    sigmas = np.array(re.search(r"formal 1σ +(\S+) +(\S+)", text).groups(), float)
    expected = [exact["sigma_ra_cosdec_mas"][0], exact["sigma_dec_mas"][0]]
    assert sigmas == pytest.approx(expected, abs=0.005)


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


@pytest.mark.parametrize("origin", ["equinox", "cio"])
@pytest.mark.parametrize(("body", "radius_km"), [("sun", 696_000), ("moon", 1738)])
def test_greenwich_hour_angle_semidiameter_and_distance_are_skyfields(body, radius_km, origin):
    line = f"{body} --time 2021-03-04T05:00 --scale ut1 --site -33,-70.5,800 --origin {origin}"
    row = {key: column[0] for key, column in place(line).items()}
    time, kernel = skyfield()[0].ut1(2021, 3, 4, 5), skyfield()[1]
    ra = kernel["earth"].at(time).observe(kernel[body]).apparent().radec("date")[0]
    # Our UT1 is 0.1 ms from Skyfield's, in which the Moon moves 0.05 mas; its float adds 0.3 mas.
    assert row["gha_deg"] == pytest.approx(15 * (time.gast - ra.hours) % 360, abs=1 / 3.6e6)
    assert row["lha_deg"] == pytest.approx((row["gha_deg"] - 70.5) % 360, abs=1e-12)
    observers = {
        "": kernel["earth"],
        "topocentric_": kernel["earth"] + wgs84.latlon(-33, -70.5, 800),
    }
    for prefix, observer in observers.items():
        distance = (kernel[body] - observer).at(time).distance()
        # Skyfield is given no polar motion, which moves the site by 15 m.
        assert row[f"{prefix}distance_au"] == pytest.approx(distance.au, abs=2e-10)
        expected = np.degrees(np.arcsin(radius_km / distance.km)) * 3600
        assert row[f"{prefix}semidiameter_arcsec"] == pytest.approx(expected, abs=1e-4)
    first, second = run(f"place {line}").stdout.split("Geocentric, with no polar motion")
    assert "zenith distance are topocentric" in first
    gha, lha, semidiameter, distance, _ = second.split()[-5:]
    assert sexagesimal(gha) == pytest.approx(row["gha_deg"], abs=0.005 / 3600)
    assert 15 * sexagesimal(lha) == pytest.approx(row["lha_deg"], abs=0.0005 / 240)
    assert (semidiameter, distance) == (
        f"{row['semidiameter_arcsec']:.2f}″",
        f"{row['distance_au']:.8f}",
    )


def test_a_star_has_a_greenwich_hour_angle_and_no_disc(hip):
    row = place("Vega --time 2021-03-04T05:00")
    assert list(row["semidiameter_arcsec"]) == list(row["distance_au"]) == [""]
    transits = almanac.transit_places(hip.select(hip=[91262, 32349]), 2021)
    assert np.abs(turn(transits.gha_deg)).max() * 240 < 0.001  # seconds of time
