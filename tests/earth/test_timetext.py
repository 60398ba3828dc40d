"""Times and ranges as people type them."""

from contextlib import suppress
from datetime import datetime

import numpy as np
import pytest
from astropy.time import Time
from hypothesis import given, settings
from hypothesis import strategies as st
from support.helpers import place, refused, run, table
from support.tokens import numbers_lost_or_doubled, slips

from almanac import AlmanacError
from almanac.core import notes
from almanac.earth import clock
from almanac.earth.rotation import EarthRotation
from almanac.earth.timetext import parse_time

ROTATION = EarthRotation()


def echo(text, scale="utc", decimals=3):
    """The time as it is printed, after a trip through TT."""
    instant = clock.instant_of(parse_time(text, scale, ROTATION), scale, ROTATION)
    return clock.iso(*clock.in_scale(instant, scale, ROTATION), scale, decimals)[0]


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
    "text",
    [
        "2026-03-20 21:30 UTC",
        "2026/03/20 21:30",
        "2026.03.20, 21:30:00,0",
        "20.03.2026 21:30",
        "20/03/2026 21:30",
        "03/20/2026 9:30 PM",
        "20260320T213000Z",
        "20260320 2230+01",
        "2026-03-20 21h30m GMT",
        "2026-03-21 12:30 am UTC+3",
        "2026-03-20 18:00 −03:30",
        "2026-03-20T24:00+02:30",
        "2026-03-20 22:30 Europe/Warsaw",
        "2026-03-20 17:30 America/New_York",
        "20 March 2026 21 30",
        "Mar 20, 2026, 21:30",
        "2026-Mar-20 21:30",
        "20 marca 2026 r., godz. 21:30",
        "March 20th, 2026 21:30 UT",
        "2026 03 20 21 30 00.0",
        "20 III 2026 21:30",
        "2026 Mar 20.89583333333",
        "MJD 61119.89583333333",
        "JD (UTC) 2461120.39583333333",
        "2026-03-20T21:31:09.184 TT",
    ],
)
def test_the_ordinary_forms(text):
    assert echo(text) == "2026-03-20T21:30:00.000"


@pytest.mark.parametrize("text", ["J2000", "J2026.5", "B1950.0"])
def test_an_epoch_is_in_tt_whatever_the_scale(text):
    assert place(f"Vega --time {text}")["jd_tt"][0] == pytest.approx(Time(text).jd, abs=1e-9)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("03/04/2026", "2026-04-03 or 2026-03-04"),
        ("03-04-2026 21:00", "ambiguous"),
        ("2026-10-25 02:30 Europe/Warsaw", r"twice.*\+02:00 or .*\+01:00"),
        ("2026-03-29 02:30 Europe/Warsaw", "skipped"),
        ("2011-12-30 12:00 Pacific/Apia", "skipped"),
        ("2026-03-20T24:01", "not a real"),
        ("2026-03-20 13:00 pm", "not a real"),
        ("1961-07-31T23:59:59.97", "not a real"),  # that day was 0.05 s short
        ("2026-03-20 21:30+01:00 TT", "two clocks"),
        ("2026-03-20 21:30 CET", "'CET' in .* may or may not include summer time"),
        ("J2000 UTC", "two clocks"),
        ("2026-03-20 21:30 TAI", "UTC, UT1 or TT"),
        ("2026-03-20 21:30+15:00", "Unknown time zone"),
        *(
            (text, "Cannot read")
            for text in (
                "2026",
                "2026.5",
                "61119.5",
                "21:30",
                "20.03.26",
                "2026-03-20 21.30",
                "2026-03-20 21-05",
                "2026-03-20T21:30 02:00",
                "2026-03-20-05:00",
                "2026-03-20.5 21:30",
                "20 Marsh 2026",
                "MJD 61119.5+01:00",
            )
        ),
    ],
)
def test_a_doubtful_time_is_refused(text, words):
    with pytest.raises(AlmanacError, match=words):
        echo(text)


@pytest.mark.parametrize(
    ("line", "shown", "words"),
    [
        ("'2026-03-20 21:30 UT'", "2026-03-20T21:30:00", "taken as UTC"),
        ("03.04.2026", "2026-04-03T00:00:00", "day first"),
        ("'2026-03-20 21:30 UTC' --scale tt", "2026-03-20T21:31:09.184", "turned into TT"),
        ("2026-03-20T21:30Z --scale tt", "2026-03-20T21:30:00", "offset from TT"),
        ("'2026-03-20 21:30 Etc/GMT+2'", "2026-03-20T23:30:00", "UTC−2"),
    ],
)
def test_what_is_assumed_of_a_time_is_said(line, shown, words):
    result = run(f"time {line} --format csv")
    assert table(result.stdout)["tt" if "tt" in line else "utc"][0].startswith(shown)
    assert words in result.stderr


