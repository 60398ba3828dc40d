"""The reduction against Skyfield and ERFA, and its fast path against direct evaluation."""

from unittest import mock

import erfa
import numpy as np
import pytest
from helpers import apart_mas, skyfield, turn
from hypothesis import given, settings
from hypothesis import strategies as st
from skyfield import nutationlib
from skyfield.api import Star

import almanac
from almanac import Catalog
from almanac.astrometry import apparent, transit, viewpoint
from almanac.astrometry.axes import nutation, systems
from almanac.astrometry.model import Model
from almanac.core.vectors import spherical_deg

MAS = np.pi / 648e6
# α, δ, μα cos δ, μδ, parallax, radial velocity: at the poles, at 0h, fast, near, far.
AWKWARD = np.array(
    [
        (37.95, 89.264, 44.5, -11.9, 7.5, -17),
        (317.2, -88.957, 26, 5, 12, 12),
        (10.0, 89.999, 300, 300, 20, 0),
        (0.0001, -0.0001, -500, 500, 5, 40),
        (359.9999, 45, 100, 0, 0, 0),
        (269.45, 4.69, -798.6, 10328.1, 548.3, -110.5),
        (219.9, -60.83, -3679.3, 473.7, 754.8, -22.2),
        (178.24, 37.72, 4004, -5813.6, 110, -98.8),
        (77.9, -45.0, 6505, -5731, 255.7, 245),
    ]
)


def catalog(rows, epoch=1991.25):
    keys = ("ra_deg", "dec_deg", "pm_ra_cosdec_mas_yr", "pm_dec_mas_yr", "parallax_mas", "rv_km_s")
    return Catalog.from_arrays(
        **dict(zip(keys, np.atleast_2d(rows).T, strict=True)), epoch_jyear=epoch
    )


def test_cip_agrees_with_skyfield_from_1900_to_2050():
    ts, kernel = skyfield()
    jd = np.random.default_rng(1).uniform(2415021, 2470170, 300)
    earth = kernel["earth"].at(ts.tt_jd(jd))
    ours = almanac.apparent_places(catalog(AWKWARD), jd)
    for row, (ra, dec, pm_ra, pm_dec, parallax, rv) in enumerate(AWKWARD):
        # This undoes the Doppler factor of Skyfield, which ERFA and the Almanac do not apply.
        rv_seen = rv / (1 + rv / 299_792.458)
        peer = Star(
            ra_hours=ra / 15,
            dec_degrees=dec,
            ra_mas_per_year=pm_ra * (1 - rv_seen / 299_792.458),
            dec_mas_per_year=pm_dec * (1 - rv_seen / 299_792.458),
            parallax_mas=parallax,
            radial_km_per_s=rv_seen,
            epoch=2448349.0625,
        )
        seen = earth.observe(peer)
        far = seen.separation_from(earth.observe(kernel["sun"])).degrees > 5
        peer_ra, peer_dec, _ = seen.apparent(deflectors=(10,)).radec("date")
        errors = apart_mas(
            ours.ra_deg[row], ours.dec_deg[row], peer_ra.hours * 15, peer_dec.degrees
        )
        # Skyfield leaves out the IAU 2006 corrections to nutation, up to 0.03 mas.
        assert errors[far].max() < 0.1, row


@pytest.mark.parametrize("origin", ["cio", "equinox"])
def test_transits_agree_with_erfa(origin):
    rows = np.delete(AWKWARD, 2, axis=0)
    found = almanac.transit_places(catalog(rows, 2000.0), 2031, origin=origin)
    ra, dec, pm_ra, pm_dec, parallax, rv = rows.T[..., None]
    jd = found.jd_tt[:, ::12]
    dec = np.radians(dec)
    peer_ra, peer_dec, origins = erfa.atci13(
        np.radians(ra), dec, pm_ra * MAS / np.cos(dec), pm_dec * MAS, parallax / 1000, rv, jd, 0
    )
    peer_ra = peer_ra - origins * (origin == "equinox")
    # ERFA's own Earth is 5 mm/s and 10 km from DE421's.
    assert (
        apart_mas(
            found.ra_deg[:, ::12], found.dec_deg[:, ::12], np.degrees(peer_ra), np.degrees(peer_dec)
        ).max()
        < 0.03
    )
    angle = (
        erfa.era00(found.jd_ut1[:, ::12], 0)
        if origin == "cio"
        else erfa.gst06a(found.jd_ut1[:, ::12], 0, jd, 0)
    )
    assert (
        np.abs(turn(np.degrees(angle) - found.ra_deg[:, ::12])).max() * 240 < 1e-4
    )  # a Julian date holds 40 µs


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
    stars, model = catalog([*place, 900, -700, 120, 30]), Model.choose(pipeline=pipeline)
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
    model = Model.choose(pipeline=pipeline).with_system(short_period=step_days == 1)
    dates = transit.sidereal_dates(year, model, step_days)
    found = transit.TransitFinder(year, model, dates).find(stars)
    assert ((found.ra_deg >= 0) & (found.ra_deg < 360)).all()
    for row in range(len(stars)):
        direct = direct_places(stars[[row]], found.jd_tt[row], model)
        assert apart_mas(found.ra_deg[row], found.dec_deg[row], *direct).max() < 0.01


