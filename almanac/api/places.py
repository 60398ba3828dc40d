"""Catalogues, and the places of their stars."""

from pathlib import Path
from typing import Any, Unpack

import numpy as np

from almanac.api.reducer import Reducer
from almanac.api.results import ObservedPlaces, Places, TransitPlaces
from almanac.api.targets import Target, in_english
from almanac.astrometry import transit
from almanac.astrometry.model import Model
from almanac.catalogs.catalog import Catalog
from almanac.core import calendar, limits
from almanac.core.arrays import floats
from almanac.core.errors import UsageError, choose
from almanac.earth import plausible
from almanac.earth.rotation import EarthRotation
from almanac.earth.sites import Site
from almanac.earth.sitetext import as_site
from almanac.earth.timescales import Instants
from almanac.earth.weather import Weather
from almanac.library.load import Library
from almanac.options.inputs import CATALOG, SourceOptions
from almanac.options.model import open_model
from almanac.options.option import keywords, settled
from almanac.options.places import PlaceOptions
from almanac.solar import bodies

_LEAST_JD = 100_000
"""A smaller number is surely a year or a modified Julian date."""


@keywords(SourceOptions)
def load_catalog(name: str | Path = CATALOG.default, **given: Unpack[SourceOptions]) -> Catalog:
    """Read a catalogue of stars, and download it first if need be.

    - `name`: `hip`, `hip1997`, `fk5`, `fk6`, `fk6-stp`, `fk6-ltp` or a file; or `best`, or members
      joined by `+`, such as `fk5+hip`, `fk5+hip+gaia` or `hip+FILE`.
    """
    library = Library.open(**settled(SourceOptions, given))
    library.refuse_idle_conventions([name])
    return library.load(name)


@keywords(PlaceOptions)
def apparent_places(stars: Catalog | str, time: Any, **options: Unpack[PlaceOptions]) -> Places:
    """Apparent places, as seen from the Earth's centre.

    - `stars`: a `Catalog`, or "Sun", "Moon" or a planet's name.
    - `time`: an astropy `Time`, or Julian dates in TT; one instant or a row of them.
    """
    stars, model, instants = _prepare(stars, time, options)
    return Reducer(model).geocentric(stars, instants)


@keywords(PlaceOptions)
def transit_places(stars: Catalog, year: int, **options: Unpack[PlaceOptions]) -> TransitPlaces:
    """Places at every upper transit at Greenwich in a year and a few beyond, with all nutation.

    - `stars`: a `Catalog`.
    - `year`: a whole number, such as 2027.
    """
    if not isinstance(year, int | np.integer) or not limits.FIRST_YEAR <= year <= limits.LAST_YEAR:
        raise UsageError(f"{year!r} is not a year; give a whole number such as 2006.")
    if not isinstance(stars, Catalog):
        raise UsageError("Transits are for a catalogue's stars; get one from `load_catalog`.")
    model = open_model(options, stars.frame)
    found = transit.transits_of_year(stars, int(year), model)
    plausible.check_rotation(model.rotation, calendar.jd_of_date(int(year), 7))
    dates = np.broadcast_to(found.sidereal_date, found.ra_deg.shape)
    system = (model.system.pipeline, model.system.origin)
    return TransitPlaces(
        stars, *system, found.jd_tt, found.ra_deg, found.dec_deg, found.jd_ut1, dates, _model=model
    )


@keywords(PlaceOptions)
def observed_places(
    stars: Catalog | str,
    time: Any,
    site: Site | str,
    weather: Weather | None = None,
    **options: Unpack[PlaceOptions],
) -> ObservedPlaces:
    """Places as seen from a site, with refraction if the weather is given.

    - `stars`: a `Catalog`, or "Sun", "Moon" or a planet's name.
    - `time`: an astropy `Time`, or Julian dates in TT; one instant or a row of them.
    - `site`: a `Site`, or text as on the command line.
    - `weather`: the air at the site; without it there is no refraction.
    """
    place = as_site(site)
    stars, model, instants = _prepare(stars, time, options)
    return Reducer(model).observed(stars, instants, place, weather)


def _prepare(
    stars: Catalog | str, time: Any, options: PlaceOptions
) -> tuple[Target, Model, Instants]:
    needed, light_days = ["earth", "sun"], 0.0
    if not isinstance(stars, Catalog):
        light_days = bodies.LONGEST_LIGHT_TIME_DAYS
        stars = in_english(str(stars))
        needed.append(choose(stars, bodies.RADII_KM, "body (for stars, give a Catalog)"))
    model = open_model(options, stars.frame if isinstance(stars, Catalog) else "icrs")
    instants = _instants(time, model.rotation)
    if len(instants):
        first, last = instants.jd_tt.min(), instants.jd_tt.max()
        model.kernel.require(first - light_days, last, "The time", needed)
        plausible.check_rotation(model.rotation, first)
    return stars, model, instants


def _instants(time: Any, rotation: EarthRotation) -> Instants:
    if isinstance(time, Instants):
        return time
    if np.ndim(time.jd1 if hasattr(time, "jd1") else time) > 1:
        raise UsageError("All stars share one row of instants; flatten `time`, or go star by star.")
    if hasattr(time, "jd1"):
        # astropy's own conversions from UTC and UT1 may try to download tables.
        time = time if time.scale in ("utc", "ut1") else time.tt
        jd1, jd2 = np.atleast_1d(floats(time.jd1), floats(time.jd2))
        day = calendar.midnight_before(jd1 + jd2)
        return rotation.instants(day, (jd1 - day) + jd2, time.scale)
    if np.asarray(time).dtype.kind not in "fiu" or not np.isfinite(time).all():
        raise UsageError("`time` must be an astropy Time, or finite Julian dates in TT.")
    if np.size(time) and (least := np.min(time)) < _LEAST_JD:
        raise UsageError(f"{least:g} is too small for a Julian date; give one such as 2461041.5.")
    return Instants.from_jd_tt(time)
