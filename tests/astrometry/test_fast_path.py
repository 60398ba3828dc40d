"""The interpolating path against direct evaluation, and what it costs."""

from unittest import mock

import erfa
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.helpers import apart_mas
from support.stars import AWKWARD, catalog

import almanac
from almanac import Catalog
from almanac.astrometry import apparent, transit, viewpoint
from almanac.astrometry.axes import nutation
from almanac.core.vectors import spherical_deg
from almanac.options.model import open_model


def direct_places(stars, jd_tt, model):
    """With every series evaluated at every instant."""
    with mock.patch.object(nutation, "total", nutation._from_erfa):
        view = viewpoint.Viewpoint(jd_tt, viewpoint.direct_values(model, jd_tt)).shared()
    return spherical_deg(apparent.directions(apparent.Stars.prepare(stars, model), view, True))


@st.composite
def hard_stars(draw):
    """Anywhere, or beside a pole, or on the Sun's path so that it passes over or near them."""
    longitude, kind = draw(st.floats(0, 360)), draw(st.sampled_from(["any", "pole", "ecliptic"]))
    if kind == "ecliptic":
        return np.degrees(
            erfa.eceq06(2451545.0, 0, *np.radians([longitude, draw(st.floats(-0.4, 0.4))]))
        )
    polar = draw(st.floats(88, 89.2)) * draw(st.sampled_from([-1, 1]))
    return np.array([longitude, polar if kind == "pole" else draw(st.floats(-89, 89))])


@settings(max_examples=25)
@given(hard_stars(), st.integers(1901, 2050), st.sampled_from(["cep", "cip"]))
def test_fast_path_is_within_a_hundredth_of_a_mas_of_direct_evaluation(place, year, pipeline):
    stars, model = catalog([*place, 900, -700, 120, 30]), open_model({"pipeline": pipeline})
    found = almanac.transit_places(stars, year, pipeline=pipeline)
    assert (
        apart_mas(found.ra_deg, found.dec_deg, *direct_places(stars, found.jd_tt[0], model)).max()
        < 0.01
    )
    jd = np.sort(np.random.default_rng(year).uniform(0, 100, 300)) + found.jd_tt[0, 3 * (year % 90)]
    shared = almanac.apparent_places(stars, jd, pipeline=pipeline)
    assert apart_mas(shared.ra_deg, shared.dec_deg, *direct_places(stars, jd, model)).max() < 0.01


@pytest.mark.parametrize("step_days", [1, 10])
@pytest.mark.parametrize(("pipeline", "year"), [("cip", 2006), ("cep", 1961), ("cip", 2050)])
def test_places_carried_to_their_transits_hold_at_every_declination(pipeline, year, step_days):
    random = np.random.default_rng(year)
    ra, dec = random.uniform(0, 360, 24), np.linspace(-86, 86, 24)
    ra[:2], dec[:2] = (0.0, 90.0), (-2.6, 26.1)  # at 0h, and just off the Sun's path
    stars = catalog([[a, d, 900, -700, 120, 30] for a, d in zip(ra, dec, strict=True)])
    model = open_model({"pipeline": pipeline}).with_system(short_period=step_days == 1)
    dates = transit.sidereal_dates(year, model, step_days)
    found = transit.TransitFinder(year, model, dates).find(stars)
    assert ((found.ra_deg >= 0) & (found.ra_deg < 360)).all()
    for row in range(len(stars)):
        direct = direct_places(stars[[row]], found.jd_tt[row], model)
        assert apart_mas(found.ra_deg[row], found.dec_deg[row], *direct).max() < 0.01


def test_fast_path_holds_for_stars_that_the_sun_covers():
    jd = 2453801.0 + 30 * np.arange(10)  # noon, when they transit
    sun = almanac.apparent_places("Sun", jd)
    ra, dec = (
        np.repeat(sun.ra_deg[0], 5),
        np.repeat(sun.dec_deg[0], 5) + np.tile([0, 0.05, 0.08, 0.15, 0.27], 10),
    )
    stars, model = (
        Catalog.from_arrays(ra_deg=ra - 0.08, dec_deg=dec, epoch_jyear=2000),
        open_model({}),
    )
    found, plain = (
        almanac.transit_places(stars, 2006),
        almanac.transit_places(stars, 2006, deflection=False),
    )
    bent = apart_mas(found.ra_deg, found.dec_deg, plain.ra_deg, plain.dec_deg)
    assert 2000 < bent.max() < 6000  # bounded behind the disc
    for row, column in enumerate(bent.argmax(axis=1)):
        exact = direct_places(stars[row], found.jd_tt[row, [column]], model)
        assert apart_mas(found.ra_deg[row, column], found.dec_deg[row, column], *exact).max() < 0.01


@pytest.mark.parametrize(
    ("instants", "most"),
    [([2453800.3], 1), ([2420000.3, 2456525.3], 2), (2453800 + np.arange(500) / 500, 30)],
)
def test_only_the_dates_asked_for_are_paid_for(monkeypatch, instants, most):
    nutation._run.cache_clear()
    asked, series = [], nutation._from_erfa
    monkeypatch.setattr(
        nutation, "_from_erfa", lambda theory, jd: asked.append(len(jd)) or series(theory, jd)
    )
    almanac.apparent_places(catalog(AWKWARD), np.array(instants))
    assert 0 < sum(asked) <= most


def test_working_memory_is_bounded_by_a_block(hip):
    import tracemalloc

    jd, extra = 2453736.5 + np.arange(365), []
    for count in (2000, 20_000):
        tracemalloc.start()
        places = almanac.apparent_places(hip[:count], jd)
        extra.append(tracemalloc.get_traced_memory()[1] - 2 * places.ra_deg.nbytes)
        tracemalloc.stop()
    assert (
        extra[1] < extra[0] + 18_000 * 1000
    )  # the stars' own columns; a row of places would be 3 kB each
