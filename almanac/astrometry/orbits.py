"""Where a star with a companion stands in its orbit, by Kepler's equation.

Epochs are Julian years (TT). Offsets are in arcseconds, east (Δα cos δ) and north (Δδ), shaped
(2, ...). The node is taken as published, with no precession, so north is that of J2000.0. They meet
Tables 5.3 and 5.4 of Sękowski (2006) to 2 mas for Sirius and 0.05 mas for Polaris.
"""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from numpy.polynomial.polynomial import polyfit, polyval

from almanac.catalogs.catalog import HIPPARCOS_EPOCH, Catalog
from almanac.catalogs.sightings import SPANS_YR
from almanac.core.arrays import TURN, Floats, floats, wrapped
from almanac.ephemerides.orbit_elements import Orbit

_DANBY_START, _NEWTON_STEPS = 0.85, 8
"""From Danby's first guess, eight steps solve Kepler's equation to rounding for e < 0.95."""


def relative_arcsec(orbit: Orbit, jyear: Floats) -> Floats:
    """East and north in the orbit as tabulated: for Sirius, the companion from the primary."""
    e = orbit.eccentricity
    mean_anomaly = wrapped(TURN * (jyear - orbit.periastron_yr) / orbit.period_yr, TURN)
    # Solve Kepler's equation, M = E − e sin E, for the eccentric anomaly E.
    anomaly = mean_anomaly + _DANBY_START * e * np.sign(mean_anomaly)
    for _ in range(_NEWTON_STEPS):
        anomaly -= (anomaly - e * np.sin(anomaly) - mean_anomaly) / (1 - e * np.cos(anomaly))
    # A point in a plane is a complex number here, so that a turn is a product. The real axis
    # points first to periastron, then to the node, and at last to the north.
    in_plane = (np.cos(anomaly) - e) + 1j * np.sqrt(1 - e * e) * np.sin(anomaly)
    from_node = in_plane * np.exp(1j * np.radians(orbit.periastron_deg))
    # The orbit is tilted about the line of nodes, which foreshortens it across that line.
    projected = from_node.real + 1j * from_node.imag * np.cos(np.radians(orbit.inclination_deg))
    # Position angles run from north through east.
    on_sky = orbit.semimajor_arcsec * projected * np.exp(1j * np.radians(orbit.node_deg))
    return np.stack([on_sky.imag, on_sky.real])


def offset_arcsec(orbit: Orbit, jyear: Floats) -> Floats:
    """The star less the centre of mass of its system, east and north, at Julian epochs."""
    return orbit.share * relative_arcsec(orbit, jyear)


def lists_centre_of_mass(orbit: Orbit, solution: str) -> bool:
    """Whether a row of this `Catalog.solution` is known to have had the orbit taken off."""
    listed = {"hipparcos": orbit.hipparcos_row, "long-term": orbit.fk5_row}.get(solution)
    return listed == "centre-of-mass"


def row_is_photocentre(orbit: Orbit, solution: str) -> bool:
    """Whether a row of this `Catalog.solution` follows the light as Hipparcos saw it move."""
    return solution == "hipparcos" and not lists_centre_of_mass(orbit, solution)


def correction_arcsec(orbit: Orbit, jyear: Floats, solution: str) -> Floats:
    """What to add, east and north, to a row of this `Catalog.solution` to get the star itself."""
    offset = offset_arcsec(orbit, jyear)
    if row_is_photocentre(orbit, solution):
        # The row's place and motion already hold the part of the orbit that the mission saw.
        seen = line_seen_arcsec(orbit, HIPPARCOS_EPOCH, solution)
        offset -= orbit.share * polyval(jyear - HIPPARCOS_EPOCH, seen)
    return offset


@lru_cache(maxsize=1024)
def line_seen_arcsec(orbit: Orbit, epoch_jyear: float, solution: str) -> Floats:
    """The straight line through the tabulated orbit, over the years behind a `Catalog.solution`.

    It is the offset at the row's epoch and the yearly rate, each east and north; (2, 2).
    """
    years = np.linspace(*SPANS_YR[solution], 1001)
    return floats(polyfit(years, relative_arcsec(orbit, epoch_jyear + years).T, 1))


def orbits_by_row(stars: Catalog, orbits: Iterable[Orbit]) -> dict[int, Orbit]:
    """The orbit of each row that has one among these, whether or not it can be applied."""
    by_hip = {o.hip: o for o in orbits if stars._sightings or not o.combinations_only}
    rows = np.flatnonzero(np.isin(stars.hip, list(by_hip))).tolist()
    return {row: by_hip[int(stars.hip[row])] for row in rows}
