"""The sections of the yearbook: numbers in, tables and text out."""

from almanac.sections import (
    catalog_places,
    cip,
    cirs,
    constants,
    day_numbers,
    earth,
    explanation,
    index,
    interpolation,
    orbits,
    sidereal_time,
    transits,
)

SECTIONS = {
    section.key: section
    for section in (
        sidereal_time.SECTION,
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
        constants.SECTION,
        interpolation.SECTION,
        explanation.SECTION,
        index.SECTION,
    )
}
"""In the order of the default book."""
