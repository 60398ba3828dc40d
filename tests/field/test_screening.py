"""Slips in a field book: each is refused with its line and its likely cause."""

from datetime import datetime, timedelta
from functools import cache

import pytest
from click.testing import CliRunner
from support.helpers import command, refused, run
from support.nights import NORTH, SOUTH, Instrument, changed, noisy, stars_around, written

START = "2021-09-20T19:00"
POLARIS, VEGA, ALTAIR, CAPELLA = "HIP 11767", "HIP 91262", "HIP 97649", "HIP 24608"


@cache
def sets(star=POLARIS, count=3, site=NORTH, start=START):
    """Lines 2 to 5 are the first set: mark, star, and again in face 2."""
    rows = Instrument(site, start, collimation=9).sets([star], {"Tower": (10, 90)}, range(count))
    return noisy(rows, 0)


@cache
def round_of():
    """Lines 2 and 3 are Vega."""
    stars = [VEGA, ALTAIR, *stars_around(NORTH, START, [40, 110, 320])]
    return noisy(Instrument(NORTH, START, index=9, weather=(1000, 9)).round_of(stars), 0)


def message(kind, rows, flags="", without=(), site=NORTH):
    line = "reduce {} {} --site {},{},{} ".format(kind, written(rows, without), *site)
    return refused(line + flags)


def renamed(rows, lines, target):
    return [row | {"target": target} if n in lines else row for n, row in enumerate(rows, 2)]


def ahead(rows, hours):
    def later(time):
        return time and (datetime.fromisoformat(time) + timedelta(hours=hours)).isoformat()

    return [row | {"time": later(row["time"])} for row in rows]


@pytest.mark.parametrize("line", [2, 3, 7, 8])
@pytest.mark.parametrize("without", [(), ("zenith_deg",)])
def test_a_wrong_face(line, without):
    said = message("azimuth", changed(sets(), line, face=3 - sets()[line - 2]["face"]), "", without)
    assert f"book.csv, line {line}:" in said and "face" in said


def test_a_wrong_face_on_the_vertical_circle():
    assert "line 5: the vertical circle reads" in message(
        "position", changed(round_of(), 5, face=1)
    )


def test_a_set_with_no_mark_or_no_star():
    rows = sets()
    assert "lines 6, 7: set 2 has no mark" in message("azimuth", rows[:4] + rows[5:8:2])
    assert "lines 6, 7: set 2 has too few stars" in message("azimuth", rows[:4] + rows[4:8:2])
    assert "line 3: HIP 11767 has no time here" in message("azimuth", changed(rows, 3, time=""))


@pytest.mark.parametrize(("kind", "rows"), [("azimuth", sets), ("position", round_of)])
def test_a_star_below_the_horizon(kind, rows):
    said = message(kind, changed(rows(), 3, target="Canopus"))
    assert "line 3: Canopus is" in said and "below the horizon" in said and "misnamed" in said


def test_a_misnamed_star_is_told_from_where_the_telescope_aimed():
    said = message("position", renamed(round_of(), (2, 3), "Deneb"))
    assert "line 2: Deneb is read" in said and "α Lyr stood where" in said and "misnamed" in said
    said = message("azimuth", renamed(sets(VEGA), (7, 9), "Deneb"), without=["zenith_deg"])
    assert "line 7: the horizontal reading of Deneb" in said and "α Lyr stood where" in said
    said = message("azimuth", renamed(sets(CAPELLA, 1), (3, 5), "Deneb"))
    assert "of Deneb" in said and "misnamed" in said


def test_a_neighbour_taken_for_the_star_is_not_averaged_in():
    said = message("position", renamed(round_of(), (4, 5), "gamma Aql"))
    assert "line 4:" in said and "α Aql stood where" in said


def test_an_unknown_name_and_a_mark_with_a_time():
    assert "line 3: Unknown star 'Polaries'; did you mean Polaris" in message(
        "azimuth", renamed(sets(), (3,), "Polaries")
    )
    said = message("azimuth", changed(sets(), 4, target="Spire", time=START))
    assert "line 4: Unknown star 'Spire'" in said and "A mark has no time" in said


