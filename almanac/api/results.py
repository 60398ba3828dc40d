"""What the functions for places return."""

from dataclasses import dataclass, field, fields
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from almanac.astrometry.model import Model
from almanac.astrometry.sidereal import origin_hour_angle_deg
from almanac.catalogs.catalog import Catalog, identifiers
from almanac.core.arrays import ARCSEC_PER_DEG, Array, Bools, Floats, Ints, jyear_from_jd, texts
from almanac.earth.sites import Site, site_columns
from almanac.earth.timescales import Instants
from almanac.library import uncertainty
from almanac.options.model import open_model
from almanac.solar.bodies import semidiameter_deg

_UNITS = ("deg", "arcsec", "au")


@dataclass(frozen=True, eq=False, repr=False)
class Places:
    """Geocentric apparent places. Every array is shaped (stars, instants)."""

    stars: Catalog | str
    """The catalogue, or the name of the Sun, the Moon or a planet."""
    pipeline: str
    """The models used: `cep` or `cip`."""
    origin: str
    """Where right ascension is counted from: `equinox` or `cio`."""
    jd_tt: Floats
    """The instants, as Julian dates in TT."""
    ra_deg: Floats
    """Apparent right ascension."""
    dec_deg: Floats
    """Apparent declination."""
    _model: Model | None = field(default=None, kw_only=True)
    _instants: Instants | None = field(default=None, kw_only=True)
    _distance_au: Floats | float = field(default=np.nan, kw_only=True)

    @property
    def gha_deg(self) -> Floats:
        """The Greenwich hour angle, westward from 0° to 360°, with no polar motion."""
        instants = self._instants or Instants.from_jd_tt(self.jd_tt)
        origin_deg = origin_hour_angle_deg(self._own_model, instants)
        return (np.resize(origin_deg, self.ra_deg.shape) - self.ra_deg) % 360

    @property
    def distance_au(self) -> Floats:
        """A body's true distance from the Earth's centre. It is NaN for stars."""
        return np.broadcast_to(self._distance_au, self.ra_deg.shape)

    @property
    def semidiameter_arcsec(self) -> Floats:
        """Half the width of a body's equator, from the Earth's centre. It is NaN for stars."""
        return self._semidiameter_arcsec(self.distance_au)

    def _semidiameter_arcsec(self, distance_au: Floats) -> Floats:
        if isinstance(self.stars, Catalog):
            return np.full(distance_au.shape, np.nan)
        return semidiameter_deg(self.stars.lower(), distance_au) * ARCSEC_PER_DEG

    @cached_property
    def _own_model(self) -> Model:
        return self._model or open_model({"pipeline": self.pipeline, "origin": self.origin})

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
        return uncertainty.error95_mas(self.stars, jyear_from_jd(self.jd_tt), self._own_model)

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
        values = {
            each.name: getattr(self, each.name) for each in fields(self) if each.name[0] != "_"
        }
        return {key: column.repeat(self.ra_deg.shape[1]) for key, column in names.items()} | {
            key: value.ravel() for key, value in values.items() if isinstance(value, np.ndarray)
        }

    def _derived_columns(self) -> dict[str, Array]:
        """Those that follow all the others."""
        keys = ("gha_deg", "semidiameter_arcsec", "distance_au")
        return {key: getattr(self, key).ravel() for key in keys}

    def to_table(self) -> Any:
        """An `astropy.table.Table` with units, one row for each star and instant."""
        from astropy.table import Table

        columns = self._columns() | self._derived_columns()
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
    """The instants, as Julian dates in UT1."""
    sidereal_date: Ints
    """The whole sidereal date of each transit. Every star has the same run of them."""


@dataclass(frozen=True, eq=False, repr=False)
class ObservedPlaces(Places):
    """Places as seen from a site. `ra_deg` and `dec_deg` are still the geocentric ones."""

    site: Site
    """Where they are seen from."""
    topocentric_ra_deg: Floats
    """Right ascension with diurnal parallax and aberration, and no refraction."""
    topocentric_dec_deg: Floats
    """Declination with the same."""
    hour_angle_deg: Floats
    """Positive to the west, with polar motion and any refraction."""
    observed_dec_deg: Floats
    """The declination that goes with that hour angle."""
    azimuth_deg: Floats
    """From north through east, with polar motion."""
    zenith_distance_deg: Floats
    """The angle from the zenith, with polar motion and any refraction."""
    refraction_arcsec: Floats
    """How far the air lifts the body; zero without `Weather`."""
    below_horizon: Bools
    """Whether the zenith distance is over 90°."""
    _topocentric_distance_au: Floats | float = field(default=np.nan, kw_only=True)

    def _derived_columns(self) -> dict[str, Array]:
        distance_au = np.broadcast_to(self._topocentric_distance_au, self.ra_deg.shape).ravel()
        columns = site_columns(self.site, self.ra_deg.size) | super()._derived_columns()
        return columns | {
            "lha_deg": (columns["gha_deg"] + self.site.longitude_deg) % 360,
            "topocentric_semidiameter_arcsec": self._semidiameter_arcsec(distance_au),
            "topocentric_distance_au": distance_au,
        }

    def plot(self, file: str | Path) -> None:
        """Draw the tracks on the sky, and altitude against UTC.

        - `file`: its name ends in .png, .pdf or .svg.
        """
        from almanac.render.picture import write_picture
        from almanac.studies.night.tracks import Tracks

        tracks = Tracks(self.site, "utc", self._own_model.rotation)
        tracks.add(self._columns())
        write_picture(tracks.figure(), Path(file))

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
