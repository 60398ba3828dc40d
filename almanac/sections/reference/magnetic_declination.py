"""A map of the magnetic declination about the site, from the World Magnetic Model."""

from collections.abc import Iterator, Sequence

import numpy as np

from almanac.core.arrays import Floats, floats, wrapped
from almanac.core.notes import note
from almanac.document import styles
from almanac.document.drawing import contours, frames, marks
from almanac.document.drawing.marks import Box, Drawing, Mark, Stroke, Window
from almanac.document.model import Block, Paragraph
from almanac.document.projections import parallel_scale
from almanac.document.rows import TEXT, Quantity, Rows, page_only
from almanac.earth.geography import magnetism
from almanac.sections import captions, maps
from almanac.sections.section import Context, Section

_BOX = Box(28, 3, 464, 464)
_HALF_HEIGHT_DEG, _POINTS = 5.0, 11
_STEPS_DEG = (1 / 6, 0.25, 0.5, 1, 2, 5, 10, 30)
"""Between isogons. The least that gives no more than `_MOST_LINES` is taken."""
_MOST_LINES = 16


def _grid_deg(context: Context) -> tuple[Floats, Floats]:
    """Latitudes, as a column, and longitudes of a square about the site, on whole degrees."""
    site, steps = context.book.site, np.linspace(-1, 1, _POINTS)
    latitude = np.clip(round(site.latitude_deg), _HALF_HEIGHT_DEG - 89, 89 - _HALF_HEIGHT_DEG)
    half_width_deg = round(_HALF_HEIGHT_DEG / parallel_scale(latitude))
    longitudes = round(float(wrapped(site.longitude_deg))) + half_width_deg * steps
    return floats(latitude + _HALF_HEIGHT_DEG * steps[:, None]), floats(longitudes)


def _rows(context: Context, latitude: Floats, longitude: Floats) -> list[Quantity]:
    latitude, longitude = np.broadcast_arrays(latitude, wrapped(longitude).round(9))
    field = magnetism.MagneticField("", latitude, latitude, latitude)
    if latitude.size:
        field = magnetism.field_at(context.mid_year, latitude, longitude)
    return [
        Quantity("latitude_deg", "deg", "Of a point of a grid about the site", latitude),
        Quantity("longitude_deg", "deg", "Positive to the east", longitude),
        Quantity(
            "declination_deg",
            "deg",
            "Of magnetic north, east of true north, at sea level and mid-year",
            field.declination_deg,
        ),
        Quantity("change_deg_yr", "deg/yr", "Its change", field.change_deg_yr),
        Quantity("horizontal_nt", "nT", "The level part of the field", field.horizontal_nt),
        Quantity("model", TEXT, "The edition of the World Magnetic Model", field.title),
    ]


def _compute(context: Context) -> Iterator[Rows]:
    site, years = context.book.site, magnetism.YEARS
    if context.year not in years:
        note(
            f"magnetic-declination is empty for {context.year}: the World Magnetic Model covers "
            f"{years[0]} to {years[-1]}."
        )
        yield Rows.of(*_rows(context, floats([]), floats([])))
        return
    yield Rows.of(*_rows(context, *_grid_deg(context)))
    yield Rows.of(
        *page_only(*_rows(context, floats([site.latitude_deg]), floats([site.longitude_deg])))
    )


def _signed(degrees: float) -> str:
    minutes = round(60 * degrees)
    size = styles.degrees_minutes(abs(minutes), 0).removesuffix("00′")
    return f"{'−' if minutes < 0 else '+' * (minutes > 0)}{size}"


def _isogons(points: Floats, declination_deg: Floats) -> Iterator[Mark]:
    (x, y), middle = points, declination_deg[_POINTS // 2, _POINTS // 2]
    about = middle + wrapped(declination_deg - middle)
    step = frames.round_step(np.ptp(about), _MOST_LINES, _STEPS_DEG)
    for level in frames.multiples(about.min(), about.max(), step):
        # Near a pole the declination goes right round, so only its near half is contoured.
        apart = wrapped(declination_deg - level)
        for line in contours.level_lines(x, y, np.where(np.abs(apart) < 90, apart, np.nan), 0):
            yield Stroke(line, marks.RED, 0.5 if level % 1 else 1.0, shunned=True)
            yield marks.tag_along(_signed(float(wrapped(level))), line, 8, marks.RED)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, book, years = context.say, context.book, magnetism.YEARS
    if context.year not in years:
        return [Paragraph(say("magnetic-declination.none", first=years[0], last=years[-1]))]
    (grid, at_site), (latitudes, longitudes) = batches, _grid_deg(context)
    sides, ends = (longitudes[0], longitudes[-1]), (latitudes[-1, 0], latitudes[0, 0])
    frame = frames.Frame(_BOX, sides, ends)
    across = maps.longitudes(*sides, frames.round_step(np.ptp(sides), 12, (1, 2, 5, 10, 20)))
    down, places = maps.latitudes(*ends[::-1], 1), [book.site, *book.cities]
    east = floats([place.longitude_deg for place in places])
    points = frame.at(
        longitudes.mean() + wrapped(east - longitudes.mean()), [p.latitude_deg for p in places]
    )
    inside = [
        *maps.plate(frame, "i", with_borders=True),
        frame.grid(across, down),
        *_isogons(frame.at(longitudes, latitudes), grid["declination_deg"]),
        *maps.towns(points, [captions.site_name(say, place.name) for place in places]),
    ]
    sentences = [
        say(
            "magnetic-declination.caption",
            model=at_site.first("model"),
            epoch=context.mid_year,
            site=captions.site(say, book.site, zone=False),
            value=_signed(at_site.first("declination_deg")),
            change=styles.number(60 * at_site.first("change_deg_yr"), 1, True),
        ),
        say("magnetic-declination.anomalies"),
    ]
    if grid["horizontal_nt"].min() < magnetism.WEAK_FIELD_NT:
        sentences.append(say("magnetic-declination.weak"))
    around = [Window(_BOX, inside), *frame.scales(across, down)]
    return [Drawing("magnetic-declination", " ".join(sentences), _BOX.bottom + 14, around)]


SECTION = Section(
    "A map of isogons about the site from the World Magnetic Model; empty outside 2010–2029.",
    _compute,
    _page,
)
