"""Sexagesimal angles and plain numbers, read from text and split for printing."""

import math
import re
from typing import Any

import numpy as np

from almanac.core.arrays import Bools, Ints

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_UNIT_MARKS = re.compile(r"""deg|[hdmsʰᵐˢ°º:′″’”'"]""", re.IGNORECASE)


def parse_number(text: str) -> float:
    """A finite number, with a decimal point or comma. Raises ValueError otherwise."""
    spelled = text.strip().replace("−", "-").replace(",", ".")
    if not _NUMBER.fullmatch(spelled) or not math.isfinite(value := float(spelled)):
        raise ValueError(f"'{text}' is not a number")
    return value


def sexagesimal_parts(text: str) -> list[str]:
    return _UNIT_MARKS.sub(" ", text.replace("−", "-").replace("–", "-")).split()


def parse_sexagesimal(text: str) -> float:
    """`-00 17 56.74`, `12:30`, `6h45m09s` or `52.2°`, in its first unit. Raises ValueError."""
    parts = sexagesimal_parts(text)
    if len(parts) > 1 and parts[0] in ("+", "-"):
        parts[:2] = [parts[0] + parts[1]]
    if not 1 <= len(parts) <= 3 or any(part[0] in "+-" for part in parts[1:]):
        raise ValueError(f"'{text}' is not an angle")
    values = [abs(parse_number(part)) for part in parts]
    if any(value >= 60 for value in values[1:]) or any(value % 1 for value in values[:-1]):
        raise ValueError(f"'{text}' has minutes or seconds out of range")
    size = sum(value / 60**place for place, value in enumerate(values))
    return -size if parts[0].startswith("-") else size


def ticks(value: Any, decimals: int) -> Ints:
    """Hours or degrees as a whole number of the last printed digit of their seconds."""
    return np.asarray(np.rint(np.asarray(value) * (3600 * 10**decimals)), dtype=np.int64)


def split_ticks(count: Ints, decimals: int) -> tuple[Bools, Ints, Ints, Ints]:
    """Sign, units, minutes and ticks of seconds. Rounding came first, so 60 never shows."""
    minutes, seconds = np.divmod(np.abs(count), 60 * 10**decimals)
    return count < 0, minutes // 60, minutes % 60, seconds
