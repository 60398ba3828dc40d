"""Vectors as arrays whose first axis is x, y, z; matrices have two such axes.

Components first keeps each of them contiguous, which is what makes numpy fast.
"""

from typing import Any

import numpy as np

from almanac.core.arrays import MAS_PER_DEG, Floats, floats, wrapped


def dot(a: Floats, b: Floats) -> Floats:
    return floats(np.einsum("i...,i...->...", a, b))


def cross(a: Floats, b: Floats) -> Floats:
    return floats(np.cross(a, b, axis=0))


def length(a: Floats) -> Floats:
    return floats(np.sqrt(dot(a, a)))


def unit(a: Floats) -> Floats:
    return a / length(a)


def rotate(matrix: Floats, a: Floats) -> Floats:
    return floats(np.einsum("ij...,j...->i...", matrix, a))


def unrotate(matrix: Floats, a: Floats) -> Floats:
    return floats(np.einsum("ji...,j...->i...", matrix, a))


def from_erfa(matrices: Any) -> Floats:
    """ERFA keeps a matrix in the last two axes; we keep it in the first two."""
    return floats(np.moveaxis(matrices, (-2, -1), (0, 1)))


def turn_about_z(a: Floats, angle_rad: Floats) -> Floats:
    """The components of `a` on axes turned eastward by the angle."""
    cos, sin = np.cos(angle_rad), np.sin(angle_rad)
    return np.stack(np.broadcast_arrays(cos * a[0] + sin * a[1], cos * a[1] - sin * a[0], a[2]))


def triad(ra_deg: Any, dec_deg: Any) -> tuple[Floats, Floats, Floats]:
    """Unit vectors towards a place, and east and north from it."""
    ra, dec = np.broadcast_arrays(np.radians(ra_deg), np.radians(dec_deg))
    cos_ra, sin_ra, cos_dec, sin_dec = np.cos(ra), np.sin(ra), np.cos(dec), np.sin(dec)
    return (
        np.stack([cos_dec * cos_ra, cos_dec * sin_ra, sin_dec]),
        np.stack([-sin_ra, cos_ra, np.zeros_like(ra)]),
        np.stack([-sin_dec * cos_ra, -sin_dec * sin_ra, cos_dec]),
    )


def spherical_deg(a: Floats) -> tuple[Floats, Floats]:
    """Longitude in [0°, 360°) and latitude of vectors of any length."""
    x, y, z = a
    longitude = np.arctan2(y, x)
    longitude *= 180 / np.pi
    latitude = np.arctan2(z, np.sqrt(x * x + y * y))
    latitude *= 180 / np.pi
    return within_turn_deg(longitude), latitude


def within_turn_deg(angle_deg: Floats) -> Floats:
    """Bring into [0°, 360°), in place, angles that are less than a turn outside it."""
    angle_deg += 360.0 * (angle_deg < 0)
    angle_deg -= 360.0 * (angle_deg >= 360.0)  # a hair below zero has just rounded up to 360
    return angle_deg


def angle_deg(a: Floats, b: Floats) -> Floats:
    """The angle between vectors, accurate at any size."""
    return floats(np.degrees(np.arctan2(length(cross(a, b)), dot(a, b))))


def offsets_mas(ra_a: Any, dec_a: Any, ra_b: Any, dec_b: Any) -> tuple[Floats, Floats]:
    """Place A minus place B, both in degrees, as (Δα cos δ, Δδ)."""
    east = wrapped(ra_a - ra_b) * np.cos(np.radians(dec_b))
    return floats(east * MAS_PER_DEG), floats((dec_a - dec_b) * MAS_PER_DEG)
