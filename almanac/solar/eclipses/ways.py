"""A disc's way across a larger one, from the geocentre: the Moon's, or a planet's in transit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from almanac.core.arrays import Floats, floats
from almanac.core.vectors import angle_deg, dot, spherical_deg, triad
from almanac.solar.eclipses.besselian import coordinates_deg
from almanac.solar.eclipses.contacts import GREATEST, Contacts, stages
from almanac.solar.sky import Sky

_REACH_DAYS = 0.25
"""The longest transits last eight hours."""


def position_angle_deg(centre: Floats, other: Floats) -> Floats:
    """The direction of one vector from another, from north through east."""
    _, east, north = triad(*spherical_deg(centre))
    return floats(np.degrees(np.arctan2(dot(other, east), dot(other, north))) % 360)


@dataclass(frozen=True, eq=False)
class Discs:
    """A moving disc and the circles that it crosses, at a row of instants."""

    body: Floats
    centre: Floats
    """Geocentric vectors to the disc and to the middle of the circles, on the equator of date."""
    radius_deg: Floats
    circles_deg: Floats
    """Their radii, shaped (circles, instants), from the outermost."""

    @property
    def apart_deg(self) -> Floats:
        """Between the centres."""
        return angle_deg(self.body, self.centre)

    @property
    def offset_deg(self) -> Floats:
        """Of the disc from the middle of the circles: east and north."""
        angle = np.radians(position_angle_deg(self.centre, self.body))
        return floats(self.apart_deg * np.stack([np.sin(angle), np.cos(angle)]))

    @property
    def immersed(self) -> Floats:
        """The fraction of the disc's diameter within each circle; it goes on below 0 and over 1."""
        return (self.circles_deg + self.radius_deg - self.apart_deg) / (2 * self.radius_deg)


@dataclass(frozen=True, eq=False)
class Way:
    """The contacts, and the discs at each of them."""

    contacts: Contacts
    discs: Discs
    position_angle_deg: Floats
    """Of the point of contact on the limb of the Sun or the Moon; at the greatest phase, of the
    centre of what covers it."""

    @property
    def greatest(self) -> int:
        """The index of that stage."""
        return self.contacts.names.index(GREATEST)


def contacts_of(
    sky: Sky,
    discs_at: Callable[[Floats], Discs],
    pairs: Sequence[tuple[str, str]],
    overhead: str,
    greatest_jd_tt: float,
) -> Contacts:
    """When the disc touches each circle from outside, and then the last one from inside.

    `pairs` names those contacts. Each comes with the place that has the body `overhead`.
    """

    def gaps(jd_tt: Floats) -> Floats:
        immersed = discs_at(jd_tt).immersed
        return np.vstack([-immersed, 1 - immersed[-1]])

    names, jd_tt = stages(gaps, pairs, greatest_jd_tt, _REACH_DAYS)
    return Contacts(names, jd_tt, *coordinates_deg(sky.terrestrial(overhead, jd_tt)))


def overhead_altitudes_deg(
    contacts: Contacts, latitude_deg: Floats, longitude_deg: Floats
) -> Floats:
    """The body's geocentric altitude at each contact, over a grid; (contacts, rows, columns)."""
    towards = triad(contacts.longitude_deg, contacts.latitude_deg)[0]
    sine = np.tensordot(towards, triad(longitude_deg, latitude_deg)[0], (0, 0))
    return floats(np.degrees(np.arcsin(sine.clip(-1, 1))))
