"""What the known orbits of a combination's stars put into their sightings."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from almanac.astrometry.orbits import (
    line_seen_arcsec,
    lists_centre_of_mass,
    orbits_by_row,
    relative_arcsec,
)
from almanac.catalogs.catalog import Catalog
from almanac.core.arrays import Bools, Floats
from almanac.ephemerides.orbit_elements import Orbit


def _misfit(orbit: Orbit) -> float:
    """The error of the elements, as a part of the tabulated orbit."""
    return float(orbit.misfit * np.hypot(orbit.share, orbit.share_error))


@dataclass(frozen=True, eq=False)
class KnownOrbits:
    """In mas. Each array has a row for every star, which is zero where it has no orbit."""

    by_row: Mapping[int, Orbit]
    has_orbit: Bools
    share: Floats
    share_error: Floats
    seen: Floats
    """The tabulated orbit in each sighting; (stars, east and north, sightings)."""
    seen_variance: Floats
    """What the errors of the elements add to the variance of each sighting."""
    place_variance: Floats
    """And to that of either coordinate of the star, at any instant."""

    @classmethod
    def of(cls, stars: Catalog, orbits: tuple[Orbit, ...]) -> "KnownOrbits":
        """Those among `orbits` that belong to these stars."""
        by_row, has_orbit = orbits_by_row(stars, orbits), np.zeros(len(stars), bool)
        share, share_error, place_variance = np.zeros((3, len(stars)))
        seen, seen_variance = np.zeros((2, len(stars), 2, len(stars._sightings)))
        for row, orbit in by_row.items():
            has_orbit[row], share[row], share_error[row] = True, orbit.share, orbit.share_error
            place_variance[row] = (_misfit(orbit) * 1000 * orbit.semimajor_arcsec / 2) ** 2
            for k, sighting in enumerate(stars._sightings):
                solution = sighting.solution[row]
                # Each coordinate has its own epoch.
                own = [
                    1000 * line_seen_arcsec(orbit, epoch, solution)[int(sighting.is_motion), axis]
                    for axis, epoch in enumerate(sighting.epoch_jyear[row].tolist())
                ]
                seen[row, :, k] = 0.0 if lists_centre_of_mass(orbit, solution) else own
                seen_variance[row, :, k] = _misfit(orbit) ** 2 * (own[0] ** 2 + own[1] ** 2) / 2
        return cls(by_row, has_orbit, share, share_error, seen, seen_variance, place_variance)

    def at(self, jyear: Floats) -> Floats:
        """The tabulated orbits at Julian epochs; (stars, east and north, instants)."""
        offsets = np.zeros((len(self.share), 2, len(jyear)))
        for row, orbit in self.by_row.items():
            offsets[row] = 1000 * relative_arcsec(orbit, jyear)
        return offsets
