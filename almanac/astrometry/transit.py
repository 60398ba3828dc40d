"""Upper transits at Greenwich, where every star has its own instants.

Transit N of a star falls at sidereal date N + α/24h, with α from the equinox kept continuous
from its mid-year mean value. So no transit is lost or doubled when α passes 0h.
"""

from dataclasses import dataclass

import numpy as np

from almanac.astrometry import sidereal
from almanac.astrometry.apparent import Stars, directions
from almanac.astrometry.mean import mean_directions
from almanac.astrometry.model import Model
from almanac.astrometry.viewpoint import Viewpoint, ViewpointTable
from almanac.catalogs.catalog import Catalog
from almanac.core import blocks, calendar
from almanac.core.arrays import DAY_S, TURN, Floats, Ints, floats, jd_from_jyear, wrapped
from almanac.core.errors import AlmanacError
from almanac.core.vectors import spherical_deg, within_turn_deg

_CLOSEST_TO_POLE_DEG = 2 / 60
"""Closer than this, aberration can carry a star round the pole and transits lose their order."""
_SETTLED_DAYS = 0.3 / DAY_S
"""A place moves less than 0.002 mas in this time."""
_SETTLED_NEAR_SUN_DAYS = 0.001 / DAY_S
"""The same for a star that the Sun passes, whose deflection changes far faster."""
_CARRIED_DAYS = 10 / DAY_S
"""The slope between daily neighbours carries a place this far to within 0.002 mas."""
_ECLIPTIC_POLE = np.array([0.0, -0.397777, 0.917482])
"""Of J2000.0, on equatorial axes. It only sorts stars roughly, so it serves any frame and year."""
_SIN_NEAR_ECLIPTIC = np.sin(np.radians(2.5))
"""The Sun passes so near a star within 2.5° of the ecliptic that deflection changes abruptly."""
_MOST_PASSES = 12
_WANDER_DAYS = 0.01
"""Room for a transit to come earlier or later than that of the star's mean place."""
_TABLE_MARGIN_DAYS = 8
"""The table of the Earth is interpolated, and so reads the kernel beyond its own ends."""


@dataclass(frozen=True, eq=False)
class Transits:
    """Instants of upper transit at Greenwich, and the geocentric apparent places then.

    The places are on the true equator of date, from the model's origin. Each array is shaped
    (stars, transits), but `sidereal_date`, which all stars share.
    """

    sidereal_date: Ints
    jd_ut1: Floats
    jd_tt: Floats
    ra_deg: Floats
    dec_deg: Floats


def sidereal_dates(year: int, model: Model, step: int = 1) -> Ints:
    """The Greenwich sidereal dates of a year's table of transits, which are multiples of `step`.

    They leave two rows beyond each end of the year for any star, so that it can be interpolated.
    """
    ends = floats([calendar.jd_of_date(year), calendar.jd_of_date(year + 1)])
    start, end = sidereal.rotation_count(ends) - model.system.mean_origins_rad(ends) / TURN
    # A star transits up to a day after its sidereal date begins, and a little more or less as
    # its apparent right ascension leaves the mean one.
    first = np.floor((start - 1 - _WANDER_DAYS) / step) - 1
    last = np.ceil((end + _WANDER_DAYS) / step) + 1
    if step == 1:  # the book's daily tables all run a little farther into the next year
        last += 1
    return np.arange(int(first), int(last) + 1) * step


