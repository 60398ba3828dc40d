"""The sections of the yearbook: numbers in, tables and text out."""

from almanac.sections.observing import polaris, polaris_latitude, refraction
from almanac.sections.reference import constants, explanation, index, interpolation
from almanac.sections.solar import bodies, daylight, phenomena, sky_calendar
from almanac.sections.stars import catalog_places, charts, cirs, day_numbers, orbits, transits
from almanac.sections.time import cip, earth, sidereal_time

SECTIONS = {
    section.key: section
    for section in (
        sidereal_time.SECTION,
        bodies.SUN,
        bodies.MOON,
        bodies.PLANETS,
        phenomena.SECTION,
        daylight.TWILIGHT,
        daylight.CITIES,
        sky_calendar.SECTION,
        catalog_places.MEAN,
        catalog_places.ICRS,
        day_numbers.SECTION,
        transits.TEN_DAY,
        transits.DAILY,
        earth.SECTION,
        cip.SECTION,
        cirs.WEEKLY,
        cirs.DAILY,
        orbits.SECTION,
        polaris.AZIMUTH,
        polaris.ZENITH,
        polaris_latitude.SECTION,
        refraction.SECTION,
        charts.SECTION,
        constants.SECTION,
        interpolation.SECTION,
        explanation.SECTION,
        index.SECTION,
    )
}
"""In the order of the default book."""
