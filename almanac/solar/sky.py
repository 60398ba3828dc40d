"""The bodies through a span of time, tabulated once so that searches cost little."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from almanac.astrometry.model import Model
from almanac.astrometry.sidereal import rotation_count
from almanac.astrometry.viewpoint import geocentre
from almanac.core import calendar
from almanac.core.arrays import DAY_S, TURN, Floats, floats
from almanac.core.smooth import DailyTable
from almanac.core.vectors import spherical_deg, turn_about_z
from almanac.solar.bodies import apparent_au


class Sky:
    """Geocentric apparent vectors of the bodies, at any instants (TT) in a span.

    They are interpolated between midnights, and leave out the deflection of light.
    """

    def __init__(self, model: Model, first_jd: float, last_jd: float) -> None:
        # Deflection is too abrupt near the Sun to tabulate. Being straight away from the Sun, it
        # moves no conjunction with it, and no other event by a printed amount.
        self.model = model.from_equinox.without_deflection
        self._days = DailyTable.nodes(first_jd, last_jd)
        self._view = geocentre(self.model, self._days)
        self._vectors: dict[str, Floats] = {}
        self._tables: dict[tuple[str, str], DailyTable] = {}
        self._delta_t_days = model.rotation.delta_t_s(self._days) / DAY_S

    def _table(self, body: str, axes: str, turn: Callable[[Floats], Floats]) -> DailyTable:
        if body not in self._vectors:
            self._vectors[body] = apparent_au(body, self._view, self.model)
        if (body, axes) not in self._tables:
            self._tables[body, axes] = DailyTable(self._days[0], turn(self._vectors[body]))
        return self._tables[body, axes]

    def equatorial(self, body: str, jd_tt: Floats) -> Floats:
        """A body's apparent direction at instants in TT, with its true distance in au.

        It is shaped (3, instants), on the true equator and equinox of date.
        """
        return self._table(body, "equatorial", lambda vector: vector).at(jd_tt)

    def longitude_deg(self, body: str, jd_tt: Floats) -> Floats:
        """A body's apparent longitude in degrees, at instants in TT.

        It is on the ecliptic of date, from the true equinox.
        """
        return spherical_deg(self._table(body, "ecliptic", self._to_ecliptic).at(jd_tt))[0]

    def _to_ecliptic(self, vector: Floats) -> Floats:
        system = self.model.system
        obliquity = system.mean_obliquity_rad(self._days) + system.nutation_rad(self._days)[1]
        # The turn is about x, the equinox, so bring that axis into the place of z and back.
        return floats(turn_about_z(vector[[1, 2, 0]], obliquity)[[2, 0, 1]])

    def terrestrial(self, body: str, jd_tt: Floats) -> Floats:
        """A body's apparent vector in au at instants in TT, on axes that turn with the Earth.

        x lies in the meridian of Greenwich, and z is the celestial pole: polar motion is left out.
        """
        # What is tabulated counts from the CIO, so that the Earth rotation angle does the rest.
        table = self._table(
            body, "intermediate", lambda v: turn_about_z(v, -self._view.origins_rad)
        )
        return turn_about_z(table.at(jd_tt), self._rotation_rad(jd_tt))

    def to_equatorial(self, terrestrial: Floats, jd_tt: Floats) -> Floats:
        """Vectors on the axes of `terrestrial`, turned to those of `equatorial`."""
        origins_rad = np.interp(jd_tt, self._days, self._view.origins_rad)
        return turn_about_z(terrestrial, origins_rad - self._rotation_rad(jd_tt))

    def _rotation_rad(self, jd_tt: Floats) -> Floats:
        turns = rotation_count(jd_tt - np.interp(jd_tt, self._days, self._delta_t_days))
        return (turns - np.floor(turns)) * TURN


@lru_cache(maxsize=4)
def sky_of_year(model: Model, year: int) -> Sky:
    """The sky through one year, which all the sections of a book share.

    It reaches back a month, to the new moon from which January's ages count.
    """
    return Sky(model, calendar.jd_of_date(year) - 33, calendar.jd_of_date(year + 1) + 10)