class TransitFinder:
    """Finds the transits of one year. Its table of the Earth serves any number of stars."""

    def __init__(self, year: int, model: Model, dates: Ints) -> None:
        self.model, self.dates, self._mid_year = model, dates, year + 0.5
        first, last = sidereal.jd_ut1_at(dates[[0, -1]], self._mean_origins_turns())
        # A transit falls up to a day after its date begins, and ΔT is wanted on either side.
        self._days_ut1 = np.arange(first - 2, last + 4)
        self._delta_t_days = model.rotation.delta_t_s(self._days_ut1) / DAY_S
        span_tt = (self._days_ut1 + self._delta_t_days)[[0, -1]]
        first_tt, last_tt = span_tt[0] - _TABLE_MARGIN_DAYS, span_tt[1] + _TABLE_MARGIN_DAYS
        model.kernel.require(first_tt, last_tt, f"The year {year}")
        self.table = ViewpointTable(model, *span_tt)

    def _mean_origins_turns(self) -> Floats:
        return self.model.system.mean_origins_rad(jd_from_jyear(self._mid_year)) / TURN

    def find(self, catalog: Catalog, dates: Ints | None = None) -> Transits:
        """Each star's transit on the finder's sidereal dates, or on others within their span.

        The dates must be evenly spaced, and three or more, as `sidereal_dates` gives them. The
        instants are in UT1 and TT. The places meet a direct reduction at the same instants to
        0.01 mas. A star within 2′ of a pole is refused.
        """
        dates = self.dates if dates is None else dates
        stars = Stars.prepare(catalog, self.model)
        # A star transits when the Earth rotation angle equals its right ascension from the CIO.
        # The mean place at mid-year gives a first value, in turns.
        mean = mean_directions(stars, floats([self._mid_year]), self.model)
        mean_ra_deg, mean_dec_deg = spherical_deg(mean)
        _refuse_at_pole(catalog, mean_dec_deg[:, 0])
        mean_era = mean_ra_deg / 360 + self._mean_origins_turns()
        result = Transits(dates, *np.empty((4, len(stars), len(dates))))
        near_sun = np.abs(_ECLIPTIC_POLE @ stars.position[..., 0]) < _SIN_NEAR_ECLIPTIC
        settled_days = np.where(near_sun, _SETTLED_NEAR_SUN_DAYS, _SETTLED_DAYS)
        carried_days = self._from_mean_transits(stars, mean_era, result)
        # The rest, near a pole or the Sun, go from an instant to the place then, and from the
        # place to a better instant, until they settle. The error of a slope from neighbouring
        # rows grows as the square of their step.
        too_far = carried_days > _CARRIED_DAYS / (dates[1] - dates[0]) ** 2
        pending = np.flatnonzero(near_sun | too_far)
        for _ in range(_MOST_PASSES):
            if not len(pending):
                break
            moved_days = self._improve(stars, pending, mean_era, result)
            pending = pending[moved_days > settled_days[pending]]
        return result

    def _tt(self, jd_ut1: Floats) -> Floats:
        return floats(jd_ut1 + np.interp(jd_ut1, self._days_ut1, self._delta_t_days))

    def _from_mean_transits(self, stars: Stars, mean_era: Floats, result: Transits) -> Floats:
        """Reduce each star at the transits of its mean place, which come at a steady pace.

        The true transits are seconds away, and each place is carried there along the slope that
        its neighbours give. Returns the farthest that each star was carried.
        """
        dates = result.sidereal_date
        first_ut1 = sidereal.jd_ut1_at(dates, self._mean_origins_turns())
        views_after = self.table.after(self._tt(first_ut1))
        delay_days = (mean_era[:, 0] - self._mean_origins_turns()) / sidereal.TURNS_PER_DAY
        step_days = (dates[1] - dates[0]) / sidereal.TURNS_PER_DAY
        carried_days = np.empty(len(stars))

        def work(rows: slice) -> None:
            view = views_after(delay_days[rows])
            ra_deg, dec_deg = spherical_deg(directions(stars[rows], view, self.model.deflection))
            era = self._era_at_transit(ra_deg, view, mean_era[rows])
            result.jd_ut1[rows] = jd_ut1 = sidereal.jd_ut1_at(dates, era)
            result.jd_tt[rows] = jd_tt = self._tt(jd_ut1)
            # Carry each place from the transit of the mean place to the true one.
            late_days = jd_tt - view.jd_tt
            steady_ra_deg = wrapped(ra_deg - ra_deg[:, :1])
            ra_deg += late_days * np.gradient(steady_ra_deg, step_days, axis=1, edge_order=2)
            dec_deg += late_days * np.gradient(dec_deg, step_days, axis=1, edge_order=2)
            result.ra_deg[rows], result.dec_deg[rows] = within_turn_deg(ra_deg), dec_deg
            carried_days[rows] = np.abs(late_days).max(axis=1)

        blocks.for_star_blocks(work, len(stars), len(dates))
        return carried_days

    def _improve(self, stars: Stars, pending: Ints, mean_era: Floats, result: Transits) -> Floats:
        """One pass over the pending rows. Returns the most that each one's instants moved."""
        moved_days = np.empty(len(pending))

        def work(block: slice) -> None:
            rows = pending[block]
            before = result.jd_ut1[rows]
            view = self.table.at(self._tt(before))
            ra_deg, dec_deg = spherical_deg(directions(stars[rows], view, self.model.deflection))
            after = sidereal.jd_ut1_at(
                result.sidereal_date, self._era_at_transit(ra_deg, view, mean_era[rows])
            )
            change = after - before
            result.jd_ut1[rows], result.jd_tt[rows] = after, view.jd_tt + change
            result.ra_deg[rows], result.dec_deg[rows] = ra_deg, dec_deg
            moved_days[block] = np.abs(change).max(axis=1)

        blocks.for_star_blocks(work, len(pending), len(result.sidereal_date))
        return moved_days

    def _era_at_transit(self, ra_deg: Floats, view: Viewpoint, mean_era: Floats) -> Floats:
        """The Earth rotation angle, in turns, that puts this right ascension on the meridian."""
        era = ra_deg / 360
        if self.model.system.origin == "equinox":
            era += view.origins_rad / TURN
        return mean_era + wrapped(era - mean_era, 1.0)


def near_pole(mean_dec_deg: Floats) -> np.ndarray:
    """Whether each mean declination, in degrees, is too near a pole for a table of transits."""
    return np.abs(mean_dec_deg) > 90 - _CLOSEST_TO_POLE_DEG


def _refuse_at_pole(catalog: Catalog, mean_dec_deg: Floats) -> None:
    if (too_near := near_pole(mean_dec_deg)).any():
        raise AlmanacError(
            f"{catalog[too_near].labels[0]} is within 2′ of the pole, where transits have no "
            "steady order; leave it out, or take its place at chosen instants with `almanac place`."
        )


def transits_of_year(catalog: Catalog, year: int, model: Model) -> Transits:
    """Every upper transit at Greenwich in a year, and a few on either side.

    It gives the instants in UT1 and TT, and the apparent places then, in degrees.
    """
    return TransitFinder(year, model, sidereal_dates(year, model)).find(catalog)


def double_dates_jd(jd_ut1: Floats, year: int) -> Floats:
    """The dates in a year, as Julian dates of 0h UT1, on which one star transits twice.

    A sidereal day is four minutes short of a solar one, so that happens about once a year.
    """
    days = calendar.midnight_before(jd_ut1)
    twice = days[1:][np.diff(days) == 0]
    return floats(
        twice[(twice >= calendar.jd_of_date(year)) & (twice < calendar.jd_of_date(year + 1))]
    )


def lower_transits_jd(upper_jd: Floats) -> Floats:
    """Julian dates halfway between consecutive upper transits, along the last axis.

    They are in the time scale of the argument, and good enough to tell the date of a lower transit.
    """
    return (upper_jd[..., 1:] + upper_jd[..., :-1]) / 2
