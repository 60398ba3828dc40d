"""The year's events, against Skyfield on the same kernel."""

import numpy as np
import pytest
from skyfield import almanac as peer
from skyfield import eclipselib
from support.helpers import skyfield
from support.peers import YEARS, section, year_ends


@pytest.mark.parametrize("year", YEARS)
def test_phases_seasons_oppositions_and_lunar_eclipses(year):
    ours, kernel = section(year, "phenomena", "--timezone UTC"), skyfield()[1]

    def instants(*kinds, body=None):
        return ours["jd_tt"][
            np.isin(ours["event"], kinds) & ((ours["body"] == body) | (body is None))
        ]

    for mine, function in (
        (
            instants("new-moon", "first-quarter", "full-moon", "last-quarter"),
            peer.moon_phases(kernel),
        ),
        (instants("equinox", "solstice"), peer.seasons(kernel)),
        (
            instants("opposition", "conjunction", body="saturn"),
            peer.oppositions_conjunctions(kernel, kernel["saturn barycenter"]),
        ),
    ):
        assert mine == pytest.approx(
            peer.find_discrete(*year_ends(year), function)[0].tt, abs=1 / 86400
        )
    times, kinds, _ = eclipselib.lunar_eclipses(*year_ends(year), kernel)
    assert instants("lunar-eclipse") == pytest.approx(
        times.tt, abs=5 / 86400
    )  # Skyfield leaves out the Moon's light time
    assert list(ours["detail"][ours["event"] == "lunar-eclipse"]) == [
        eclipselib.LUNAR_ECLIPSES[k].lower() for k in kinds
    ]
    assert len(instants("sign", "equinox", "solstice")) == 12


def test_apsides_elongations_and_lunations():
    from skyfield.searchlib import find_maxima

    ours, kernel = section(2006, "phenomena", "--timezone UTC"), skyfield()[1]

    def elongation(t):
        earth = kernel["earth"].at(t)
        return (
            earth.observe(kernel["mercury"])
            .apparent()
            .separation_from(earth.observe(kernel["sun"]).apparent())
            .degrees
        )

    for kinds, body, function in (
        (["apogee"], "moon", lambda t: (kernel["moon"] - kernel["earth"]).at(t).distance().km),
        (["aphelion"], "earth", lambda t: (kernel["sun"] - kernel["earth"]).at(t).distance().au),
        (["elongation-east", "elongation-west"], "mercury", elongation),
    ):
        function.step_days = 5
        times, values = find_maxima(*year_ends(2006), function)
        distinct = np.diff(times.tt, prepend=0) > 1  # Skyfield can report a flat maximum twice
        times, values = times[distinct], values[distinct]
        rows = np.isin(ours["event"], kinds) & (ours["body"] == body)
        assert ours["jd_tt"][rows] == pytest.approx(
            times.tt, abs=30 / 86400
        )  # printed to the minute
        assert ours["value"][rows] == pytest.approx(values, rel=1e-7)
    first = section(1923, "phenomena")
    assert first["value"][(first["event"] == "new-moon") & (first["date"] == "1923-01-17")] == [1]
