"""Break the cells of a table of running text into lines, each of which becomes a row."""

import re
from dataclasses import replace
from itertools import zip_longest

from almanac.document.model import Column, Panel, Table
from almanac.document.text import END, spans
from almanac.render.pages.metrics import breakable, width_em

_FONT_PT, _GAP_EM = 8.5, 1.0
_LONGEST_WORD_EM = 24.0
_NARROWEST_EM = 10.0
"""A table that is too wide even with such columns gets smaller type."""
_RUN_ON = "\u00a0" * 3
"""Sets in the further lines of a cell, so that it is plain where the next row begins."""


def _words(cell: str) -> list[str]:
    """Each has its own span, so that a line may end after any. A number like 14 996 is one."""
    cell = breakable(re.sub(r"(?<=\d) (?=\d{3}\b)", "\u00a0", cell), _LONGEST_WORD_EM)
    return "".join(
        " ".join(f"{kind}{word}{END}" if kind and word else word for word in run.split(" "))
        for kind, run in spans(cell)
    ).split(" ")


def _lines(cell: str, room_em: float) -> list[str]:
    if width_em(cell) <= room_em:
        return [cell]
    first, *others = _words(cell)
    lines = [first]
    for word in others:
        if width_em(f"{lines[-1]} {word}") <= room_em:
            lines[-1] += f" {word}"
        else:
            lines.append(_RUN_ON + word)
    return lines


def _with_heading_halved(column: Column) -> Column:
    """The line for the unit takes the second half."""
    words = _words(column.heading)
    halves = [(" ".join(words[:cut]), " ".join(words[cut:])) for cut in range(len(words), 0, -1)]
    heading, unit = min(halves, key=lambda lines: max(map(width_em, lines)))
    return replace(column, heading=heading, unit=unit)


def _widths_em(columns: list[Column], room_em: float) -> list[float]:
    """Narrow columns keep their widths, and the others share what is left. No word is cut."""
    natural = [max(map(width_em, [c.heading, c.unit, *c.values])) for c in columns]
    least = [
        max(
            width_em(c.heading),
            width_em(c.unit),
            *(width_em(w) for v in c.values for w in _words(v)),
        )
        for c in columns
    ]
    cap = room_em
    while True:
        widths = [max(low, min(own, cap)) for low, own in zip(least, natural, strict=True)]
        if sum(widths) <= room_em or cap <= _NARROWEST_EM:
            return widths
        cap -= 0.25


def wrapped_cells(table: Table, room_pt: float) -> Table:
    columns = list(table.panels[0].columns)
    room_em = room_pt / _FONT_PT - _GAP_EM * len(columns)
    if sum(max(map(width_em, [c.heading, *c.values])) for c in columns) <= room_em:
        return table
    columns = [
        _with_heading_halved(c) if width_em(c.heading) > room_em / len(columns) else c
        for c in columns
    ]
    widths = _widths_em(columns, room_em)
    rows = [
        line
        for row in zip(*(column.values for column in columns), strict=True)
        for line in zip_longest(*map(_lines, row, widths), fillvalue="")
    ]
    cells = zip(columns, zip(*rows, strict=True), strict=True)
    return replace(table, panels=[Panel([replace(c, values=list(v)) for c, v in cells])])


def unbroken_runs(table: Table, capacity: int) -> list[slice]:
    """Runs of at most so many lines, which end within a row only if that is longer than a page."""
    rows = zip(*(column.values for column in table.panels[0].columns), strict=True)
    ends = [k for k, row in enumerate(rows) if not any(c.startswith(_RUN_ON) for c in row)]
    runs, start = [], 0
    while start < table.row_count:
        fitting = [end for end in (*ends, table.row_count) if start < end <= start + capacity]
        runs.append(slice(start, start := max(fitting, default=start + capacity)))
    return runs
