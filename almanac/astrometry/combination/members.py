"""From catalogues to a combination of them.

Each star keeps one straight track: that of the first member that lists it. What the other members
measured goes with it as sightings. Nothing is fitted until a place is wanted.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from almanac.astrometry.combination import sighting
from almanac.astrometry.epochs import moved_to
from almanac.astrometry.frames import to_frame
from almanac.catalogs import crossmatch
from almanac.catalogs.catalog import HIPPARCOS_EPOCH, Catalog, direction_at, filled_in
from almanac.catalogs.sightings import Sighting
from almanac.core.arrays import Bools, Floats
from almanac.core.errors import AlmanacError, some
from almanac.core.notes import note
from almanac.ephemerides.orbit_elements import Orbit

_SAME_IN_FK5_MAS = 1000.0
"""At J1991.25. An FK5 row that is farther from Hipparcos's is the middle of a wide pair."""
_SAME_SIGMAS = 5.0


def joined(members: Sequence[Catalog], orbits: tuple[Orbit, ...]) -> Catalog:
    """Every star of the members, in the ICRS, with the sightings of all members but the first.

    It is no combination until it is `completed`, which may wait until some stars have been chosen.
    """
    tracks, pairs = to_frame(members[0], "icrs"), []
    for member in members[1:]:
        in_icrs = to_frame(member, "icrs")
        # A member may have no motions, so the tracks go to its epoch to be matched.
        found = crossmatch.match(moved_to(tracks, float(np.median(member.epoch_jyear))), in_icrs)
        tracks = filled_in(tracks, found.rows_a, in_icrs[found.rows_b]._columns())
        tracks = tracks._joined(in_icrs[np.setdiff1d(np.arange(len(member)), found.rows_b)])
        pairs.append((member, found.rows_a, in_icrs[found.rows_b]))
    sightings = []
    for member, rows, common in pairs:
        is_fk5 = member._published and member.frame == "fk5"
        same = _is_same_star(tracks[rows], common, is_fk5, orbits)
        if not same.any():
            raise AlmanacError(
                f"{member.title} has no star within {crossmatch.RADIUS_ARCSEC:g}″ of one of "
                f"{members[0].title}; check its frame, epoch and units."
            )
        if not same.all():
            note(
                f"{member.title} is not used for {some(tracks[rows[~same]].labels)}, as it lists "
                "another star of a pair, or a place too far away."
            )
        sightings += sighting.of_member(tracks, rows[same], common[same], has_zones=is_fk5)
    return replace(tracks, _sightings=tuple(sightings))


def _is_same_star(
    tracks: Catalog, member: Catalog, is_fk5: bool, orbits: tuple[Orbit, ...]
) -> Bools:
    """Rows that share a number may still be different points of a double star."""
    epoch: Any = HIPPARCOS_EPOCH if is_fk5 else member.epoch_jyear
    apart_mas = np.hypot(*sighting.offset_mas(tracks, direction_at(member, epoch), epoch).T)
    farthest_mas = _SAME_IN_FK5_MAS if is_fk5 else 1000 * crossmatch.RADIUS_ARCSEC
    farthest_mas += _SAME_SIGMAS * np.nan_to_num(np.hypot(*member.errors[:, :2].T))
    # A known orbit takes a star from its track by no more than twice the orbit's width.
    for orbit in orbits:
        farthest_mas[tracks.hip == orbit.hip] += 4000 * orbit.semimajor_arcsec
    return np.asarray(apart_mas < farthest_mas)


def completed(stars: Catalog, further: Sequence[Sighting] = ()) -> Catalog:
    """Some or all of the stars of `joined` as a combination, with any further sightings of them.

    Its formal errors are those of a straight line through all the sightings.
    """
    others = (*stars._sightings, *further)
    sightings = (*sighting.of_tracks(stars), *others)
    alone = stars.solution == "hipparcos"
    for each in others:
        alone &= ~sighting.is_made(each)
    central_epochs, place_mas, motion_mas_yr = _straight_line_errors(sightings)
    errors = stars.errors.copy()
    errors[:, :2], errors[:, 3:5] = place_mas, motion_mas_yr
    return replace(
        stars,
        errors=np.nan_to_num(errors),
        correlations=np.broadcast_to(0.0, stars.correlations.shape),
        central_epochs=central_epochs,
        borrowed=alone,
        _published=False,
        _sightings=sightings,
    )


def _straight_line_errors(sightings: Sequence[Sighting]) -> tuple[Floats, Floats, Floats]:
    """The central epochs, and the errors of place and of motion then, by least squares."""
    weights = np.array([each.error**-2.0 for each in sightings])
    epochs = np.array([each.epoch_jyear for each in sightings])
    is_motion = np.array([each.is_motion for each in sightings])
    of_places, epochs = weights[~is_motion], epochs[~is_motion]
    central = np.average(epochs, axis=0, weights=of_places)
    of_motion = weights[is_motion].sum(axis=0) + (of_places * (epochs - central) ** 2).sum(axis=0)
    return central, of_places.sum(axis=0) ** -0.5, of_motion**-0.5
