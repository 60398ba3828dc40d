"""A few of the eclipse predictions by Fred Espenak, NASA's GSFC."""

from typing import NamedTuple

import numpy as np

from support.oracles.books import instants

TRANSIT_JD_TT, TRANSIT_ARCSEC = 2454048.404, 422.9
"""Mercury's of 2006: roughly its middle, and its least separation."""


class Published(NamedTuple):
    """A lunar magnitude is in the umbra, or for a penumbral eclipse in the penumbra."""

    greatest_tt: str
    body: str
    type: str
    magnitude: float
    gamma: float
    saros: int
    width_km: float = np.nan
    duration_s: float = np.nan

    @property
    def jd_tt(self):
        return instants([self.greatest_tt])[0]


_CANON = [
    Published("2006-03-14T23:48:34", "moon", "penumbral", 1.0300, 1.0210, 113),
    Published("2006-03-29T10:12:23", "sun", "total", 1.0515, 0.3843, 139, 184, 247),
    Published("2006-09-07T18:52:25", "moon", "partial", 0.1837, -0.9262, 118),
    Published("2006-09-22T11:41:16", "sun", "annular", 0.9352, -0.4062, 144, 261, 429),
    Published("2022-04-30T20:42:36", "sun", "partial", 0.6396, -1.1901, 119),
    Published("2022-05-16T04:12:42", "moon", "total", 1.4137, -0.2532, 131),
    Published("2022-10-25T11:01:20", "sun", "partial", 0.8619, 1.0701, 124),
    Published("2022-11-08T11:00:22", "moon", "total", 1.3589, 0.257, 136),
    Published("2024-03-25T07:13:59", "moon", "penumbral", 0.9557, 1.0609, 113),
    Published("2024-04-08T18:18:29", "sun", "total", 1.0566, 0.3431, 139),
    Published("2024-09-18T02:45:25", "moon", "partial", 0.0848, -0.9792, 118),
    Published("2024-10-02T18:46:13", "sun", "annular", 0.9326, -0.3509, 144),
]


def of_year(year):
    return [eclipse for eclipse in _CANON if eclipse.greatest_tt.startswith(str(year))]
