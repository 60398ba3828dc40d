"""Tables in text: CSV and its kin, with whatever stands above the header."""

import csv
import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from almanac.core import limits
from almanac.core.errors import AlmanacError
from almanac.core.notes import note

_DELIMITERS = ("\t", "|", ";", ",")
_RULE = re.compile(r"[-=+|;,\s\"]*|```\w*")
_MISALIGNS = re.compile(r'\t|(^|\s)"')
"""A tab or a quoted cell, with which what stands under a heading need not belong to it."""
_HEADER_WITHIN_LINES = 500
_BLANK_CELLS = {"", "-", "--", "---", "~", "null", "none", "nan", "n/a", "na", "#n/a"}


@dataclass(frozen=True)
class TextTable:
    headings: list[str]
    rows: list[list[str]]
    """Trimmed cells, as many as there are headings."""
    lines: list[int]
    preamble: list[str]
    """The lines above the header."""


def find_table(text: str, name: str, is_header: Callable[[list[str]], bool]) -> TextTable | None:
    """The table under the first line that `is_header` accepts, if there is such a line."""
    lines = text.split("\n")
    for index, line in enumerate(lines[:_HEADER_WITHIN_LINES]):
        # A lone # heads SIMBAD's column of row numbers, and is no comment.
        if line.lstrip().startswith("#") and not re.match(r" *# *($|[,;|\t])", line):
            continue
        for delimiter in sorted(_DELIMITERS, key=lambda d: -line.count(d)):
            if is_header(headings := _split(line, delimiter)):
                numbers, rows = _body(lines, index + 1, delimiter, len(headings), name)
                return TextTable(headings, rows, numbers, lines[:index])
        if table := _parted_by_blanks(lines, index, name, is_header):
            return table
    return None


def _parted_by_blanks(
    lines: list[str], index: int, name: str, is_header: Callable[[list[str]], bool]
) -> TextTable | None:
    """Columns that stand under their headings, or else one word to a cell."""
    words = _split(lines[index], " ")
    if not is_header(words):
        return None
    check_row_count(lines[index + 1 :], name)
    numbers = [n for n in range(index + 2, len(lines) + 1) if _has_content(lines[n - 1])]
    if columns := _under_headings([lines[n - 1] for n in (index + 1, *numbers)]):
        headings, *rows = columns
        if is_header(headings):
            return TextTable(headings, rows, numbers, lines[:index])
    if len(words) < 3 or not _is_aligned(lines, index):
        return None
    numbers, rows = _body(lines, index + 1, " ", len(words), name)
    return TextTable(words, rows, numbers, lines[:index])


def _under_headings(lines: list[str]) -> list[list[str]] | None:
    """The cells of lines whose columns are parted by gutters, which are blank in every line."""
    header, *body = lines
    if not any("  " in line.strip() for line in lines) or any(map(_MISALIGNS.search, lines)):
        return None
    inked = {k for line in lines for k, character in enumerate(line) if character != " "}
    strips = "".join(" #"[k in inked] for k in range(max(inked) + 1))
    spans = [list(match.span()) for match in re.finditer("#+", strips)]
    # A strip with no heading, such as an angle's seconds, belongs to the nearer neighbour.
    while bare := [k for k, (first, end) in enumerate(spans) if not header[first:end].strip()]:
        gaps = [math.inf, *(b[0] - a[1] for a, b in pairwise(spans)), math.inf]
        k = next((k for k in bare if gaps[k] != gaps[k + 1]), bare[0])
        # Midway between two, it can only go on from figures that stand before it.
        before = (line[slice(*spans[k - 1])].strip() for line in body)
        if gaps[k] == gaps[k + 1] and not all(re.fullmatch(r"[-+\d ]*", cell) for cell in before):
            return None
        left = k - 1 if gaps[k] <= gaps[k + 1] else k
        spans[left : left + 2] = [[spans[left][0], spans[left + 1][1]]]
    rows = [[line[first:end].strip() for first, end in spans] for line in lines]
    filled = all(any(row[k] for row in rows[1:]) for k in range(len(spans)))
    return rows if body and filled else None


