"""How rising and setting change with latitude, for a reader who is near the book's site.

Angles are in degrees. A correction is NaN where the body does not rise and set on that day.
"""

import numpy as np

from almanac.core.arrays import Floats, floats, wrapped
from almanac.core.vectors import spherical_deg
from almanac.earth.sites import Site
from almanac.solar import horizon
from almanac.solar.sky import Sky

MOON_ALTITUDE_DEG = 0.125
"""Geocentric, of the centre at rising: the mean parallax, less refraction and the semidiameter."""
MOON_DEG_PER_MINUTE = 14.4921 / 60
"""The mean growth of its hour angle."""
_SUN_DEG_PER_MINUTE = 15 / 60


def half_arc_deg(altitude_deg: float, latitude_deg: Floats, dec_deg: Floats) -> Floats:
    """The hour angle at which a body of fixed declination is at an altitude."""
    h, phi, delta = (np.radians(angle) for angle in (altitude_deg, latitude_deg, dec_deg))
    cosine = (np.sin(h) - np.sin(phi) * np.sin(delta)) / (np.cos(phi) * np.cos(delta))
    return floats(np.degrees(np.arccos(np.where(np.abs(cosine) <= 1, cosine, np.nan))))


def sun_corrections_min(
    sky: Sky, site: Site, days: Floats, latitudes_deg: Floats, lowered_deg: float
) -> tuple[Floats, Floats]:
    """What to add to the site's sunrise, and to its sunset; each shaped (days, latitudes).

    `days` are Julian dates of 0h on the site's clocks, and `lowered_deg` is the dip.
    """
    noon = horizon.tt_of_clock(sky, site, days + 0.5)
    # That is noon by the clock. The Sun transits when it is over the site's longitude.
    east_deg = spherical_deg(sky.terrestrial("sun", noon))[0] - site.longitude_deg
    noon += wrapped(east_deg) / 360
    latitudes = np.append(latitudes_deg, site.latitude_deg)

    def correction(side: int) -> Floats:
        arc: Floats = np.full((len(days), len(latitudes)), 90.0)
        for _ in range(3):  # the declination is that at the event itself
            instants = noon[:, None] + side * np.nan_to_num(arc, nan=90) / 360
            dec = spherical_deg(sky.equatorial("sun", instants.ravel()))[1].reshape(arc.shape)
            arc = half_arc_deg(horizon.SUNRISE_ALTITUDE_DEG - lowered_deg, latitudes, dec)
        return side * (arc[:, :-1] - arc[:, -1:]) / _SUN_DEG_PER_MINUTE

    return correction(-1), correction(1)


def moon_dec_deg(latitude_deg: float, to_transit_min: Floats, lowered_deg: float) -> Floats:
    """The declination at which the Moon takes so long from rising to transit."""
    phi, arc = np.radians(latitude_deg), np.radians(to_transit_min * MOON_DEG_PER_MINUTE)
    # sin h = a sin δ + b cos δ is one sine wave in δ.
    a, b = np.sin(phi), np.cos(phi) * np.cos(arc)
    sin_h = np.sin(np.radians(MOON_ALTITUDE_DEG - lowered_deg))
    return floats(np.degrees(np.sign(a) * np.arcsin(sin_h / np.hypot(a, b)) - np.arctan(b / a)))


def moon_to_transit_min(latitude_deg: Floats, dec_deg: Floats, lowered_deg: float) -> Floats:
    """From rising to upper transit, or from that to setting, at the Moon's mean speed."""
    arc = half_arc_deg(MOON_ALTITUDE_DEG - lowered_deg, latitude_deg, dec_deg)
    return arc / MOON_DEG_PER_MINUTE
