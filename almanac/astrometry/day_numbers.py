"""Besselian day numbers, and the star constants that go with them."""

from dataclasses import dataclass

import numpy as np

from almanac.astrometry.axes import nutation
from almanac.astrometry.axes.systems import System
from almanac.astrometry.model import Model
from almanac.astrometry.viewpoint import geocentre
from almanac.core.arrays import ARCSEC, Floats, floats, jd_from_jyear, jyear_from_jd
from almanac.core.smooth import interpolated
from almanac.core.vectors import rotate


@dataclass(frozen=True)
class Precession:
    """Rates in arcseconds a year, and the obliquity, at one epoch."""

    m: float
    """In right ascension."""
    n: float
    """In declination."""
    obliquity_rad: float

    @classmethod
    def at(cls, jyear: float, system: System) -> "Precession":
        jd = jd_from_jyear(floats([jyear - 0.5, jyear, jyear + 0.5]))
        before, _, after = np.moveaxis(system.precession_matrix(jd), -1, 0)
        turn = after @ before.T
        turn = (turn - turn.T) / 2 / ARCSEC
        return cls(float(turn[1, 0]), float(turn[2, 0]), float(system.mean_obliquity_rad(jd)[1]))

    @property
    def lunisolar(self) -> float:
        return float(self.n / np.sin(self.obliquity_rad))

    @property
    def planetary(self) -> float:
        return float(self.lunisolar * np.cos(self.obliquity_rad) - self.m)

    @property
    def general(self) -> float:
        return float(self.lunisolar - self.planetary * np.cos(self.obliquity_rad))


def day_numbers(jd_tt: Floats, mid_year: float, model: Model) -> dict[str, Floats]:
    """τ in years; A, B, C, D and the short-period parts of A and B in arcseconds; E in seconds."""
    system = model.system
    rates = Precession.at(mid_year, system)
    tau = jyear_from_jd(jd_tt) - mid_year
    dpsi, deps = interpolated(system.nutation_rad, jd_tt) / ARCSEC
    short_dpsi, short_deps = nutation.short_period(system.theory, jd_tt) / ARCSEC
    sin_obliquity = np.sin(system.mean_obliquity_rad(jd_tt) + deps * ARCSEC)
    mid_year_axes = system.precession_matrix(jd_from_jyear(mid_year))
    velocity = rotate(mid_year_axes, geocentre(model, jd_tt).velocity_c) / ARCSEC
    return {
        "tau": tau,
        "A": rates.n * tau + dpsi * sin_obliquity,
        "B": -deps,
        "C": velocity[1],
        "D": -velocity[0],
        "A_short": short_dpsi * sin_obliquity,
        "B_short": -short_deps,
        "E_s": dpsi * rates.planetary / rates.lunisolar / 15,
    }


def star_constants(ra_deg: Floats, dec_deg: Floats, m_over_n: float) -> dict[str, Floats]:
    """a and b in seconds of time, a′ and b′ in arcseconds, for each arcsecond of A and B.

    From the CIO, `m_over_n` is zero.
    """
    ra, tan_dec = np.radians(ra_deg), np.tan(np.radians(dec_deg))
    return {
        "a": (m_over_n + tan_dec * np.sin(ra)) / 15,
        "a′": np.cos(ra),
        "b": tan_dec * np.cos(ra) / 15,
        "b′": -np.sin(ra),
    }
