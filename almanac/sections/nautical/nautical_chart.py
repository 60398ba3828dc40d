"""A chart of the 57 stars, in black and white, and their index."""

from collections.abc import Iterator, Sequence

import numpy as np

from almanac.astrometry.mean import ecliptic_deg
from almanac.catalogs.catalog import v_or_hp
from almanac.catalogs.names import constellations
from almanac.core.arrays import Floats, floats, jd_from_jyear
from almanac.document import navigators, styles, text
from almanac.document.drawing import frames, marks
from almanac.document.drawing.frames import Frame
from almanac.document.drawing.marks import Box, Dots, Drawing, Lettering, Mark, Stroke, Tag, Window
from almanac.document.model import Block, Column, simple_table
from almanac.document.projections import mercator_deg
from almanac.document.rows import Look, Quantity, Rows
from almanac.library.atlas import Atlas
from almanac.library.installed import bright_stars
from almanac.sections.nautical import common
from almanac.sections.section import Context, Section
from almanac.sections.stars import starnames
from almanac.solar.navigation import hourly

_WIDTH_PT, _EDGE_DEG = 660.0, 77.0
_TOP = float(mercator_deg(_EDGE_DEG))
_FRAME = Frame(Box(28, 3, 622, 622 * _TOP / 180), (0, 360), (_TOP, -_TOP))
"""SHA grows to the right, so that east is to the left, as on the sky."""
_FAINTEST, _FAINTEST_IN_FIGURES = 3.6, 5.0
_ECLIPTIC = marks.DARK_GREY, 0.6, (4.0, 2.0)


def _compute(context: Context) -> Iterator[Rows]:
    mid_year = jd_from_jyear(floats([context.mid_year]))
    sha_deg, dec_deg = hourly.star_places_deg(context.stars, mid_year, context.model)
    look = Look(context.say("nautical-chart.magnitude"), styles.decimal(1))
    yield Rows.of(
        *common.star_quantities(context, sha_deg[0], dec_deg[0], "at mid-year"),
        Quantity("magnitude", "mag", "V, or else Hp", v_or_hp(context.stars), look),
    )


def _at(sha_deg: Floats, dec_deg: Floats) -> Floats:
    return _FRAME.at(sha_deg, mercator_deg(dec_deg.clip(-88, 88)))


def _across_the_edges(lines: Sequence[Floats]) -> Floats:
    """Lines of α and δ. Each is drawn a turn to either side too, and the frame cuts them off."""
    unbroken = [(np.unwrap(-ra_deg % 360, period=360), dec_deg) for ra_deg, dec_deg in lines]
    return marks.pen_lifted(
        [_at(sha + turn, dec) for sha, dec in unbroken for turn in (-360, 0, 360)]
    )


def _diameter_pt(magnitude: Floats) -> Floats:
    return floats(1.9 * 1.36 ** (3.5 - magnitude.clip(-0.3)))


def _background(context: Context) -> list[Mark]:
    """The other bright stars, the figures of the 57's constellations, and the ecliptic."""
    sky = bright_stars(_FAINTEST_IN_FIGURES)
    sky = sky[np.argsort(sky.hpmag, kind="stable")]
    places = Atlas(context.mid_year, context.model).places_deg(sky)
    letters = [constellations.bayer_letters().get(hip, "") for hip in sky.hip.tolist()]
    own = np.isin(sky.hip, context.stars.hip)
    wanted = {letters[row].split()[1] for row in np.flatnonzero(own)}
    lines = [
        line
        for line in constellations.figure_rows(letters)
        if any(letters[row].split()[1] in wanted for row in line)
    ]
    shown = sky.hpmag < _FAINTEST
    shown[np.concatenate(lines)] = True
    shown &= ~own & (np.abs(places[1]) < _EDGE_DEG)
    points = _at(-places[0, shown] % 360, places[1, shown])
    return [
        Stroke(
            _across_the_edges([ecliptic_deg(context.mid_year, context.model)]),
            *_ECLIPTIC,
            shunned=True,
        ),
        Stroke(
            _across_the_edges([places[:, line] for line in lines]),
            marks.MID_GREY,
            0.4,
            shunned=True,
        ),
        Dots(points, _diameter_pt(sky.hpmag[shown]), marks.DARK_GREY, marks.WHITE),
    ]


def _chart(context: Context, rows: Rows) -> Drawing:
    say, box = context.say, _FRAME.box
    across = {sha: f"{sha:.0f}°" for sha in frames.multiples(0, 360, 30)}
    parallels = floats([-70, -60, -45, -30, -15, 0, 15, 30, 45, 60, 70])
    down = dict(
        zip(
            mercator_deg(parallels).tolist(),
            (f"{c}°" for c in navigators.latitudes(parallels).cells),
            strict=True,
        )
    )
    points, diameters = _at(rows["sha_deg"], rows["dec_deg"]), _diameter_pt(rows["magnitude"]) + 1.2
    # The stars with the nearest neighbours have the least choice of a place for their names.
    apart_pt = np.sort(np.hypot(*(points[:, :, None] - points[:, None])))[:, 1]
    names = [
        f"{n} {name}" for n, name in zip(rows["number"], common.star_names(context), strict=True)
    ]
    tags = [
        Tag(names[row], points[:, row], 7.5, clearance_pt=diameters[row] / 2 + 0.4)
        for row in np.argsort(apart_pt, kind="stable").tolist()
    ]
    inside = [
        _FRAME.grid(across, down),
        *_background(context),
        Dots(points, diameters, marks.BLACK, marks.WHITE),
        *tags,
    ]
    key = {
        say("nautical-chart.selected"): frames.dot(marks.BLACK, 4.5),
        say("nautical-chart.other"): frames.dot(marks.DARK_GREY, 2.2),
        say("charts.ecliptic"): frames.dash(*_ECLIPTIC),
    }
    around: list[Mark] = [
        Window(box, inside),
        *_FRAME.scales(across, down),
        Lettering(say("nautical-chart.sha"), box.centre[0], box.bottom + 18),
        *frames.legend(key, box.bottom + 32, 130, box.centre[0]),
    ]
    caption = say("nautical-chart.caption", year=context.year)
    return Drawing("navigational-stars", caption, box.bottom + 39, around, _WIDTH_PT)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,), stars = context.say, batches, context.stars
    letters = constellations.bayer_letters()
    columns = [
        Column(say("nautical-chart.number"), rows["number"], styles.catalog_numbers),
        Column(say("index.name"), common.star_names(context), left=True),
        Column(
            say("common.star"),
            [text.designation(letters[hip]) for hip in stars.hip.tolist()],
            left=True,
        ),
        *rows.columns("magnitude", "sha_deg", "dec_deg"),
    ]
    names = zip(common.star_names(context), starnames.keywords(say, stars), strict=True)
    index = simple_table(
        columns,
        title=say("nautical-chart.index"),
        folds=2,
        caption=common.sources(context),
        notes=[say("nautical-chart.note")],
        row_keywords=["|".join(pair) for pair in names],
    )
    return [_chart(context, rows), index]


SECTION = common.for_navigators(
    Section("A chart of the 57 stars, and their index.", _compute, _page, stars="navigational")
)
