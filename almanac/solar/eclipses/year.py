"""A year's eclipses and transits, found once for all the sections of a book."""

from collections.abc import Iterator
from functools import lru_cache

from almanac.core.calendar import jd_of_date
from almanac.solar.eclipses import of_moon, of_sun, transits
from almanac.solar.eclipses.contacts import GREATEST
from almanac.solar.eclipses.of_moon import LunarEclipse
from almanac.solar.eclipses.of_sun import SolarEclipse
from almanac.solar.eclipses.transits import PlanetTransit
from almanac.solar.phenomena import Event
from almanac.solar.sky import Sky

Eclipse = SolarEclipse | LunarEclipse
_MARGIN_DAYS = 2
"""So that the year is covered on any clocks."""


def _span(year: int) -> tuple[float, float]:
    return jd_of_date(year) - _MARGIN_DAYS, jd_of_date(year + 1) + _MARGIN_DAYS


@lru_cache(maxsize=4)
def eclipses_about(sky: Sky, year: int) -> list[Eclipse]:
    """Those of the year and of two days on either side, in order of time."""
    found: list[Eclipse] = [*of_sun.find(sky, *_span(year)), *of_moon.find(sky, *_span(year))]
    return sorted(found, key=lambda eclipse: eclipse.jd_tt)


@lru_cache(maxsize=4)
def transits_about(sky: Sky, year: int) -> list[PlanetTransit]:
    """Those of the year and of two days on either side."""
    return transits.find(sky, *_span(year))


def events(sky: Sky, year: int) -> Iterator[Event]:
    """The same for a list of phenomena: each greatest phase, and the contacts of a transit."""
    for eclipse in eclipses_about(sky, year):
        kind = "solar-eclipse" if eclipse.body == "sun" else "lunar-eclipse"
        figures = eclipse.magnitude, "magnitude", eclipse.gamma
        yield Event(eclipse.jd_tt, kind, eclipse.body, eclipse.kind, *figures)
    for transit in transits_about(sky, year):
        contacts = transit.contacts
        for name, jd_tt in zip(contacts.names, contacts.jd_tt.tolist(), strict=True):
            if name == GREATEST:
                yield Event(jd_tt, "transit", transit.body, "", transit.separation_arcsec, "arcsec")
            else:
                yield Event(jd_tt, "transit-contact", transit.body, name)
