"""Worked examples of the Astronomical Almanac, SOFA, NOVAS and APFS."""

import json

import erfa
import numpy as np
import pytest
from astropy.time import Time
from support.helpers import apart_mas, run, sexagesimal, table

import almanac
from almanac import Catalog, Site, Weather


@pytest.fixture(scope="module")
def examples(reference):
    return {
        entry["id"]: entry for entry in json.loads((reference / "worked-examples.json").read_text())
    }


def star(given):
    dec = given["dec_deg"] if "dec_deg" in given else sexagesimal(given["dec"])
    return Catalog.from_arrays(
        frame=given["frame"].split()[0],
        ra_deg=15 * (given["ra_h"] if "ra_h" in given else sexagesimal(given["ra"])),
        dec_deg=dec,
        epoch_jyear=2000.0,
        pm_ra_cosdec_mas_yr=given.get(
            "pm_ra_cosdec_mas_yr", given.get("pm_ra_s_cy", 0) * 150 * np.cos(np.radians(dec))
        ),
        pm_dec_mas_yr=given.get("pm_dec_mas_yr", given.get("pm_dec_as_cy", 0) * 10),
        parallax_mas=given.get("plx_mas", given.get("plx_as", 0) * 1000),
        rv_km_s=given["rv_kms"],
    )


def off_mas(ra_deg, dec_deg, ra_text, dec_text):
    return apart_mas(ra_deg, dec_deg, 15 * sexagesimal(ra_text), sexagesimal(dec_text)).item()


@pytest.mark.parametrize("name", ["aa1987_star", "aa2007_star"])
def test_astronomical_almanac(examples, name):
    given, published = examples[name]["inputs"], examples[name]["published"]
    place = almanac.apparent_places(star(given), given["jd_tt"])
    ra = published.get("ra") or published["ra_equinox"]
    assert (
        off_mas(place.ra_deg, place.dec_deg, ra, published["dec"]) < 4
    )  # printed to 0.001 s and 0.01″


def test_sofa_apparent_and_observed_places(examples):
    given, published = (
        examples["sofa_astrometry"]["inputs"],
        examples["sofa_astrometry"]["published"],
    )
    time, site = (
        Time(given["utc"]),
        Site(sexagesimal(given["lat"]), sexagesimal(given["lon"]), given["height_m"]),
    )
    weather = Weather(given["hpa"], given["temp_c"], given["rh"], given["wl_um"])
    earth = {"ut1_minus_utc_s": given["dut1_s"], "pole_arcsec": (given["xp_as"], given["yp_as"])}
    # 1 mas: SOFA's example adds the measured pole offsets dX and dY, 0.3 mas.
    place = almanac.apparent_places(star(given), time)
    assert off_mas(place.ra_deg, place.dec_deg, *published["apparent"]) < 1
    ut1 = erfa.utcut1(time.jd1, time.jd2, given["dut1_s"])
    for key, air in (("topocentric", None), ("observed", weather)):
        seen = almanac.observed_places(star(given), time, site, air, origin="cio", **earth)
        assert off_mas(seen.ra_deg, seen.dec_deg, *published["cirs"]) < 1
        # SOFA counts this right ascension from the site's meridian as polar motion leaves it.
        local = erfa.apio13(
            time.jd1,
            time.jd2,
            given["dut1_s"],
            *np.radians([site.longitude_deg, site.latitude_deg]),
            site.height_m,
            *np.radians(earth["pole_arcsec"]) / 3600,
            0,
            0,
            0,
            0,
        )["eral"]
        assert abs(local - erfa.era00(*ut1) - np.radians(site.longitude_deg)) % (2 * np.pi) < 1e-9
        assert (
            off_mas(np.degrees(local) - seen.hour_angle_deg, seen.observed_dec_deg, *published[key])
            < 1
        )


def test_novas_topocentric_places(examples):
    chosen = [entry for name, entry in examples.items() if name.startswith("novas_checkout")]
    assert len(chosen) == 9
    for entry in chosen:
        given, published = entry["inputs"], entry["published"]
        site = Site(given["lat"], given["lon"], given["height_m"])
        seen = almanac.observed_places(
            star(given), given["jd_tt"], site, delta_t_s=given["delta_t"], pole_arcsec=(0, 0)
        )
        expected = (15 * published["topocentric_ra_h"], published["topocentric_dec_deg"])
        # NOVAS also bends light by the Earth, 0.3 mas at most here.
        assert apart_mas(seen.topocentric_ra_deg, seen.topocentric_dec_deg, *expected) < 1


def test_apfs_declinations(examples, data):
    checked = 0
    for entry in (entry for name, entry in examples.items() if name.startswith("apfs")):
        given = entry["inputs"]
        if catalog := {"FK5": "fk5", "FK6 part I": "fk6"}.get(given["derived_catalogue"]):
            line = (
                f"place FK5{given['fk']} --catalog {catalog} --no-orbits --scale ut1 --format csv "
                "--data"
            )
            place = table(run(line, data, "--time", given["derived_transit_jd_ut1"]).stdout)
            assert (
                abs(place["dec_deg"][0] - sexagesimal(entry["published"]["dec"])) * 3.6e6 < 8
            )  # printed to 0.01″
            checked += 1
    assert checked == 4
