"""`almanac study effects` and `almanac study orbits`."""

import numpy as np
import pytest
from support.helpers import run, table


def test_effects_and_orbits_studies(tmp_path):
    run("study effects --from 2000 --to 2012 --format csv --format pdf")
    sky, models = (table(tmp_path / f"out/study-effects/{name}.csv") for name in ("sky", "models"))
    assert 20_100 < sky["aberration_size_mas"].max() < 20_300  # a month after aphelion
    assert np.median(sky["deflection_size_mas"]) == pytest.approx(
        4.0, abs=0.1
    )  # at right angles to the Sun
    assert [models[key][0] for key in ("pole_x_mas", "pole_y_mas", "equinox_mas")] == pytest.approx(
        [29.1, -17.5, 16.2], abs=0.1
    )
    assert (
        np.abs(models["pole_x_mas"][models["model"] == "IAU 2000B"]).max() < 1
    )  # its design accuracy
    run("study orbits --from 2006 --to 2006 --format csv --format html")
    older = table(tmp_path / "out/study-orbits/sirius-differences.csv")
    assert np.hypot(older["bos1960_dra_cosdec_mas"], older["bos1960_ddec_mas"]) == pytest.approx(
        350, abs=30
    )
