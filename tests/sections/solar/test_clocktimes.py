"""Times on the site's clocks, and their marks."""

import datetime
import itertools
from pathlib import Path

import numpy as np
from support.helpers import refused
from support.peers import section


def test_days_with_no_event_or_two_are_marked():
    moon = section(2026, "moon", "--site Greenwich")
    assert moon["rise"][moon["date"] == "2026-01-09"] == [""] and moon["all_day"][
        moon["date"] == "2026-01-09"
    ] == [""]
    sun = section(2026, "sun", "--site 67.4,25 --timezone +02:00")
    assert (
        set(sun["all_day"][np.char.startswith(sun["date"], "2026-06-2")]) == {"above"}
        and sun["grazing"].any()
    )
    moon = section(2026, "moon", "--site 70,25 --format html")
    assert {"above", "below"} <= set(moon["all_day"]) and (
        any(moon["rise_2"]) or any(moon["set_2"])
    )
    events = sorted(
        (d + t, key[:3])
        for key in ("rise", "rise_2", "set", "set_2")
        for d, t in zip(moon["date"], moon[key], strict=True)
        if t
    )
    assert all(a[1] != b[1] for a, b in itertools.pairwise(events))
    page = Path("out/almanac-2026.html").read_text()
    assert all(page.count(mark) > 1 for mark in ("↑↑", "↓↓", "—", "≈", "×"))


def test_clocks_follow_the_zone_and_a_change_is_marked():
    fixed, local = section(2026, "sun"), section(2026, "sun", "--timezone Europe/Warsaw")
    assert (
        list(local["date"][local["clock_change"] == 1]) == ["2026-03-29", "2026-10-25"]
        and not fixed["clock_change"].any()
    )
    ahead = [int(a[:2]) - int(b[:2]) for a, b in zip(local["rise"], fixed["rise"], strict=True)]
    assert sum(ahead) == (datetime.date(2026, 10, 25) - datetime.date(2026, 3, 29)).days


def test_cities_come_from_the_edition():
    Path("e.toml").write_text(
        'version = 1\ncities = [{name = "Hobart", latitude = "42 53 S", longitude = 147.33, '
        'timezone = "Australia/Hobart"}]'
    )
    city, same = (
        section(2026, "cities", "--edition e.toml"),
        section(2026, "sun", "--site '42 53 S,147.33' --timezone Australia/Hobart"),
    )
    assert set(city["city"]) == {"Hobart"} and list(city["set"][:53]) == list(same["set"][1:366:7])


def test_an_unknown_zone_is_refused():
    assert "did you mean 'Europe/Warsaw'" in refused(
        "build 2026 --timezone Europe/Warsav", status=2
    )
