"""The catalogues and their combinations against the sky, over the FK5's stars.

The bounds are those that the project set itself. The manual's figures are held to their last digit.
"""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from support import sky
from support.manual.pages import assert_rounds_to, sections, table_rows

import almanac
from almanac.astrometry.apparent import Stars
from almanac.astrometry.combination.sighting import offset_mas
from almanac.astrometry.orbits import relative_arcsec
from almanac.core.vectors import unit
from almanac.ephemerides.orbit_elements import known, one_for_each_star
from almanac.options.model import open_model

MANUAL = "sky.md"


@pytest.fixture(scope="module")
def real(data, hip):
    both = almanac.load_catalog("fk5+hip", data=data)
    both = both[both.fk5 > 0]
    plain = hip.select(hip=both.hip)
    rows, gaia = sky.in_gaia(plain)
    fk6 = almanac.load_catalog("fk6", data=data)[:878]
    in_fk6 = np.isin(plain.hip[rows], fk6.hip)
    catalogs = {
        "fk5": almanac.load_catalog("fk5", data=data).select(fk5=both.fk5[rows]),
        "hip": plain[rows],
        "fk5+hip": both[rows],
        "best": sky.best().select(hip=plain.hip[rows]),
    }
    misses = {name: sky.Misses.of(stars, gaia) for name, stars in catalogs.items()}
    misses["fk6"] = sky.Misses.of(fk6.select(hip=plain.hip[rows][in_fk6]), gaia[in_fk6])
    return SimpleNamespace(both=both, catalogs=catalogs, gaia=gaia, misses=misses, in_fk6=in_fk6)


def test_the_fk5_and_hipparcos_foretell_gaia_better_than_the_fk6(real):
    ours = real.misses["fk5+hip"]
    assert len(real.both) == 1535 and len(ours.distance_mas) > 1460
    assert ours.rms <= 55 and 92 <= ours.inside_percent <= 98 and ours.median_radius <= 55
    assert ours[real.in_fk6].rms < real.misses["fk6"].rms < 45


def test_a_combination_without_gaia_never_opens_it(data, monkeypatch):
    monkeypatch.setattr("almanac.catalogs.published.gaia.path", None)
    stars = almanac.load_catalog("fk5+hip", data=data).select(hip=[116727, 3092])
    assert np.isfinite(almanac.apparent_places(stars, sky.J2016_JD).error95_mas).all()


@pytest.mark.parametrize("name", ["hip", "fk5", "fk6"])
def test_the_circles_of_a_plain_catalogue_hold_gaia(real, name):
    assert real.misses[name].inside_percent >= 93
    assert name == "fk5" or real.misses[name].median_radius <= 40


def test_best_passes_through_gaia(real):
    assert real.misses["best"].median <= 3 and real.misses["best"].inside_percent >= 95


def test_the_manual_gives_these_figures(real):
    rows = table_rows(sections(MANUAL)["Against Gaia"])
    misses = {f"`{name}`": each for name, each in real.misses.items()}
    misses["`fk5+hip`, the same stars"] = real.misses["fk5+hip"][real.in_fk6]
    assert set(rows) == set(misses)
    for name, m in misses.items():
        far = np.sum(m.distance_mas > 100)
        measured = [len(m.distance_mas), m.median, m.rms, far, m.inside_percent, m.median_radius]
        assert_rounds_to(measured, " ".join(rows[name]))


def test_the_known_orbits_help(real):
    stars, model = real.catalogs["fk5+hip"], open_model({})
    rows = np.array(list(model.applied_orbits(stars)))
    with_orbits = real.misses["fk5+hip"][rows]
    # Without its number, a star has no orbit.
    without = sky.Misses.of(replace(stars[rows], hip=0 * rows), real.gaia[rows])
    assert len(rows) > 30 and with_orbits.rms < without.rms / 2