@pytest.mark.parametrize(
    ("kind", "rows", "without"),
    [
        ("position", round_of, ()),
        # Polaris stands within 1° of its place by any clock, but moves at another rate.
        ("position", lambda: sets(start="2021-09-20T23:00"), ()),
        ("azimuth", sets, ()),
        ("azimuth", sets, ["zenith_deg"]),
        ("azimuth", lambda: sets(count=1), ()),  # only the vertical circle can tell
        ("azimuth", lambda: sets(VEGA), ["zenith_deg"]),
        ("azimuth", lambda: sets("Sun", start="2021-09-20T15:30"), ["zenith_deg"]),
    ],
)
def test_local_time_given_as_utc(kind, rows, without):
    said = message(kind, ahead(rows(), 2), without=without)
    assert "book.csv, line" in said and "2 h earlier" in said and "local time given as UTC" in said
    assert run("reduce {} book.csv --site {},{},{} --timezone Europe/Warsaw".format(kind, *NORTH))


def test_other_slips_of_the_clock():
    assert "10 h earlier" in message(
        "azimuth", ahead(sets("HIP 104382", site=SOUTH), 10), site=SOUTH
    )
    assert "2 h later" in message("position", round_of(), "--timezone Europe/Warsaw")
    assert "1 h earlier" in message("position", ahead(round_of(), 2), "--timezone +01:00")


def test_a_longitude_with_the_wrong_sign():
    assert "east is positive" in message("position", round_of(), site=(52.2, -21, 0))


def test_too_few_stars():
    said = message("position", round_of()[:2])
    assert "lines 2, 3: there are too few stars" in said and "90° from it" in said
    said = message("position", sets(), without=["zenith_deg"])
    assert "book.csv, lines 2, 3, " in said and "too few stars" in said


def test_a_slip_of_a_degree_is_refused_until_it_is_omitted():
    for kind, rows, key in (
        ("azimuth", sets(), "horizontal_deg"),
        ("position", round_of(), "zenith_deg"),
    ):
        said = message(kind, changed(rows, 8, **{key: rows[6][key] + 1}))
        assert "line 8:" in said and "--omit 8" in said
        assert (
            "blunder"
            not in run("reduce {} book.csv --site {},{},{} --omit 8".format(kind, *NORTH)).stderr
        )


def notes(kind, rows, site=NORTH, without=()):
    return run("reduce {} {} --site {},{},{}".format(kind, written(rows, without), *site)).stderr


def test_a_misreading_is_not_taken_for_another_star():
    said = message("position", changed(round_of(), 4, zenith_deg=round_of()[2]["zenith_deg"] + 10))
    assert "line 4:" in said and "check the reading" in said and "stood where" not in said
    assert "stood where" not in message("position", round_of(), site=(45, 10, 0))


def test_among_four_stars_the_site_helps_to_tell_which_is_out():
    rows = round_of()[:8:2]
    for line in range(2, 6):
        wrong = changed(rows, line, zenith_deg=rows[line - 2]["zenith_deg"] + 3)
        assert f"line {line}:" in message("position", wrong)


def test_a_mark_with_a_stray_time_is_the_line_that_is_named():
    assert "line 6: Tower has a time here" in message("azimuth", changed(sets(), 6, time=START))
    logged = [row | {"time": row["time"] or START} for row in sets()]
    assert "A mark has no time" in message("azimuth", logged)


def test_the_vertical_circle_shows_a_clock_that_is_a_minute_out():
    rows = sets("Sun", start="2021-09-20T15:30")
    assert "vertical circle" not in notes("azimuth", rows)
    assert "line 3: the vertical circle has Sun 9′" in notes("azimuth", ahead(rows, 1 / 60))


def test_the_sun_with_no_limb_and_a_low_star_are_noted():
    rows = sets("Sun", start="2021-09-20T15:50")
    assert "lines 3, 5, 7, 9, 11, 13: no limb is written" in notes("azimuth", rows)
    assert "limb" not in notes("azimuth", [row | {"limb": "centre"} for row in rows])
    theodolite = Instrument(NORTH, START, weather=(1000, 9))
    low = theodolite.round_of(stars_around(NORTH, START, [40], 82))
    assert "lines 12, 13: so low" in notes("position", round_of() + low)


def test_a_date_that_is_a_day_out():
    assert "if the date were a day out" in notes("position", ahead(round_of(), -24))
    assert "day out" not in notes("position", round_of())
    written(round_of()[:4] + ahead(round_of()[4:], -24))
    said = (
        CliRunner().invoke(command, ["reduce", "position", "book.csv", "--site", "Warsaw"]).stderr
    )
    assert "line 6: the time runs back almost a day" in said
