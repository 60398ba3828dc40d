"""A sheet's body as the fewest runs of text, since Typst's time and memory go by the line.

A cell for each number would cost five times as much as a run for each column. Neighbouring
columns of figures go further and share one run, spaced out with blanks of known width.
"""

from dataclasses import dataclass
from functools import cache
from itertools import accumulate

from almanac.document.text import FIGURE_SPACE, MINUS
from almanac.render.pages import metrics
from almanac.render.pages.sheets import Sheet, Strip

# Widths in eighteenths of an em, the unit in which Computer Modern is drawn.
_EM, _WIDEST_BLANK = 18, 500
_UNITS = {"0": 9, FIGURE_SPACE: 9, " ": 6, ".": 5, "+": 14, MINUS: 14, "N": 14, "S": 10}
"""N is half a unit narrower than this, which no eye sees."""
BLANKS = {"\u2003": 18, FIGURE_SPACE: 9, " ": 6, "\u2008": 5, "\u2006": 3}
_EMPTY_LINE = "\u00a0"


@dataclass(frozen=True)
class Run:
    x_pt: float
    """Of the edge on which its lines are aligned."""
    left: bool
    groups: list[str]
    """The lines of each group of rows."""


@cache
def _blank(units: int) -> str | None:
    """The shortest string of blanks with exactly this width, if there is one."""
    if units == 0:
        return ""
    if not 0 < units < _WIDEST_BLANK:
        return None
    tried = ((c, _blank(units - width)) for c, width in BLANKS.items())
    return min((c + rest for c, rest in tried if rest is not None), key=len, default=None)


def _blanks_before(strip: Strip, advance: int) -> list[str] | None:
    """What fills each cell out to so many units, if all are figures, perhaps with sign, N or S."""
    shapes, blanks = metrics.shapes(strip.cells), {}
    for shape in set(shapes):
        # Typst drops the blanks before an empty cell, as they would end the line.
        is_figure = shape and _UNITS.keys() >= set(shape)
        if not (is_figure and (blank := _blank(advance - sum(_UNITS[c] for c in shape)))):
            return None
        blanks[shape] = blank
    return [blanks[shape] for shape in shapes]


def runs(sheet: Sheet) -> list[Run]:
    found: list[tuple[float, bool, list[str]]] = []
    joinable, ends = False, accumulate(strip.width_pt for strip in sheet.strips)
    for strip, end_pt in zip(sheet.strips, ends, strict=True):
        if not any(strip.cells):
            continue
        x_pt = end_pt - strip.width_pt + strip.inset_pt if strip.left else end_pt - strip.inset_pt
        cells = strip.cells
        if joinable and not strip.left:
            # Every row advances by the same whole number of units, so the figures stay in line.
            previous_pt, _, lines = found[-1]
            advance = round((x_pt - previous_pt) / sheet.font_pt * _EM)
            if blanks := _blanks_before(strip, advance):
                cells = list(map("".join, zip(lines, blanks, cells, strict=True)))
                x_pt = previous_pt + advance * sheet.font_pt / _EM
                found.pop()
        found.append((x_pt, strip.left, cells))
        joinable = not strip.left
    return [Run(x_pt, left, _grouped(lines, sheet.rows_in_group)) for x_pt, left, lines in found]


def _grouped(lines: list[str], size: int) -> list[str]:
    filled = [line or _EMPTY_LINE for line in lines]
    return ["\n".join(filled[start : start + size]) for start in range(0, len(filled), size)]
