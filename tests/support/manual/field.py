"""What the examples of a night's work must give, by Skyfield and by the tutorial's own words."""

import re
from pathlib import Path

import numpy as np
import pytest

from support import nights
from support.helpers import sexagesimal, table, turn
from support.manual.examples import expects
from support.manual.pages import sections, table_rows

WARSAW = (52.2225, 21.00983, 0)
SEEN_DEG = 2 / 3600
"""Times are printed to 0.1 s, and Skyfield has another pole and Hipparcos's stars: 2″ in all."""


def step(number):
    return list(sections("tutorial.md").values())[number - 1]


@expects("events Sun Moon Polaris --site Warsaw --date 2025-09-20")
def _(outcome):
    found = {(name, event): time for time, name, event, *_ in outcome.rows(under="  2025-09-20 ")}
    dusk, turning = found["Sun", "nautical-twilight-end"], found["α UMi", "elongation-east"]
    times = nights.at(*(time.replace(" +", "+") for time in (dusk, turning)))
    assert nights.seen("sun", WARSAW, times)[1][0] == pytest.approx(102, abs=SEEN_DEG)
    assert (nights.seen("moon", WARSAW, times)[1] > 90).all()
    said = [sexagesimal(time.replace(":", " ")) for time in re.findall(r"\d\d:\d\d", step(1))]
    ours = [sexagesimal(time.split()[1].replace(":", " ")) for time in (dusk, turning)]
    assert said == pytest.approx(ours, abs=0.5 / 60)


@expects(
    "events Vega --site 52.1,21.03 --timezone +01:00 --date 2025-09-01 --until 2025-09-30 "
    "--zenith-distance 30 --format csv"
)
def _(outcome):
    zenith = nights.seen("HIP 91262", (52.1, 21.03, 0), nights.at(*table(outcome.stdout)["utc"]))[1]
    assert zenith == pytest.approx(np.full(60, 30), abs=SEEN_DEG)


@expects('events --site "Borowa Góra" --date 2023-08-12 --sidereal-time 8h15m57.9011s --dut1 0.079')
def _(outcome):
    ut1 = sexagesimal(outcome.lines[-1].split()[3].replace(":", " "))
    assert 3600 * ut1 == pytest.approx(3600 * sexagesimal("9 29 30.0790"), abs=0.00011)  # example 2


@expects("plan --site Warsaw --date 2025-09-20 --from 21:00 --until 23:00 --count 8 --format pdf")
def _(outcome):
    stars = re.findall(r"(?m)^ +\d  (2[12]:\S+)  .* 30°00′00″ ", outcome.stdout)
    assert len(stars) == 8 and outcome.lines[-1] == "out/plan-2025-09-20.pdf"
    assert all(time in outcome.pdf_text(outcome.lines[-1]) for time in stars)


@expects(
    "plan --site -33.9,18.5 --timezone Africa/Johannesburg --date 2025-03-01 --pairs "
    "--count 6 --gon"
)
def _(outcome):
    settings = re.findall(r"(?m)^ +\d +(\d)  .*? (\d+\.\d{4}) ", outcome.stdout)
    assert sorted(settings) == [(pair, gons) for pair in "123" for gons in ("0.0000", "200.0000")]


@expects(
    "place Sun Moon --site Warsaw --time 2025-06-01 --until 2025-06-02 --step 20m --plot sky.png"
)
def _(outcome):
    assert len(outcome.rows("Moon")) == 2 * 73 and Path("sky.png").read_bytes()[1:4] == b"PNG"


@expects("reduce --example night.csv")
def _(outcome):
    lines = Path("night.csv").read_text("utf-8").splitlines()
    assert "simulated" in lines[0] and lines[29].startswith("4,1,HIP ")  # the tutorial's line 30


def assert_as_shown(outcome, number):
    truth = Path("night.csv").read_text("utf-8").split("set,face")[0]
    for quantity, (found, sigma, true) in table_rows(step(number)).items():
        assert outcome.row(quantity) == [found, sigma] and true.rstrip("″") in truth
        assert abs(turn(sexagesimal(found) - sexagesimal(true))) * 3600 < 2 * float(sigma[:-1])


@expects('reduce position night.csv --geodetic "52 13 21,21 00 35.4,110"')
def _(outcome):
    assert_as_shown(outcome, 4)
    assert outcome.row("ξ") and outcome.row("η") and "blunder" not in outcome.stdout


@expects(
    'reduce azimuth night.csv --site "52 13 27.7,21 00 46.4,110" '
    '--geodetic "52 13 21,21 00 35.4,110" --format pdf'
)
def _(outcome):
    assert_as_shown(outcome, 5)
    assert outcome.row("Laplace azimuth of Mast")[0] in outcome.pdf_text("out/night-azimuth.pdf")
