"""Turn a study's `Figure`, which is data, into a `Drawing`: its plots in a grid, and one legend."""

import math

from almanac.document import figures
from almanac.document.drawing import frames
from almanac.document.drawing.marks import WIDTH_PT, Box, Drawing, Lettering, Mark
from almanac.render.drawing import axes, layers, skymap
from almanac.render.pages.metrics import width_em

_LEGEND_ROW_PT, _LEGEND_SAMPLE_PT, _TITLE_PT = 12.0, 34.0, 16.0
_LEGEND_TEXT_PT = 7.5


def drawing_of(figure: figures.Figure, title: str = "") -> Drawing:
    """As wide as the text. A title stands above the plots."""
    height_pt, top_pt = WIDTH_PT * figure.aspect, _TITLE_PT * bool(title)
    legend, legend_pt = _legend(figure, height_pt)
    rows = math.ceil(len(figure.plots) / figure.columns)
    across_pt, down_pt = WIDTH_PT / figure.columns, (height_pt - top_pt - legend_pt) / rows
    marks: list[Mark] = []
    if title:
        size_pt = min(9.0, 0.95 * WIDTH_PT / width_em(title))
        marks.append(Lettering(title, WIDTH_PT / 2, _TITLE_PT / 2, size_pt))
    for index, plot in enumerate(figure.plots):
        row, column = divmod(index, figure.columns)
        cell = Box(column * across_pt, top_pt + row * down_pt, across_pt, down_pt)
        if plot.kind == "sky":
            marks += skymap.marks(plot, cell)
        elif plot.kind == "bare":
            marks += axes.unframed(plot, cell)
        else:
            marks += axes.framed(plot, cell, figure.plots[column :: figure.columns])
    return Drawing(figure.name, figure.caption, height_pt, marks + legend)


def _legend(figure: figures.Figure, bottom_pt: float) -> tuple[list[Mark], float]:
    """Every label of the figure once, in as few rows as will do; and the height of those."""
    entries = [*{k: v for plot in figure.plots for k, v in layers.samples(plot.layers)}.items()]
    if not entries:
        return [], 0.0
    column_pt = max(width_em(label) for label, _ in entries) * _LEGEND_TEXT_PT + _LEGEND_SAMPLE_PT
    rows = math.ceil(len(entries) / max(1, WIDTH_PT // column_pt))
    in_row = math.ceil(len(entries) / rows)
    marks: list[Mark] = []
    for row in range(rows):
        own = dict(entries[row * in_row : (row + 1) * in_row])
        # A short last row starts under the first column.
        middle = WIDTH_PT / 2 - (in_row - len(own)) * column_pt / 2
        marks += frames.legend(
            own, bottom_pt - (rows - row - 0.5) * _LEGEND_ROW_PT, column_pt, middle
        )
    return marks, rows * _LEGEND_ROW_PT
