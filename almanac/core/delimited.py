"""Tables in text: CSV and its kin, with whatever stands above the header."""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from almanac.core import limits
from almanac.core.errors import AlmanacError

_DELIMITERS = ("\t", "|", ";", ",")
_HEADER_WITHIN_LINES = 500
_BLANK_CELLS = {"", "-", "--", "---", "~", "null", "none", "nan", "n/a", "na", "#n/a"}


@dataclass(frozen=True)
class TextTable:
    headings: list[str]
    rows: list[list[str]]
    """Trimmed cells, as many as there are headings; a null is an empty string."""
    lines: list[int]
    preamble: list[str]
    """The lines above the header."""


def find_table(text: str, name: str, is_header: Callable[[list[str]], bool]) -> TextTable | None:
    """The table under the first line that `is_header` accepts, if there is such a line."""
    lines = text.split("\n")
    for index, line in enumerate(lines[:_HEADER_WITHIN_LINES]):
        if line.lstrip().startswith("#") and line.strip(" ").split(",")[0].split(";")[0] != "#":
            continue
        for delimiter in sorted((*_DELIMITERS, " "), key=lambda d: (d == " ", -line.count(d))):
            headings = _split(line, delimiter)
            if delimiter == " " and (len(headings) < 3 or not _is_aligned(lines, index)):
                continue
            if is_header(headings):
                numbers, rows = _body(lines, index + 1, delimiter, len(headings), name)
                return TextTable(headings, rows, numbers, lines[:index])
    return None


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
    numbers, rows = [], []
    try:
        for raw in reader:
            line = start + reader.line_num
            source = lines[line - 1].strip()
            if re.fullmatch(r"[-=+|;,\s\"]*", source) or _is_comment(source, raw, width):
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
            cells = ["" if cell.lower() in _BLANK_CELLS else cell for cell in cells[:width]]
            rows.append(cells + [""] * (width - len(cells)))
            numbers.append(line)
            if len(rows) > limits.TABLE_ROWS:
                raise AlmanacError(
                    f"{name} has more than the limit of {limits.TABLE_ROWS:,} rows; cut it down."
                )
    except csv.Error:
        raise AlmanacError(
            f"{name}, line {start + reader.line_num}: a quotation mark is not closed; mend it."
        ) from None
    return numbers, rows


def _is_comment(source: str, cells: list[str], width: int) -> bool:
    """A line that opens with # is a comment, unless it is a full row whose name opens with one."""
    return source.startswith("#") and (len(cells) != width or width == 1 or source[1:2] == " ")


def whole_number(cell: str) -> int | None:
    """An integer as a spreadsheet may write it: 11767, 11767.0, 11,767 or '11767."""
    match = re.fullmatch(r"'?\+?(\d{1,3}(?:[ ,.]\d{3})+|\d{1,9})(?:[.,]0{1,2})?", cell, re.ASCII)
    return int(re.sub(r"\D", "", match[1])) if match and len(match[1]) < 13 else None
