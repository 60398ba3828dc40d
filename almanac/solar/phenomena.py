"""The year's geocentric events: seasons, phases, apsides and configurations of the planets."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import combinations

import numpy as np

from almanac.core.arrays import AU_KM, Floats, floats, wrapped
from almanac.core.vectors import angle_deg, length
from almanac.solar import search
from almanac.solar.bodies import PLANETS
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
PHASES = ("new-moon", "first-quarter", "full-moon", "last-quarter")
_SYNODIC_MONTH_DAYS = 29.530588861
_LUNATION_953_JD = 2_451_550.1
"""The new moon of 2000 January 6, in Brown's count, which begins in January 1923."""


@dataclass(frozen=True)
class Event:
    jd_tt: float
    kind: str
    body: str
    other: str = ""
    """A sign of the zodiac, a second planet, or the type of an eclipse."""
    value: float = math.nan
    unit: str = ""
    gamma: float = math.nan


def signs(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    """The Sun's entry into each sign; every third is an equinox or a solstice."""
    for jd, sign in zip(
        *search.multiples(partial(sky.longitude_deg, "sun"), 30, first_jd, last_jd, 5), strict=True
    ):
        kind = "sign" if sign % 3 else "solstice" if sign % 6 else "equinox"
        yield Event(jd, kind, "sun", SIGNS[sign], 30.0 * sign, "deg")


def _apart_deg(sky: Sky, body: str, other: str, jd_tt: Floats) -> Floats:
    return sky.longitude_deg(body, jd_tt) - sky.longitude_deg(other, jd_tt)


def phases(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    elongation = partial(_apart_deg, sky, "moon", "sun")
    for jd, quarter in zip(*search.multiples(elongation, 90, first_jd, last_jd, 2), strict=True):
        lunation = 953 + round((jd - _LUNATION_953_JD) / _SYNODIC_MONTH_DAYS - quarter / 4)
        yield Event(jd, PHASES[quarter], "moon", value=lunation, unit="lunation")


def moon_age_days(sky: Sky, jd_tt: Floats) -> Floats:
    new = np.array(
        [e.jd_tt for e in phases(sky, jd_tt[0] - 30.5, jd_tt[-1]) if e.kind == "new-moon"]
    )
    return floats(jd_tt - new[np.searchsorted(new, jd_tt, side="right") - 1])


def apsides(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    for body, subject, kinds, scale, unit in (
        ("sun", "earth", ("aphelion", "perihelion"), 1.0, "au"),
        ("moon", "moon", ("apogee", "perigee"), AU_KM, "km"),
    ):

        def distance(jd_tt: Floats, body: str = body) -> Floats:
            return length(sky.equatorial(body, jd_tt))

        jd, nearest = search.extrema(distance, first_jd, last_jd, 1)
        for instant, near, au in zip(jd, nearest, distance(jd), strict=True):
            yield Event(instant, kinds[int(near)], subject, value=au * scale, unit=unit)


def _separation_deg(sky: Sky, body: str, other: str, jd_tt: Floats) -> Floats:
    return angle_deg(sky.equatorial(body, jd_tt), sky.equatorial(other, jd_tt))


def configurations(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    """Conjunctions and oppositions are in ecliptic longitude."""
    for planet in PLANETS:
        from_sun, inner = partial(_apart_deg, sky, planet, "sun"), planet in PLANETS[:2]
        jd, half_turns = search.multiples(from_sun, 180, first_jd, last_jd, 2)
        nearer = length(sky.equatorial(planet, jd)) < length(sky.equatorial("sun", jd))
        for instant, opposite, near in zip(jd, half_turns, nearer, strict=True):
            side = "inferior-" if near else "superior-"
            yield Event(instant, "opposition" if opposite else side * inner + "conjunction", planet)
        if inner:
            elongation = partial(_separation_deg, sky, planet, "sun")
            jd, least = search.extrema(elongation, first_jd, last_jd, 2)
            jd = jd[~least]
            for instant, east, size in zip(
                jd, wrapped(from_sun(jd)) > 0, elongation(jd), strict=True
            ):
                yield Event(
                    instant,
                    f"elongation-{'east' if east else 'west'}",
                    planet,
                    value=size,
                    unit="deg",
                )
    for planet, other in combinations(PLANETS, 2):
        jd, _ = search.multiples(partial(_apart_deg, sky, planet, other), 360, first_jd, last_jd, 1)
        for instant, size in zip(jd, _separation_deg(sky, planet, other, jd), strict=True):
            yield Event(instant, "planets-meet", planet, other, size, "deg")
