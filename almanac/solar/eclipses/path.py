"""The path of the umbra over the ground: its central line, its limits and its outline.

They meet Espenak's tables of 2017 and 2026 to 2.2 km, and to 8 km with the Sun under 10°.
"""

import numpy as np

from almanac.core.arrays import Floats, floats
from almanac.solar import search
from almanac.solar.eclipses.besselian import (
    REACH_DAYS,
    Besselian,
    Shadow,
    coordinates_deg,
    vertical,
)

_PASSES = 4
_LANES = np.linspace(1, -1, 21)
"""The path is cut lengthwise, from its northern limit to its southern, to find how it ends."""
_FRACTIONS = (1 - np.cos(np.linspace(0, np.pi, 121))) / 2
"""Of the time along a line. They crowd at its ends, where the shadow races over the ground."""


def across(shadow: Shadow, lane: Floats) -> Floats:
    """Points of the fundamental plane, square to the track from the axis, one at each instant.

    `lane` is 1 for the umbra's northern limit, 0 for the axis and −1 for its southern limit.
    """
    point = shadow.axis
    # The umbra's size and its direction of travel depend a little on the ground that it falls on.
    for _ in range(_PASSES):
        there = shadow.at(shadow.ground_under(point))
        point = shadow.axis + lane * np.abs(there.umbra) * there.across_track
    return point


def points_deg(elements: Besselian, jd_tt: Floats, lane: Floats) -> tuple[Floats, Floats]:
    """Latitude and longitude of those points, or of the nearest ground, at instants in TT."""
    shadow = elements.shadow(jd_tt)
    return coordinates_deg(vertical(shadow.ground_under(across(shadow, lane))))


def central_line_deg(elements: Besselian, first_jd: float, last_jd: float) -> tuple[Floats, Floats]:
    """Latitudes and longitudes of the axis between two instants in TT."""
    return points_deg(elements, _along(first_jd, last_jd), np.zeros(len(_FRACTIONS)))


def _along(first_jd: float, last_jd: float) -> Floats:
    return floats(first_jd + _FRACTIONS * (last_jd - first_jd))


def outline_deg(elements: Besselian, greatest_jd_tt: float) -> tuple[Floats, Floats]:
    """Latitudes and longitudes round all the ground on which the middle of the umbra's stay falls.

    It runs east along the northern limit, and back along the southern. Where a limit misses the
    Earth, the outermost lane that touches it stands in.
    """

    def beyond_limb(jd_tt: Floats, lanes: Floats) -> Floats:
        shadow = elements.shadow(jd_tt)
        return shadow.beyond_limb(across(shadow, lanes))

    lanes = _LANES[beyond_limb(np.full(len(_LANES), greatest_jd_tt), _LANES) < 0]
    if not len(lanes):
        return lanes, lanes
    middle = np.full(len(lanes), greatest_jd_tt)
    first, last = (
        search.between(lambda jd: beyond_limb(jd, lanes), middle + reach, middle)
        for reach in (-REACH_DAYS, REACH_DAYS)
    )
    north, south = (np.full(len(_FRACTIONS), lane) for lane in lanes[[0, -1]])
    return points_deg(
        elements,
        np.concatenate([_along(first[0], last[0]), last, _along(last[-1], first[-1]), first[::-1]]),
        np.concatenate([north, lanes, south, lanes[::-1]]),
    )
