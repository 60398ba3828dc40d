"""A formula in Typst, LaTeX and MathML. Each is told how to spell the same few things."""

import html
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence

from almanac.document.formulae import Atom, Fraction, Term, equations

_LATEX_SIGNS = {"±": "\\pm", "×": "\\times", "·": "\\cdot", "°": "{}^\\circ"}
_LONGEST_UNBROKEN = 20
"""Characters. A browser breaks no line within mathematics, so a longer equation goes in pieces."""


class _Notation(ABC):
    thin_space: str
    spaces_functions = True
    """It puts a thin space round a function by itself."""

    @abstractmethod
    def atom(self, atom: Atom) -> str: ...

    @abstractmethod
    def scripted(self, base: str, below: str, above: str, primes: int) -> str: ...

    @abstractmethod
    def fraction(self, numerator: str, denominator: str) -> str: ...

    def joined(self, parts: Sequence[str]) -> str:
        return "".join(parts)

    def row(self, terms: Sequence[Term]) -> str:
        parts = []
        for before, term in zip([None, *terms], terms, strict=False):
            if isinstance(term, Fraction):
                parts.append(self.fraction(self.row(term.numerator), self.row(term.denominator)))
                continue
            parts += [self.thin_space] * self._is_set_off(before, term)
            base, scripts = self.atom(term), (self.row(term.below), self.row(term.above))
            parts.append(
                self.scripted(base, *scripts, term.primes) if any(scripts) or term.primes else base
            )
        return self.joined(parts)

    def _is_set_off(self, before: Term | None, atom: Atom) -> bool:
        """Variables stand close, as a product. A name stands apart from its neighbour."""
        kinds = {atom.kind, before.kind if isinstance(before, Atom) else "sign"}
        if "sign" in kinds or not atom.spaced:
            return False
        return not self.spaces_functions if "function" in kinds else "name" in kinds


class _Typst(_Notation):
    thin_space = "thin"

    def __init__(self, string: Callable[[str], str]) -> None:
        self._string = string

    def atom(self, atom: Atom) -> str:
        if atom.kind == "name":  # as a class, so that Typst adds no spaces of its own
            return f'class("normal", upright({self._string(atom.text)}))'
        return f"\\u{{{ord(atom.text):X}}}" if atom.kind in ("sign", "mark") else atom.text

    def scripted(self, base: str, below: str, above: str, primes: int) -> str:
        places = {"b": below, "t": above, "tr": f"primes(#{primes})" * bool(primes)}
        return f"attach({base}{''.join(f', {k}: {v}' for k, v in places.items() if v)})"

    def fraction(self, numerator: str, denominator: str) -> str:
        return f"frac({numerator}, {denominator})"

    def joined(self, parts: Sequence[str]) -> str:
        return " ".join(parts)


class _Latex(_Notation):
    thin_space = "\\,"

    def __init__(self, text: Callable[[str], str], symbols: Mapping[str, str]) -> None:
        self._text, self._symbols = text, {**symbols, **_LATEX_SIGNS}

    def atom(self, atom: Atom) -> str:
        if atom.kind == "function":
            return f"\\{atom.text}"
        if atom.kind == "name" and atom.text.isascii() and atom.text.isalnum():
            return f"\\mathrm{{{atom.text}}}"
        if atom.kind in ("variable", "number", "sign") or atom.text in ("Δ", "°", *"(),/"):
            return self._symbols.get(atom.text, atom.text)
        return f"\\mbox{{{self._text(atom.text)}}}"

    def scripted(self, base: str, below: str, above: str, primes: int) -> str:
        above = "\\prime " * primes + above
        base = f"{{{base}}}" if "^" in base or "_" in base else base
        return base + f"_{{{below}}}" * bool(below) + f"^{{{above}}}" * bool(above)

    def fraction(self, numerator: str, denominator: str) -> str:
        return f"\\frac{{{numerator}}}{{{denominator}}}"

    def joined(self, parts: Sequence[str]) -> str:
        return " ".join(parts)


class _MathMl(_Notation):
    thin_space, spaces_functions = '<mspace width="0.17em"></mspace>', False

    def atom(self, atom: Atom) -> str:
        words = html.escape(atom.text)
        if atom.kind in ("name", "function") or atom.text == "Δ":
            return f'<mi mathvariant="normal">{words}</mi>'
        if atom.kind == "mark" and atom.text != ",":
            return f'<mo stretchy="false" lspace="0" rspace="0">{words}</mo>'
        tag = {"variable": "mi", "number": "mn"}.get(atom.kind, "mo")
        return f"<{tag}>{words}</{tag}>"

    def scripted(self, base: str, below: str, above: str, primes: int) -> str:
        tag = "m" + "sub" * bool(below) + "sup" * bool(above)
        scripts = "".join(f"<mrow>{script}</mrow>" for script in (below, above) if script)
        # A text face has its primes raised already.
        marks = f"<mtext>{'″' if primes == 2 else '′' * primes}</mtext>" * bool(primes)
        return (f"<{tag}>{base}{scripts}</{tag}>" if scripts else base) + marks

    def fraction(self, numerator: str, denominator: str) -> str:
        return f"<mfrac><mrow>{numerator}</mrow><mrow>{denominator}</mrow></mfrac>"


def typst(source: str, string: Callable[[str], str]) -> str:
    """An expression. `string` quotes a text."""
    rows = map(_Typst(string).row, equations(source))
    return "(" + (' + h(1.2em) + " " + '.join(f"$display({row})$" for row in rows) or '""') + ")"


def latex(source: str, text: Callable[[str], str], symbols: Mapping[str, str]) -> str:
    """`text` escapes a text, and `symbols` has the commands for Greek letters and the like."""
    rows = map(_Latex(text, symbols).row, equations(source))
    return "\\hspace{1.2em} ".join(f"$\\displaystyle {row}$" for row in rows)


def mathml(source: str) -> str:
    set_equations = (
        "<wbr>".join(f'<math displaystyle="true">{piece}</math>' for piece in _pieces(terms))
        for terms in equations(source)
    )
    return " ".join(f'<span class="equation">{each}</span>' for each in set_equations)


def _pieces(terms: Sequence[Term]) -> list[str]:
    """Each further one begins with a sign that is in no brackets."""
    starts, depth = [0], 0
    characters = len(re.sub("<.*?>", "", _MathMl().row(terms)))
    for index, term in enumerate(terms if characters > _LONGEST_UNBROKEN else ()):
        if isinstance(term, Atom):
            depth += (term.text == "(") - (term.text == ")")
            before = terms[index - 1]
            is_binary = index and not (isinstance(before, Atom) and before.kind == "sign")
            starts += [index] * (term.kind == "sign" and not depth and bool(is_binary))
    rows = [_MathMl().row(terms[a:b]) for a, b in zip(starts, [*starts[1:], None], strict=True)]
    return [rows[0], *(row.replace("<mo>", '<mo form="infix">', 1) for row in rows[1:])]
