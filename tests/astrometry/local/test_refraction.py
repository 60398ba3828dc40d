"""Refraction down to the horizon."""

import numpy as np
import pytest
from support.helpers import place

from almanac import Weather
from almanac.astrometry.local import refraction


def test_refraction_is_continuous_and_sound_at_the_horizon():
    arcmin = 60 * refraction.at_observed_zenith_distance_deg(np.linspace(0, 90, 9001), Weather())
    assert (np.diff(arcmin) > 0).all() and np.diff(arcmin).max() < 0.15
    # Bennett's formula, an independent fit to the Nautical Almanac, is good to 0.1′ + 2 %.
    altitude = np.array([0, 2, 5, 9])
    assert arcmin[9000 - 100 * altitude] == pytest.approx(
        1 / np.tan(np.radians(altitude + 7.31 / (altitude + 4.4))), rel=0.03
    )


def test_the_setting_sun_has_no_jump():
    sun = place(
        "Sun --site Warsaw --time 2026-03-20T16:30 --until 2026-03-20T17:40 --step 1m "
        "--pressure 1010 --temperature 10"
    )
    # It sinks 15′ cos φ = 9.2′ a minute. The air slows that, and the fading adds a fifth.
    steps_arcmin = 60 * np.diff(sun["zenith_distance_deg"])
    assert steps_arcmin.min() > 7 and steps_arcmin.max() < 11.1
    assert sun["refraction_arcsec"].max() > 2200 and sun["refraction_arcsec"][-1] == 0
