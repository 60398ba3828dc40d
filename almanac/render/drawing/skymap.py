"""All-sky maps in Hammer's equal-area projection: 12h in the middle, east to the left."""

from typing import Any

import numpy as np

from almanac.core.vectors import spherical_deg, triad
from almanac.document.figures import Arrows, Contours
from almanac.document.projections import all_sky
from almanac.document.text import unmarked

_KEY_ARROW_DEG = 7.0


def draw_graticule(axes: Any) -> None:
    line = {"color": "#999999", "linewidth": 0.3}
    label = {"size": 7, "color": "#444444"}
    along = np.linspace(0, 1, 91)
    for ra in range(0, 361, 45):
        axes.plot(*all_sky(np.full_like(along, ra), 180 * along - 90), **line)
        if 0 < ra < 360:
            axes.text(*all_sky(ra, 1), f"{ra // 15}h", ha="center", va="bottom", **label)
    for dec in range(-60, 61, 30):
        axes.plot(*all_sky(360 * along, np.full_like(along, dec)), **line)
        x, y = all_sky(360, dec)
        text = f"{dec:+d}°".replace("-", "−").replace("+0", "0")
        axes.text(1.03 * x - 0.02, 1.06 * y, text, ha="right", va="center", **label)
    axes.set(xlim=(-2.25, 2.05), ylim=(-1.08, 1.05))


def draw_arrows(axes: Any, layer: Arrows, color: str) -> None:
    towards, east, north = triad(layer.ra_deg, layer.dec_deg)
    step = 1e-6  # small, so that no arrow's tip is projected across the map's edge
    x, y = all_sky(layer.ra_deg, layer.dec_deg)
    tip_x, tip_y = all_sky(
        *spherical_deg(towards + step * (east * layer.east + north * layer.north) / layer.key)
    )
    u, v = (
        np.where(np.abs(d) < 1e3 * step, d, 0) * np.radians(_KEY_ARROW_DEG) / step
        for d in (tip_x - x, tip_y - y)
    )
    style = {
        "angles": "xy",
        "scale_units": "xy",
        "scale": 1,
        "width": 0.0011,
        "headwidth": 4,
        "color": color,
    }
    axes.quiver(x, y, u, v, **style)
    axes.quiver([1.55], [-0.98], [np.radians(_KEY_ARROW_DEG) / np.sqrt(2)], [0], **style)
    axes.text(1.68, -0.98, unmarked(layer.key_label), size=8, va="center")


def draw_field(axes: Any, layer: Contours) -> None:
    x, y = all_sky(*np.meshgrid(layer.ra_deg, layer.dec_deg))
    diverging = layer.levels[0] < 0
    from matplotlib import colormaps

    shades = colormaps["RdBu_r" if diverging else "YlGnBu"](
        np.linspace(0.04, 0.96 if diverging else 0.62, len(layer.levels) + 1)
    )
    filled = axes.contourf(x, y, layer.values, layer.levels, colors=shades, extend="both")
    axes.figure.colorbar(
        filled, ax=axes, shrink=0.8, pad=0.01, label=unmarked(layer.label), format="{x:g}"
    )
