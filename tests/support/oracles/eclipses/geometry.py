"""Contacts found afresh in Skyfield's places, on a grid of ten minutes about each eclipse."""

from functools import cache

import numpy as np
from skyfield.api import wgs84
from skyfield.framelib import true_equator_and_equinox_of_date
from skyfield.geometry import line_and_ellipsoid_intersection
from skyfield.trigonometry import position_angle_of

from support.helpers import turn
from support.oracles import peer
from support.oracles.series import Series

EARTH_KM, POLAR_RADIUS = 6378.1366, 1 - 1 / 298.257223563
SUN_KM, MOON_KM, VALLEYS_KM = 696_000, 0.272488 * EARTH_KM, 0.272281 * EARTH_KM
RADII_KM = {"mercury": 2440.53}


def grid(jd_tt, hours=5.5):
    return peer.timescale().tt_jd(jd_tt, np.arange(-6 * hours, 6 * hours + 1) / 144)


def stages(t, apart, gaps):
    """Names and instants, from {(first name, last name): what is negative between the two}."""
    turns, least = Series(t.tt, apart**2).turning_points()
    found = [(turns[least][0], "max")]
    for names, gap in gaps.items():
        found += zip(Series(t.tt, gap).zeros()[0], names, strict=False)
    jd_tt, names = zip(*sorted(found), strict=True)
    return np.array(names), np.array(jd_tt)


def radius_deg(km, position):
    return np.degrees(np.arcsin(km / position.distance().km))


def angle_deg(centre, other):
    """The position angle of one place about another, on the equator of date."""
    return position_angle_of(centre.radec("date")[:2], other.radec("date")[:2]).degrees


def covered(apart, own, other, strips=4000):
    """The fraction of a disc's area under another, by summing strips across their line."""
    x = own * ((np.arange(strips) + 0.5) / strips * 2 - 1)[:, None]
    heights = np.sqrt(own**2 - x**2), np.sqrt((other**2 - (x - apart) ** 2).clip(0))
    return np.minimum(*heights).sum(axis=0) / heights[0].sum(axis=0)


def _overhead(name, t):
    ra, dec = peer.of_date(peer.apparent(name, t))
    return {"latitude_deg": dec, "longitude_deg": turn(ra - 15 * t.gast)}


def _moon_and_shadow(t):
    sun, moon = peer.apparent("sun", t), peer.apparent("moon", t)
    km = {name: peer.true_distance(name, t).km for name in ("sun", "moon")}
    shadow = np.degrees(1.01 * EARTH_KM / km["moon"] + EARTH_KM / km["sun"])
    sun_radius, own = np.degrees(SUN_KM / km["sun"]), np.degrees(MOON_KM / km["moon"])
    apart = 180 - moon.separation_from(sun).degrees
    return apart, own, shadow + sun_radius, shadow - sun_radius, angle_deg(moon, sun) + 180


@cache
def lunar(jd_tt):
    apart, own, penumbra, umbra, _ = _moon_and_shadow(t := grid(jd_tt))
    gaps = {
        ("P1", "P4"): apart - penumbra - own,
        ("U1", "U4"): apart - umbra - own,
        ("U2", "U3"): apart - umbra + own,
    }
    names, jds = stages(t, apart, gaps)
    apart, own, penumbra, umbra, towards = _moon_and_shadow(t := peer.timescale().tt_jd(jds))
    deepest = umbra if "U1" in names else penumbra
    return _overhead("moon", t) | {
        "contact": names,
        "jd_tt": jds,
        "position_angle_deg": towards + 180 * np.isin(names, ["U2", "U3"]),
        "penumbral": (penumbra + own - apart) / (2 * own),
        "umbral": (umbra + own - apart) / (2 * own),
        "magnitude": ((deepest + own - apart) / (2 * own)).clip(0),
        "obscuration": covered(apart, own, deepest),
    }


@cache
def transit(name, jd_tt):
    t = grid(jd_tt)
    sun, planet = peer.apparent("sun", t), peer.body("earth").at(t).observe(peer.body(name))
    planet = planet.apparent(deflectors=())
    apart, own = sun.separation_from(planet).degrees, radius_deg(RADII_KM[name], planet)
    beyond = apart - radius_deg(SUN_KM, sun)
    names, jds = stages(t, apart, {("I", "IV"): beyond - own, ("II", "III"): beyond + own})
    t = peer.timescale().tt_jd(jds)
    angles = angle_deg(peer.apparent("sun", t), peer.apparent(name, t))
    return _overhead("sun", t) | {"contact": names, "jd_tt": jds, "position_angle_deg": angles}


