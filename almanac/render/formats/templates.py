"""Fill the Jinja2 templates. If a user supplies any, they all run in the sandbox."""

import traceback
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment

from almanac.core import resources
from almanac.core.errors import AlmanacError, UsageError, suggestion
from almanac.core.textfiles import read_text
from almanac.render.formats import escape
from almanac.render.formats.runs import runs
from almanac.render.pages.layout import Pages
from almanac.render.pages.sheets import Cell, Sheet, Strip

_SHIPPED = resources.DATA / "templates"
_FAMILIES = ("latex", "typst", "html")


class _Sandbox(ImmutableSandboxedEnvironment):
    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """Jinja's own check is most of the time of filling a book; plain data needs none of it."""
        if type(obj) in (Cell, Strip, Sheet) and not attr.startswith("_"):
            return True
        return super().is_safe_attribute(obj, attr, value)


def _names() -> list[str]:
    return [f"{f}/{path.name}" for f in _FAMILIES for path in sorted((_SHIPPED / f).glob("*.j2"))]


def check_overrides(folder: Path) -> None:
    """Refuse a folder whose templates would be ignored or do not parse."""
    if not folder.is_dir():
        raise UsageError(f"The template folder {folder} does not exist; check its name.")
    found = [path.relative_to(folder).as_posix() for path in sorted(folder.rglob("*.j2"))]
    if not found and not any(folder.glob("wording/*.toml")):
        raise UsageError(f"{folder} overrides nothing; put in it any of {', '.join(_names())}.")
    for name in found:
        if name not in _names():
            raise UsageError(f"{folder / name} overrides no template; {suggestion(name, _names())}")
        try:
            _environment(name.split("/")[0], folder).get_template(name)
        except jinja2.TemplateSyntaxError as error:
            raise AlmanacError(
                f"{folder / name}, line {error.lineno}: {error.message}; mend the template."
            ) from None


@cache
def _environment(family: str, folder: Path | None) -> jinja2.Environment:
    def text_of(name: str) -> str:
        return read_text(folder / name if folder and (folder / name).is_file() else _SHIPPED / name)

    def source(name: str) -> tuple[str, str, Callable[[], bool]] | None:
        if name not in _names():
            return None
        text = text_of(name)
        return text, name, lambda: folder is None or text_of(name) == text

    # Braces belong to LaTeX and Typst, so their templates use << >>, <% %> and <# #>.
    marks = (
        ("{%", "%}", "{{", "}}", "{#", "#}")
        if family == "html"
        else ("<%", "%>", "<<", ">>", "<#", "#>")
    )
    return (_Sandbox if folder else jinja2.Environment)(
        *marks,
        loader=jinja2.FunctionLoader(source),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )


def fill(family: str, pages: Pages, folder: Path | None, extras: Mapping[str, Any]) -> str:
    """The source of a whole document in `latex`, `typst` or `html`."""
    extension = {"latex": "tex", "typst": "typ", "html": "html"}[family]
    helpers = {"latex": _latex_helpers, "typst": _typst_helpers, "html": _html_helpers}[family]
    try:
        template = _environment(family, folder).get_template(f"{family}/book.{extension}.j2")
        values = {"book": pages, "document": pages.document, **helpers(pages), **extras}
        source = template.render(values)
        if family == "latex" and (lacking := escape.beyond_latex(source)):
            # The preamble has to define them, and only the whole text shows which they are.
            stand_ins = {f"{ord(c):04X}": escape.latex_stand_in(c) for c in lacking}
            source = template.render(values | {"symbols": values["symbols"] | stand_ins})
        return source
    except (AlmanacError, MemoryError):
        raise
    except Exception as error:
        if folder is None:
            raise
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename in _names()]
        where = f" at line {frames[-1].lineno} of {frames[-1].filename}" if frames else ""
        raise AlmanacError(
            f"A template in {folder} failed{where}: {error}; mend or remove it."
        ) from None


def _latex_helpers(pages: Pages) -> dict[str, Any]:
    def link(anchor: str) -> str:
        return f"\\pageref{{{pages.anchors[anchor][0].id}}}" if anchor in pages.anchors else ""

    def rows(sheet: Sheet) -> list[str]:
        # The separators are control characters, which no cell holds, until after escaping.
        body = escape.latex("\n".join(map("\t".join, sheet.rows)), link)
        return body.replace("\t", " & ").split("\n")

    return {
        "text": lambda t: escape.latex(t, link),
        "rows": rows,
        "symbols": {f"{ord(c):04X}": tex for c, tex in escape.latex_symbols().items()},
    }


def _typst_helpers(pages: Pages) -> dict[str, Any]:
    def link(anchor: str) -> str:
        return (
            f'page-of("{pages.anchors[anchor][0].id}")' if anchor in pages.anchors else '"\u00a0"'
        )

    return {"text": lambda t: escape.typst(t, link), "string": escape.typst_string, "runs": runs}


def _html_helpers(pages: Pages) -> dict[str, Any]:
    from almanac.render.drawing import sparkline

    def target(anchor: str) -> str:
        return (
            "s-" + anchor.encode().hex()
            if not anchor.replace(":", "").replace("-", "").isalnum()
            else anchor
        )

    def link(anchor: str) -> str:
        if anchor not in pages.anchors:
            return ""
        return f'<a href="#{target(anchor)}">§{pages.anchors[anchor][1].number}</a>'

    def rows(sheet: Sheet) -> list[str]:
        opening = ["<td" + _classes(strip, sheet.on_plate) + ">" for strip in sheet.strips]
        body = escape.hypertext("\n".join(map("\t".join, sheet.rows)), link)
        return [
            "".join(tag + cell for tag, cell in zip(opening, row.split("\t"), strict=False))
            for row in body.split("\n")
        ]

    def own_id(anchor: str, sheet: Sheet) -> str:
        return f' id="{target(anchor)}"' if anchor and pages.anchors[anchor][0] is sheet else ""

    return {
        "text": lambda t: escape.hypertext(t, link),
        "rows": rows,
        "own_id": own_id,
        "path_svg": sparkline.svg,
    }


def _classes(strip: Strip, on_plate: bool) -> str:
    """Only on a plate do panels stand side by side, with a rule where each opens."""
    if strip.source.attached:
        return ' class="mark"'
    names = " ".join(["l"] * strip.left + ["o"] * (on_plate and strip.opens_panel))
    return f' class="{names}"' if names else ""
