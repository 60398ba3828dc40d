"""The year's geocentric events: seasons, phases, apsides and configurations of the planets.

Dates and instants are Julian dates in TT. Longitudes are apparent, on the ecliptic and from the
true equinox of date. Seasons and phases meet Skyfield's to 1 s.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import combinations

import numpy as np

from almanac.core.arrays import AU_KM, Floats, floats, wrapped
from almanac.core.vectors import angle_deg, dot, length, spherical_deg, unit
from almanac.solar import search
from almanac.solar.bodies import INNER_PLANETS, PLANETS
from almanac.solar.brightness import lighting
from almanac.solar.sky import Sky

SIGNS = [
    "aries",
    "taurus",
    "gemini",
    "cancer",
    "leo",
    "virgo",
    "libra",
    "scorpio",
    "sagittarius",
    "capricorn",
    "aquarius",
    "pisces",
]
_SEASONS = {"aries": "equinox", "cancer": "solstice", "libra": "equinox", "capricorn": "solstice"}
PHASES = ("new-moon", "first-quarter", "full-moon", "last-quarter")
_SYNODIC_MONTH_DAYS, _LONGER_THAN_ANY_MONTH_DAYS = 29.530588861, 30.5
FIRST_LUNATION_OF_2000, _ITS_NEW_MOON_JD = 953, 2_451_550.1
"""The mean new moon of 2000 January 6, in Brown's count, which begins in January 1923."""


@dataclass(frozen=True)
class Event:
    """Something that happens at one instant, with the figure that a yearbook prints beside it."""

    jd_tt: float
    kind: str
    """Such as `equinox` or `full-moon`: a key of the group `events` in the book's wording."""
    body: str
    other: str = ""
    """A sign of the zodiac, a second planet, or the type of an eclipse."""
    value: float = math.nan
    unit: str = ""
    """Of `value`, such as `deg`, `km` or `magnitude`."""
    gamma: float = math.nan
    """Of an eclipse: how far from the axis of the shadow, in radii of the Earth."""
    side: str = ""
    """Of an approach: `north` or `south`, as the planet stands from the Moon."""


