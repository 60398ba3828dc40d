"""The reduction of stars with no usable parallax."""

import numpy as np
import pytest
from support.helpers import T0, place, sexagesimal

import almanac
from almanac import Catalog


@pytest.mark.parametrize(
    ("star", "ra", "dec"),
    [("HIP26221", "5 36 34.816", "-5 22 21.83"), ("HIP69673", "14 16 50.733", "19 02 39.05")],
)
def test_negative_parallax_and_the_catalogues_own_epoch(star, ra, dec):
    found = place(f"{star} --time 2026-01-01 --scale tt")  # Skyfield's, good to the last digit
    assert found["ra_deg"][0] * 240 == pytest.approx(sexagesimal(ra) * 3600, abs=0.001)
    assert found["dec_deg"][0] * 3600 == pytest.approx(sexagesimal(dec) * 3600, abs=0.01)


def test_zero_parallax_keeps_the_motion():
    stars = Catalog.from_arrays(
        ra_deg=90, dec_deg=0, epoch_jyear=2000, pm_dec_mas_yr=[0, 1000], parallax_mas=0, rv_km_s=50
    )
    from almanac.astrometry.epochs import to_epoch

    assert np.diff(to_epoch(stars, 2026).dec_deg) * 3600 == pytest.approx(26.000, abs=0.0005)
    assert np.diff(almanac.apparent_places(stars, T0).dec_deg[:, 0]) * 3600 == pytest.approx(
        26.0, abs=0.01
    )  # aberration stretches it
