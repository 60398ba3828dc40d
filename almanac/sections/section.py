"""What a section of the yearbook is, and what it is given."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from almanac.astrometry.mean import mean_place_deg
from almanac.astrometry.model import Model
from almanac.catalogs.catalog import Catalog
from almanac.catalogs.selection import Selection
from almanac.core import calendar
from almanac.core.arrays import Bools, Floats
from almanac.document import styles
from almanac.document.model import Block, Column, CsvBatches
from almanac.document.wording import Wording
from almanac.earth.sites import Site
from almanac.ephemerides.kernel import Kernel

CIRCUMPOLAR_DEG = 81.0
_MARGIN_DAYS = 47
"""How far a book may reach into the neighbouring years."""


@dataclass(frozen=True, eq=False)
class Context:
    year: int
    model: Model
    say: Wording
    selection: Selection | None
    all_daily: bool
    """Give daily tables for every tabulated star, not only for the circumpolar ones."""
    site: Site
    cities: Sequence[Site]
    book: Sequence[tuple[str, "Context"]]
    """Every section of the book, this one included."""

    @property
    def mid_year(self) -> float:
        return self.year + 0.5

    @property
    def stars(self) -> Catalog:
        assert self.selection is not None
        return self.selection.stars

    @property
    def tabulated(self) -> Bools:
        assert self.selection is not None
        return self.selection.tabulated

    @cached_property
    def _circumpolar(self) -> Bools:
        return np.abs(mean_place_deg(self.stars, self.mid_year, self.model)[1]) > CIRCUMPOLAR_DEG

    @cached_property
    def ten_day_stars(self) -> Catalog:
        return self.stars[self.tabulated & ~self._circumpolar]

    @cached_property
    def daily_stars(self) -> Catalog:
        return self.stars[self.tabulated & (self._circumpolar | self.all_daily)]

    @property
    def first_jd(self) -> float:
        return calendar.jd_of_date(self.year)

    @property
    def end_jd(self) -> float:
        return calendar.jd_of_date(self.year + 1)

    @property
    def days(self) -> Floats:
        """0h of each day, with enough of the neighbouring years to interpolate at the ends."""
        return np.arange(self.first_jd - 1, self.end_jd + 4)

    def other(self, key: str) -> "Context | None":
        return next((context for name, context in self.book if name == key), None)

    def date_column(self, jd: Floats, scale: str = "", tenths: bool = False) -> Column:
        return Column(self.say("common.date"), jd, styles.dates(self.say.months, tenths), scale)


@dataclass(frozen=True)
class Section:
    key: str
    blocks: Callable[[Context], Sequence[Block]]
    """What is typeset. Not called for a CSV-only build."""
    records: Callable[[Context], CsvBatches]
    stars: Literal["list", "polaris", "none"] = "none"
    """Which stars the context must hold."""
    is_empty: Callable[[Context], bool] = lambda context: False
    bodies: Sequence[str] = ("earth", "sun")
    """What the kernel must hold."""

    def check_kernel(self, kernel: Kernel, year: int) -> None:
        first, end = calendar.jd_of_date(year), calendar.jd_of_date(year + 1)
        kernel.require(first - _MARGIN_DAYS, end + _MARGIN_DAYS, f"The year {year}", self.bodies)


def one_batch(
    values: Callable[[Context], Mapping[str, np.ndarray]],
) -> Callable[[Context], CsvBatches]:
    """The records of a section that is small enough to be computed at one go."""

    def records(context: Context) -> CsvBatches:
        yield values(context)

    return records