@pytest.mark.parametrize("theory", ["iau1980", "iau2000a"])
@pytest.mark.parametrize("first_jd", [2305447.5, 2453736.5, 2670000.5])
def test_daily_nutation_is_erfas(theory, first_jd):
    jd = first_jd + np.arange(300)
    expected = (erfa.nut80 if theory == "iau1980" else erfa.nut00a)(jd, 0.0)
    # A tenth of the smallest coefficient, so that one wrong digit in the tables would show.
    assert np.degrees(np.abs(nutation.total(theory, jd) - expected)).max() * 3.6e6 < 1e-5


def test_fast_path_holds_for_stars_that_the_sun_covers():
    jd = 2453801.0 + 30 * np.arange(10)  # noon, when they transit
    sun = almanac.apparent_places("Sun", jd)
    ra, dec = (
        np.repeat(sun.ra_deg[0], 5),
        np.repeat(sun.dec_deg[0], 5) + np.tile([0, 0.05, 0.08, 0.15, 0.27], 10),
    )
    stars, model = (
        Catalog.from_arrays(ra_deg=ra - 0.08, dec_deg=dec, epoch_jyear=2000),
        Model.choose(),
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


@pytest.mark.parametrize(
    ("theory", "short", "total"), [("iau1980", 76, 106), ("iau2000a", 552, 678)]
)
def test_long_plus_short_nutation_is_erfas_total(theory, short, total):
    series, jd = nutation.series(theory), np.linspace(2415020, 2470000, 50)
    assert (series.is_short.sum(), len(series.is_short)) == (short, total)
    both = series.evaluate(jd, series.is_short) + series.evaluate(jd, ~series.is_short)
    if theory == "iau2000a":  # the planetary terms, from Skyfield's own copy of the series
        t = (jd - 2451545) / 36525
        arguments = (
            t * nutationlib.anomaly_coefficient[:, None] + nutationlib.anomaly_constant[:, None]
        )
        arguments[-1] *= t
        angles = nutationlib.napl_t @ arguments
        for axis, terms in enumerate(
            (
                nutationlib.nutation_coefficients_longitude,
                nutationlib.nutation_coefficients_obliquity,
            )
        ):
            both[axis] += (terms[:, 0] @ np.sin(angles) + terms[:, 1] @ np.cos(angles)) * 1e-4 * MAS
    expected = erfa.nut80(jd, 0) if theory == "iau1980" else erfa.nut00a(jd, 0)
    assert np.abs(both - expected).max() < 1e-5 * MAS


def test_systems_are_erfas():
    jd = np.linspace(2415020, 2470000, 7)
    for system, matrix, sidereal in (
        (systems.System("cep"), erfa.pnm80(jd, 0), erfa.gst94(jd, 0)),
        (systems.System(precession="iau2000"), erfa.pnm00a(jd, 0), erfa.gst00a(jd, 0, jd, 0)),
        (systems.System(origin="cio"), erfa.c2i06a(jd, 0), erfa.gst06a(jd, 0, jd, 0)),
    ):
        axes = system.orientation(jd)
        assert np.abs(np.moveaxis(axes.matrix, -1, 0) - matrix).max() < 0.001 * MAS
        assert np.abs(erfa.anpm(erfa.era00(jd, 0) - axes.origins_rad - sidereal)).max() < 0.01 * MAS
