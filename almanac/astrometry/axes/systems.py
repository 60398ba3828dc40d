"""The systems of date. Each gives a rotation from its frame, and a sidereal angle."""

from dataclasses import dataclass

import erfa
import numpy as np

from almanac.astrometry.axes import nutation
from almanac.core.arrays import ARCSEC, DAY_S, J2000_JD, TURN, Floats, floats, wrapped
from almanac.core.vectors import from_erfa


@dataclass(frozen=True, eq=False)
class Orientation:
    matrix: Floats
    """From the system's frame to the equator of date and its origin; (3, 3, instants)."""
    origins_rad: Floats
    """The equation of the origins, ERA − GAST: right ascension from the CIO less the classical."""


@dataclass(frozen=True)
class System:
    """A model of precession and nutation, with an origin of right ascension."""

    pipeline: str
    """`cep`, the classical one, from the FK5 frame; or `cip`, the modern one, from the ICRS."""
    origin: str
    """`equinox`, the true equinox of date; or with `cip` alone, `cio`."""
    precession: str
    """`iau2006` or `iau2000`, for `cip`. `cep` always has IAU 1976."""
    short_period: bool = True
    """Whether nutation includes the terms with periods under 50 days."""

    @property
    def frame(self) -> str:
        return "fk5" if self.pipeline == "cep" else "icrs"

    @property
    def theory(self) -> str:
        return "iau1980" if self.pipeline == "cep" else "iau2000a"

    @property
    def title(self) -> str:
        if self.pipeline == "cep":
            return "IAU 1976/1980"
        return "IAU 2006/2000A" if self.precession == "iau2006" else "IAU 2000A"

    @property
    def _is_2006(self) -> bool:
        return self.pipeline == "cip" and self.precession == "iau2006"

    def nutation_rad(self, jd_tt: Floats) -> Floats:
        """Δψ and Δε, shaped (2, instants)."""
        angles = nutation.total(self.theory, jd_tt)
        if not self.short_period:
            angles = angles - nutation.short_period(self.theory, jd_tt)
        if self._is_2006:  # Wallace and Capitaine 2006, eq. 5: the new obliquity, and dJ2/dt
            j2_change = -2.7774e-6 * (jd_tt - J2000_JD) / 36_525
            angles = angles * np.stack([1 + 0.4697e-6 + j2_change, 1 + j2_change])
        return angles

    def mean_obliquity_rad(self, jd_tt: Floats) -> Floats:
        if self.pipeline == "cep":
            return floats(erfa.obl80(jd_tt, 0.0))
        if self._is_2006:
            return floats(erfa.obl06(jd_tt, 0.0))
        return floats(erfa.obl80(jd_tt, 0.0) + erfa.pr00(jd_tt, 0.0)[1])

    def precession_matrix(self, jd_tt: Floats) -> Floats:
        """From the frame to the mean equator and equinox of date, frame bias included."""
        routine = erfa.pmat06 if self._is_2006 else erfa.pmat00
        return from_erfa((erfa.pmat76 if self.pipeline == "cep" else routine)(jd_tt, 0.0))

    def gmst_rad(self, jd_ut1: Floats, fraction: Floats | float, jd_tt: Floats) -> Floats:
        if self.pipeline == "cep":
            return floats(erfa.gmst82(jd_ut1, fraction))
        return floats((erfa.gmst06 if self._is_2006 else erfa.gmst00)(jd_ut1, fraction, jd_tt, 0.0))

    def mean_origins_rad(self, jd_tt: Floats) -> Floats:
        """The equation of the origins without nutation: ERA − GMST."""
        return wrapped(erfa.era00(jd_tt, 0.0) - self.gmst_rad(jd_tt, 0.0, jd_tt), TURN)

    def cip_xys_rad(self, jd_tt: Floats) -> Floats:
        """The pole's X and Y in the GCRS, and the CIO locator s; (3, instants)."""
        x, y = self.orientation(jd_tt).matrix[2, :2]
        return np.stack([x, y, self._locator_rad(jd_tt, x, y)])

    def _locator_rad(self, jd_tt: Floats, x: Floats, y: Floats) -> Floats:
        return floats((erfa.s06 if self._is_2006 else erfa.s00)(jd_tt, 0.0, x, y))

    def orientation(self, jd_tt: Floats, delta_t_s: Floats | float = 0.0) -> Orientation:
        """ΔT matters only to `cep`, whose mean sidereal time is a function of UT1."""
        dpsi, deps = self.nutation_rad(jd_tt)
        obliquity = self.mean_obliquity_rad(jd_tt)
        precession = np.moveaxis(self.precession_matrix(jd_tt), (0, 1), (-2, -1))
        matrix = erfa.numat(obliquity, dpsi, deps) @ precession
        if self.pipeline == "cep":
            node = erfa.faom03((jd_tt - J2000_JD) / 36_525)
            terms_of_1994 = (0.00264 * np.sin(node) + 0.000063 * np.sin(2 * node)) * ARCSEC
            equinoxes = dpsi * np.cos(obliquity) + terms_of_1994
            origins = self.mean_origins_rad(jd_tt - delta_t_s / DAY_S) - equinoxes
        else:
            x, y = erfa.bpn2xy(matrix)
            origins = erfa.eors(matrix, self._locator_rad(jd_tt, x, y))
            if self.origin == "cio":
                matrix = erfa.rz(-origins, matrix)
        return Orientation(from_erfa(matrix), origins)
