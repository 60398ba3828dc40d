"""Text into each format. Whatever it holds, it stays text."""

import html
import unicodedata
from collections.abc import Callable
from functools import cache

from almanac.core import resources
from almanac.document import text
from almanac.document.text import END, ITALIC, PAGE, SUB, SUP

PageLink = Callable[[str], str]
"""From an anchor to the format's own reference to its page."""

_LATEX_SPECIALS = {
    **{c: f"\\{c}" for c in "#$%&_{}"},
    **{c: f"{{{c}}}" for c in "[]*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "'": r"\textquotesingle{}",
    "-": "-{}",
    ",": ",{}",
    "\u00a0": "~",
    text.FIGURE_SPACE: r"\0",
    SUB: r"\Sub{",
    SUP: r"\Sup{",
    ITALIC: r"\textit{",
    END: "}",
}
_LATEX_HAS = "–—‘’“”„†‡…•"
_LAST_LATIN = "\u017f"
"""The end of Unicode's block Latin Extended-A."""
_LATIN_IT_LACKS = "ĦħĸĿŀŉŦŧſ"


def latex_symbols() -> dict[str, str]:
    """Characters that the preamble has to define."""
    return dict(resources.shipped_toml("templates/latex/symbols.toml"))


class _LatexTable(dict[int, str]):
    def __missing__(self, code: int) -> str:
        character = chr(code)
        known = character <= _LAST_LATIN and character not in _LATIN_IT_LACKS
        if character in _LATEX_SPECIALS:
            self[code] = _LATEX_SPECIALS[character]
        elif known or character in _LATEX_HAS or character in latex_symbols():
            self[code] = character
        elif unicodedata.combining(character):
            self[code] = ""
        else:
            self[code] = f"{{[}}U+{code:04X}{{]}}"
        return self[code]


@cache
def _latex_table() -> _LatexTable:
    return _LatexTable()


def latex(content: str, link: PageLink) -> str:
    if PAGE not in content:
        return content.translate(_latex_table()).replace(",{} ", ", ")
    return "".join(
        link(run) if kind == PAGE else latex(f"{kind}{run}{END}" if kind else run, link)
        for kind, run in text.spans(content)
    )


def typst_string(content: str) -> str:
    return '"' + content.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def typst(content: str, link: PageLink) -> str:
    """A Typst expression. Strings, unlike markup, give no character a meaning."""
    if END not in content:
        return typst_string(content)
    functions = {"": "", SUB: "sub", SUP: "super", ITALIC: "emph"}
    parts = [
        link(run) if kind == PAGE else f"{functions[kind]}({typst_string(run)})"
        for kind, run in text.spans(content)
        if run
    ]
    return "(" + " + ".join(parts) + ")"


def hypertext(content: str, link: PageLink) -> str:
    if END not in content:
        return html.escape(content)
    tags = {"": "{}", SUB: "<sub>{}</sub>", SUP: "<sup>{}</sup>", ITALIC: "<i>{}</i>"}
    return "".join(
        link(run) if kind == PAGE else tags[kind].format(html.escape(run))
        for kind, run in text.spans(content)
    )


def spreadsheet_text(content: str) -> str:
    """A CSV field that no spreadsheet takes for a formula."""
    if content.startswith(("=", "+", "-", "@")):
        content = "'" + content
    if any(c in content for c in ',;"\n'):
        return '"' + content.replace('"', '""') + '"'
    return content
