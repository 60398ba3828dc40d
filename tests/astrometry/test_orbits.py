"""The orbits, against the monograph's tables."""

from pathlib import Path

import numpy as np
import pytest
from support import monograph
from support.helpers import run, table

from almanac.astrometry import orbits
from almanac.ephemerides.orbit_elements import known


def offsets():
    run("study orbits --format csv")
    return table(Path("out/study-orbits/offsets.csv"))


@pytest.mark.parametrize("orbit", monograph.SIRIUS)
def test_monograph_table_5_3(orbit):
    angle_deg, *lengths_arcsec = monograph.misses_of_table_5_3(offsets(), orbit)
    # The table is printed to 0.01°, 0.001″ and 0.0001 s, which is 0.0015″.
    assert angle_deg <= 0.03 and max(lengths_arcsec) <= 0.002


def test_monograph_table_5_4():
    # The table is printed to 0.01 mas, and the elements to 0.1 mas in a and 0.1° in i and Ω.
    assert monograph.miss_of_table_5_4_mas(offsets()) <= 0.05


def test_polaris_in_hipparcos_loses_the_line_that_the_mission_saw():
    orbit, years = known()["wielen2000"], np.array([1991.25, 1992.25])
    line = 1000 * (
        orbits.correction_arcsec(orbit, years, "long-term")
        - orbits.correction_arcsec(orbit, years, "hipparcos")
    )
    assert line[:, 0] == pytest.approx([15.9, -8.8], abs=0.06)
    assert line[:, 1] - line[:, 0] == pytest.approx([3.19, 3.60], abs=0.01)
