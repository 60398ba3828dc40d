"""Values that are possible but unlikely get a note, on either side of what is usual."""

import pytest
from support.helpers import run

import almanac

VEGA = "place Vega --time 2019-03-04T12:00"
# On that date the IERS has UT1 − UTC = −0.091 s, so ΔT = 69.27 s, and the pole at 0.04″, 0.34″.


def air(height_m, pressure, temperature=10):
    return f"{VEGA} --site 19.8,-155.5,{height_m} --pressure {pressure} --temperature {temperature}"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"{VEGA} --site Warsaw --delta-t 0.05", "about 69.3 s in 2019, not 0.05 s; if you meant"),
        (f"{VEGA} --delta-t 690", "about 69.3 s"),
        (f"{VEGA} --delta-t -69.3", "about 69.3 s"),
        ("time 2019-03-04 --delta-t 37", "about 69.3 s"),
        ("time 1900-06-01 --delta-t 69", "s in 1900"),
        ("build 2019 --section cip --format csv --delta-t 0.05", "--dut1"),
        (f"{VEGA} --site Warsaw --dut1 0.091", "UT1 − UTC = -0.091 s"),
        (f"{VEGA} --site Warsaw --dut1 -0.89", "UT1 − UTC = -0.091 s"),
        (f"{VEGA} --site Warsaw --dut1 -89", "in seconds"),
        ("time 1950-01-01 --dut1 0.2", "no meaning"),
        (f"{VEGA} --site Warsaw --pole 0.34 0.04", "check the order"),
        (air(4205, 1013), "about 600 is usual; is it reduced to sea level?"),
        (air(0, 760), "about 1013 is usual; is it in mmHg"),
        (air(0, 29.92), "inHg"),
        (air(0, 101.3), "kPa"),
        (air(0, 600), "; is the site's height missing?"),
        (air(0, 1013, 68), "Fahrenheit"),
        (air(13796, 150), "in metres"),
        (air(-900, 1100), "in metres"),
    ],
)
def test_an_unlikely_value_gets_a_note(line, words):
    assert words in run(line).stderr


@pytest.mark.parametrize(
    "line",
    [
        f"{VEGA} --site Warsaw --delta-t 69",
        f"{VEGA} --site Warsaw --dut1 -0.1 --pole 0.05 0.35",
        "place Sun --time 1900-06-01 --scale tt --delta-t -2",
        air(4205, 615, -5),
        air(0, 960),
        air(0, 1045),
        air(0, 0),
    ],
)
def test_a_usual_value_gets_none(line):
    assert not run(line).stderr


def test_a_program_gets_the_same_notes(hip, caplog):
    almanac.observed_places("Sun", 2458547.0, "52,21", almanac.Weather(760), delta_t_s=0.05)
    almanac.transit_places(hip[:1], 2006, delta_t_s=0.05)
    assert all(words in caplog.text for words in ("69.3 s in 2019", "mmHg", "65.0 s in 2006"))
