"""Share a table's rows out over its pages, and give them their size of type."""

import math
from collections.abc import Sequence

from almanac.core.blocks import slices
from almanac.document.model import Table
from almanac.render.pages import room
from almanac.render.pages.papers import Paper
from almanac.render.pages.sheets import Sheet, make_sheet
from almanac.render.pages.widths import LARGEST_FONT_PT, WidthNeeds, fit_widths
from almanac.render.pages.wrapping import unbroken_runs, wrapped_cells

_LEAST_PITCH = 1.13
CLOSEST_PITCH_PT = 8.6
"""From row to row, before a table takes a further page. The type is then of 7.6 pt."""
USUAL_PITCH_PT = 1.3 * LARGEST_FONT_PT
_SCREEN_RUN_ROWS = 47
_AMPLE = 0.7
"""Of the other runs of rows: the least that the last one may have."""


def screen_sheets(table: Table) -> list[Sheet]:
    """One panel to a sheet."""
    in_runs = table.folds > 1 and bool(table.panels[0].head)
    runs = slices(table.row_count, _SCREEN_RUN_ROWS if in_runs else table.row_count)
    sheets = [make_sheet(table, [panel], [run]) for panel in table.panels for run in runs]
    for index, sheet in enumerate(sheets):
        if index % len(runs):  # a panel's foot stands under its first run only
            sheet.foot = []
    sheets[0].title, sheets[0].caption, sheets[-1].notes = table.title, table.caption, table.notes
    return sheets


class PagedTable:
    """A table on one paper, before its place is known. A line is a row of all its folds."""

    def __init__(self, table: Table, paper: Paper, headed: bool = False) -> None:
        """If it is `headed`, each of its pages leaves room for a heading."""
        self.table = wrapped_cells(table, paper.text_width_pt) if table.prose else table
        self._paper = paper
        sample = make_sheet(self.table, self.table.panels[:1], [slice(0, 1)] * table.folds)
        self._around_pt = room.around_table_pt(table, paper)
        self._head_lines = len(sample.head) + len(sample.foot)
        self._with_gaps = 1 + (room.GROUP_GAP / table.rows_in_group if table.rows_in_group else 0)
        self._lines = self._rows_in_run(self.table.row_count, self.table.row_count)
        self._has_one_width = len(table.panels) <= table.across
        self._page_pt = room.under_title_pt(paper) - room.HEADING_PT * headed

    def height_pt(self, pitch_pt: float) -> float:
        """Of the whole on one page; infinite if its panels take several."""
        rows_pt = self._lines * self._with_gaps * pitch_pt
        return self._fixed_pt(pitch_pt) + rows_pt if self._has_one_width else math.inf

    def fits(self, pitch_pt: float) -> bool:
        """Whether one page holds it."""
        return self.height_pt(pitch_pt) <= self._page_pt

    def whole(self, pitch_pt: float) -> Sheet:
        """On one page, with rows no further apart than this."""
        return self._sheets([slices(self.table.row_count, self._lines)], pitch_pt)[0]

    def lines_within(self, height_pt: float) -> int:
        """How many of its lines to print at the foot of a page, if the rest fills pages of its own.

        It is none if the table cannot be parted so.
        """
        most, group = self._capacity(height_pt), self.table.rows_in_group or 1
        if not self._has_one_width or self.table.panels[0].head or not 0 < most < self._lines:
            return 0
        elsewhere = self.pages_after(most) * self._capacity(self._page_pt)
        even = math.ceil(self._lines * most / (most + elsewhere))
        in_groups = math.ceil(even / group) * group
        return in_groups if in_groups <= most and in_groups < self._lines else even

    def pages_after(self, lines: int) -> int:
        """The pages that are needed for all but so many of its lines."""
        return math.ceil((self._lines - lines) / self._capacity(self._page_pt))

    def on_pages(self, first_height_pt: float = 0.0) -> list[Sheet]:
        """A sheet to a page. With a height, the first sheet fills only that much of its page."""
        table, lines = self.table, self.lines_within(first_height_pt)
        start = lines * table.folds
        if table.prose:
            runs = unbroken_runs(table, self._capacity(self._page_pt, USUAL_PITCH_PT))
        else:
            size = self._rows_in_run(table.row_count - start, self._capacity(self._page_pt))
            runs = [slice(k, k + size) for k in range(start, table.row_count, size)]
        pitch_pt = self._pitch_pt(self._page_pt, max(run.stop - run.start for run in runs))
        pages = [runs[on_page] for on_page in slices(len(runs), table.folds)]
        if lines:
            pages.insert(0, slices(start, lines))
            pitch_pt = min(pitch_pt, self._pitch_pt(first_height_pt, lines))
        return self._sheets(pages, pitch_pt)

    def _pitch_pt(self, height_pt: float, lines: int) -> float:
        """The largest, in tenths of a point, at which so many lines fit."""
        tenths = range(round(10 * room.MOST_PITCH * LARGEST_FONT_PT), 0, -1)
        return next((k / 10 for k in tenths if self._capacity(height_pt, k / 10) >= lines), 0.1)

    def _fixed_pt(self, pitch_pt: float) -> float:
        """LaTeX sets the lines of a head no closer than those of its body."""
        font_pt = min(LARGEST_FONT_PT, pitch_pt / _LEAST_PITCH)
        return self._around_pt + self._head_lines * max(room.HEAD_PITCH * font_pt, pitch_pt)

    def _capacity(self, height_pt: float, pitch_pt: float = CLOSEST_PITCH_PT) -> int:
        return int((height_pt - self._fixed_pt(pitch_pt)) / (self._with_gaps * pitch_pt))

    def _rows_in_run(self, count: int, capacity: int) -> int:
        """Rows shared out evenly over the fewest pages, in whole groups where those fit."""
        folds, group = self.table.folds, self.table.rows_in_group or 1
        runs = math.ceil(count / (capacity * folds)) * folds
        rows = math.ceil(count / runs)
        whole_groups = math.ceil(rows / group) * group
        last_is_ample = count - whole_groups * (runs - 1) >= _AMPLE * whole_groups
        return whole_groups if whole_groups <= capacity and last_is_ample else rows

    def _sheets(self, pages: Sequence[Sequence[slice]], pitch_pt: float) -> list[Sheet]:
        table, paper = self.table, self._paper
        sheets = [
            make_sheet(table, table.panels[across], runs)
            for across in slices(len(table.panels), table.across)
            for runs in pages
        ]
        fit_widths(WidthNeeds(sheets), paper.text_width_pt - 4, pitch_pt / _LEAST_PITCH)
        # A caption is a list of short equations, none of which may be parted.
        words = (table.title, table.caption.replace("= ", "=\u00a0"), *table.notes)
        title, caption, *notes = (room.wrappable(each, paper) for each in words)
        for sheet in sheets:
            sheet.pitch_pt = min(pitch_pt, sheet.font_pt * room.MOST_PITCH)
            sheet.gap_pt = sheet.pitch_pt * room.GROUP_GAP
            sheet.title, sheet.caption, sheet.notes = title, caption, notes
        return sheets
