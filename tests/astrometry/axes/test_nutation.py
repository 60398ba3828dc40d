"""Our sums of the nutation series, against ERFA's."""

import erfa
import numpy as np
import pytest
from skyfield import nutationlib
from support.stars import MAS

from almanac.astrometry.axes import nutation


@pytest.mark.parametrize("theory", ["iau1980", "iau2000a"])
@pytest.mark.parametrize("first_jd", [2305447.5, 2453736.5, 2670000.5])
def test_daily_nutation_is_erfas(theory, first_jd):
    jd = first_jd + np.arange(300)
    expected = (erfa.nut80 if theory == "iau1980" else erfa.nut00a)(jd, 0.0)
    # A tenth of the smallest coefficient, so that one wrong digit in the tables would show.
    assert np.degrees(np.abs(nutation.total(theory, jd) - expected)).max() * 3.6e6 < 1e-5


@pytest.mark.parametrize(
    ("theory", "short", "total"), [("iau1980", 76, 106), ("iau2000a", 552, 678)]
)
def test_long_plus_short_nutation_is_erfas_total(theory, short, total):
    series, jd = nutation.series(theory), np.linspace(2415020, 2470000, 50)
    assert (series.is_short.sum(), len(series.is_short)) == (short, total)
    both = series.evaluate(jd, series.is_short) + series.evaluate(jd, ~series.is_short)
    if theory == "iau2000a":  # the planetary terms, from Skyfield's own copy of the series
        t = (jd - 2451545) / 36525
        arguments = (
            t * nutationlib.anomaly_coefficient[:, None] + nutationlib.anomaly_constant[:, None]
        )
        arguments[-1] *= t
        angles = nutationlib.napl_t @ arguments
        for axis, terms in enumerate(
            (
                nutationlib.nutation_coefficients_longitude,
                nutationlib.nutation_coefficients_obliquity,
            )
        ):
            both[axis] += (terms[:, 0] @ np.sin(angles) + terms[:, 1] @ np.cos(angles)) * 1e-4 * MAS
    expected = erfa.nut80(jd, 0) if theory == "iau1980" else erfa.nut00a(jd, 0)
    assert np.abs(both - expected).max() < 1e-5 * MAS
