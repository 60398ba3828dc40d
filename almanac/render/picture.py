"""Write one figure as a file of its own."""

from pathlib import Path

from almanac.core.errors import UsageError
from almanac.core.staging import staged
from almanac.document.figures import Figure
from almanac.render.drawing import svg
from almanac.render.drawing.plots import drawing_of
from almanac.render.formats import engines

_WIDTH_PT, _MARGINS_PT = 640.0, 20.0


def picture_kind(path: Path) -> str:
    """The format that a file's name asks for."""
    if (kind := path.suffix.lower().removeprefix(".")) not in ("png", "pdf", "svg"):
        raise UsageError(f"'{path}' names no format of picture; end it in .png, .pdf or .svg.")
    return kind


def write_picture(figure: Figure, path: Path) -> None:
    """With its caption above it."""
    size_pt, kind = (_WIDTH_PT + _MARGINS_PT, _WIDTH_PT * figure.aspect), picture_kind(path)
    source = svg.write(drawing_of(figure, title=figure.caption), *size_pt)
    if kind != "svg":
        engines.note_lacking_glyphs("typst", source)
    content = source.encode() if kind == "svg" else engines.from_svg(source, *size_pt, kind)
    with staged(path.parent) as scratch:
        (scratch / path.name).write_bytes(content)
