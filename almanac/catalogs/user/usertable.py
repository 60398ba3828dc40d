"""Recognise the format of a user's catalogue, and read delimited text and VizieR's own."""

import re

from almanac.catalogs.published import cds
from almanac.catalogs.user import astropy_formats, headings, simbad, split_angles, units
from almanac.catalogs.user.fields import UserColumn, UserTable
from almanac.core import delimited
from almanac.core.errors import AlmanacError
from almanac.core.notes import note
from almanac.core.textfiles import decode

EXPECTED = "a CDS catalogue, or a CSV, VOTable, FITS or ECSV table"
_OTHER_EQUINOX = re.compile(r"\bRA\W{0,2}([BJ]?(?!1950|2000)[12]\d{3})\b")
_EXTERNAL_STREAM = re.compile(r"""<(?:[\w.-]+:)?STREAM\b(?:"[^"]*"|'[^']*'|[^<>"'])*?href""")


def read(data: bytes, name: str) -> UserTable:
    table = _in_its_format(data, name)
    split_angles.join(table)
    return table


def _in_its_format(data: bytes, name: str) -> UserTable:
    cds.refuse_non_data(data, name, EXPECTED)
    if data.startswith(b"SIMPLE  ="):
        return astropy_formats.read(data, name, "fits")
    text = decode(data, name)
    if re.match(r"\s*(<\?xml|<VOTABLE)", text, re.IGNORECASE):
        if "<!ENTITY" in text or "<!ATTLIST" in text:
            raise AlmanacError(f"{name} defines XML entities, which no VOTable needs; remove them.")
        if _EXTERNAL_STREAM.search(text):
            raise AlmanacError(
                f"{name} holds only a link to its data, which is never followed; export the "
                "VOTable with its data inside."
            )
        return astropy_formats.read(re.sub(r"^\s*<\?xml.*?\?>", "", text).encode(), name, "votable")
    if text.lstrip().startswith("# %ECSV"):
        return astropy_formats.read(text.lstrip().encode(), name, "ascii.ecsv")
    if max(text.count("\n#RESOURCE"), text.count("\n#Table\t"), text.count("\n#Table ")) > 1:
        raise AlmanacError(f"{name} holds several VizieR tables; export only the one you want.")
    table = (
        _vizier_aligned(text, name)
        if "\n#---Details of Columns" in text
        else _delimited(text, name)
    )
    for field in table.fields:
        if not split_angles.is_sign(field):
            field.cells = delimited.without_nulls(field.cells)
    if simbad.is_header([field.name for field in table.fields]):
        simbad.adapt(table)
    if not table.lines:
        raise AlmanacError(f"{name} has headings but no stars; add a row for each star.")
    return table


def _is_header(cells: list[str]) -> bool:
    return headings.is_header(cells) or simbad.is_header(cells)


def _delimited(text: str, name: str) -> UserTable:
    table = delimited.find_table(text, name, _is_header)
    if table is None:  # astropy and numpy write the headings as the last line of comment
        uncommented = re.sub(r"\A((?:#.*\n)*)#", r"\1 ", text)
        table = delimited.find_table(uncommented, name, _is_header)
    if table is None and any(_is_header(line.split()) for line in text[:50_000].split("\n")):
        raise AlmanacError(
            f"{name} has rows that do not stand under its headings; line them up, with two blanks "
            "between columns, or use commas."
        )
    if table is None and (other := _OTHER_EQUINOX.search(text[:50_000])):
        raise AlmanacError(f"{name} gives places for {other[1]}; convert them to J2000 first.")
    if table is None:
        raise AlmanacError(
            f"{name}, line 1: no headings for right ascension and declination were found; "
            f"expected {EXPECTED} with columns such as ra_deg and dec_deg."
        )
    fields = [
        UserColumn(heading, [row[k] for row in table.rows])
        for k, heading in enumerate(table.headings)
    ]
    lines = table.lines
    if lines and _is_row_of_units(fields, table.preamble):
        lines = lines[1:]
        for entry in fields:
            (unit,) = delimited.without_nulls([entry.cells.pop(0)])
            entry.unit = "" if entry.name.endswith(f"_{unit}") else unit
    for number, line in enumerate(table.preamble, 1):
        as_wide = max(map(line.count, "\t|;,")) >= len(fields) - 1
        if as_wide and not line.startswith("#") and len(re.findall(r"\d[.:]\d", line)) > 1:
            note(f"{name}, line {number}: this row stands above the headings, and is passed over.")
    for column, description in re.findall(
        r"(?m)^#Column\s+(\S+)\s+\(\S+\)\s+(.*)", "\n".join(table.preamble)
    ):
        for entry in fields:
            entry.description = description if entry.name == column else entry.description
    return UserTable(name, fields, lines, "\n".join(table.preamble))


def _is_row_of_units(fields: list[UserColumn], preamble: list[str]) -> bool:
    """Whether the first row is: it has no figure in the position, and a unit somewhere."""
    cells = delimited.without_nulls([field.cells[0] for field in fields])
    meanings = [headings.meaning(field.name) for field in fields]
    position = "".join(c for c, m in zip(cells, meanings, strict=True) if m in ("ra", "dec"))
    others = [c for c, m in zip(cells, meanings, strict=True) if m not in ("name", "spectrum")]
    from_vizier = any(line.startswith("#Column") for line in preamble)
    has_unit = position or from_vizier or any(map(units.is_known, others))
    return bool(has_unit) and not re.search(r"\d", position)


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
    fields = [UserColumn(match[1], [], match[2] or "", match[3]) for match in details if match]
    if not fields or len(fields) != len(spans):
        raise AlmanacError(
            f"{name}, line {start + 1}: VizieR's header is incomplete; export the table again."
        )
    delimited.check_row_count(lines[rules[1] + 1 :], name)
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
                entry.cells.append(re.sub("^--+$", "", line[first:end].strip()))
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