@pytest.mark.parametrize(
    "when",
    [
        "--transit 2026-10-21T00:00+02:00",
        "--transit 2026-10-21+02:00",
        "--transit '2026-10-21 23:30 America/Sao_Paulo'",
        "--time 2026-10-21T00:30+02:00 --transit",
    ],
)
def test_a_transit_is_on_the_date_of_the_typed_zone(when):
    assert [stamp[:19] for stamp in place(f"Sun --site Warsaw {when}")["utc"]] == [
        "2026-10-21T10:20:36"
    ]


def test_the_day_of_a_transit_begins_at_the_zones_midnight():
    # In Auckland, at UTC+13, the Sun crosses the meridian at 0h06m UTC; Hamal does near 12h20m.
    line = "Sun Hamal --site Auckland --transit 2026-10-21+13:00"
    assert [stamp[:13] for stamp in place(line)["utc"]] == ["2026-10-21T00", "2026-10-20T12"]
    assert "hour plays no part" in run("place Sun --transit 2026-10-21T21:00").stderr
    assert "skipped" in refused("place Sun --transit '2011-12-30 Pacific/Apia'", status=2)


def test_the_end_of_a_range_is_on_the_clocks_of_its_start():
    line = "place Sun --time 2026-06-01T21:00{} --until 2026-06-01T23:00{} --step 1h --format csv"
    result = run(line.format("+02:00", ""))
    assert [stamp[11:13] for stamp in table(result.stdout)["utc"]] == ["19", "20", "21"]
    assert "taken in UTC+02:00" in result.stderr
    assert len(table(run(line.format("+02:00", "Z")).stdout)["utc"]) == 5
    assert "give it a zone too" in refused(line.format("", "+02:00"), status=2)


@pytest.mark.parametrize(
    "text",
    [
        "1971-12-31T12:00:00.000",
        "1971-12-31T23:59:60.100",
        "1965-06-30T18:00:00.000",
        "1961-07-31T23:59:59.900",
        "1959-12-31T23:00:00.000",
        "2016-12-31T23:59:60.999",
    ],
)
def test_utc_is_as_typed_on_a_day_with_a_step(text):
    row = table(run(f"time {text} --format csv").stdout)
    assert row["utc"][0] == f"{text}000" and echo(f"MJD {row['mjd'][0]}") == text
    if text > "1960":
        assert row["tai"][0] == Time(text, precision=6).tai.isot


@given(st.integers(2415020, 2470000), st.floats(0, 1), st.sampled_from(["utc", "ut1", "tt"]))
def test_a_printed_time_reads_back_as_itself(day, fraction, scale):
    printed = clock.iso(np.array([day + 0.5]), np.array([fraction]), scale)[0]
    assert echo(printed, scale) == printed == echo(f"{scale.upper()} {printed}", scale)


@settings(max_examples=4)
@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%dT%H:%M:%S+02:30",
        "%d.%m.%Y %H:%M UTC",
        "%Y%m%dT%H%M%SZ",
        "%d %b %Y %H %M %S Asia/Dubai",
    ],
)
@given(st.datetimes(datetime(1980, 1, 1), datetime(2040, 1, 1)))
def test_a_slip_never_gives_the_same_echo_with_another_time(form, moment):
    text = moment.strftime(form)
    reading, shown = parse_time(text, "utc", ROTATION), echo(text)
    for slip in slips(text):
        with suppress(AlmanacError):
            assert echo(slip) != shown or parse_time(slip, "utc", ROTATION) == reading, slip
    for slip in numbers_lost_or_doubled(text):
        said = []
        with suppress(AlmanacError), notes.sent_to(said.append):
            assert echo(slip) != shown or said, slip


def test_steps_that_may_not_be_what_was_meant_get_a_note():
    over_a_change = "--time '2026-03-28 21:00 Europe/Warsaw' --until '2026-03-30 21:00' --step 1d"
    assert "clocks change" in run(f"place Sun {over_a_change}").stderr
    assert "not in months" in run("place Sun --time 2026-01-01 --until 2026-01-01 --step 1M").stderr


def test_an_empty_end_is_no_range_as_when_a_scripts_variable_is_unset():
    for step in ("1h", "''"):
        assert len(place(f"Vega --time 2026-01-01 --until '' --step {step}")["utc"]) == 1
