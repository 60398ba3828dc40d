"""The finder of events."""

import numpy as np
import pytest

from almanac.solar import search


def test_a_pair_of_events_between_two_samples_is_found():
    found, rising = search.crossings(
        lambda t: np.cos(2 * np.pi * (t - 0.54)) - 0.99999, 0, 3, 1 / 12
    )
    assert list(rising) == [True, False] * 3 and found[:2] == pytest.approx(
        [0.54 - 0.000712, 0.54 + 0.000712], abs=1e-6
    )
