"""Paragraphs and tables for a terminal."""

import textwrap
from collections.abc import Iterator, Sequence

from almanac.document.model import Block, Paragraph, Table
from almanac.document.text import FIGURE_SPACE, MINUS, unmarked
from almanac.render.pages.sheets import make_sheet

_WIDTH, _GAP = 100, 2


def lines(blocks: Sequence[Block]) -> Iterator[str]:
    for index, block in enumerate(blocks):
        if index and (isinstance(block, Table) or isinstance(blocks[index - 1], Table)):
            yield ""
        if isinstance(block, Paragraph):
            yield from _wrapped(block.text)
        elif isinstance(block, Table):
            yield from (*_wrapped(block.title), *_wrapped(block.caption), *_grid(block))
            yield from (line for note in block.notes for line in _wrapped(note))


def _plain(text: str) -> str:
    return unmarked(text).replace(FIGURE_SPACE, " ").replace(MINUS, "-")


def _wrapped(text: str) -> list[str]:
    return textwrap.wrap(_plain(text), _WIDTH)


def _grid(table: Table) -> Iterator[str]:
    sheet = make_sheet(table, table.panels, [slice(None)])
    rows = [[_plain(cell) for cell in row] for row in sheet.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    gaps = [0 if strip.source.attached else _GAP for strip in sheet.strips]

    def room(first: int, span: int) -> int:
        return sum(widths[first : first + span]) + sum(gaps[first + 1 : first + span])

    for cell in sorted((cell for row in sheet.head for cell in row), key=lambda cell: cell.span):
        widths[cell.first] += max(0, len(_plain(cell.text)) - room(cell.first, cell.span))

    def set_in(text: str, first: int, span: int = 1) -> str:
        side = "<" if sheet.strips[first].left else ">"
        if span > 1:
            side = "^"
        return " " * gaps[first] + format(text, f"{side}{room(first, span)}")

    for head in sheet.head:
        yield "".join(set_in(_plain(cell.text), cell.first, cell.span) for cell in head).rstrip()
    yield " " * _GAP + "-" * room(0, len(widths))
    for row in rows:
        yield "".join(set_in(cell, index) for index, cell in enumerate(row)).rstrip()