def _of_date(name, t):
    """The apparent direction with the true distance, in radii of the Earth."""
    vector = peer.apparent(name, t).frame_xyz(true_equator_and_equinox_of_date).km
    return vector / np.linalg.norm(vector, axis=0) * peer.true_distance(name, t).km / EARTH_KM


def elements(t):
    """Bessel's, by the formulae of the Explanatory Supplement, with the axes of his plane."""
    sun, moon = _of_date("sun", t), _of_date("moon", t)
    length = np.linalg.norm(sun - moon, axis=0)
    k = (sun - moon) / length
    i = np.stack([-k[1], k[0], 0 * k[2]]) / np.hypot(*k[:2])
    j, z = np.cross(k, i, axis=0), (moon * k).sum(axis=0)
    sin_f1, sin_f2 = ((SUN_KM + r) / EARTH_KM / length for r in (MOON_KM, -VALLEYS_KM))
    tan_f1, tan_f2 = np.tan(np.arcsin([sin_f1, sin_f2]))
    hour_angle = 15 * t.gast - np.degrees(np.arctan2(k[1], k[0]))
    return {
        "x": (moon * i).sum(axis=0),
        "y": (moon * j).sum(axis=0),
        "d": np.degrees(np.arcsin(k[2])),
        "mu": np.unwrap(hour_angle + t.delta_t * 1.002738 / 240, period=360),
        "l1_": (z + MOON_KM / EARTH_KM / sin_f1) * tan_f1,
        "l2_": (z - VALLEYS_KM / EARTH_KM / sin_f2) * tan_f2,
        "tan_f1": tan_f1,
        "tan_f2": tan_f2,
        "axes": (i, j, k),
    }


def _vertical(e, row, name, central):
    """Of the ground under the axis, or of that on the limb beside it."""
    i, j, k = (axis[:, row] for axis in e["axes"])
    foot, radii = e["x"][row] * i + e["y"][row] * j, np.array([1, 1, POLAR_RADIUS])
    if name == "max" and not central:
        return foot
    if name != "max":  # draw the point in to the outline, where the line of sight just touches
        across = foot / radii - k / radii * (foot / radii @ (k / radii)) / np.sum((k / radii) ** 2)
        return across / radii
    return line_and_ellipsoid_intersection(foot + 2 * k, -k, radii) / radii**2


@cache
def solar(jd_tt):
    e = elements(t := grid(jd_tt))
    apart = np.hypot(e["x"], e["y"])
    minor_squared = 1 - (1 - POLAR_RADIUS**2) * np.cos(np.radians(e["d"])) ** 2
    beyond = apart - apart / np.sqrt(e["x"] ** 2 + e["y"] ** 2 / minor_squared)
    gaps = {
        ("P1", "P4"): beyond - e["l1_"],
        ("U1", "U4"): beyond - np.abs(e["l2_"]),
        ("central-begins", "central-ends"): beyond,
    }
    names, jds = stages(t, apart, gaps)
    e = elements(t := peer.timescale().tt_jd(jds))
    central = "central-begins" in names
    x, y, z = np.transpose([_vertical(e, row, name, central) for row, name in enumerate(names)])
    return {
        "contact": names,
        "jd_tt": jds,
        "latitude_deg": np.degrees(np.arctan2(z, np.hypot(x, y))),
        "longitude_deg": turn(np.degrees(np.arctan2(y, x)) - 15 * t.gast),
        "position_angle_deg": np.full(len(jds), np.nan),
    }


def observer(site):
    return peer.body("earth") + wgs84.latlon(site.latitude, site.longitude, site.height_m)


def from_site(site, target, t):
    target = peer.body(target) if isinstance(target, str) else target
    return observer(site).at(t).observe(target).apparent(deflectors=())


def ut1(jd_tt):
    known = peer.timescale().tt_jd(np.nan_to_num(jd_tt, nan=2451545.0))
    return np.where(np.isnan(jd_tt), np.nan, known.ut1)
