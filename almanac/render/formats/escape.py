"""Text into each format. Whatever it holds, it stays text."""

import html
from collections.abc import Callable

from almanac.core import resources
from almanac.document import text
from almanac.document.text import BOLD, END, ITALIC, MATH, PAGE, SUB, SUP
from almanac.render.formats import mathematics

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
    BOLD: r"\textbf{",
    END: "}",
}
_LATEX_TABLE = str.maketrans(_LATEX_SPECIALS)
_LATEX_HAS = "–—‘’“”„†‡…•"
_LAST_LATIN = "\u017f"
"""The end of Unicode's block Latin Extended-A."""
_LATIN_IT_LACKS = "ĦħĸĿŀŉŦŧſ"


def latex_symbols() -> dict[str, str]:
    """Characters that the preamble has to define."""
    return dict(resources.shipped_toml("templates/latex/symbols.toml"))


def beyond_latex(source: str) -> list[str]:
    """The characters of a text that LaTeX's fonts lack. Typst's have all the others too."""
    present = set(source.encode().translate(None, bytes(range(128))).decode())  # less ASCII
    unusual = {c for c in present if c > _LAST_LATIN or c in _LATIN_IT_LACKS}
    return sorted(unusual - {*_LATEX_HAS, *latex_symbols(), *_LATEX_SPECIALS})


def latex_stand_in(character: str) -> str:
    """Its code in a box that is no wider than a letter, so that the layout still holds."""
    code = f"{ord(character):04X}"
    rows = rf"\shortstack{{{code[:-2]}\\{code[-2:]}}}"
    return rf"\mbox{{\resizebox{{0.65em}}{{!}}{{\fbox{{{rows}}}}}}}"


def latex(content: str, link: PageLink) -> str:
    if PAGE not in content and MATH not in content:
        return _latex_text(content)
    special: dict[str, Callable[[str], str]] = {
        PAGE: link,
        MATH: lambda run: mathematics.latex(run, _latex_text, latex_symbols()),
    }
    return "".join(
        special[kind](run) if kind in special else _latex_text(f"{kind}{run}{END}" if kind else run)
        for kind, run in text.spans(content)
    )


def _latex_text(content: str) -> str:
    return content.translate(_LATEX_TABLE).replace(",{} ", ", ")


def typst_string(content: str) -> str:
    return '"' + content.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def typst(content: str, link: PageLink) -> str:
    """A Typst expression. Strings, unlike markup, give no character a meaning."""
    if END not in content:
        return typst_string(content)
    functions = {SUB: "sub", SUP: "super", ITALIC: "emph", BOLD: "strong"}
    special: dict[str, Callable[[str], str]] = {
        "": typst_string,
        PAGE: link,
        MATH: lambda run: mathematics.typst(run, typst_string),
    }
    parts = [
        special[kind](run) if kind in special else f"{functions[kind]}({typst_string(run)})"
        for kind, run in text.spans(content)
        if run
    ]
    return "(" + "+".join(parts) + ")"


def hypertext(content: str, link: PageLink) -> str:
    if END not in content:
        return html.escape(content)
    tags = {
        "": "{}",
        SUB: "<sub>{}</sub>",
        SUP: "<sup>{}</sup>",
        ITALIC: "<i>{}</i>",
        BOLD: "<b>{}</b>",
    }
    special: dict[str, Callable[[str], str]] = {PAGE: link, MATH: mathematics.mathml}
    return "".join(
        special[kind](run) if kind in special else tags[kind].format(html.escape(run))
        for kind, run in text.spans(content)
    )


def spreadsheet_text(content: str) -> str:
    """A CSV field that no spreadsheet takes for a formula."""
    if content.startswith(("=", "+", "-", "@")):
        content = "'" + content
    if any(c in content for c in ',;"\n'):
        return '"' + content.replace('"', '""') + '"'
    return content
