"""`almanac place`, `almanac time` and the Python interface."""

import json
import os
import subprocess
from pathlib import Path

import astropy.units as u
import erfa
import numpy as np
import pytest
from astropy.time import Time
from astropy.utils import iers as astropy_iers
from helpers import ALMANAC, apart_mas, refused, run, sexagesimal, table, turn
from hypothesis import given
from hypothesis import strategies as st

import almanac
from almanac import Catalog, Site, Weather
from almanac.astrometry.local import refraction
from almanac.core.angles import parse_sexagesimal
from almanac.document import styles
from almanac.document.text import unmarked
from almanac.earth import iers
from almanac.earth.rotation import EarthRotation
from almanac.earth.sites import parse_site

T0 = 2461041.5  # 2026-01-01 0h TT


def place(line):
    return table(run(f"place {line} --format csv").stdout)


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


def test_seconds_never_round_to_sixty():
    assert styles.hours(3)(
        15 * np.array([sexagesimal("12 34 59.9996"), sexagesimal("23 59 59.9996")])
    ).cells == ["12 35 00.000", "0 00 00.000"]
    assert styles.dms(-sexagesimal("0 59 59.996"), 2) == "−1°00′00.00″"


def test_columns_stay_readable_across_0h_and_the_equator_and_at_the_pole(hip):
    wrap = styles.running_hours(3)(np.array([359.999, 0.001]))
    assert (unmarked(wrap.lead), wrap.cells) == ("23h59m", ["59.760", "60.240"])
    equator = styles.running_degrees(2)(np.array([-3.5, 0, 8.25]) / 3600)
    assert (equator.lead, equator.cells) == ("0°00′", ["−3.50", "0.00", "+8.25"])
    assert styles.running_degrees(2)(np.array([-3.5, -8.25]) / 3600).lead == "−0°00′"
    ra = almanac.transit_places(hip.select(hip=[11767]), 2026).ra_deg[0]
    polaris = styles.running_hours(3)(ra)
    hours, minutes = map(int, unmarked(polaris.lead)[:-1].split("h"))
    assert 15 * hours + minutes / 4 + np.array(polaris.cells, float) / 240 == pytest.approx(
        ra, abs=0.00051 / 240
    )
    assert styles.running_hours(3)(np.array([10.0, 20.0])).cells == ["0 40 00.000", "1 20 00.000"]


@given(st.floats(-90, 90), st.floats(0, 360), st.integers(0, 4))
def test_sexagesimal_round_trips(dec, ra, decimals):
    half = 0.5000001 * 10.0**-decimals
    for text in (styles.dms(dec, decimals), styles.degrees(decimals)([dec]).cells[0]):
        assert abs(parse_sexagesimal(text) - dec) * 3600 <= half
    for text in (unmarked(styles.hms(ra, decimals)), styles.hours(decimals)([ra]).cells[0]):
        assert (
            0 <= parse_sexagesimal(text) < 24
            and abs(turn(15 * parse_sexagesimal(text) - ra)) * 240 <= half
        )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("52.5,-00 30 00", (52.5, -0.5, 0)),
        ("52:30:00N, 0:30W, 110 m", (52.5, -0.5, 110)),
        ("33°30′S,1h24m00s", (-33.5, 21, 0)),
        ("52,5;21,25", (52.5, 21.25, 0)),
        ("-35 149 700", (-35, 149, 700)),
        ("krakow", (50 + 4 / 60, 19 + 56 / 60, 0)),
    ],
)
def test_sites(text, expected):
    site = parse_site(text)
    assert (site.latitude_deg, site.longitude_deg, site.height_m) == pytest.approx(expected)


def test_one_instant_in_every_spelling():
    spellings = [
        "2006-06-01T12:00",
        "2006-06-01T14:00+02:00",
        "'2006-06-01 06:30:00-0530'",
        "2006-06-01T12:00Z",
        "2453888.0",
        "2006-06-01T12:01:05.184 --scale tt",
    ]
    assert [place(f"Vega --time {text}")["jd_tt"][0] for text in spellings] == pytest.approx(
        [Time("2006-06-01T12:00").tt.jd] * 6, abs=1e-9
    )
    assert abs(place("Vega")["jd_tt"][0] - Time.now().jd) < 0.01


