"""Write a `Drawing` as SVG. Typst makes PDF of it, so its text is in the book's own faces."""

import html
import re
from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np
import orjson

from almanac.core.arrays import Floats, floats
from almanac.document.drawing.marks import (
    BLACK,
    Area,
    Box,
    Dots,
    Drawing,
    Lettering,
    Mark,
    Stroke,
    Window,
)
from almanac.document.text import unmarked
from almanac.render.drawing.labels import letterings

# A browser has neither of the book's faces, and those that stand in are no wider.
_STAND_INS = "'Times New Roman','Liberation Serif',serif"
_FACE, _GREEK_FACE = f"'New Computer Modern',{_STAND_INS}", f"'Libertinus Serif',{_STAND_INS}"
_REACH_PT = 10.0
"""More than the width of any line."""
_BASELINE_EM = 0.33
"""Below the middle of a capital letter."""


def write(drawing: Drawing, width_pt: float, height_pt: float, sideways: bool = False) -> str:
    """As large as fits that size, and centred. The same drawing gives the same text."""
    box, turn = f"{drawing.width_pt:g} {drawing.height_pt:g}", ""
    if sideways:  # with its top to the left
        box = f"{drawing.height_pt:g} {drawing.width_pt:g}"
        turn = f' transform="translate(0 {drawing.width_pt:g}) rotate(-90)"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width_pt:.2f}pt" '
            f'height="{height_pt:.2f}pt" viewBox="0 0 {box}">',
            f'<g fill="none" stroke-linejoin="round" font-family="{_FACE}"{turn}>',
            *_shapes(drawing.marks, count(), Box(0, 0, drawing.width_pt, drawing.height_pt)),
            *map(_text, letterings(drawing)),
            "</g></svg>",
        ]
    )


def _shapes(marks: Sequence[Mark], windows: Iterator[int], seen: Box) -> Iterator[str]:
    for mark in marks:
        if isinstance(mark, Window):
            number, edge = next(windows), _edge(mark.box)
            yield f'<clipPath id="w{number}"><{edge}/></clipPath><g clip-path="url(#w{number})">'
            yield from _shapes(mark.marks, windows, mark.box)
            yield f'</g><{edge} stroke="{BLACK}" stroke-width="0.5"/>'
        elif isinstance(mark, Dots):
            yield from _dots(mark)
        elif isinstance(mark, Area) and (path := _path(mark, seen)):
            opacity = f' fill-opacity="{mark.opacity:g}"' if mark.opacity < 1 else ""
            yield f'<path fill="{mark.color}"{opacity} fill-rule="evenodd" d="{path}"/>'
        elif isinstance(mark, Stroke) and (path := _path(mark, seen)):
            dashes = " ".join(f"{length:g}" for length in mark.dashes_pt) or "none"
            yield (
                f'<path stroke="{mark.color}" stroke-width="{mark.width_pt:g}" '
                f'stroke-dasharray="{dashes}" d="{path}"/>'
            )


def _edge(box: Box) -> str:
    corners = f' rx="{box.width / 2:.2f}" ry="{box.height / 2:.2f}"' if box.round else ""
    return (
        f'rect x="{box.left:.2f}" y="{box.top:.2f}" width="{box.width:.2f}" '
        f'height="{box.height:.2f}"{corners}'
    )


def _path(mark: Stroke | Area, seen: Box) -> str:
    runs = _numbers(_without_unseen(floats(mark.points), seen)).split("null null")
    return "".join(f"M{run.strip()}" for run in runs if len(run.split(maxsplit=2)) > 2)


def _without_unseen(points: Floats, box: Box) -> Floats:
    """Where a line stays beyond one side of the box, only the ends of that stretch are kept."""
    offsets = points.T - box.centre
    beyond = np.sign(offsets) * (np.abs(offsets) > np.add((box.width, box.height), _REACH_PT) / 2)
    stays = (beyond[1:] == beyond[:-1]).all(axis=1) & beyond[1:].any(axis=1)
    return np.delete(points, np.flatnonzero(stays[1:] & stays[:-1]) + 1, axis=1)


def _numbers(points: Floats) -> str:
    """x and y of each point in turn, with `null null` for one that is not known."""
    pairs = floats(points).T.round(2)
    pairs[~np.isfinite(pairs).all(axis=1)] = np.nan
    # orjson prints them ten times faster than str.
    printed = orjson.dumps(pairs.ravel(), option=orjson.OPT_SERIALIZE_NUMPY)
    return printed[1:-1].decode().replace(",", " ")


def _dots(dots: Dots) -> Iterator[str]:
    if not dots.rim and np.ndim(dots.diameter_pt) == 0:
        # A line of next to no length, with round ends, is a quarter of a circle's size in a PDF.
        path = re.sub(r"(\S+ \S+) ?", r"M\1h.01", _numbers(dots.points))
        pen = f'stroke="{dots.color}" stroke-width="{dots.diameter_pt:g}" stroke-linecap="round"'
        yield f'<path {pen} d="{path}"/>'
        return
    rim = f' stroke="{dots.rim}" stroke-width="0.35"' if dots.rim else ""
    yield f'<g fill="{dots.color}"{rim}>'
    columns = np.broadcast_arrays(*dots.points, dots.diameter_pt / 2)
    for x, y, radius in np.column_stack(columns).tolist():
        yield f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}"/>'
    yield "</g>"


def _text(lettering: Lettering) -> str:
    # As in the book's text, Computer Modern's Greek and primes are too faint at this size.
    greek = rf'<tspan font-family="{_GREEK_FACE}">\g<0></tspan>'
    text = re.sub("[′″α-ω]+", greek, html.escape(unmarked(lettering.text)))
    style = ' font-style="italic"' if lettering.italic else ""
    turn = f" rotate({lettering.angle_deg:.1f})" if lettering.angle_deg else ""
    return (
        f'<text transform="translate({lettering.x:.2f} {lettering.y:.2f}){turn}" '
        f'y="{_BASELINE_EM * lettering.size_pt:.2f}" font-size="{lettering.size_pt:g}" '
        f'fill="{lettering.color}" text-anchor="{lettering.anchor}"{style}>{text}</text>'
    )


def inline(svg: str, name: str) -> str:
    """Make an SVG fit to stand beside others in one page, with which it may share no id."""
    svg = re.sub(' xmlns="[^"]*"', "", svg, count=1)
    return svg.replace('<clipPath id="', f'<clipPath id="{name}-').replace(
        '"url(#', f'"url(#{name}-'
    )
