"""Rising, setting, twilight and meridian passage, at a site and on its clocks."""

from dataclasses import dataclass

import numpy as np

from almanac.astrometry.local.terrestrial import site_vector_au
from almanac.core.arrays import DAY_S, Bools, Floats
from almanac.core.calendar import midnight_before
from almanac.core.vectors import dot, length, spherical_deg, triad
from almanac.earth.sites import Site, zone_offset_days
from almanac.solar import meridian, search
from almanac.solar.bodies import semidiameter_deg
from almanac.solar.sky import Sky

REFRACTION_DEG = 34 / 60
SUN_SEMIDIAMETER_DEG = 16 / 60
TWILIGHT_DEG = {"civil": -6.0, "nautical": -12.0, "astronomical": -18.0}
GRAZING_DEG_PER_HOUR = 1.0
"""Slower than this, 1′ of unusual refraction moves an event by more than a minute."""
_STEP_DAYS = 1 / 12


def height_deg(
    sky: Sky, body: str, site: Site, jd_tt: Floats, centre_at_deg: float | None = None
) -> Floats:
    """How far the upper limb is above a sea horizon with mean refraction.

    With `centre_at_deg`, how far the centre is above that true altitude instead.
    """
    from_site = sky.terrestrial(body, jd_tt) - site_vector_au(site)[:, None]
    distance, up = length(from_site), triad(site.longitude_deg, site.latitude_deg)[0]
    altitude: Floats = np.degrees(np.arcsin((dot(up[:, None], from_site) / distance).clip(-1, 1)))
    if centre_at_deg is not None:
        return altitude - centre_at_deg
    if body == "moon":
        return altitude + REFRACTION_DEG + semidiameter_deg(body, distance)
    return altitude + REFRACTION_DEG + SUN_SEMIDIAMETER_DEG * (body == "sun")


def clock_jd(sky: Sky, site: Site, jd_tt: Floats) -> Floats:
    """What the site's clocks show, as a Julian date."""
    utc = sky.model.rotation.civil_from_tt(jd_tt)
    return utc + zone_offset_days(site.timezone, utc)


def tt_of_clock(sky: Sky, site: Site, clock: Floats) -> Floats:
    jd_tt = clock - (clock_jd(sky, site, clock) - clock)
    return jd_tt - (clock_jd(sky, site, jd_tt) - clock)


def clock_changes(site: Site, days: Floats, step_days: float) -> Bools:
    """Whether the clocks show another offset at each noon than at the noon a step before."""

    def offsets(noon: Floats) -> Floats:
        return zone_offset_days(site.timezone, noon - zone_offset_days(site.timezone, noon))

    return np.asarray(offsets(days + 0.5) != offsets(days + 0.5 - step_days))


@dataclass(frozen=True, eq=False)
class Events:
    """Events of one kind, in order."""

    jd_tt: Floats
    clock_jd: Floats
    grazing: Bools

    def by_day(self, days: Floats) -> tuple[Floats, Bools]:
        """Seconds from midnight of each date's first and second event, NaN for none; (2, days).

        And whether either of them grazes the horizon.
        """
        rounded = self.clock_jd + 0.5 / DAY_S
        dates = midnight_before(rounded)
        seconds = np.append(np.floor((rounded - dates) * DAY_S), np.nan)
        first, end = np.searchsorted(dates, days), np.searchsorted(dates, days, side="right")
        rows = np.stack([np.where(first + k < end, first + k, -1) for k in (0, 1)])
        return seconds[rows], np.asarray(np.append(self.grazing, False)[rows].any(axis=0))


@dataclass(frozen=True, eq=False)
class Passages:
    rise: Events
    set: Events
    all_day: np.ndarray
    """For each date: +1 if the body is up all day, −1 if it is down all day, else 0."""


def rise_and_set(
    sky: Sky, body: str, site: Site, days: Floats, centre_at_deg: float | None = None
) -> Passages:
    def height(jd_tt: Floats) -> Floats:
        return height_deg(sky, body, site, jd_tt, centre_at_deg)

    jd_tt, rising = search.crossings(height, *_span(days), _STEP_DAYS)
    clock = clock_jd(sky, site, jd_tt)
    grazing = np.abs(height(jd_tt + 1 / 1440)) * 60 < GRAZING_DEG_PER_HOUR
    rise, set_ = (Events(jd_tt[kind], clock[kind], grazing[kind]) for kind in (rising, ~rising))
    quiet = np.isnan(rise.by_day(days)[0][0]) & np.isnan(set_.by_day(days)[0][0])
    all_day = np.zeros(len(days), int)
    if quiet.any():
        all_day[quiet] = np.sign(height(tt_of_clock(sky, site, days[quiet] + 0.5)))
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
