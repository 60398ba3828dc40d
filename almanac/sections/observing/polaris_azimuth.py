"""The azimuth of Polaris, by sidereal time and latitude."""

from almanac.astrometry.local import polaris
from almanac.sections.observing.polaris_tables import FindingTable
from almanac.sections.section import Section

_TABLE = FindingTable(
    "azimuth_arcmin",
    "How far west or east of the pole it stands",
    polaris.from_north_deg,
    signed=False,
    setting_arcmin=lambda west_arcmin, sign: (270 + 90 * sign) * 60 - sign * west_arcmin,
)
SECTION = Section(
    "The azimuth of Polaris from its mean place, for finding it, to 1′ or 2′.",
    _TABLE.compute,
    _TABLE.page,
    stars="polaris",
    southern_twin="octantis-azimuth",
)
