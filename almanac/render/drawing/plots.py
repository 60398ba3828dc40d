"""Draw a study's `Figure` as vector graphics with matplotlib."""

import io
import logging
import math
import os
import re
import sys
import warnings
from contextlib import suppress
from typing import Any

import numpy as np

from almanac.core.errors import some
from almanac.core.notes import note
from almanac.document import figures
from almanac.document.drawing.marks import (
    BLACK,
    BLUE,
    GREEN,
    ORANGE,
    PURPLE,
    RED,
    Box,
    Dots,
    Mark,
    Tag,
)
from almanac.document.projections import all_sky
from almanac.document.text import unmarked
from almanac.render.drawing import skymap
from almanac.render.drawing.labels import Typesetter

PALETTE = (BLUE, RED, GREEN, PURPLE, ORANGE, "#56b4e9", "#8c8c8c", BLACK)
"""Okabe and Ito's colours, told apart with any colour vision; then grey and ink."""
_LABEL_PT = 7.0
_PT_PER_INCH, _PNG_DPI = 72, 200
_DATED_METADATA = {"pdf": ["CreationDate"], "png": [], "svg": ["Date", "Creator", "Type", "Format"]}
_LONG_LEGEND_CHARACTERS = 26
_MOST_LEVEL_TICKS = 26
"""The labels of more ticks than this are set on end."""
_STYLE: dict[Any, Any] = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "font.size": 9,
    "text.parse_math": False,
    "axes.titlesize": 9.5,
    "axes.linewidth": 0.5,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.linewidth": 0.3,
    "grid.color": "#cccccc",
    "xtick.major.width": 0.5,
    "ytick.major.width": 0.5,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "legend.fontsize": 8,
    "legend.frameon": False,
}


def _imported_matplotlib() -> Any:
    """No backend is used here, but a notebook's MPLBACKEND may name one that stops the import."""
    # matplotlib reports building its font list and finding the home folder read-only.
    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    backend = None if "matplotlib" in sys.modules else os.environ.pop("MPLBACKEND", None)
    try:
        import matplotlib
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend
    if backend:
        with suppress(ValueError):  # a program that goes on to plot still gets its choice
            matplotlib.rcParams["backend"] = backend
    return matplotlib


def draw(
    figure: figures.Figure, width_pt: float, height_pt: float, kind: str, title: str = ""
) -> bytes:
    """The figure as `pdf`, `png` or `svg`. The same figure gives the same bytes."""
    matplotlib = _imported_matplotlib()
    from matplotlib.figure import Figure

    defaults: dict[Any, Any] = {
        k: v for k, v in matplotlib.rcParamsDefault.items() if k != "backend"
    }
    with (
        matplotlib.rc_context(defaults | _STYLE | {"svg.hashsalt": figure.name}),
        warnings.catch_warnings(record=True) as caught,
    ):
        warnings.filterwarnings("always", "Glyph .* missing")
        bare = [plot.kind for plot in figure.plots] == ["bare"]
        inches = (width_pt / _PT_PER_INCH, height_pt / _PT_PER_INCH)
        canvas = Figure(inches, layout=None if bare else "constrained")
        rows = math.ceil(len(figure.plots) / figure.columns)
        legend: dict[str, Any] = {}
        for index, plot in enumerate(figure.plots, 1):
            axes = (
                canvas.add_axes((0, 0, 1, 1))
                if bare
                else canvas.add_subplot(rows, figure.columns, index)
            )
            _draw_plot(axes, plot, min(width_pt, height_pt))
            legend |= {label: h for h, label in zip(*axes.get_legend_handles_labels(), strict=True)}
        if title:
            canvas.suptitle(title, size=9)
        if legend:
            columns = min(len(legend), 4 if max(map(len, legend)) < _LONG_LEGEND_CHARACTERS else 3)
            canvas.legend(
                legend.values(), legend, loc="outside lower center", ncols=columns, markerscale=2
            )
        file = io.BytesIO()
        undated = dict.fromkeys(_DATED_METADATA[kind])
        if not bare:  # lay out once, where savefig would draw everything twice
            canvas.get_layout_engine().execute(canvas)  # type: ignore[union-attr]
        canvas.set_layout_engine(None)
        canvas.savefig(
            file, format=kind, metadata=undated, dpi=_PNG_DPI if kind == "png" else "figure"
        )
    codes = re.findall(r"Glyph (\d+) ", "".join(str(warning.message) for warning in caught))
    if lacking := sorted({chr(int(code)) for code in codes}):
        note(f"The figures' fonts lack {some(lacking, 12)}, drawn as boxes.")
    return file.getvalue()


