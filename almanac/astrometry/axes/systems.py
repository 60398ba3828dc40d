"""The systems of date. Each gives a rotation from its frame, and a sidereal angle.

Instants are Julian dates in TT unless their name says UT1. The models are the IAU's, from ERFA. The
measured offsets of the pole from IAU 2006/2000A, some tenths of a mas, are not applied.
"""

from dataclasses import dataclass

import erfa
import numpy as np

from almanac.astrometry.axes import nutation
from almanac.core.arrays import ARCSEC, CENTURY_D, DAY_S, J2000_JD, TURN, Floats, floats, wrapped
from almanac.core.vectors import from_erfa

# IAU 2006 precession scales the IAU 2000A nutation by these fractions, for its new obliquity and
# for the Earth's dwindling oblateness J₂ (Wallace and Capitaine 2006, eq. 5).
_NEW_OBLIQUITY_IN_LONGITUDE, _J2_CHANGE_PER_CENTURY = 0.4697e-6, -2.7774e-6
# The IAU added terms in sin Ω and sin 2Ω to the equation of the equinoxes in 1994.
_SIN_NODE_ARCSEC, _SIN_TWICE_NODE_ARCSEC = 0.00264, 0.000063


@dataclass(frozen=True, eq=False)
class Orientation:
    """The true equator of date and the origin on it, at a row of instants."""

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
        """The frame that the pipeline starts from, `fk5` or `icrs`."""
        return "fk5" if self.pipeline == "cep" else "icrs"

    @property
    def theory(self) -> str:
        """The theory of nutation that belongs to the pipeline, `iau1980` or `iau2000a`."""
        return "iau1980" if self.pipeline == "cep" else "iau2000a"

    @property
    def title(self) -> str:
        """The models of precession and nutation, as a book names them."""
        if self.pipeline == "cep":
            return "IAU 1976/1980"
        return "IAU 2006/2000A" if self.precession == "iau2006" else "IAU 2000A"

    @property
    def _is_2006(self) -> bool:
        return self.pipeline == "cip" and self.precession == "iau2006"

    def nutation_rad(self, jd_tt: Floats) -> Floats:
        """Nutation in longitude and obliquity, Δψ and Δε, in radians at instants in TT.

        It is shaped (2, instants), and lacks the terms under 50 days unless `short_period` is set.
        """
        angles = nutation.total(self.theory, jd_tt)
        if not self.short_period:
            angles = angles - nutation.short_period(self.theory, jd_tt)
        if self._is_2006:
            j2_change = _J2_CHANGE_PER_CENTURY * (jd_tt - J2000_JD) / CENTURY_D
            angles = angles * np.stack([1 + _NEW_OBLIQUITY_IN_LONGITUDE + j2_change, 1 + j2_change])
        return angles

    def mean_obliquity_rad(self, jd_tt: Floats) -> Floats:
        """The angle from the mean equator to the ecliptic, in radians, at instants in TT."""
        if self.pipeline == "cep":
            return floats(erfa.obl80(jd_tt, 0.0))
        if self._is_2006:
            return floats(erfa.obl06(jd_tt, 0.0))
        # IAU 2000 keeps the obliquity of 1980, and corrects its rate.
        return floats(erfa.obl80(jd_tt, 0.0) + erfa.pr00(jd_tt, 0.0)[1])

    def precession_matrix(self, jd_tt: Floats) -> Floats:
        """The rotation from the frame to the mean equator and equinox at instants in TT.

        It is shaped (3, 3, instants). From the ICRS it includes the frame bias, of 23 mas.
        """
        if self.pipeline == "cep":
            return from_erfa(erfa.pmat76(jd_tt, 0.0))
        return from_erfa((erfa.pmat06 if self._is_2006 else erfa.pmat00)(jd_tt, 0.0))

    def gmst_rad(self, jd_ut1: Floats, fraction: Floats | float, jd_tt: Floats) -> Floats:
        """Greenwich mean sidereal time in radians, at UT1 = `jd_ut1 + fraction`.

        That of `cep` (Aoki et al. 1982) depends on UT1 alone. That of `cip` is ERA plus the
        precession in right ascension, for which it needs the same instants in TT.
        """
        if self.pipeline == "cep":
            return floats(erfa.gmst82(jd_ut1, fraction))
        return floats((erfa.gmst06 if self._is_2006 else erfa.gmst00)(jd_ut1, fraction, jd_tt, 0.0))

    def mean_origins_rad(self, jd_tt: Floats) -> Floats:
        """The equation of the origins without nutation, ERA − GMST, in radians.

        It changes by only 0.13″ a day, so the one date serves as both TT and UT1.
        """
        return wrapped(erfa.era00(jd_tt, 0.0) - self.gmst_rad(jd_tt, 0.0, jd_tt), TURN)

    def cip_xys_rad(self, jd_tt: Floats) -> Floats:
        """The celestial intermediate pole's X and Y in the GCRS, and the CIO locator s.

        They are in radians, at instants in TT, and shaped (3, instants). It is for `cip`: with
        `cep`, X and Y would be on the axes of the FK5.
        """
        x, y = self.orientation(jd_tt).matrix[2, :2]
        return np.stack([x, y, self._locator_rad(jd_tt, x, y)])

    def _locator_rad(self, jd_tt: Floats, x: Floats, y: Floats) -> Floats:
        return floats((erfa.s06 if self._is_2006 else erfa.s00)(jd_tt, 0.0, x, y))

    def orientation(self, jd_tt: Floats, delta_t_s: Floats | float = 0.0) -> Orientation:
        """The rotation to the true equator of date, and ERA − GAST, at instants in TT.

        ΔT matters only to `cep`, whose mean sidereal time is a function of UT1.
        """
        dpsi, deps = self.nutation_rad(jd_tt)
        obliquity = self.mean_obliquity_rad(jd_tt)
        precession = np.moveaxis(self.precession_matrix(jd_tt), (0, 1), (-2, -1))
        # Precession leads to the mean equator and equinox, and nutation on to the true ones.
        matrix = erfa.numat(obliquity, dpsi, deps) @ precession
        if self.pipeline == "cep":
            # GAST is GMST plus the equation of the equinoxes: nutation along the equator.
            node = erfa.faom03((jd_tt - J2000_JD) / CENTURY_D)
            of_1994 = _SIN_NODE_ARCSEC * np.sin(node) + _SIN_TWICE_NODE_ARCSEC * np.sin(2 * node)
            equinoxes = dpsi * np.cos(obliquity) + of_1994 * ARCSEC
            origins = self.mean_origins_rad(jd_tt - delta_t_s / DAY_S) - equinoxes
        else:
            # The pole and the locator s fix the CIO, and so its distance from the equinox.
            x, y = erfa.bpn2xy(matrix)
            origins = erfa.eors(matrix, self._locator_rad(jd_tt, x, y))
            if self.origin == "cio":
                matrix = erfa.rz(-origins, matrix)
        return Orientation(from_erfa(matrix), origins)
