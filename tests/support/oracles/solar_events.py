"""The phenomena: each kind is found afresh, so a missing or a spurious event shows too."""

from dataclasses import dataclass
from functools import cache
from itertools import combinations

import numpy as np
from skyfield.framelib import ecliptic_frame
from skyfield.magnitudelib import planetary_magnitude

from support.helpers import turn
from support.oracles import peer
from support.oracles.books import ANTARCTIC, DEFAULT, iso_dates
from support.oracles.eclipses import canon, geometry
from support.oracles.harness import ARCSEC, SECOND, clock, number, oracle, text
from support.oracles.series import Series

BOOKS = (DEFAULT, ANTARCTIC)
COLUMNS = "jd_tt event body detail value unit gamma side"
SIGNS = "aries taurus gemini cancer leo virgo libra scorpio sagittarius capricorn aquarius pisces"
PHASES = "new-moon first-quarter full-moon last-quarter"

# The book prints minutes. Both sides search in interpolated places, good to a mas or two.
CROSSING_TOLERANCE = 0.01 * SECOND
# A distance or an elongation hardly changes near its extreme, so the instant is less sharp.
EXTREME_TOLERANCE = 1 * SECOND


@dataclass(frozen=True)
class Event:
    jd_tt: float
    event: str
    body: str
    detail: str = ""
    value: float = np.nan
    unit: str = ""
    gamma: float = np.nan
    side: str = ""


def _columns(events, book, jd_within, value_within=0, gamma_within=0):
    """The events that fall within the year on the site's clocks, in order."""
    days, _ = peer.on_clocks(np.array([event.jd_tt for event in events]), book.site)
    kept = [e for e, day in zip(events, days, strict=True) if book.first_jd <= day < book.end_jd]
    kept.sort(key=lambda event: event.jd_tt)
    return {
        "jd_tt": number([e.jd_tt for e in kept], jd_within),
        "event": text([e.event for e in kept]),
        "body": text([e.body for e in kept]),
        "detail": text([e.detail for e in kept]),
        "value": number([e.value for e in kept], value_within),
        "unit": text([e.unit for e in kept]),
        "gamma": number([e.gamma for e in kept], gamma_within),
        "side": text([e.side for e in kept]),
    }


@cache
def _grid(book):
    """Twice a day, from before the last new moon of the year before."""
    return peer.timescale().tt_jd(np.arange(book.first_jd - 35, book.end_jd + 10, 0.5))


@cache
def _seen(name, book):
    """Without deflection, as the book's events are: it is too abrupt near the Sun to tabulate."""
    return peer.body("earth").at(_grid(book)).observe(peer.body(name)).apparent(deflectors=())


@cache
def _longitude(name, book):
    return _seen(name, book).frame_latlon(ecliptic_frame)[1].degrees


def _series(values, book):
    return Series(_grid(book).tt, values)


def _instants_of_zero(angle_deg, book):
    """When an angle passes 0°, in either direction."""
    jd, _ = _series(np.sin(np.radians(angle_deg)), book).zeros()
    return jd[_series(np.cos(np.radians(angle_deg)), book).at(jd) > 0]


def instants_apart(name, other, degrees, book):
    """When one body's longitude exceeds the other's by so much."""
    return _instants_of_zero(_longitude(name, book) - _longitude(other, book) - degrees, book)


def _separation_deg(name, other, jd_tt):
    earth = peer.body("earth").at(peer.timescale().tt_jd(jd_tt))
    one, two = (earth.observe(peer.body(n)).apparent(deflectors=()) for n in (name, other))
    return one.separation_from(two).degrees


@oracle("phenomena", "date time", books=BOOKS)
def dates_and_clock_times(table, book, section):
    # Half a second is added and taken off again, as a time that rounds up may change the date.
    days, seconds = peer.on_clocks(table["jd_tt"] + 0.5 * SECOND, book.site)
    # The file rounds to a second.
    return {"date": text(iso_dates(days)), "time": clock(seconds - 0.5, within=0.501)}


