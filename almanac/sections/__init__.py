"""The sections of the yearbook: numbers in, tables and text out."""

from almanac.sections import (
    bodies,
    catalog_places,
    charts,
    cip,
    cirs,
    constants,
    day_numbers,
    daylight,
    earth,
    explanation,
    index,
    interpolation,
    orbits,
    phenomena,
    polaris,
    polaris_latitude,
    refraction,
    sidereal_time,
    sky_calendar,
    transits,
)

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
