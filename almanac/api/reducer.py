"""The places of stars and bodies by one model, from the geocentre or from a site."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from almanac.api.orientation import report_earth_orientation
from almanac.api.results import ObservedPlaces, Places
from almanac.api.targets import Target
from almanac.astrometry import apparent
from almanac.astrometry.local.terrestrial import Observer
from almanac.astrometry.model import Model
from almanac.astrometry.viewpoint import Viewpoint, geocentre
from almanac.catalogs.catalog import Catalog
from almanac.core import blocks
from almanac.core.arrays import Floats
from almanac.core.vectors import length, spherical_deg
from almanac.earth import plausible
from almanac.earth.sites import Site
from almanac.earth.timescales import Instants
from almanac.earth.weather import Weather
from almanac.solar import bodies

_OBSERVED = (
    "topocentric_ra_deg",
    "topocentric_dec_deg",
    "hour_angle_deg",
    "observed_dec_deg",
    "azimuth_deg",
    "zenith_distance_deg",
    "refraction_arcsec",
)


class Reducer:
    """It keeps its latest geocentre, which all targets at the same instants then share."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self._latest: Viewpoint | None = None

    def geocentre(self, jd_tt: Floats) -> Viewpoint:
        if self._latest is None or not np.array_equal(self._latest.jd_tt, jd_tt):
            self._latest = geocentre(self.model, jd_tt)
        return self._latest

    def geocentric(self, target: Target, instants: Instants) -> Places:
        return Places(**self._fields(target, instants, None, None))

    def observed(
        self, target: Target, instants: Instants, site: Site, weather: Weather | None
    ) -> ObservedPlaces:
        fields = self._fields(target, instants, site, weather)
        report_earth_orientation(self.model.rotation, instants.jd_tt)
        plausible.check_height(site)
        if weather:
            plausible.check_weather(weather, site)
        return ObservedPlaces(**fields, site=site, below_horizon=fields["zenith_distance_deg"] > 90)

    def _fields(
        self, target: Target, instants: Instants, site: Site | None, weather: Weather | None
    ) -> dict[str, Any]:
        """What `Places` holds, and with a site the angles that `ObservedPlaces` adds."""
        model = self.model
        source: apparent.Stars | str
        if isinstance(target, Catalog):
            source, shape = apparent.Stars.prepare(target, model), (len(target), len(instants))
        else:
            source, shape = target.lower(), (1, len(instants))
        ra_deg, dec_deg = np.empty((2, *shape))
        observed = {key: np.empty(shape) for key in _OBSERVED} if site else {}
        distance_au = np.full((1, len(instants)), np.nan)
        if site and isinstance(source, str):
            observed["_topocentric_distance_au"] = np.full(shape, np.nan)
        for times in blocks.slices(len(instants), blocks.PLACES_PER_BLOCK):
            centre = self.geocentre(instants[times].jd_tt)
            if isinstance(source, str):
                vector = bodies.apparent_au(source, centre, model)
                ra_deg[0, times], dec_deg[0, times] = spherical_deg(vector)
                distance_au[0, times] = length(vector)
            else:
                apparent.fill_places(source, centre, model, ra_deg[:, times], dec_deg[:, times])
            if site:
                observer = Observer.at(site, instants[times], centre, model)
                columns = {key: values[:, times] for key, values in observed.items()}
                self._fill_observed(source, observer, weather, columns)
        return {
            "stars": target,
            "pipeline": model.system.pipeline,
            "origin": model.system.origin,
            "jd_tt": np.broadcast_to(instants.jd_tt, shape),
            "ra_deg": ra_deg,
            "dec_deg": dec_deg,
            "_model": model,
            "_instants": instants,
            "_distance_au": distance_au,
            **observed,
        }

    def _fill_observed(
        self,
        source: apparent.Stars | str,
        observer: Observer,
        weather: Weather | None,
        columns: Mapping[str, Floats],
    ) -> None:
        view = observer.viewpoint
        count, instants = columns["azimuth_deg"].shape
        for rows in blocks.slices(count, max(1, blocks.PLACES_PER_BLOCK // instants)):
            if isinstance(source, str):
                direction = bodies.apparent_au(source, view, self.model)[:, None]
                columns["_topocentric_distance_au"][rows] = length(direction)
            else:
                direction = apparent.directions(source[rows], view.shared(), self.model.deflection)
            ra_deg, dec_deg = spherical_deg(direction)
            found = {"topocentric_ra_deg": ra_deg, "topocentric_dec_deg": dec_deg}
            for key, values in (found | observer.pointing(direction, weather)).items():
                columns[key][rows] = values
