"""The map of an eclipse of the Sun: where it is partial, and its central path."""

from collections.abc import Iterator

import numpy as np

from almanac.core import calendar
from almanac.core.arrays import DAY_S, Floats, floats
from almanac.document.drawing import contours, frames, marks
from almanac.document.drawing.marks import Area, Box, Dots, Drawing, Mark, Stroke, Tag, Window
from almanac.document.projections import Azimuthal
from almanac.sections import captions, maps
from almanac.sections.eclipses import common
from almanac.sections.section import Context
from almanac.solar.eclipses import at_sites, path
from almanac.solar.eclipses.contacts import GREATEST
from almanac.solar.eclipses.of_sun import SolarEclipse

_BOX = Box(0.5, 0.5, 494, 300)
_LEVELS = (0.0, 0.2, 0.4, 0.6, 0.8)
_OPACITY = 0.09
_COARSE_STEP_DEG, _MARGIN_DEG, _LEAST_HALF_HEIGHT_DEG = 4.0, 7.0, 22.0
_GRID = 130, 90
"""The magnitude is computed at so many points across and down the region that sees the eclipse."""
_TICKS_A_DAY = 48


def _region(eclipse: SolarEclipse) -> tuple[Azimuthal, Floats, Floats]:
    """A projection about the middle of the eclipse, and the corners of a box round it."""
    longitude, latitude = np.mgrid[0:360:_COARSE_STEP_DEG, -88:90:_COARSE_STEP_DEG].reshape(2, -1)
    seen, contacts = at_sites.greatest_seen(eclipse, latitude, longitude) > 0, eclipse.contacts
    places = np.hstack(
        [[longitude[seen], latitude[seen]], [contacts.longitude_deg, contacts.latitude_deg]]
    )
    projection = Azimuthal.amid(*places)
    for _ in range(3):  # the crowd of points near a pole drew the centre to it
        points = projection.onto(*places)
        low, high = points.min(axis=1), points.max(axis=1)
        projection = Azimuthal(*map(float, projection.back(*(low + high) / 2)))
    points = projection.onto(*places)
    return projection, points.min(axis=1) - _MARGIN_DEG, points.max(axis=1) + _MARGIN_DEG


def _globe(projection: Azimuthal, low: Floats, high: Floats) -> maps.Globe:
    shape, (x, y) = _BOX.width / _BOX.height, (low + high) / 2
    half = max((high[0] - x) / shape, high[1] - y, _LEAST_HALF_HEIGHT_DEG)
    frame = frames.Frame(_BOX, (x - shape * half, x + shape * half), (y + half, y - half))
    return maps.Globe(projection, frame)


def _partial(eclipse: SolarEclipse, globe: maps.Globe, low: Floats, high: Floats) -> Iterator[Mark]:
    grid = np.meshgrid(*(np.linspace(a, b, n) for a, b, n in zip(low, high, _GRID, strict=True)))
    longitude, latitude = globe.projection.back(*grid)
    seen = at_sites.greatest_seen(eclipse, latitude.ravel(), longitude.ravel())
    (x, y), seen = globe.frame.at(*grid), seen.reshape(latitude.shape)
    for level in _LEVELS:
        yield Area(contours.rings_between(x, y, seen, level), marks.BLUE, _OPACITY)
        lines = contours.level_lines(x, y, seen, level)
        yield Stroke(marks.pen_lifted(lines), marks.BLUE, 0.25 if level else 0.8, shunned=True)
        if lines and level:
            line = max(lines, key=np.size)
            # Where the lines are farthest apart: north and south of the middle.
            for half in (line[1] < line[1].mean(), line[1] >= line[1].mean()):
                part = np.where(half, line, np.nan)
                yield marks.tag_along(f"{level:g}", part, 6.5, marks.BLUE, near_x=line[0].mean())


def _central(context: Context, eclipse: SolarEclipse, globe: maps.Globe) -> Iterator[Mark]:
    elements, contacts = eclipse.elements, eclipse.contacts
    latitude, longitude = path.outline_deg(elements, eclipse.jd_tt)
    outline = globe.at(longitude, latitude)
    yield from (Area(outline, marks.RED, 0.7), Stroke(outline, marks.RED, 0.6, shunned=True))
    first, last = contacts.instant("central-begins"), contacts.instant("central-ends")
    if np.isnan(first):
        return
    yield Stroke(globe.at(*path.central_line_deg(elements, first, last)[::-1]), "#7a2e00", 0.25)
    # Every half hour of UT1 is marked along the central line.
    delta_t_days = elements.delta_t_s / DAY_S
    midnight = float(calendar.midnight_before(first - delta_t_days))
    start = midnight + delta_t_days
    ticks = frames.multiples(_TICKS_A_DAY * (first - start), _TICKS_A_DAY * (last - start), 1)
    jd_tt = start + floats(ticks) / _TICKS_A_DAY
    points = globe.at(*path.points_deg(elements, jd_tt, np.zeros(len(jd_tt)))[::-1])
    yield Dots(points, 2.0, marks.BLACK)
    for point, iso in zip(points.T, common.iso(context, jd_tt), strict=True):
        yield Tag(iso[11:16], point, 6.5, clearance_pt=2.5)


def drawing(context: Context, eclipse: SolarEclipse) -> Drawing:
    say, site = context.say, context.book.site
    projection, low, high = _region(eclipse)
    globe = _globe(projection, low, high)
    greatest = globe.at(*floats([eclipse.contacts.place_deg(GREATEST)]).T[::-1])
    has_umbra = eclipse.kind != "partial"
    inside = [
        *globe.ground(),
        *_partial(eclipse, globe, low, high),
        *(_central(context, eclipse, globe) if has_umbra else ()),
        Dots(greatest, 5.0, marks.WHITE, marks.BLACK),
        *maps.towns(
            globe.at([site.longitude_deg], [site.latitude_deg]),
            [captions.site_name(say, site.name)],
        ),
        *globe.graticule_tags(),
    ]
    legend = {
        say("eclipses.partial-phase"): frames.patch(marks.BLUE, 2 * _OPACITY),
        **({say("eclipses.central-path"): frames.dash(marks.RED, 2.5)} if has_umbra else {}),
        say("eclipses.greatest-place"): frames.dot(marks.WHITE, 5.0, marks.BLACK),
    }
    name = f"eclipse-{calendar.iso_dates(common.date_ut1(context, eclipse.jd_tt))}"
    around = [Window(_BOX, inside), *frames.legend(legend, _BOX.bottom + 9, 130)]
    return Drawing(name, say("eclipses.map"), _BOX.bottom + 14, around)
