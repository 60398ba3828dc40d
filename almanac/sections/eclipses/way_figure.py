"""The figure of an eclipse of the Moon or a transit: its way, and where it is seen."""

from collections.abc import Iterator

import numpy as np

from almanac.core import calendar
from almanac.core.arrays import Floats, floats, wrapped
from almanac.core.vectors import unit
from almanac.document.drawing import contours, frames, marks
from almanac.document.drawing.marks import (
    Area,
    Box,
    Dots,
    Drawing,
    Lettering,
    Mark,
    Stroke,
    Tag,
    Window,
)
from almanac.sections import captions, maps
from almanac.sections.eclipses import common
from almanac.sections.section import Context
from almanac.solar.eclipses.contacts import GREATEST
from almanac.solar.eclipses.of_moon import LunarEclipse
from almanac.solar.eclipses.transits import PlanetTransit
from almanac.solar.eclipses.ways import Way, overhead_altitudes_deg

_DIAGRAM_PT = 190.0
_MAP = Box(52, _DIAGRAM_PT + 6, 408, 204)
_NIGHT, _OPACITY = "#20304a", 0.2
_SHADOW, _SUN = ("#dcdcdc", "#c98f73"), ("#fbe3a1",)
"""The colours of the circles, from the outermost."""


def _diagram(context: Context, way: Way, lunar: bool) -> Iterator[Mark]:
    """North is up and east to the left, as on the sky."""
    say, discs, middle = context.say, way.discs, way.greatest
    circles_deg, radius_deg = discs.circles_deg[:, middle], discs.radius_deg[middle]
    offset_deg, (x, y) = discs.offset_deg, (marks.WIDTH_PT / 2, _DIAGRAM_PT / 2)
    half_deg = max(circles_deg[0], np.abs(offset_deg[1]).max() + radius_deg)
    scale = (y - 11) / half_deg
    points = floats([[x], [y]]) - scale * offset_deg
    for radius, color in zip(scale * circles_deg, _SHADOW if lunar else _SUN, strict=True):
        yield Area(marks.circle(x, y, radius), color)
    reach = scale * circles_deg[0]
    cross = [floats([[x - reach, x + reach], [y, y]]), floats([[x, x], [y - reach, y + reach]])]
    yield Stroke(marks.pen_lifted(cross), marks.MID_GREY, 0.25)
    for letter, (dx, dy) in zip("NESW", ((0, -1), (-1, 0), (0, 1), (1, 0)), strict=True):
        place = x + dx * (reach + 6), y + dy * (reach + 6)
        yield Tag(say(f"eclipses.{letter}"), place, 7, marks.DARK_GREY)
    yield from _track(points, scale * radius_deg + 16)
    names = [say("eclipses.max") if name == GREATEST else name for name in way.contacts.names]
    if lunar:
        for point in points.T:
            yield Stroke(marks.circle(point[0], point[1], scale * radius_deg), marks.BLACK, 0.5)
    yield Dots(points, 1.4 if lunar else max(2 * scale * radius_deg, 1.6))
    to_side = _along(points)[::-1] * floats([1, -1]) * (scale * radius_deg + 3 + 4 * lunar)
    for row in sorted(range(len(names)), key=lambda row: row != middle):
        places = points[:, [row]] + np.outer(to_side, [-1, 1])
        yield Tag(names[row], places, 7, clearance_pt=0 if lunar else 0.1)
    if lunar:
        yield Lettering(say("eclipses.penumbra"), x + 140, y - 6, anchor="start")
        yield Lettering(say("eclipses.umbra"), x + 140, y + 6, anchor="start")
        for color, row_y in zip(_SHADOW, (y - 6, y + 6), strict=True):
            yield frames.patch(color)(x + 129, row_y)


def _along(points: Floats) -> Floats:
    return unit(points[:, -1] - points[:, 0])


def _track(points: Floats, beyond_pt: float) -> Iterator[Mark]:
    """A line through the points, which runs on to an arrowhead."""
    along = _along(points)
    tip, across = points[:, -1] + beyond_pt * along, floats([-along[1], along[0]])
    yield Stroke(np.column_stack([points, tip]), marks.DARK_GREY, 0.4, shunned=True)
    barbs = [tip - 6 * along + side * across for side in (-2, 2)]
    yield Area(np.column_stack([tip, *barbs]), marks.DARK_GREY)


def _world(context: Context, way: Way) -> Iterator[Mark]:
    frame, site = frames.Frame(_MAP, (-180, 180), (90, -90)), context.book.site
    longitude, latitude = np.meshgrid(np.linspace(-180, 180, 181), np.linspace(-90, 90, 91))
    altitudes = overhead_altitudes_deg(way.contacts, latitude, longitude)
    x, y = frame.at(longitude, latitude)
    across, down = maps.longitudes(-180, 180, 60), maps.latitudes(-60, 60, 30)
    inside = [*maps.plate(frame, "c"), frame.grid(across, down)]
    # The first shade is where some of it is missed, and the second where all of it is.
    for altitude in (altitudes.min(axis=0), altitudes.max(axis=0)):
        inside.append(Area(contours.rings_between(x, y, altitude, -np.inf, 0), _NIGHT, _OPACITY))
    for row, (name, altitude) in enumerate(zip(way.contacts.names, altitudes, strict=True)):
        if name not in (GREATEST, "II", "III"):
            lines = contours.level_lines(x, y, altitude, 0)
            inside.append(Stroke(marks.pen_lifted(lines), _NIGHT, 0.35, shunned=True))
            # The line crosses the equator twice: where the body rises, and where it sets.
            for east_deg in wrapped(way.contacts.longitude_deg[row] + floats([-90, 90])):
                inside.append(Tag(name, frame.at(east_deg, 0), 6.5, clearance_pt=0.5))
    home = frame.at([wrapped(site.longitude_deg)], [site.latitude_deg])
    inside += maps.towns(home, [captions.site_name(context.say, site.name)])
    yield Window(_MAP, inside)
    yield from frame.scales(across, down)


def drawing(context: Context, event: LunarEclipse | PlanetTransit) -> Drawing:
    say, lunar = context.say, isinstance(event, LunarEclipse)
    shades = {"all": 0.04, "part": _OPACITY, "none": 1 - (1 - _OPACITY) ** 2}
    legend = {say(f"eclipses.seen-{key}"): frames.patch(_NIGHT, shades[key]) for key in shades}
    around = [
        *_diagram(context, event.way, lunar),
        *_world(context, event.way),
        *frames.legend(legend, _MAP.bottom + 20, 120),
    ]
    caption = say("eclipses.moon-figure")
    if isinstance(event, PlanetTransit):
        caption = say("eclipses.transit-figure", separation=f"{event.separation_arcsec:.1f}")
    date = calendar.iso_dates(common.date_ut1(context, event.jd_tt))
    return Drawing(f"{'eclipse' if lunar else 'transit'}-{date}", caption, _MAP.bottom + 26, around)
