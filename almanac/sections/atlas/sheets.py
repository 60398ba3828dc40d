"""The four sheets of the atlas: which part of the sky each shows, and its graticule."""

from dataclasses import dataclass

import numpy as np

from almanac.core.arrays import Floats, floats, wrapped
from almanac.document import styles
from almanac.document.drawing.frames import Frame, multiples
from almanac.document.drawing.marks import (
    DARK_GREY,
    WIDTH_PT,
    Box,
    Lettering,
    Mark,
    Stroke,
    Tag,
    pen_lifted,
)
from almanac.document.projections import about_pole, mercator_deg

_GRATICULE = "#d5d5d5"
_FROM_POLE_DEG = 56.0
_HALF_WIDTH_DEG, _HALF_HEIGHT_DEG = 96.0, 52.0
_SPARE_DEG = 4
"""Lines and shades are drawn this far past the edge, where they are cut off."""


def _hours(ra_deg: float) -> str:
    return f"{ra_deg / 15 % 24:.0f}ʰ"


def _declination(dec_deg: float) -> str:
    return styles.number(dec_deg, 0, True) + "°"


@dataclass(frozen=True)
class PolarSheet:
    name: str
    hemisphere: int
    box = Box(15.5, 14, 464, 464, round=True)
    width_pt = WIDTH_PT

    def at(self, places_deg: Floats) -> Floats:
        """Where right ascensions and declinations fall on the page; NaN if far outside."""
        from_pole = 90 - self.hemisphere * places_deg[1]
        from_pole = np.where(from_pole <= _FROM_POLE_DEG + 10 * _SPARE_DEG, from_pole, np.nan)
        point = about_pole(places_deg[0], from_pole, self.hemisphere, _FROM_POLE_DEG)
        return Frame(self.box, (-1, 1), (1, -1)).at(*point)

    def whole_degrees(self) -> Floats:
        """A grid of places that covers it, shaped (2, declinations, right ascensions)."""
        dec = self.hemisphere * np.arange(90 - _FROM_POLE_DEG - _SPARE_DEG, 90)
        return np.stack(np.meshgrid(np.arange(361.0), dec))

    def graticule(self) -> list[Mark]:
        around, circles = np.linspace(0, 360, 181), [self.hemisphere * dec for dec in (40, 60, 80)]
        lines: list[Floats] = [np.stack([around, np.full_like(around, dec)]) for dec in circles]
        lines += [
            floats([[ra, ra], self.hemisphere * floats([30, 80])]) for ra in range(0, 360, 30)
        ]
        # Each parallel is named at whichever of these hours has room.
        ra = np.arange(7.5, 360, 30)
        tags = [
            Tag(_declination(dec), self.at(np.stack([ra, 0 * ra + dec])), 6.5, DARK_GREY)
            for dec in circles
        ]
        return [Stroke(self.at(pen_lifted(lines)), _GRATICULE, 0.3), *tags]

    def scales(self) -> list[Mark]:
        outside_deg = self.hemisphere * (90 - _FROM_POLE_DEG - 1.7)
        places = {ra: self.at(floats([ra, outside_deg])) for ra in range(0, 360, 15)}
        return [Lettering(_hours(ra), place[0], place[1]) for ra, place in places.items()]


@dataclass(frozen=True)
class EquatorialSheet:
    name: str
    middle_ra_deg: float
    box = Box(22, 3, 606, float(606 * mercator_deg(_HALF_HEIGHT_DEG) / _HALF_WIDTH_DEG))
    width_pt = 632.0

    @property
    def _frame(self) -> Frame:
        top = float(mercator_deg(_HALF_HEIGHT_DEG))
        return Frame(self.box, (_HALF_WIDTH_DEG, -_HALF_WIDTH_DEG), (top, -top))

    def at(self, places_deg: Floats) -> Floats:
        """Where right ascensions and declinations fall on the page; NaN if far outside."""
        east, dec = wrapped(places_deg[0] - self.middle_ra_deg), places_deg[1]
        near = (np.abs(east) <= _HALF_WIDTH_DEG + 10 * _SPARE_DEG) & (np.abs(dec) < 80)
        return self._frame.at(east, mercator_deg(np.where(near, dec, np.nan)))

    def whole_degrees(self) -> Floats:
        """A grid of places that covers it, shaped (2, declinations, right ascensions)."""
        east, north = _HALF_WIDTH_DEG + _SPARE_DEG, _HALF_HEIGHT_DEG + _SPARE_DEG
        ra = self.middle_ra_deg + np.arange(-east, east + 1)
        return np.stack(np.meshgrid(ra, np.arange(-north, north + 1)))

    def _ticks(self, ra_step: float, dec_step: float) -> tuple[dict[float, str], dict[float, str]]:
        across = multiples(-_HALF_WIDTH_DEG, _HALF_WIDTH_DEG, ra_step)
        down = multiples(-_HALF_HEIGHT_DEG, _HALF_HEIGHT_DEG, dec_step)
        return (
            {east: _hours(self.middle_ra_deg + east) for east in across},
            {float(mercator_deg(dec)): _declination(dec) for dec in down},
        )

    def graticule(self) -> list[Mark]:
        return [self._frame.grid(*self._ticks(30, 20), _GRATICULE)]

    def scales(self) -> list[Mark]:
        return self._frame.scales(*self._ticks(15, 10))


AtlasSheet = PolarSheet | EquatorialSheet
SHEETS: tuple[AtlasSheet, ...] = (
    PolarSheet("north", 1),
    EquatorialSheet("0h-12h", 90),
    EquatorialSheet("12h-24h", 270),
    PolarSheet("south", -1),
)
