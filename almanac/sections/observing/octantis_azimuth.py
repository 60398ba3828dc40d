"""The azimuth of σ Octantis, by sidereal time and latitude."""

from almanac.sections.observing import polaris_azimuth
from almanac.sections.observing.polaris_tables import for_the_south

SECTION = for_the_south(
    polaris_azimuth.SECTION,
    "For a southern site: the azimuth of σ Octantis from south, for finding it, to 3′.",
)