@oracle("phenomena", COLUMNS, kinds="sign equinox solstice", books=BOOKS)
def seasons_and_signs(table, book, section):
    seasons = {0: "equinox", 90: "solstice", 180: "equinox", 270: "solstice"}
    events = [
        Event(jd, seasons.get(longitude, "sign"), "sun", sign, longitude, "deg")
        for longitude, sign in zip(range(0, 360, 30), SIGNS.split(), strict=True)
        for jd in _instants_of_zero(_longitude("sun", book) - longitude, book)
    ]
    return _columns(events, book, CROSSING_TOLERANCE)


@oracle("phenomena", COLUMNS, kinds=PHASES, books=BOOKS)
def phases_of_the_moon(table, book, section):
    first_new_moon = peer.timescale().utc(1923, 1, 17).tt  # Brown's lunation 1
    events = []
    for quarter, phase in enumerate(PHASES.split()):
        for jd in instants_apart("moon", "sun", 90 * quarter, book):
            lunation = 1 + round((jd - first_new_moon) / 29.530589 - quarter / 4)
            events.append(Event(jd, phase, "moon", value=lunation, unit="lunation"))
    return _columns(events, book, CROSSING_TOLERANCE)


@oracle("phenomena", COLUMNS, kinds="perigee apogee", books=BOOKS)
def apsides_of_the_moon(table, book, section):
    km = _series(peer.true_distance("moon", _grid(book)).km, book)
    jds, least = km.turning_points()
    events = [
        Event(jd, "perigee" if nearest else "apogee", "moon", value=value, unit="km")
        for jd, nearest, value in zip(jds, least, km.at(jds), strict=True)
    ]
    # Printed to 1 km; interpolation leaves some metres.
    return _columns(events, book, EXTREME_TOLERANCE, value_within=0.01)


@oracle("phenomena", COLUMNS, kinds="perihelion aphelion", books=BOOKS)
def apsides_of_the_earth(table, book, section):
    au = _series(peer.true_distance("sun", _grid(book)).au, book)
    jds, least = au.turning_points()
    events = [
        Event(jd, "perihelion" if nearest else "aphelion", "earth", value=value, unit="au")
        for jd, nearest, value in zip(jds, least, au.at(jds), strict=True)
    ]
    # Printed to 1e-6 au; interpolation leaves less than 15 m.
    return _columns(events, book, EXTREME_TOLERANCE, value_within=1e-10)


@oracle(
    "phenomena",
    COLUMNS,
    kinds="conjunction opposition inferior-conjunction superior-conjunction",
    books=BOOKS,
)
def conjunctions_and_oppositions(table, book, section):
    events = []
    for name in peer.PLANETS[:2]:
        jds = instants_apart(name, "sun", 0, book)
        # At inferior conjunction the planet overtakes the Earth, so it passes from east to west.
        east = _series(turn(_longitude(name, book) - _longitude("sun", book)), book)
        for jd, was_east in zip(jds, east.at(jds - 0.1) > 0, strict=True):
            kind = "inferior-conjunction" if was_east else "superior-conjunction"
            events.append(Event(jd, kind, name))
    for name in peer.PLANETS[2:]:
        events += [Event(jd, "conjunction", name) for jd in instants_apart(name, "sun", 0, book)]
        events += [Event(jd, "opposition", name) for jd in instants_apart(name, "sun", 180, book)]
    return _columns(events, book, CROSSING_TOLERANCE)


@oracle("phenomena", COLUMNS, kinds="elongation-east elongation-west", books=BOOKS)
def greatest_elongations(table, book, section):
    events = []
    for name in peer.PLANETS[:2]:
        planet, sun = _seen(name, book), _seen("sun", book)
        # The cosine is smooth through a conjunction, where the angle itself has a corner.
        cosine = _series(np.cos(planet.separation_from(sun).radians), book)
        jds, widest = cosine.turning_points()
        jds = jds[widest]
        ra_ahead = _series(turn(peer.of_date(planet)[0] - peer.of_date(sun)[0]), book)
        sizes = np.degrees(np.arccos(cosine.at(jds)))
        for jd, ahead, size in zip(jds, ra_ahead.at(jds), sizes, strict=True):
            kind = "elongation-east" if ahead > 0 else "elongation-west"
            events.append(Event(jd, kind, name, value=size, unit="deg"))
    # Printed to 0.1°; interpolation leaves less than a mas.
    return _columns(events, book, EXTREME_TOLERANCE, value_within=0.001 * ARCSEC)


