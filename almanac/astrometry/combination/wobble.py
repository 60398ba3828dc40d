"""Where the stars of a combination most likely are, beside their straight tracks."""

from dataclasses import dataclass

import numpy as np

from almanac.astrometry.combination.companions import PERIODS_YR
from almanac.astrometry.combination.fit import PLACES_PER_FIT, Fit
from almanac.astrometry.combination.schedule import Schedule
from almanac.catalogs.catalog import Catalog
from almanac.core import blocks, smooth
from almanac.core.arrays import MAS, Floats, Ints
from almanac.core.vectors import triad
from almanac.ephemerides.orbit_elements import Orbit

_STEP_YR = 1 / 32
"""Straight lines between such steps follow even a near star's wobble to 0.1 mas."""


@dataclass(frozen=True, eq=False)
class Wobble:
    """What a combination adds to each star's track, besides any known orbit.

    With the orbit, it is the mean over all the companions that the star may have. The first axis
    of each array is for the stars, and the second for east and north.
    """

    share: Floats
    """The fitted share of the star's known orbit, or 0."""
    track: Floats
    """Corrections to the track's place and motion, in mas and mas/yr."""
    waves: Floats
    """How much of each period's wave each sighting calls for."""
    east_and_north: Floats
    schedule: Schedule

    @classmethod
    def fitted(cls, stars: Catalog, orbits: tuple[Orbit, ...]) -> "Wobble":
        """Fit the stars of a combination, which has one star or more. Each is fitted alone."""
        schedule, count = Schedule.of(stars), len(stars)
        share, track = np.empty(count), np.empty((count, 2, 2))
        waves = np.empty((count, 2, len(PERIODS_YR), len(schedule.is_motion)))

        def work(rows: slice) -> None:
            share[rows], track[rows], waves[rows] = Fit(stars[rows], orbits).mean()

        blocks.for_star_blocks(work, count, PLACES_PER_FIT)
        axes = np.stack(triad(stars.ra_deg, stars.dec_deg)[1:]).transpose(2, 0, 1)
        return cls(share, track, waves, axes, schedule)

    def __getitem__(self, rows: slice | Ints) -> "Wobble":
        arrays = (self.share, self.track, self.waves, self.east_and_north)
        share, track, waves, axes = (array[rows] for array in arrays)
        return Wobble(share, track, waves, axes, self.schedule[rows])

    def offset(self, jyear: Floats) -> Floats:
        """What it adds to the stars' unit vectors at Julian epochs (TT); (3, stars, instants).

        The epochs are one row, or a row for each star.
        """
        return smooth.between_steps(self._exact_offset, jyear, _STEP_YR)

    def _exact_offset(self, jyear: Floats) -> Floats:
        east_north_mas = (self.schedule.track_at(jyear) @ self.track[..., None])[..., 0]
        shapes = self.schedule.with_instants(jyear)
        waves = self.waves.reshape(len(self.waves), 2, -1, 1)
        east_north_mas += (shapes.reshape(*shapes.shape[:3], waves.shape[2]) @ waves)[..., 0]
        return (self.east_and_north.mT @ east_north_mas * MAS).swapaxes(0, 1)
