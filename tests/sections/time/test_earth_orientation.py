"""Predictions, and years for which the IERS has nothing."""

import re
from pathlib import Path

import numpy as np
import pytest
from support.helpers import run, table
from support.oracles.books import date_of
from support.peers import section
from support.readback import html

from almanac.earth import iers

BUILD = "--section earth-orientation --format html --format csv"


def test_predictions_are_marked_and_have_fewer_digits():
    installed = iers.installed()
    year = date_of(installed.jd_utc[installed.predicted][0]).year
    for each in (year, year + 1):  # one of them ends the tables, unless they end with the year
        if date_of(installed.jd_utc[-1] - 5).year < each:
            continue
        run(f"build {each} {BUILD}")
        ours, page = (
            table(Path(f"out/almanac-{each}/earth-orientation.csv")),
            Path(f"out/almanac-{each}.html"),
        )
        (grid,), predicted = (
            html.grids(page),
            ours["mjd"] + 2400000.5 >= installed.jd_utc[installed.predicted][0],
        )
        assert list(ours["predicted"]) == list(predicted) and predicted.any()
        for row, guess, x in zip(grid.body, predicted, ours["x_arcsec"], strict=True):
            decimals = [len(cell.partition(".")[2]) for cell in row[2:5]]
            assert (decimals, row[5]) == (([3, 3, 3], "*") if guess else ([5, 5, 6], ""))
            assert float(row[2].replace("−", "-")) == pytest.approx(x, abs=0.000501)
        text = page.read_text(encoding="utf-8")
        assert "A prediction." in text and ">Predicted<" in text
        assert ("run from" in text) == (date_of(installed.jd_utc[-1]).year == each)


@pytest.mark.parametrize("year", [1950, 2050])
def test_a_year_with_none_says_so(year):
    result = run(f"build {year} {BUILD}")
    assert (
        f"earth-orientation is empty for {year}: the IERS tables run 1962-01-01 to" in result.stderr
    )
    page = Path(f"out/almanac-{year}.html").read_text(encoding="utf-8")
    assert f"There are no values for {year}" in page and not re.search("<table|<svg", page)
    header = Path(f"out/almanac-{year}/earth-orientation.csv").read_text(encoding="utf-8")
    assert header == "date,mjd,x_arcsec,y_arcsec,ut1_minus_utc_s,predicted\n"


def test_a_leap_second_is_a_step_and_delta_t_changes_nothing():
    ours = section(2016, "earth-orientation", "--delta-t 70")
    steps = np.diff(ours["ut1_minus_utc_s"])
    assert list(ours["date"][-2:]) == ["2016-12-27", "2017-01-01"]
    assert steps[-1] == pytest.approx(1, abs=0.01) and np.abs(steps[:-1]).max() < 0.015
