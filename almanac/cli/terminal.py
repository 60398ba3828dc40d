"""Text for the terminal: safe from control characters and from narrow encodings."""

import codecs
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from almanac.api.answers import Answer
    from almanac.api.reports import Findings

_PLAIN = {
    "′": "'",
    "″": '"',
    "−": "-",
    "—": "-",
    "–": "-",
    "°": "d",
    "±": "+/-",
    "Δ": "Delta ",
    "·": "-",
}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Where the terminal has no α or ″, write `alpha` and a quotation mark."""
    assert isinstance(error, UnicodeEncodeError)

    def spelled(character: str) -> str:
        name = unicodedata.name(character, "")
        if character not in _PLAIN and name.startswith("GREEK"):
            return name.split()[-1].lower().replace("lamda", "lambda")
        bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
        return _PLAIN.get(character, bare or "?")

    return "".join(map(spelled, error.object[error.start : error.end])), error.end


codecs.register_error("almanac-plain", _spell_out)


def _harmless(text: str) -> str:
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


def say(message: str) -> None:
    """To standard error, by way of whatever stands there now, such as a progress display."""
    print(_harmless(message), file=sys.stderr)


def show(text: object = "") -> None:
    click.echo(_harmless(str(text)))


def show_columns(rows: Iterable[Sequence[str]], left: int = 1) -> None:
    """Rows in aligned columns, the first `left` of them flush left."""
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = (
            c.ljust(w) if i < left else c.rjust(w)
            for i, (c, w) in enumerate(zip(row, widths, strict=True))
        )
        show("  ".join(cells).rstrip())


def show_findings(findings: "Findings | Answer") -> None:
    show(findings.summary)
    if findings.paths:
        show("\n" + "\n".join(map(str, findings.paths)))
