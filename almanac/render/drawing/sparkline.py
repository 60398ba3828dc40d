"""A star's yearly path as a small inline SVG: north up, east to the left."""

import numpy as np

from almanac.core.arrays import Floats

_BOX, _MARGIN, _BAR_ARCSEC = 100.0, 8.0, 10.0


def svg(east_arcsec: Floats, north_arcsec: Floats, title: str) -> str:
    """`title` is already escaped."""
    extent = max(float(np.ptp(east_arcsec)), float(np.ptp(north_arcsec)), 2 * _BAR_ARCSEC)
    scale = (_BOX - 2 * _MARGIN) / extent
    x = _BOX / 2 - (east_arcsec - (east_arcsec.max() + east_arcsec.min()) / 2) * scale
    y = _BOX / 2 - (north_arcsec - (north_arcsec.max() + north_arcsec.min()) / 2) * scale
    points = " ".join(f"{a:.1f},{b:.1f}" for a, b in zip(x.tolist(), y.tolist(), strict=True))
    bar = _BAR_ARCSEC * scale
    return (
        f'<svg class="path" viewBox="0 0 100 110" role="img"><title>{title}</title><polyline '
        f'points="{points}"/><circle cx="{x[0]:.1f}" cy="{y[0]:.1f}" r="2.5"/><path d="M4 '
        f'105h{bar:.1f}"/><text x="{bar + 8:.1f}" y="109">{_BAR_ARCSEC:.0f}″</text></svg>'
    )