def test_ranges_and_leap_seconds():
    fine = place("Vega --time 2016-12-31T23:59:59 --until 2017-01-01T00:00:00 --step 1s")
    assert [stamp[11:19] for stamp in fine["utc"]] == ["23:59:59", "23:59:60", "00:00:00"]
    hourly = place("Vega Sun --time 2016-12-31T23:00 --until 2017-01-01T01:00 --step 1h")
    assert [stamp[11:] for stamp in hourly["utc"][:3]] == [
        "23:00:00.000",
        "00:00:00.000",
        "01:00:00.000",
    ]
    assert np.diff(hourly["jd_tt"][:3]) * 86400 == pytest.approx([3601, 3600], abs=1e-4)
    assert list(hourly["name"]) == ["α Lyr"] * 3 + ["Sun"] * 3


@pytest.mark.parametrize(
    "line", ["Sirius", "Polaris --pipeline cep", "Procyon --origin cio", "Mars"]
)
def test_the_explained_steps_add_up(line):
    (row,) = json.loads(run(f"place {line} --time 2026-03-01 --explain --format json").stdout)
    east, north = (
        sum(value or 0 for key, value in row.items() if key.endswith(end))
        for end in ("_dra_cosdec_mas", "_ddec_mas")
    )
    assert row["start_ra_deg"] + east / 3.6e6 / np.cos(np.radians(row["dec_deg"])) == pytest.approx(
        row["ra_deg"], abs=1e-10
    )
    assert row["start_dec_deg"] + north / 3.6e6 == pytest.approx(row["dec_deg"], abs=1e-10)
    assert 1000 < row["aberration_size_mas"] < 20_900 and (
        line == "Mars" or (row["orbit_size_mas"] > 10 and row["sigma_dec_mas"] > 1)
    )
    text = run(f"place {line} --explain").stdout
    assert all(step in text for step in ("deflection", "precession", "nutation", "total", "1σ"))


def test_options_change_what_they_name():
    def moved(star, flags):
        plain, other = (place(f"{star} --time 2006-01-01 {more}") for more in ("", flags))
        return (
            np.hypot(
                turn(plain["ra_deg"] - other["ra_deg"]) * np.cos(np.radians(plain["dec_deg"])),
                plain["dec_deg"] - other["dec_deg"],
            )[0]
            * 3.6e6
        )

    assert moved("Vega", "--no-orbits") == 0 and 2300 < moved("Sirius", "--no-orbits") < 2450
    assert 320 < moved("Sirius", "--sirius-orbit bos1960") < 380
    assert (
        5 < moved("Vega", "--no-deflection") < 9 and 0 < moved("Vega", "--precession iau2000") < 0.2
    )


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


def test_refraction_is_continuous_and_sound_at_the_horizon():
    arcmin = 60 * refraction.of_observed_deg(np.linspace(0, 90, 9001), Weather())
    assert (np.diff(arcmin) > 0).all() and np.diff(arcmin).max() < 0.15
    # Bennett's formula, an independent fit to the Nautical Almanac, is good to 0.1′ + 2 %.
    altitude = np.array([0, 2, 5, 9])
    assert arcmin[9000 - 100 * altitude] == pytest.approx(
        1 / np.tan(np.radians(altitude + 7.31 / (altitude + 4.4))), rel=0.03
    )


def test_time_scales():
    (row,) = json.loads(run("time 2453919.125 --scale tt --format json").stdout)
    assert row["tcg_minus_tt_s"] == pytest.approx(0.649, abs=0.0005)
    assert row["tcb_minus_tcg_s"] - row["tdb_minus_tt_s"] == pytest.approx(
        13.785, abs=0.001
    )  # the secular part
    time = Time(2453919.125, format="jd", scale="tt", precision=6)
    assert [row[key] for key in ("utc", "tai", "tcg", "tcb", "tdb")] == [
        getattr(time, key).isot for key in ("utc", "tai", "tcg", "tcb", "tdb")
    ]
    meeus = run(
        "time 1987-04-10T19:21 --scale ut1 --pipeline cep"
    ).stdout  # Astronomical Algorithms, example 12.b
    assert "8h34m57.089" in meeus and "46895.80625000" in meeus


