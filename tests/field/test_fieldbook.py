"""Field books as people write them."""

from pathlib import Path

import pytest
from support import nights
from support.helpers import refused, run
from support.nights import NORTH, Instrument, changed, noisy, stars_around, written

import almanac

START = "2021-09-20T19:00"
AZIMUTH = "reduce azimuth book.csv --site {},{},{}".format(*NORTH)


@pytest.fixture(scope="module")
def rows():
    theodolite = Instrument(NORTH, START, collimation=9, index=5, weather=(1000, 9))
    return noisy(
        theodolite.sets(stars_around(NORTH, START, [0, 120, 240]), {"Wieża": (10, 89)}, [0, 90]), 0
    )


def results(name, **options):
    """The azimuth, the latitude and the longitude, in arcseconds."""
    site, options = almanac.Site(*NORTH), nights.KEYWORDS | options
    found = almanac.reduce_azimuth(name, site, **options).rows[:1]
    return [
        3600 * row["value"]
        for row in found + almanac.reduce_position(name, site, **options).rows[:2]
    ]


def sexagesimal(angle_deg, marks):
    minutes, seconds = divmod(round(angle_deg * 3600, 3), 60)
    return marks.format(*divmod(int(minutes), 60), f"{seconds:06.3f}")


@pytest.mark.parametrize(
    ("unit", "spelled"),
    [
        ("gon", lambda angle: f"{angle / 0.9:.7f}"),
        ("dms", lambda angle: sexagesimal(angle, "{} {:02} {}")),
        ("dms", lambda angle: sexagesimal(angle, "{}°{}′{}″")),
        ("deg", lambda angle: sexagesimal(angle, "{}:{:02}:{}")),
    ],
)
def test_each_unit_gives_the_same_result(rows, unit, spelled):
    other = [
        row | {f"{c}_{unit}": spelled(row[f"{c}_deg"]) for c in ("horizontal", "zenith")}
        for row in rows
    ]
    without = [] if unit == "deg" else ["horizontal_deg", "zenith_deg"]
    assert results(written(other, without, "b.csv")) == pytest.approx(
        results(written(rows)), abs=1e-3
    )
    text = run(AZIMUTH.replace("book", "b")).stdout
    assert (" 11.111" in text) == (unit == "gon")


def test_a_polish_spreadsheet_with_a_title_and_roman_faces(rows):
    plain = Path(written([row | {"face": "I" * row["face"]} for row in rows])).read_text("utf-8")
    head, body = plain.replace(",", ";").replace(".", ",").split("\n", 1)
    head = head.upper().replace("ZENITH_DEG", "Zenith (deg)")
    body = body.replace("Wieża", "WIEZA", 1).replace("T19", " 19")
    Path("b.csv").write_bytes(
        f"Dziennik;;\n\n{head}\n{body}".replace("\n", "\r\n").encode("utf-16")
    )
    assert results("b.csv") == results(written(rows))


def test_a_time_may_name_its_own_clock(rows):
    dut1_s, expected = -0.11, results(written(rows), ut1_minus_utc_s=-0.11)
    in_ut1 = written([row | {"time": row["time"] and row["time"] + " UT1"} for row in rows])
    assert results(in_ut1, ut1_minus_utc_s=dut1_s, clock_correction_s=dut1_s) == pytest.approx(
        expected, abs=1e-3
    )
    assert results(written(rows), scale="ut1", clock_correction_s=dut1_s) == pytest.approx(
        expected, abs=1e-3
    )
    zoned = written(
        [
            row | {"time": row["time"] and row["time"].replace("T19", "T14") + "-05:00"}
            for row in rows
        ]
    )
    assert results(zoned, ut1_minus_utc_s=dut1_s, timezone="Asia/Tokyo") == expected


def test_weather_comes_from_the_row_the_flags_or_the_row_above(rows, caplog):
    expected, air = results(written(rows)), ["pressure_hpa", "temperature_c"]
    assert results(written(rows), weather=almanac.Weather(950, 30)) == expected
    assert results(written(rows, air), weather=almanac.Weather(1000, 9)) == expected
    assert results(written(rows, air)) != expected and "no weather is written" not in caplog.text
    assert (
        results(written(rows[:1] + [row | dict.fromkeys(air, "") for row in rows[1:]])) == expected
    )
    assert "the last above" in caplog.text


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"face": 3}, "the face is '3'"),
        ({"face": ""}, "the face is ''"),
        ({"set": ""}, "the set is empty"),
        ({"target": ""}, "name the target"),
        ({"limb": "top"}, "the limb is 'top'"),
        ({"limb": "left"}, "has no limb"),
        ({"horizontal_deg": "12 75 00"}, "out of range; correct horizontal_deg"),
        ({"horizontal_deg": "387.5"}, "head gons horizontal_gon"),
        ({"horizontal_deg": "3h20m"}, "not in the unit"),
        ({"time": "19:00:05"}, "Cannot read the time"),
        ({"time": "2021-09-20"}, "no time of day"),
        ({"time": "now"}, "Cannot read the time"),
        ({"pressure_hpa": ""}, "needs both"),
        ({"pressure_hpa": "101300"}, "impossible"),
        ({"temperature_c": "warm"}, "'warm' is not a number"),
    ],
)
def test_a_bad_cell_is_refused_with_its_line(rows, cells, said):
    written(changed(rows, 4, **cells))
    message = refused(AZIMUTH)
    assert "book.csv, line 4: " in message and said in message
    assert run(f"{AZIMUTH} --omit 4")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("horizontal_deg", "horizontal_dms", "could be degrees or packed minutes"),
        ("horizontal_deg", "horizontal", "did you mean 'horizontal_"),
        ("pressure_hpa", "pressure_mmhg", "did you mean 'pressure_hpa'"),
        ("zenith_deg", "horizontal_gon", "has both horizontal_deg and horizontal_gon"),
        ("target", "star", "has no column 'target'"),
        ("set,face", "#,,,,,,,,\n#set,face", "no line of headings"),
    ],
)
def test_a_bad_heading_is_refused(rows, old, new, said):
    book = Path(written(rows))
    book.write_text(book.read_text("utf-8").replace(old, new), "utf-8")
    assert said in refused(AZIMUTH)


def test_a_mark_at_the_zenith_is_refused(rows):
    written(changed(rows, 2, zenith_deg=0))
    assert "line 2: a mark cannot be straight up" in refused(AZIMUTH)


def test_what_is_not_used_or_is_doubtful_is_noted(rows):
    book = changed([row | {"remark": "x"} for row in rows], 3, horizontal_deg="")
    written(changed(book, 4, time="2021-09-20 19:02"))
    notes = run(AZIMUTH).stderr
    assert "not used: remark" in notes and "line 3: not used" in notes
    assert "line 4: the time has no seconds" in notes


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--omit 99", "no pointing in line 99"),
        ("--sigma 0", "impossible"),
        ("--clock-correction nan", "impossible"),
        ("--timezone Mars", "Unknown time zone"),
        ("--vertical-deflection 500 0", "never over 120″"),
        ("--geodetic 52,21", "never over 120″"),
        ("--geodetic 52,21 --vertical-deflection 1 1", "drop one"),
    ],
)
def test_a_wrong_call_is_refused(rows, flags, said):
    written(rows)
    assert said in refused(f"{AZIMUTH} {flags}", status=2)
