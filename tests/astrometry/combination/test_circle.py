"""The circle that holds 95 % of a mixture, against closed forms and against random draws."""

import numpy as np
import pytest

from almanac.astrometry.combination.circle import radius_mas


def radius(weights, offsets, sigmas):
    """Of one star. Each Gaussian's offset and σ are east and north."""
    offsets, sigmas = (np.transpose(values)[None, :, None] * 1.0 for values in (offsets, sigmas))
    return radius_mas(np.array(weights), offsets, sigmas**2).item()


@pytest.mark.parametrize("sigma", [0.1, 7.0, 3000.0])
def test_a_round_gaussian_follows_rayleigh(sigma):
    # The search stops at 0.01 %, and the normal curve is approximated to 0.0002.
    expected = sigma * np.sqrt(-2 * np.log(0.05))
    assert radius([1], [(0, 0)], [(sigma, sigma)]) == pytest.approx(expected, rel=0.001)


@pytest.mark.parametrize(
    ("weights", "offsets", "sigmas"),
    [
        ([1], [(0, 0)], [(10, 0.1)]),
        ([1], [(30, -40)], [(2, 5)]),
        ([1], [(6, 0)], [(3, 5)]),
        ([0.9, 0.1], [(-1, 0), (9, 0)], [(2, 2), (300, 200)]),
        ([0.97, 0.03], [(0, 0), (0, 0)], [(2, 3), (900, 900)]),
        ([0.5, 0.3, 0.2], [(20, 0), (-30, 5), (0, -60)], [(5, 5), (20, 9), (40, 70)]),
    ],
)
def test_mixtures_against_a_million_draws(weights, offsets, sigmas):
    random = np.random.default_rng(1)
    which = random.choice(len(weights), 1_000_000, p=weights)
    draws = random.normal(np.array(offsets)[which], np.array(sigmas)[which])
    # The 2 % that the function promises. The draws themselves are good to 0.3 %.
    expected = np.percentile(np.hypot(*draws.T), 95)
    assert radius(weights, offsets, sigmas) == pytest.approx(expected, rel=0.02)
