"""Sexagesimal angles and plain numbers, read from text and split for printing."""

import math
import re
from typing import Any, NamedTuple

import numpy as np

from almanac.core.arrays import Bools, Ints

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_FIGURES = r"(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?![0-9.,])"
_HEMISPHERE = r"north|south|east|west|[nsew]"
_ANGLE = re.compile(
    rf"""(?P<before>{_HEMISPHERE})? \s? (?P<sign>[+-])? \s?
    (?P<units>{_FIGURES}) \s? (?:(?P<hours>hours?|hr|[hʰ]) | (?P<deg>degrees?|deg|[d°º˚]))?
    (?::?\s? (?P<minutes>{_FIGURES}) \s? (?:(?P<m>min|[mᵐ]) | [′'’‘´])?
        (?::?\s? (?P<seconds>{_FIGURES}) \s? (?:sec | (?P<s>s) | [ˢ″"”“] | [′'’´]{{2}})?)?
    )? \s? (?P<after>{_HEMISPHERE})?""",
    re.VERBOSE | re.IGNORECASE,
)
"""Up to three numbers. A mark may follow each, but only its own: `52°21″` is no angle."""
_MARK_BEFORE_POINT = re.compile(r"""(?<=\d)([hdmsʰᵐˢ°º˚′″’”'"]+)(\.\d+)""")
_DASH_BETWEEN = re.compile(r"(?<=\d)-(?=\d)")
_LETTER_BETWEEN = re.compile(r"(\d{1,3})([nsew])(\d\d(?:\D.*)?)", re.IGNORECASE)
"""As in 52N13, or 21E01, which is then no power of ten."""


class Angle(NamedTuple):
    """An angle as it was written."""

    value: float
    """In the unit of its first number; negative to the south and the west."""
    unit: str = ""
    """`deg` or `hours` if a mark says so."""
    numbers: int = 1
    """1 if it is decimal, 2 with minutes, 3 with seconds."""
    hemisphere: str = ""

    @property
    def degrees(self) -> float:
        """For an angle that is in degrees unless it is marked as hours."""
        return self.value * 15 if self.unit == "hours" else self.value


def parse_number(text: str) -> float:
    """A finite number, with a decimal point or comma. Raises ValueError otherwise."""
    spelled = text.strip().replace("−", "-").replace(",", ".")
    if not _NUMBER.fullmatch(spelled) or not math.isfinite(value := float(spelled)):
        raise ValueError(f"'{text}' is not a number")
    return value


def parse_angle(text: str, hemispheres: str = "") -> Angle:
    """`-00 17 56.74`, `12:30`, `6h45m09s`, `52°.2` or `52-13-21`. Raises ValueError otherwise.

    One of the letters in `hemispheres`, which is `NS` or `EW`, may stand for the sign.
    """
    spelled = " ".join(text.replace("−", "-").replace("–", "-").split())
    if (between := _LETTER_BETWEEN.fullmatch(spelled)) and between[2].upper() in hemispheres:
        spelled = between.expand(r"\2\1 \3")
    if _NUMBER.fullmatch(spelled.replace(",", ".")):
        return Angle(parse_number(spelled))
    spelled = _DASH_BETWEEN.sub(":", _MARK_BEFORE_POINT.sub(r"\2\1", spelled))
    if not (match := _ANGLE.fullmatch(spelled)):
        raise ValueError(f"'{text}' is not an angle")
    values = [parse_number(part) for part in match.group("units", "minutes", "seconds") if part]
    if any(value >= 60 for value in values[1:]) or any(value % 1 for value in values[:-1]):
        raise ValueError(f"'{text}' has minutes or seconds out of range")
    letter = _hemisphere(match, hemispheres, text)
    negative = letter in ("S", "W") if letter else match["sign"] == "-"
    if letter and (match["sign"] == "-" or (match["sign"] and negative)):
        raise ValueError(f"'{text}' has both a sign and a hemisphere")
    size = sum(value / 60**place for place, value in enumerate(values))
    unit = "hours" if match["hours"] else "deg" if match["deg"] else ""
    return Angle(-size if negative else size, unit, len(values), letter)


def _hemisphere(match: re.Match[str], allowed: str, text: str) -> str:
    letters = [word[0].upper() for word in match.group("before", "after") if word]
    # A last s is for seconds after an m for minutes, and otherwise for south.
    if allowed and match["s"] and not match["hours"]:
        in_capitals = (match["m"] or "").isupper()
        if in_capitals and allowed == "NS" and not (letters or match["sign"]):
            raise ValueError(f"the S in '{text}' could be seconds or south")
        if not match["m"] or (match["s"] == "S" and not in_capitals):
            letters.append("S")
    if len(letters) > 1 or not set(letters) <= set(allowed):
        raise ValueError(f"'{text}' has the wrong hemisphere letter")
    return "".join(letters)


def ticks(value: Any, decimals: int) -> Ints:
    """Hours or degrees as a whole number of the last printed digit of their seconds."""
    return np.asarray(np.rint(np.asarray(value) * (3600 * 10**decimals)), dtype=np.int64)


def split_ticks(count: Ints, decimals: int) -> tuple[Bools, Ints, Ints, Ints]:
    """Sign, units, minutes and ticks of seconds. Rounding came first, so 60 never shows."""
    minutes, seconds = np.divmod(np.abs(count), 60 * 10**decimals)
    return count < 0, minutes // 60, minutes % 60, seconds
