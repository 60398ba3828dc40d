"""What one member of a combination says of the stars, as sightings. All is in the ICRS."""

from dataclasses import replace
from typing import Any

import numpy as np

from almanac.astrometry.combination.zones import zonal_errors
from almanac.astrometry.epochs import covariance
from almanac.catalogs.catalog import Catalog, direction_at
from almanac.catalogs.sightings import Sighting
from almanac.core.arrays import MAS, Bools, Floats, Ints, floats
from almanac.core.vectors import dot, triad

_ALLOWANCES = {"hipparcos": (1.6, 0.4, 0.3), "long-term": (1.2, 50.0, 2.0), "": (1.0, 0.5, 0.1)}
"""By `Catalog.solution`: a factor on the stated errors, and what they leave out, in mas and mas/yr.

That is the error of the frame, and in the FK5 that of its zones.
"""
_WITHOUT_ZONES = (1.2, 25.0, 0.9)
"""The same for the FK5 once its zonal errors are taken off."""
_TYPICAL_MAS, _TYPICAL_MAS_YR = 300.0, 8.0
"""A star that departs by more has a companion, and tells nothing of its zone."""
_UNKNOWN_MAS, _UNKNOWN_MAS_YR = 1000.0, 100.0
"""A track must have errors. These serve where its catalogue states none."""


def of_tracks(stars: Catalog) -> tuple[Sighting, Sighting]:
    """The tracks' own places and motions, which are no distance from the tracks."""
    epochs, errors = _stated(stars, _allowances(stars))
    zero = np.zeros_like(epochs)
    place, motion = (
        np.where(np.isnan(error), unknown, error)
        for error, unknown in zip(errors, (_UNKNOWN_MAS, _UNKNOWN_MAS_YR), strict=True)
    )
    return (
        Sighting(False, stars.solution, epochs, zero, place),
        Sighting(True, stars.solution, epochs, zero, motion),
    )


def track_error_mas(stars: Catalog, jyear: float) -> Floats:
    """The 1σ of each track at a Julian epoch, over both coordinates, if the star is single."""
    place, motion = of_tracks(stars)
    variance = place.error**2 + (motion.error * (jyear - motion.epoch_jyear)) ** 2
    return floats(np.sqrt(variance.sum(axis=1)))


def of_member(tracks: Catalog, rows: Ints, member: Catalog, has_zones: bool) -> list[Sighting]:
    """The places and motions of a member, whose stars are these rows of the tracks.

    With `has_zones`, the errors that neighbours have in common are taken off.
    """
    common = tracks[rows]
    epochs, errors = _stated(
        member, np.array([_WITHOUT_ZONES]) if has_zones else _allowances(member)
    )

    def offsets_mas(years_later: float) -> Floats:
        """Each coordinate at its own epoch."""
        each = (
            offset_mas(common, direction_at(member, jyear), jyear)[:, axis]
            for axis, jyear in enumerate(epochs.T + years_later)
        )
        return np.column_stack(list(each))

    places, motions = offsets_mas(0.0), offsets_mas(0.5) - offsets_mas(-0.5)
    if has_zones:
        places -= zonal_errors(common, places, np.hypot(*places.T) < _TYPICAL_MAS)
        motions -= zonal_errors(common, motions, np.hypot(*motions.T) < _TYPICAL_MAS_YR)
    both = (
        Sighting(False, member.solution, epochs, places, errors[0]),
        Sighting(True, member.solution, epochs, motions, errors[1]),
    )
    return [_among(each, rows, len(tracks)) for each in both]


def of_places(
    tracks: Catalog, epoch_jyear: float, rows: Ints, seen: Floats, error_mas: Floats
) -> Sighting:
    """Bare directions at one epoch, such as Gaia's, for these rows of the tracks."""
    offsets = offset_mas(tracks[rows], seen, epoch_jyear)
    count = len(tracks)
    sighting = Sighting(
        False,
        np.full(count, "", dtype=object),
        np.full((count, 2), epoch_jyear),
        np.zeros((count, 2)),
        np.full((count, 2), np.inf),
    )
    sighting.offset[rows], sighting.error[rows] = offsets, error_mas[:, None]
    return sighting


def offset_mas(tracks: Catalog, direction: Floats, jyear: Any) -> Floats:
    """Unit vectors less the tracks at Julian epochs; (stars, east and north)."""
    _, east, north = triad(tracks.ra_deg, tracks.dec_deg)
    apart_mas = (direction - direction_at(tracks, jyear)) / MAS
    return np.column_stack([dot(east, apart_mas), dot(north, apart_mas)])


def is_made(sighting: Sighting) -> Bools:
    """Whether the member has this sighting of each star."""
    return np.asarray(np.isfinite(sighting.error).any(axis=1))


def _allowances(stars: Catalog) -> Floats:
    allowances = np.empty((len(stars), 3))
    for solution, figures in _ALLOWANCES.items():
        allowances[stars.solution == solution] = figures
    return allowances


def _stated(stars: Catalog, allowances: Floats) -> tuple[Floats, tuple[Floats, Floats]]:
    """The central epochs, and the errors of place and of motion then; each (stars, 2).

    At a coordinate's central epoch the two errors are independent. An unknown one is NaN.
    """
    epochs = np.repeat(stars.epoch_jyear[:, None], 2, axis=1)
    place, motion = stars.errors[:, :2].copy(), stars.errors[:, 3:5]
    # The central epochs of Hipparcos are within months of its epoch, which then serves all stars.
    rows = np.flatnonzero((stars.solution != "hipparcos") & (motion > 0).all(axis=1))
    matrix = covariance(replace(stars[rows], errors=np.nan_to_num(stars.errors[rows])))
    both = matrix[:, [0, 1], [3, 4]]
    years_before = both / motion[rows] ** 2
    epochs[rows] -= years_before
    least = np.sqrt((matrix[:, [0, 1], [0, 1]] - years_before * both).clip(min=0))
    place[rows] = np.where(np.isnan(place[rows]), np.nan, least)
    factor, place_floor, motion_floor = allowances.T[..., None]
    return epochs, (np.hypot(factor * place, place_floor), np.hypot(factor * motion, motion_floor))


def _among(sighting: Sighting, rows: Ints, count: int) -> Sighting:
    """The same for `count` stars, of which it holds these rows, which are one or more."""
    own_row = np.full(count, -1)
    own_row[rows] = np.arange(len(rows))
    # The other stars borrow an epoch, which counts for nothing beside an infinite error.
    spread = sighting[own_row]
    made = (own_row >= 0)[:, None] & np.isfinite(spread.error)
    return replace(
        spread,
        offset=np.where(made, spread.offset, 0.0),
        error=np.where(made, spread.error, np.inf),
    )
