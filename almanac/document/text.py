"""Text with a little emphasis, in no particular format.

Spans are bracketed by private-use characters. Users' text never holds one (see
`core.textfiles.plain`), so it cannot pass for markup.
"""

import re
from collections.abc import Iterator

SUB, SUP, ITALIC, PAGE, BOLD, END = "\ue000", "\ue001", "\ue002", "\ue003", "\ue004", "\ue00f"
MATH = "\ue005"
"""Its span holds a formula as it was typed, which `formulae` reads."""
FIGURE_SPACE = "\u2007"
MINUS = "−"

_SPAN = re.compile(f"([{SUB}-{MATH}])([^{END}]*){END}")


def marked(source: str) -> str:
    """Turn the `_[sub]`, `^[sup]`, `*italic*` and `{{formula}}` of our wording into spans."""
    parts = re.split(r"\{\{(.*?)\}\}", source) if "{{" in source else [source]
    return "".join(
        f"{MATH}{part}{END}" if index % 2 else _emphasised(part) for index, part in enumerate(parts)
    )


def formula(marked_text: str) -> str:
    """A whole line of the wording as one formula."""
    typed = {SUB: "_[{}]", SUP: "^[{}]", ITALIC: "*{}*"}
    parts = (typed.get(kind, "{}").format(content) for kind, content in spans(marked_text))
    return f"{MATH}{''.join(parts)}{END}"


def _emphasised(source: str) -> str:
    if "[" not in source and "*" not in source:
        return source
    source = re.sub(r"_\[(.*?)\]", f"{SUB}\\1{END}", source)
    source = re.sub(r"\^\[(.*?)\]", f"{SUP}\\1{END}", source)
    return re.sub(r"\*(\S[^*]*?)\*", f"{ITALIC}\\1{END}", source)


def sup(text: str) -> str:
    return f"{SUP}{text}{END}"


def page_of(anchor: str) -> str:
    """The number of the page on which an anchor lands, or nothing if it is not in the book."""
    return f"{PAGE}{anchor}{END}"


def spans(text: str) -> Iterator[tuple[str, str]]:
    """(kind, content) for each run; the kind of ordinary text is the empty string."""
    parts = _SPAN.split(text)
    yield "", parts[0]
    for index in range(1, len(parts), 3):
        yield parts[index], parts[index + 1]
        yield "", parts[index + 2]


def unmarked(text: str) -> str:
    return "".join(unmarked(marked(run)) if kind == MATH else run for kind, run in spans(text))


def designation(label: str) -> str:
    """`α1 Cen` as it is printed: α¹ Cen."""
    superscripts = str.maketrans("123456789", "¹²³⁴⁵⁶⁷⁸⁹")
    return re.sub(r"^[α-ω]\d(?= )", lambda match: match[0].translate(superscripts), label)
