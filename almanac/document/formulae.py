"""Read a formula as it is typed in the wording, for every format to set as mathematics.

| typed | is |
|---|---|
| `α`, `n`, `*v*` | a variable: one letter. A product has a space, as in `A a` |
| `GHA`, `Hc`, `zero of the set` | a name or some words, which stay upright |
| `sin δ` | a function |
| `f_[0]`, `24^[h]`, `δ²`, `a₀`, `A′` | a subscript or a superscript |
| `tan δ cos α / 15` | with spaces, a fraction of all that stands between the signs around it |
| `m/n` | without them, a fraction within the line |
| `a = 1,  b = 2` | with a comma and two spaces, two equations, between which a line may end |

Anything else is printed as it stands, so no text is refused.
"""

import re
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Literal

_FUNCTIONS = ("sin", "cos", "tan", "cot", "sec")
_SIGNS = "=≈≤≥<>+−±∓×·"
_UNITS = ("h", "m", "s")
"""After a number, these letters are no variables."""
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_LATIN = "[A-Za-zÀ-ÖØ-öø-ſ]"
_TOKEN = re.compile(
    rf"(?P<gap>\s*)(?:_\[(?P<below>.*?)\]|\^\[(?P<above>.*?)\]|\*(?P<italic>{_LATIN})\*"
    rf"|(?P<number>\d+(?:\.\d+)?)|(?P<word>[A-Z]{{2,}}\d*(?!{_LATIN})|{_LATIN}+:?)|(?P<other>\S))",
    re.ASCII,
)


@dataclass
class Atom:
    kind: Literal["variable", "name", "function", "number", "sign", "mark"]
    """A `mark` is a bracket, a comma or the like, which has no room around it."""
    text: str
    spaced: bool = False
    """It was typed after a space."""
    below: list["Term"] = field(default_factory=list)
    above: list["Term"] = field(default_factory=list)
    primes: int = 0


@dataclass
class Fraction:
    numerator: list["Term"]
    denominator: list["Term"]


Term = Atom | Fraction


def equations(source: str) -> list[list[Term]]:
    """Each but the last ends with its comma."""
    return [_terms(part) for part in re.split(r"(?<=,)\s\s+", source) if part.strip()]


def _terms(source: str) -> list[Term]:
    return _with_fractions(_atoms(source))


def _atoms(source: str) -> list[Atom]:
    atoms: list[Atom] = []
    for token in _TOKEN.finditer(source.replace("\u00a0", " ")):
        kind, spaced = token.lastgroup, bool(token["gap"])
        words, last = token[kind or 0], atoms[-1] if atoms else None
        after_number = last is not None and last.kind == "number"
        if last and (kind == "below" or words in _LOWERED):
            last.below += _terms(words.translate(str.maketrans(_LOWERED, "0123456789")))
        elif last and kind == "above" and after_number and words in _UNITS:
            last.above.append(Atom("name", words))
        elif last and (kind == "above" or words in _RAISED):
            last.above += _terms(words.translate(str.maketrans(_RAISED, "0123456789")))
        elif last and words in ("′", "″"):
            last.primes += 1 + (words == "″")
        elif kind == "word":
            atoms.append(_word(words, spaced, after_number))
        elif kind == "italic" or "α" <= words <= "ω":
            atoms.append(Atom("variable", words, spaced))
        elif kind == "number":
            atoms.append(Atom("number", words, spaced))
        else:
            atoms.append(Atom("sign" if words in _SIGNS else "mark", words, spaced))
    return _with_phrases(atoms)


def _word(word: str, spaced: bool, after_number: bool) -> Atom:
    if word in _FUNCTIONS:
        return Atom("function", word, spaced)
    is_variable = len(word) == 1 and word.isascii() and not (after_number and word == "s")
    return Atom("variable" if is_variable else "name", word, spaced)


def _with_phrases(atoms: list[Atom]) -> list[Atom]:
    """Names in a row become one, with any word of one letter between them."""
    joined: list[Atom] = []
    for atom, following in zip(atoms, [*atoms[1:], None], strict=False):
        is_word = atom.kind == "name" or (
            atom.kind == "variable" and following is not None and following.kind == "name"
        )
        if is_word and atom.spaced and joined and _is_bare(joined[-1], "name") and _is_bare(atom):
            joined[-1].text += f" {atom.text}"
        else:
            joined.append(atom)
    return joined


def _is_bare(atom: Atom, kind: str = "") -> bool:
    return kind in ("", atom.kind) and not (atom.below or atom.above or atom.primes)


def _with_fractions(atoms: list[Atom]) -> list[Term]:
    bar = next((k for k, atom in enumerate(atoms) if atom.text == "/" and atom.spaced), None)
    if bar is None:
        return list(atoms)
    start, end = _reach(atoms, bar, -1) + 1, _reach(atoms, bar, 1)
    if start == bar or end == bar + 1:
        return list(atoms)
    sides = (
        _with_fractions(_unbracketed(side)) for side in (atoms[start:bar], atoms[bar + 1 : end])
    )
    return [*atoms[:start], Fraction(*sides), *_with_fractions(atoms[end:])]


def _reach(atoms: list[Atom], index: int, way: int) -> int:
    """The nearest sign, comma or enclosing bracket that way; or one step beyond the end."""
    depth = 0
    while 0 <= (index := index + way) < len(atoms):
        atom = atoms[index]
        depth += way * ((atom.text == "(") - (atom.text == ")"))
        if depth < 0 or (depth == 0 and (atom.kind == "sign" or atom.text == ",")):
            break
    return index


def _unbracketed(atoms: list[Atom]) -> list[Atom]:
    """A fraction's bar does the work of the brackets round all its numerator or denominator."""
    if atoms[0].text != "(" or atoms[-1].text != ")" or not _is_bare(atoms[-1]):
        return atoms
    depths = accumulate((atom.text == "(") - (atom.text == ")") for atom in atoms[:-1])
    return atoms[1:-1] if len(atoms) > 2 and all(depths) else atoms
