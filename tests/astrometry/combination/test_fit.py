"""The fit's closed forms, against the slow and obvious way to the same numbers."""

from dataclasses import replace

import numpy as np
import pytest

import almanac
from almanac.astrometry.combination import companions
from almanac.astrometry.combination.fit import Fit
from almanac.astrometry.combination.known_orbits import KnownOrbits
from almanac.astrometry.combination.schedule import Schedule
from almanac.astrometry.combination.wobble import Wobble
from almanac.core.arrays import MAS
from almanac.ephemerides.orbit_elements import one_for_each_star

ORBITS = one_for_each_star()
EPOCHS = np.array([1930.3, 1992.0, 2016.01, 2027.5])
# With and without an orbit, a flag, and a place in Gaia.
STARS = [746, 2081, 116727, 54061, 91262, 44248, 32349]


@pytest.fixture(scope="module")
def stars(invented):
    return almanac.load_catalog("fk5+hip+gaia", data=invented).select(hip=STARS)


@pytest.mark.parametrize("kinds", [(0, 0), (0, 1), (1, 0), (1, 1)])
@pytest.mark.parametrize("windows", [(3.36, 2.85), (70.0, 3.36)])
def test_the_covariance_is_that_of_waves_seen_through_true_windows(kinds, windows):
    """Sum over a band of waves, each averaged by sin u / u or by 3 (sin u − u cos u) / u³."""
    lags, band = np.array([0.0, 1.5, 24.75, -60.0]), np.linspace(-5, 5, 401)
    bell = np.exp(-(band**2) / 2) / np.exp(-(band**2) / 2).sum()

    def summed(period, lag, kinds, windows):
        total = 0
        for harmonic, weight in ((1, 0.9), (2, 0.1)):
            omega = harmonic * 2 * np.pi / period * (1.0001 + 0.2 * band)
            a, b = (
                3j * omega * (np.sin(u) - u * np.cos(u)) / u**3 if motion else np.sin(u) / u
                for motion, u in zip(kinds, np.outer(windows, omega) / 2, strict=True)
            )
            total += weight * np.sum(bell * a * np.conj(b) * np.exp(1j * omega * lag)).real
        return total

    blur = sum(companions.blur_yr2(np.array(w), k) for w, k in zip(windows, kinds, strict=True))
    ours = companions.covariance(lags, blur, *kinds)
    for column, period in enumerate(companions.PERIODS_YR):
        own = [summed(period, 0, (k, k), (w, w)) for k, w in zip(kinds, windows, strict=True)]
        if period > 2 * max(windows):
            # A bell curve stands for a window, to a twentieth of the correlation at worst.
            theirs = [summed(period, lag, kinds, windows) for lag in lags]
            assert ours[:, column] == pytest.approx(theirs, abs=0.06 * np.sqrt(np.prod(own)))
        # Of a faster wave, only the variance of one sighting matters, and only roughly: the
        # variances of neighbouring shares are seven times apart.
        window, kind = np.array(windows[0]), kinds[0]
        variance = companions.covariance(lags[0], 2 * companions.blur_yr2(window, kind), kind, kind)
        variance += companions.leak(window, kind)
        assert 1 / 3 < variance[column] / own[0] < 3


