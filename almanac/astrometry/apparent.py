"""The one reduction, from a catalogue place to an apparent one.

It takes a catalogue in either frame and instants in TT, and gives places on the true equator of
date, from the origin of the model's system. The steps are those of the Astronomical Almanac,
section B. Over 5° from the Sun, the result meets Skyfield's from the same kernel to 0.1 mas.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from almanac.astrometry import light
from almanac.astrometry.combination.wobble import Wobble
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
    """A star with a companion, and the two directions on the sky along which its orbit is given."""

    orbit: Orbit
    solution: str
    east_and_north: Floats

    def offset(self, year: Floats) -> Floats:
        """What the orbit adds to the star's unit vector at Julian epochs (TT); (3, epochs).

        It is in radians, on the axes of the system's frame.
        """
        return self.east_and_north @ correction_arcsec(self.orbit, year, self.solution) * ARCSEC


@dataclass(frozen=True, eq=False)
class Stars:
    """Stars ready for the reduction, in the system's frame. The last axis is for instants."""

    position: Floats
    """A unit vector from the barycentre of the solar system, at the star's epoch."""
    motion: Floats
    """In a year, in units of the star's distance."""
    parallax_rad: Floats
    epoch_jyear: Floats
    orbit_index: Ints
    """Into `orbits`; −1 for a star without one."""
    orbits: tuple[OrbitingStar, ...]
    wobble: Wobble | None
    """For the stars of a combination."""

    @classmethod
    def prepare(cls, catalog: Catalog, model: Model) -> "Stars":
        """Turn a catalogue into barycentric vectors on the axes of the model's frame.

        Each star keeps its own epoch. One with no parallax, or a negative one, is infinitely far.
        """
        catalog = to_frame(catalog, model.system.frame)
        position, motion = space_vectors(catalog)
        applied, orbit_index = model.applied_orbits(catalog), np.full(len(catalog), -1)
        orbit_index[list(applied)] = range(len(applied))
        combined = catalog._sightings and len(catalog)
        wobble = Wobble.fitted(catalog, model.elements) if combined else None
        # A wobble leads to the centre of mass, whatever the rows of the members refer to.
        orbiting = tuple(
            OrbitingStar(
                replace(orbit, share=float(wobble.share[row])) if wobble else orbit,
                "long-term" if wobble else catalog.solution[row],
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
            wobble,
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
            self.wobble[rows] if self.wobble else None,
        )

    def barycentric(self, year: Floats) -> Floats:
        """Vectors from the barycentre at Julian epochs (TT); (3, stars, instants).

        They are in units of each star's distance at its own epoch. The epochs are one row, or a row
        for each star.
        """
        direction = self.position + self.motion * (year - self.epoch_jyear)
        self.add_wobble(direction, year)
        self.add_orbits(direction, year)
        return direction

    def add_wobble(self, direction: Floats, year: Floats) -> None:
        """Add what a combination of catalogues finds, in the way of `add_orbits`."""
        if self.wobble:
            direction += self.wobble.offset(year)

    def add_orbits(self, direction: Floats, year: Floats) -> None:
        """Add the orbital offsets at Julian epochs (TT) to barycentric directions, in place.

        The directions are shaped (3, stars, instants), on the axes of the system's frame.
        """
        for row in np.flatnonzero(self.orbit_index >= 0):
            own_years = np.broadcast_to(year, direction.shape[1:])[row]
            direction[:, row] += self.orbits[self.orbit_index[row]].offset(own_years)


def steps(stars: Stars, view: Viewpoint, deflection: bool) -> Iterator[tuple[str, Floats]]:
    """Each step's name, and the direction after it, shaped (3, stars, instants).

    The directions are on the axes of the system's frame until the last, which is on those of date.
    One array is reused from step to step, so copy what is to be kept.
    """
    year = jyear_from_jd(view.jd_tt)

    # The star moves on a straight line in space, from its epoch to the time of observation.
    # Light reaches the observer up to eight minutes before or after it reaches the barycentre.
    elapsed = dot(stars.position * _LIGHT_YEARS_PER_AU, view.position_au)
    elapsed += year - stars.epoch_jyear
    direction = stars.motion * elapsed
    direction += stars.position
    yield "proper motion", direction

    # Unseen companions bend that line, as several catalogues together can show.
    if stars.wobble:
        stars.add_wobble(direction, year)
        yield "combination", direction

    # So far this is the centre of mass, about which a star with a known companion goes round.
    stars.add_orbits(direction, year)
    yield "orbit", direction

    # Move from the barycentre to the observer. One au is `parallax_rad` of the star's distance.
    direction -= stars.parallax_rad * view.position_au
    light.normalise(direction)
    yield "parallax", direction

    # The Sun's gravity bends the ray on its way.
    if deflection:
        light.deflect(direction, view.from_sun_au)
    yield "deflection", direction

    # The observer's own motion tilts it, by up to 20.5″.
    light.aberrate(direction, view.velocity_c)
    yield "aberration", direction

    # Precession and nutation turn the axes, and leave the ray as it is.
    yield "rotation", rotate(view.to_date, direction)


def directions(stars: Stars, view: Viewpoint, deflection: bool) -> Floats:
    """Apparent directions from a viewpoint, on the true equator of date and from its origin.

    They are shaped (3, stars, instants), and are not of unit length.
    """
    *_, (_, on_axes_of_date) = steps(stars, view, deflection)
    return on_axes_of_date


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
