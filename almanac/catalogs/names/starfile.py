"""Star lists as people type them or spreadsheets save them."""

import re
from collections.abc import Sequence
from pathlib import Path

from almanac.catalogs.names import spellings
from almanac.core import delimited, resources
from almanac.core.errors import AlmanacError, UsageError
from almanac.core.notes import note
from almanac.core.textfiles import plain, read_text

# The headings of columns that name a star, the surest first, with the prefix a bare number gets.
_HEADINGS = {
    **dict.fromkeys(("hip", "hipnumber", "hipid", "hipparcos"), "HIP "),
    **dict.fromkeys(("fk5", "fk5number", "fk6"), "FK5 "),
    **dict.fromkeys(("designation", "bayer", "name", "starname", "star", "stars", "id"), ""),
    **dict.fromkeys(("mainid", "oznaczenie", "nazwa", "gwiazda", "gwiazdy"), ""),
}

Entry = tuple[str, str]
"""A name, and the file and line it came from as the start of a message."""


def entries(stars: str | Path | Sequence[str]) -> list[Entry]:
    if isinstance(stars, Path) or (isinstance(stars, str) and resources.is_file(stars)):
        return _read(Path(stars))
    if isinstance(stars, str) and re.search(r"\.(txt|csv|tsv|lst|dat)$", stars, re.IGNORECASE):
        raise UsageError(f"The star list {stars} does not exist; check its name.")
    typed = re.split(r"[,;\n]", stars) if isinstance(stars, str) else stars
    found = [(plain(name), "") for name in typed if name.strip()]
    if not found:
        raise UsageError("No star is named; give names such as 'Vega,HIP 32349'.")
    return found


def _read(path: Path) -> list[Entry]:
    text = read_text(path)
    table = delimited.find_table(
        text, str(path), lambda cells: any(spellings.folded(cell) in _HEADINGS for cell in cells)
    )
    found = _from_table(table, path) if table else _from_lines(text, path)
    if not found:
        raise AlmanacError(f"{path} names no star; write one name or number on each line.")
    return found


def _from_table(table: delimited.TextTable, path: Path) -> list[Entry]:
    headings = [spellings.folded(heading) for heading in table.headings]
    columns = [
        (headings.index(key), prefix) for key, prefix in _HEADINGS.items() if key in headings
    ]
    found = []
    for line, cells in zip(table.lines, table.rows, strict=True):
        where = f"{path}, line {line}: "
        given = [(cells[column], prefix) for column, prefix in columns if cells[column]]
        if not given:
            raise AlmanacError(f"{where}the row names no star; fill it in or remove it.")
        cell, prefix = given[0]
        number = delimited.whole_number(cell)
        found.append((f"{prefix}{number}" if number is not None else plain(cell), where))
    return found


def _from_lines(text: str, path: Path) -> list[Entry]:
    lines = []
    for number, line in enumerate(text.split("\n"), 1):
        content = re.sub(r"(^|\s)#.*|^\s*([-*•]|\d+[.)])\s+|^sep=.$", "", line)
        cells = [plain(cell.strip().strip("\"“”„'")) for cell in re.split(r"[,;\t|]", content)]
        if any(cells):
            lines.append([(cell, f"{path}, line {number}: ") for cell in cells if cell])
    while len(lines) > 1 and _is_title(lines[0]):
        note(f"{lines.pop(0)[0][1]}taken as a title and passed over.")
    return [entry for line in lines for entry in line]


def _is_title(line: list[Entry]) -> bool:
    """Several words that neither name a star nor nearly do."""
    for name, _ in line:
        try:
            spellings.identify(name)
        except UsageError as error:
            if "did you mean" in str(error) or "ambiguous" in str(error):
                return False
        else:
            return False
    words = " ".join(name for name, _ in line)
    return len(words.split()) > 2 or words.endswith(":")
