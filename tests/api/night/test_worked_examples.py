"""The yearbook's examples 1 to 7, and others' field work, each from one command."""

import json
from datetime import datetime
from pathlib import Path

import pytest
from skyfield.api import load
from support.helpers import run, sexagesimal, skyfield
from support.nights import at

BOROWA = "--site '+52 28 34,+1h24m08.914s'"
THREE_TERMS_S = 0.0015
"""The book's hour angle of the Sun has three terms that are rounded to 1 ms: two entries of the
equation of time, interpolated, and the step from the ephemeris meridian."""


def examples(file, key):
    return {each[key]: each for each in json.loads(file.read_text("utf-8"))["examples"]}


@pytest.fixture
def yearbook(reference):
    found = examples(reference / "yearbook-2023/examples.json", "example")
    return lambda number: (found[number]["inputs"], found[number]["printed"])


@pytest.fixture
def field(reference):
    return examples(reference / "field-examples.json", "id")


def rows(line, *more):
    return json.loads(run(f"{line} --format json", *more).stdout)


def apart_s(ours, printed):
    """An angle in degrees, or a time in ISO 8601, less a printed one, in seconds of time."""
    hours = sexagesimal(ours[11:24].replace(":", " ")) if isinstance(ours, str) else ours / 15
    return 3600 * (hours - sexagesimal(printed.replace(":", " ")))


def skyfields_sun(time):
    """Its Greenwich hour angle and declination, in degrees."""
    kernel = skyfield()[1]
    ra, dec, _ = kernel["earth"].at(time).observe(kernel["sun"]).apparent().radec("date")
    return 15 * (time.gast - ra.hours) % 360, dec.degrees


def test_1_civil_time_to_local_sidereal_time(yearbook):
    given, printed = yearbook(1)
    (row,) = rows(f"time {given['time']} --dut1 {given['dut1_s']} {BOROWA}")
    assert abs(apart_s(row["last_deg"], printed["last"])) <= 0.00005
    # These two end in 5.4 at the fifth decimal, and the book adds terms rounded to the fourth.
    for key in ("gmst", "lmst"):
        assert abs(apart_s(row[f"{key}_deg"], printed[key])) <= 0.00006
    assert round(row["equation_of_equinoxes_s"], 4) == printed["equation_of_equinoxes_s"]


def test_2_local_sidereal_time_to_civil_time(yearbook):
    given, printed = yearbook(2)
    asked = f"--date {given['date']} --sidereal-time {given['last']} --dut1 {given['dut1_s']}"
    (row,) = rows(f"events {asked} {BOROWA} --timezone +02:00")
    # The printed sidereal time is rounded down by 0.04 ms, and the search works in Julian dates,
    # which hold 0.04 ms. Together they may turn the last digit by one.
    for key, theirs in (("ut1", "ut1"), ("utc", "utc"), ("local_time", "utc_plus_2")):
        assert abs(apart_s(row[key], printed[theirs])) < 0.00011


def test_3_earth_rotation_angle(yearbook):
    given, printed = yearbook(3)
    (row,) = rows(f"time {given['time']} --dut1 {given['dut1_s']}")
    assert abs(apart_s(row["era_deg"], printed["era"])) <= 0.00005


def test_4_the_sun_from_the_cio(yearbook):
    given, printed = yearbook(4)
    (row,) = rows(f"place Sun --time {given['time']} --origin cio")
    assert abs(apart_s(row["ra_deg"], printed["ra_cio"])) <= 0.0005
    # The book interpolates in a table that is within 0.009″ of ours, rounds a term and the sum to
    # 0.01″, and gets a figure 0.01″ away by its second method. Skyfield has our digits.
    assert abs(row["dec_deg"] - sexagesimal(printed["dec"])) * 3600 <= 0.019
    assert abs(row["dec_deg"] - skyfields_sun(at(given["time"]))[1]) * 3600 < 0.001


def test_5_the_suns_local_hour_angle(yearbook):
    given, printed = yearbook(5)
    (row,) = rows(f"place Sun --time {given['time']} --dut1 {given['dut1_s']} {BOROWA}")
    assert abs(apart_s(row["lha_deg"], printed["hour_angle"])) < THREE_TERMS_S
    scale = load.timescale(builtin=True, delta_t=69.184 - given["dut1_s"])
    theirs_deg = skyfields_sun(scale.from_datetime(datetime.fromisoformat(given["time"])))[0]
    assert abs(row["gha_deg"] - theirs_deg) * 240 < 0.0001


def test_6_the_suns_hour_angle_to_ut1(yearbook):
    given, printed = yearbook(6)
    (row,) = rows(f"events Sun --date {given['date']} --hour-angle {given['hour_angle']} {BOROWA}")
    assert abs(apart_s(row["ut1"], printed["ut1"])) < THREE_TERMS_S


def test_7_rising_and_setting_at_kalisz(yearbook):
    given, printed = yearbook(7)
    sites = {f"{given['latitude']},{given['longitude']}": printed, "Warsaw": printed.pop("warsaw")}
    for site, times in sites.items():
        found = rows(
            f"events Sun Moon --date {given['date']} --timezone {given['zone']} --site '{site}'"
        )
        ours = {row["name"].lower() + row["event"].replace("upper-", "_"): row for row in found}
        for key, time in times.items():
            # For Kalisz the book adds corrections in whole minutes to Warsaw's rounded time. Its
            # moonrise there was rounded down by 23 s, and so comes out a minute early.
            most_s = 60 if key == "moonrise" and site != "Warsaw" else 30
            assert abs(apart_s(ours[key]["local_time"], time)) <= most_s, (site, key)


