"""Atmospheric refraction.

To a zenith distance of 80° it is ERFA's A tan z + B tan³ z. Beyond, where that formula fails, it
is Sæmundsson's (1986), bent by 2 % to meet ERFA's at 80° and following the weather as that does.
At the horizon the air may differ from any formula by 2′.
"""

from collections.abc import Sequence
from typing import Any

import erfa
import numpy as np

from almanac.core.arrays import ARCSEC_PER_DEG, Floats, floats
from almanac.earth.weather import Weather

JOIN_DEG = 80.0
DEEPEST_DEG, UNREFRACTED_DEG = 91.5, 95.0
"""No light arrives from a true zenith distance beyond the first. From there the refraction fades
evenly, to none at the second, so that a setting body's track has no jump."""
_FACTORS_AT_DEG = 60.0


def at_true_zenith_distance_deg(zenith_distance_deg: Any, weather: Weather) -> Floats:
    """How far the air lifts a body, in degrees, at an unrefracted zenith distance in degrees.

    It is about 1′ at 45° and 29′ at 90°, and zero beyond `UNREFRACTED_DEG`.
    """
    z = floats(zenith_distance_deg)
    # Below the join, refraction grows from its value there as Sæmundsson's formula does. The
    # mismatch between the two formulae is taken out little by little, down to the horizon.
    low = np.clip(z, JOIN_DEG, DEEPEST_DEG)
    mismatch = _two_terms_deg(JOIN_DEG, Weather()) / _saemundsson_deg(JOIN_DEG)
    growth = (
        _saemundsson_deg(low)
        / _saemundsson_deg(JOIN_DEG)
        / np.interp(low, [JOIN_DEG, 90], [1.0, float(mismatch)])
    )
    fading = np.interp(z, [DEEPEST_DEG, UNREFRACTED_DEG], [1.0, 0.0])
    return floats(_two_terms_deg(np.minimum(z, JOIN_DEG), weather) * growth * fading)


def _two_terms_deg(zenith_distance_deg: Any, weather: Weather) -> Floats:
    a, b = erfa.refco(
        weather.pressure_hpa, weather.temperature_c, weather.humidity, weather.wavelength_um
    )
    tan = np.tan(np.radians(zenith_distance_deg))
    # The formula is in the observed zenith distance; one step of Newton's method inverts it.
    return floats(np.degrees((a + b * tan**2) * tan / (1 + (a + 3 * b * tan**2) * (1 + tan**2))))


def _saemundsson_deg(zenith_distance_deg: Any) -> Floats:
    """His fit, 1.02′ cot(h + 10.3 / (h + 5.11)) at a true altitude h, for 1010 hPa and 10 °C."""
    altitude = 90 - zenith_distance_deg
    return floats(1.02 / 60 / np.tan(np.radians(altitude + 10.3 / (altitude + 5.11))))


def at_observed_zenith_distance_deg(zenith_distance_deg: Any, weather: Weather) -> Floats:
    """What to add, in degrees, to a measured zenith distance of up to 90° to get the true one.

    It inverts `at_true_zenith_distance_deg`, and is about 34′ at the horizon.
    """
    refraction = np.zeros(np.shape(zenith_distance_deg))
    for _ in range(20):  # each pass gains a factor of five at the horizon, and more above it
        before = refraction
        refraction = at_true_zenith_distance_deg(zenith_distance_deg + before, weather)
        if np.array_equal(refraction, before):
            break
    return refraction


def weather_factors(weathers: Sequence[Weather]) -> Floats:
    """The refraction in each weather over that in the default one, 60° from the zenith."""
    mean_arcsec, *others_arcsec = (
        ARCSEC_PER_DEG * at_observed_zenith_distance_deg(_FACTORS_AT_DEG, weather)
        for weather in (Weather(), *weathers)
    )
    return floats(others_arcsec) / mean_arcsec


def extinction_mag(zenith_distance_deg: Floats) -> Floats:
    """How much clear air at sea level dims a star in V, at an observed zenith distance in degrees.

    It is 0.25 in the zenith, as in Rocznik Astronomiczny IGiK, times Kasten and Young's (1989)
    mass of air.
    """
    z = zenith_distance_deg
    return floats(0.25 / (np.cos(np.radians(z)) + 0.50572 * (96.07995 - z) ** -1.6364))
