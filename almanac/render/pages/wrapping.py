"""Break the cells of a table of running text into lines, each of which becomes a row."""

from dataclasses import replace
from itertools import zip_longest

from almanac.document.model import Panel, Table
from almanac.document.text import END, spans
from almanac.render.pages.metrics import breakable, width_em

_FONT_PT, _GAP_EM = 8.5, 1.5
_RUN_ON = "\u00a0" * 3
"""Sets in the further lines of a cell, so that it is plain where the next row begins."""


def _lines(cell: str, room_em: float) -> list[str]:
    if width_em(cell) <= room_em:
        return [cell]
    # Each word gets its own span, so that a line may end anywhere.
    words = "".join(
        " ".join(f"{kind}{word}{END}" if kind and word else word for word in run.split(" "))
        for kind, run in spans(breakable(cell, room_em - width_em(_RUN_ON)))
    ).split(" ")
    lines = [words[0]]
    for word in words[1:]:
        if width_em(f"{lines[-1]} {word}") <= room_em:
            lines[-1] += f" {word}"
        else:
            lines.append(_RUN_ON + word)
    return lines


def _widest_allowed_em(widths: list[float], room_em: float) -> float:
    """Narrow columns keep their widths, and the others share what is left."""
    for index, width in enumerate(sorted(widths)):
        share = room_em / (len(widths) - index)
        if width > share:
            return share
        room_em -= width
    return max(widths)


def wrapped_cells(table: Table, room_pt: float) -> Table:
    columns = table.panels[0].columns
    widths = [max(map(width_em, [column.heading, *column.values])) for column in columns]
    # A table of very many columns gets smaller type instead of narrower ones.
    most_em = max(6.0, _widest_allowed_em(widths, room_pt / _FONT_PT - _GAP_EM * len(columns)))
    rows = [
        line
        for row in zip(*(column.values for column in columns), strict=True)
        for line in zip_longest(*(_lines(cell, most_em) for cell in row), fillvalue="")
    ]
    cells = zip(columns, zip(*rows, strict=True), strict=True)
    return replace(table, panels=[Panel([replace(c, values=list(v)) for c, v in cells])])
