"""What the functions for places return."""

from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

import numpy as np

from almanac.astrometry.model import Model
from almanac.catalogs.catalog import Catalog, identifiers
from almanac.core.arrays import Array, Bools, Floats, Ints, jyear_from_jd, texts
from almanac.earth.sites import Site
from almanac.library import uncertainty
from almanac.options.model import open_model

_UNITS = ("deg", "arcsec")


@dataclass(frozen=True, eq=False, repr=False)
class Places:
    """Geocentric apparent places. Every array is shaped (stars, instants)."""

    stars: Catalog | str
    """The catalogue, or the name of the Sun, the Moon or a planet."""
    pipeline: str
    origin: str
    jd_tt: Floats
    ra_deg: Floats
    dec_deg: Floats
    _model: Model | None = field(default=None, kw_only=True)

    @property
    def error95_mas(self) -> Floats:
        """The radius about each place that holds the true star 95 times in 100.

        It is computed on first use. It is NaN for the Sun, the Moon and planets, and for stars of
        your own that have no errors.
        """
        return self._error95_mas

    @cached_property
    def _error95_mas(self) -> Floats:
        if not isinstance(self.stars, Catalog):
            return np.full(self.ra_deg.shape, np.nan)
        model = self._model or open_model({}, self.stars.frame)
        return uncertainty.error95_mas(self.stars, jyear_from_jd(self.jd_tt), model)

    def __repr__(self) -> str:
        return (
            f"<{type(self).__name__} {self.ra_deg.shape}: {self.pipeline}, from the {self.origin}>"
        )

    def _columns(self) -> dict[str, Array]:
        """One row for each star and instant."""
        if isinstance(self.stars, Catalog):
            names = identifiers(self.stars)
        else:
            no_number = np.ma.masked_equal([0], 0)
            names = {"fk5": no_number, "hip": no_number, "name": texts([self.stars.title()])}
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        return {key: column.repeat(self.ra_deg.shape[1]) for key, column in names.items()} | {
            key: value.ravel() for key, value in values.items() if isinstance(value, np.ndarray)
        }

    def to_table(self) -> Any:
        """An `astropy.table.Table` with units, one row for each star and instant."""
        from astropy.table import Table

        columns = self._columns()
        columns["name"] = columns["name"].astype(str)
        units = {key: key.rpartition("_")[2] for key in columns if key.endswith(_UNITS)}
        return Table(columns, units=units, meta={"pipeline": self.pipeline, "origin": self.origin})

    def to_skycoord(self) -> Any:
        """An `astropy.coordinates.SkyCoord`: in CIRS from the CIO, and in TETE from the equinox.

        astropy's TETE is IAU 2006/2000A, so it takes a `cep` place for one of `cip`. No distance is
        given, so astropy cannot add the Moon's parallax at a site; use `observed_places`.
        """
        from astropy.coordinates import SkyCoord

        frame = "cirs" if self.origin == "cio" else "tete"
        return SkyCoord(self.ra_deg, self.dec_deg, unit="deg", frame=frame, obstime=self._time())

    def _time(self) -> Any:
        from astropy.time import Time

        return Time(self.jd_tt, format="jd", scale="tt")


@dataclass(frozen=True, eq=False, repr=False)
class TransitPlaces(Places):
    """Places at upper transit at Greenwich."""

    jd_ut1: Floats
    sidereal_date: Ints


@dataclass(frozen=True, eq=False, repr=False)
class ObservedPlaces(Places):
    """Places as seen from a site. `ra_deg` and `dec_deg` are still the geocentric ones."""

    site: Site
    topocentric_ra_deg: Floats
    topocentric_dec_deg: Floats
    """With diurnal parallax and aberration, and no refraction."""
    hour_angle_deg: Floats
    """Positive to the west. This and those below include polar motion and any refraction."""
    observed_dec_deg: Floats
    azimuth_deg: Floats
    """From north through east."""
    zenith_distance_deg: Floats
    refraction_arcsec: Floats
    below_horizon: Bools

    def to_skycoord(self) -> Any:
        """An `astropy.coordinates.SkyCoord` in AltAz, any refraction already in its altitudes."""
        from astropy.coordinates import EarthLocation, SkyCoord

        site = self.site
        location = EarthLocation.from_geodetic(site.longitude_deg, site.latitude_deg, site.height_m)
        altitude = 90 - self.zenith_distance_deg
        return SkyCoord(
            self.azimuth_deg,
            altitude,
            unit="deg",
            frame="altaz",
            obstime=self._time(),
            location=location,
        )
