"""The zenith distance of Polaris, by sidereal time and latitude."""

from almanac.astrometry.local import polaris
from almanac.sections.observing.polaris_tables import EXAMPLE_LATITUDE_DEG, FindingTable
from almanac.sections.section import Section

_TABLE = FindingTable(
    "zenith_distance_less_colatitude_arcmin",
    "What to add to the pole's zenith distance, without refraction",
    polaris.below_pole_deg,
    signed=True,
    setting_arcmin=lambda entry_arcmin, _: (90 - EXAMPLE_LATITUDE_DEG) * 60 + entry_arcmin,
)
SECTION = Section(
    "The zenith distance of Polaris from its mean place, for finding it, to 1′ or 2′.",
    _TABLE.compute,
    _TABLE.page,
    stars="polaris",
    southern_twin="octantis-zenith",
)
