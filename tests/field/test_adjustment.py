"""Standard errors and blunders, over 200 seeded nights with 1″ of noise."""

import logging

import numpy as np
import pytest
from support import nights
from support.helpers import run, table, turn
from support.nights import NORTH, SOUTH, Instrument, changed, noisy, reduced, written

import almanac
from almanac.field.adjustment import student_tail

START, MARK_DEG, NIGHTS = "2021-03-20T19:00", 0.0001, 200
CIRCLE = {"azimuth": "horizontal_deg", "position": "zenith_deg"}


def night(kind):
    """Its rows, its site, and the truth in the unit of each result."""
    if kind == "azimuth":
        theodolite = Instrument(NORTH, START, collimation=25, axis=-40)
        rows = theodolite.sets(["HIP 11767"], {"Tower": (MARK_DEG, 88)}, [0, 45, 90, 135])
        return rows, NORTH, {"azimuth": MARK_DEG, "collimation": 25, "axis_tilt": -40}
    rows = Instrument(SOUTH, START, index=15).round_of(
        nights.stars_around(SOUTH, START, range(0, 360, 45))
    )
    return (
        rows,
        SOUTH,
        {"latitude": SOUTH[0], "longitude": SOUTH[1], "index_error": 15, "common_error": 0},
    )


def answered(kind, rows, site):
    reduce = getattr(almanac, f"reduce_{kind}")
    return reduce(written(rows), almanac.Site(*site), **nights.KEYWORDS).rows


@pytest.mark.parametrize("kind", CIRCLE)
def test_the_standard_errors_match_the_scatter_and_sound_nights_have_no_blunder(kind, caplog):
    caplog.set_level(logging.ERROR)
    rows, site, truth = night(kind)
    answers = [answered(kind, noisy(rows, seed), site) for seed in range(NIGHTS)]
    for quantity, true in truth.items():
        found = [row for answer in answers for row in answer if row["quantity"] == quantity]
        scatter = np.sqrt(np.mean([turn(row["value"] - true) ** 2 for row in found]))
        stated = np.sqrt(np.mean([row["sigma"] ** 2 for row in found]))
        # The scatter of 200 is itself uncertain by 5 %.
        assert len(found) == NIGHTS and stated == pytest.approx(scatter, rel=0.15), quantity
    # One night in a hundred is expected, and seven or more have a chance of 0.4 %.
    assert sum(any(row["blunder"] for row in answer) for answer in answers) < 7


@pytest.mark.parametrize("kind", CIRCLE)
def test_a_blunder_of_30_arcseconds_is_found_in_whichever_line_it_is(kind, caplog):
    caplog.set_level(logging.ERROR)
    rows, site, _ = night(kind)
    alone = 0
    for seed in range(NIGHTS):
        book, line = noisy(rows, seed), 2 + seed % len(rows)
        wrong = book[line - 2][CIRCLE[kind]] + (-1) ** (seed // len(rows)) * 30 / 3600
        answer = answered(kind, changed(book, line, **{CIRCLE[kind]: wrong}), site)
        named = [row["line"] for row in answer if row["blunder"]]
        assert line in named
        alone += named == [line]
    assert alone > NIGHTS - 7


def test_a_blunder_is_named_and_left_out_only_on_request():
    rows, site, _ = night("position")
    book = noisy(rows, 1)
    name = written(changed(book, 8, zenith_deg=book[6]["zenith_deg"] + 30 / 3600))
    line = "reduce position {} --site {},{},{} {}".format(name, *site, nights.PLAIN)
    kept, omitted = (run(f"{line} --format csv {more}") for more in ("", "--omit 8"))
    assert (
        "book.csv, line 8: there is likely a blunder of +" in kept.stderr
        and "--omit 8" in kept.stderr
    )
    assert float(kept.stderr.split("blunder of ")[1].split("″")[0]) == pytest.approx(
        30, abs=3
    )  # 3σ
    assert 8 in table(kept.stdout)["line"] and 8 not in table(omitted.stdout)["line"]
    assert (
        "blunder" not in omitted.stderr and "on request, line 8" in run(f"{line} --omit 8").stdout
    )
    without = reduced("position", book[:6] + book[7:], site)["latitude", ""]
    assert table(omitted.stdout)["value"][0] == without[0] != table(kept.stdout)["value"][0]


def test_two_blunders_do_not_hide_each_other():
    rows, site, _ = night("position")
    book = noisy(rows, 2)
    for line in (4, 10):
        book = changed(book, line, zenith_deg=book[line - 2]["zenith_deg"] + 60 / 3600)
    assert [row["line"] for row in answered("position", book, site) if row["blunder"]] == [4, 10]


def test_where_two_lines_could_hold_the_blunder_both_are_named(caplog):
    rows = Instrument(NORTH, START).sets(["HIP 11767"], {"Tower": (10, 90)}, range(6), [1])
    book = noisy(rows, 3)
    answered("azimuth", changed(book, 5, horizontal_deg=book[3]["horizontal_deg"] + 0.01), NORTH)
    assert "line 4" in caplog.text and "line 5" in caplog.text and "or else in" in caplog.text


def test_a_stated_sigma_finds_a_blunder_that_few_pointings_cannot(caplog):
    rows = Instrument(NORTH, START).sets(["HIP 11767"] * 2, {"Tower": (10, 90)}, [0], [1])
    book = changed(rows, 3, horizontal_deg=rows[1]["horizontal_deg"] + 30 / 3600)
    reduced("azimuth", book, NORTH)
    assert "blunder" not in caplog.text
    reduced("azimuth", book, NORTH, sigma_arcsec=1)
    assert "blunder" in caplog.text


@pytest.mark.parametrize(
    ("t", "freedom", "chance"), [(12.706, 1, 0.05), (4.032, 5, 0.01), (3.373, 120, 0.001)]
)
def test_students_tail_is_that_of_the_printed_tables(t, freedom, chance):
    assert student_tail(t, freedom) == pytest.approx(chance, rel=2e-3)  # t has three decimals
