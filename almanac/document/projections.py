"""Maps of the sky, seen from inside it with east to the left of north; and one of the Earth."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from almanac.core.arrays import Floats, floats
from almanac.core.vectors import rotate, spherical_deg, triad, unrotate


def all_sky(ra_deg: Any, dec_deg: Any) -> tuple[Floats, Floats]:
    """Hammer's projection, with 12h in the middle: x within ±2, and y within ±1."""
    half, dec = np.radians(180 - np.asarray(ra_deg)) / 2, np.radians(dec_deg)
    scale = 1 / np.sqrt(1 + np.cos(dec) * np.cos(half))
    return 2 * np.cos(dec) * np.sin(half) * scale, np.sin(dec) * scale


def about_pole(
    ra_deg: Any, from_pole_deg: Any, hemisphere: int, edge_deg: float
) -> tuple[Floats, Floats]:
    """The stereographic projection about the north (+1) or south (−1) pole, with 0h at the top.

    It keeps the shapes of constellations. The circle `edge_deg` from the pole has the radius 1.
    """
    radius = np.tan(np.radians(from_pole_deg) / 2) / np.tan(np.radians(edge_deg) / 2)
    return hemisphere * radius * np.sin(np.radians(ra_deg)), radius * np.cos(np.radians(ra_deg))


def mercator_deg(dec_deg: Any) -> Floats:
    """How far from the equator Mercator's projection puts a declination, in degrees of that."""
    return floats(np.degrees(np.arcsinh(np.tan(np.radians(dec_deg)))))


def parallel_scale(latitude_deg: float) -> float:
    """The length of a degree of longitude, in degrees of latitude."""
    return float(np.cos(np.radians(latitude_deg)))


def overhead(azimuth_deg: Any, zenith_distance_deg: Any) -> tuple[Floats, Floats]:
    """The sky above a site, with north at the top. The radius is the zenith distance over 90°."""
    radius, azimuth = np.asarray(zenith_distance_deg) / 90, np.radians(azimuth_deg)
    return -radius * np.sin(azimuth), radius * np.cos(azimuth)


@dataclass(frozen=True)
class Azimuthal:
    """The Earth about a point, with true bearings and distances in degrees from it; north is y."""

    longitude_deg: float
    latitude_deg: float

    @classmethod
    def amid(cls, longitude_deg: Floats, latitude_deg: Floats) -> "Azimuthal":
        """About the middle of some places."""
        longitude, latitude = spherical_deg(triad(longitude_deg, latitude_deg)[0].sum(axis=1))
        return cls(float(longitude), float(latitude))

    @property
    def _axes(self) -> Floats:
        up, east, north = triad(self.longitude_deg, self.latitude_deg)
        return np.stack([east, north, up])

    def _polar(self, longitude_deg: Any, latitude_deg: Any) -> tuple[Floats, Floats]:
        x, y, z = rotate(self._axes, triad(longitude_deg, latitude_deg)[0])
        return np.degrees(np.arctan2(np.hypot(x, y), z)), np.arctan2(y, x)

    def onto(self, longitude_deg: Any, latitude_deg: Any) -> Floats:
        """x and y of places."""
        return _cartesian(*self._polar(longitude_deg, latitude_deg))

    def back(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """Longitudes and latitudes of points of the map."""
        local = triad(np.degrees(np.arctan2(y, x)), 90 - np.hypot(x, y))[0]
        return spherical_deg(unrotate(self._axes, local))

    def rings(self, ring_deg: Floats) -> list[Floats]:
        """A closed ring of longitudes and latitudes, as rings that enclose the same ground."""
        distance, angle = self._polar(*ring_deg)
        if distance.max() < 150:
            return [_cartesian(distance, angle)]
        # The antipode is the map's rim, so a short step near it is a long arc.
        fine, steps = np.arange(0, len(angle) - 0.99, 0.25), np.arange(len(angle))
        points = _cartesian(*(np.interp(fine, steps, v) for v in (distance, np.unwrap(angle))))
        # A ring round the antipode comes out turned the other way, and round most of the map.
        if _signed_area(points) * np.sign(_signed_area(ring_deg)) > -np.pi * 90**2:
            return [points]
        return [points, _cartesian(floats(180.0), np.linspace(0, 2 * np.pi, 73))]


def _cartesian(radius: Floats, angle_rad: Floats) -> Floats:
    return np.stack([radius * np.cos(angle_rad), radius * np.sin(angle_rad)])


def _signed_area(ring: Floats) -> float:
    return float(ring[0, :-1] @ ring[1, 1:] - ring[0, 1:] @ ring[1, :-1]) / 2
