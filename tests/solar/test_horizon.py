"""Rising, setting and twilight, against Skyfield on the same kernel."""

import numpy as np
import pytest
from skyfield import almanac as peer
from skyfield.api import wgs84
from support.helpers import skyfield, turn
from support.peers import section, year_ends

from almanac.core.calendar import jd_of_date
from almanac.earth.sites import Site
from almanac.options.model import open_model
from almanac.solar import horizon, sky


def peer_events(body, latitude, year, horizon_deg=None):
    """Skyfield's general search, which unlike its `find_risings` misses no grazing event."""
    _ts, kernel = skyfield()
    observer = kernel["earth"] + wgs84.latlon(latitude, 21)

    def is_up(t):
        t._nutation_angles_radians = peer.iau2000b_radians(t)
        altitude, _, distance = observer.at(t).observe(kernel[body]).apparent(deflectors=()).altaz()
        limb = 16 / 60 if body == "sun" else np.degrees(1738.0 / distance.km)
        return altitude.degrees > (-34 / 60 - limb if horizon_deg is None else horizon_deg)

    is_up.step_days = 1 / 200 if latitude > 65 else 1 / 100 if horizon_deg else 0.2
    times, up = peer.find_discrete(*year_ends(year), is_up, epsilon=0.5 / 86400, num=4)
    return times, up


def our_events(body, latitude, year, horizon_deg=None):
    model = open_model({"delta_t_s": float(skyfield()[0].utc(year, 7).delta_t)})
    days = np.arange(jd_of_date(year), jd_of_date(year + 1))
    found = horizon.rise_and_set(
        sky.sky_of_year(model, year), body, Site(latitude, 21, timezone="UTC"), days, horizon_deg
    )
    start, end = (t.tt for t in year_ends(year))
    return [jd[(jd > start) & (jd < end)] for jd in (found.rise.jd_tt, found.set.jd_tt)]


@pytest.mark.parametrize(
    ("latitude", "year"), [(0, 1902), (52, 2006), (-35, 2049), (52, 1902), (70, 2026)]
)
@pytest.mark.parametrize("body", ["sun", "moon"])
def test_rise_and_set(body, latitude, year):
    (times, up), (rises, sets) = peer_events(body, latitude, year), our_events(body, latitude, year)
    assert rises == pytest.approx(times.tt[up == 1], abs=5 / 86400)
    assert sets == pytest.approx(times.tt[up == 0], abs=5 / 86400)


def test_twilight_and_the_equation_of_time():
    times, up = peer_events("sun", 52, 2006, -18)
    assert our_events("sun", 52, 2006, -18)[0] == pytest.approx(times.tt[up == 1], abs=5 / 86400)
    weekly = section(2006, "twilight")
    assert weekly["astronomical_all_day"][weekly["date"] == "2006-06-18"] == ["above"] and all(
        weekly["nautical_dawn"]
    )
    sun = section(2026, "sun")
    assert sun["apparent_minus_mean_time_s"][sun["date"] == "2026-11-03"] / 60 == pytest.approx(
        16.4, abs=0.1
    )
    march = sun["ra_deg"][np.isin(sun["date"], ["2026-03-20", "2026-03-21"])]
    assert march[0] > 359 and turn(np.diff(march)) * 240 == pytest.approx(218.888, abs=0.001)
