"""Star lists as people type them or spreadsheets save them.

Every line that is not blank or a comment gives a star, a note or an error.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

from almanac.catalogs.names import spellings
from almanac.core import delimited, limits, resources
from almanac.core.errors import AlmanacError, UsageError
from almanac.core.notes import note
from almanac.core.textfiles import plain, read_text

# The headings of columns that name a star, the surest first, with the prefix a bare number gets.
_HEADINGS = {
    **dict.fromkeys(("hip", "hipnumber", "hipid", "hipparcos"), "HIP "),
    **dict.fromkeys(("fk5", "fk5number", "fk6"), "FK5 "),
    **dict.fromkeys(("designation", "bayer", "name", "starname", "star", "stars", "id"), ""),
    **dict.fromkeys(("mainid", "oznaczenie", "nazwa", "gwiazda", "gwiazdy"), ""),
    **{"proper": "", "propername": "", "identifier": "", "hd": "HD "},
}
_QUOTES = "\"“”„'"

Entry = tuple[str, str]
"""A name, and the file and line it came from as the start of a message."""


def entries(stars: str | Path | Sequence[str], own_names: Mapping[str, str]) -> list[Entry]:
    """`own_names` are the catalogue's, by their folded form."""
    if isinstance(stars, Path) or (isinstance(stars, str) and resources.is_file(stars)):
        return _StarFile(Path(stars), own_names).read()
    if isinstance(stars, str) and re.search(r"\.(txt|csv|tsv|lst|dat)$", stars, re.IGNORECASE):
        raise UsageError(f"The star list {stars} does not exist; check its name.")
    typed = re.split(r"[,;\n]", stars) if isinstance(stars, str) else stars
    found = [(plain(name), "") for name in typed if name.strip()]
    if not found:
        raise UsageError("No star is named; give names such as 'Vega,HIP 32349'.")
    return found


def _is_heading(cell: str) -> bool:
    return spellings.folded(cell) in _HEADINGS


def _prefixed(cell: str, prefix: str) -> str:
    number = delimited.whole_number(cell)
    return plain(cell) if number is None else f"{prefix}{number}"


