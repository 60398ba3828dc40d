"""The planets' magnitudes and phases, against their authors' test values and JPL's Horizons."""

import numpy as np
import pytest
from support.helpers import table
from support.readback.layouts.register import split

from almanac.options.model import open_model
from almanac.solar import brightness


def test_the_formulae_give_mallama_and_hiltons_own_values(reference):
    his = table(reference / "sky/magnitudes-mallama.csv")
    # The book always has Saturn's rings.
    for planet, rows in split(
        {key: column[his["rings"] != 0] for key, column in his.items()}, "body"
    ):
        ours = brightness.magnitude(
            planet,
            rows["sun_distance_au"] * rows["earth_distance_au"],
            rows["phase_angle_deg"],
            np.stack([rows["sub_sun_lat_deg"], rows["sub_earth_lat_deg"]]),
            rows["year"],
        )
        # His Mars has its markings and seasons, and the rest only his rounding.
        assert ours == pytest.approx(rows["magnitude"], abs=0.08 if planet == "mars" else 0.001)


def test_jupiter_and_saturn_are_as_horizons_has_them(reference):
    for planet, rows in split(table(reference / "sky/planet-discs.csv"), "body"):
        ours = brightness.lighting(planet, rows["jd_tt"], open_model({}))
        assert ours.magnitude == pytest.approx(rows["magnitude"], abs=0.004)
        # Its phase angle has the aberration of the light in it, up to 0.008°.
        assert ours.phase_angle_deg == pytest.approx(rows["phase_angle_deg"], abs=0.008)
        assert 100 * ours.lit_fraction == pytest.approx(rows["illuminated_percent"], abs=0.002)
