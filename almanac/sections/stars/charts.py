"""Charts of the listed stars about each pole, in equal-area projection, as seen from inside."""

from typing import Any

import numpy as np

from almanac.astrometry.mean import mean_place_deg
from almanac.catalogs.catalog import identifiers
from almanac.core.arrays import Array, Floats
from almanac.document import text
from almanac.document.figures import GREY, INK, Figure, Labels, Layer, Line, Plot, Points
from almanac.document.model import Block
from almanac.sections.section import Context, Section, one_batch

_EDGE_DEG = 100.0
"""From the pole, so that each chart reaches a little past the equator."""
_MOST_LABELS = 100


def _values(context: Context) -> dict[str, Array]:
    stars = context.stars
    ra, dec = mean_place_deg(stars, context.mid_year, context.model)
    magnitude = np.where(np.isnan(stars.vmag), stars.hpmag, stars.vmag)
    return {**identifiers(stars), "ra_deg": ra, "dec_deg": dec, "magnitude": magnitude}


def _project(ra_deg: Any, from_pole_deg: Any, side: int) -> tuple[Floats, Floats]:
    radius = np.sin(np.radians(from_pole_deg) / 2) / np.sin(np.radians(_EDGE_DEG) / 2)
    return side * radius * np.sin(np.radians(ra_deg)), radius * np.cos(np.radians(ra_deg))


def _graticule(side: int) -> list[Layer]:
    around, hours = np.append(np.linspace(0, 360, 181), np.nan), np.arange(0, 24, 2)
    circles = np.array([30.0, 60.0, 90.0])
    spokes = _project(np.repeat(15 * hours, 3), np.tile([10, _EDGE_DEG, np.nan], len(hours)), side)
    parallels = _project(np.tile(around, len(circles)), circles.repeat(len(around)), side)
    declinations = [
        f"{side * (90 - circle):+.0f}°".replace("-", text.MINUS) for circle in circles[:-1]
    ]
    return [
        Line(*spokes, color=GREY, width_pt=0.25),
        Line(*parallels, color=GREY, width_pt=0.25),
        Line(*_project(around, _EDGE_DEG, side), color=INK, width_pt=0.6),
        Labels(
            *_project(15 * hours, _EDGE_DEG + 4.5, side),
            [f"{hour}h" for hour in hours],
            INK,
            beside=False,
        ),
        Labels(*_project(137, circles + 2, side), [*declinations, "0°"], GREY, beside=False),
    ]


def _chart(context: Context, name: str, side: int) -> Figure:
    values, stars = _values(context), context.stars
    from_pole, magnitude = (
        90 - side * values["dec_deg"],
        np.nan_to_num(values["magnitude"], nan=4.0),
    )
    # The tabulated stars first, and within each kind the brightest.
    rows = np.lexsort((magnitude, ~context.tabulated))
    rows = rows[from_pole[rows] < _EDGE_DEG]
    x, y = _project(values["ra_deg"][rows], from_pole[rows], side)
    diameter, tabulated = (6.3 - magnitude[rows]).clip(0.8, 7) * 0.95, context.tabulated[rows]
    labels = [
        stars.name[row] or text.designation(values["name"][row]) for row in rows[:_MOST_LABELS]
    ]
    layers = [
        *_graticule(side),
        Points(x[~tabulated], y[~tabulated], color=INK, diameter_pt=diameter[~tabulated]),
        Points(x[tabulated], y[tabulated], color=1, diameter_pt=diameter[tabulated]),
        Labels(x[:_MOST_LABELS], y[:_MOST_LABELS], labels, color=0),
    ]
    caption = context.say(f"charts.{name}", catalog=stars.title, epoch=f"J{context.mid_year}")
    plot = Plot(layers, kind="bare", x_range=(-1.07, 1.07), y_range=(-1.07, 1.07))
    return Figure(f"chart-{name}", f"{caption} {context.say('charts.note')}", [plot], aspect=1.0)


def _blocks(context: Context) -> list[Block]:
    return [_chart(context, "north", 1), _chart(context, "south", -1)]


SECTION = Section("charts", _blocks, one_batch(_values), stars="list")
