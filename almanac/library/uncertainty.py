"""How far a star may be from the place that a catalogue gives it.

| catalogue | the radius that holds the true star 95 times in 100 |
|---|---|
| a combination | its own circle, and its distance from its default orbit if that is not applied |
| the FK5, the FK6 or Hipparcos | the distance to `best`, and the circle of `best` |
| a user's file | from the file's errors, which know of no companion; NaN if it has none |
"""

from collections.abc import Callable

import numpy as np

from almanac.astrometry.apparent import Stars
from almanac.astrometry.combination import circle
from almanac.astrometry.frames import to_frame
from almanac.astrometry.mean import corrections
from almanac.astrometry.model import Model
from almanac.catalogs import crossmatch
from almanac.catalogs.catalog import Catalog, distance_parallax_mas, rows_of
from almanac.core import blocks
from almanac.core.arrays import MAS_PER_DEG, Floats, Ints, floats
from almanac.core.vectors import angle_deg
from almanac.library import combining
from almanac.library.installed import hipparcos_around

_PLACES_PER_BLOCK, _STARS_PER_BLOCK = 2**20, 2**13


def error95_mas(stars: Catalog, jyear: Floats, model: Model) -> Floats:
    """That radius at Julian epochs (TT), one row or a row for each star; (stars, epochs)."""
    return _in_blocks(_error95_mas, stars, jyear, model)


def from_best_mas(stars: Catalog, jyear: Floats, model: Model) -> Floats:
    """The distance of a published catalogue's stars from `best`, likewise; NaN if it has none."""
    return _in_blocks(_from_best_mas, stars, jyear, model)


def corrections_to_best(stars: Catalog, jyear: float, model: Model) -> tuple[Floats, Floats]:
    """What takes a published catalogue's stars to `best`, on the mean axes of a Julian epoch.

    They are Δα in seconds of time and Δδ in arcseconds, and NaN for a star that `best` lacks.
    """
    dra_s, ddec_arcsec = np.full((2, len(stars)), np.nan)
    rows, best = _in_best(stars)
    found = corrections((stars[rows], model), (best, model.with_best_orbits), floats([jyear]))
    dra_s[rows], ddec_arcsec[rows] = found[0][:, 0], found[2][:, 0]
    return dra_s, ddec_arcsec


def _in_blocks(
    function: Callable[[Catalog, Floats, Model], Floats],
    stars: Catalog,
    jyear: Floats,
    model: Model,
) -> Floats:
    """The function gets a row of epochs for each star."""
    result = np.empty((len(stars), jyear.shape[-1]))
    if result.size:
        size = np.clip(_PLACES_PER_BLOCK // result.shape[1], 1, _STARS_PER_BLOCK)
        for rows in blocks.slices(len(stars), int(size)):
            result[rows] = function(stars[rows], np.broadcast_to(jyear, result.shape)[rows], model)
    return result


def _error95_mas(stars: Catalog, jyear: Floats, model: Model) -> Floats:
    if stars._sightings:
        return _around(stars, stars, jyear, model)
    if not stars._published:
        return circle.formal_radius_mas(stars, jyear)
    error_mas = np.empty(jyear.shape)
    rows, best = _in_best(stars)
    error_mas[rows] = _around(stars[rows], best, jyear[rows], model)
    # A star that `best` lacks is taken as a combination of one, which allows for a companion.
    rest = np.setdiff1d(np.arange(len(stars)), rows)
    alone = combining.completed(to_frame(stars[rest], "icrs"), with_gaia=False)
    error_mas[rest] = _around(stars[rest], alone, jyear[rest], model)
    return error_mas


def _from_best_mas(stars: Catalog, jyear: Floats, model: Model) -> Floats:
    distance_mas = np.full(jyear.shape, np.nan)
    rows, best = _in_best(stars)
    distance_mas[rows] = _distance_mas(stars[rows], best, jyear[rows], model)
    return distance_mas


def _around(stars: Catalog, combined: Catalog, jyear: Floats, model: Model) -> Floats:
    """The circle about each place that holds the same star's circle in a combination."""
    if not len(stars):
        return np.empty(jyear.shape)
    radius_mas = circle.combined_radius_mas(combined, jyear, model.with_best_orbits.elements)
    # In the course of a year, a wrong parallax moves the apparent place by as much.
    radius_mas += np.abs(distance_parallax_mas(stars) - distance_parallax_mas(combined))[:, None]
    return radius_mas + _distance_mas(stars, combined, jyear, model)


def _distance_mas(stars: Catalog, combined: Catalog, jyear: Floats, model: Model) -> Floats:
    if stars is combined and model is model.with_best_orbits:
        return np.zeros(jyear.shape)
    ours, true = Stars.prepare(stars, model), Stars.prepare(combined, model.with_best_orbits)
    return angle_deg(ours.barycentric(jyear), true.barycentric(jyear)) * MAS_PER_DEG


def _in_best(stars: Catalog) -> tuple[Ints, Catalog]:
    """The rows of the stars that `best` has, and those stars as it has them."""
    hipparcos = hipparcos_around(stars)
    found = rows_of(hipparcos.hip, stars.hip)
    if len(unnumbered := np.flatnonzero(stars.hip == 0)):
        # These are the FK5's. Each is matched once, however often it is listed.
        _, first, each = np.unique(stars.fk5[unnumbered], return_index=True, return_inverse=True)
        pairs, partners = (
            crossmatch.match(stars[unnumbered[first]], hipparcos),
            np.full(len(first), -1),
        )
        partners[pairs.rows_a] = pairs.rows_b
        found[unnumbered] = partners[each]
    rows = np.flatnonzero(found >= 0)
    return rows, combining.completed(hipparcos[found[rows]], with_gaia=True)
