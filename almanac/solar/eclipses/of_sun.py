"""Eclipses of the Sun, for the Earth as a whole.

They meet Espenak and Meeus's canon of 1900–2050 in every type and saros, and to 1 s in time and
0.0001 in gamma and magnitude.
"""

from dataclasses import dataclass

import numpy as np

from almanac.core.arrays import EARTH_RADIUS_KM, Floats, floats
from almanac.core.vectors import cross, dot, length, unit
from almanac.solar import search
from almanac.solar.eclipses import path
from almanac.solar.eclipses.besselian import (
    RADII_IN_AU,
    REACH_DAYS,
    Besselian,
    coordinates_deg,
    vertical,
)
from almanac.solar.eclipses.contacts import GREATEST, Contacts, saros, stages
from almanac.solar.sky import Sky

_FARTHEST_AXIS = 1.6
"""The penumbra's radius is under 0.58, so it misses the Earth if its axis is farther than this."""
_PATH_POINTS = 25
"""A central path is tried at this many points, to tell a hybrid eclipse."""
_PAIRS = (("P1", "P4"), ("U1", "U4"), ("central-begins", "central-ends"))
"""When the penumbra, the umbra and the axis first touch the Earth, and when they last do."""


@dataclass(frozen=True, eq=False)
class SolarEclipse:
    """Single figures hold at greatest eclipse, when the axis is nearest the Earth's centre."""

    jd_tt: float
    kind: str
    """`partial`, `annular`, `total` or `hybrid`."""
    saros: int
    gamma: float
    """The axis's distance then, in radii of the Earth, positive to the north."""
    magnitude: float
    """The fraction of the Sun's diameter covered; if central, the Moon's diameter over its."""
    sun_altitude_deg: float
    width_km: float
    """Of the path; NaN if one of its limits misses the Earth."""
    duration_s: float
    """Of the total or annular phase; NaN if the axis misses the Earth."""
    contacts: Contacts
    elements: Besselian
    body: str = "sun"


def find(sky: Sky, first_jd: float, last_jd: float) -> list[SolarEclipse]:
    """Each eclipse of the Sun whose greatest phase is between two dates in TT."""

    def axis_distance(jd_tt: Floats) -> Floats:
        sun, moon = sky.equatorial("sun", jd_tt), sky.equatorial("moon", jd_tt)
        return length(cross(moon, unit(sun - moon))) * RADII_IN_AU

    jd, least = search.extrema(lambda t: axis_distance(t) ** 2, first_jd, last_jd, 1)
    # The axis passes the Earth at full moon too, but then the shadow points away.
    at_new_moon = dot(sky.equatorial("sun", jd), sky.equatorial("moon", jd)) > 0
    near = jd[least & at_new_moon & (axis_distance(jd) < _FARTHEST_AXIS)].tolist()
    return [e for instant in near if (e := _eclipse(Besselian.about(sky, instant), instant))]


def _contacts(elements: Besselian, greatest_jd: float) -> Contacts:
    def gaps(jd_tt: Floats) -> Floats:
        shadow = elements.shadow(jd_tt)
        beyond, cones = shadow.beyond_limb(shadow.axis), shadow.at(shadow.ground_under(shadow.axis))
        return np.stack([beyond - cones.penumbra, beyond - np.abs(cones.umbra), beyond])

    names, jd_tt = stages(gaps, _PAIRS, greatest_jd, REACH_DAYS)
    shadow = elements.shadow(jd_tt)
    # Every contact is on the limb, which is the ground for any point that lies farther out.
    greatest = names.index(GREATEST)
    up = vertical(shadow.ground_under(shadow.axis * np.where(jd_tt == greatest_jd, 1, 2)))
    if "central-begins" not in names:
        # The magnitude hardly changes along the limb. As in the canon, the place of greatest
        # eclipse is then the one whose vertical points at the axis.
        up[:, greatest] = shadow.lifted(shadow.axis)[:, greatest]
    return Contacts(names, jd_tt, *coordinates_deg(up))


def _kind(elements: Besselian, contacts: Contacts) -> str:
    if "U1" not in contacts.names:
        return "partial"
    # The tip of the umbra may reach the middle of the path, and fall short of its ends.
    shadow = elements.shadow(
        np.linspace(contacts.instant("U1"), contacts.instant("U4"), _PATH_POINTS)
    )
    umbra = shadow.at(shadow.ground_under(shadow.axis)).umbra
    return "annular" if (umbra > 0).all() else "total" if (umbra < 0).all() else "hybrid"


def _eclipse(elements: Besselian, jd_tt: float) -> SolarEclipse | None:
    """The eclipse at one nearest approach of the shadow's axis, if the penumbra touches."""
    contacts = _contacts(elements, jd_tt)
    if "P1" not in contacts.names:
        return None
    shadow = elements.shadow(floats([jd_tt]))
    ground = shadow.ground_under(shadow.axis)
    there, central = shadow.at(ground), "central-begins" in contacts.names
    limits = path.across(elements.shadow(floats([jd_tt, jd_tt])), floats([1, -1]))
    # Ground that slopes across the track, as seen from the Sun, spreads the umbra.
    slope = dot(shadow.projected(vertical(ground)), there.across_track)
    width_km = np.nan
    if (shadow.beyond_limb(limits) < 0).all():
        width_km = (2 * np.abs(there.umbra) / np.sqrt(1 - slope**2)).item() * EARTH_RADIUS_KM
    return SolarEclipse(
        jd_tt,
        _kind(elements, contacts),
        saros("sun", jd_tt),
        np.copysign(length(shadow.axis), shadow.axis[1]).item(),
        (there.diameter_ratio if central else there.reach).item(),
        shadow.sun_altitude_deg(ground).item(),
        width_km,
        there.central_duration_s.item() if central else np.nan,
        contacts,
        elements,
    )
