"""Mean places: the barycentric direction on the mean equator and equinox of an epoch.

They hold space motion and precession, and no parallax, aberration or nutation. Epochs are Julian
years (TT).
"""

from dataclasses import dataclass, replace

import numpy as np

from almanac.astrometry.apparent import Stars
from almanac.astrometry.epochs import moved_to, with_vectors
from almanac.astrometry.model import Model
from almanac.catalogs.catalog import Catalog, direction_at, space_vectors
from almanac.core.arrays import (
    ARCSEC,
    ARCSEC_PER_DEG,
    ARCSEC_PER_S,
    S_PER_DEG,
    TURN,
    Floats,
    floats,
    jd_from_jyear,
    wrapped,
)
from almanac.core.vectors import angle_deg, dot, length, offsets_mas, rotate, spherical_deg, triad


def mean_directions(stars: Stars, jyear: Floats, model: Model) -> Floats:
    """Vectors to the stars at each epoch, on that epoch's mean axes; (3, stars, epochs).

    They include the stars' orbits, and are in units of each star's distance at its own epoch.
    """
    return rotate(model.system.precession_matrix(jd_from_jyear(jyear)), stars.barycentric(jyear))


def mean_place_deg(catalog: Catalog, jyear: float, model: Model) -> tuple[Floats, Floats]:
    """Right ascension and declination in degrees, on the mean equator and equinox of an epoch.

    They include a star's orbit if the model applies orbits.
    """
    return spherical_deg(
        mean_directions(Stars.prepare(catalog, model), floats([jyear]), model)[..., 0]
    )


def ecliptic_latitude_deg(catalog: Catalog, jyear: float, model: Model) -> Floats:
    """Of each star's straight track, in degrees, from the mean ecliptic of an epoch."""
    jd_tt = jd_from_jyear(jyear)
    of_date = rotate(model.system.precession_matrix(jd_tt), direction_at(catalog, jyear))
    pole = triad(270.0, 90 - np.degrees(model.system.mean_obliquity_rad(jd_tt)))[0]
    return floats(90 - angle_deg(pole[:, None], of_date))


def ecliptic_deg(jyear: float, model: Model) -> Floats:
    """Right ascension and declination all round the mean ecliptic of an epoch; (2, points)."""
    obliquity = model.system.mean_obliquity_rad(jd_from_jyear(jyear))
    longitude = np.linspace(0, TURN, 361)
    tilted = np.sin(longitude) * floats([[np.cos(obliquity)], [np.sin(obliquity)]])
    return np.stack(spherical_deg(np.vstack([np.cos(longitude), tilted])))


@dataclass(frozen=True, eq=False)
class MeanPlaces:
    """A yearbook's table of mean places, with one value for each star.

    A variation is the change in a Julian year by precession and proper motion together. The proper
    motion is also for a year, on the axes of the epoch, and in α without cos δ.
    """

    ra_deg: Floats
    dec_deg: Floats
    variation_ra_s: Floats
    variation_dec_arcsec: Floats
    pm_ra_s: Floats
    pm_dec_arcsec: Floats
    parallax_arcsec: Floats


def mean_places(catalog: Catalog, jyear: float, model: Model) -> MeanPlaces:
    """Each star's mean place at an epoch, with its yearly change, proper motion and parallax.

    All are on the mean equator and equinox of that epoch. Orbits are left out, as in the printed
    yearbook, whose places for 2023 these meet to 8 mas but for one star.
    """
    stars = Stars.prepare(catalog, model.without_orbits)
    # The yearly variation is the change from half a year before to half a year after.
    epochs = floats([jyear - 0.5, jyear, jyear + 0.5])
    direction = mean_directions(stars, epochs, model)
    ra, dec = spherical_deg(direction)
    # The proper motion is the space motion across the line of sight, at the new distance.
    distance = length(direction[..., 1])
    axes = model.system.precession_matrix(jd_from_jyear(jyear))
    wobble = np.zeros_like(direction)
    stars.add_wobble(wobble, epochs)
    motion = (
        rotate(axes, stars.motion[..., 0] + wobble[..., 2] - wobble[..., 0]) / distance / ARCSEC
    )
    _, east, north = triad(ra[:, 1], dec[:, 1])
    return MeanPlaces(
        ra[:, 1],
        dec[:, 1],
        wrapped(ra[:, 2] - ra[:, 0]) * S_PER_DEG,
        (dec[:, 2] - dec[:, 0]) * ARCSEC_PER_DEG,
        dot(east, motion) / ARCSEC_PER_S / np.cos(np.radians(dec[:, 1])),
        dot(north, motion),
        stars.parallax_rad[:, 0] / distance / ARCSEC,
    )


def corrections(
    start: tuple[Catalog, Model], end: tuple[Catalog, Model], jyear: Floats
) -> tuple[Floats, Floats, Floats]:
    """What to add to the stars by one catalogue and model, to get the same stars by another.

    Returns Δα in seconds of time, and Δα cos δ and Δδ in arcseconds, on the mean equator and
    equinox of each Julian epoch; (stars, epochs).
    """
    old, new = (
        spherical_deg(mean_directions(Stars.prepare(catalog, model), jyear, model))
        for catalog, model in (start, end)
    )
    east_arcsec, north_arcsec = (offset / 1000 for offset in offsets_mas(*new, *old))
    return east_arcsec / ARCSEC_PER_S / np.cos(np.radians(new[1])), east_arcsec, north_arcsec


def straightened(
    catalog: Catalog, model: Model, jyear: float, span: tuple[float, float]
) -> Catalog:
    """A plain catalogue, in the same frame, for stars that may not move in straight lines.

    It has their barycentric places at a Julian epoch, and their mean motions between two others.
    Orbits are included if the model applies them.
    """
    stars = Stars.prepare(catalog, model)
    on_tracks = moved_to(catalog, jyear)
    if not (stars.wobble or stars.orbits):
        return on_tracks
    epochs = floats([jyear, *span])
    beside = (
        stars.barycentric(epochs) - stars.position - stars.motion * (epochs - stars.epoch_jyear)
    )
    position, motion = space_vectors(catalog)
    position += motion * (jyear - catalog.epoch_jyear) + beside[..., 0]
    motion += (beside[..., 2] - beside[..., 1]) / (span[1] - span[0])
    return replace(
        with_vectors(catalog, position, motion),
        epoch_jyear=on_tracks.epoch_jyear,
        central_epochs=on_tracks.central_epochs,
        _sightings=(),
    )
