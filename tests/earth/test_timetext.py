"""Times and ranges as people type them."""

import numpy as np
import pytest
from astropy.time import Time
from support.helpers import place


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
