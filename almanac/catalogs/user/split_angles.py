"""Join angles that a table splits over columns: a sign, hours or degrees, minutes and seconds."""

import re

from almanac.catalogs.user import headings
from almanac.catalogs.user.fields import UserColumn, UserTable
from almanac.core.notes import note

_AXIS = r"(?P<ra>ra|alpha|α)|(?P<dec>decl?|de|delta|δ)"
_GAP = r"(?:[\s_.(\[\])]|icrs|[jb]?(?:1950|2000))*"
_PARTS = {
    "sign": r"sign|sgn|znak|[-−±]|\+/?-",
    "minutes": r"mm?|mins?|minutes?|arcmin|amin|['′]",
    "seconds": r"ss?|secs?|seconds?|arcsec|asec|as|''|[\"″]",
}
_HEADING = re.compile(
    rf"{_GAP}(?:{_AXIS})?{_GAP}(?:"
    + "|".join(f"(?P<{part}>{words})" for part, words in _PARTS.items())
    + rf"){_GAP}(?:{_AXIS.replace('?P<', '?P<of_')})?"
)
_SIGNS = {"": "", "+": "", "n": "", "1": "", "+1": "", "-": "-", "s": "-", "-1": "-"}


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
        parts = _parts_of(table.fields, base, axis)
        if not parts:
            continue
        sign = parts.pop("sign", None)
        numbers = [base.cells, *(field.cells for field in parts.values())]
        signs = sign.cells if sign else [""] * len(base.cells)
        base.cells = [_joined(s, list(cells)) for s, *cells in zip(signs, *numbers, strict=True)]
        table.fields = [f for f in table.fields if not any(f is p for p in (sign, *parts.values()))]
        if axis == "dec" and not sign and any(re.match("0+(.0+)?:", cell) for cell in base.cells):
            note(
                f"{table.name}: declinations of 0° and some minutes are taken as northern; a "
                "spreadsheet drops the sign of −0, so check them, or add a column dec_sign."
            )


def _parts_of(fields: list[UserColumn], base: UserColumn, axis: str) -> dict[str, UserColumn]:
    """Minutes and seconds name their coordinate, or else follow it. A sign stands just before."""
    at = next(k for k, field in enumerate(fields) if field is base)
    parts = {}
    if all(re.fullmatch(r"([+-]? ?\d+([.,]0*)?)?", cell) for cell in base.cells):
        for step, part in enumerate(("minutes", "seconds"), 1):
            named = [f for f in fields[at + 1 :] if part_of(f.name) == (part, axis)]
            following = [f for f in fields[at + step :][:1] if _may_follow(f, part)]
            if not (found := named or following):
                break
            parts[part] = found[0]
    if axis == "dec":
        named = [f for f in fields if part_of(f.name) == ("sign", axis)]
        before = [f for f in fields[:at][-1:] if is_sign(f)]
        # A second, decimal declination has a sign of its own.
        if before or (named and (parts or not any(c.startswith("-") for c in base.cells))):
            parts["sign"] = (before or named)[0]
    return parts


def _is_unnamed(field: UserColumn) -> bool:
    """As under a spreadsheet's merged heading."""
    return bool(re.fullmatch(r"(Unnamed: \d+)?", field.name))


def _may_follow(field: UserColumn, part: str) -> bool:
    numeric = any(field.cells) and all(re.fullmatch(r"-?[\d.,]*", cell) for cell in field.cells)
    return numeric and (_is_unnamed(field) or part_of(field.name) == (part, ""))


def is_sign(field: UserColumn) -> bool:
    """Whether it is a column of signs, in which a dash is not a null."""
    unnamed = _is_unnamed(field) and {"+", "-"} >= set(filter(None, field.cells)) != set()
    return unnamed or part_of(field.name)[0] == "sign"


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
