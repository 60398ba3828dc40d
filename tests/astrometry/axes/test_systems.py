"""The systems of date, against ERFA."""

import erfa
import numpy as np
from support.stars import MAS

from almanac.astrometry.axes import systems


def test_systems_are_erfas():
    jd = np.linspace(2415020, 2470000, 7)
    for system, matrix, sidereal in (
        (systems.System("cep", "equinox", "iau1976"), erfa.pnm80(jd, 0), erfa.gst94(jd, 0)),
        (
            systems.System("cip", "equinox", "iau2000"),
            erfa.pnm00a(jd, 0),
            erfa.gst00a(jd, 0, jd, 0),
        ),
        (systems.System("cip", "cio", "iau2006"), erfa.c2i06a(jd, 0), erfa.gst06a(jd, 0, jd, 0)),
    ):
        axes = system.orientation(jd)
        assert np.abs(np.moveaxis(axes.matrix, -1, 0) - matrix).max() < 0.001 * MAS
        assert np.abs(erfa.anpm(erfa.era00(jd, 0) - axes.origins_rad - sidereal)).max() < 0.01 * MAS
