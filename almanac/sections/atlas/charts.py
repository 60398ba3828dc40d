"""Four charts of the stars to magnitude 5: two about the poles, and two along the equator."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from almanac.astrometry.mean import ecliptic_deg, mean_place_deg
from almanac.catalogs.catalog import v_or_hp
from almanac.catalogs.names import constellations
from almanac.core.arrays import Array, Bools, Floats, floats, texts
from almanac.document import styles, text
from almanac.document.drawing import contours, frames, marks
from almanac.document.drawing.marks import Area, Dots, Drawing, Mark, Stroke, Tag, Window
from almanac.document.model import Block
from almanac.document.rows import Quantity, Rows
from almanac.library.atlas import Atlas
from almanac.library.installed import bright_stars
from almanac.sections.atlas.sheets import SHEETS, AtlasSheet
from almanac.sections.section import Context, Section
from almanac.sections.stars import starnames

_FAINTEST, _FAINTEST_NAMED = 5.0, 1.7
_UNKNOWN_MAGNITUDE = 4.0
"""A star that has none is drawn as if it had this."""
_MOST_OWN_STARS = 300
"""More tabulated stars than this would hide the sky, so only those on the chart anyway are red."""
_MILKY_WAY = {16.0: "#edf2f8", 24.0: "#dde7f3", 34.0: "#ccdaed"}
"""Shades, by Gaia's stars in a square degree. The whole sky's mean is 12."""
_BOUNDARY = "#8f8f8f", 0.35, (1.2, 1.2)
_FIGURE = "#6f9fc6", 0.5
_ECLIPTIC = marks.ORANGE, 0.7, (4.0, 2.0)
_SERPENS_CAUDA_DEG = 252.0
"""Serpens lies in two parts, on either side of this right ascension."""


def _compute(context: Context) -> Iterator[Rows]:
    stars = context.stars
    ra_deg, dec_deg = mean_place_deg(stars, context.mid_year, context.model)
    yield Rows.of(
        *starnames.identifiers(stars),
        Quantity("ra_deg", "deg", "Mean α at mid-year, with any orbit", ra_deg),
        Quantity("dec_deg", "deg", "Mean δ at mid-year, with any orbit", dec_deg),
        Quantity("magnitude", "mag", "V, or else Hp", v_or_hp(stars)),
    )


@dataclass(frozen=True, eq=False)
class _Charted:
    """The stars of all the sheets, from the brightest."""

    places_deg: Floats
    magnitude: Floats
    tabulated: Bools
    designation: Array
    name: Array


def _charted(context: Context, atlas: Atlas, rows: Rows) -> _Charted:
    """Those of Hipparcos, and the book's tabulated stars however faint."""
    sky, own = bright_stars(_FAINTEST), context.stars
    tabulated = np.isin(sky.hip, own.hip[context.tabulated])
    added = context.tabulated & ~np.isin(own.hip, sky.hip)
    added &= context.tabulated.sum() <= _MOST_OWN_STARS
    letters = constellations.bayer_letters()
    magnitude = np.append(
        sky.hpmag, np.nan_to_num(rows["magnitude"][added], nan=_UNKNOWN_MAGNITUDE)
    )
    order = np.argsort(magnitude, kind="stable")
    own_places = np.stack([rows["ra_deg"], rows["dec_deg"]])[:, added]
    names = [*starnames.proper(context.say, sky), *starnames.proper(context.say, own[added])]
    return _Charted(
        np.hstack([atlas.places_deg(sky), own_places])[:, order],
        magnitude[order],
        np.append(tabulated, np.ones(added.sum(), bool))[order],
        texts(letters.get(hip, "") for hip in np.append(sky.hip, own.hip[added]).tolist())[order],
        texts(names)[order],
    )


def _diameter_pt(magnitude: Floats) -> Floats:
    return floats(1.55 * 1.36 ** (5 - magnitude.clip(-0.3, 5.2)) + 0.35)


def _figures(stars: _Charted) -> Floats:
    """The lines from star to star."""
    lines = constellations.figure_rows(stars.designation)
    return marks.pen_lifted([stars.places_deg[:, line] for line in lines])


def _sky_lines(context: Context, atlas: Atlas, stars: _Charted) -> list[Stroke]:
    """The same for every sheet: their points are right ascensions and declinations."""
    boundaries = marks.pen_lifted([boundary.points_deg for boundary in atlas.boundaries])
    return [
        Stroke(boundaries, *_BOUNDARY, shunned=True),
        Stroke(ecliptic_deg(context.mid_year, context.model), *_ECLIPTIC),
        Stroke(_figures(stars), *_FIGURE, shunned=True),
    ]


