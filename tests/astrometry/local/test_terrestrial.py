"""Places as seen from a site."""

import erfa
import numpy as np
from astropy.time import Time
from support.helpers import apart_mas, run

import almanac
from almanac import Site, Weather


def test_observed_places_agree_with_erfa(hip):
    from almanac.astrometry.epochs import moved_to

    stars, time = moved_to(hip[::997], 2000.0), Time("2019-03-04T05:06:07.8")
    site, air, earth = (
        Site(-30.2, -70.7, 2700),
        Weather(730, 12, 0.3, 0.6),
        {"ut1_minus_utc_s": -0.1, "pole_arcsec": (0.2, -0.4)},
    )
    seen = almanac.observed_places(stars, time, site, air, orbits=False, **earth)
    dec, mas = np.radians(stars.dec_deg), np.pi / 648e6
    motion = (
        stars.pm_ra_cosdec_mas_yr * mas / np.cos(dec),
        stars.pm_dec_mas_yr * mas,
        stars.parallax_mas.clip(0) / 1000,
        np.nan_to_num(stars.rv_km_s),
    )
    where = (*np.radians([-70.7, -30.2]), 2700, 200 * mas, -400 * mas)
    azimuth, zenith, *_ = np.degrees(
        erfa.atco13(
            np.radians(stars.ra_deg),
            dec,
            *motion,
            time.jd1,
            time.jd2,
            -0.1,
            *where,
            730,
            12,
            0.3,
            0.6,
        )
    )
    high = zenith < 79.9
    # ERFA takes the sine of the refraction for the angle, 0.05 mas at 80°.
    assert (
        apart_mas(
            seen.azimuth_deg[high, 0],
            90 - seen.zenith_distance_deg[high, 0],
            azimuth[high],
            90 - zenith[high],
        ).max()
        < 0.1
    )
    assert list(seen.below_horizon[:, 0][np.abs(zenith - 90) > 1]) == list(
        zenith[np.abs(zenith - 90) > 1] > 90
    )
    assert "below the horizon" in run("place Canopus --site Warsaw").stdout
