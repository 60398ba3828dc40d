"""Join angles that a table splits over columns: a sign, hours or degrees, minutes and seconds."""

import re
from contextlib import suppress

from almanac.catalogs.user import headings
from almanac.catalogs.user.fields import UserColumn, UserTable
from almanac.core.angles import parse_number
from almanac.core.notes import note

_AXIS = r"(?P<ra>ra|alpha|α)|(?P<dec>decl?|de|delta|δ)"
_GAP = r"(?:[\s_.(\[\])]|icrs|[jb]?(?:1950|2000))*"
_PARTS = {
    "sign": r"sign|sgn|znak|n/?s|hemisphere|półkula|[-−±]|\+/?-",
    "minutes": r"mm?|mins?|minut\w*|arcmin|amin|['′]",
    "seconds": r"ss?|secs?|seconds?|sek\w*|arcsec|asec|as|''|[\"″]",
}
_HEADING = re.compile(
    rf"{_GAP}(?:{_AXIS})?{_GAP}(?:"
    + "|".join(f"(?P<{part}>{words})" for part, words in _PARTS.items())
    + rf"){_GAP}(?:{_AXIS.replace('?P<', '?P<of_')})?"
)
_SIGNS = {
    "": "",
    "+": "",
    "n": "",
    "north": "",
    "south": "-",
    "1": "",
    "+1": "",
    "-": "-",
    "s": "-",
    "-1": "-",
}


def part_of(heading: str) -> tuple[str, str]:
    """Which part of an angle a heading names, if any, and of which coordinate, if it says."""
    if not (match := _HEADING.fullmatch(heading.strip().lower())):
        return "", ""
    part = next(part for part in _PARTS if match[part])
    return part, next((axis for axis in ("ra", "dec") if match[axis] or match[f"of_{axis}"]), "")


def join(table: UserTable) -> None:
    """Put each such angle whole into the column of its hours or degrees, and drop the others."""
    for base in list(table.fields):
        axis = headings.meaning(base.name)
        if axis not in ("ra", "dec") or part_of(base.name)[0]:
            continue
        parts = _parts_of(table, base, axis)
        if not parts:
            continue
        sign = parts.pop("sign", None)
        numbers = [base.cells, *(field.cells for field in parts.values())]
        signs = sign.cells if sign else [""] * len(base.cells)
        base.cells = [
            _joined(s, [*map(_plain, cells)]) for s, *cells in zip(signs, *numbers, strict=True)
        ]
        table.fields = [f for f in table.fields if not any(f is p for p in (sign, *parts.values()))]
        if axis == "dec" and not sign and any(re.match("0+(.0+)?:", cell) for cell in base.cells):
            note(
                f"{table.name}: declinations of 0° and some minutes are taken as northern; a "
                "spreadsheet drops the sign of −0, so check them, or add a column dec_sign."
            )


def _parts_of(table: UserTable, base: UserColumn, axis: str) -> dict[str, UserColumn]:
    """Minutes and seconds name their coordinate, or else follow it."""
    at = next(k for k, field in enumerate(table.fields) if field is base)
    before, after = table.fields[:at][::-1], table.fields[at + 1 :]
    parts = {}
    # A column with fractions is a whole angle already, whatever stands beside it.
    whole = not any(re.search(r"\d[ :]\d|[.,]\d*[1-9]", _plain(cell)) for cell in base.cells)
    for step, part in enumerate(("minutes", "seconds") if whole else ()):
        named = [f for f in after + before if part_of(f.name) == (part, axis)]
        following = [
            f for f in after[step:][:1] if _is_under_60(f) and not headings.meaning(f.name)
        ]
        if named or any(_is_unnamed(f) or part_of(f.name) == (part, "") for f in following):
            parts[part] = (named or following)[0]
            continue
        if following:
            note(f"{table.name}: '{following[0].name}' is not read as {part} of '{base.name}'.")
        break
    signs = [f for f in before[:1] if is_sign(f)]
    signs += [f for f in before + after if is_sign(f) and not _is_unnamed(f)]
    # A whole declination has its own sign if it shows one, or if the column may be another's.
    others = [f for f in before + after if headings.meaning(f.name) == axis and not is_sign(f)]
    has_own = not parts and (others or any(cell.startswith("-") for cell in base.cells))
    if axis == "dec" and signs and not has_own:
        parts["sign"] = signs[0]
    return parts


def _plain(cell: str) -> str:
    """A number without its power of ten, as 18 for 1.8e1; any other text as it is."""
    with suppress(ValueError):
        return f"{parse_number(cell):.12f}".rstrip("0").rstrip(".") if "e" in cell.lower() else cell
    return cell


def _is_unnamed(field: UserColumn) -> bool:
    """As under a spreadsheet's merged heading."""
    return bool(re.fullmatch(r"(Unnamed: \d+)?", field.name))


def _is_under_60(field: UserColumn) -> bool:
    return any(field.cells) and all(
        re.fullmatch(r"-?([0-5]?\d|60)?([.,]\d*)?", c) for c in field.cells
    )


def is_sign(field: UserColumn) -> bool:
    """Whether it is a column of signs, in which a dash is not a null."""
    part, axis = part_of(field.name)
    if part == "sign" and axis:
        return axis == "dec"
    possible = _SIGNS.keys() if part == "sign" else {"", "+", "-"} if _is_unnamed(field) else set()
    return any(field.cells) and all(cell.lower() in possible for cell in field.cells)


def _joined(sign: str, numbers: list[str]) -> str:
    """What is no angle stays none, so that the reader refuses it with its line."""
    while numbers and not numbers[-1]:
        numbers.pop()
    if not numbers:
        return ""
    # Some programs sign every part, and some the first that is not zero.
    counted = [number for number in numbers if re.search("[1-9]", number)]
    if counted and counted[0].startswith("-"):
        numbers = [number.lstrip("+-") for number in numbers]
        numbers[0] = f"-{numbers[0]}"
    return _SIGNS.get(sign.lower(), f"{sign}?") + ":".join(number or "?" for number in numbers)
