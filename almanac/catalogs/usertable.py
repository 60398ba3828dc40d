"""A user's catalogue as named columns: from delimited text, VizieR, VOTable, FITS or ECSV."""

import io
import re
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from almanac.catalogs import cds, headings
from almanac.core import delimited, limits
from almanac.core.errors import AlmanacError
from almanac.core.textfiles import decode, plain

EXPECTED = "a CDS catalogue, or a CSV, VOTable, FITS or ECSV table"


@dataclass
class Field:
    """One column, as the file gives it."""

    name: str
    cells: list[str]
    """An empty string is a null."""
    unit: str = ""
    description: str = ""


@dataclass
class UserTable:
    name: str
    fields: list[Field]
    lines: list[int] | None
    """The line of each row, in a text file."""
    remarks: str = ""
    """Comments and metadata, which may state the frame and the epoch."""

    def where(self, row: int) -> str:
        return (
            f"{self.name}, line {self.lines[row]}" if self.lines else f"{self.name}, row {row + 1}"
        )


def read(data: bytes, name: str) -> UserTable:
    cds.refuse_non_data(data, name, EXPECTED)
    if data.startswith(b"SIMPLE  ="):
        return _through_astropy(data, name, "fits")
    text = decode(data, name)
    if re.match(r"\s*(<\?xml|<VOTABLE)", text, re.IGNORECASE):
        if "<!ENTITY" in text:
            raise AlmanacError(f"{name} defines XML entities, which no VOTable needs; remove them.")
        return _through_astropy(re.sub(r"^\s*<\?xml.*?\?>", "", text).encode(), name, "votable")
    if text.lstrip().startswith("# %ECSV"):
        return _through_astropy(text.lstrip().encode(), name, "ascii.ecsv")
    table = (
        _vizier_aligned(text, name)
        if "\n#---Details of Columns" in text
        else _delimited(text, name)
    )
    if not table.lines:
        raise AlmanacError(f"{name} has headings but no stars; add a row for each star.")
    return table


def _delimited(text: str, name: str) -> UserTable:
    table = delimited.find_table(text, name, headings.is_header)
    if table is None:
        raise AlmanacError(
            f"{name}, line 1: no headings for right ascension and declination were found; "
            f"expected {EXPECTED} with columns such as ra_deg and dec_deg."
        )
    fields = [
        Field(heading, [row[k] for row in table.rows]) for k, heading in enumerate(table.headings)
    ]
    lines = table.lines
    # A row without a figure in the position, under the headings, gives the units.
    position = [entry for entry in fields if headings.meaning(entry.name) in ("ra", "dec")]
    if lines and all(entry.cells[0] and not re.search(r"\d", entry.cells[0]) for entry in position):
        lines = lines[1:]
        for entry in fields:
            entry.unit = entry.cells.pop(0)
    for column, description in re.findall(
        r"(?m)^#Column\s+(\S+)\s+\(\S+\)\s+(.*)", "\n".join(table.preamble)
    ):
        for entry in fields:
            entry.description = description if entry.name == column else entry.description
    return UserTable(name, fields, lines, "\n".join(table.preamble))


def _vizier_aligned(text: str, name: str) -> UserTable:
    """VizieR's plain text: a list of the columns, then rules of dashes that mark their widths."""
    lines = text.split("\n")
    start = lines.index(next(line for line in lines if line.startswith("#---Details of Columns")))
    rules = [k for k in range(start, len(lines)) if re.fullmatch(r"-+( -+)+ *", lines[k])]
    pattern = r"\s*(\S+)\s+(?:\((.*?)\)\s+)?\([A-Za-z]\d*(?:\.\d+)?\)\s*(.*)"
    details = (
        [re.match(pattern, line) for line in lines[start + 1 : rules[0]]] if len(rules) > 1 else []
    )
    spans = [match.span() for match in re.finditer("-+", lines[rules[1]])] if details else []
    fields = [Field(match[1], [], match[2] or "", match[3]) for match in details if match]
    if not fields or len(fields) != len(spans):
        raise AlmanacError(
            f"{name}, line {start + 1}: VizieR's header is incomplete; export the table again."
        )
    numbers = []
    for number, line in enumerate(lines[rules[1] + 1 :], rules[1] + 2):
        if line.strip() and not line.startswith("#") and number - 1 not in rules:
            if any(line[end : end + 1].strip() for _, end in spans):
                raise AlmanacError(
                    f"{name}, line {number}: the row is out of line with its columns; export the "
                    "table again."
                )
            numbers.append(number)
            for entry, (first, end) in zip(fields, spans, strict=True):
                entry.cells.append(line[first:end].strip() if line[first:end].strip("- ") else "")
    if (
        numbers
        and numbers[-1] == len(lines)
        and len(lines[-1]) < spans[-1][1]
        and "#END#" not in text
    ):
        raise AlmanacError(
            f"{name}, line {len(lines)}: the file is cut short; export the table again."
        )
    return UserTable(name, fields, numbers, "\n".join(lines[:start]))


def _through_astropy(data: bytes, name: str, kind: str) -> UserTable:
    from astropy.table import Table

    try:
        # astropy warns of every departure from the standards; we check the units that matter.
        with warnings.catch_warnings(action="ignore"):
            options: dict[str, Any] = {"votable": {"table_id": 0, "use_names_over_ids": True}}.get(
                kind, {}
            )
            source = data.decode().split("\n") if kind == "ascii.ecsv" else io.BytesIO(data)
            table = Table.read(source, format=kind, **options)
    except MemoryError:
        raise
    except Exception as error:
        cause = plain(str(error))[:120]
        raise AlmanacError(
            f"{name} is a damaged {kind.split('.')[-1].upper()} table ({cause}); get a fresh copy."
        ) from None
    if not 0 < len(table) <= limits.TABLE_ROWS:
        raise AlmanacError(f"{name} has {len(table):,} rows; give 1 to {limits.TABLE_ROWS:,}.")
    remarks = [f"# {key} = {value}" for key, value in table.meta.items()]
    remarks += [
        line for key in ("comments", "COMMENT") for line in map(str, table.meta.get(key, ()))
    ]
    remarks += (
        re.findall(r"<COOSYS[^>]*>", data[:100_000].decode("utf-8", "replace"))
        if kind == "votable"
        else []
    )
    fields = []
    for key, column in table.columns.items():
        if hasattr(column, "frame"):  # a SkyCoord that astropy saved
            remarks.append(
                f"# frame = {column.frame.name}\n# equinox = "
                f"{getattr(column.frame, 'equinox', 'J2000')}"
            )
            fields += [
                Field(axis, _cells(getattr(column, axis).deg), "deg")
                for axis in ("ra", "dec")
                if hasattr(column, axis)
            ]
        elif headings.meaning(key) and column.ndim == 1:
            unit, description = getattr(column, "unit", None), getattr(column, "description", None)
            values = column.jyear if hasattr(column, "jyear") else column
            fields.append(Field(key, _cells(values), str(unit or ""), description or ""))
    return UserTable(name, fields, None, "\n".join(remarks))


def _cells(column: Any) -> list[str]:
    values = np.ma.asarray(column).tolist()
    return [
        ""
        if value is None or value != value
        else (value.decode("utf-8", "replace") if isinstance(value, bytes) else str(value)).strip()
        for value in values
    ]
