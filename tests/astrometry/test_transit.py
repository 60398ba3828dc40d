"""Transits at Greenwich: none lost, none doubled."""

import erfa
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.helpers import (
    T0,
    place,
    turn,
)

import almanac
from almanac import Catalog


def test_a_star_at_the_pole_has_a_place_and_a_clear_refusal_of_transits():
    pole = Catalog.from_arrays(ra_deg=0, dec_deg=90, epoch_jyear=2000, name="Pole")
    assert np.isfinite(almanac.apparent_places(pole, 2451545.0).ra_deg).all()
    assert np.isfinite(
        almanac.transit_places(pole, 2026).jd_tt
    ).all()  # precession has taken it 9′ away
    with pytest.raises(almanac.AlmanacError, match="Pole is within 2′ of the pole"):
        almanac.transit_places(pole, 2000)


def test_rigel_transits_twice_on_one_date(hip):
    jd = almanac.transit_places(hip.select(hip=[24436]), 2026).jd_ut1[0]
    assert ((jd >= T0) & (jd < T0 + 365)).sum() == 366
    for line in ("Rigel --transit 2026-12-10", "Rigel --time 2026-12-10 --transit"):
        found = place(f"{line} --scale ut1")
        assert [stamp[11:19] for stamp in found["ut1"]] == ["00:00:54", "23:56:58"]
    assert np.abs(found["jd_tt"][:, None] - 69.2 / 86400 - jd).min(axis=1).max() * 86400 < 0.2
    assert (
        abs(place("Vega --transit 2006-05-05 --site Warsaw")["hour_angle_deg"][0]) * 3600 < 1
    )  # diurnal aberration and the pole


@settings(max_examples=25)
@given(
    st.one_of(st.floats(-0.8, 0.8), st.floats(0, 360)),
    st.floats(-89.2, 89.2),
    st.integers(1901, 2050),
)
def test_no_transit_is_lost_or_doubled(ra, dec, year):
    found = almanac.transit_places(
        Catalog.from_arrays(ra_deg=ra, dec_deg=dec, epoch_jyear=2000), year
    )
    jd, start, end = found.jd_ut1[0], sum(erfa.cal2jd(year, 1, 1)), sum(erfa.cal2jd(year + 1, 1, 1))
    assert np.abs(np.diff(jd) - 0.99726957).max() < 30 / 86400
    assert jd[1] < start and jd[-2] > end
    assert (np.diff(found.sidereal_date[0]) == 1).all()
    fraction = 0.671 + 1.0027379093 * jd - found.sidereal_date[0]
    assert (
        np.abs(turn(360 * fraction - found.ra_deg[0])).max() < 0.5
        and fraction.min() > -0.02
        and fraction.max() < 1.02
    )
