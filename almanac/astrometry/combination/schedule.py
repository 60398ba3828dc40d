"""When a combination's stars were sighted, and so what a wobble does to each sighting."""

from dataclasses import dataclass, replace

import numpy as np

from almanac.astrometry.combination import companions
from almanac.catalogs.catalog import Catalog
from almanac.catalogs.sightings import window_yr
from almanac.core.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Schedule:
    """The epoch and the window of each sighting; (stars, east and north, sightings).

    Where all stars are alike, as they are in Hipparcos and Gaia, one row serves them all. So it is
    with the results, whose first two axes are the same.
    """

    epoch_jyear: Floats
    window_yr: Floats
    is_motion: tuple[bool, ...]

    @classmethod
    def of(cls, stars: Catalog) -> "Schedule":
        """That of a combination's stars."""
        sightings = stars._sightings
        epochs = np.stack([each.epoch_jyear for each in sightings], axis=-1)
        windows = np.stack([window_yr(each.solution) for each in sightings], axis=-1)[:, None]
        if (epochs == epochs[:1]).all() and (windows == windows[:1]).all():
            epochs, windows = epochs[:1].copy(), windows[:1].copy()
        return cls(epochs, windows, tuple(each.is_motion for each in sightings))

    def __getitem__(self, rows: slice | Ints) -> "Schedule":
        if len(self.epoch_jyear) == 1:
            return self
        return replace(self, epoch_jyear=self.epoch_jyear[rows], window_yr=self.window_yr[rows])

    def _blur_yr2(self, sighting: int) -> Floats:
        return companions.blur_yr2(self.window_yr[..., sighting], self.is_motion[sighting])

    def track_at(self, jyear: Floats) -> Floats:
        """The track at instants, as multiples of its own place and motion; (..., instants, 2)."""
        years = jyear - self.epoch_jyear[..., :1]
        return np.stack([np.ones_like(years), years], axis=-1)

    def among_sightings(self) -> Floats:
        """The covariance of a wobble of 1 mas; (..., periods, sightings, sightings)."""
        epoch, is_motion, count = self.epoch_jyear, self.is_motion, len(self.is_motion)
        matrix = np.empty((len(epoch), 2, len(companions.PERIODS_YR), count, count))
        for a in range(count):
            for b in range(a + 1):
                lag, blur = epoch[..., a] - epoch[..., b], self._blur_yr2(a) + self._blur_yr2(b)
                between = companions.covariance(lag, blur, is_motion[a], is_motion[b])
                matrix[..., a, b] = matrix[..., b, a] = between
            matrix[..., a, a] += companions.leak(self.window_yr[..., a], is_motion[a])
        return matrix

    def with_instants(self, jyear: Floats) -> Floats:
        """Its covariance between instants and sightings; (..., instants, periods, sightings)."""
        each = [
            companions.covariance(
                jyear - self.epoch_jyear[..., k, None], self._blur_yr2(k)[..., None], False, motion
            )
            for k, motion in enumerate(self.is_motion)
        ]
        return np.stack(each, axis=-1)
