"""The zenith distance of σ Octantis, by sidereal time and latitude."""

from almanac.sections.observing import polaris_zenith
from almanac.sections.observing.polaris_tables import for_the_south

SECTION = for_the_south(
    polaris_zenith.SECTION,
    "For a southern site: the zenith distance of σ Octantis, for finding it, to 1′ or 2′.",
)
