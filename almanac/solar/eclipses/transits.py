"""Transits of Mercury and Venus across the Sun, from the geocentre.

The contacts meet Espenak's for 1900–2050, which are given to the minute, to 70 s.
"""

from dataclasses import dataclass
from functools import partial

from almanac.core.arrays import ARCSEC_PER_DEG, Floats
from almanac.core.vectors import length
from almanac.solar import search
from almanac.solar.bodies import INNER_PLANETS, semidiameter_deg
from almanac.solar.eclipses.contacts import Contacts
from almanac.solar.eclipses.ways import Discs, Way, contacts_of, position_angle_deg
from almanac.solar.sky import Sky

_PAIRS = (("I", "IV"), ("II", "III"))
"""The planet touches the Sun's limb from outside, and from inside."""


@dataclass(frozen=True, eq=False)
class PlanetTransit:
    """`jd_tt` is when the planet is nearest the Sun's centre."""

    jd_tt: float
    body: str
    way: Way

    @property
    def contacts(self) -> Contacts:
        """Each with the place that has the Sun in its zenith."""
        return self.way.contacts

    @property
    def separation_arcsec(self) -> float:
        """The least, between the centres."""
        return ARCSEC_PER_DEG * float(self.way.discs.apart_deg[self.way.greatest])


def _discs(sky: Sky, planet: str, jd_tt: Floats) -> Discs:
    body, sun = sky.equatorial(planet, jd_tt), sky.equatorial("sun", jd_tt)
    sun_radius_deg = semidiameter_deg("sun", length(sun))
    return Discs(body, sun, semidiameter_deg(planet, length(body)), sun_radius_deg[None])


def find(sky: Sky, first_jd: float, last_jd: float) -> list[PlanetTransit]:
    """Each transit whose middle is between two dates in TT: Mercury's, and then Venus's."""
    return [t for planet in INNER_PLANETS for t in _of_planet(sky, planet, first_jd, last_jd)]


def _of_planet(sky: Sky, planet: str, first_jd: float, last_jd: float) -> list[PlanetTransit]:
    discs_at, found = partial(_discs, sky, planet), []
    jd, least = search.extrema(lambda t: discs_at(t).apart_deg ** 2, first_jd, last_jd, 2)
    nearest = discs_at(jd)
    in_front = length(nearest.body) < length(nearest.centre)
    for instant in jd[least & in_front & (nearest.immersed[0] > 0)].tolist():
        contacts = contacts_of(sky, discs_at, _PAIRS, "sun", instant)
        discs = discs_at(contacts.jd_tt)
        way = Way(contacts, discs, position_angle_deg(discs.centre, discs.body))
        found.append(PlanetTransit(instant, planet, way))
    return found
