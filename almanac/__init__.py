"""Astronomical yearbooks for any year. What `__all__` names is the public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.2.0"

if TYPE_CHECKING:
    from almanac.api.answers import Answer
    from almanac.api.books import build
    from almanac.api.clocks import time_scales
    from almanac.api.comparison import compare
    from almanac.api.night.events import events
    from almanac.api.night.example import example_field_book
    from almanac.api.night.planning import plan
    from almanac.api.night.reduction import reduce_azimuth, reduce_position
    from almanac.api.places import apparent_places, load_catalog, observed_places, transit_places
    from almanac.api.reports import Findings
    from almanac.api.results import ObservedPlaces, Places, TransitPlaces
    from almanac.catalogs.catalog import Catalog
    from almanac.catalogs.conventions import Conventions
    from almanac.core.errors import AlmanacError
    from almanac.earth.sites import Site
    from almanac.earth.weather import Weather

__all__ = [
    "AlmanacError",
    "Answer",
    "Catalog",
    "Conventions",
    "Findings",
    "ObservedPlaces",
    "Places",
    "Site",
    "TransitPlaces",
    "Weather",
    "apparent_places",
    "build",
    "compare",
    "events",
    "example_field_book",
    "load_catalog",
    "observed_places",
    "plan",
    "reduce_azimuth",
    "reduce_position",
    "time_scales",
    "transit_places",
]

# Imported on first use, so that `almanac --help` does not wait for numpy.
_HOMES = {
    "build": "api.books",
    "time_scales": "api.clocks",
    "compare": "api.comparison",
    **dict.fromkeys(
        ("apparent_places", "load_catalog", "observed_places", "transit_places"), "api.places"
    ),
    **dict.fromkeys(("ObservedPlaces", "Places", "TransitPlaces"), "api.results"),
    "Findings": "api.reports",
    "Answer": "api.answers",
    "plan": "api.night.planning",
    **dict.fromkeys(("reduce_azimuth", "reduce_position"), "api.night.reduction"),
    "example_field_book": "api.night.example",
    "events": "api.night.events",
    "Weather": "earth.weather",
    "Catalog": "catalogs.catalog",
    "Conventions": "catalogs.conventions",
    "AlmanacError": "core.errors",
    "Site": "earth.sites",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'almanac' has no attribute '{name}'")
        return getattr(import_module(f"almanac.{_HOMES[name]}"), name)

    def __dir__():
        return [*__all__, "__version__"]
