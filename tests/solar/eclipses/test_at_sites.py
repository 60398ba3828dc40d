"""Paths, local circumstances and occultations, against published predictions."""

from pathlib import Path

import numpy as np
import pytest
from support.helpers import run, table, turn
from support.oracles.books import instants
from support.peers import section
from support.readback.layouts.register import split

from almanac.astrometry.local.terrestrial import site_vector_au
from almanac.core.vectors import angle_deg, length, triad
from almanac.earth.sites import Site
from almanac.options.model import open_model
from almanac.solar.eclipses import at_sites, of_sun, path
from almanac.solar.sky import Sky


def eclipse_on(date, delta_t_s=np.nan):
    """With its sky. Without a ΔT, the measured one is used."""
    (jd,), given = instants([date]), {} if np.isnan(delta_t_s) else {"delta_t_s": float(delta_t_s)}
    sky = Sky(open_model(given), jd - 4, jd + 5)
    (eclipse,) = of_sun.find(sky, jd - 1, jd + 2)
    return sky, eclipse


def apart_km(ours, latitude, longitude):
    east = turn(ours[1] - longitude) * np.cos(np.radians(latitude))
    return 111.2 * np.hypot(ours[0] - latitude, east)


def test_the_paths_of_2017_and_2026_are_espenaks(reference):
    for date, his in split(table(reference / "sky/eclipse-paths.csv"), "date"):
        _, eclipse = eclipse_on(date, his["delta_t_s"][0])
        timed = np.char.find(his["time_ut"], ":") > 0
        jd_tt = (
            instants([f"{date}T{time}" for time in his["time_ut"][timed]])
            + his["delta_t_s"][0] / 86400
        )
        # A low Sun stretches any difference along the ground.
        allowed_km = np.where(his["sun_alt_deg"][timed] <= 10, 8, 2.2)
        outline = np.array(path.outline_deg(eclipse.elements, eclipse.jd_tt))
        assert apart_km(outline[:, 1:], *outline[:, :-1]).max() < 200  # it has no jumps
        for name, lane in {"north": 1, "central": 0, "south": -1}.items():
            latitude, longitude = his[f"{name}_lat_deg"], his[f"{name}_lon_deg"]
            ours = path.points_deg(eclipse.elements, jd_tt, np.full(len(jd_tt), lane))
            assert not (apart_km(ours, latitude[timed], longitude[timed]) > allowed_km).any(), name
            # The outline on the map has its corners, and the middle of each end, where he has.
            for row in np.flatnonzero(~timed):
                assert apart_km(outline, latitude[row], longitude[row]).min() < 1, name
        shadow = eclipse.elements.shadow(jd_tt)
        there = shadow.at(shadow.ground_under(shadow.axis))
        # His Sun is 18 km smaller, which is 0.15 s, and he rounds to 0.1 s.
        assert there.central_duration_s == pytest.approx(his["duration_s"][timed], abs=0.2)
        assert there.diameter_ratio == pytest.approx(his["diameter_ratio"][timed], abs=0.0006)


def test_local_circumstances_are_the_naval_observatorys_and_espenaks(reference):
    his, checked = table(reference / "sky/local-circumstances.csv"), 0
    his["case"] = [
        f"{time[:10]} {place}" for time, place in zip(his["time_ut"], his["lat_deg"], strict=True)
    ]
    his["case"] = np.array(his["case"])
    for case, rows in split(his, "case"):
        sky, eclipse = eclipse_on(case[:10], rows["delta_t_s"][0])
        site = Site(rows["lat_deg"][0], rows["lon_deg"][0], np.nan_to_num(rows["height_m"][0]))
        ours = at_sites.of_sun(sky, eclipse, [site])
        assert ours.seen[0] and np.isfinite(ours.jd_tt).sum() == (
            3 if rows["type"][0] == "partial" else 5
        )
        at = np.s_[0, [ours.names.index(contact) for contact in rows["contact"]]]
        ut1 = ours.jd_tt[at] - eclipse.elements.delta_t_s / 86400
        # The Observatory's Moon is larger and 0.6″ south; EclipseWise takes the greatest
        # phase at the least distance in km, where we and the Observatory take the least angle.
        allowed_s = 2 if rows["source"][0] == "USNO" else 7
        assert ut1 == pytest.approx(instants(rows["time_ut"]), abs=allowed_s / 86400, rel=0), case
        whole = (rows["sun_alt_deg"] % 1 == 0).all()
        assert ours.altitude_deg[at] == pytest.approx(
            rows["sun_alt_deg"], abs=0.5 if whole else 0.07
        )
        assert list(ours.below_horizon[at]) == list(rows["sun_alt_deg"] < -1)
        # That 0.6″ is 0.0003 of the Sun, and turns a second or third contact by a degree or two.
        inner = np.isin(rows["contact"], ["C2", "C3"])
        assert not (
            abs(turn(ours.position_angle_deg[at] - rows["position_angle_deg"])) > 0.1 + 2 * inner
        ).any()
        assert not (abs(ours.magnitude[at] - rows["magnitude"]) > 0.001).any()
        assert not (abs(100 * ours.obscuration[at] - rows["obscuration_percent"]) > 0.12).any()
        checked += len(ut1)
    assert checked == 53


