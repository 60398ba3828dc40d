"""What all kinds of eclipse share: their contacts, their saros, and the overlap of two discs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from almanac.core.arrays import Floats, floats
from almanac.solar import search
from almanac.solar.phenomena import FIRST_LUNATION_OF_2000, lunation

GREATEST = "max"
_SAROS_LUNATIONS, _SERIES_A_LUNATION = 223, 38
_FIRST_SERIES = {"sun": 112, "moon": 124}
"""Those that the new and the full moon of January 2000 would belong to."""
_MIDDLE_SERIES_IN_2000, _LUNATIONS_A_NEW_SERIES = 136, 358


@dataclass(frozen=True, eq=False)
class Contacts:
    """The stages of one eclipse or transit in order of time, with the greatest among them."""

    names: list[str]
    jd_tt: Floats
    latitude_deg: Floats
    longitude_deg: Floats
    """Where the Moon's shadow touches the Earth; else where the body is in the zenith."""

    def instant(self, name: str) -> float:
        """Of one stage, in TT; NaN if it does not happen."""
        return float(self.jd_tt[self.names.index(name)]) if name in self.names else np.nan

    def place_deg(self, name: str) -> tuple[float, float]:
        """The latitude and longitude of one stage."""
        row = self.names.index(name)
        return float(self.latitude_deg[row]), float(self.longitude_deg[row])


def stages(
    gaps: Callable[[Floats], Floats],
    pairs: Sequence[tuple[str, str]],
    greatest_jd: float,
    reach_days: float,
) -> tuple[list[str], Floats]:
    """The names and instants of those contacts that happen, and of the greatest phase.

    `gaps` gives a row for each pair of contacts, from the outermost, which is negative between the
    two. No contact is more than `reach_days` from the greatest phase.
    """
    rows = np.flatnonzero(gaps(floats([greatest_jd]))[:, 0] < 0)
    both = np.concatenate([rows, rows[::-1]])
    outside_jd = greatest_jd + np.repeat([-reach_days, reach_days], len(rows))
    found = search.between(
        lambda jd: gaps(jd)[both, np.arange(len(jd))], outside_jd, np.full(len(both), greatest_jd)
    )
    happen = [pairs[row] for row in rows.tolist()]
    names = [*(first for first, _ in happen), GREATEST, *(last for _, last in happen[::-1])]
    return names, np.insert(found, len(rows), greatest_jd)


def saros(body: str, jd_tt: float) -> int:
    """Van den Bergh's number of the series of an eclipse of the `sun` or the `moon`."""
    count = lunation(jd_tt, 0 if body == "sun" else 2) - FIRST_LUNATION_OF_2000
    number = _SERIES_A_LUNATION * count + _FIRST_SERIES[body]
    # That fixes it but for multiples of 223. Some 40 series run at once, and slowly give way.
    middle = _MIDDLE_SERIES_IN_2000 + count / _LUNATIONS_A_NEW_SERIES
    return number - _SAROS_LUNATIONS * round((number - middle) / _SAROS_LUNATIONS)


def covered_area(apart: Floats, cover_radius: Floats) -> Floats:
    """The fraction of a disc that another covers. Lengths are in radii of the first."""
    # Beyond these limits the rims do not cross, and the answer no longer changes.
    apart = apart.clip(np.abs(1 - cover_radius) + 1e-12, 1 + cover_radius)
    # The overlap is a segment of each disc, on their common chord.
    to_chord = (apart**2 + 1 - cover_radius**2) / (2 * apart)
    own = np.arccos(to_chord.clip(-1, 1))
    other = np.arccos(((apart - to_chord) / cover_radius).clip(-1, 1))
    area = own - np.sin(2 * own) / 2 + cover_radius**2 * (other - np.sin(2 * other) / 2)
    return floats((area / np.pi).round(9))
