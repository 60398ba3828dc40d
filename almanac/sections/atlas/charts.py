"""Charts of the listed stars about each pole."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from almanac.astrometry.mean import mean_place_deg
from almanac.catalogs.catalog import v_or_hp
from almanac.core.arrays import Floats, floats
from almanac.document import styles, text
from almanac.document.figures import GREY, INK, Figure, Labels, Layer, Line, Plot, Points
from almanac.document.model import Block
from almanac.document.projections import about_pole
from almanac.document.rows import Quantity, Rows
from almanac.sections.section import Context, Section
from almanac.sections.stars import starnames

_EDGE_DEG = 100.0
"""From the pole, so that each chart reaches a little past the equator."""
_MOST_LABELS = 100
_DECLINATION_LABELS_RA_DEG = 137
_UNKNOWN_MAGNITUDE = 4.0
"""A star that has none is drawn as if it had this."""


def _compute(context: Context) -> Iterator[Rows]:
    stars = context.stars
    ra_deg, dec_deg = mean_place_deg(stars, context.mid_year, context.model)
    yield Rows.of(
        *starnames.identifiers(stars),
        Quantity("ra_deg", "deg", "Mean α at mid-year, with any orbit", ra_deg),
        Quantity("dec_deg", "deg", "Mean δ at mid-year, with any orbit", dec_deg),
        Quantity("magnitude", "mag", "V, or else Hp", v_or_hp(stars)),
    )


def _graticule(hemisphere: int) -> list[Layer]:
    project = partial(about_pole, hemisphere=hemisphere, edge_deg=_EDGE_DEG)
    # A NaN lifts the pen between one line and the next.
    around, hours = np.append(np.linspace(0, 360, 181), np.nan), np.arange(0, 24, 2)
    circles = np.array([30.0, 60.0, 90.0])
    spokes = project(np.repeat(15 * hours, 3), np.tile([10, _EDGE_DEG, np.nan], len(hours)))
    parallels = project(np.tile(around, len(circles)), circles.repeat(len(around)))
    declinations = [styles.number(hemisphere * (90 - circle), 0, True) + "°" for circle in circles]
    return [
        Line(*spokes, color=GREY, width_pt=0.25),
        Line(*parallels, color=GREY, width_pt=0.25),
        Line(*project(around, _EDGE_DEG), color=INK, width_pt=0.6),
        Labels(*project(15 * hours, _EDGE_DEG + 4.5), [f"{h}h" for h in hours], INK, beside=False),
        Labels(*project(_DECLINATION_LABELS_RA_DEG, circles + 2), declinations, GREY, beside=False),
    ]


def _diameter_pt(magnitude: Floats) -> Floats:
    return floats((6.3 - magnitude).clip(0.8, 7) * 0.95)


def _chart(context: Context, rows: Rows, name: str, hemisphere: int) -> Figure:
    stars, from_pole = context.stars, 90 - hemisphere * rows["dec_deg"]
    magnitude = np.nan_to_num(rows["magnitude"], nan=_UNKNOWN_MAGNITUDE)
    # The tabulated stars first, and within each kind the brightest.
    shown = np.lexsort((magnitude, ~context.tabulated))
    shown = shown[from_pole[shown] < _EDGE_DEG]
    x, y = about_pole(rows["ra_deg"][shown], from_pole[shown], hemisphere, _EDGE_DEG)
    diameter, tabulated = _diameter_pt(magnitude[shown]), context.tabulated[shown]
    labels = [
        stars.name[row] or text.designation(rows["name"][row]) for row in shown[:_MOST_LABELS]
    ]
    layers = [
        *_graticule(hemisphere),
        Points(x[~tabulated], y[~tabulated], color=INK, diameter_pt=diameter[~tabulated]),
        Points(x[tabulated], y[tabulated], color=1, diameter_pt=diameter[tabulated]),
        Labels(x[:_MOST_LABELS], y[:_MOST_LABELS], labels, color=0),
    ]
    caption = context.say(f"charts.{name}", catalog=stars.title, epoch=f"J{context.mid_year}")
    plot = Plot(layers, kind="bare", x_range=(-1.07, 1.07), y_range=(-1.07, 1.07))
    return Figure(f"chart-{name}", f"{caption} {context.say('charts.note')}", [plot], aspect=1.0)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    (rows,) = batches
    return [_chart(context, rows, "north", 1), _chart(context, rows, "south", -1)]


SECTION = Section("Charts of the listed stars, north and south.", _compute, _page, stars="list")
