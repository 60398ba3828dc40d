"""Solar and lunar eclipses: type, instant of greatest eclipse, gamma and magnitude.

Lengths are in equatorial radii of the Earth, and vectors are geocentric and apparent, on the true
equator of date. The lunar radii and Danjon's enlargement of the Earth's shadow are those of Espenak
and Meeus's canons, which the results meet to 2 s, and to 0.0003 in gamma and magnitude.
"""

from collections.abc import Iterator

import numpy as np

from almanac.core.arrays import AU_KM, EARTH_RADIUS_KM, Floats, floats
from almanac.core.vectors import angle_deg, dot, length, unit
from almanac.solar import search
from almanac.solar.bodies import RADII_KM
from almanac.solar.phenomena import Event
from almanac.solar.sky import Sky

_SUN_RADIUS = RADII_KM["sun"] / EARTH_RADIUS_KM
_MOON_MEAN_RADIUS, _MOON_VALLEY_RADIUS = 0.272488, 0.272281
"""The Sun is wholly hidden only when it no longer shines through the valleys of the limb."""
_ECCENTRICITY_SQUARED = 0.00669438
"""Of the Earth's meridian."""
_DANJON = 1.01
"""The air makes the Earth cast the shadow of a body that is this much larger."""
_FARTHEST_AXIS = 1.6
"""The penumbra's radius is under 0.58, so it misses the Earth if its axis is farther than this."""
_PATH_DAYS, _PATH_POINTS = 0.125, 25
"""A central path ends within three hours of greatest eclipse, and is tried at this many points."""


def _sun_and_moon(sky: Sky, jd_tt: Floats) -> tuple[Floats, Floats]:
    scale = AU_KM / EARTH_RADIUS_KM
    return sky.equatorial("sun", jd_tt) * scale, sky.equatorial("moon", jd_tt) * scale


def _off_axis(moon: Floats, axis: Floats) -> Floats:
    """The part of the Moon's vector that lies across a unit vector."""
    return moon - axis * dot(moon, axis)


def _to_shadow_axis(sky: Sky, jd_tt: Floats) -> Floats:
    """From the Earth's centre to the nearest point on the axis of the Moon's shadow."""
    sun, moon = _sun_and_moon(sky, jd_tt)
    return _off_axis(moon, unit(sun - moon))