def test_in_an_annular_eclipse_the_cover_is_the_moons_own_size():
    sky, eclipse = eclipse_on("2024-10-02")
    ours = at_sites.of_sun(sky, eclipse, [Site(*eclipse.contacts.place_deg("max"))])
    # Espenak's ratio of the diameters there is 0.9326.
    assert ours.magnitude[0, 1:4] == pytest.approx(0.9326, abs=0.0001)
    assert ours.obscuration[0, 1:4] == pytest.approx(0.9326**2, abs=0.0002)


@pytest.mark.parametrize("date", ["2021-12-04", "2023-04-20", "2012-05-20", "2022-10-25"])
def test_a_map_shades_just_those_places_that_see_the_eclipse(date):
    """They are polar, hybrid, across 180°, and partial. The check tries each minute."""
    sky, eclipse = eclipse_on(date)
    latitude, longitude = np.mgrid[-85:90:10.0, -180:180:15.0].reshape(2, -1)
    sites = [Site(*place) for place in zip(latitude, longitude, strict=True)]
    jd_tt = np.arange(eclipse.contacts.jd_tt[0], eclipse.contacts.jd_tt[-1], 1 / 1440)
    up = np.array([site_vector_au(site) for site in sites]).T[..., None]
    sun, moon = (sky.terrestrial(body, jd_tt)[:, None] - up for body in ("sun", "moon"))
    radii = [np.degrees(km / 149_597_870.7 / length(v)) for km, v in ((696_000, sun), (1738, moon))]
    covered = np.minimum(sum(radii) - angle_deg(sun, moon), 2 * radii[1]) / (2 * radii[0])
    risen = angle_deg(sun, triad(longitude, latitude)[0][..., None]) < 90
    tried = np.where(risen, covered, 0).max(axis=1).clip(0)
    ours = at_sites.greatest_seen(eclipse, latitude, longitude).clip(0)
    # In a minute at sunrise the magnitude changes by up to 0.02. At the edge of the polar night
    # the map's falls to nothing over 2°.
    clear = 90 - np.abs(latitude - eclipse.elements.coefficients["d"][0]) > 2
    assert (tried > 0.05).sum() > 25 and ours[clear] == pytest.approx(tried[clear], abs=0.02)
    assert not ours[~risen.any(axis=1)].any()


def test_occultations_are_those_of_iota_and_the_baa(reference):
    his, checked = table(reference / "sky/occultations.csv"), 0
    for name, rows in split(his, "site"):
        site = ",".join(str(rows[key][0]) for key in ("lat_deg", "lon_deg", "height_m"))
        for year in sorted({time[:4] for time in rows["time_utc"]}):
            stars = "--stars 'HIP 106985,HIP 49669,HIP 17573,HIP 21421'"
            ours = section(year, "occultations", f"--site {site} --timezone UTC {stars}")
            for row in np.flatnonzero(np.char.startswith(rows["time_utc"], year)):
                apart_s = 86400 * np.abs(instants(ours["utc"]) - instants(rows["time_utc"])[row])
                own = np.argmin(apart_s)
                # They allow for the mountains of the limb. Only Frankfurt's site is published.
                assert apart_s[own] < (9 if name == "Frankfurt" else 18), rows["time_utc"][row]
                assert ours["event"][own] == rows["event"][row]
                assert (
                    ours["hip"][own] == rows["hip"][row] or ours["name"][own] == rows["body"][row]
                )
                assert not abs(ours["altitude_deg"][own] - rows["moon_alt_deg"][row]) > 0.8
                if cusp := rows["cusp_angle"][row]:  # it is negative on the bright limb
                    assert ours["limb"][own] == ("bright" if cusp[0] == "-" else "dark")
                checked += 1
    assert checked == 19


def test_a_year_with_nothing_to_see_says_so_and_stars_with_no_magnitude_are_named():
    Path("own.csv").write_text("name,ra_deg,dec_deg,epoch\nZodiacal,152.09,11.97,2000\n")
    Path("no-cities.toml").write_text("version = 1\n")
    sections = (
        "--edition no-cities.toml --section occultations --section local-eclipses --format html"
    )
    result = run(f"build 2013 --site 90,0 --timezone UTC --catalog own.csv --stars all {sections}")
    assert "leave out 1 of the stars, which have no magnitude" in result.stderr
    page = Path("out/almanac-2013.html").read_text(encoding="utf-8")
    assert "the Moon hides no planet" in page
    assert "none of these places: partial eclipse of the Moon, 2013 Apr 25; annular" in page
