"""Eclipses, against the canons of Espenak and Meeus."""

import numpy as np
import pytest
from support.helpers import table
from support.peers import section

from almanac.core.calendar import jd_of_date
from almanac.options.model import open_model
from almanac.solar import eclipses
from almanac.solar.sky import Sky


# Gamma and magnitude are those of Espenak and Meeus's canon, which prints four decimals.
@pytest.mark.parametrize(
    ("year", "expected"),
    [
        (2006, [("03-29", "total", 0.3843, 1.0515), ("09-22", "annular", -0.4062, 0.9352)]),
        (2023, [("04-20", "hybrid", -0.3952, 1.0132), ("10-14", "annular", 0.3753, 0.9520)]),
        (2026, [("02-17", "annular", -0.9743, 0.9630), ("08-12", "total", 0.8977, 1.0386)]),
        (2014, [("04-29", "annular", -1.0000, 0.9868), ("10-23", "partial", 1.0908, 0.8114)]),
    ],
)
def test_solar_eclipses(year, expected):
    ours = section(year, "phenomena")
    found = [
        [ours[key][row] for key in ("date", "detail", "gamma", "value")]
        for row in np.flatnonzero(ours["event"] == "solar-eclipse")
    ]
    assert [(date[5:], kind) for date, kind, *_ in found] == [entry[:2] for entry in expected]
    assert np.array([entry[2:] for entry in found]) == pytest.approx(
        np.array([entry[2:] for entry in expected]), abs=0.0003
    )


def test_a_hybrid_eclipse_that_is_total_for_under_a_second():
    ours = section(1986, "phenomena")
    assert list(ours["detail"][ours["date"] == "1986-10-03"]).count("hybrid") == 1


def test_the_type_of_every_solar_eclipse_of_150_years(reference):
    canon = table(reference / "sky/solar-eclipses.csv")
    first, last = jd_of_date(1900), jd_of_date(2051)
    ours = list(eclipses.solar(Sky(open_model({}), first - 5, last + 5), first, last))
    assert [eclipse.other[0].upper() for eclipse in ours] == list(canon["type"])
    assert [eclipse.value for eclipse in ours] == pytest.approx(canon["magnitude"], abs=0.0003)
