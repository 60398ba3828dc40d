"""The Python functions for places."""

import astropy.units as u
import numpy as np
import pytest
from astropy.time import Time
from astropy.utils import iers as astropy_iers
from support.helpers import T0

import almanac
from almanac import Catalog


def test_the_python_interface_speaks_astropy(hip):
    stars, time = (
        hip.select(hip=[11767, 91262]),
        Time(["2006-03-04T05:06:07", "2020-01-01T00:00:00"]),
    )
    places = almanac.apparent_places(stars, time, origin="cio")
    assert places.ra_deg.shape == places.jd_tt.shape == (2, 2)
    assert places.ra_deg == pytest.approx(
        almanac.apparent_places(stars, time.tdb, origin="cio").ra_deg, abs=1e-10
    )
    rows = places.to_table()
    assert list(rows["hip"]) == [11767, 11767, 91262, 91262] and rows["dec_deg"].unit == u.deg
    with astropy_iers.conf.set_temp("auto_download", False):
        back = places.to_skycoord()[1].transform_to("icrs")
    assert back.separation(back[0]).arcsec[1] == pytest.approx(
        0.35 * 13.83, abs=0.3
    )  # Vega's motion and parallax remain
    assert almanac.observed_places(stars, time, "Warsaw").to_skycoord().alt.deg[0] == pytest.approx(
        [52.2, 52.2], abs=0.8
    )
    assert almanac.transit_places(stars, 2006).to_table()["sidereal_date"].dtype.kind == "i"
    assert all(getattr(almanac, name) for name in almanac.__all__)


@pytest.mark.parametrize(
    "call",
    [
        lambda hip: hip.select(hip=[999_999]),
        lambda hip: almanac.apparent_places(hip[:1], "2006-01-01"),
        lambda hip: almanac.apparent_places(hip[:1], np.nan),
        lambda hip: almanac.apparent_places(hip[:1], 2006.0),
        lambda hip: almanac.apparent_places(hip[:1], T0, pipeline="cap"),
        lambda hip: almanac.apparent_places("Pluto", T0),
        lambda hip: almanac.transit_places(hip[:1], 2006.5),
        lambda hip: Catalog.from_arrays(ra_deg=[1, 2], dec_deg=[1, 2, 3], epoch_jyear=2000),
        lambda hip: Catalog.from_arrays(ra_deg=1 * u.hourangle, dec_deg=0, epoch_jyear=2000),
        lambda hip: Catalog.from_arrays(ra_deg=0, dec_deg=100, epoch_jyear=2000),
    ],
)
def test_the_python_interface_raises_its_own_error(hip, call):
    with pytest.raises(almanac.AlmanacError):
        call(hip)
