"""Easter, and whose holidays the calendar has."""

from pathlib import Path

import pytest
from support.helpers import refused, run, table
from support.peers import section

OWN_DAYS = {"PL": "05-27", "US": "07-04", "GB": "12-28"}
"""A day off in 2027 that the other two lack: in Britain, in place of Boxing Day."""


@pytest.mark.parametrize(
    "date", ["1913-03-23", "1943-04-25", "2000-04-23", "2027-03-28", "2038-04-25"]
)
def test_easter(date):
    ours = section(date[:4], "calendar")
    assert list(ours["date"][ours["easter"] == 1]) == [date]
    assert len(ours["date"]) == (366 if date.startswith("2000") else 365)


@pytest.mark.parametrize(
    ("flags", "country"),
    [
        ("", "PL"),
        ("--site 'Borowa Góra'", "PL"),
        ("--site Warsaw --timezone Europe/London", "PL"),
        ("--site London", "GB"),
        ("--site Greenwich", "GB"),
        ("--site 40,-100 --timezone America/Chicago", "US"),
        ("--country us", "US"),
        ("--country 'United Kingdom'", "GB"),
    ],
)
def test_the_country_is_the_one_given_or_else_the_sites(flags, country):
    ours = section(2027, "calendar", flags)
    days = {date[5:] for date in ours["date"][ours["holiday"] != ""]}
    assert [key for key, day in OWN_DAYS.items() if day in days] == [country]


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("2027 --site 48.9,2.3", "as the site's country is not known; give --country."),
        ("1910", "as none are known for PL in 1910."),
        ("2027 --country none", ""),
    ],
)
def test_a_calendar_with_no_holidays_says_why(line, said):
    result = run(f"build {line} --section calendar --format csv --format html")
    assert not any(table(next(Path("out").glob("*/calendar.csv")))["holiday"])
    assert said in result.stderr and ("holidays" in result.stderr) == bool(said)


def test_the_names_are_in_the_books_language_whatever_the_machines(monkeypatch):
    monkeypatch.setenv("LANGUAGE", "uk")
    assert section(2027, "calendar", "--lang pl")["holiday"][0] == "Nowy Rok"
    assert section(2027, "calendar", "--lang pl --country DE")["holiday"][0] == "New Year's Day"


def test_an_unknown_country_is_refused():
    assert "'Polska'; give its two letters" in refused("build 2027 --country Polska", status=2)
