"""Places of the Sun, the Moon and the planets, against Skyfield on the same kernel."""

import numpy as np
import pytest
from skyfield.api import wgs84
from support.helpers import apart_mas, skyfield
from support.peers import YEARS, section

import almanac
from almanac.earth.sites import Site

PEER_NAMES = {"sun": "sun", "moon": "moon"} | {
    p: f"{p} barycenter"
    for p in ["mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune"]
}


@pytest.mark.parametrize("year", YEARS)
def test_places(year):
    ts, kernel = skyfield()
    planets = section(year, "planets")
    for body, name in PEER_NAMES.items():
        ours = (
            section(year, body)
            if body == name
            else {k: c[planets["planet"] == body.title()] for k, c in planets.items()}
        )
        earth = kernel["earth"].at(ts.tt_jd(ours["jd_tt"]))
        seen = earth.observe(kernel[name]).apparent(deflectors=() if body == "sun" else (10,))
        ra, dec, _ = seen.radec("date")
        assert apart_mas(ours["ra_deg"], ours["dec_deg"], ra.hours * 15, dec.degrees).max() < 1, (
            body
        )
        assert ours["distance_au"] == pytest.approx(
            (kernel[name] - kernel["earth"]).at(earth.t).distance().au, abs=1e-11
        )


def test_the_moon_from_a_site():
    ts, kernel = skyfield()
    t = ts.tt_jd(2453800 + np.arange(40) / 3)
    for row in range(0, 40, 7):
        seen = almanac.observed_places(
            "Moon", t.tt[row], Site(52, 21, 100), delta_t_s=t.delta_t[row], pole_arcsec=(0, 0)
        )
        altitude, azimuth, _ = (
            (kernel["earth"] + wgs84.latlon(52, 21, 100))
            .at(ts.tt_jd(t.tt[row]))
            .observe(kernel["moon"])
            .apparent()
            .altaz()
        )
        assert (
            apart_mas(
                seen.azimuth_deg, 90 - seen.zenith_distance_deg, azimuth.degrees, altitude.degrees
            )
            < 1
        )