def _has_content(line: str) -> bool:
    return not (_RULE.fullmatch(line) or line.lstrip().startswith("#"))


def without_nulls(cells: list[str]) -> list[str]:
    """With an empty string for each of the marks that stand for no value."""
    return ["" if cell.lower() in _BLANK_CELLS else cell for cell in cells]


def check_row_count(lines: list[str], name: str) -> None:
    """Before any row is parsed, since a million take ten seconds."""
    if len(lines) > limits.TABLE_ROWS:
        limits.require_rows(sum(map(_has_content, lines)), name)


def _is_aligned(lines: list[str], index: int) -> bool:
    """Blanks delimit only if the next line has as many words, which a title's does not."""
    below = next((line for line in lines[index + 1 :] if line.strip()), "")
    return len(_split(below, " ")) == len(_split(lines[index], " "))


def _split(line: str, delimiter: str) -> list[str]:
    stripped = line.strip() if delimiter == " " else line
    return [cell.strip() for cell in next(_reader([stripped], delimiter), [])]


def _reader(lines: list[str] | Iterator[str], delimiter: str) -> "csv._reader":  # type: ignore[name-defined]
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _body(
    lines: list[str], start: int, delimiter: str, width: int, name: str
) -> tuple[list[int], list[list[str]]]:
    ended = ((line.strip() if delimiter == " " else line) + "\n" for line in lines[start:])
    reader = _reader(ended, delimiter)
    check_row_count(lines[start:], name)
    numbers, rows, line = [], [], start
    try:
        for raw in reader:
            first, line = line + 1, start + reader.line_num
            if first < line:
                _account_for_lines(lines[first - 1 : line], f"{name}, line {first}")
            source = lines[first - 1].strip()
            if (first == line and _RULE.fullmatch(source)) or _is_comment(source, raw, width):
                continue
            cells = [cell.strip() for cell in raw]
            if any(cells[width:]):
                raise AlmanacError(
                    f"{name}, line {line}: {len(cells)} fields under {width} headings; quote "
                    f"any value that holds '{delimiter}', a decimal comma included."
                )
            if len(cells) < width and delimiter != "\t" and width > 1:
                raise AlmanacError(
                    f"{name}, line {line}: {len(cells)} fields under {width} headings; "
                    "complete the row or remove it."
                )
            rows.append(cells[:width] + [""] * (width - len(cells)))
            numbers.append(line)
    except csv.Error:
        raise AlmanacError(
            f"{name}, line {start + reader.line_num}: a quotation mark is not closed; mend it."
        ) from None
    limits.require_rows(len(rows), name)  # a row whose name opens with # was not counted before
    return numbers, rows


def _account_for_lines(lines: list[str], where: str) -> None:
    """A stray quotation mark makes one cell of all the rows up to the next."""
    if "".join(lines).count('"') % 2:
        raise AlmanacError(f"{where}: a quotation mark is not closed; mend it.")
    note(f"{where}: a cell in quotation marks runs over {len(lines)} lines, which are one row.")


def _is_comment(source: str, cells: list[str], width: int) -> bool:
    """A line that opens with # is a comment, unless it is a full row whose name opens with one."""
    return source.startswith("#") and (len(cells) != width or width == 1 or source[1:2] == " ")


def whole_number(cell: str) -> int | None:
    """An integer as a spreadsheet may write it: 11767, 11767.0, 11,767, '11767 or 1.1767E+04."""
    if scientific := re.fullmatch(r"(\d[.,](\d{1,16}))[eE]\+?(0?\d)", cell, re.ASCII):
        # 1.18E+04 has lost figures, and may be any of a hundred numbers.
        number = Decimal(scientific[1].replace(",", ".")).scaleb(int(scientific[3]))
        return None if number % 1 or len(scientific[2]) < int(scientific[3]) else int(number)
    match = re.fullmatch(r"'?\+?(\d{1,3}(?:[ ,.]\d{3})+|\d{1,9})(?:[.,]0{1,2})?", cell, re.ASCII)
    return int(re.sub(r"\D", "", match[1])) if match and len(match[1]) < 13 else None
