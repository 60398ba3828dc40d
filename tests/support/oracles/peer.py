"""What several oracles ask of Skyfield."""

import numpy as np
from skyfield import nutationlib
from skyfield.earthlib import earth_rotation_angle

from support.helpers import skyfield
from support.oracles.books import jd_of
from support.oracles.harness import ARCSEC, MAS, SECOND, angle

PLANETS = ("mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune")
TURNS_PER_DAY = 1.0027379093

# Skyfield leaves out the IAU 2006 corrections to nutation, some microarcseconds near 2000, and the
# book interpolates to 0.01 mas. The finest places are printed to 1 mas.
PLACE_TOLERANCE = 0.02 * MAS
# A Julian date holds 40 µs, and Skyfield's ΔT is from another IERS series, up to 0.1 ms away.
INSTANT_TOLERANCE = 0.0002 * SECOND


def timescale():
    return skyfield()[0]


def body(name):
    return skyfield()[1][f"{name} barycenter" if name in PLANETS else name]


def apparent(name, t):
    """From the Earth's centre. Only the Sun deflects light, and not its own."""
    deflectors = () if name == "sun" else (10,)
    return body("earth").at(t).observe(body(name)).apparent(deflectors=deflectors)


def true_distance(name, t):
    return (body(name) - body("earth")).at(t).distance()


def of_date(position):
    """α from the true equinox, and δ, in degrees."""
    ra, dec, _ = position.radec("date")
    return ra.hours * 15, dec.degrees


def era_deg(t):
    return 360 * earth_rotation_angle(t.whole, t.ut1_fraction)


def from_cio(ra_deg, t):
    return ra_deg + era_deg(t) - t.gast * 15


def right_ascension(ra_deg, dec_deg, within=PLACE_TOLERANCE):
    """The tolerance is on the sky, so it is widened by sec δ."""
    return angle(ra_deg, within / np.cos(np.radians(dec_deg)))


def sidereal_date(t):
    """Greenwich sidereal days: the whole number by the book's rule, the fraction by Skyfield."""
    fraction = t.gast / 24
    return np.round(0.671 + TURNS_PER_DAY * t.ut1 - fraction) + fraction


def short_period_nutation_arcsec(t):
    """Δψ and Δε of the lunisolar terms under 50 days, from Skyfield's copy of IAU 2000A."""
    centuries = (t.tt - 2451545.0) / 36525
    half_day = 0.5 / 36525
    before, after = nutationlib.fundamental_arguments(np.array([-half_day, half_day])).T
    daily_motion = (after - before + np.pi) % (2 * np.pi) - np.pi
    short = np.abs(nutationlib.nals_t @ daily_motion) > 2 * np.pi / 50
    phase = nutationlib.nals_t[short] @ nutationlib.fundamental_arguments(centuries)
    sin, cos = np.sin(phase), np.cos(phase)
    psi = nutationlib.lunisolar_longitude_coefficients[short].T / 1e7
    eps = nutationlib.lunisolar_obliquity_coefficients[short].T / 1e7
    return (
        psi[0] @ sin + centuries * (psi[1] @ sin) + psi[2] @ cos,
        eps[0] @ cos + centuries * (eps[1] @ cos) + eps[2] @ sin,
    )


def without_short_period_nutation(t):
    """The same instants, at which Skyfield will use only the long-period terms."""
    short = np.radians(np.array(short_period_nutation_arcsec(t)) * ARCSEC)
    smooth = timescale().tt_jd(t.whole, t.tt_fraction)
    smooth._nutation_angles_radians = np.array(nutationlib.iau2000a_radians(t)) - short
    return smooth


def on_clocks(jd_tt, site):
    """What the site's clocks show: the Julian date of each date, and seconds from midnight."""
    if len(jd_tt) == 0:
        return np.array([]), np.array([])
    shown = [utc.astimezone(site.zone) for utc in timescale().tt_jd(jd_tt).utc_datetime()]
    seconds = [3600 * s.hour + 60 * s.minute + s.second + s.microsecond / 1e6 for s in shown]
    return np.array([jd_of(s.date()) for s in shown]), np.array(seconds)
