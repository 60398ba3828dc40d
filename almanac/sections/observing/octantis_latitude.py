"""Latitude from the altitude of σ Octantis."""

from almanac.sections.observing import polaris_latitude
from almanac.sections.observing.polaris_tables import for_the_south

SECTION = for_the_south(
    polaris_latitude.SECTION,
    "For a southern site: latitude from σ Octantis, to 1″: −φ = h + k V₁ + k² V₂.",
)
