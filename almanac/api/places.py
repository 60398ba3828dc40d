"""Catalogues, and the places of their stars."""

from pathlib import Path
from typing import Any, Unpack

import numpy as np

from almanac.api.results import ObservedPlaces, Places, TransitPlaces
from almanac.astrometry import apparent, transit
from almanac.astrometry.local.terrestrial import Observer
from almanac.astrometry.model import Model
from almanac.astrometry.viewpoint import Viewpoint, geocentre
from almanac.catalogs.catalog import Catalog
from almanac.catalogs.load import Library
from almanac.core import blocks, calendar, limits
from almanac.core.arrays import Floats, floats
from almanac.core.errors import UsageError, choose
from almanac.core.notes import note
from almanac.core.vectors import spherical_deg
from almanac.earth.rotation import EarthRotation
from almanac.earth.sites import Site, parse_site
from almanac.earth.timescales import Instants
from almanac.earth.weather import Weather
from almanac.options.inputs import CATALOG, SourceOptions
from almanac.options.model import open_model
from almanac.options.option import keywords, settled
from almanac.options.places import PlaceOptions
from almanac.solar import bodies

_LEAST_JD = 100_000
"""A smaller number is surely a year or a modified Julian date."""


@keywords(SourceOptions)
def load_catalog(name: str | Path = CATALOG.default, **given: Unpack[SourceOptions]) -> Catalog:
    """Read `hip`, `hip1997`, `fk5`, `fk6`, `fk6-stp`, `fk6-ltp` or a file."""
    library = Library.open(**settled(SourceOptions, given))
    library.refuse_idle_conventions([name])
    return library.load(name)


@keywords(PlaceOptions)
def apparent_places(stars: Catalog | str, time: Any, **options: Unpack[PlaceOptions]) -> Places:
    """Geocentric apparent places of a catalogue's stars, or of "Sun", "Moon" or a planet.

    `time` is an astropy `Time`, or Julian dates in TT: one instant or a row of them.
    """
    return _geocentric(stars, *_prepare(stars, time, options))


def _geocentric(stars: Catalog | str, model: Model, instants: Instants) -> Places:
    if isinstance(stars, Catalog):
        ra_deg, dec_deg = apparent.places_deg(stars, instants.jd_tt, model)
    else:
        ra_deg, dec_deg = np.empty((2, 1, len(instants)))
        for times in blocks.slices(len(instants), blocks.PLACES_PER_BLOCK):
            vector = bodies.apparent_au(
                stars.lower(), geocentre(model, instants[times].jd_tt), model
            )
            ra_deg[0, times], dec_deg[0, times] = spherical_deg(vector)
    jd_tt = np.broadcast_to(instants.jd_tt, ra_deg.shape)
    return Places(stars, model.system.pipeline, model.system.origin, jd_tt, ra_deg, dec_deg)


@keywords(PlaceOptions)
def transit_places(stars: Catalog, year: int, **options: Unpack[PlaceOptions]) -> TransitPlaces:
    """Places at every upper transit at Greenwich in a year and a few beyond, with all nutation."""
    if not isinstance(year, int | np.integer) or not limits.FIRST_YEAR <= year <= limits.LAST_YEAR:
        raise UsageError(f"{year!r} is not a year; give a whole number such as 2006.")
    if not isinstance(stars, Catalog):
        raise UsageError("Transits are for a catalogue's stars; get one from `load_catalog`.")
    model = open_model(options, stars.frame)
    found = transit.transits_of_year(stars, int(year), model)
    dates = np.broadcast_to(found.sidereal_date, found.ra_deg.shape)
    system = (model.system.pipeline, model.system.origin)
    return TransitPlaces(
        stars, *system, found.jd_tt, found.ra_deg, found.dec_deg, found.jd_ut1, dates
    )


