"""Mean places: the barycentric direction on the mean equator and equinox of an epoch.

They hold space motion and precession, and no parallax, aberration or nutation. Epochs are Julian
years (TT).
"""

from dataclasses import dataclass

import numpy as np

from almanac.astrometry.apparent import Stars
from almanac.astrometry.model import Model
from almanac.catalogs.catalog import Catalog
from almanac.core.arrays import (
    ARCSEC,
    ARCSEC_PER_DEG,
    ARCSEC_PER_S,
    S_PER_DEG,
    Floats,
    floats,
    jd_from_jyear,
    wrapped,
)
from almanac.core.vectors import dot, length, offsets_mas, rotate, spherical_deg, triad


def mean_directions(stars: Stars, jyear: Floats, model: Model) -> Floats:
    """Vectors to the stars at each epoch, on that epoch's mean axes; (3, stars, epochs).

    They include the stars' orbits, and are in units of each star's distance at its own epoch.
    """
    direction = stars.position + stars.motion * (jyear - stars.epoch_jyear)
    stars.add_orbits(direction, jyear)
    return rotate(model.system.precession_matrix(jd_from_jyear(jyear)), direction)


def mean_place_deg(catalog: Catalog, jyear: float, model: Model) -> tuple[Floats, Floats]:
    """Right ascension and declination in degrees, on the mean equator and equinox of an epoch.

    They include a star's orbit if the model applies orbits.
    """
    return spherical_deg(
        mean_directions(Stars.prepare(catalog, model), floats([jyear]), model)[..., 0]
    )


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
    direction = mean_directions(stars, floats([jyear - 0.5, jyear, jyear + 0.5]), model)
    ra, dec = spherical_deg(direction)
    # The proper motion is the space motion across the line of sight, at the new distance.
    distance = length(direction[..., 1])
    axes = model.system.precession_matrix(jd_from_jyear(jyear))
    motion = rotate(axes, stars.motion[..., 0]) / distance / ARCSEC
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


def orbital_offsets(catalog: Catalog, jyear: Floats, model: Model) -> tuple[Floats, Floats, Floats]:
    """Each star less its straight line at Julian epochs, on the mean equator and equinox of each.

    Returns Δα in seconds of time, and Δα cos δ and Δδ in arcseconds; (stars, epochs).
    """
    star, on_line = (
        spherical_deg(mean_directions(Stars.prepare(catalog, each), jyear, each))
        for each in (model, model.without_orbits)
    )
    east_arcsec, north_arcsec = (offset / 1000 for offset in offsets_mas(*star, *on_line))
    return east_arcsec / ARCSEC_PER_S / np.cos(np.radians(star[1])), east_arcsec, north_arcsec