def _draw_plot(axes: Any, plot: figures.Plot, side_pt: float) -> None:
    sky = plot.kind == "sky"
    for layer in plot.layers:
        if isinstance(layer, figures.Labels):
            _draw_labels(axes, layer, plot, side_pt)
        elif isinstance(layer, figures.Arrows):
            skymap.draw_arrows(axes, layer, PALETTE[figures.INK if len(plot.layers) > 1 else 0])
        elif isinstance(layer, figures.Contours):
            skymap.draw_field(axes, layer)
        else:
            _draw_marks(axes, layer, sky)
    axes.set_title(unmarked(plot.title))
    if sky:
        skymap.draw_graticule(axes)
    if plot.kind != "axes":
        axes.set_aspect("equal", adjustable="datalim" if plot.kind == "equal" else "box")
    if plot.kind in ("sky", "bare"):
        axes.set_axis_off()
    else:
        axes.set(xlabel=unmarked(plot.x_label), ylabel=unmarked(plot.y_label))
        axes.grid(True)
    if plot.log_y:
        axes.set_yscale("log")
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_formatter("")
    if plot.x_ticks:
        crowded = len(plot.x_ticks[0]) > _MOST_LEVEL_TICKS
        axes.set_xticks(*plot.x_ticks, **({"rotation": 90, "fontsize": 6.5} if crowded else {}))
    if plot.x_range:
        axes.set_xlim(plot.x_range)
    if plot.y_range:
        axes.set_ylim(plot.y_range)


def _draw_marks(axes: Any, layer: figures.Line | figures.Points | figures.Bars, sky: bool) -> None:
    label = unmarked(layer.label) or None
    style = {"color": PALETTE[layer.color], "label": label}
    if isinstance(layer, figures.Bars):
        axes.bar(layer.x, layer.height, layer.width, linewidth=0, **style)
        return
    x, y = all_sky(layer.x, layer.y) if sky else (layer.x, layer.y)
    if isinstance(layer, figures.Line):
        axes.plot(x, y, linewidth=layer.width_pt, linestyle="--" if layer.dashed else "-", **style)
    else:
        # Markers of one size are stored once; a scatter of sizes would store every outline.
        sizes = np.broadcast_to(np.round(np.multiply(layer.diameter_pt, 4)) / 4, x.shape)
        for size in np.unique(sizes)[::-1]:
            axes.plot(
                x[sizes == size], y[sizes == size], "o", markersize=size, markeredgewidth=0, **style
            )


def _draw_labels(axes: Any, layer: figures.Labels, plot: figures.Plot, side_pt: float) -> None:
    texts = [unmarked(text) for text in layer.texts]
    places = np.column_stack([layer.x, layer.y]).tolist()
    if layer.beside and plot.kind == "bare" and plot.x_range:
        # On the page y grows downward, from the middle of the square plot.
        scale = side_pt / (plot.x_range[1] - plot.x_range[0])
        dots = [p for p in plot.layers if isinstance(p, figures.Points)]
        marks: list[Mark] = [Dots(scale * np.stack([p.x, -p.y]), p.diameter_pt) for p in dots]
        for (x, y), text in zip(places, texts, strict=True):
            marks.append(Tag(text, (x * scale, -y * scale), _LABEL_PT, clearance_pt=2.5))
        settled = Typesetter().settle(marks, Box(-side_pt / 2, -side_pt / 2, side_pt, side_pt))
        places = [tag and (tag.x / scale, -tag.y / scale) for tag in settled]
    for place, text in zip(places, texts, strict=True):
        if not place:
            continue
        axes.text(
            *place,
            text,
            size=_LABEL_PT,
            color=PALETTE[layer.color],
            ha="center",
            va="center",
        )
