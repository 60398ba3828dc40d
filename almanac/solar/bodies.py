"""Apparent places of the Sun, the Moon and the planets, by the same steps as the stars'.

Light time stands in for a star's motion and parallax. A planet is the barycentre of its system. The
places meet Skyfield's from the same kernel to 1 mas.
"""

from collections.abc import Iterator

import numpy as np

from almanac.astrometry import light
from almanac.astrometry.model import Model
from almanac.astrometry.viewpoint import Viewpoint, body_state
from almanac.core.arrays import AU_KM, EARTH_RADIUS_KM, LIGHT_AU_PER_DAY, Floats, floats
from almanac.core.vectors import length, rotate, unit
from almanac.earth.timescales import tdb_minus_tt_days

RADII_KM = {
    "sun": 696_000.0,
    "moon": 1738.0,
    "mercury": 2440.53,
    "venus": 6051.8,
    "mars": 3396.19,
    "jupiter": 71_492.0,
    "saturn": 60_268.0,
    "uranus": 25_559.0,
    "neptune": 24_764.0,
}
"""Equatorial. The Sun's and the Moon's are those of the printed almanacs."""
PLANETS = tuple(RADII_KM)[2:]
INNER_PLANETS = PLANETS[:2]
LONGEST_LIGHT_TIME_DAYS = 0.2
"""Neptune's light takes at most 0.18 of a day, so a kernel must begin this much earlier."""


def steps(body: str, view: Viewpoint, model: Model) -> Iterator[tuple[str, Floats]]:
    """Each step's name, and the direction of a body after it, shaped (3, instants).

    The first is the true vector from the observer, in au. All are on the axes of the system's frame
    but the last, which is on those of date. One array is reused, so copy what is to be kept.
    """
    to_tdb = tdb_minus_tt_days(view.jd_tt)
    position, velocity = body_state(model, body, view.jd_tt, to_tdb)
    direction: Floats = position - view.position_au
    yield "geometric", direction

    # The body is seen where it was when its light left. Over so short a time its path is straight
    # enough to find the delay, and then the kernel is read again.
    delay = length(direction) / LIGHT_AU_PER_DAY
    for _ in range(2):
        delay = length(direction - velocity * delay) / LIGHT_AU_PER_DAY
    seen = body_state(model, body, view.jd_tt, to_tdb - delay)[0] - view.position_au
    direction = unit(seen)
    yield "light time", direction

    # The Sun bends the light of every body but its own.
    if model.deflection and body != "sun":
        light.deflect(direction, view.from_sun_au, unit(seen + view.from_sun_au))
    yield "deflection", direction

    # The observer's own motion tilts the ray.
    light.aberrate(direction, view.velocity_c)
    yield "aberration", direction

    # Precession and nutation turn the axes.
    yield "rotation", rotate(view.to_date, direction)


def apparent_au(body: str, view: Viewpoint, model: Model) -> Floats:
    """A body's apparent direction from a viewpoint, with the length of its true distance in au.

    It is shaped (3, instants), on the true equator of date and from the model's origin.
    """
    (_, geometric), *_, (_, on_axes_of_date) = steps(body, view, model)
    return unit(on_axes_of_date) * length(geometric)


def semidiameter_deg(body: str, distance_au: Floats) -> Floats:
    """Half the angle, in degrees, that a body's equator spans at a distance in au."""
    return floats(np.degrees(np.arcsin(RADII_KM[body] / AU_KM / distance_au)))


def parallax_deg(distance_au: Floats) -> Floats:
    """Equatorial horizontal parallax in degrees, at a geocentric distance in au.

    It is the angle that the Earth's equatorial radius spans as seen from the body.
    """
    return floats(np.degrees(np.arcsin(EARTH_RADIUS_KM / AU_KM / distance_au)))
