"""The constants of the year, the interpolation coefficients and the worked examples."""

from datetime import date

import numpy as np
from numpy.polynomial import Polynomial
from skyfield import almanac, constants, nutationlib
from skyfield.api import wgs84
from skyfield.data.gravitational_parameters import GM_dict
from skyfield.earthlib import earth_rotation_angle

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


_IAU_1976 = (
    Polynomial([0, 2306.2181, 0.30188, 0.017998]),
    Polynomial([0, 2306.2181, 1.09468, 0.018203]),
    Polynomial([0, 2004.3109, -0.42665, -0.041833]),
    Polynomial([0, 5029.0966, 1.11113, -0.000006]),
)
"""The same four by Lieske and others, 1977."""
_OBLIQUITY_1976 = Polynomial([84381.448, -46.8150, -0.00059, 0.001813])


def precession(book, classical=False):
    """The angles from J2000.0 to mid-year, and their rates then, in arcseconds and years."""
    centuries = (book.mid_year_jd - 2451545.0) / 36525
    zeta_of, z_of, theta_of, _ = angles = _IAU_1976 if classical else (_ZETA, _Z, _THETA, _GENERAL)
    obliquity = nutationlib.mean_obliquity(book.mid_year_jd)
    obliquity = _OBLIQUITY_1976(centuries) if classical else obliquity
    z, theta, epsilon = np.radians(
        np.array([z_of(centuries), theta_of(centuries), obliquity]) * ARCSEC
    )
    zeta_rate, z_rate, theta_rate, general = (angle.deriv()(centuries) / 100 for angle in angles)
    n = theta_rate * np.cos(z) + zeta_rate * np.sin(theta) * np.sin(z)
    lunisolar = n / np.sin(epsilon)
    return {
        "m": zeta_rate * np.cos(theta) + z_rate,
        "n": n,
        "general": general,
        "lunisolar": lunisolar,
        "planetary": (lunisolar - general) / np.cos(epsilon),
        "zeta": zeta_of(centuries),
        "z": z_of(centuries),
        "theta": theta_of(centuries),
        "obliquity": obliquity,
        "tan-obliquity": np.tan(epsilon),
    }


def _of_the_year(book, classical):
    t, rates = star_data.mid_year(book), precession(book, classical)
    values = rates | {
        "jd": peer.timescale().J(book.year + 0.5).tt,
        "delta-t": t.delta_t,
        "m": rates["m"] / 15,
        "m-over-n": rates["m"] / rates["n"],
        "origins": 240 * turn(peer.era_deg(t) - 15 * t.gmst),
    }
    return number(
        [values[key] for key in _CONSTANTS], [within for _, within in _CONSTANTS.values()]
    )


_COLUMNS = "constant value unit value_cep value_cip"


@oracle("constants", _COLUMNS, kinds=" ".join(_CONSTANTS))
def constants_of_the_year(table, book, section):
    return {
        "constant": text(list(_CONSTANTS)),
        "unit": text([unit for unit, _ in _CONSTANTS.values()]),
        "value": _of_the_year(book, classical=False),
        "value_cip": _of_the_year(book, classical=False),
        "value_cep": _of_the_year(book, classical=True),
    }