@oracle("phenomena", COLUMNS, kinds="planets-meet", books=BOOKS)
def meetings_of_planets(table, book, section):
    events = [
        Event(jd, "planets-meet", name, other, _separation_deg(name, other, jd), "deg")
        for name, other in combinations(peer.PLANETS, 2)
        for jd in instants_apart(name, other, 0, book)
    ]
    # Printed to 0.1°; interpolation leaves less than a mas.
    return _columns(events, book, CROSSING_TOLERANCE, value_within=0.001 * ARCSEC)


@oracle("phenomena", COLUMNS, kinds="stationary-direct stationary-retrograde", books=BOOKS)
def stationary_points(table, book, section):
    events = []
    for name in peer.PLANETS:
        ra = np.unwrap(peer.of_date(_seen(name, book))[0], period=360)
        for jd, least in zip(*_series(ra, book).turning_points(), strict=True):
            events.append(
                Event(jd, "stationary-direct" if least else "stationary-retrograde", name)
            )
    # Neptune's motion changes by only 2″ a day in a day, so 0.1 mas a day is 4 s.
    return _columns(events, book, 5 * SECOND)


@oracle("phenomena", COLUMNS, kinds="greatest-brilliancy", books=BOOKS)
def greatest_brilliancy(table, book, section):
    venus, sun = _seen("venus", book), peer.body("sun")
    extent = venus.fraction_illuminated(sun) / peer.true_distance("venus", _grid(book)).au ** 2
    jds, least = _series(extent, book).turning_points()
    magnitudes = planetary_magnitude(peer.apparent("venus", peer.timescale().tt_jd(jds[~least])))
    events = [
        Event(jd, "greatest-brilliancy", "venus", value=magnitude, unit="mag")
        for jd, magnitude in zip(jds[~least], magnitudes, strict=True)
    ]
    # The summit is so flat that the 20″ of aberration in the phase angle move it by minutes.
    # Skyfield's magnitude takes the barycentre for the Sun, which is up to 0.01 au away.
    return _columns(events, book, 900 * SECOND, value_within=0.04)


@oracle("phenomena", COLUMNS, kinds="moon-approach", books=BOOKS)
def approaches_of_the_moon(table, book, section):
    events, moon = [], _seen("moon", book)
    for name in peer.PLANETS:
        cosine = _series(np.cos(moon.separation_from(_seen(name, book)).radians), book)
        jds, farthest = cosine.turning_points()
        jds = jds[~farthest]
        north = _series(peer.of_date(_seen(name, book))[1] - peer.of_date(moon)[1], book).at(jds)
        for jd, size, dec in zip(jds, _separation_deg("moon", name, jds), north, strict=True):
            side = "north" if dec > 0 else "south"
            events.append(Event(jd, "moon-approach", "moon", name, size, "deg", side=side))
    # Printed to 0.1°; the Moon's interpolated place is good to a few mas.
    return _columns(events, book, EXTREME_TOLERANCE, value_within=0.01 * ARCSEC)


@oracle("phenomena", COLUMNS, kinds="solar-eclipse lunar-eclipse", books=BOOKS)
def eclipses(table, book, section):
    events = [
        Event(
            e.jd_tt,
            f"{'solar' if e.body == 'sun' else 'lunar'}-eclipse",
            *e[1:4],
            "magnitude",
            e.gamma,
        )
        for e in canon.of_year(book.year)
    ]
    # Espenak rounds to 1 s and four decimals, and has another theory of the Moon: Skyfield itself
    # is up to 1.6 s from his lunar eclipses of 1995 to 2024. The book prints minutes, the
    # magnitude to 0.001 and gamma to 0.0001.
    return _columns(events, book, 2 * SECOND, value_within=0.0002, gamma_within=0.0001)


@oracle("phenomena", COLUMNS, kinds="transit transit-contact")
def transit_of_mercury(table, book, section):
    way = geometry.transit("mercury", canon.TRANSIT_JD_TT)
    events = [
        Event(jd, "transit", "mercury", "", canon.TRANSIT_ARCSEC, "arcsec")
        if name == "max"
        else Event(jd, "transit-contact", "mercury", name)
        for name, jd in zip(way["contact"], way["jd_tt"], strict=True)
    ]
    return _columns(events, book, EXTREME_TOLERANCE, value_within=0.05)  # Espenak's rounding
