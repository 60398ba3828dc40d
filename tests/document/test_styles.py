"""How angles are printed."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.helpers import sexagesimal, turn

import almanac
from almanac.core.angles import parse_angle
from almanac.document import styles
from almanac.document.text import unmarked


def test_seconds_never_round_to_sixty():
    assert styles.hours(3)(
        15 * np.array([sexagesimal("12 34 59.9996"), sexagesimal("23 59 59.9996")])
    ).cells == ["12 35 00.000", "0 00 00.000"]
    assert styles.dms(-sexagesimal("0 59 59.996"), 2) == "−1°00′00.00″"


def test_columns_stay_readable_across_0h_and_the_equator_and_at_the_pole(hip):
    wrap = styles.running_hours(3)(np.array([359.999, 0.001]))
    assert (unmarked(wrap.lead), wrap.cells) == ("23h59m", ["59.760", "60.240"])
    equator = styles.running_degrees(2)(np.array([-3.5, 0, 8.25]) / 3600)
    assert (equator.lead, equator.cells) == ("0°00′", ["−3.50", "0.00", "+8.25"])
    assert styles.running_degrees(2)(np.array([-3.5, -8.25]) / 3600).lead == "−0°00′"
    ra = almanac.transit_places(hip.select(hip=[11767]), 2026).ra_deg[0]
    polaris = styles.running_hours(3)(ra)
    hours, minutes = map(int, unmarked(polaris.lead)[:-1].split("h"))
    assert 15 * hours + minutes / 4 + np.array(polaris.cells, float) / 240 == pytest.approx(
        ra, abs=0.00051 / 240
    )
    assert styles.running_hours(3)(np.array([10.0, 20.0])).cells == ["0 40 00.000", "1 20 00.000"]


@given(st.floats(-90, 90), st.floats(0, 360), st.integers(0, 4))
def test_sexagesimal_round_trips(dec, ra, decimals):
    half = 0.5000001 * 10.0**-decimals
    for text in (styles.dms(dec, decimals), styles.degrees(decimals)([dec]).cells[0]):
        assert abs(parse_angle(text).value - dec) * 3600 <= half
    for text in (unmarked(styles.hms(ra, decimals)), styles.hours(decimals)([ra]).cells[0]):
        assert (
            0 <= parse_angle(text).value < 24
            and abs(turn(15 * parse_angle(text).value - ra)) * 240 <= half
        )


def test_published_figures_keep_their_decimals_and_line_up():
    cells = styles.as_published(np.array([-0.3304000000000001, 1.0000000000000007, 29.59])).cells
    assert [cell.replace("\u2007", "_") for cell in cells] == ["−0.3304", "1.0___", "29.59__"]
