"""One page that shows the year's nights: twilight, and the risings and settings in them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from almanac.core import calendar
from almanac.core.arrays import Floats
from almanac.document.drawing import contours, frames, marks
from almanac.document.drawing.marks import Area, Box, Dots, Drawing, Lettering, Mark, Stroke, Window
from almanac.document.model import Block
from almanac.document.rows import DATE, TEXT, Quantity, Rows, page_only
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.solar import clocktimes
from almanac.solar import horizon
from almanac.solar.bodies import PLANETS

_PLANETS = PLANETS[:5]
"""Those that the naked eye sees."""
_BODIES = ("sun", "moon", *_PLANETS)
_HOURS = np.linspace(12, 36, 97)
"""Of the clock, from noon on one date to noon on the next."""
_BOX = Box(30, 3, 459, 590)
_SHADES = ("#b9c4d8", "#cbd4e3", "#dde3ed", "#eef1f6")
_COLORS = (marks.BLUE, marks.RED, marks.GREEN, "#a8477f", "#8a5f00")
_DASHES_PT = (3.5, 1.5)
_NIGHTS_A_TAG = 200


def _nights(context: Context) -> Floats:
    return np.arange(context.first_jd, context.end_jd)


def _compute(context: Context) -> Iterator[Rows]:
    days, site = _nights(context), context.book.site
    for body in _BODIES:
        found = clocktimes.passages(context, body, site, days)
        name = Quantity("body", TEXT, "Its English name", body.title())
        by_date = [
            context.date("On the site's clocks", days),
            *clocktimes.rise_and_set(context, found, days),
            *clocktimes.site_columns(site),
            clocktimes.dip(context, site),
        ]
        # They are drawn, and so have no headings.
        yield Rows.of(name, *(replace(quantity, look=None) for quantity in by_date))
        # The same events again in a row, since the chart runs a little past each end of the year.
        for kind, events in (("rise", found.rise), ("set", found.set)):
            meaning = f"Each `{kind}` as a Julian date on the site's clocks"
            yield Rows.of(*page_only(name, Quantity(f"{kind}_jd", "d", meaning, events.clock_jd)))
    if context.book.typeset:
        yield _darkness(context)


def _darkness(context: Context) -> Rows:
    sky, site, nights = (context.sky, context.book.site, _nights(context))
    midnight = horizon.tt_of_clock(sky, site, nights + 1)
    jd_tt = midnight[:, None] + _HOURS / 24 - 1
    altitude = horizon.height_deg(sky, "sun", site, jd_tt.ravel(), 0.0).reshape(jd_tt.shape)
    return Rows.of(
        *page_only(
            Quantity("night", DATE, "The date of the evening", nights[:, None]),
            Quantity("hour", "h", "From the midnight before it, on that night's clock", _HOURS),
            Quantity("sun_altitude_deg", "deg", "Of its centre, without refraction", altitude),
        )
    )


def _positions(
    context: Context, batches: Sequence[Rows], body: str, kind: str
) -> tuple[Floats, Floats]:
    """Hour and night of each rising, or of each setting."""
    key = f"{kind}_jd"
    clock_jd = np.concatenate(
        [rows[key][rows["body"] == body.title()] for rows in batches if key in rows.quantities]
    )
    night, fraction = np.divmod(clock_jd - context.first_jd - 0.5, 1)
    return 12 + 24 * fraction, night


def _curves(hour: Floats, night: Floats) -> list[Floats]:
    """A new one begins where the last leaves the page, or the body stops rising and setting."""
    gaps = 1 + np.flatnonzero((np.abs(np.diff(hour)) > 6) | (np.diff(night) > 1))
    return np.split(np.stack([hour, night]), gaps, axis=1)


def _shading(context: Context, frame: frames.Frame, rows: Rows) -> list[Area]:
    """Each darker shade lies over the lighter ones."""
    dip_deg = clocktimes.dip_deg(context, context.book.site)
    # Even from a height at which the Sun sets after civil dusk, the levels must stay in order.
    sunset = max(horizon.SUNRISE_ALTITUDE_DEG - dip_deg, -5.9)
    x, y = frame.at(rows["hour"], rows["night"] - context.first_jd)
    return [
        Area(contours.rings_between(x, y, rows["sun_altitude_deg"], -np.inf, level), shade)
        for level, shade in zip(
            [sunset, *horizon.TWILIGHT_DEG.values()], _SHADES[::-1], strict=True
        )
    ]


def _planet(name: str, curves: Sequence[Floats], color: str, dashed: bool) -> Iterator[Mark]:
    dashes_pt = _DASHES_PT if dashed else ()
    yield Stroke(marks.pen_lifted(curves), color, 0.9, dashes_pt, shunned=True)
    for curve in curves:
        for part in np.array_split(curve, 1 + curve.shape[1] // _NIGHTS_A_TAG, axis=1):
            yield marks.tag_along(name, part, 7.5, color)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, days, positions = context.say, _nights(context), partial(_positions, context, batches)
    frame = frames.Frame(_BOX, (12, 36), (0, len(days) - 1))
    hours = {float(hour): str(hour % 24) for hour in range(12, 37, 2)}
    months = {
        calendar.jd_of_date(context.year, number) - days[0]: f"{month} 1"
        for number, month in enumerate(say.months, 1)
    }
    inside: list[Mark] = [*_shading(context, frame, batches[-1])]
    inside.append(frame.grid(hours, months, "#a9b0bd"))
    for planet, color in zip(_PLANETS, _COLORS, strict=True):
        for kind in ("rise", "set"):
            name = say(f"sky-calendar.planet-{kind}", planet=say(f"names.{planet}"))
            curves = [frame.at(*curve) for curve in _curves(*positions(planet, kind))]
            inside += _planet(name, curves, color, dashed=kind == "set")
    moon = {"rise": marks.BLACK, "set": "#808080"}
    inside += [Dots(frame.at(*positions("moon", kind)), 1.5, moon[kind]) for kind in moon]
    shades = zip(("night", *reversed(horizon.TWILIGHT_DEG)), _SHADES, strict=True)
    moon_legend = {say(f"sky-calendar.moon{kind}"): frames.dot(moon[kind], 2.5) for kind in moon}
    around: list[Mark] = [
        Window(_BOX, inside),
        *frame.scales(hours, months),
        Lettering(say("sky-calendar.hour"), _BOX.centre[0], _BOX.bottom + 18, 8),
        *frames.legend(
            {say(f"sky-calendar.{key}"): frames.patch(shade) for key, shade in shades},
            _BOX.bottom + 32,
            118,
        ),
        *frames.legend(moon_legend, _BOX.bottom + 44, 118),
    ]
    caption = say(
        "sky-calendar.caption",
        site=captions.site(say, context.book.site),
        kernel=context.model.kernel.title,
    )
    caption = f"{caption} {clocktimes.horizon_note(context, context.book.site)}".strip()
    return [Drawing("sky-calendar", caption, _BOX.bottom + 50, around)]


SECTION = Section(
    "A chart of the year's nights at the site: twilight, and the Moon and the bright planets.",
    _compute,
    _page,
    bodies=("earth", *_BODIES),
    horizon="site",
)
