"""Rising, setting, twilight and meridian passage, at a site and on its clocks.

The horizon is as at sea level unless a dip is given, with the almanacs' fixed 34′ of refraction.
Times meet Skyfield's on those terms to 5 s; the real air can move them by a minute or more.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from almanac.astrometry.local.terrestrial import site_vector_au
from almanac.core.arrays import DAY_S, Bools, Floats, floats
from almanac.core.calendar import date_to_the_second
from almanac.core.vectors import dot, length, spherical_deg, triad
from almanac.earth.sites import Site
from almanac.earth.zones import zone_offset_days
from almanac.solar import meridian, search
from almanac.solar.bodies import semidiameter_deg
from almanac.solar.sky import Sky

REFRACTION_DEG = 34 / 60
SUN_SEMIDIAMETER_DEG = 16 / 60
SUNRISE_ALTITUDE_DEG = -REFRACTION_DEG - SUN_SEMIDIAMETER_DEG
"""Of the centre of the Sun, without refraction, as it rises or sets."""
TWILIGHT_DEG = {"civil": -6.0, "nautical": -12.0, "astronomical": -18.0}
GRAZING_DEG_PER_HOUR = 1.0
"""Slower than this, 1′ of unusual refraction moves an event by more than a minute."""
_STEP_DAYS, _MINUTE_DAYS = 1 / 12, 1 / 1440


def dip_deg(height_m: float) -> float:
    """How far a sea horizon lies below the level: the navigators' 1.76′ √m, with refraction."""
    return 1.76 / 60 * math.sqrt(max(0.0, height_m))


def height_deg(
    sky: Sky, body: str, site: Site, jd_tt: Floats, centre_at_deg: float | None = None
) -> Floats:
    """How far, in degrees, a body's upper limb is above the horizon at instants in TT.

    It is seen from the site, with mean refraction, and a planet counts as a point. With
    `centre_at_deg` it is how far the body's centre is above that unrefracted altitude instead.
    """
    altitude, limb = altitudes_deg(sky, body, [site], jd_tt[None])
    return floats(limb[0] if centre_at_deg is None else altitude[0] - centre_at_deg)


def altitudes_deg(
    sky: Sky, body: str, sites: Sequence[Site], jd_tt: Floats
) -> tuple[Floats, Floats]:
    """The unrefracted altitude of a body's centre, and `limb_height_deg`, in degrees.

    The instants are in TT, with one row for each site.
    """
    places = np.column_stack([site_vector_au(site) for site in sites])[..., None]
    up = triad([[s.longitude_deg] for s in sites], [[s.latitude_deg] for s in sites])[0]
    # Moving from the geocentre to the site brings parallax, which lowers the Moon by up to 1°.
    from_site = sky.terrestrial(body, jd_tt.ravel()).reshape(3, *jd_tt.shape) - places
    distance = length(from_site)
    altitude: Floats = np.degrees(np.arcsin((dot(up, from_site) / distance).clip(-1, 1)))
    return altitude, limb_height_deg(body, altitude, semidiameter_deg(body, distance))


def limb_height_deg(body: str, altitude_deg: Floats, true_semidiameter_deg: Floats) -> Floats:
    """What is zero at rising and setting, from the unrefracted altitude of a body's centre.

    The Moon has its true size and the Sun a fixed one. Anything else counts as a point.
    """
    if body == "moon":
        return altitude_deg + REFRACTION_DEG + true_semidiameter_deg
    return altitude_deg + REFRACTION_DEG + (SUN_SEMIDIAMETER_DEG if body == "sun" else 0.0)


def clock_jd(sky: Sky, site: Site, jd_tt: Floats) -> Floats:
    """What the site's clocks show at instants in TT, as Julian dates. Summer time is included."""
    utc = sky.model.rotation.civil_from_tt(jd_tt)
    return utc + zone_offset_days(site.timezone, utc)


def tt_of_clock(sky: Sky, site: Site, clock: Floats) -> Floats:
    """The instants in TT at which the site's clocks show these Julian dates.

    It inverts `clock_jd` in two passes, the second for a change of the clocks in between.
    """
    jd_tt = clock - (clock_jd(sky, site, clock) - clock)
    return jd_tt - (clock_jd(sky, site, jd_tt) - clock)


