"""A reduced field book, as the rows of CSV and JSON."""

from dataclasses import astuple, dataclass

import numpy as np

from almanac.core.arrays import Array, texts
from almanac.earth import clock
from almanac.earth.sites import Site, site_columns
from almanac.field.solution import Estimate, Solution
from almanac.studies.report import from_rows


@dataclass(frozen=True, eq=False)
class Reduced:
    kind: str
    """`azimuth` or `position`."""
    solution: Solution
    inputs: list[tuple[str, str]]
    """What was given besides the book: each thing's label, and its value as text."""
    given_site: Site

    @property
    def blundered(self) -> list[bool]:
        """For each pointing, whether it is named as a blunder."""
        rows = {row for blunder in self.solution.adjustment.blunders for row in blunder.rows}
        return [row in rows for row in range(len(self.solution.sights.pointings))]

    def times(self, scale: str) -> Array:
        """Of each pointing, with the clock's correction. A mark has none."""
        sights = self.solution.sights
        times = texts([""] * len(sights.pointings))
        times[sights.timed] = clock.iso_of(sights.instants, scale, sights.model.rotation)
        return times

    def columns(self) -> dict[str, Array]:
        """The results, the instrument's errors, the scatter, and then each pointing's residual."""
        solution = self.solution
        found, pointings = solution.adjustment, solution.sights.pointings
        above = [*solution.results, *solution.instrument]
        above.append(Estimate("scatter", "", found.scatter, np.nan, "arcsec"))
        residuals = [
            Estimate("residual", each.target, value, np.nan, "arcsec")
            for each, value in zip(pointings, found.residuals.tolist(), strict=True)
        ]
        rows = [astuple(estimate) for estimate in above + residuals]
        is_above = np.arange(len(rows)) < len(above)
        return {
            **from_rows(("quantity", "target", "value", "sigma", "unit"), rows),
            "line": np.ma.masked_array([0] * len(above) + [p.line for p in pointings], is_above),
            "utc": texts([""] * len(above) + self.times("utc").tolist()),
            "blunder": np.ma.masked_array([False] * len(above) + self.blundered, is_above),
            **site_columns(solution.site, len(rows)),
        }
