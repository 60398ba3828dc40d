"""A fix from a sextant's sights: simulated with Skyfield, and published."""

import json
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from support import nights
from support.helpers import run, turn
from support.oracles.nautical import days, tables
from support.oracles.nautical.ship import Ship

import almanac
from almanac.field import fix, position
from almanac.field.adjustment import adjust
from almanac.field.solution import Solution

RECOVERED_NMI = 0.002
"""Four metres. Skyfield's UT1 and the stated refraction are each within 0.02″ of ours, and the
simulated run is in steps."""


def reduced(ship, off_deg=(0.3, -0.4), rows=None, **options):
    """Each quantity's values and standard errors, from a reckoning that is so far out."""
    reckoned = almanac.Site(ship.latitude + off_deg[0], float(turn(ship.longitude + off_deg[1])))
    book = nights.written(rows or ship.rows)
    found = {}
    for row in almanac.reduce_position(book, reckoned, **nights.KEYWORDS | options).rows:
        found.setdefault(row["quantity"], []).append(row["value"])
        found.setdefault(f"{row['quantity']} sigma", row["sigma"])
    return found


def miss_nmi(ship, found):
    return np.hypot(*ship.miles_from(found["latitude"][0], found["longitude"][0]))


@pytest.mark.parametrize(
    ("latitude", "longitude", "course", "knots"),
    [(41, -29, 75, 6.5), (-56, 179.99, 100, 25), (0.001, 3, 180, 18), (78, 10, 270, 0)],
)
def test_a_round_of_stars_from_a_ship_under_way(latitude, longitude, course, knots):
    ship = Ship(latitude, longitude, "2023-03-04T18:00", course, knots).round_of(
        [20, 140, 260, 310]
    )
    found = reduced(ship)
    assert miss_nmi(ship, found) < RECOVERED_NMI
    assert np.abs(found["residual"]).max() < RECOVERED_NMI


def sun_run_sun():
    ship = Ship(-33.5, 8.0, "2023-11-20T06:30", 320, 14).sight("Sun", "lower")
    ship.sail(95).turn(45, 9).sail(200).sight("Sun", "upper")
    ship.eye_m, ship.index_arcmin = 17.0, -2.2
    return (
        ship.sail(60).turn(200, 11).sail(150).sight("Moon", "upper").sail(5).sight("Sun", "centre")
    )


def test_a_days_run_with_two_turns_and_every_limb():
    ship = sun_run_sun()
    assert miss_nmi(ship, reduced(ship)) < RECOVERED_NMI


def test_an_empty_cell_repeats_the_one_above_and_a_flag_stands_above_the_first():
    ship = sun_run_sun()
    keys = ("index_error_arcmin", "eye_height_m", "course_deg", "speed_kn")
    flags, rows = {key: ship.rows[0][key] for key in keys}, []
    for last, row in zip([ship.rows[0], *ship.rows], ship.rows, strict=False):
        rows.append(row | {key: "" for key in keys if row[key] == last[key]})
    assert miss_nmi(ship, reduced(ship, rows=rows, **flags)) < RECOVERED_NMI


def test_a_sight_that_is_left_out_still_turns_the_ship():
    ship = sun_run_sun()
    rows = nights.changed(ship.rows, 3, target="Smudge", altitude_deg="4? 12", limb="?")
    assert miss_nmi(ship, reduced(ship, rows=rows, omit=[3])) < RECOVERED_NMI


def test_the_fix_may_be_asked_for_another_time_and_the_watch_be_wrong():
    ship = sun_run_sun()
    slow = [
        row | {"time": str(np.datetime64(row["time"]) - np.timedelta64(300, "s"))}
        for row in ship.rows
    ]
    ship.sail(45)
    found = reduced(ship, rows=slow, fix_time=ship.now.isoformat(), clock_correction_s=300)
    assert miss_nmi(ship, found) < RECOVERED_NMI


def test_each_intercept_is_the_way_from_the_reckoning_to_the_line():
    """From the geocentre, by the triangle. The Moon's parallax must be that at the ship."""
    ship = Ship(-33.5, 8.0, "2023-11-20T15:00").sight("Moon", "lower").sight("Sun", "lower")
    found, jd = reduced(ship, off_deg=(0.7, -0.6)), nights.at(ship.now).ut1
    for row, body in enumerate(("moon", "sun")):
        (gha,), (dec,), _ = days.place(body, jd)
        true, _ = tables.altitude_and_azimuth(gha + 8, dec, -33.5)
        computed, azimuth = tables.altitude_and_azimuth(gha + 7.4, dec, -32.8)
        # Polar motion and diurnal aberration, at the line but not at the ship: under 0.1″.
        assert found["intercept"][row] == pytest.approx(60 * (true - computed), abs=0.01)
        assert found["true_azimuth"][row] == pytest.approx(azimuth, abs=1e-5)


def test_one_line_gives_its_intercept_and_no_fix(caplog):
    ship = Ship(20, -60, "2023-11-20T12:30").sight("Sun", "lower")
    found = reduced(ship, off_deg=(0.1, 0))
    assert {key for key in found if "sigma" not in key} == {"intercept", "true_azimuth"}
    southward = -np.cos(np.radians(found["true_azimuth"][0]))
    assert found["intercept"][0] == pytest.approx(6 * southward, abs=0.01)
    assert "There is no fix" in caplog.text


