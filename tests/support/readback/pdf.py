"""The grids of a PDF, from where its characters and rules stand on the page.

A PDF has no cells. Both engines are given the same widths and spans, so those are taken from the
LaTeX source, as a ruler to lay on the page. Every character comes from the PDF.
"""

import ctypes
from bisect import bisect
from dataclasses import dataclass, replace
from itertools import accumulate, groupby
from typing import NamedTuple

import pypdfium2
from pypdfium2 import raw

from support.readback.grids import Grid, plain

_CHAPTER_PT, _TITLE_PT, _CAPTION_PT = 14, 11, 8
_OUTER_RULE_PT, _INNER_RULE_PT = 0.7, 0.4
_SPACE_EM = 0.15
"""A wider gap is a space between words."""


class _Letter(NamedTuple):
    left: float
    right: float
    baseline: float
    size: float
    text: str


@dataclass(frozen=True)
class _Rule:
    height: float
    left: float
    right: float
    weight: float


def _letters(page):
    text, x, y, box = page.get_textpage(), ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF()
    for index in range(text.count_chars()):
        character = chr(raw.FPDFText_GetUnicode(text.raw, index))
        if not character.isspace():
            raw.FPDFText_GetCharOrigin(text.raw, index, x, y)
            raw.FPDFText_GetLooseCharBox(text.raw, index, box)
            size = raw.FPDFText_GetFontSize(text.raw, index)
            yield _Letter(x.value, box.right, y.value, size, character)


def _rules(page):
    """The horizontal ones, from the top down."""
    rules = []
    for path in page.get_objects(filter=[raw.FPDF_PAGEOBJ_PATH], max_depth=1):
        left, bottom, right, top = path.get_bounds()
        weight = (top - bottom) / 2  # the bounds reach out by one weight on every side
        if right - left > 50 and round(weight, 1) in (_OUTER_RULE_PT, _INNER_RULE_PT):
            rules.append(_Rule((top + bottom) / 2, left + weight, right - weight, round(weight, 1)))
    return sorted(rules, key=lambda rule: -rule.height)


def _lines(letters):
    """From the top down, each from left to right. A superscript or subscript joins its line."""
    lines, previous = [], None
    for letter in sorted(letters, key=lambda letter: -letter.baseline):
        if not previous or previous.baseline - letter.baseline > 0.5 * max(
            letter.size, previous.size
        ):
            lines.append([])
        lines[-1].append(letter)
        previous = letter
    return [sorted(line) for line in lines]


def _between(letters, top, bottom):
    return _lines(letter for letter in letters if top > letter.baseline > bottom)


def _words(letters):
    text, edge = "", 0.0
    for letter in letters:
        text += " " * (letter.left - edge > _SPACE_EM * letter.size) + letter.text
        edge = letter.right
    return plain(text)


def _size(line):
    return round(max(letter.size for letter in line))


def _cut(line, edges):
    """The words between each edge and the next."""
    cells = [""] * (len(edges) - 1)
    for index, run in groupby(line, lambda letter: bisect(edges, (letter.left + letter.right) / 2)):
        assert 0 < index < len(edges), f"'{_words(line)}' is wider than its table"
        cells[index - 1] = _words(run)
    return cells


def _spanning(lines, rows, edges):
    read = []
    for line, row in zip(lines, rows, strict=True):
        texts = _cut(line, [*(edges[cell.first] for cell in row), edges[-1]])
        read.append([replace(cell, text=text) for cell, text in zip(row, texts, strict=True)])
    return read


def _title(lines_above):
    """It stands just over the table, or over its caption."""
    lines = [line for line in lines_above if _size(line) != _CAPTION_PT]
    return _words(lines[-1]) if lines and _size(lines[-1]) == _TITLE_PT else ""


def _tables(rules):
    """The first and the last rule of each, from the top down; or on a plate, stack by stack."""
    outer = [rule for rule in rules if rule.weight == _OUTER_RULE_PT]
    outer = sorted(outer, key=lambda rule: sum(other.right < rule.left for other in outer))
    return list(zip(outer[::2], outer[1::2], strict=True))


def _in_its_stack(things, top, tables):
    """Those that are nearer to this table than to any beside it."""
    start = max(((t.right + top.left) / 2 for t, _ in tables if t.right < top.left), default=0)
    end = min(((top.right + t.left) / 2 for t, _ in tables if t.left > top.right), default=1e9)
    return [thing for thing in things if start < thing.left < end]


def grids(path, ruled):
    """`ruled` are the grids of the LaTeX source."""
    ruled, chapter = iter(ruled), ""
    with pypdfium2.PdfDocument(path) as document:
        for number, page in enumerate(document, 1):
            letters, rules, above = list(_letters(page)), _rules(page), page.get_height()
            titles = [x for x in letters if round(x.size) == _CHAPTER_PT]
            before = chapter
            tables = _tables(rules)
            for top, bottom in tables:
                # A second chapter may begin further down the page.
                chapter = _words([[], *_between(titles, 1e9, top.height)][-1]) or before
                own, ruler = _in_its_stack(letters, top, tables), next(ruled)
                heights = [rule.height for rule in _in_its_stack(rules, top, tables)]
                inner = [h for h in heights if top.height - 1 > h > bottom.height + 1]
                head_end, body_end = [*inner, bottom.height][:2]
                edges = list(accumulate(ruler.widths_pt, initial=top.left))
                over = (
                    (page.get_height(), rules[0].height) if ruler.on_plate else (above, top.height)
                )
                yield Grid(
                    chapter,
                    _title(_between(letters, *over)),
                    str(number),
                    _spanning(_between(own, top.height, head_end), ruler.head, edges),
                    [_cut(line, edges) for line in _between(own, head_end, body_end)],
                    _spanning(_between(own, body_end, bottom.height), ruler.foot, edges),
                    ruler.dividers,
                )
                above = bottom.height
            chapter = _words([[], *_lines(titles)][-1]) or before
    assert next(ruled, None) is None, "the PDF has fewer tables than the LaTeX source"
