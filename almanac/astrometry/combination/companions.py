"""The unseen companions that a star may have: how likely each is, and the wobble that it causes.

A wobble is a random wave about the companion's period, of one strength east and north. A catalogue
does not see it at an instant, but averaged over a window: its years of observation.

The figures of the prior are those that best foretell Gaia from Hipparcos for 3399 bright or near
stars outside the FK5. So the FK5's stars remain a fair test.
"""

import numpy as np

from almanac.catalogs.catalog import Catalog, distance_parallax_mas
from almanac.catalogs.sightings import window_yr
from almanac.core.arrays import TURN, Bools, Floats, floats

PERIODS_YR = np.geomspace(1, 3000, 12)
SHARES = np.geomspace(0.003, 1, 7)
"""The size of the star's own orbit, as a part of the pair's. The least stands for a single star."""

_FREQUENCIES = TURN / PERIODS_YR
_LOG_PERIOD, _LOG_PERIOD_SIGMA = 2.47, 2.28
"""Of log₁₀ of the period in years, among the Sun's neighbours (Raghavan et al. 2010)."""
_WEIGHTS_OF_COMPANIONS = (2.0, 4.0, 8.0, 16.0, 32.0, 1.0)
"""For all but the least share. A star is the likeliest companion, and one far heavier is rare."""
_SINGLE, _SINGLE_IF_DOUBLE, _SINGLE_BUT_FOR_ORBIT = 36.0, 2.0, 150.0
"""The weight of the least share: as a rule, in a pair that Hipparcos split, and beside an orbit."""
_MASS_SUNS = 3.0
_LEAST_PARALLAX_MAS = 2.5
"""A bright star that is farther away is also heavier, and its parallax is poor."""
_NOTICED_SIGMAS, _FLAG_WRONG = 0.3, 0.04
"""Hipparcos flags a track that bends by this part of its place's error, and now and then errs."""
_HARMONICS, _BANDWIDTH = ((1, 0.9), (2, 0.1)), 0.2
"""An eccentric orbit has an overtone. Each tone is a band, wide enough to reach the next period."""
_LEAK_FROM_RAD = 4.0


def rms_mas(stars: Catalog) -> Floats:
    """Each companion's wobble in one coordinate; (stars, periods, shares)."""
    # By Kepler's third law. On average, half of an orbit's radius shows in one coordinate.
    radius_au = np.cbrt(_MASS_SUNS * PERIODS_YR**2)
    parallax_mas = np.maximum(distance_parallax_mas(stars), _LEAST_PARALLAX_MAS)
    return floats(
        np.multiply(parallax_mas[:, None, None], radius_au[:, None] * SHARES / 2, order="F")
    )


def prior(stars: Catalog, has_orbit: Bools) -> Floats:
    """How likely each companion is, before the members are compared; (stars, periods, shares).

    The weights are relative. They rest on the flag that Hipparcos gave a star of a combination.
    """
    flag = np.where(has_orbit, "", stars.multiple).astype("U3")
    single = np.select(
        [has_orbit, flag == "C"], [_SINGLE_BUT_FOR_ORBIT, _SINGLE_IF_DOUBLE], _SINGLE
    )
    shares = np.column_stack([single, np.tile(_WEIGHTS_OF_COMPANIONS, (len(stars), 1))])
    periods = np.exp(-0.5 * ((np.log10(PERIODS_YR) - _LOG_PERIOD) / _LOG_PERIOD_SIGMA) ** 2)

    # The part of a wave's variance that no straight line through the mission takes up.
    u = _FREQUENCIES * window_yr("hipparcos") / 2
    bend_squared = rms_mas(stars) ** 2 * (u**4 / (u**4 + 45))[:, None]
    noticed_mas = _NOTICED_SIGMAS * stars._sightings[0].error[:, 0, None, None]
    unnoticed = 1 / (1 + bend_squared / noticed_mas**2)
    # No flag means no bend, and G a clear one. O, V and X mean an unrest that was barely seen.
    # Any other flag, like any other catalogue, tells nothing of the bend.
    flag[stars.solution != "hipparcos"] = "?"
    clear, barely = flag == "G", np.isin(flag, ["O", "V", "X"])
    chance_of_flag = unnoticed.copy(order="K")
    chance_of_flag[clear] = 1 - unnoticed[clear]
    chance_of_flag[barely] *= 4 * (1 - unnoticed[barely])
    chance_of_flag[(flag != "") & ~clear & ~barely] = 1.0
    chance_of_flag += _FLAG_WRONG * ~has_orbit[:, None, None]
    chance_of_flag *= shares[:, None]
    return floats(chance_of_flag * periods[:, None])


def blur_yr2(window_yr: Floats, is_motion: bool) -> Floats:
    """The variance of the bell curve that averages as a window does, for a place or a motion."""
    return window_yr**2 / (20 if is_motion else 12)


def covariance(lag_yr: Floats, blur_yr2: Floats, a_is_motion: bool, b_is_motion: bool) -> Floats:
    """Between sightings A and B of a wobble of 1 mas, with a last axis for its period.

    The lag is A's epoch less B's, and the blur is the sum of theirs. A motion is in mas/yr.
    """
    lag, blur = lag_yr[..., None], blur_yr2[..., None]
    total = floats(0.0)
    for harmonic, weight in _HARMONICS:
        centre = harmonic * _FREQUENCIES
        band = (_BANDWIDTH * centre) ** 2
        # The band and the blur are bell curves in frequency, so their transform has a closed form.
        widening = 1 + band * blur
        exponent = 1j * centre * lag - (centre**2 * blur + band * lag**2) / 2
        wave = np.exp(exponent / widening) / np.sqrt(widening)
        # A motion is the derivative of a place by its own epoch.
        slope = (1j * centre - band * lag) / widening
        if a_is_motion and b_is_motion:
            wave *= band / widening - slope**2
        elif a_is_motion or b_is_motion:
            wave *= slope if a_is_motion else -slope
        total = total + weight * wave.real
    return floats(total)


def leak(window_yr: Floats, is_motion: bool) -> Floats:
    """The variance that a fast wobble of 1 mas leaves in a sighting, beyond that of `covariance`.

    A true window has sharp ends, and so lets through more of a fast wave than a bell curve does.
    """
    u = _FREQUENCIES * window_yr[..., None] / 2
    # The mean squares of sin u / u for a place, and of 3 cos u / u² for a motion.
    mean_square = 4.5 * _FREQUENCIES**2 / u**4 if is_motion else 0.5 / u**2
    return floats(mean_square * -np.expm1(-((u / _LEAK_FROM_RAD) ** 6)))