def _constellation_tags(sheet: AtlasSheet, atlas: Atlas) -> Iterator[Tag]:
    """Each name as near as there is room to the middle of what the sheet shows of it."""
    places = sheet.whole_degrees()[:, ::2, ::2].reshape(2, -1)
    places = places[:, sheet.box.holds(*sheet.at(places))]
    points, owners, names = sheet.at(places), atlas.constellation_of(places), constellations.names()
    tail = (names["abbreviation"][owners] == "Ser") & (places[0] > _SERPENS_CAUDA_DEG)
    parts, sizes = np.unique(2 * owners + tail, return_counts=True)
    # The smallest have the least choice, and a corner of one is not named.
    for part in parts[np.argsort(sizes, kind="stable")][np.sort(sizes) >= 12]:
        inside = points[:, 2 * owners + tail == part]
        nearest = np.argsort(np.hypot(*(inside - inside.mean(axis=1)[:, None])), kind="stable")
        name = names["name"][part // 2]
        yield Tag(name, inside[:, nearest[:80]], 7.5, "#1f5f94", italic=True)


def _star_tags(stars: _Charted, points: Floats, shown: Bools) -> tuple[list[Tag], list[Tag]]:
    """The Bayer letters, and the names of the brightest and of the tabulated stars."""
    clearance = _diameter_pt(stars.magnitude) / 2 + 0.1
    letters, names = [], []
    for row in np.flatnonzero(shown).tolist():
        place, color = points[:, row], marks.RED if stars.tabulated[row] else marks.BLACK
        if letter := text.designation(stars.designation[row]).partition(" ")[0]:
            letters.append(Tag(letter, place, 7, color, clearance[row]))
        if stars.name[row] and (stars.tabulated[row] or stars.magnitude[row] < _FAINTEST_NAMED):
            names.append(Tag(stars.name[row], place, 6, color, clearance[row]))
    return letters, names


def _milky_way(sheet: AtlasSheet, atlas: Atlas) -> Iterator[Area]:
    ra_deg, dec_deg = grid = sheet.whole_degrees()
    density = atlas.star_density[(dec_deg + 90).astype(int), ra_deg.astype(int) % 360]
    x, y = sheet.at(grid)
    for level, shade in _MILKY_WAY.items():
        yield Area(contours.rings_between(x, y, density, level), shade)


def _legend(context: Context, sheet: AtlasSheet, y: float) -> list[Mark]:
    say, middle = context.say, sheet.width_pt / 2
    scale = {
        styles.number(magnitude, 0): frames.dot(marks.BLACK, float(_diameter_pt(floats(magnitude))))
        for magnitude in range(6)
    }
    others = {
        say("charts.tabulated"): frames.dot(marks.RED, 3.5),
        say("charts.ecliptic"): frames.dash(*_ECLIPTIC),
        say("charts.boundary"): frames.dash(*_BOUNDARY),
        say("charts.milky-way"): frames.patch(_MILKY_WAY[24.0]),
    }
    return [
        marks.Lettering(say("charts.magnitude"), middle - 70, y, anchor="end"),
        *frames.legend(scale, y, 28, middle + 14),
        *frames.legend(others, y + 13, 112, middle),
    ]


def _chart(
    context: Context, sheet: AtlasSheet, atlas: Atlas, stars: _Charted, sky_lines: Sequence[Stroke]
) -> Drawing:
    points = sheet.at(stars.places_deg)
    shown, diameter = sheet.box.holds(*points), _diameter_pt(stars.magnitude)
    (letters, names), bright = _star_tags(stars, points, shown), 60
    grid, *grid_tags = sheet.graticule()
    inside: list[Mark] = [
        *_milky_way(sheet, atlas),
        grid,
        *(replace(line, points=sheet.at(line.points)) for line in sky_lines),
        *(
            Dots(points[:, shown & kind], diameter[shown & kind], color, marks.WHITE)
            for kind, color in ((~stars.tabulated, marks.BLACK), (stars.tabulated, marks.RED))
        ),
        # The tags choose their places in this order.
        *letters[:bright],
        *names,
        *_constellation_tags(sheet, atlas),
        *letters[bright:],
        *grid_tags,
    ]
    say, below = context.say, sheet.box.bottom + 25
    caption = f"{say(f'charts.sheet-{sheet.name}')} {say('charts.made', epoch=f'J{atlas.jyear}')}"
    around = [Window(sheet.box, inside), *sheet.scales(), *_legend(context, sheet, below)]
    return Drawing(f"chart-{sheet.name}", caption, below + 19, around, sheet.width_pt)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    (rows,), atlas = batches, Atlas(context.mid_year, context.model)
    stars = _charted(context, atlas, rows)
    sky_lines = _sky_lines(context, atlas, stars)
    return [_chart(context, sheet, atlas, stars, sky_lines) for sheet in SHEETS]


SECTION = Section(
    "Four charts of the sky to magnitude 5. The file has the places of the listed stars.",
    _compute,
    _page,
    stars="list",
)
