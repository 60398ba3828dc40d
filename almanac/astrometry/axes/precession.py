"""The classical quantities of precession, taken from a system's own precession matrix.

So they hold for whichever model the system has: IAU 1976, 2000 or 2006. Epochs are Julian years
(TT). The definitions are those of the Explanatory Supplement to the Astronomical Almanac.
"""

from dataclasses import dataclass

import numpy as np

from almanac.astrometry.axes.systems import System
from almanac.core.arrays import ARCSEC, floats, jd_from_jyear


@dataclass(frozen=True)
class Precession:
    """The rates of precession in arcseconds a Julian year, and the obliquity, at one epoch."""

    m: float
    """In right ascension."""
    n: float
    """In declination."""
    obliquity_rad: float
    """The mean obliquity of the ecliptic, ε."""

    @classmethod
    def at(cls, jyear: float, system: System) -> "Precession":
        """From the turn of the mean equator and equinox in the year centred on a Julian epoch."""
        jd_tt = jd_from_jyear(floats([jyear - 0.5, jyear, jyear + 0.5]))
        before, _, after = np.moveaxis(system.precession_matrix(jd_tt), -1, 0)
        turn = after @ before.T
        # For so small a turn, the antisymmetric part of its matrix holds the angles themselves.
        turn = (turn - turn.T) / 2 / ARCSEC
        return cls(float(turn[1, 0]), float(turn[2, 0]), float(system.mean_obliquity_rad(jd_tt)[1]))

    @property
    def lunisolar(self) -> float:
        """The equinox's slide along a fixed ecliptic as the equator moves, in arcseconds a year."""
        return float(self.n / np.sin(self.obliquity_rad))

    @property
    def planetary(self) -> float:
        """The equinox's slide along the equator as the ecliptic moves, in arcseconds a year."""
        return float(self.lunisolar * np.cos(self.obliquity_rad) - self.m)

    @property
    def general(self) -> float:
        """The two together, in longitude on the ecliptic of date, in arcseconds a year."""
        return float(self.lunisolar - self.planetary * np.cos(self.obliquity_rad))

    @property
    def tan_obliquity(self) -> float:
        """tan ε, which the star constant c′ needs."""
        return float(np.tan(self.obliquity_rad))


def precession_angles_arcsec(jyear: float, system: System) -> tuple[float, float, float]:
    """ζ, z and θ, from the mean equator and equinox of J2000.0 to those of a Julian epoch.

    The precession matrix is R₃(−z) R₂(θ) R₃(−ζ) (Lieske et al. 1977).
    """
    at_epoch, at_j2000 = (system.precession_matrix(jd_from_jyear(year)) for year in (jyear, 2000.0))
    # Going back through the matrix of J2000.0 takes out the frame bias.
    matrix = at_epoch @ at_j2000.T
    # θ is negative before J2000.0. Its sine is a factor of each element used below, so its sign
    # has to be taken out for ζ and z to land in the right quadrant.
    sign = np.sign(jyear - 2000)
    zeta = np.arctan2(-sign * matrix[2, 1], sign * matrix[2, 0])
    z = np.arctan2(-sign * matrix[1, 2], -sign * matrix[0, 2])
    theta = sign * np.arcsin(np.hypot(*matrix[2, :2]))
    return zeta / ARCSEC, z / ARCSEC, theta / ARCSEC