@dataclass(frozen=True)
class _StarFile:
    path: Path
    own_names: Mapping[str, str]

    def read(self) -> list[Entry]:
        text = read_text(self.path)
        table = delimited.find_table(text, str(self.path), self._is_header)
        found = list(self._from_lines(table.preamble if table else text.split("\n"), bool(table)))
        found += self._from_table(table) if table else []
        if not found:
            raise AlmanacError(f"{self.path} names no star; write one name or number on each line.")
        return found

    def _where(self, line: int) -> str:
        return f"{self.path}, line {line}: "

    def _pass_over(self, line: int, cells: Sequence[str], what: str) -> None:
        words = plain(" ".join(cells))[: limits.NAME_CHARACTERS]
        note(f"{self._where(line)}'{words}' is taken as {what} and passed over.")

    def _is_star(self, name: str) -> bool:
        return spellings.folded(name) in self.own_names or spellings.find(name) is not None

    def _is_header(self, cells: list[str]) -> bool:
        """Of a table with several columns. `HIP 11767 # Polaris` is none."""
        if len(cells) < 2 or not any(map(_is_heading, cells)):
            return False
        others = [cell for cell in cells if not _is_heading(cell)]
        only_stars = others and all(map(spellings.find, others))
        return not (only_stars or spellings.find(" ".join(cells[:2])))

    def _from_table(self, table: delimited.TextTable) -> Iterator[Entry]:
        headings = [spellings.folded(heading) for heading in table.headings]
        columns = [(headings.index(key), p) for key, p in _HEADINGS.items() if key in headings]
        for line, cells in zip(table.lines, map(delimited.without_nulls, table.rows), strict=True):
            names = [_prefixed(cells[k], prefix) for k, prefix in columns if cells[k]]
            stars, filled = list(filter(self._is_star, names)), list(filter(None, cells))
            if stars:
                self._refuse_conflict(stars, line)
                yield stars[0], self._where(line)
            elif cells == table.headings or (len(filled) == 1 and filled[0].endswith(":")):
                self._pass_over(line, filled, "a heading")
            elif names:
                yield names[0], self._where(line)
            elif line == table.lines[0] and not any(re.match(r"[+-]?\d", cell) for cell in cells):
                self._pass_over(line, filled, "a row of units")
            else:
                raise AlmanacError(
                    f"{self._where(line)}the row names no star; fill it in or remove it."
                )

    def _refuse_conflict(self, names: list[str], line: int) -> None:
        """Catalogues differ on which star of a pair bears a name, so that gets only a note."""
        known = [(name, star) for name in names if (star := spellings.find(name))]
        for (one, first), (other, second) in combinations(known, 2):
            a, b = spellings.completed(first), spellings.completed(second)
            if any(x and y and x != y for x, y in ((a.hip, b.hip), (a.fk5, b.fk5))):
                fault = f"{self._where(line)}'{one}' is {a.title}, but '{other}' is {b.title}"
                if not spellings.are_partners(a, b):
                    raise AlmanacError(f"{fault}; correct one of them, or leave it empty.")
                note(f"{fault}; '{names[0]}' is used.")

    def _from_lines(self, lines: list[str], above_table: bool) -> Iterator[Entry]:
        """One name or several on a line. A lone heading such as `HIP` says what numbers are."""
        delimited.check_row_count(lines, str(self.path))
        filled = [(n, cells) for n, line in enumerate(lines, 1) if (cells := self._cells(line))]
        headings = {n for n, cells in filled if len(cells) == 1 and _is_heading(cells[0])}
        first_heading = len(lines) + 1 if above_table else min(headings, default=0)
        prefix, started = "", False
        for line, written in filled:
            cells = [self._one_name(cell, line) for cell in written]
            if all(self._is_star(_prefixed(cell, prefix)) for cell in cells):
                pass
            elif line in headings:
                prefix = _HEADINGS[spellings.folded(cells[0])]
                if started:
                    self._pass_over(line, cells, "a heading")
                continue
            elif line < first_heading or self._is_title(cells, at_top=not started):
                self._pass_over(line, cells, "a heading" if started else "a title")
                continue
            started = True
            yield from ((_prefixed(cell, prefix), self._where(line)) for cell in cells)

    def _one_name(self, cell: str, line: int) -> str:
        """Of `HIP 91262 Vega` or `Vega (α Lyr)`, which name one star twice."""
        words = [] if self._is_star(cell) else re.findall(r"[^\s()]+", cell)
        for count in range(1, min(len(words), 5)):
            names = [" ".join(words[:count]), " ".join(words[count:])]
            if all(map(self._is_star, names)):
                self._refuse_conflict(names, line)
                return names[0]
        return cell

    def _cells(self, line: str) -> list[str]:
        whole = line.strip().strip(_QUOTES)
        # A catalogue's own name may hold a comma or a #, and so may a number with thousands.
        is_own = self.own_names.get(spellings.folded(whole)) == whole
        if is_own or delimited.whole_number(whole) is not None:
            return [whole]
        content = re.sub(r"(^|\s)#.*|^\s*([-*•]|\d+[.)])\s+|^sep=.$", "", line)
        cells = (plain(cell.strip().strip(_QUOTES)) for cell in re.split(r"[,;\t|]", content))
        return [cell for cell in cells if any(map(str.isalnum, cell))]

    def _is_title(self, cells: list[str], at_top: bool) -> bool:
        """Words that end in a colon, or several at the top that come near no star's name."""
        words = " ".join(cells).split()
        if len(cells) == 1 and cells[0].endswith(":"):
            return True
        openings = [cells[0].partition("(")[0], " ".join(words[:2]), " ".join(words[:3])]
        return (
            at_top
            and len(words) > 2
            and not any(self._is_star(name) for name in cells + openings)
            and not any(spellings.nearest(cell, self.own_names) for cell in cells)
        )
