"""When the Sun, the Moon, a planet or a star crosses the meridian of a site."""

from almanac.astrometry import apparent
from almanac.astrometry.model import Model
from almanac.astrometry.sidereal import origin_hour_angle_deg
from almanac.catalogs.catalog import Catalog
from almanac.core.arrays import Floats, floats
from almanac.earth.timescales import Instants
from almanac.solar import search, tabulated

_STEP_DAYS = 0.25
"""An hour angle grows by a quarter of a turn in this time, so no turn is missed."""


def greenwich_hour_angle_deg(target: Catalog | str, model: Model, jd_tt: Floats) -> Floats:
    """The geocentric hour angle of a body, or of a catalogue's one star, at instants in TT.

    It counts westward about the celestial pole of date, and so leaves out polar motion.
    """
    if isinstance(target, str):
        ra_deg = tabulated.place_deg(target, jd_tt, model)[0]
    else:
        ra_deg = apparent.places_deg(target, jd_tt, model)[0][0]
    return floats(origin_hour_angle_deg(model, Instants.from_jd_tt(jd_tt)) - ra_deg)


def upper_transits_jd_tt(
    at_greenwich_deg: search.Function, longitude_deg: float, first_jd: float, last_jd: float
) -> Floats:
    """The instants between two dates, all in TT, at which the hour angle at a longitude is zero.

    `at_greenwich_deg` gives the hour angle at Greenwich, and the longitude is positive to the
    east. The search is good to 2 ms.
    """

    def local_deg(jd_tt: Floats) -> Floats:
        return at_greenwich_deg(jd_tt) + longitude_deg

    return search.multiples(local_deg, 360, first_jd, last_jd, _STEP_DAYS)[0]
