"""Maps of the sky as seen from inside it, so that with north up, east is to the left."""

from typing import Any

import numpy as np

from almanac.core.arrays import Floats


def all_sky(ra_deg: Any, dec_deg: Any) -> tuple[Floats, Floats]:
    """Hammer's projection, with 12h in the middle: x within ±2, and y within ±1."""
    half, dec = np.radians(180 - np.asarray(ra_deg)) / 2, np.radians(dec_deg)
    scale = 1 / np.sqrt(1 + np.cos(dec) * np.cos(half))
    return 2 * np.cos(dec) * np.sin(half) * scale, np.sin(dec) * scale


def about_pole(
    ra_deg: Any, from_pole_deg: Any, hemisphere: int, edge_deg: float
) -> tuple[Floats, Floats]:
    """Lambert's projection about the north (+1) or south (−1) pole, with 0h at the top.

    The circle `edge_deg` from the pole has the radius 1.
    """
    radius = np.sin(np.radians(from_pole_deg) / 2) / np.sin(np.radians(edge_deg) / 2)
    return hemisphere * radius * np.sin(np.radians(ra_deg)), radius * np.cos(np.radians(ra_deg))


def overhead(azimuth_deg: Any, zenith_distance_deg: Any) -> tuple[Floats, Floats]:
    """The sky above a site, with north at the top. The radius is the zenith distance over 90°."""
    radius, azimuth = np.asarray(zenith_distance_deg) / 90, np.radians(azimuth_deg)
    return -radius * np.sin(azimuth), radius * np.cos(azimuth)
