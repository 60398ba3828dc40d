"""The constants of the year, the interpolation coefficients and the worked examples."""

from datetime import date

import numpy as np
from numpy.polynomial import Polynomial
from skyfield import nutationlib

from support.helpers import turn
from support.oracles import peer, star_data
from support.oracles.books import jd_of
from support.oracles.harness import ARCSEC, exactly, number, oracle, text
from support.oracles.series import lagrange_weights

# IAU 2006 precession in arcseconds, by powers of centuries: Capitaine, Wallace and Chapront 2003.
# The book has its figures from ERFA's matrix, which is made of other angles.
_ZETA = Polynomial([2.650545, 2306.083227, 0.2988499, 0.01801828])
_Z = Polynomial([-2.650545, 2306.077181, 1.0927348, 0.01826837])
_THETA = Polynomial([0, 2004.191903, -0.4294934, -0.04182264])
_GENERAL = Polynomial([0, 5028.796195, 1.1054348, 0.00007964])

# Each constant's unit and tolerance: a tenth of its last printed digit, which the polynomials
# above allow, or only rounding where Skyfield has the same formula.
_CONSTANTS = {
    "jd": ("d", 0),
    "delta-t": ("s", 86400 * peer.INSTANT_TOLERANCE),
    "m": ("s/yr", 1e-6),
    "n": ("arcsec/yr", 1e-5),
    "m-over-n": ("", 1e-6),
    "general": ("arcsec/yr", 1e-5),
    "lunisolar": ("arcsec/yr", 1e-5),
    "planetary": ("arcsec/yr", 1e-5),
    "zeta": ("arcsec", 1e-4),
    "z": ("arcsec", 1e-4),
    "theta": ("arcsec", 1e-4),
    "obliquity": ("arcsec", 1e-8),
    "tan-obliquity": ("", 1e-12),
    "origins": ("s", 1e-7),
}
_ALPHA_ARIETIS = 9884


def precession(book):
    """The angles from J2000.0 to mid-year, and their rates then, in arcseconds and years."""
    centuries = (book.mid_year_jd - 2451545.0) / 36525
    obliquity = nutationlib.mean_obliquity(book.mid_year_jd)
    z, theta, epsilon = np.radians(np.array([_Z(centuries), _THETA(centuries), obliquity]) * ARCSEC)
    zeta_rate, z_rate, theta_rate, general = (
        angle.deriv()(centuries) / 100 for angle in (_ZETA, _Z, _THETA, _GENERAL)
    )
    n = theta_rate * np.cos(z) + zeta_rate * np.sin(theta) * np.sin(z)
    lunisolar = n / np.sin(epsilon)
    return {
        "m": zeta_rate * np.cos(theta) + z_rate,
        "n": n,
        "general": general,
        "lunisolar": lunisolar,
        "planetary": (lunisolar - general) / np.cos(epsilon),
        "zeta": _ZETA(centuries),
        "z": _Z(centuries),
        "theta": _THETA(centuries),
        "obliquity": obliquity,
        "tan-obliquity": np.tan(epsilon),
    }


@oracle("constants", "constant value unit", kinds=" ".join(_CONSTANTS))
def constants_of_the_year(table, book, section):
    t, rates = star_data.mid_year(book), precession(book)
    values = rates | {
        "jd": peer.timescale().J(book.year + 0.5).tt,
        "delta-t": t.delta_t,
        "m": rates["m"] / 15,
        "m-over-n": rates["m"] / rates["n"],
        "origins": 240 * turn(peer.era_deg(t) - 15 * t.gmst),
    }
    units, tolerances = zip(*_CONSTANTS.values(), strict=True)
    return {
        "constant": text(list(_CONSTANTS)),
        "value": number([values[key] for key in _CONSTANTS], tolerances),
        "unit": text(units),
    }


@oracle("interpolation", "n bessel_2 bessel_3 stirling_2 stirling_3 newton_2 newton_3")
def interpolation_coefficients(table, book, section):
    """Each formula is Lagrange's rearranged, so the weights of its outer rows give its terms."""
    n = np.linspace(0, 1, 101)
    bessel = lagrange_weights([-1, 0, 1, 2], n)
    parabola, quartic = lagrange_weights([-1, 0, 1], n), lagrange_weights([-2, -1, 0, 1, 2], n)
    values = {
        "n": n,
        "bessel_2": (bessel[-1] + bessel[0]) / 2,
        "bessel_3": (bessel[-1] - bessel[0]) / 2,
        "stirling_2": (parabola[-1] + parabola[0]) / 2,
        "stirling_3": quartic[-1] - quartic[0],
        "newton_2": lagrange_weights([0, 1, 2], n)[-1],
        "newton_3": lagrange_weights([0, 1, 2, 3], n)[-1],
    }
    # Identities, so only rounding differs.
    return {column: number(each, within=1e-14) for column, each in values.items()}


@oracle(
    "explanation",
    "example jd_ut1 ra_deg dec_deg rigorous_ra_deg rigorous_dec_deg",
    kinds="ten-day day-numbers",
)
def worked_examples(table, book, section):
    jd_ut1 = np.full(2, jd_of(date(book.year, 10, 15)) + 20 / 24)
    ra, dec = peer.of_date(star_data.apparent(_ALPHA_ARIETIS, peer.timescale().ut1_jd(jd_ut1)))
    # The examples are worked from rounded figures, and hold to the last digit of a place.
    as_read = 0.01 * ARCSEC
    return {
        "example": text(["ten-day", "day-numbers"]),
        "jd_ut1": exactly(jd_ut1),
        "ra_deg": peer.right_ascension(ra, dec, as_read),
        "dec_deg": number(dec, as_read),
        "rigorous_ra_deg": peer.right_ascension(ra, dec),
        "rigorous_dec_deg": number(dec, peer.PLACE_TOLERANCE),
    }
