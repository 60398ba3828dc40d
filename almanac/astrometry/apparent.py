"""The one reduction, from a catalogue place to an apparent one.

Input: a catalogue in either frame; instants in TT. Output: degrees, on the equator of date, from
the system's origin. The steps are those of the Astronomical Almanac, section B.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from almanac.astrometry import light
from almanac.astrometry.frames import to_frame
from almanac.astrometry.model import Model
from almanac.astrometry.orbits import correction_arcsec
from almanac.astrometry.viewpoint import Viewpoint, geocentre
from almanac.catalogs.catalog import Catalog, distance_parallax_mas, space_vectors
from almanac.core import blocks
from almanac.core.arrays import ARCSEC, LIGHT_AU_PER_DAY, MAS, YEAR_D, Floats, Ints, jyear_from_jd
from almanac.core.vectors import dot, rotate, spherical_deg, triad
from almanac.ephemerides.orbit_elements import Orbit

_LIGHT_YEARS_PER_AU = 1 / (LIGHT_AU_PER_DAY * YEAR_D)


@dataclass(frozen=True, eq=False)
class OrbitingStar:
    orbit: Orbit
    solution: str
    east_and_north: Floats

    def offset(self, year: Floats) -> Floats:
        return self.east_and_north @ correction_arcsec(self.orbit, year, self.solution) * ARCSEC


@dataclass(frozen=True, eq=False)
class Stars:
    """Stars ready for the reduction, in the system's frame. The last axis is for instants."""

    position: Floats
    motion: Floats
    """In a year, in units of the star's distance."""
    parallax_rad: Floats
    epoch_jyear: Floats
    orbit_index: Ints
    """Into `orbits`; −1 for a star without one."""
    orbits: tuple[OrbitingStar, ...]

    @classmethod
    def prepare(cls, catalog: Catalog, model: Model) -> "Stars":
        catalog = to_frame(catalog, model.system.frame)
        position, motion = space_vectors(catalog)
        applied, orbit_index = model.applied_orbits(catalog), np.full(len(catalog), -1)
        orbit_index[list(applied)] = range(len(applied))
        orbiting = tuple(
            OrbitingStar(
                orbit,
                catalog.solution[row],
                np.column_stack(triad(catalog.ra_deg[row], catalog.dec_deg[row])[1:]),
            )
            for row, orbit in applied.items()
        )
        parallax = distance_parallax_mas(catalog)[:, None] * MAS
        return cls(
            position[..., None],
            motion[..., None],
            parallax,
            catalog.epoch_jyear[:, None],
            orbit_index,
            orbiting,
        )

    def __len__(self) -> int:
        return len(self.parallax_rad)

    def __getitem__(self, rows: slice | Ints) -> "Stars":
        return Stars(
            self.position[:, rows],
            self.motion[:, rows],
            self.parallax_rad[rows],
            self.epoch_jyear[rows],
            self.orbit_index[rows],
            self.orbits,
        )

    def add_orbits(self, direction: Floats, year: Floats) -> None:
        for row in np.flatnonzero(self.orbit_index >= 0):
            own_years = np.broadcast_to(year, direction.shape[1:])[row]
            direction[:, row] += self.orbits[self.orbit_index[row]].offset(own_years)


def steps(stars: Stars, view: Viewpoint, deflection: bool) -> Iterator[tuple[str, Floats]]:
    """The direction after each step, shaped (3, stars, instants). One array is reused."""
    year = jyear_from_jd(view.jd_tt)

    # Light reaches the observer up to eight minutes before or after it reaches the barycentre.
    elapsed = dot(stars.position * _LIGHT_YEARS_PER_AU, view.position_au)
    elapsed += year - stars.epoch_jyear
    direction = stars.motion * elapsed
    direction += stars.position
    yield "proper motion", direction

    stars.add_orbits(direction, year)
    yield "orbit", direction

    direction -= stars.parallax_rad * view.position_au
    light.normalise(direction)
    yield "parallax", direction

    if deflection:
        light.deflect(direction, view.from_sun_au)
    yield "deflection", direction

    light.aberrate(direction, view.velocity_c)
    yield "aberration", direction

    yield "rotation", rotate(view.to_date, direction)


def directions(stars: Stars, view: Viewpoint, deflection: bool) -> Floats:
    """Apparent directions on the axes of date, not of unit length."""
    return deque(steps(stars, view, deflection), maxlen=1)[0][1]


def fill_places(
    stars: Stars, view: Viewpoint, model: Model, ra_deg: Floats, dec_deg: Floats
) -> None:
    """Write the apparent places from a viewpoint into two arrays shaped (stars, instants).

    They are in degrees, on the true equator of date and from the model's origin.
    """
    shared = view.shared()

    def work(rows: slice) -> None:
        direction = directions(stars[rows], shared, model.deflection)
        ra_deg[rows], dec_deg[rows] = spherical_deg(direction)

    blocks.for_star_blocks(work, len(stars), view.jd_tt.size)


def places_deg(catalog: Catalog, jd_tt: Floats, model: Model) -> tuple[Floats, Floats]:
    """Geocentric apparent right ascension and declination in degrees; (stars, instants).

    All stars share the instants, which are in TT. The places are on the true equator of date, and
    from the model's origin.
    """
    stars = Stars.prepare(catalog, model)
    ra_deg, dec_deg = np.empty((2, len(stars), len(jd_tt)))
    for times in blocks.slices(len(jd_tt), blocks.PLACES_PER_BLOCK):
        view = geocentre(model, jd_tt[times])
        fill_places(stars, view, model, ra_deg[:, times], dec_deg[:, times])
    return ra_deg, dec_deg