def signs(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    """The Sun's entry into each sign between two dates in TT, with its longitude in degrees.

    A sign is 30° of apparent longitude, and every third begins at an equinox or a solstice.
    """
    longitude = partial(sky.longitude_deg, "sun")
    for jd, sign in zip(*search.multiples(longitude, 30, first_jd, last_jd, 5), strict=True):
        kind = _SEASONS.get(SIGNS[sign], "sign")
        yield Event(jd, kind, "sun", SIGNS[sign], 30.0 * sign, "deg")


def _apart_deg(sky: Sky, body: str, other: str, jd_tt: Floats) -> Floats:
    return sky.longitude_deg(body, jd_tt) - sky.longitude_deg(other, jd_tt)


def phases(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    """The Moon's quarters between two dates in TT, each with the number of its lunation.

    They come when the Moon's apparent longitude exceeds the Sun's by a multiple of 90°.
    """
    elongation = partial(_apart_deg, sky, "moon", "sun")
    for jd, quarter in zip(*search.multiples(elongation, 90, first_jd, last_jd, 2), strict=True):
        yield Event(jd, PHASES[quarter], "moon", value=lunation(jd, quarter), unit="lunation")


def lunation(jd_tt: float, quarter: int) -> int:
    """Brown's number of the month in which a quarter falls: 0 for new moon, 2 for full."""
    months = (jd_tt - _ITS_NEW_MOON_JD) / _SYNODIC_MONTH_DAYS
    return FIRST_LUNATION_OF_2000 + round(months - quarter / 4)


def moon_age_days(sky: Sky, jd_tt: Floats) -> Floats:
    """The days since the last new moon, at instants in TT that are in order."""
    quarters = phases(sky, jd_tt[0] - _LONGER_THAN_ANY_MONTH_DAYS, jd_tt[-1])
    new = np.array([quarter.jd_tt for quarter in quarters if quarter.kind == "new-moon"])
    return floats(jd_tt - new[np.searchsorted(new, jd_tt, side="right") - 1])


def apsides(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    """When the Sun and the Moon are nearest and farthest, between two dates in TT.

    The distances are true ones between centres, in au for the Sun and in km for the Moon.
    """
    for body, subject, far, near, scale, symbol in (
        ("sun", "earth", "aphelion", "perihelion", 1.0, "au"),
        ("moon", "moon", "apogee", "perigee", AU_KM, "km"),
    ):

        def distance(jd_tt: Floats, body: str = body) -> Floats:
            return length(sky.equatorial(body, jd_tt))

        jd, nearest = search.extrema(distance, first_jd, last_jd, 1)
        for instant, least, au in zip(jd, nearest, distance(jd), strict=True):
            yield Event(instant, near if least else far, subject, value=au * scale, unit=symbol)


def _separation_deg(sky: Sky, body: str, other: str, jd_tt: Floats) -> Floats:
    return angle_deg(sky.equatorial(body, jd_tt), sky.equatorial(other, jd_tt))


def cos_separation(sky: Sky, body: str, other: str, jd_tt: Floats) -> Floats:
    """Of two bodies at instants in TT. Unlike the angle, it is smooth where they meet."""
    return dot(unit(sky.equatorial(body, jd_tt)), unit(sky.equatorial(other, jd_tt)))


def configurations(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    """The planets' configurations and stationary points between two dates in TT.

    Conjunctions and oppositions are in apparent longitude. An elongation, and a conjunction of two
    planets, comes with the angle between the bodies in degrees.
    """
    yield from _greatest_brilliancy(sky, first_jd, last_jd)
    for planet in PLANETS:
        yield from _in_line_with_sun(sky, planet, first_jd, last_jd)
        yield from _stationary_points(sky, planet, first_jd, last_jd)
        if planet in INNER_PLANETS:
            yield from _greatest_elongations(sky, planet, first_jd, last_jd)
    for planet, other in combinations(PLANETS, 2):
        jd, _ = search.multiples(partial(_apart_deg, sky, planet, other), 360, first_jd, last_jd, 1)
        for instant, size in zip(jd, _separation_deg(sky, planet, other, jd), strict=True):
            yield Event(instant, "planets-meet", planet, other, size, "deg")


def _in_line_with_sun(sky: Sky, planet: str, first_jd: float, last_jd: float) -> Iterator[Event]:
    from_sun = partial(_apart_deg, sky, planet, "sun")
    jd, half_turns = search.multiples(from_sun, 180, first_jd, last_jd, 2)
    before_sun = length(sky.equatorial(planet, jd)) < length(sky.equatorial("sun", jd))
    for instant, opposite, in_front in zip(jd, half_turns, before_sun, strict=True):
        if opposite:
            kind = "opposition"
        elif planet in INNER_PLANETS:  # only these pass on both sides of the Sun
            kind = "inferior-conjunction" if in_front else "superior-conjunction"
        else:
            kind = "conjunction"
        yield Event(instant, kind, planet)


def _greatest_elongations(
    sky: Sky, planet: str, first_jd: float, last_jd: float
) -> Iterator[Event]:
    elongation = partial(_separation_deg, sky, planet, "sun")
    jd, least = search.extrema(elongation, first_jd, last_jd, 2)
    jd = jd[~least]
    # Longitude grows eastward, and a planet east of the Sun is an evening star.
    east_of_sun = wrapped(_apart_deg(sky, planet, "sun", jd)) > 0
    for instant, east, size in zip(jd, east_of_sun, elongation(jd), strict=True):
        kind = "elongation-east" if east else "elongation-west"
        yield Event(instant, kind, planet, value=size, unit="deg")


def _stationary_points(sky: Sky, planet: str, first_jd: float, last_jd: float) -> Iterator[Event]:
    """In right ascension, as the almanacs have them."""

    def eastward_deg(jd_tt: Floats) -> Floats:
        before, after = (sky.equatorial(planet, jd_tt + shift) for shift in (-1 / 64, 1 / 64))
        return wrapped(spherical_deg(after)[0] - spherical_deg(before)[0])

    for instant, direct in zip(*search.crossings(eastward_deg, first_jd, last_jd, 2), strict=True):
        yield Event(instant, "stationary-direct" if direct else "stationary-retrograde", planet)


def _greatest_brilliancy(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    """When the lit part of Venus covers the most sky, with its magnitude then."""

    def lit_extent(jd_tt: Floats) -> Floats:
        venus, sun = sky.equatorial("venus", jd_tt), sky.equatorial("sun", jd_tt)
        return (1 + dot(unit(venus), unit(venus - sun))) / dot(venus, venus)

    jd, least = search.extrema(lit_extent, first_jd, last_jd, 2)
    if len(jd := jd[~least]):
        for instant, magnitude in zip(jd, lighting("venus", jd, sky.model).magnitude, strict=True):
            yield Event(instant, "greatest-brilliancy", "venus", value=magnitude, unit="mag")


def approaches(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    """Each time that the Moon is nearest to a planet on the sky, between two dates in TT.

    The value is the angle between their centres in degrees.
    """
    for planet in PLANETS:
        cosine = partial(cos_separation, sky, "moon", planet)
        jd, farthest = search.extrema(cosine, first_jd, last_jd, 2)
        jd = jd[~farthest]
        north = unit(sky.equatorial(planet, jd))[2] > unit(sky.equatorial("moon", jd))[2]
        sizes = _separation_deg(sky, "moon", planet, jd)
        for instant, size, is_north in zip(jd, sizes, north, strict=True):
            side = "north" if is_north else "south"
            yield Event(instant, "moon-approach", "moon", planet, size, "deg", side=side)
