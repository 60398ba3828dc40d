"""Choose the stars of a night.

The triangle of pole, zenith and star gives every star's times to a second or two. The choice is
made from those, and the finder of events then times the chosen stars.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from almanac.astrometry import apparent
from almanac.astrometry.local import refraction
from almanac.astrometry.local.polaris import azimuth_and_altitude_deg
from almanac.astrometry.sidereal import TURNS_PER_DAY, origin_hour_angle_deg
from almanac.catalogs.catalog import Catalog, v_or_hp
from almanac.catalogs.crossmatch import within_band
from almanac.core.arrays import DAY_S, Bools, Floats, Ints, floats, jyear_from_jd, wrapped
from almanac.core.vectors import dot, triad
from almanac.earth.timescales import Instants
from almanac.library.uncertainty import error95_mas
from almanac.solar.events import Watch

PAIR_WITHIN_DEG, PAIR_WITHIN_S = 1.0, 900.0
"""The two stars of a pair differ no more in zenith distance, and in time beyond the least gap."""
_SLACK_DAYS = 5 / DAY_S
"""More than the error of a rough time."""
_OFF_MERIDIAN_DEG = 3.0
"""Nearer in azimuth to the meridian, a star only grazes its zenith distance."""
_OFF_ZENITH_DEG = 5.0
_NEIGHBOUR_DEG = 5 / 60
"""With two bright stars so close, the observer could point at the wrong one."""
_COST_PER_MAS, _COST_PER_DAY, _COST_PER_MAGNITUDE, _COST_AT_EDGE = 0.01, 4.0, 0.05, 2.0
"""A cost of 1 is that of a 95 % error of 0.1″, six hours' wait, or the worst pair allowed. The edge
of a sector costs twice that. Among stars that are otherwise alike, the brighter wins."""


@dataclass(frozen=True, eq=False)
class Programme:
    """The chosen stars in the order of time, and where each will then be seen."""

    stars: Catalog
    jd_tt: Floats
    azimuth_deg: Floats
    zenith_distance_deg: Floats
    error95_mas: Floats


@dataclass(frozen=True, eq=False)
class _Chances:
    """Rough instants at which stars could be observed. A star may have several."""

    row: Ints
    """Of the star in the catalogue."""
    jd_tt: Floats
    azimuth_deg: Floats
    zenith_distance_deg: Floats
    cost: Floats

    @classmethod
    def at(
        cls, watch: Watch, stars: Catalog, hour_angles_deg: Callable[[Floats], Floats]
    ) -> "_Chances":
        """The function gives rows of hour angles for the declinations, with NaN for none."""
        model, site, start = watch.model, watch.site, Instants.from_jd_tt(watch.first_jd)
        ra_deg, dec_deg = (x[:, 0] for x in apparent.places_deg(stars, start.jd_tt, model))
        at_start_deg = origin_hour_angle_deg(model, start) + site.longitude_deg - ra_deg
        wanted_deg = hour_angles_deg(dec_deg)
        wait = (wanted_deg - at_start_deg) % 360 / 360 / TURNS_PER_DAY
        inside = (wait > _SLACK_DAYS) & (wait < watch.end_jd - watch.first_jd - _SLACK_DAYS)
        inside[:, _has_neighbour(ra_deg, dec_deg)] = False
        row = np.nonzero(inside)[1]
        azimuth, altitude = azimuth_and_altitude_deg(
            wanted_deg[inside], dec_deg[row], site.latitude_deg
        )
        error_mas = error95_mas(stars[row], jyear_from_jd(start.jd_tt), model)[:, 0]
        cost = np.nan_to_num(error_mas) * _COST_PER_MAS + wait[inside] * _COST_PER_DAY
        cost += np.nan_to_num(v_or_hp(stars)[row]) * _COST_PER_MAGNITUDE
        return cls(row, watch.first_jd + wait[inside], azimuth % 360, 90 - altitude, cost)


def _has_neighbour(ra_deg: Floats, dec_deg: Floats) -> Bools:
    directions, apart_rad = triad(ra_deg, dec_deg)[0], np.radians(_NEIGHBOUR_DEG)
    own, other = within_band(directions[2], directions[2], apart_rad)
    close = (own != other) & (dot(directions[:, own], directions[:, other]) > np.cos(apart_rad))
    return np.isin(np.arange(len(ra_deg)), own[close])


def around_the_zenith(
    watch: Watch, stars: Catalog, zenith_distance_deg: float, count: int, gap_s: float
) -> Programme:
    """Up to `count` stars as they cross a zenith distance, one in each equal sector of azimuth."""
    true_deg, latitude = zenith_distance_deg, np.radians(watch.site.latitude_deg)
    if watch.weather:
        true_deg += float(refraction.at_observed_zenith_distance_deg(true_deg, watch.weather))

    def hour_angles_deg(dec_deg: Floats) -> Floats:
        dec = np.radians(dec_deg)
        cosine = np.cos(np.radians(true_deg)) - np.sin(latitude) * np.sin(dec)
        cosine /= np.cos(latitude) * np.cos(dec)
        return floats(
            np.degrees(np.arccos(np.where(abs(cosine) < 1, cosine, np.nan))) * [[-1], [1]]
        )

    chances = _Chances.at(watch, stars, hour_angles_deg)
    sector, within = np.divmod(chances.azimuth_deg * count / 360, 1)
    cost = chances.cost + _COST_AT_EDGE * (2 * within - 1) ** 2
    free = np.abs(wrapped(chances.azimuth_deg, 180)) > _OFF_MERIDIAN_DEG
    chosen = []
    while free.any():
        # The sector with the fewest chances left chooses first, before others take its time.
        sectors, left = np.unique(sector[free], return_counts=True)
        here = sector == sectors[left.argmin()]
        best = int(np.where(free & here, cost, np.inf).argmin())
        chosen.append(best)
        free &= ~here & (chances.row != chances.row[best])
        free &= np.abs(chances.jd_tt - chances.jd_tt[best]) > gap_s / DAY_S + _SLACK_DAYS
    return _timed(
        watch,
        stars,
        chances,
        chosen,
        lambda star: watch.at_zenith_distance(star, zenith_distance_deg),
    )


def pairs_at_the_meridian(
    watch: Watch, stars: Catalog, most_zenith_distance_deg: float, count: int, gap_s: float
) -> Programme:
    """Up to `count` stars at upper transit, in pairs of a northern and a southern one."""

    def hour_angles_deg(dec_deg: Floats) -> Floats:
        z_deg = np.abs(dec_deg - watch.site.latitude_deg)[None]
        return np.where((z_deg > _OFF_ZENITH_DEG) & (z_deg < most_zenith_distance_deg), 0, np.nan)

    chances, gap = _Chances.at(watch, stars, hour_angles_deg), gap_s / DAY_S + _SLACK_DAYS
    jd_tt, z_deg = chances.jd_tt, chances.zenith_distance_deg
    northern = np.abs(wrapped(chances.azimuth_deg)) < 90
    matches = [
        (first, second)
        for first in range(len(jd_tt))
        for second in np.flatnonzero(
            (northern != northern[first])
            & (np.abs(z_deg - z_deg[first]) < PAIR_WITHIN_DEG)
            & (jd_tt > jd_tt[first] + gap)
            & (jd_tt < jd_tt[first] + gap + PAIR_WITHIN_S / DAY_S)
        )
    ]
    first, second = np.array(matches, int).reshape(-1, 2).T
    cost = chances.cost[first] + chances.cost[second]
    cost += np.abs(z_deg[first] - z_deg[second]) / PAIR_WITHIN_DEG
    free, chosen = np.ones(len(first), bool), list[int]()
    while free.any() and len(chosen) < count:
        best = np.where(free, cost, np.inf).argmin()
        chosen += [first[best], second[best]]
        free &= (jd_tt[first] > jd_tt[second[best]] + gap) | (
            jd_tt[second] < jd_tt[first[best]] - gap
        )
    return _timed(watch, stars, chances, chosen, lambda star: watch.transits(star)["upper-transit"])


def _timed(
    watch: Watch,
    stars: Catalog,
    chances: _Chances,
    chosen: list[int],
    find: Callable[[apparent.Stars], Floats],
) -> Programme:
    in_order = np.array(sorted(chosen, key=chances.jd_tt.__getitem__), int)
    stars, jd_tt = stars[chances.row[in_order]], chances.jd_tt[in_order]
    ready = apparent.Stars.prepare(stars, watch.model)
    for index, rough_jd in enumerate(jd_tt):
        found = find(ready[index : index + 1])
        jd_tt[index] = found[np.abs(found - rough_jd).argmin()]
    seen = watch.seen(ready, jd_tt)
    error_mas = error95_mas(stars, jyear_from_jd(floats([watch.first_jd])), watch.model)[:, 0]
    return Programme(stars, jd_tt, seen.azimuth_deg, seen.zenith_distance_deg, error_mas)
