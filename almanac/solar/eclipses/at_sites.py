"""An eclipse as it is seen from sites: its local circumstances.

The Moon is round, and the air bends nothing. Solar contacts meet the US Naval Observatory's to 2 s.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from almanac.astrometry.local.terrestrial import site_vector_au
from almanac.core.arrays import Bools, Floats, floats, wrapped
from almanac.core.vectors import spherical_deg
from almanac.earth.sites import Site
from almanac.solar import horizon, search
from almanac.solar.eclipses.besselian import RADII_IN_AU, REACH_DAYS, ground_at
from almanac.solar.eclipses.contacts import GREATEST, covered_area
from almanac.solar.eclipses.of_moon import LunarEclipse
from almanac.solar.eclipses.of_sun import SolarEclipse
from almanac.solar.sky import Sky

SOLAR_CONTACTS = ("C1", "C2", GREATEST, "C3", "C4")
_SAMPLES = 25
"""The body's height is tried at so many instants of an eclipse, to tell whether any is seen."""
_MAGNITUDE_A_DEGREE = 0.5
"""How steeply a map's magnitude falls to nothing at the edge of the polar night."""


@dataclass(frozen=True, eq=False)
class Circumstances:
    """Each array is shaped (sites, contacts). A contact that a site lacks has NaN as its time."""

    names: Sequence[str]
    jd_tt: Floats
    position_angle_deg: Floats
    """Of the point of contact on the eclipsed disc, from north through east; at the greatest
    phase, of the centre of what covers it."""
    magnitude: Floats
    obscuration: Floats
    """The fractions of the diameter and of the area that are covered."""
    altitude_deg: Floats
    """Of the eclipsed body's centre, without refraction."""
    below_horizon: Bools
    """Even its upper limb has set, with mean refraction."""
    seen: Bools
    """For each site, whether the body is up at any time of the eclipse."""


def _with_horizon(
    sky: Sky, body: str, sites: Sequence[Site], names: Sequence[str], jd_tt: Floats, *phase: Floats
) -> Circumstances:
    """`phase` is the position angle, the magnitude and the obscuration."""
    known = np.where(np.isnan(jd_tt), jd_tt[:, [len(names) // 2]], jd_tt)
    instants = np.hstack([known, np.linspace(known[:, 0], known[:, -1], _SAMPLES, axis=1)])
    altitude, limb = horizon.altitudes_deg(sky, body, sites, instants)
    contacts = np.s_[:, : len(names)]
    seen = np.isfinite(jd_tt[:, 0]) & (limb > 0).any(axis=1)
    angle, magnitude, obscuration = (np.broadcast_to(each, jd_tt.shape) for each in phase)
    return Circumstances(
        names, jd_tt, angle, magnitude, obscuration, altitude[contacts], limb[contacts] < 0, seen
    )


def of_moon(sky: Sky, eclipse: LunarEclipse, sites: Sequence[Site]) -> Circumstances:
    """The contacts come at the same instants everywhere; only the Moon's height differs."""
    contacts = eclipse.contacts
    jd_tt = np.tile(contacts.jd_tt, (len(sites), 1))
    phase = eclipse.way.position_angle_deg, eclipse.magnitudes, eclipse.obscurations
    return _with_horizon(sky, "moon", sites, contacts.names, jd_tt, *phase)


def _nearest_jd(eclipse: SolarEclipse, ground: Floats) -> Floats:
    """When the centres of the Sun and the Moon look nearest, from each point of the ground."""
    middle = np.full(ground.shape[1], eclipse.jd_tt)
    return search.between(
        lambda jd_tt: eclipse.elements.shadow(jd_tt).at(ground).parting,
        middle - 2 * REACH_DAYS,
        middle + 2 * REACH_DAYS,
    )


def of_sun(sky: Sky, eclipse: SolarEclipse, sites: Sequence[Site]) -> Circumstances:
    """C1 and C4 bound the partial phase, and C2 and C3 any total or annular one."""
    vectors = np.column_stack([site_vector_au(site) for site in sites]) * RADII_IN_AU
    # From here on there is one element for each contact at each site.
    ground = vectors.repeat(len(SOLAR_CONTACTS), axis=1)
    nearest = _nearest_jd(eclipse, vectors).repeat(len(SOLAR_CONTACTS))
    side, inner = np.tile([-1, -1, 0, 1, 1], len(sites)), np.tile([0, 1, 0, 1, 0], len(sites)) == 1

    def gap(jd_tt: Floats, rows: Bools) -> Floats:
        there = eclipse.elements.shadow(jd_tt).at(ground[:, rows])
        return there.distance - np.where(inner[rows], np.abs(there.umbra), there.penumbra)

    happens = gap(nearest, np.ones(len(nearest), bool)) < 0
    rows, jd_tt = happens & (side != 0), nearest.copy()
    outside = nearest + side * REACH_DAYS
    jd_tt[rows] = search.between(lambda jd: gap(jd, rows), outside[rows], nearest[rows])
    there = eclipse.elements.shadow(jd_tt).at(ground)
    # In a total eclipse the last light is on the side away from the Moon's centre.
    angle_deg = np.degrees(np.arctan2(*there.offset)) + 180 * (inner & (there.umbra < 0))
    magnitude = np.where((side != 0) & ~inner, 0.0, there.magnitude)
    sun_radius = (there.penumbra + there.umbra) / 2
    obscuration = covered_area(there.distance / sun_radius, there.diameter_ratio).round(6)
    # A site that the penumbra misses keeps its nearest instant, so that all have one.
    jd_tt[~happens & (side != 0)] = np.nan
    columns = (jd_tt, angle_deg % 360, magnitude, obscuration)
    by_site = (column.reshape(len(sites), -1) for column in columns)
    return _with_horizon(sky, "sun", sites, SOLAR_CONTACTS, *by_site)


def greatest_seen(eclipse: SolarEclipse, latitude_deg: Floats, longitude_deg: Floats) -> Floats:
    """The greatest magnitude at each of a row of places while the Sun's centre is up.

    It passes smoothly to negative values where no eclipse is seen, so its contours make a map.
    """
    ground = ground_at(latitude_deg, longitude_deg)
    nearest = _nearest_jd(eclipse, ground)
    sun_longitude, sun_dec = spherical_deg(eclipse.elements.shadow(nearest).towards_sun)
    hour_angle = wrapped(longitude_deg - sun_longitude)
    cos_half_day = -np.tan(np.radians(latitude_deg)) * np.tan(np.radians(sun_dec))
    half_day = np.degrees(np.arccos(cos_half_day.clip(-1, 1)))
    # Where the Sun is down then, the most is seen at the sunset before or the sunrise after.
    down = np.abs(hour_angle) > half_day
    turns_deg = -((hour_angle - half_day) % 360), (-half_day - hour_angle) % 360
    instants = (nearest + down * (turn / 360).clip(-REACH_DAYS, REACH_DAYS) for turn in turns_deg)
    magnitudes = [eclipse.elements.shadow(jd).at(ground).magnitude for jd in instants]
    noon_altitude_deg = 90 - np.abs(latitude_deg - sun_dec)
    return floats(np.minimum(np.maximum(*magnitudes), _MAGNITUDE_A_DEGREE * noon_altitude_deg))
