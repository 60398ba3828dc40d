"""What a yearbook tabulates for the Sun, the Moon and the planets, as seen from the geocentre.

Instants are Julian dates in TT. Places are apparent, on the true equator of date, and meet
Skyfield's from the same kernel to 1 mas.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from almanac.astrometry.model import Model
from almanac.astrometry.sidereal import sidereal_times
from almanac.astrometry.viewpoint import Viewpoint, geocentre
from almanac.core.arrays import ARCSEC_PER_DEG, DAY_S, S_PER_DEG, Floats, floats, wrapped
from almanac.core.vectors import angle_deg, length, spherical_deg
from almanac.earth.timescales import Instants
from almanac.solar import bodies
from almanac.solar.sky import Sky

_RATE_SPAN_DAYS = 1 / 256
"""A rate is the change over this time, under six minutes. A Julian date holds it exactly."""


@dataclass(frozen=True, eq=False)
class BodyPlaces:
    """One body at a row of instants."""

    ra_deg: Floats
    """From the true equinox."""
    ra_cio_deg: Floats
    dec_deg: Floats
    distance_au: Floats
    """The true distance at the instant, not that which the light has travelled."""
    semidiameter_arcsec: Floats
    parallax_arcsec: Floats


def _apparent_au(body: str, jd_tt: Floats, model: Model) -> Floats:
    return bodies.apparent_au(body, _viewpoint(model, floats(jd_tt).tobytes()), model)


@lru_cache(maxsize=8)
def _viewpoint(model: Model, jd_tt: bytes) -> Viewpoint:
    """The tables of several bodies have the same dates, which are given here as a key."""
    return geocentre(model, np.frombuffer(jd_tt))


def place_deg(body: str, jd_tt: Floats, model: Model) -> tuple[Floats, Floats]:
    """Apparent right ascension from the model's origin, and declination, at instants in TT."""
    return spherical_deg(_apparent_au(body, jd_tt, model))


def body_places(body: str, jd_tt: Floats, model: Model) -> BodyPlaces:
    """The apparent place from both origins at instants in TT, with the distance and the sizes."""
    vector = _apparent_au(body, jd_tt, model.from_equinox)
    (ra_deg, dec_deg), distance_au = spherical_deg(vector), length(vector)
    return BodyPlaces(
        ra_deg,
        place_deg(body, jd_tt, model.from_cio)[0],
        dec_deg,
        distance_au,
        ARCSEC_PER_DEG * bodies.semidiameter_deg(body, distance_au),
        ARCSEC_PER_DEG * bodies.parallax_deg(distance_au),
    )


def elongation_deg(body: str, jd_tt: Floats, model: Model) -> Floats:
    """The angle between the apparent places of a body and the Sun, at instants in TT."""
    return angle_deg(_apparent_au(body, jd_tt, model), _apparent_au("sun", jd_tt, model))


def declination_rate_arcsec_h(sky: Sky, body: str, jd_tt: Floats) -> Floats:
    """The change of the apparent declination in an hour of TT, positive northward."""
    before = spherical_deg(sky.equatorial(body, jd_tt - _RATE_SPAN_DAYS / 2))[1]
    after = spherical_deg(sky.equatorial(body, jd_tt + _RATE_SPAN_DAYS / 2))[1]
    return (after - before) / _RATE_SPAN_DAYS * ARCSEC_PER_DEG / 24


def equation_of_time_s(midnight_tt: Floats, sun_ra_deg: Floats, model: Model) -> Floats:
    """Apparent less mean solar time at 0h TT, in seconds: positive when a sundial is ahead.

    `sun_ra_deg` is from the true equinox. Mean time is UT1, so the result differs by 0.19 s from
    that of a yearbook which takes it on the ephemeris meridian.
    """
    # Each kind of solar time is 12h plus the Greenwich hour angle of its sun.
    true_sun_deg = sidereal_times(model, Instants.from_jd_tt(midnight_tt)).gast_deg - sun_ra_deg
    # At 0h TT it is still ΔT before midnight in UT1.
    mean_sun_deg = 180 - 360 * model.rotation.delta_t_s(midnight_tt) / DAY_S
    return S_PER_DEG * wrapped(true_sun_deg - mean_sun_deg)


def equation_rate_s_h(sky: Sky, jd_tt: Floats) -> Floats:
    """The change of the equation of time in an hour, in seconds."""
    # It is how much faster the Sun moves west over the Earth than the mean sun's turn a day. The
    # span is long, as the Earth's rotation is held to 40 µs.
    before, after = (spherical_deg(sky.terrestrial("sun", jd_tt + t))[0] for t in (-0.125, 0.125))
    return S_PER_DEG * wrapped(before - after - 90) / 6
