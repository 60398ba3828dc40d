"""The figures of a comparison."""

import math

import numpy as np

from almanac.core.arrays import Floats, Ints, floats
from almanac.core.vectors import triad
from almanac.document import text
from almanac.document.figures import (
    GREY,
    INK,
    Arrows,
    Bars,
    Contours,
    Figure,
    Layer,
    Line,
    Plot,
    Points,
)
from almanac.studies.comparison.pairing import Differences, Pairing
from almanac.studies.comparison.rotation import Rotation, rotation_design

_AXES = ("Δα cos δ", "Δδ")
_WINDOW = 50
_MOST_POINTS = 2500
_MOST_BARS = 70
_LABEL_CHARACTERS = 14
_SMOOTHING_DEG = 10.0
_LEAST_WEIGHT = 0.05
"""A map is blank where the stars weigh less than this: one star does at about 25°."""
_CONTOURS_EACH_SIDE = 6
_BINS_EACH_SIDE = 16


def round_up(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10 ** np.floor(np.log10(max(value, 0.01)))
    return float(next(step * power for step in (1, 2, 5, 10) if step * power >= value))


def _sample(at: Differences) -> tuple[Ints, str]:
    """The stars that are drawn, and a sentence if they are not all."""
    rows = np.flatnonzero(at.fitted)
    if len(rows) <= _MOST_POINTS:
        return rows, ""
    step = math.ceil(len(rows) / _MOST_POINTS)
    return rows[::step], f" One star in {step} is used."


def _name(kind: str, at: Differences) -> str:
    return f"{kind}-{at.epoch:g}".replace(".", "_")


def trends(at: Differences, kind: str, field: Floats, fit: Rotation | None, subject: str) -> Figure:
    """Differences against α and δ, with their moving mean and that of the fitted rotation."""
    rows, thinned = _sample(at)
    modelled = np.tensordot(fit.xyz, rotation_design(at.ra_deg, at.dec_deg), 1) if fit else None
    limit = 1.25 * max(float(np.percentile(np.abs(field[:, rows]), 99)), 0.1)
    plots = []
    for axis, label in enumerate(_AXES):
        for x, x_label, ticks in (
            (at.ra_deg / 15, "α (h)", range(0, 25, 4)),
            (at.dec_deg, "δ (°)", range(-90, 91, 30)),
        ):
            order = rows[np.argsort(x[rows], kind="stable")]
            layers: list[Layer] = [Points(x[order], field[axis, order], "stars", GREY, 1.3)]
            if len(order) > _WINDOW:
                along = _moving_mean(x[order])
                layers.append(
                    Line(along, _moving_mean(field[axis, order]), f"mean of {_WINDOW} stars", 0)
                )
                if modelled is not None:
                    layers.append(
                        Line(along, _moving_mean(modelled[axis, order]), "fitted rotation", 1)
                    )
            marks = (ticks, [str(tick).replace("-", text.MINUS) for tick in ticks])
            plots.append(
                Plot(
                    layers,
                    x_label,
                    f"{label} (mas)",
                    x_range=(ticks[0], ticks[-1]),
                    y_range=(-limit, limit),
                    x_ticks=marks,
                )
            )
    caption = (
        f"{subject} at J{at.epoch}. The fitted rotation is averaged over the same stars.{thinned}"
    )
    return Figure(_name(f"trends-{kind}", at), caption, plots, columns=2, aspect=0.6)


def _moving_mean(values: Floats) -> Floats:
    return floats(np.convolve(values, np.full(_WINDOW, 1 / _WINDOW), "valid"))


def arrow_map(at: Differences) -> Figure:
    rows, thinned = _sample(at)
    key = round_up(2 * float(np.median(at.distance[rows])))
    east, north = at.position[:, rows]
    arrows = Arrows(at.ra_deg[rows], at.dec_deg[rows], east, north, key, f"{key:g} mas")
    caption = f"Differences of position at J{at.epoch}, from B to A. East is to the left.{thinned}"
    return Figure(_name("arrows", at), caption, [Plot([arrows], kind="sky")], aspect=0.52)


def smoothed_maps(at: Differences) -> Figure:
    rows, thinned = _sample(at)
    ra, dec = np.linspace(0, 360, 73), np.linspace(-90, 90, 37)
    nodes, stars = triad(*np.meshgrid(ra, dec))[0], triad(at.ra_deg[rows], at.dec_deg[rows])[0]
    weights = np.exp((np.tensordot(nodes, stars, (0, 0)) - 1) / np.radians(_SMOOTHING_DEG) ** 2)
    total = weights.sum(axis=-1)
    maps = np.where(
        total > _LEAST_WEIGHT,
        np.moveaxis(weights @ at.position[:, rows].T, -1, 0) / total.clip(min=_LEAST_WEIGHT),
        np.nan,
    )
    step = round_up(float(np.nanpercentile(np.abs(maps), 93)) / _CONTOURS_EACH_SIDE)
    levels = step * np.arange(-_CONTOURS_EACH_SIDE, _CONTOURS_EACH_SIDE + 1)
    plots = [
        Plot(
            [Contours(ra, dec, values, levels.tolist(), f"{label} (mas)")],
            kind="sky",
        )
        for label, values in zip(_AXES, maps, strict=True)
    ]
    caption = (
        f"Differences at J{at.epoch}, smoothed with a Gaussian of σ = {_SMOOTHING_DEG:g}°.{thinned}"
    )
    return Figure(_name("maps", at), caption, plots, aspect=0.78)


def histograms(pairing: Pairing, at: Differences) -> Figure:
    width = round_up(float(np.percentile(np.abs(at.position[:, at.fitted]), 99)) / _BINS_EACH_SIDE)
    edges = width * np.arange(-_BINS_EACH_SIDE, _BINS_EACH_SIDE + 1)
    groups = {
        "common": np.arange(len(at.ra_deg)),
        "listed": pairing.listed.rows,
        "tabulated": pairing.listed.tabulated,
    }
    plots = [
        Plot(
            [
                Bars(
                    edges[:-1] + width / 2,
                    np.histogram(at.position[axis, rows].clip(edges[0], edges[-1]), edges)[0],
                    0.9 * width,
                    color=axis,
                )
            ],
            f"{label} (mas)",
            "stars",
            f"The {len(rows)} {group} stars",
        )
        for axis, label in enumerate(_AXES)
        for group, rows in groups.items()
    ]
    caption = (
        f"Differences of position at J{at.epoch}. The outermost bars include all that lies beyond "
        "them."
    )
    return Figure(_name("histograms", at), caption, plots, columns=3, aspect=0.6)


def star_bars(pairing: Pairing, at: Differences) -> Figure:
    rows = pairing.listed.tabulated
    largest = np.sort(
        np.argsort(-np.hypot(*at.apparent["total"][:, rows]), kind="stable")[:_MOST_BARS]
    )
    which = f" The {_MOST_BARS} largest are shown." if len(rows) > _MOST_BARS else ""
    rows, x = rows[largest], np.arange(len(largest), dtype=float)
    labels = [label[:_LABEL_CHARACTERS] for label in pairing.sides[0][rows].labels]
    plots = [
        Plot(
            [
                Bars(x - 0.2, at.apparent["system"][axis, rows], 0.4, "system", 1),
                Bars(x + 0.2, at.apparent["catalog"][axis, rows], 0.4, "catalog", 0),
                Points(x, at.apparent["total"][axis, rows], "total", INK, 2.5),
            ],
            y_label=f"{label} (mas)",
            x_range=(-1, len(rows)),
            x_ticks=(x.tolist(), labels),
        )
        for axis, label in enumerate(_AXES)
    ]
    return Figure(
        _name("stars", at),
        f"Differences of apparent place at J{at.epoch}, star by star.{which}",
        plots,
        aspect=0.62,
    )
