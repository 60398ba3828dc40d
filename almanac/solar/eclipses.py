"""Solar and lunar eclipses: type, instant of greatest eclipse, gamma and magnitude.

Lengths are in equatorial radii of the Earth. The lunar radii and Danjon's enlargement of the
Earth's shadow are those of Espenak and Meeus's canons.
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
_ECCENTRICITY_SQUARED = 0.00669438
_DANJON = 1.01


def _sun_and_moon(sky: Sky, jd_tt: Floats) -> tuple[Floats, Floats]:
    scale = AU_KM / EARTH_RADIUS_KM
    return sky.equatorial("sun", jd_tt) * scale, sky.equatorial("moon", jd_tt) * scale


def _off_axis(moon: Floats, axis: Floats) -> Floats:
    return moon - axis * dot(moon, axis)


def solar(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    def miss(jd_tt: Floats) -> Floats:
        """From the Earth's centre to the nearest point on the axis of the Moon's shadow."""
        sun, moon = _sun_and_moon(sky, jd_tt)
        return _off_axis(moon, unit(sun - moon))

    jd, least = search.extrema(lambda t: length(miss(t)) ** 2, first_jd, last_jd, 1)
    for instant in jd[least & (dot(*_sun_and_moon(sky, jd)) > 0) & (length(miss(jd)) < 1.6)]:
        now, later = miss(floats([instant, instant + 0.01])).T
        gamma, speed = float(length(now)), float(length(later - now)) / 0.01
        # The Earth's outline is flattened, so its limb is nearer towards the poles.
        limb = float(np.sqrt(1 - _ECCENTRICITY_SQUARED * (now[2] / gamma) ** 2))
        depth = float(np.sqrt(max(0.0, 1 - (gamma / limb) ** 2)))
        path = instant + depth / speed * floats([0, -1, 1])
        penumbra, umbra = _shadow_radii(sky, path, floats([depth, 0, 0]))
        beyond = gamma - limb
        if beyond >= penumbra[0]:
            continue
        if beyond > abs(umbra[0]):
            kind = "partial"
        else:
            kind = "annular" if umbra[0] > 0 else "total" if (umbra < 0).all() else "hybrid"
        covered = penumbra[0] - (beyond if beyond > 0 else umbra[0])
        magnitude = covered / (penumbra[0] + umbra[0])
        yield Event(
            instant,
            "solar-eclipse",
            "sun",
            kind,
            magnitude,
            "magnitude",
            np.copysign(gamma, now[2]),
        )


def _shadow_radii(sky: Sky, jd_tt: Floats, height: Floats) -> tuple[Floats, Floats]:
    """Of penumbra and umbra, at a height above the Earth's centre. A total umbra is negative."""
    sun, moon = _sun_and_moon(sky, jd_tt)
    apart, behind_moon = length(sun - moon), dot(moon, unit(sun - moon)) - height
    outer = np.arcsin((_SUN_RADIUS + _MOON_MEAN_RADIUS) / apart)
    inner = np.arcsin((_SUN_RADIUS - _MOON_VALLEY_RADIUS) / apart)
    return (
        behind_moon * np.tan(outer) + _MOON_MEAN_RADIUS / np.cos(outer),
        behind_moon * np.tan(inner) - _MOON_VALLEY_RADIUS / np.cos(inner),
    )


def lunar(sky: Sky, first_jd: float, last_jd: float) -> Iterator[Event]:
    """The magnitude is in the umbra, or for a penumbral eclipse in the penumbra."""
    jd, least = search.extrema(
        lambda t: dot(*map(unit, _sun_and_moon(sky, t))), first_jd, last_jd, 1
    )
    jd = jd[least]
    sun, moon = _sun_and_moon(sky, jd)
    sun_radius, moon_radius = _SUN_RADIUS / length(sun), _MOON_MEAN_RADIUS / length(moon)
    reach = (
        _DANJON / length(moon) + 1 / length(sun) + moon_radius - np.radians(angle_deg(moon, -sun))
    )
    umbral, penumbral = (
        (reach - sun_radius) / (2 * moon_radius),
        (reach + sun_radius) / (2 * moon_radius),
    )
    miss = _off_axis(moon, unit(sun))
    for k in np.flatnonzero(penumbral > 0):
        kind = "total" if umbral[k] >= 1 else "partial" if umbral[k] > 0 else "penumbral"
        magnitude = umbral[k] if umbral[k] > 0 else penumbral[k]
        yield Event(
            jd[k],
            "lunar-eclipse",
            "moon",
            kind,
            magnitude,
            "magnitude",
            np.copysign(length(miss)[k], miss[2, k]),
        )
