"""Simulated binaries, seen as the FK5, Hipparcos and Gaia would see them, and then recovered.

They follow Kepler's laws, which the fit does not know. Each catalogue is a straight line fitted to
the true path over its own years, with its own noise.
"""

from dataclasses import replace

import numpy as np
import pytest
from support import sky
from support.oracles.star_data import thiele_innes_arcsec

import almanac
from almanac.astrometry.apparent import Stars
from almanac.astrometry.combination import members
from almanac.options.model import open_model

# The years observed, the epoch, and the errors of a place and of a motion, in mas and mas/yr.
SURVEYS = {
    "hipparcos": ((1989.85, 1993.21), 1991.25, 0.6, 0.6),
    "long-term": ((1915.0, 1985.0), 1950.0, 45.0, 2.0),
    "": ((2014.6, 2017.4), 2016.0, 0.5, np.nan),
}
COUNT, YEAR = 600, 2027.5


def population(random):
    """Two stars in three have a companion: of 2 to 2000 years, and a tenth to half of the mass."""
    parallax_mas, period = (
        10 ** random.uniform(0.7, 1.8, COUNT),
        10 ** random.uniform(0.3, 3.3, COUNT),
    )
    elements = {
        "period_yr": period,
        "periastron_yr": 2000 + period * random.uniform(size=COUNT),
        "eccentricity": random.uniform(0, 0.7, COUNT),
        "semimajor_arcsec": np.cbrt(3 * period**2) * parallax_mas / 1000,
        "inclination_deg": np.degrees(np.arccos(random.uniform(-1, 1, COUNT))),
        "node_deg": random.uniform(0, 360, COUNT),
        "periastron_deg": random.uniform(0, 360, COUNT),
        "share": -random.uniform(0.1, 0.5, COUNT) * (random.uniform(size=COUNT) < 2 / 3),
    }
    return elements, parallax_mas


def path_mas(elements, years):
    """(east and north, years, stars)"""
    return 1000 * np.array(thiele_innes_arcsec(elements, np.array(years)[:, None]))


def catalogue(place_mas, motion, epoch, parallax_mas, hip):
    """The stars stand along the equator, where the sky is flat enough."""
    return almanac.Catalog.from_arrays(
        ra_deg=np.arange(len(hip)) / 2 + 1 + place_mas[0] / 3.6e6,
        dec_deg=place_mas[1] / 3.6e6,
        epoch_jyear=epoch,
        pm_ra_cosdec_mas_yr=motion[0],
        pm_dec_mas_yr=motion[1],
        parallax_mas=parallax_mas,
        hip=hip,
    )


def observed(solution, elements, parallax_mas, hip, random):
    span, epoch, place_error, motion_error = SURVEYS[solution]
    years = np.linspace(*span, 141)
    path = path_mas(elements, years)
    motion, place = np.stack([np.polyfit(years - epoch, axis, 1) for axis in path], axis=1)
    bend = path - place[:, None] - motion[:, None] * (years - epoch)[:, None]
    place = place + random.normal(0, place_error, place.shape)
    motion = np.nan_to_num(motion + random.normal(0, 1, motion.shape) * motion_error)
    errors = [place_error, place_error, 0, motion_error, motion_error, 0]
    return replace(
        catalogue(place, motion, epoch, parallax_mas, hip),
        errors=np.tile(errors, (len(hip), 1)),
        solution=np.full(len(hip), solution, dtype=object),
        # Hipparcos flags a star whose track it saw bend.
        multiple=np.where(bend.std(axis=1).max(axis=0) > place_error, "G", "").astype(object),
    )


def combined(solutions, *stars):
    catalogs = [observed(solution, *stars) for solution in solutions]
    return members.completed(members.joined(catalogs, open_model({}).elements)), catalogs[0]


def misses(stars, elements, year):
    true = catalogue(
        path_mas(elements, [year])[:, 0], (0, 0), year, stars.parallax_mas, 0 * stars.hip
    )
    ours, true = (almanac.apparent_places(each, sky.jd_of(year)) for each in (stars, true))
    return sky.Misses(sky.distance_mas(ours, true)[:, 0], ours.error95_mas[:, 0])


@pytest.mark.parametrize(
    ("solutions", "year", "gain"),
    [
        (("hipparcos", "long-term"), 2016.0, 2),
        (("hipparcos", ""), YEAR, 3),
        (("hipparcos", "long-term", ""), YEAR, 4),
        (("hipparcos", "long-term", ""), 1975.0, 2),
    ],
)
def test_unknown_companions_are_followed_and_the_circles_hold(solutions, year, gain):
    random = np.random.default_rng(12)
    elements, parallax_mas = population(random)
    stars, alone = combined(solutions, elements, parallax_mas, 200_000 + np.arange(COUNT), random)
    ours, straight = misses(stars, elements, year), misses(alone, elements, year)
    assert ours.rms < straight.rms / gain
    # 600 stars know a share of 95 % to 0.9 %; three times that is allowed.
    assert 92 <= ours.inside_percent <= 98
    assert straight.inside_percent < 70  # by its formal errors


def test_the_share_of_a_known_orbit_is_recovered():
    model = open_model({})
    (orbit,) = (orbit for orbit in model.elements if orbit.hip == 44248)
    for share in (-0.1, -0.45):
        assert abs(share - orbit.share) > 0.15
        elements = vars(orbit) | {"share": np.array([share])}
        stars, _ = combined(SURVEYS, elements, 60.0, [orbit.hip], np.random.default_rng(3))
        # The fit allows such elements to be a fifth out, and these are exact.
        assert Stars.prepare(stars, model).orbits[0].orbit.share == pytest.approx(share, rel=0.2)
        later = misses(stars, elements, YEAR)
        assert later.distance_mas < min(
            later.radius_mas, 0.2 * abs(share) * 1000 * orbit.semimajor_arcsec
        )