def reduced(kind, site, lines, flags=""):
    Path("book.csv").write_text("\n".join(lines), encoding="utf-8")
    found = rows(f"reduce {kind} book.csv --site {site[0]},{site[1]} {flags}")
    return [row["value"] for row in found if row["unit"] == "deg"]


@pytest.mark.parametrize(
    "name",
    [
        "bowditch-polaris-latitude",
        "nautical-almanac-polaris-latitude",
        "bowditch-noon-sun-latitude",
    ],
)
def test_latitude_from_one_altitude(field, name):
    site, (sight,), air = (field[name][key] for key in ("site", "observations", "weather"))
    altitude, limb, flags = sight.get("altitude_refraction_removed_deg"), "", ""
    if air:  # a level instrument has neither a sextant's index correction nor the horizon's dip
        dip_arcmin = 1.76 * site["eye_height_m"] ** 0.5
        altitude = (
            sight["sextant_altitude_deg"] + (sight["index_correction_arcmin"] - dip_arcmin) / 60
        )
        limb, flags = (
            "lower",
            "--pressure {pressure_hpa} --temperature {temperature_c}".format(**air),
        )
    book = ["target,time,zenith_deg,limb", f"{sight['body']},{sight['utc']},{90 - altitude},{limb}"]
    (latitude,) = reduced(
        "position", (site["approx_latitude_deg"], site["longitude_deg"]), book, flags
    )
    # The books add several tabulated terms, each rounded to 0.1′.
    assert abs(latitude - field[name]["published"]["latitude_deg"]) * 60 < 0.1
    # That figure has the refraction of the Sun's centre, which is 0.5″ less than that of the limb.
    assert abs(latitude - field[name]["computed"]["latitude_deg"]) * 3600 < (0.6 if air else 0.1)


def azimuths(example, time, on_body, on_marks, limb=""):
    (sight,), site = example["observations"], example["site"]
    book = ["target,time,horizontal_deg,limb", f"{sight['body']},{time},{on_body},{limb}"]
    book += [f"Mark {number},,{reading}," for number, reading in enumerate(on_marks)]
    return reduced("azimuth", (site["latitude_deg"], site["longitude_deg"]), book)


def test_a_gyros_error_from_polaris(field):
    example = field["bowditch-polaris-azimuth"]
    (sight,), published = example["observations"], example["published"]
    (north,) = azimuths(example, sight["ut1"] + " UT1", sight["gyro_bearing_deg"], [0])
    assert north - 360 == pytest.approx(published["gyro_error_deg"], abs=0.051)  # printed to 0.1°
    # The USNO's figure is geocentric: diurnal aberration and polar motion may move it by 0.8″.
    assert abs(north - 360 + sight["gyro_bearing_deg"] - published["usno_azimuth_deg"]) * 3600 < 0.8


def test_a_mark_from_the_suns_right_limb(field):
    example = field["denver-sun-limb"]
    (sight,), published = example["observations"], example["published"]
    (mark,) = azimuths(example, sight["ut1"] + " UT1", sight["angle_mark_to_limb"], [0], "right")
    limb = published["usno_sun_azimuth_deg"] + published["limb_correction_arcsec"] / 3600
    assert (
        abs(mark - 360 + sexagesimal(sight["angle_mark_to_limb"]) - limb) * 3600 < 0.8
    )  # likewise
    assert abs(mark - example["computed"]["mark_azimuth_deg"]) * 3600 < 0.1


def test_two_marks_from_the_suns_centre(field):
    """The published figures are 36″ from Skyfield's, so the test is against the computed ones."""
    example = field["malta-sun-azimuth"]
    (sight,) = example["observations"]
    marks = azimuths(example, sight["utc"], sight["circle_on_sun"], sight["circle_on_marks"])
    assert marks == pytest.approx(example["computed"]["mark_azimuths_deg"], abs=0.1 / 3600)


def test_the_suns_greenwich_hour_angle_in_a_surveyors_ephemeris(field):
    example = field["wahl-sun-gha"]
    (row,) = rows(f"place Sun --time {example['observations'][0]['ut1']} --scale ut1")
    for key, theirs in (("gha_deg", "gha"), ("dec_deg", "declination")):  # to one unit of 0.1″
        assert abs(row[key] - sexagesimal(example["published"][theirs])) * 3600 < 0.1


def test_polaris_at_elongation_at_stonehenge(field):
    example = field["stonehenge-polaris-elongation"]
    site = "{latitude_deg},{longitude_deg}".format(**example["site"])
    found = rows(f"events Polaris --site {site} --date {example['observations'][0]['date']}")
    (row,) = [row for row in found if row["event"] == "elongation-east"]
    assert row["local_time"][11:16] == example["published"]["time_gmt"]
    # Lockyer's figure ends in 00″, and is good to 5″ at best.
    assert abs(row["azimuth_deg"] - sexagesimal(example["published"]["azimuth"])) * 3600 < 5
    late = datetime.fromisoformat(row["ut1"]) - datetime.fromisoformat(example["computed"]["ut1"])
    assert abs(late.total_seconds()) < 15  # that was found on a grid of half minutes
