"""Write one figure as a file of its own."""

from pathlib import Path

from almanac.core.errors import UsageError
from almanac.core.staging import staged
from almanac.document.figures import Figure

_WIDTH_PT = 640.0


def picture_kind(path: Path) -> str:
    """The format that a file's name asks for."""
    if (kind := path.suffix.lower().removeprefix(".")) not in ("png", "pdf", "svg"):
        raise UsageError(f"'{path}' names no format of picture; end it in .png, .pdf or .svg.")
    return kind


def write_picture(figure: Figure, path: Path) -> None:
    """With its caption above it."""
    from almanac.render.drawing import plots

    size_pt = _WIDTH_PT, _WIDTH_PT * figure.aspect
    content = plots.draw(figure, *size_pt, picture_kind(path), title=figure.caption)
    with staged(path.parent) as scratch:
        (scratch / path.name).write_bytes(content)
