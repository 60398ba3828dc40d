"""The sections of the yearbook: numbers in, tables and text out."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from almanac.sections.section import Section

# The one list of sections, in the order and the parts of the book. Each is a module that defines
# `SECTION`, and its key is the module's name with hyphens. They are named, not imported, to keep
# --help quick.
_PARTS = {
    "time": (
        "time.calendar",
        "time.sidereal_time",
        "time.earth_orientation",
    ),
    "bodies": (
        "solar.sun",
        "solar.moon",
        "solar.planets",
        "solar.phenomena",
    ),
    "eclipses": (
        "eclipses.eclipses",
        "eclipses.local_eclipses",
        "eclipses.occultations",
    ),
    "rising": (
        "solar.twilight",
        "solar.cities",
        "solar.rise_corrections",
        "solar.sky_calendar",
    ),
    "stars": (
        "stars.mean_places",
        "stars.icrs_places",
        "stars.day_numbers",
        "stars.ten_day",
        "stars.daily",
        "time.earth",
        "time.cip",
        "stars.cirs",
        "stars.cirs_daily",
        "stars.orbits",
    ),
    "observing": (
        "observing.hour_angles",
        "observing.polaris_azimuth",
        "observing.polaris_zenith",
        "observing.polaris_latitude",
        "observing.octantis_azimuth",
        "observing.octantis_zenith",
        "observing.octantis_latitude",
        "observing.refraction",
    ),
    "maps": (
        "atlas.charts",
        "atlas.constellations",
        "reference.magnetic_declination",
    ),
    "reference": (
        "reference.observatories",
        "reference.constants",
        "reference.interpolation",
        "reference.explanation",
        "reference.index",
    ),
    "navigation": (
        "nautical.nautical_days",
        "nautical.nautical_explanation",
        "nautical.nautical_chart",
        "nautical.nautical_polaris",
        "nautical.nautical_altitudes",
        "nautical.nautical_arc",
        "nautical.nautical_increments",
    ),
}
_BY_KEY = {
    module.partition(".")[2].replace("_", "-"): (module, part)
    for part, modules in _PARTS.items()
    for module in modules
}
SECTION_KEYS = tuple(_BY_KEY)
_ON_REQUEST = ("octantis-", "magnetic-declination", "observatories", "nautical-")
DEFAULT_KEYS = tuple(key for key in SECTION_KEYS if not key.startswith(_ON_REQUEST))
"""What an edition has if it lists no sections. So the others need not even be imported."""


def load_section(key: str) -> "Section":
    section: Section = import_module(f"{__name__}.{_BY_KEY[key][0]}").SECTION
    return section


def part_of(key: str) -> str:
    """Under which heading the contents list a section, by its key in the wording's `parts`."""
    return _BY_KEY[key][1]
