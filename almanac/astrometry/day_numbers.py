"""Besselian day numbers, and the star constants that go with them.

With these a reader turns a mean place at mid-year into an apparent place, by multiplication alone:
α = α₀ + Aa + Bb + Cc + Dd + E + τμ and δ = δ₀ + Aa′ + Bb′ + Cc′ + Dd′ + τμ′. With the terms of
second order that is good to 0.05″, within 81° of the equator and over 30° from the Sun. The method
is that of Sękowski (2006), section 3.2.3.

A star constant is a pair here, such as (a, a′). The first gives seconds of time in α, and the
second arcseconds in δ, for each arcsecond of its day number.
"""

from collections.abc import Mapping

import numpy as np

from almanac.astrometry.axes import nutation
from almanac.astrometry.axes.precession import Precession
from almanac.astrometry.axes.systems import System
from almanac.astrometry.model import Model
from almanac.astrometry.viewpoint import geocentre
from almanac.core.arrays import ARCSEC, ARCSEC_PER_S, Floats, floats, jd_from_jyear, jyear_from_jd
from almanac.core.smooth import interpolated
from almanac.core.vectors import rotate

_PARALLAX_PER_D, _PARALLAX_PER_C = 0.0532, 0.0448
"""sec ε and cos ε over the constant of aberration, 20.5″. In a circular orbit they turn the Earth's
velocity, which C and D give, into its position, on which parallax depends."""


def day_numbers(jd_tt: Floats, mid_year: float, model: Model) -> dict[str, Floats]:
    """The day numbers at instants in TT, for the mean equator and equinox of a Julian epoch.

    τ is in Julian years; A, B, C, D and the short-period parts of A and B in arcseconds; E in
    seconds of time. They meet those of Rocznik Astronomiczny IGiK for 2023 to 2 mas.
    """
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
        # How far precession and nutation have moved the pole: towards 0h, and towards 18h.
        "A": rates.n * tau + dpsi * sin_obliquity,
        "B": -deps,
        # Annual aberration: the Earth's velocity over that of light, towards 6h and towards 12h.
        "C": velocity[1],
        "D": -velocity[0],
        "A_short": short_dpsi * sin_obliquity,
        "B_short": -short_deps,
        # The part of the nutation in α that A, multiplied by the m/n of precession, leaves out.
        "E_s": dpsi * rates.planetary / rates.lunisolar / ARCSEC_PER_S,
    }


def equinox_term(jyear: float, system: System) -> float:
    """The term m/n of the constant a at a Julian epoch; zero if α is from the CIO."""
    rates = Precession.at(jyear, system)
    return rates.m / rates.n if system.origin == "equinox" else 0.0


def pole_constants(ra_deg: Floats, dec_deg: Floats, m_over_n: float) -> tuple[Floats, Floats]:
    """(a, a′) and (b, b′) of mean places: what the motion of the pole, A and B, does to them."""
    ra, tan_dec = np.radians(ra_deg), np.tan(np.radians(dec_deg))
    a = floats([(m_over_n + tan_dec * np.sin(ra)) / ARCSEC_PER_S, np.cos(ra)])
    b = floats([tan_dec * np.cos(ra) / ARCSEC_PER_S, -np.sin(ra)])
    return a, b


def aberration_constants(
    ra_deg: float, dec_deg: float, tan_obliquity: float, parallax_arcsec: float
) -> tuple[Floats, Floats]:
    """(c, c′) and (d, d′) of a mean place, which multiply C and D, with its parallax folded in."""
    ra, dec = np.radians([ra_deg, dec_deg])
    c = floats(
        [
            np.cos(ra) / np.cos(dec) / ARCSEC_PER_S,
            tan_obliquity * np.cos(dec) - np.sin(dec) * np.sin(ra),
        ]
    )
    d = floats([np.sin(ra) / np.cos(dec) / ARCSEC_PER_S, np.sin(dec) * np.cos(ra)])
    return c + _PARALLAX_PER_D * parallax_arcsec * d, d - _PARALLAX_PER_C * parallax_arcsec * c


def second_order_terms(ra_deg: float, dec_deg: float, numbers: Mapping[str, float]) -> Floats:
    """What the day numbers add to a mean place in second order: seconds in α, arcseconds in δ."""
    ra, tan_dec = np.radians(ra_deg), np.tan(np.radians(dec_deg))
    # These terms matter near a pole, where aberration adds to the pole's own shift in the north
    # and takes from it in the south.
    hemisphere = np.sign(dec_deg)
    along = numbers["A"] + hemisphere * numbers["D"]
    across = numbers["B"] + hemisphere * numbers["C"]
    p = along * np.sin(ra) + across * np.cos(ra)
    q = along * np.cos(ra) - across * np.sin(ra)
    return floats([p * q / ARCSEC_PER_S * tan_dec**2, -p * p / 2 * tan_dec]) * ARCSEC


def secant_and_tangent(dec_deg: Floats) -> tuple[Floats, Floats]:
    """sec δ and tan δ, by which an observer's corrections in right ascension are multiplied."""
    return 1 / np.cos(np.radians(dec_deg)), np.tan(np.radians(dec_deg))