def test_the_ellipse_lies_along_lines_that_cross_narrowly():
    ship = Ship(41, -29, "2023-03-04T21:00").round_of([50, 80])
    found = reduced(ship, off_deg=(0, 0), sigma_arcsec=30)
    first, second = found["true_azimuth"]
    half = np.radians(abs(second - first) / 2)
    # For two lines the axes halve the angles between them. √(−2 ln 0.05) is 2.4477.
    axes = 2.4477 * 0.5 / np.sqrt(2) / np.array([np.sin(half), np.cos(half)])
    assert [*found["ellipse_major"], *found["ellipse_minor"]] == pytest.approx(axes, rel=1e-3)
    assert found["ellipse_azimuth"][0] == pytest.approx((first + second) / 2 + 90, abs=0.01)
    along = np.radians(found["ellipse_azimuth"][0])
    north, east = (
        np.hypot(*(axes / 2.4477 * f([along, along + np.pi / 2]))) for f in (np.cos, np.sin)
    )
    assert 60 * found["latitude sigma"] == pytest.approx(north, rel=1e-3)
    assert 60 * found["longitude sigma"] * np.cos(np.radians(41)) == pytest.approx(east, rel=1e-3)


@pytest.mark.parametrize(
    ("count", "noise_arcmin", "stated"),
    [(5, 0.4, None), (9, 2.0, None), (3, 0.4, 0.4), (3, 1.0, None)],
)
def test_the_ellipse_holds_the_ship_19_times_in_20(count, noise_arcmin, stated):
    """Of 2000 rounds, 95 % ± 1.5 %, which is three standard errors; more where it is cautious."""
    random, inside = np.random.default_rng(count), 0
    expected = SimpleNamespace(azimuth_deg=random.uniform(0, 150, count))
    design = position.moves(expected)
    for _ in range(2000):
        found = adjust(
            random.normal(0, 60 * noise_arcmin, count), design, {}, {}, stated and 60 * stated
        )
        ellipse = fix.certainty(Solution(None, None, expected, found, [], None, None)).ellipse
        miss = (found.values[position.NORTH] + 1j * found.values[position.EAST]) / 60
        miss *= np.exp(-1j * np.radians(ellipse.azimuth_deg))
        inside += np.hypot(miss.real / ellipse.major_nmi, miss.imag / ellipse.minor_nmi) < 1
    cautious = count == 3 and not stated
    assert 0.935 < inside / 2000 < (0.99 if cautious else 0.965)


@pytest.fixture
def published(reference):
    examples = json.loads((reference / "field-examples.json").read_text("utf-8"))["examples"]
    return {each["id"]: each for each in examples}


def from_command(example, altitude_key, site, flags):
    lines = ["target,time,altitude_deg,limb,index_error_arcmin"] + [
        f"{each['body']},{each['utc']},{each[altitude_key]},{each.get('limb', '')[:5]},"
        f"{-each.get('index_correction_arcmin', 0)}"
        for each in example["observations"]
    ]
    Path("sights.csv").write_text("\n".join(lines), encoding="utf-8")
    rows = json.loads(run(f"reduce position sights.csv --site {site} {flags} --format json").stdout)
    return lambda quantity: [row["value"] for row in rows if row["quantity"] == quantity]


def test_the_published_fix_from_three_stars(published):
    example = published["atlantic-three-star-fix"]
    flags = (
        "--eye-height {eye_height_m} --course {course_deg} --speed {speed_kn} --fix-time "
        "{fix_at_utc} --pressure {pressure_hpa} --temperature {temperature_c}"
    ).format(**example["site"], **example["weather"])
    found = from_command(
        example, "measured_altitude_deg", "{},{}".format(*example["site"]["start_deg"]), flags
    )

    def miles_from(kind):
        there = Ship(example[kind]["latitude_deg"], example[kind]["longitude_deg"], "2018-11-15")
        return np.hypot(*there.miles_from(*found("latitude"), *found("longitude")))

    # The reference's own computation is 0.73 mile from the published fix.
    assert miles_from("published") < 0.75 < found("ellipse_minor")[0]
    # That computation may have other stars and another mile: Arcturus alone is uncertain by 2.7″.
    assert miles_from("computed") < 0.02
    assert found("residual") == pytest.approx(
        example["computed"]["altitude_residuals_arcmin"], abs=0.015
    )


@pytest.mark.parametrize(
    "name",
    [
        "bowditch-noon-sun-latitude",
        "bowditch-polaris-latitude",
        "nautical-almanac-polaris-latitude",
    ],
)
def test_the_published_latitudes(published, name):
    site = published[name]["site"]
    key, flags = "altitude_refraction_removed_deg", "--eye-height 0 --pressure 0 --temperature 10"
    if "eye_height_m" in site:
        key, flags = "sextant_altitude_deg", f"--eye-height {site['eye_height_m']}"
    found = from_command(
        published[name], key, "{approx_latitude_deg},{longitude_deg}".format(**site), flags
    )
    # The books add several tabulated terms, each rounded to 0.1′.
    assert found("latitude") == pytest.approx(
        [published[name]["published"]["latitude_deg"]], abs=0.1 / 60
    )
    assert not found("longitude") and len(found("intercept")) == 1


def test_the_report_says_how_far_a_common_error_moves_the_fix():
    ship = Ship(41, -29, "2023-03-04T21:00").round_of([20, 100, 150])
    rows = [row | {"index_error_arcmin": 2.5} for row in ship.rows]
    moved_nmi = miss_nmi(ship, reduced(ship, rows=rows))
    summary = almanac.reduce_position("book.csv", "41,-29", **nights.KEYWORDS).summary
    assert f"moves the result by {moved_nmi:.1f} miles" in " ".join(summary.split())
