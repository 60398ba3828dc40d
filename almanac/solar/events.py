"""When a star or a body does what an observer waits for. All instants are Julian dates in TT."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from almanac.astrometry.local.terrestrial import Observer
from almanac.astrometry.model import Model
from almanac.astrometry.sidereal import sidereal_times
from almanac.astrometry.viewpoint import Viewpoint, daily_values
from almanac.catalogs.catalog import Catalog
from almanac.core.arrays import Bools, Floats, wrapped
from almanac.core.smooth import DailyTable
from almanac.earth.sites import Site
from almanac.earth.timescales import Instants
from almanac.earth.weather import Weather
from almanac.solar import horizon, meridian, search
from almanac.solar.local import Bearings, Luminary, bearings

_MARGIN_DAYS = 0.25
"""A search begins and ends this far outside its span, where a grazing pair of events may hide."""
_STEP_DAYS = 1 / 12
_SLOPE_DAYS = 2.0**-14
"""Five seconds, and a power of two, so that adding it to a Julian date rounds nothing."""


@dataclass(frozen=True, eq=False)
class Watch:
    """The sky of one site from one instant up to another, which is not included."""

    model: Model
    site: Site
    first_jd: float
    end_jd: float
    weather: Weather | None = None

    @cached_property
    def _geocentres(self) -> DailyTable:
        return daily_values(self.model, self.first_jd - _MARGIN_DAYS, self.end_jd + _MARGIN_DAYS)

    def seen(self, luminary: Luminary, jd_tt: Floats, refracted: bool = True) -> Bearings:
        """Where it stands at instants in the span, with the refraction of any weather."""
        centre = Viewpoint(jd_tt, self._geocentres.at(jd_tt))
        observer = Observer.at(self.site, Instants.from_jd_tt(jd_tt), centre, self.model)
        return bearings(luminary, observer, self.model, self.weather if refracted else None)

    def _crossings(self, function: search.Function) -> tuple[Floats, Bools]:
        span = self.first_jd - _MARGIN_DAYS, self.end_jd + _MARGIN_DAYS
        jd_tt, rising = search.crossings(function, *span, _STEP_DAYS)
        inside = (self.first_jd <= jd_tt) & (jd_tt < self.end_jd)
        return jd_tt[inside], rising[inside]

    def usual_events(self, luminary: Luminary, dip_deg: float = 0.0) -> dict[str, Floats]:
        """Rising and setting, transits, elongations, the prime vertical, and the Sun's twilights.

        Elongations and passages of the prime vertical count only above the horizon.
        """
        body = luminary if isinstance(luminary, str) else ""

        def height_deg(jd_tt: Floats) -> Floats:
            seen = self.seen(luminary, jd_tt, refracted=False)
            altitude_deg = 90 - seen.zenith_distance_deg
            return horizon.limb_height_deg(body, altitude_deg, seen.semidiameter_deg) + dip_deg

        jd_tt, rising = self._crossings(height_deg)
        found = {"rise": jd_tt[rising], "set": jd_tt[~rising], **self.transits(luminary)}
        found |= self._by_side("elongation", luminary, self._azimuth_rate(luminary))
        found |= self._by_side(
            "prime-vertical", luminary, lambda jd: self.seen(luminary, jd).north_and_east[0]
        )
        return found | (self.twilights() if body == "sun" else {})

    def twilights(self) -> dict[str, Floats]:
        """When each kind starts in the morning, and ends in the evening."""
        found: dict[str, Floats] = {}
        for kind, altitude_deg in horizon.TWILIGHT_DEG.items():
            jd_tt, rising = self._through("sun", 90 - altitude_deg, refracted=False)
            found |= {
                f"{kind}-twilight-start": jd_tt[rising],
                f"{kind}-twilight-end": jd_tt[~rising],
            }
        return found

    def transits(self, luminary: Luminary) -> dict[str, Floats]:
        """When it is seen in the site's meridian, due north or south."""
        jd_tt, half_turns = search.multiples(
            lambda jd: self.seen(luminary, jd, refracted=False).hour_angle_deg,
            180,
            self.first_jd,
            self.end_jd,
            _STEP_DAYS,
        )
        return {"upper-transit": jd_tt[half_turns == 0], "lower-transit": jd_tt[half_turns == 1]}

    def _azimuth_rate(self, luminary: Luminary) -> search.Function:
        """A function with the sign of that rate, which stays smooth at the zenith."""

        def rate(jd_tt: Floats) -> Floats:
            either_side = np.concatenate([jd_tt - _SLOPE_DAYS, jd_tt + _SLOPE_DAYS])
            level = self.seen(luminary, either_side, refracted=False).north_and_east
            north, east = np.reshape(level, (2, 2, -1))
            return np.asarray(north[0] * east[1] - east[0] * north[1])

        return rate

    def _by_side(
        self, event: str, luminary: Luminary, function: search.Function
    ) -> dict[str, Floats]:
        jd_tt = self._crossings(function)[0]
        seen = self.seen(luminary, jd_tt, refracted=False)
        up, east = seen.zenith_distance_deg < 90, seen.azimuth_deg < 180
        return {f"{event}-east": jd_tt[up & east], f"{event}-west": jd_tt[up & ~east]}

    def _through(
        self, luminary: Luminary, zenith_distance_deg: float, refracted: bool
    ) -> tuple[Floats, Bools]:
        return self._crossings(
            lambda jd: zenith_distance_deg - self.seen(luminary, jd, refracted).zenith_distance_deg
        )

    def at_zenith_distance(self, luminary: Luminary, angle_deg: float) -> Floats:
        """When its centre is seen at a zenith distance, with the refraction of any weather."""
        return self._through(luminary, angle_deg, refracted=True)[0]

    def at_azimuth(self, luminary: Luminary, angle_deg: float) -> Floats:
        """When its centre is seen at an azimuth, from north through east."""

        def to_the_right(jd_tt: Floats) -> Floats:
            north, east = self.seen(luminary, jd_tt).north_and_east
            return np.asarray(east * np.cos(angle_rad) - north * np.sin(angle_rad))

        # That vertical plane holds the opposite azimuth too.
        angle_rad = np.radians(angle_deg)
        jd_tt = self._crossings(to_the_right)[0]
        return jd_tt[np.abs(wrapped(self.seen(luminary, jd_tt).azimuth_deg - angle_deg)) < 90]

    def at_hour_angle(self, target: Catalog | str, angle_deg: float) -> Floats:
        """When a body, or a catalogue's one star, has a local hour angle as a yearbook counts it.

        That is the geocentric one: the hour angle at Greenwich plus the site's longitude.
        """
        at_greenwich_deg = partial(meridian.greenwich_hour_angle_deg, target, self.model)
        return self._at_local_angle(at_greenwich_deg, angle_deg)

    def at_sidereal_time(self, angle_deg: float) -> Floats:
        """When the site's apparent sidereal time is this angle."""
        return self._at_local_angle(
            lambda jd_tt: sidereal_times(self.model, Instants.from_jd_tt(jd_tt)).gast_deg, angle_deg
        )

    def _at_local_angle(self, at_greenwich_deg: search.Function, angle_deg: float) -> Floats:
        """That is at the transit over the meridian which lies so far to the west."""
        longitude_deg = self.site.longitude_deg - angle_deg
        return meridian.upper_transits_jd_tt(
            at_greenwich_deg, longitude_deg, self.first_jd, self.end_jd
        )