def solar(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    """Each eclipse of the Sun between two dates in TT, at the instant of greatest eclipse.

    The axis of the shadow is then nearest the Earth's centre, and gamma is its distance, positive
    to the north. The magnitude is the fraction of the Sun's diameter that is covered, or in a
    central eclipse the ratio of the Moon's diameter to the Sun's.
    """
    jd, least = search.extrema(lambda t: length(_to_shadow_axis(sky, t)) ** 2, first_jd, last_jd, 1)
    # The axis passes the Earth at full moon too, but then the shadow points away.
    at_new_moon = dot(*_sun_and_moon(sky, jd)) > 0
    near = length(_to_shadow_axis(sky, jd)) < _FARTHEST_AXIS
    for instant in jd[least & at_new_moon & near]:
        if eclipse := _solar_eclipse(sky, instant):
            yield eclipse


def _solar_eclipse(sky: Sky, jd_tt: float) -> Event | None:
    """The eclipse at one nearest approach of the shadow's axis, if the penumbra touches."""
    now = _to_shadow_axis(sky, floats([jd_tt]))[:, 0]
    gamma = float(length(now))
    # The Earth's outline is flattened, so its limb is nearer towards the poles.
    beyond_limb = gamma - float(np.sqrt(1 - _ECCENTRICITY_SQUARED * (now[2] / gamma) ** 2))
    # Take the shadow on the ground at greatest eclipse, and then all along any central path.
    ends, _ = search.crossings(
        lambda jd: _on_ellipsoid(sky, jd)[1], jd_tt - _PATH_DAYS, jd_tt + _PATH_DAYS, _PATH_DAYS
    )
    path_jd = np.append(jd_tt, np.linspace(ends[0], ends[-1], _PATH_POINTS) if len(ends) else [])
    middle, half_chord_squared = _on_ellipsoid(sky, path_jd)
    penumbra, umbra = _shadow_radii(sky, path_jd, middle + np.sqrt(half_chord_squared.clip(0)))
    if beyond_limb >= penumbra[0]:
        return None
    if beyond_limb > abs(umbra[0]):
        kind = "partial"
    elif (umbra > 0).all():
        kind = "annular"
    else:  # the tip of the umbra may reach the middle of the path, and fall short of its ends
        kind = "total" if (umbra < 0).all() else "hybrid"
    # The cover grows from nothing at the penumbra's edge to the whole diameter at the umbra's.
    covered = penumbra[0] - (beyond_limb if beyond_limb > 0 else umbra[0])
    magnitude = covered / (penumbra[0] + umbra[0])
    gamma = np.copysign(gamma, now[2])
    return Event(jd_tt, "solar-eclipse", "sun", kind, magnitude, "magnitude", gamma)


def _on_ellipsoid(sky: Sky, jd_tt: Floats) -> tuple[Floats, Floats]:
    """The chord that the shadow's axis cuts through the Earth: its middle, and its half squared.

    The middle is measured towards the Sun from the plane through the Earth's centre. The square is
    negative if the axis misses.
    """
    sun, moon = _sun_and_moon(sky, jd_tt)
    axis = unit(sun - moon)
    # Stretched along the pole, the ellipsoid is the unit sphere.
    stretch = floats([1, 1, 1 / np.sqrt(1 - _ECCENTRICITY_SQUARED)])[:, None]
    start, along = _off_axis(moon, axis) * stretch, axis * stretch
    middle = -dot(start, along) / dot(along, along)
    return middle, middle**2 + (1 - dot(start, start)) / dot(along, along)


def _shadow_radii(sky: Sky, jd_tt: Floats, height: Floats) -> tuple[Floats, Floats]:
    """Of penumbra and umbra, at a height above the Earth's centre. A total umbra is negative."""
    sun, moon = _sun_and_moon(sky, jd_tt)
    apart, behind_moon = length(sun - moon), dot(moon, unit(sun - moon)) - height
    # The half-angles of the two cones that touch both the Sun and the Moon.
    outer = np.arcsin((_SUN_RADIUS + _MOON_MEAN_RADIUS) / apart)
    inner = np.arcsin((_SUN_RADIUS - _MOON_VALLEY_RADIUS) / apart)
    return (
        behind_moon * np.tan(outer) + _MOON_MEAN_RADIUS / np.cos(outer),
        behind_moon * np.tan(inner) - _MOON_VALLEY_RADIUS / np.cos(inner),
    )


def lunar(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    """Each eclipse of the Moon between two dates in TT, at the instant of greatest eclipse.

    The Moon is then nearest the axis of the Earth's shadow, and gamma is its distance, positive to
    the north. The magnitude is the fraction of its diameter in the umbra, or for a penumbral
    eclipse in the penumbra.
    """

    def cos_elongation(jd_tt: Floats) -> Floats:
        sun, moon = _sun_and_moon(sky, jd_tt)
        return dot(unit(sun), unit(moon))

    jd, least = search.extrema(cos_elongation, first_jd, last_jd, 1)
    jd = jd[least]
    sun, moon = _sun_and_moon(sky, jd)
    # The rest are angles in radians, seen from the Earth's centre. A parallax is 1 / distance.
    sun_radius, moon_radius = _SUN_RADIUS / length(sun), _MOON_MEAN_RADIUS / length(moon)
    # If the Sun were a point, the shadow's radius would be the sum of the two parallaxes.
    shadow_radius = _DANJON / length(moon) + 1 / length(sun)
    immersed = shadow_radius + moon_radius - np.radians(angle_deg(moon, -sun))
    # The Sun's own radius narrows the umbra and widens the penumbra.
    umbral = (immersed - sun_radius) / (2 * moon_radius)
    penumbral = (immersed + sun_radius) / (2 * moon_radius)
    from_axis = _off_axis(moon, unit(sun))
    gamma = np.copysign(length(from_axis), from_axis[2])
    for k in np.flatnonzero(penumbral > 0):
        if umbral[k] > 0:
            kind, magnitude = "total" if umbral[k] >= 1 else "partial", umbral[k]
        else:
            kind, magnitude = "penumbral", penumbral[k]
        yield Event(jd[k], "lunar-eclipse", "moon", kind, magnitude, "magnitude", gamma[k])
