"""What the members of a combination of catalogues measured of each star."""

from dataclasses import dataclass, replace
from typing import Any

from almanac.core.arrays import Array, Floats, floats

SPANS_YR = {"hipparcos": (-1.40, 1.96), "long-term": (-35.0, 35.0), "": (-1.425, 1.425)}
"""The first and last observation behind a row of each `Catalog.solution`, from its epoch.

Hipparcos observed from 1989.85 to 1993.21, and the FK5 rests on some 70 years of meridian work.
Any other row is taken to cover as long as Gaia DR3 does.
"""


@dataclass(frozen=True, eq=False)
class Sighting:
    """One member's places, or its motions, less those of each star's straight track.

    The last three arrays are shaped (stars, 2), for east and north. They are in mas for a place,
    and in mas/yr for a motion.
    """

    is_motion: bool
    solution: Array
    """For each star, as in `Catalog.solution`."""
    epoch_jyear: Floats
    offset: Floats
    error: Floats
    """1σ, with what the member's own errors leave out. Infinite where it has not seen the star."""

    def __getitem__(self, rows: Any) -> "Sighting":
        arrays = ("solution", "epoch_jyear", "offset", "error")
        return replace(self, **{key: getattr(self, key)[rows] for key in arrays})


def window_yr(solution: Any) -> Floats:
    """How long the observations behind a row of each `Catalog.solution` lasted."""
    return floats(sum((solution == key) * (end - start) for key, (start, end) in SPANS_YR.items()))
