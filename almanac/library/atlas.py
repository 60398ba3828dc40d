"""What a star atlas shows, on the mean equator and equinox of one epoch. Angles are in degrees."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from almanac.astrometry.mean import mean_place_deg
from almanac.astrometry.model import Model
from almanac.catalogs.catalog import Catalog
from almanac.catalogs.names import constellations
from almanac.catalogs.names.constellations import B1875_JD, Boundary
from almanac.catalogs.published import gaia
from almanac.core.arrays import Floats, Ints, floats, jd_from_jyear
from almanac.core.vectors import rotate, spherical_deg, triad, unrotate

_BLUR_DEG = 1.6
"""The standard deviation of the Gaussian over which Gaia's stars are counted."""


@dataclass(frozen=True, eq=False)
class Atlas:
    jyear: float
    model: Model

    @cached_property
    def _to_date(self) -> Floats:
        return self.model.system.precession_matrix(jd_from_jyear(self.jyear))

    @cached_property
    def _from_b1875(self) -> Floats:
        return floats(self._to_date @ self.model.system.precession_matrix(floats(B1875_JD)).T)

    def places_deg(self, stars: Catalog) -> Floats:
        """Mean right ascension and declination, shaped (2, stars)."""
        return np.stack(mean_place_deg(stars, self.jyear, self.model.without_orbits))

    def constellation_of(self, places_deg: Floats) -> Ints:
        """The rows in `constellations.names`."""
        in_1875 = spherical_deg(unrotate(self._from_b1875, triad(*places_deg)[0]))
        return constellations.patchwork().owner(*in_1875)

    @cached_property
    def boundaries(self) -> list[Boundary]:
        old = constellations.patchwork().boundaries()
        points = np.hstack([boundary.points_deg for boundary in old])
        new = np.stack(spherical_deg(rotate(self._from_b1875, triad(*points)[0])))
        ends = np.cumsum([boundary.points_deg.shape[1] for boundary in old])
        parts = np.split(new, ends[:-1], axis=1)
        return [Boundary(boundary.sides, part) for boundary, part in zip(old, parts, strict=True)]

    def limits_deg(self) -> Floats:
        """Each constellation's western, eastern, southern and northern limit; (4, 88).

        One that holds a pole has no limits in right ascension, and so NaN.
        """
        outlines: dict[int, list[Floats]] = {}
        for boundary in self.boundaries:
            for side in boundary.sides:
                outlines.setdefault(side, []).append(boundary.points_deg)
        limits = np.empty((4, len(outlines)))
        for row, parts in outlines.items():
            ra, dec = np.hstack(parts)
            # It spans all but the widest gap between the points of its outline.
            ra = np.sort(ra)
            widest = np.argmax(np.diff(ra, append=ra[0] + 360))
            limits[:, row] = ra[(widest + 1) % len(ra)], ra[widest], dec.min(), dec.max()
        south, north = self.constellation_of(floats([[0, 0], [-90, 90]]))
        limits[:2, [south, north]], limits[2, south], limits[3, north] = np.nan, -90, 90
        return limits

    @cached_property
    def star_density(self) -> Floats:
        """Gaia's stars to G = 10 in a square degree, at each whole degree; (181, 360).

        The rows run from the south pole, and the columns from 0h.
        """
        ra, dec = (angle.astype(np.float32) for angle in gaia.every_place_deg())
        ra, dec = spherical_deg(self._to_date.astype(np.float32) @ triad(ra, dec)[0])
        cells = np.rint(dec + 90).astype(int) * 360 + np.rint(ra).astype(int) % 360
        counts = np.bincount(cells, minlength=181 * 360).reshape(181, 360)
        rows = np.arange(-90.0, 91)
        areas = np.degrees(np.diff(np.sin(np.radians(np.append(rows - 0.5, 90).clip(-90)))))
        # Blur along each parallel, over more degrees as it is shorter, and then across them.
        waves = np.radians(np.arange(181)) * _BLUR_DEG / areas[:, None]
        blurred = np.fft.irfft(np.fft.rfft(counts) * np.exp(-(waves**2) / 2))
        weights = np.exp(-(((rows - rows[:, None]) / _BLUR_DEG) ** 2) / 2)
        return floats(weights @ blurred / (weights @ areas)[:, None])
