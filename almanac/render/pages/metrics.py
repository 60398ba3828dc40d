"""Widths of text in Computer Modern, the face of both PDF engines, in ems."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from almanac.document import text

_CLASSES = {
    0.28: "·il.,:;!|'[]",
    0.31: "fj′",
    0.34: " -\u00a0ł",
    0.39: "rstI()",
    0.45: "cezʰ°¹²³⁴⁵⁶⁷⁸⁹",
    0.50: '•0123456789\u2007ago*/–"{}$\\^~†‡?',
    0.53: "kqvxyJ″",
    0.56: "bdhnpuS",
    0.60: "αβγδεζηθικλμνξοπρστυφχψω",
    0.65: "FLZŁ",
    0.75: "wABCEHNPRTUVXY_",
    0.79: "+−=<>±×&DGKOQΔΩ⊙□■",
    0.84: "m%#",
    1.03: "MW@—…",
}
_WIDTHS = {character: width for width, group in _CLASSES.items() for character in group}
_DIGITS_ALIKE = bytes.maketrans(b"123456789", b"0" * 9)
BOLD = 1.16
_SCALES = {text.SUB: 0.72, text.SUP: 0.72, text.BOLD: BOLD, text.MATH: 1.05}
_PAGE_NUMBER_EM = 1.5
_UNLISTED_EM, _UNLISTED_SMALL_LETTER_EM = 1.0, 0.7


@lru_cache(maxsize=20_000)
def width_em(line: str) -> float:
    total = 0.0
    for kind, content in text.spans(line):
        if kind == text.MATH:
            run = width_em(text.marked(content))
        else:
            run = _PAGE_NUMBER_EM if kind == text.PAGE else sum(map(_character_em, content))
        total += run * _SCALES.get(kind, 1)
    return total


def _character_em(character: str) -> float:
    if character in _WIDTHS:
        return _WIDTHS[character]
    unaccented = unicodedata.normalize("NFD", character)[0]
    if unaccented in _WIDTHS:
        return _WIDTHS[unaccented]
    small_letter = character.islower() and unicodedata.east_asian_width(character) != "F"
    return _UNLISTED_SMALL_LETTER_EM if small_letter else _UNLISTED_EM


def shapes(cells: Sequence[str]) -> list[str]:
    """The cells with a zero for each digit. That keeps their widths, and leaves few to measure."""
    # Bytes are translated many times faster than text that is not ASCII.
    return "\n".join(cells).encode().translate(_DIGITS_ALIKE).decode().split("\n")


def widest_em(cells: Sequence[str]) -> float:
    return max(map(width_em, set(shapes(cells))))


def breakable(paragraph: str, line_em: float) -> str:
    """The paragraph with any word that is wider than a line broken up."""
    if width_em(max(paragraph.split(" "), key=len)) <= line_em:
        return paragraph
    result, run = [], 0.0
    for character in paragraph:
        run = 0.0 if character == " " else run + _character_em(character)
        if run > line_em:
            result.append(" ")
            run = _character_em(character)
        result.append(character)
    return "".join(result)


def elided(line: str, room_em: float) -> str:
    while width_em(line) > room_em:
        line = line.removesuffix("…")[:-1].rstrip() + "…"
    return line