def test_hipparcos_and_gaia_foretell_the_fk5_backwards(real):
    """The FK5's places are less its zonal errors, and each coordinate is at its central epoch."""
    in_fk5, model = real.catalogs["fk5+hip"]._sightings[2], open_model({})
    used, rms = np.isfinite(in_fk5.error).all(axis=1), {}
    for name in ("hip", "best"):
        stars = Stars.prepare(real.catalogs[name], model)
        # A place in the FK5 is a mean over 70 years.
        miss = [
            np.mean(
                [
                    offset_mas(real.catalogs["fk5+hip"], unit(direction), years)[:, axis]
                    for years in epochs + np.linspace(-33.25, 33.25, 20)[:, None]
                    for direction in [stars.barycentric(years[:, None])[..., 0]]
                ],
                axis=0,
            )
            - in_fk5.offset[:, axis]
            for axis, epochs in enumerate(in_fk5.epoch_jyear.T)
        ]
        rms[name] = np.sqrt(np.mean(np.hypot(*miss)[used] ** 2))
    # The recipe that we started from reached 121 mas, against 227.
    assert rms["best"] <= 121 and rms["hip"] > 1.8 * rms["best"]
    rows = table_rows(sections(MANUAL)["Backwards"])
    assert_rounds_to([rms["hip"], rms["best"]], f"{rows['`hip`'][0]} {rows['`best`'][0]}")


@pytest.mark.parametrize(
    ("number", "east_and_north"),
    [(71683, (-4.78, -3.39)), (116727, (-0.34, 1.47)), (54061, (0.43, -1.37))],
)
def test_the_three_worst_stars_in_2027(number, east_and_north):
    """α Cen A from ALMA's centre of mass, γ Cep from Gaia, and α UMa from a fit with the FK5."""
    east, north, radius, _ = sky.towards_best([number], sky.jd_of(2027.5))[:, 0] / 1000
    # The offsets are on the axes of J2000.0, from which north has turned by 0.04″ of them at most.
    assert np.hypot(east - east_and_north[0], north - east_and_north[1]) < min(0.3, radius)


def test_the_two_stars_of_alpha_centauri_are_their_orbit_apart_within_the_circle_of_b():
    (orbit,) = (orbit for orbit in one_for_each_star() if orbit.hip == 71683)
    a, b = (sky.best().select(hip=[number]) for number in (71683, 71681))
    a, b = (almanac.apparent_places(star, sky.jd_of(2000.0)) for star in (a, b))
    east, north = sky.offsets_mas(b, a).ravel() - 1000 * relative_arcsec(orbit, np.array(2000.0))
    # Hipparcos 2007 has B's motion wrong to the north, which its circle must allow for.
    assert abs(east) < 300 and 1000 < abs(north) < b.error95_mas


def test_gaia_s_sirius_b_shows_that_sirius_needs_its_wide_circle(data):
    """Gaia lacks Sirius, but its place of the companion and the orbit say where Sirius was."""
    sirius_b = {"ra_deg": 101.28662552, "dec_deg": -16.72093253}
    east, north = -relative_arcsec(known()["bond2017"], np.array(2016.0)) / 3600
    true = almanac.Catalog.from_arrays(
        ra_deg=sirius_b["ra_deg"] + east / np.cos(np.radians(sirius_b["dec_deg"])),
        dec_deg=sirius_b["dec_deg"] + north,
        epoch_jyear=2016.0,
        parallax_mas=379.21,
    )
    best, with_fk5 = (
        sky.Misses.of(stars.select(hip=[32349]), true)
        for stars in (sky.best(), almanac.load_catalog("fk5+hip", data=data))
    )
    assert 450 < best.median < 550 and best.inside_percent == 100
    assert with_fk5.median < best.median / 2 and with_fk5.inside_percent == 100


def test_the_manual_gives_the_errors_of_2027(hip, data):
    listed, rows = hip.hip[hip.fk5 > 0], table_rows(sections(MANUAL)["Today"])
    alone = sky.best().select(hip=listed).borrowed
    named = [listed.tolist().index(n) for n in (11767, 116727, 54061, 91262, 32349, 71683)]
    assert (len(rows), alone.sum(), len(one_for_each_star())) == (3, 66, 39)
    for name, cells in rows.items():
        stars = almanac.load_catalog(name.strip("`"), data=data).select(hip=listed)
        error = almanac.apparent_places(stars, sky.jd_of(2027.5)).error95_mas[:, 0] / 1000
        medians = [np.median(error[~alone]), np.median(error[alone])]
        assert_rounds_to([*medians, *error[named]], " ".join(cells))
