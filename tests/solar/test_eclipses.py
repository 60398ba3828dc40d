"""Eclipses, against the canons of Espenak and Meeus."""

import numpy as np
import pytest
from support.peers import section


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