def by_kriging(star):
    """Every companion in turn, with both coordinates in one matrix and the line as unknowns."""
    schedule, known = Schedule.of(star), KnownOrbits.of(star, ORBITS)
    offset, error = (
        np.array([getattr(s, k)[0] for s in star._sightings]).T for k in ("offset", "error")
    )
    made, count = np.isfinite(error).ravel(), error.shape[1]
    years = schedule.epoch_jyear[0] - 2000
    is_motion = np.array(schedule.is_motion)

    def both(east, north):
        return np.block([[east, np.zeros_like(east)], [np.zeros_like(north), north]])

    line = both(*(np.column_stack([~is_motion, np.where(is_motion, 1, y)]) for y in years))[made]
    line_then = both(*[np.column_stack([np.ones(len(EPOCHS)), EPOCHS - 2000])] * 2)
    seen, orbit = known.seen[0].ravel()[made], known.at(EPOCHS)[0].ravel()
    share, share_variance = known.share[0], known.share_error[0] ** 2
    found = offset.ravel()[made] - share * seen
    noise = np.diag((error**2 + known.seen_variance[0]).ravel()[made])
    assert count == 5 and made[[0, 1, 5, 6]].all()
    results = []
    for p, strengths in enumerate(companions.rms_mas(star)[0] ** 2):
        among = both(*schedule.among_sightings()[0, :, p])[made][:, made]
        then = both(*schedule.with_instants(EPOCHS)[0, :, :, p])[:, made]
        for strength in strengths:
            matrix = strength * among + noise + share_variance * np.outer(seen, seen)
            cross = strength * then + share_variance * np.outer(orbit, seen)
            bordered = np.block([[matrix, line], [line.T, np.zeros((4, 4))]])
            right = np.hstack([cross, line_then])
            pull = np.linalg.solve(bordered, np.r_[found, np.zeros(4)])
            explained = np.sum(right.T * np.linalg.solve(bordered, right.T), axis=0)
            variance = strength + share_variance * orbit**2 + known.place_variance[0] - explained
            chi_square = found @ pull[: len(found)] + np.linalg.slogdet(bordered)[1]
            results.append((chi_square, right @ pull + share * orbit, variance))
    chi_square, mean, variance = map(np.array, zip(*results, strict=True))
    weights = np.exp((chi_square.min() - chi_square) / 2)
    weights *= companions.prior(star, known.has_orbit).ravel()
    return weights / weights.sum(), mean.T, variance.T


def test_the_fit_is_universal_kriging(stars):
    fit = Fit(stars, ORBITS)
    offset, variance = (values.reshape(len(stars), 8, -1) for values in fit.each_companion(EPOCHS))
    for row in range(len(stars)):
        weights, mean, expected = by_kriging(stars[row])
        # Only rounding parts them, in matrices whose terms span twelve powers of ten.
        assert fit.weights[row].ravel() == pytest.approx(weights, abs=1e-6)
        assert offset[row] == pytest.approx(mean, abs=0.001)
        assert variance[row] == pytest.approx(expected, rel=1e-4, abs=0.01)


def test_the_wobble_and_the_orbit_are_the_mean_over_the_companions(stars):
    fit, wobble = Fit(stars, ORBITS), Wobble.fitted(stars, ORBITS)
    expected = np.einsum("spb,sctpb->sct", fit.weights, fit.each_companion(EPOCHS)[0])
    found = np.einsum("scx,xst->sct", wobble.east_and_north, wobble.offset(EPOCHS)) / MAS
    found += wobble.share[:, None, None] * KnownOrbits.of(stars, ORBITS).at(EPOCHS)
    assert found == pytest.approx(expected, abs=0.1)  # what its interpolation promises


def test_a_star_is_fitted_the_same_alone_or_among_others_and_at_its_own_instants(stars):
    own = EPOCHS + np.arange(len(stars))[:, None] / 3
    together = Wobble.fitted(stars, ORBITS).offset(own)
    for row in range(len(stars)):
        alone = Wobble.fitted(stars[row], ORBITS).offset(own[row])
        assert together[:, row] == pytest.approx(alone[:, 0], abs=1e-6 * MAS)


def test_the_flag_of_hipparcos_tells_how_likely_a_companion_is(stars):
    def chance_of_bend(flag):
        star = replace(stars[0], multiple=np.array([flag], dtype=object))
        prior = companions.prior(star, np.zeros(1, bool))[0]
        # Periods under 30 years and shares over a tenth bend any near star's track.
        return prior[:5, 4:].sum() / prior.sum()

    assert chance_of_bend("") < chance_of_bend("X") < chance_of_bend("G")
    assert chance_of_bend("") < 0.05 and chance_of_bend("C") > 0.2
