"""Rigorous, reversible changes of a catalogue's epoch, with the covariance.

A star moves on a straight line in space. Epochs are Julian years (TT), and the catalogue keeps its
frame. The six parameters are α cos δ, δ, parallax, the two proper motions and the radial proper
motion, in mas and mas/yr. The method is that of ESA (1997), volume 1, section 1.5.5.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from almanac.catalogs.catalog import KM_S_PER_AU_YR, PAIRS, Catalog, space_vectors
from almanac.core.arrays import MAS, Floats, floats
from almanac.core.vectors import dot, length, spherical_deg, triad

_PARALLAX = 2
"""Its place among the six parameters."""


def with_vectors(stars: Catalog, position: Floats, motion: Floats) -> Catalog:
    """The same stars with the six parameters that a new position and yearly motion imply.

    Both are barycentric vectors, shaped (3, stars), in units of each star's old distance.
    """
    distance = length(position)
    ra_deg, dec_deg = spherical_deg(position)
    towards, east, north = triad(ra_deg, dec_deg)
    # A star that has come nearer has a larger parallax, and crosses the sky faster.
    motion_mas = motion / distance / MAS
    parallax, radial = stars.parallax_mas / distance, dot(towards, motion_mas)
    has_rv = (parallax > 0) & np.isfinite(stars.rv_km_s)
    return replace(
        stars,
        ra_deg=ra_deg,
        dec_deg=dec_deg,
        parallax_mas=parallax,
        pm_ra_cosdec_mas_yr=dot(east, motion_mas),
        pm_dec_mas_yr=dot(north, motion_mas),
        pm_radial_mas_yr=radial,
        rv_km_s=np.divide(
            radial * KM_S_PER_AU_YR, parallax, out=stars.rv_km_s.copy(), where=has_rv
        ),
    )


def moved_to(stars: Catalog, epoch_jyear: float) -> Catalog:
    """Barycentric positions and motions at another Julian epoch, in the same frame.

    The errors are not carried: they keep their own central epochs. `to_epoch` carries them too.
    """
    position, motion = space_vectors(stars)
    return replace(
        with_vectors(stars, position + motion * (epoch_jyear - stars.epoch_jyear), motion),
        epoch_jyear=np.full(len(stars), epoch_jyear),
        central_epochs=_central_epochs(stars),
    )


def to_epoch(stars: Catalog, epoch_jyear: float) -> Catalog:
    """The whole catalogue at another Julian epoch, with errors and correlations, in its frame."""
    matrix = covariance_at(stars, epoch_jyear)
    errors = np.sqrt(np.diagonal(matrix, axis1=1, axis2=2).clip(min=0))
    scale = errors[:, PAIRS[0]] * errors[:, PAIRS[1]]
    products = matrix[:, PAIRS[0], PAIRS[1]]
    return replace(
        moved_to(stars, epoch_jyear),
        errors=errors,
        correlations=np.divide(products, scale, out=np.zeros_like(scale), where=scale > 0),
        central_epochs=np.full((len(stars), 2), np.nan),
    )


def _central_epochs(stars: Catalog) -> Floats:
    return np.where(
        np.isnan(stars.central_epochs), stars.epoch_jyear[:, None], stars.central_epochs
    )


def covariance(stars: Catalog) -> Floats:
    """The covariance of the six parameters at the epoch of the positions; (stars, 6, 6).

    Its units are products of mas and mas/yr. It is NaN where the errors are unknown.
    """
    correlation = np.tile(np.eye(6), (len(stars), 1, 1))
    correlation[:, PAIRS[0], PAIRS[1]] = correlation[:, PAIRS[1], PAIRS[0]] = stars.correlations
    matrix = correlation * stars.errors[:, :, None] * stars.errors[:, None, :]
    # FK5 and FK6 quote the errors of position at each coordinate's central epoch.
    carry = np.tile(np.eye(6), (len(stars), 1, 1))
    carry[:, [0, 1], [3, 4]] = stars.epoch_jyear[:, None] - _central_epochs(stars)
    return floats(carry @ matrix @ carry.transpose(0, 2, 1))


def covariance_at(stars: Catalog, epoch_jyear: Any) -> Floats:
    """The covariance of the six parameters at a Julian epoch, or at one epoch for each star.

    It is shaped (stars, 6, 6), in products of mas and mas/yr, and exact to first order in the
    errors.
    """
    change = jacobian(stars, epoch_jyear)
    return floats(change @ covariance(stars) @ change.transpose(0, 2, 1))


def jacobian(stars: Catalog, epoch_jyear: Any) -> Floats:
    """The derivatives of the six parameters at a Julian epoch by those at the catalogue's own.

    They are shaped (stars, 6, 6), with a column for each old parameter. A step in position carries
    the local axes along without turning them, as ESA's does.
    """
    years = epoch_jyear - stars.epoch_jyear
    towards, east, north = triad(stars.ra_deg, stars.dec_deg)
    _, motion = space_vectors(stars)
    distance = length(towards + motion * years)
    new = moved_to(stars, epoch_jyear)
    new_towards, new_east, new_north = triad(new.ra_deg, new.dec_deg)
    new_motion, zero = motion / distance, np.zeros_like(towards)

    def carried(step: Floats) -> Floats:
        """How the motion changes when it is turned along with a step of the position."""
        return dot(towards, motion) * step - towards * dot(motion, step)

    # What a unit step in each old parameter does to the position and to the motion.
    steps = [(east, carried(east)), (north, carried(north)), (zero, zero)]
    steps += [(zero, east), (zero, north), (zero, towards)]
    result = np.zeros((len(stars), 6, 6))
    for column, (d_position, d_motion) in enumerate(steps):
        # Carry the step to the new epoch. Its part along the line of sight changes the distance,
        # and the rest changes the direction.
        d_moved = (d_position + d_motion * years) / distance
        stretch = dot(new_towards, d_moved)
        d_direction = d_moved - new_towards * stretch
        d_new_motion = d_motion / distance - new_motion * stretch
        radial = dot(new_towards, new_motion)
        d_parallax = 1 / distance if column == _PARALLAX else 0.0
        result[:, :, column] = np.column_stack(
            [
                dot(new_east, d_direction),
                dot(new_north, d_direction),
                -np.nan_to_num(new.parallax_mas) * MAS * stretch + d_parallax,
                dot(new_east, d_new_motion - radial * d_direction),
                dot(new_north, d_new_motion - radial * d_direction),
                dot(new_towards, d_new_motion) + dot(new_motion, d_direction),
            ]
        )
    return result


def position_errors_mas(stars: Catalog, epoch_jyear: Any) -> tuple[Floats, Floats]:
    """The formal 1σ of α cos δ and of δ in mas, at a Julian epoch or at one for each star.

    They come from the catalogue's own errors, and so miss its systematic ones and any unknown
    companion.
    """
    matrix = covariance_at(stars, epoch_jyear)
    return np.sqrt(matrix[:, 0, 0]), np.sqrt(matrix[:, 1, 1])
