"""The plots of studies and reports, as data. Colours are indices into the renderer's palette."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from almanac.core.arrays import Floats

INK, GREY = -1, -2


@dataclass(frozen=True, eq=False)
class Line:
    x: Floats
    y: Floats
    label: str = ""
    color: int = 0
    dashed: bool = False
    width_pt: float = 1.0


@dataclass(frozen=True, eq=False)
class Points:
    x: Floats
    y: Floats
    label: str = ""
    color: int = 0
    diameter_pt: Floats | float = 1.6


@dataclass(frozen=True, eq=False)
class Bars:
    x: Floats
    height: Floats
    width: float
    label: str = ""
    color: int = 0


@dataclass(frozen=True, eq=False)
class Arrows:
    """On a sky map: displacements east and north. An arrow of length `key` is the legend."""

    ra_deg: Floats
    dec_deg: Floats
    east: Floats
    north: Floats
    key: float
    key_label: str


@dataclass(frozen=True, eq=False)
class Contours:
    """On a sky map: values on a grid, shaped (declinations, right ascensions)."""

    ra_deg: Floats
    dec_deg: Floats
    values: Floats
    levels: Sequence[float]
    label: str


@dataclass(frozen=True, eq=False)
class Labels:
    x: Floats
    y: Floats
    texts: Sequence[str]
    color: int = INK
    beside: bool = True
    """Beside their points, out of each other's way; otherwise centred on them."""


Layer = Line | Points | Bars | Arrows | Contours | Labels
Ticks = tuple[Sequence[float], Sequence[str]]


@dataclass(frozen=True, eq=False)
class Plot:
    layers: Sequence[Layer]
    x_label: str = ""
    y_label: str = ""
    title: str = ""
    kind: Literal["axes", "equal", "bare", "sky"] = "axes"
    """`equal` has one scale on both axes; `bare` has that and no frame; `sky` maps α and δ."""
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    x_ticks: Ticks | None = None
    log_y: bool = False


@dataclass(frozen=True, eq=False)
class Figure:
    name: str
    """Of its file; unique in the document."""
    caption: str
    plots: Sequence[Plot]
    columns: int = 1
    aspect: float = 0.55
    """Height over width."""