@keywords(PlaceOptions)
def observed_places(
    stars: Catalog | str,
    time: Any,
    site: Site | str,
    weather: Weather | None = None,
    **options: Unpack[PlaceOptions],
) -> ObservedPlaces:
    """Places as seen from a site, with refraction if the weather is given."""
    place = parse_site(site) if isinstance(site, str) else site
    if not isinstance(place, Site):
        raise UsageError(f"The site is of type {type(site).__name__}; give a Site, or text.")
    model, instants = _prepare(stars, time, options)
    central = _geocentric(stars, model, instants)
    report_earth_orientation(model.rotation, instants.jd_tt)
    if weather and 0 < weather.pressure_hpa < 700 * np.exp(-place.height_m / 7000):
        note(f"{weather.pressure_hpa:g} hPa is very low at {place.height_m:g} m; check both.")
    prepared = apparent.Stars.prepare(stars, model) if isinstance(stars, Catalog) else stars.lower()
    shape = central.ra_deg.shape
    columns: dict[str, Any] = {key: np.empty(shape) for key in _OBSERVED}
    for times in blocks.slices(shape[1], blocks.PLACES_PER_BLOCK):
        observer = Observer.at(
            place, instants[times], geocentre(model, instants[times].jd_tt), model
        )
        view = observer.viewpoint
        for rows in blocks.slices(shape[0], max(1, blocks.PLACES_PER_BLOCK // len(view.jd_tt))):
            direction = _directions(prepared, rows, view, model)
            found = dict(zip(_OBSERVED, spherical_deg(direction), strict=False))
            for key, values in (found | observer.pointing(direction, weather)).items():
                columns[key][rows, times] = values
    return ObservedPlaces(
        **vars(central), site=place, below_horizon=columns["zenith_distance_deg"] > 90, **columns
    )


_OBSERVED = (
    "topocentric_ra_deg",
    "topocentric_dec_deg",
    "hour_angle_deg",
    "observed_dec_deg",
    "azimuth_deg",
    "zenith_distance_deg",
    "refraction_arcsec",
)


def _directions(target: apparent.Stars | str, rows: slice, view: Viewpoint, model: Model) -> Floats:
    if isinstance(target, str):
        return bodies.apparent_au(target, view, model)[:, None]
    return apparent.directions(target[rows], view.shared(), model.deflection)


def _prepare(stars: Catalog | str, time: Any, options: PlaceOptions) -> tuple[Model, Instants]:
    needed = ["earth", "sun"]
    if not isinstance(stars, Catalog):
        needed.append(choose(stars, bodies.RADII_KM, "body (for stars, give a Catalog)"))
    model = open_model(options, stars.frame if isinstance(stars, Catalog) else "icrs")
    instants = _instants(time, model.rotation)
    if len(instants):
        first, last = instants.jd_tt.min(), instants.jd_tt.max()
        light_days = 0.2 * (len(needed) > 2)
        model.kernel.require(first - light_days, last, "The time", needed)
    return model, instants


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


_COSTS = {
    "predicted": "are IERS predictions here: UT1 may be 0.03 s out, which is 0.5″ in hour angle",
    "extrapolated": (
        "are missing here, so UT1 is extrapolated and the pole is taken as zero (0.5″); each "
        "second of error in UT1 is 15″ in hour angle"
    ),
    "historical": "are missing before 1962, so ΔT is from a historical model and the pole is taken "
    "as zero (0.5″)",
}


def report_earth_orientation(
    rotation: EarthRotation, jd_tt: Floats, pole_matters: bool = True
) -> None:
    """Say when UT1 or the pole is predicted or missing, and what that costs."""
    if not len(jd_tt):
        return
    span = (float(jd_tt.min()), float(jd_tt.max()))
    if cost := _COSTS.get(kind := rotation.source(*span)):
        newer = "update astropy-iers-data, or give --iers or --dut1"
        remedy = "give --delta-t to set ΔT" if kind == "historical" else newer
        note(f"Earth orientation values {cost}; {remedy}.")
    elif (
        pole_matters
        and rotation.pole_arcsec is None
        and (source := rotation.table_source(*span)) != "measured"
    ):
        cost = (
            "an IERS prediction, good to 0.03″"
            if source == "predicted"
            else "missing and taken as zero, which costs up to 0.5″"
        )
        note(f"Polar motion here is {cost}; give --pole to set it.")
