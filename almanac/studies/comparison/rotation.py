"""The rigid rotation in a field of differences on the sky, by least squares.

    Δα cos δ = −x sin δ cos α − y sin δ sin α + z cos δ,    Δδ = x sin α − y cos α

Zonal errors leak into a plain fit where the stars are unevenly spread. Vector spherical harmonics
fit them along with the rotation, which is their toroidal part of degree one.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Legendre

from almanac.core.arrays import Floats
from almanac.core.blocks import slices
from almanac.core.errors import AlmanacError

METHODS = ("plain", "declination", "harmonics")
_HIGHEST_DEGREE = 6
_EQUATIONS_PER_UNKNOWN = 5
_STARS_IN_BLOCK = 4096
_WORST_CONDITION = {"plain": 1e8, "declination": 1e8, "harmonics": 1e3}


class TooFewStars(AlmanacError):
    """The stars do not determine the fit."""


@dataclass(frozen=True, eq=False)
class Rotation:
    xyz: Floats
    """In the unit of the differences. From declinations alone, z is NaN."""
    errors: Floats
    degree: int


def rotation_design(ra_deg: Floats, dec_deg: Floats) -> Floats:
    """What a unit turn about each axis does east and north; shaped (3, 2, stars)."""
    ra, dec = np.radians(ra_deg), np.radians(dec_deg)
    cos, sin = np.cos(ra), np.sin(ra)
    return np.array(
        [[-np.sin(dec) * cos, sin], [-np.sin(dec) * sin, -cos], [np.cos(dec), np.zeros_like(ra)]]
    )


def _harmonic_design(ra_deg: Floats, dec_deg: Floats, highest: int) -> Floats:
    """The rotation, then all other harmonics by rising degree; shaped (unknowns, 2, stars)."""
    ra, sin, cos = np.radians(ra_deg), np.sin(np.radians(dec_deg)), np.cos(np.radians(dec_deg))
    waves = [np.exp(1j * order * ra) for order in range(highest + 1)]
    fields = list(rotation_design(ra_deg, dec_deg))
    for degree in range(1, highest + 1):
        for order in range(degree + 1):
            # The gradient of cosᵐδ Q(sin δ) exp(imα), where Q is the m-th derivative of Pₗ.
            q = Legendre.basis(degree).deriv(order)
            shared = order * cos ** max(order - 1, 0) * q(sin)
            east = 1j * shared * waves[order]
            north = (cos ** (order + 1) * q.deriv()(sin) - sin * shared) * waves[order]
            for part in (np.real, np.imag) if order else (np.real,):
                fields.append(np.array([part(east), part(north)]))
                if degree > 1:
                    fields.append(np.array([part(north), -part(east)]))
    return np.array(fields)


def fit(method: str, ra_deg: Floats, dec_deg: Floats, differences: Floats) -> list[Rotation]:
    """One rotation for each field in `differences`, which is shaped (fields, 2, stars)."""
    count = len(ra_deg)
    sides = slice(1, 2) if method == "declination" else slice(0, 2)  # of east and north
    # The number of unknowns, by the highest degree fitted.
    sizes = {1: 2 if method == "declination" else 3}
    if method == "harmonics":
        sizes = {d: 2 * d * (d + 2) for d in range(2, _HIGHEST_DEGREE + 1)}
        sizes = {d: size for d, size in sizes.items() if size * _EQUATIONS_PER_UNKNOWN <= 2 * count}
    if count < 3 or not sizes:
        raise TooFewStars(f"too few common stars ({count}) for a fit of this kind")
    most = max(sizes.values())
    normal, right = np.zeros((most, most)), np.zeros((most, len(differences)))
    for rows in slices(count, _STARS_IN_BLOCK):
        places = (ra_deg[rows], dec_deg[rows])
        design = (
            _harmonic_design(*places, max(sizes))
            if method == "harmonics"
            else rotation_design(*places)
        )
        design = design[:most, sides].reshape(most, -1)
        normal += design @ design.T
        right += design @ differences[:, sides, rows].reshape(len(differences), -1).T
    observed = differences[:, sides].reshape(len(differences), -1)
    # Where the stars cover only part of the sky, the higher degrees cannot be told apart.
    for degree, size in reversed(sizes.items()):
        scale = np.sqrt(np.diag(normal)[:size])
        if (
            scale.all()
            and np.linalg.cond(normal[:size, :size] / np.outer(scale, scale))
            < _WORST_CONDITION[method]
        ):
            return _solve(normal[:size, :size], right[:size], observed, degree)
    raise TooFewStars(
        f"the {count} common stars cover too little of the sky for a fit of this kind"
    )


def _about_axes(unknowns: Floats) -> Floats:
    """The first three unknowns are the rotation; a fit to declinations has no third."""
    return unknowns[:3] if len(unknowns) >= 3 else np.append(unknowns, np.nan)


def _solve(normal: Floats, right: Floats, observed: Floats, degree: int) -> list[Rotation]:
    inverse = np.linalg.inv(normal)
    solution = inverse @ right
    squares = ((observed**2).sum(axis=1) - (solution * right).sum(axis=0)).clip(min=0)
    errors = np.sqrt(np.outer(np.diag(inverse), squares / (observed.shape[1] - len(normal))))
    return [
        Rotation(_about_axes(xyz), _about_axes(sigma), degree)
        for xyz, sigma in zip(solution.T, errors.T, strict=True)
    ]
