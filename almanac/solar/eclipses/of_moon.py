"""Eclipses of the Moon, with Danjon's enlargement of the Earth's shadow.

They meet Espenak and Meeus's canon of 1900–2050 in every type and saros, and to 3 s in time and
0.0005 in gamma and magnitude.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from almanac.core.arrays import Floats, floats
from almanac.core.vectors import cross, length, unit
from almanac.solar import search
from almanac.solar.eclipses.besselian import MOON_MEAN_RADIUS, RADII_IN_AU, SUN_RADIUS
from almanac.solar.eclipses.contacts import Contacts, covered_area, saros
from almanac.solar.eclipses.ways import Discs, Way, contacts_of, position_angle_deg
from almanac.solar.phenomena import cos_separation
from almanac.solar.sky import Sky

_DANJON = 1.01
"""The air makes the Earth cast the shadow of a body that is this much larger."""
_PAIRS = (("P1", "P4"), ("U1", "U4"), ("U2", "U3"))
"""The ends of the penumbral, the partial and the total phase."""


@dataclass(frozen=True, eq=False)
class LunarEclipse:
    """Single figures hold at greatest eclipse, when the Moon is nearest the shadow's axis."""

    jd_tt: float
    kind: str
    """`penumbral`, `partial` or `total`."""
    saros: int
    gamma: float
    """The Moon's distance from the axis, in radii of the Earth, positive to the north."""
    penumbral_magnitude: float
    umbral_magnitude: float
    """The fractions of its diameter in each part of the shadow; negative if it stays outside."""
    way: Way
    body: str = "moon"

    @property
    def contacts(self) -> Contacts:
        """Each with the place that has the Moon in its zenith."""
        return self.way.contacts

    @property
    def _deepest(self) -> int:
        """The index of the darkest part of the shadow that the Moon enters."""
        return int(self.kind != "penumbral")

    @property
    def magnitude(self) -> float:
        """In the umbra, or for a penumbral eclipse in the penumbra."""
        return (self.penumbral_magnitude, self.umbral_magnitude)[self._deepest]

    @property
    def magnitudes(self) -> Floats:
        """The same at each contact, and 0 while the Moon is outside."""
        return floats(self.way.discs.immersed[self._deepest].round(6).clip(0) + 0.0)

    @property
    def obscurations(self) -> Floats:
        """The fraction of the disc's area in that part of the shadow, at each contact."""
        discs = self.way.discs
        shadow = discs.circles_deg[self._deepest] / discs.radius_deg
        return covered_area(discs.apart_deg / discs.radius_deg, shadow).round(6)


def _discs(sky: Sky, jd_tt: Floats) -> Discs:
    sun, moon = (sky.equatorial(body, jd_tt) * RADII_IN_AU for body in ("sun", "moon"))
    # If the Sun were a point, the shadow's radius would be the sum of the two parallaxes, and a
    # parallax is 1 / distance. The Sun's own radius widens the penumbra and narrows the umbra.
    shadow, sun_radius = _DANJON / length(moon) + 1 / length(sun), SUN_RADIUS / length(sun)
    circles = np.stack([shadow + sun_radius, shadow - sun_radius])
    return Discs(moon, -sun, np.degrees(MOON_MEAN_RADIUS / length(moon)), np.degrees(circles))


def find(sky: Sky, first_jd: float, last_jd: float) -> list[LunarEclipse]:
    """Each eclipse of the Moon whose greatest phase is between two dates in TT."""
    cos_elongation = partial(cos_separation, sky, "sun", "moon")
    jd, least = search.extrema(cos_elongation, first_jd, last_jd, 1)
    touching = _discs(sky, jd).immersed[0] > 0
    return [_eclipse(sky, instant) for instant in jd[least & touching].tolist()]


def _eclipse(sky: Sky, jd_tt: float) -> LunarEclipse:
    contacts = contacts_of(sky, partial(_discs, sky), _PAIRS, "moon", jd_tt)
    discs, now = _discs(sky, contacts.jd_tt), _discs(sky, floats([jd_tt]))
    # As totality begins and ends, the last light is on the side away from the shadow's centre.
    far_side = np.isin(contacts.names, _PAIRS[-1])
    angle_deg = (position_angle_deg(discs.body, discs.centre) + 180 * far_side) % 360
    penumbral, umbral = now.immersed[:, 0].tolist()
    return LunarEclipse(
        jd_tt,
        "total" if umbral >= 1 else "partial" if umbral > 0 else "penumbral",
        saros("moon", jd_tt),
        np.copysign(length(cross(now.body, unit(now.centre))), now.offset_deg[1]).item(),
        penumbral,
        umbral,
        Way(contacts, discs, angle_deg),
    )
