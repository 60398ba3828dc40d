"""What a section of the yearbook is, and what it is given."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from almanac.astrometry.mean import mean_place_deg
from almanac.astrometry.model import Model
from almanac.catalogs.catalog import Catalog
from almanac.core import calendar
from almanac.core.arrays import Bools, Floats, floats
from almanac.document import styles
from almanac.document.model import Block
from almanac.document.rows import DATE, Look, Quantity, Rows
from almanac.document.wording import Wording
from almanac.earth.sites import Site
from almanac.ephemerides.kernel import Kernel
from almanac.library.selection import Selection
from almanac.solar import horizon
from almanac.solar.sky import Sky, sky_of_year

CIRCUMPOLAR_DEG = 81.0
"""Beyond this declination a star's place changes too fast for a ten-day table."""
_MARGIN_DAYS = 47
"""How far a book may reach into the neighbouring years."""


@dataclass(frozen=True, eq=False)
class Section:
    summary: str
    """One sentence for the manual."""
    compute: Callable[["Context"], Iterable[Rows]]
    """All the section's figures, as declared columns, in one batch of rows or more."""
    page: Callable[["Context", Sequence[Rows]], Sequence[Block]]
    """Arranges those batches for print. It computes nothing, but the lines of a map."""
    stars: Literal["list", "polaris", "octantis", "navigational", "none"] = "none"
    """Which stars the context must hold."""
    bodies: Sequence[str] = ("earth", "sun")
    """What the kernel must hold."""
    horizon: Literal["site", "cities", "clocks", "none"] = "none"
    """Whose risings and settings it gives; `clocks` if it uses only the site's zone."""
    has_holidays: bool = False
    files: Sequence[str] = ("",)
    """Its CSV files, one for each kind of row: what each adds to its name, after a hyphen."""
    for_navigators: bool = False
    """A book of such sections alone is a nautical almanac, by its title."""
    follows_voyage: bool = False
    """It holds only the dates of a voyage, if the book is for one."""
    southern_twin: str = ""
    """The section that joins it in the book of a southern site."""
    is_empty: Callable[["Context"], bool] = lambda context: False
    why_empty: str = "choose other stars or sections"
    """The cause and the remedy, for a book that would hold nothing else."""
    has_daily_tables: bool = False
    """It takes two pages a star, so fewer stars may be typeset."""
    names_model: bool = False
    """It is fine enough for its model to matter, so the Explanation lists that."""
    always_from_cio: bool = False
    """It is given the model from the CIO, whatever the edition's pipeline and origin."""
    index_column: str = ""
    """The column of the index that points into it, and so the kind of its stars' anchors."""

    def files_by_name(self, own_name: str) -> dict[str, str]:
        """Each of `files` by the whole name of its CSV file, without the suffix."""
        return {f"{own_name}-{file}" if file else own_name: file for file in self.files}

    def check_kernel(self, kernel: Kernel, year: int) -> None:
        first, end = calendar.jd_of_date(year), calendar.jd_of_date(year + 1)
        kernel.require(first - _MARGIN_DAYS, end + _MARGIN_DAYS, f"The year {year}", self.bodies)


@dataclass(frozen=True, eq=False)
class Book:
    """What all the sections of one year's book share."""

    year: int
    say: Wording
    site: Site
    cities: Sequence[Site]
    country: str
    """Whose holidays the calendar has: two letters, `none`, or empty if it is not known."""
    dip: bool
    """Lower each site's horizon by its height."""
    all_daily: bool
    """Give daily tables for every tabulated star, not only for the circumpolar ones."""
    typeset: bool
    """If not, a section may leave out columns that only its page needs."""
    voyage_jd: tuple[float, float] | None = None
    """0h of the first and the last date of a voyage, as far as it lies in this year."""
    contexts: list["Context"] = field(default_factory=list)
    """One for each section that is printed, in order."""
    computed: dict[tuple[Section, Model, Selection | None], list[Rows]] = field(
        default_factory=dict
    )

    def context_of(self, key: str) -> "Context | None":
        return next((context for context in self.contexts if context.key == key), None)


@dataclass(frozen=True, eq=False)
class Context:
    """One section in one book, with its own model and stars."""

    book: Book
    key: str
    section: Section
    model: Model
    selection: Selection | None

    def rows_of(self, section: Section) -> Iterable[Rows]:
        """What a section computes in this context. It is kept, and so computed once in a book.

        A list of stars may be of any length, so for CSV alone its batches are streamed instead.
        """
        if section.stars == "list" and not self.book.typeset:
            return section.compute(self)
        if (inputs := self._inputs(section)) not in self.book.computed:
            self.book.computed[inputs] = list(section.compute(self))
        return self.book.computed[inputs]

    def keep(self, rows: list[Rows]) -> None:
        """Its own section's rows, which another process may have computed."""
        self.book.computed[self._inputs(self.section)] = rows

    def _inputs(self, section: Section) -> tuple[Section, Model, Selection | None]:
        return section, self.model, None if section.stars == "none" else self.selection

    @property
    def say(self) -> Wording:
        return self.book.say

    @property
    def year(self) -> int:
        return self.book.year

    @property
    def mid_year(self) -> float:
        return self.year + 0.5

    @property
    def sky(self) -> Sky:
        return sky_of_year(self.model, self.year)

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
        return self.stars[self.tabulated & (self._circumpolar | self.book.all_daily)]

    @property
    def first_jd(self) -> float:
        return calendar.jd_of_date(self.year)

    @property
    def end_jd(self) -> float:
        return calendar.jd_of_date(self.year + 1)

    @property
    def year_on_clocks_tt(self) -> tuple[float, float]:
        """When the year begins and ends on the site's clocks."""
        ends = floats([self.first_jd, self.end_jd])
        start, end = horizon.tt_of_clock(self.sky, self.book.site, ends).tolist()
        return start, end

    @property
    def days(self) -> Floats:
        """0h of each day, with enough of the neighbouring years to interpolate at the ends."""
        return np.arange(self.first_jd - 1, self.end_jd + 4)

    @property
    def voyage_days(self) -> Floats:
        """0h of each date of the book's voyage, or else of the year."""
        first_jd, last_jd = self.book.voyage_jd or (self.first_jd, self.end_jd - 1)
        return np.arange(first_jd, last_jd + 1)

    @property
    def weeks(self) -> Floats:
        """0h of every seventh day, from 1 January into the next year."""
        return np.arange(self.first_jd, self.end_jd + 7, 7)

    def date_look(self, scale: str = "", decimals: int = 0) -> Look:
        return Look(self.say("common.date"), styles.dates(self.say.months, decimals), scale)

    def date(self, meaning: str, jd: Floats, scale: str = "") -> Quantity:
        """The column `date`, as most sections have it."""
        return Quantity("date", DATE, meaning, jd, self.date_look(scale))