def test_the_iers_tables_are_read_as_astropy_reads_them():
    for name, reader in (
        ("eopc04.1962-now", astropy_iers.IERS_B),
        ("finals2000A.all", astropy_iers.IERS_A),
    ):
        path = iers.installed_path(name)
        ours, theirs = iers.read(path), reader.read(path)
        suffix = "_A" if name.startswith("finals") else ""
        assert list(ours.jd_utc - 2400000.5) == list(theirs["MJD"].value)
        assert ours.yp_arcsec == pytest.approx(np.asarray(theirs[f"PM_y{suffix}"].value))
        rows = ours.jd_utc > 2457755  # since the last leap second
        assert ours.delta_t_s[rows] == pytest.approx(
            69.184 - np.asarray(theirs[f"UT1_UTC{suffix}"].value)[rows]
        )


def test_delta_t_is_continuous_and_near_skyfields():
    from helpers import skyfield

    jd = np.arange(2415020.5, 2470000.5)
    delta_t = EarthRotation().delta_t_s(jd)
    assert np.abs(np.diff(delta_t)).max() < 0.06  # the historical polynomials meet to 0.05 s
    assert (
        np.abs(delta_t - skyfield()[0].tt_jd(jd).delta_t)[jd < 2461000].max() < 1.3
    )  # two reductions of the old observations


def test_earth_orientation_from_a_users_file_or_flags():
    lines = iers.installed_path("finals2000A.all").read_text().split("\n")
    Path("finals").write_text(
        "\r\n".join(line.rstrip() for line in lines if line.startswith("19 3"))
    )
    line = "Vega --site Warsaw --time 2019-03-04"
    ours, theirs = place(line), place(f"{line} --iers finals")
    assert 0 < abs(ours["azimuth_deg"] - theirs["azimuth_deg"])[0] * 3.6e6 < 2
    assert "covers only 2019-03-01 to 2019-03-31" in refused(
        "place Vega --site Warsaw --time 2020-01-01 --iers finals"
    )
    later = (
        place(f"{line} --dut1 0.5 --pole 0 0")["hour_angle_deg"]
        - place(f"{line} --dut1 0 --pole 0 0")["hour_angle_deg"]
    )
    assert later[0] * 240 == pytest.approx(0.5 * 1.0027379, abs=1e-4)


def test_beyond_the_tables_there_is_one_note_and_the_clock_does_not_matter():
    year = int(2000 + (iers.installed().jd_utc[-1] - 2451545) / 365.25) + 8
    result = run(f"place Vega Sirius --site Warsaw --time {year}-06-01")
    assert (
        result.stderr.count("Note:") == 1
        and "extrapolated" in result.stderr
        and "15″" in result.stderr
    )
    assert not run("place Vega --site Warsaw --time 2006-06-01").stderr
    script = (
        "import time, datetime, socket; now = time.time(); time.time = lambda: now + 5 * 3.2e7\n"
        "datetime.datetime = type('D', (datetime.datetime,), {'now': None, 'today': None}); "
        "socket.socket.connect = None\nfrom almanac.cli.main import run; run()"
    )
    later = subprocess.run(
        [ALMANAC[0], "-c", script, *f"place Vega Sirius --site Warsaw --time {year}-06-01".split()],
        capture_output=True,
        text=True,
        check=True,
    )
    assert (later.stdout, later.stderr) == (result.stdout, result.stderr)


@pytest.mark.parametrize(
    ("line", "words", "status"),
    [
        ("--time 2026-02-30", "not a real date", 2),
        ("--time 2026-06-30T23:59:60", "no leap second", 2),
        ("--time tomorrow", "Cannot read the time", 2),
        ("--time 2060-01-01", "1899-07-29 to 2053-10-09", 1),
        ("--site 91,20", "latitude of 91°", 2),
        ("--site nan,20", "latitude", 2),
        ("--site Atlantis", "Unknown site", 2),
        ("--time 2000-01-01 --until 2001-01-01 --step 1s", "limit of 10,000,000", 2),
        ("--time 2001-01-01 --until 2000-01-01 --step 1d", "ends before it starts", 2),
        ("--step 1d", "both --until and --step", 2),
        ("--until 2030-01-01 --step 0s", "Cannot use the step", 2),
        ("--pressure 1000", "needs --site", 2),
        ("--site Warsaw --pressure 1000 --temperature 283", "temperature of 283", 2),
        ("--pipeline cep --origin cio", "no CIO", 2),
    ],
)
def test_refusals(line, words, status):
    assert words in refused(f"place Vega {line}", status=status)


def test_a_narrow_terminal_encoding_spells_out_greek():
    result = subprocess.run(
        [*ALMANAC, "place", "Polaris", "--explain"],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        check=True,
    )
    assert b"alpha UMi" in result.stdout and b'"' in result.stdout and not result.stderr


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