_GM_SUN, _GM_EARTH = GM_dict[10] * 1e9, GM_dict[399] * 1e9
_L_G = 62636856.0 / constants.C**2
# Each from Skyfield's constants, which are of other systems, or from the others by its definition;
# with its unit, and the fraction of it by which those may differ.
_IAU_2009 = {
    "light-speed": (constants.C, "m/s", 0),
    "gauss": (np.sqrt(constants.GS / constants.AU_M**3) * 86400, "", 1e-9),
    "l-g": (_L_G, "", 1e-9),
    "l-b": (_L_G + 1.48082686741e-8 * (1 - _L_G), "", 1e-9),
    "tdb0": (-65.5e-6, "s", 0),
    "era0": (earth_rotation_angle(2451545.0), "rev", 1e-15),
    "era-rate": (
        1 + (earth_rotation_angle(2451645.0) - earth_rotation_angle(2451545.0)) % 1 / 100,
        "rev/d",
        1e-15,
    ),
    "gravitation": (6.6743e-11, "m³/(kg s²)", 1e-5),  # CODATA 2018
    "au": (constants.AU_M, "m", 0),
    "l-c": (1.5 * constants.GS / constants.AU_M / constants.C**2, "", 2e-4),
    "gm-sun": (_GM_SUN, "m³/s²", 1e-10),
    "earth-radius": (constants.ERAD, "m", 0),
    "j2": (1.08263e-3, "", 1e-5),  # GRS 80
    "gm-earth": (_GM_EARTH, "m³/s²", 2e-8),
    "geoid-potential": (6.969290134e-10 * constants.C**2, "m²/s²", 1e-9),
    "earth-spin": (constants.ANGVEL, "rad/s", 0),
    "obliquity-2000": (nutationlib.mean_obliquity(2451545.0), "arcsec", 0),
    "moon-over-earth": (GM_dict[301] / GM_dict[399], "", 3e-8),
    **{
        f"sun-over-{name}": (GM_dict[10] / GM_dict[code], "", 2e-5 if code == 1 else 3e-6)
        for code, name in zip((1, 2, 4, 5, 6, 7, 8), peer.PLANETS, strict=True)
    },
}
_ELLIPSOIDS = {
    "grs80": (6378137, 6356752.3141),
    "wgs84": (6378137, 6356752.3142),
    "iers2010": (6378136.6, 6356751.8580),
    "wgs72": (6378135, 6356750.520),
    "krasovsky": (6378245, 6356863.0188),
    "hayford": (6378388, 6356911.946),
    "clarke": (6378206.4, 6356583.8),
    "bessel": (6377397.155, 6356078.963),
}
"""Their published radii. The book has the second from the flattening, and these give that back."""
_PUBLISHED = _IAU_2009 | {
    f"{name}-{key}": entry
    for name, (a, b) in _ELLIPSOIDS.items()
    for key, entry in (
        ("a", (a, "m", 0)),
        ("b", (b, "m", 1e-10)),
        ("inverse-flattening", (a / (a - b), "", 3e-8)),
    )
}


@oracle("constants", _COLUMNS, kinds=" ".join(_PUBLISHED))
def published_constants(table, book, section):
    values, units, fractions = map(np.array, zip(*_PUBLISHED.values(), strict=True))
    empty = exactly(np.full(len(values), np.nan))
    return {
        "constant": text(list(_PUBLISHED)),
        "value": number(values, np.abs(values) * fractions),
        "unit": text(units),
        "value_cep": empty,
        "value_cip": empty,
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


@oracle("explanation", "result_s rigorous_s")
def examples_of_time_and_of_rising(table, book, section):
    ts, of_time = peer.timescale(), table["sum"] == "time"
    sidereal_s = 3600 * ts.utc(book.year, 10, 15, 20, 30).gast + 240 * book.site.longitude
    kalisz = peer.body("earth") + wgs84.latlon(51 + 46 / 60, 18 + 5 / 60)
    day = ts.utc(book.year, 3, 10), ts.utc(book.year, 3, 11)
    risings, _ = almanac.find_risings(kalisz, peer.body("sun"), *day)
    expected = np.where(of_time, sidereal_s % 86400, peer.on_clocks(risings.tt, book.site)[1])
    return {
        # The equation of the equinoxes is interpolated linearly, and sunrise is read to a minute.
        "result_s": number(expected, np.where(of_time, 0.002, 35)),
        # Skyfield's UT1 is from another series of the IERS, and our sunrise is rounded to a second.
        "rigorous_s": number(expected, np.where(of_time, 0.0002, 1)),
    }