def clock_changes(site: Site, days: Floats, step_days: float) -> Bools:
    """Whether the site's clocks have been put forward or back since the row before.

    `days` are Julian dates of 0h. Each local noon is compared with the one `step_days` earlier.
    """

    def offsets(noon: Floats) -> Floats:
        return zone_offset_days(site.timezone, noon - zone_offset_days(site.timezone, noon))

    return np.asarray(offsets(days + 0.5) != offsets(days + 0.5 - step_days))


@dataclass(frozen=True, eq=False)
class Events:
    """Events of one kind, in order, both in TT and on the clocks of their site."""

    jd_tt: Floats
    clock_jd: Floats
    grazing: Bools

    def by_day(self, days: Floats) -> tuple[Floats, Bools]:
        """Each date's first and second event, and whether either of them grazes the horizon.

        `days` are Julian dates of 0h on the site's clocks. The times are whole seconds from that
        midnight, NaN for no event, and shaped (2, days).
        """
        dates = date_to_the_second(self.clock_jd)
        seconds = np.floor((self.clock_jd + 0.5 / DAY_S - dates) * DAY_S)
        # A date with no such event gets row −1, which is one appended for the purpose.
        seconds, grazing = np.append(seconds, np.nan), np.append(self.grazing, False)
        first, end = np.searchsorted(dates, days), np.searchsorted(dates, days, side="right")
        rows = np.stack([np.where(first + k < end, first + k, -1) for k in (0, 1)])
        return seconds[rows], np.asarray(grazing[rows].any(axis=0))


@dataclass(frozen=True, eq=False)
class Passages:
    """A body's passages through the horizon, or through an altitude of twilight."""

    rise: Events
    set: Events
    all_day: np.ndarray
    """For each date: +1 if the body is up all day, −1 if it is down all day, else 0."""


def rise_and_set(
    sky: Sky,
    body: str,
    site: Site,
    days: Floats,
    centre_at_deg: float | None = None,
    lowered_deg: float = 0.0,
) -> Passages:
    """When a body rises and sets at a site, on and about these dates.

    `days` are Julian dates of 0h on the site's clocks. With `centre_at_deg`, such as −6 for civil
    twilight, it is when the centre passes that unrefracted altitude. `lowered_deg` is the dip.
    """

    def height(jd_tt: Floats) -> Floats:
        return height_deg(sky, body, site, jd_tt, centre_at_deg) + lowered_deg

    jd_tt, rising = search.crossings(height, *_span(days), _STEP_DAYS)
    clock = clock_jd(sky, site, jd_tt)
    # The height is zero at an event, so its value a minute later is its rate.
    grazing = np.abs(height(jd_tt + _MINUTE_DAYS)) * 60 < GRAZING_DEG_PER_HOUR
    rise, set_ = (Events(jd_tt[kind], clock[kind], grazing[kind]) for kind in (rising, ~rising))
    # On a date with neither event, the height at noon tells polar day from polar night.
    quiet = np.isnan(rise.by_day(days)[0][0]) & np.isnan(set_.by_day(days)[0][0])
    all_day = np.zeros(len(days), int)
    if quiet.any():
        noon_tt = tt_of_clock(sky, site, days[quiet] + 0.5)
        # A country that crosses the date line westward skips a date, on which nothing happens.
        existed = np.abs(clock_jd(sky, site, noon_tt) - (days[quiet] + 0.5)) < 0.5
        all_day[quiet] = np.sign(height(noon_tt)) * existed
    return Passages(rise, set_, all_day)


def upper_transits(sky: Sky, body: str, site: Site, days: Floats) -> Events:
    """When a body's centre crosses the site's meridian above the pole, on and about these dates.

    `days` are Julian dates of 0h on the site's clocks. Parallax does not move a transit.
    """

    def at_greenwich_deg(jd_tt: Floats) -> Floats:
        return -spherical_deg(sky.terrestrial(body, jd_tt))[0]

    jd_tt = meridian.upper_transits_jd_tt(at_greenwich_deg, site.longitude_deg, *_span(days))
    return Events(jd_tt, clock_jd(sky, site, jd_tt), np.zeros(len(jd_tt), bool))


def _span(days: Floats) -> tuple[float, float]:
    """The first and last instants, in TT, of a search that covers these dates in any time zone."""
    return days[0] - 1, days[-1] + 2
