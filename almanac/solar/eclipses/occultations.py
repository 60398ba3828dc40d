"""When the Moon hides a star or the centre of a planet from a site.

The Moon is round, so its mountains move a contact by a few seconds, and by much more in a graze.
The times meet those of the International Occultation Timing Association to 9 s.
"""

from dataclasses import dataclass

import numpy as np

from almanac.astrometry.apparent import places_deg
from almanac.astrometry.local.terrestrial import site_vector_au
from almanac.astrometry.mean import ecliptic_latitude_deg
from almanac.catalogs.catalog import Catalog
from almanac.core.arrays import AU_KM, Bools, Floats, Ints, floats, jyear_from_jd
from almanac.core.smooth import DailyTable
from almanac.core.vectors import angle_deg, dot, length, triad, unit
from almanac.earth.sites import Site
from almanac.solar import horizon, search
from almanac.solar.bodies import PLANETS
from almanac.solar.eclipses.ways import position_angle_deg
from almanac.solar.sky import Sky

_MOON_RADIUS_AU = 1737.4 / AU_KM
_MOST_LATITUDE_DEG = 7.0
"""The Moon's limb keeps nearer to the ecliptic than this, from any site."""
_STAR_AU = 1e9
"""As good as infinitely far, once a star's annual parallax is in its place."""
_STEP_DAYS, _REACH_DAYS = 1 / 24, 2 / 24
_NEAR_DEG = 0.7
"""The Moon's radius, and its way in half a step, add up to less than this."""


@dataclass(frozen=True, eq=False)
class Occultations:
    """Each disappearance and reappearance above the horizon, in order of time."""

    target: Ints
    """Into `PLANETS`, or past their end into the stars."""
    jd_tt: Floats
    reappears: Bools
    altitude_deg: Floats
    """Of the target, without refraction."""
    position_angle_deg: Floats
    """On the Moon's limb, from north through east."""
    bright_limb: Bools
    moon_lit: Floats
    """The fraction of its disc."""
    sun_altitude_deg: Floats


class _Targets:
    """The planets and some stars at a site, as vectors in au on the true equator of date."""

    def __init__(self, sky: Sky, site: Site, stars: Catalog, first_jd: float, last_jd: float):
        self._sky, self._site, days = sky, site, DailyTable.nodes(first_jd - 1, last_jd + 1)
        directions = triad(*places_deg(stars, days, sky.model))[0]
        self._stars = [DailyTable(days[0], directions[:, row]) for row in range(len(stars))]

    def __len__(self) -> int:
        return len(PLANETS) + len(self._stars)

    def on_sky(self, terrestrial: Floats, jd_tt: Floats) -> Floats:
        return self._sky.to_equatorial(terrestrial[:, None], jd_tt)

    def from_site(self, geocentric: Floats, jd_tt: Floats) -> Floats:
        return geocentric - self.on_sky(site_vector_au(self._site), jd_tt)

    def body(self, name: str, jd_tt: Floats) -> Floats:
        return self.from_site(self._sky.equatorial(name, jd_tt), jd_tt)

    def geocentric(self, target: int, jd_tt: Floats) -> Floats:
        if target < len(PLANETS):
            return self._sky.equatorial(PLANETS[target], jd_tt)
        return self._stars[target - len(PLANETS)].at(jd_tt) * _STAR_AU

    def each(self, targets: Ints, jd_tt: Floats) -> Floats:
        """One target at each instant."""
        geocentric = np.empty((3, len(jd_tt)))
        for target in set(targets.tolist()):
            geocentric[:, targets == target] = self.geocentric(target, jd_tt[targets == target])
        return self.from_site(geocentric, jd_tt)


def _near_passes(targets: _Targets, first_jd: float, last_jd: float) -> tuple[Ints, Floats]:
    """Each time that the Moon comes near a target, to the nearest step."""
    jd = np.arange(first_jd - _REACH_DAYS, last_jd + _REACH_DAYS, _STEP_DAYS)
    moon, days = unit(targets.body("moon", jd)), np.arange(first_jd - 1, last_jd + 1)
    rows: list[int] = []
    instants: list[float] = []
    for target in range(len(targets)):
        # Straight lines between the days are near enough for this.
        path = unit(
            floats([np.interp(jd, days, part) for part in targets.geocentric(target, days)])
        )
        cosine = dot(moon, path)
        nearest = (cosine[1:-1] > cosine[:-2]) & (cosine[1:-1] >= cosine[2:])
        instants += jd[1:-1][nearest & (cosine[1:-1] > np.cos(np.radians(_NEAR_DEG)))].tolist()
        rows += [target] * (len(instants) - len(rows))
    return np.array(rows, int), floats(instants)


def _contacts(targets: _Targets, rows: Ints, near_jd: Floats) -> tuple[Ints, Floats, Bools]:
    def outside_limb_deg(rows: Ints, jd_tt: Floats) -> Floats:
        moon = targets.body("moon", jd_tt)
        radius_deg = np.degrees(np.arcsin(_MOON_RADIUS_AU / length(moon)))
        return floats(angle_deg(moon, targets.each(rows, jd_tt)) - radius_deg)

    def receding(jd_tt: Floats) -> Floats:
        both, twice = np.concatenate([jd_tt - 1e-3, jd_tt + 1e-3]), np.tile(rows, 2)
        apart_deg = angle_deg(targets.body("moon", both), targets.each(twice, both))
        return floats(np.diff(apart_deg.reshape(2, -1) ** 2, axis=0)[0])

    nearest = search.between(receding, near_jd - _REACH_DAYS, near_jd + _REACH_DAYS)
    hidden = outside_limb_deg(rows, nearest) < 0
    twice, nearest = rows[hidden].repeat(2), nearest[hidden].repeat(2)
    side = np.tile([-1, 1], hidden.sum())
    jd_tt = search.between(
        lambda jd: outside_limb_deg(twice, jd), nearest + side * _REACH_DAYS, nearest
    )
    return twice, jd_tt, side > 0


def find(sky: Sky, site: Site, stars: Catalog, first_jd: float, last_jd: float) -> Occultations:
    """Those of the planets and these stars between two instants in TT, by day and by night."""
    latitude_deg = ecliptic_latitude_deg(stars, float(jyear_from_jd(first_jd)), sky.model)
    near = np.flatnonzero(np.abs(latitude_deg) < _MOST_LATITUDE_DEG)
    targets = _Targets(sky, site, stars[near], first_jd, last_jd)
    rows, jd_tt, reappears = _contacts(targets, *_near_passes(targets, first_jd, last_jd))
    up = targets.on_sky(triad(site.longitude_deg, site.latitude_deg)[0], jd_tt)
    target = targets.each(rows, jd_tt)
    moon, sun = targets.body("moon", jd_tt), targets.body("sun", jd_tt)
    altitude_deg, angle = 90 - angle_deg(up, target), position_angle_deg(moon, target)
    columns = (
        np.concatenate([np.arange(len(PLANETS)), len(PLANETS) + near])[rows],
        jd_tt,
        reappears,
        altitude_deg,
        angle,
        np.cos(np.radians(angle - position_angle_deg(moon, sun))) > 0,
        (1 + dot(unit(moon), unit(moon - sun))) / 2,
        horizon.height_deg(sky, "sun", site, jd_tt, 0.0),
    )
    kept = np.flatnonzero((altitude_deg > 0) & (jd_tt >= first_jd) & (jd_tt < last_jd))
    kept = kept[np.argsort(jd_tt[kept], kind="stable")]
    return Occultations(*(column[kept] for column in columns))  # type: ignore[arg-type]
