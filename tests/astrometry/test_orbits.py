"""The orbits, against the monograph's tables."""

import numpy as np
import pytest
from support.helpers import run, table

from almanac.astrometry import orbits
from almanac.ephemerides.orbit_elements import known


@pytest.mark.parametrize(("key", "prefix"), [("volet1931", "volet"), ("bos1960", "bos")])
def test_monograph_table_5_3(reference, key, prefix, tmp_path):
    theirs = table(reference / "table-5.3-sirius.csv")
    run("study orbits --format csv")
    ours = table(tmp_path / "out/study-orbits/offsets.csv")
    mine = {
        name: column[(ours["orbit"] == key) & np.isin(ours["epoch"], theirs["epoch"])]
        for name, column in ours.items()
    }
    assert (
        np.abs((mine["position_angle_deg"] - theirs[f"{prefix}_pa_deg"] + 180) % 360 - 180).max()
        <= 0.03
    )
    assert np.abs(mine["separation_arcsec"] - theirs[f"{prefix}_sep_arcsec"]).max() <= 0.002
    assert np.abs(mine["ddec_arcsec"] - theirs[f"{prefix}_ddec_arcsec"]).max() <= 0.002
    assert np.abs(mine["dra_cosdec_s"] - theirs[f"{prefix}_dra_s"]).max() * 15 <= 0.002


def test_monograph_table_5_4(reference):
    theirs = table(reference / "table-5.4-polaris.csv")
    mine = 1000 * orbits.offset_arcsec(known()["wielen2000"], theirs["epoch"])
    assert np.abs(mine - [theirs["dra_cosdec_mas"], theirs["ddec_mas"]]).max() <= 0.05


def test_polaris_in_hipparcos_loses_the_line_that_the_mission_saw():
    orbit, years = known()["wielen2000"], np.array([1991.25, 1992.25])
    line = 1000 * (
        orbits.correction_arcsec(orbit, years, "long-term")
        - orbits.correction_arcsec(orbit, years, "hipparcos")
    )
    assert line[:, 0] == pytest.approx([15.9, -8.8], abs=0.06)
    assert line[:, 1] - line[:, 0] == pytest.approx([3.19, 3.60], abs=0.01)
