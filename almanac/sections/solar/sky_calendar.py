"""One page that shows the year's nights: twilight, and the risings and settings in them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from almanac.core import calendar
from almanac.core.arrays import Floats, floats
from almanac.document.figures import GREY, INK, Figure, Layer, Line, Plot, Points, Shading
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


def _curve(hour: Floats, night: Floats) -> tuple[Floats, Floats]:
    """Broken where it leaves the page, or the body stops rising and setting."""
    gaps = 1 + np.flatnonzero((np.abs(np.diff(hour)) > 6) | (np.diff(night) > 1))
    return np.insert(hour, gaps, np.nan), np.insert(night, gaps, np.nan)


def _shading(context: Context, rows: Rows) -> Shading:
    dip_deg = clocktimes.dip_deg(context, context.book.site)
    # Even from a height at which the Sun sets after civil dusk, the levels must stay in order.
    sunset = max(-horizon.REFRACTION_DEG - horizon.SUN_SEMIDIAMETER_DEG - dip_deg, -5.9)
    levels = [-90.0, *reversed(horizon.TWILIGHT_DEG.values()), sunset]
    labels = [
        context.say(f"sky-calendar.{key}") for key in ("night", *reversed(horizon.TWILIGHT_DEG))
    ]
    nights = rows["night"][:, 0] - context.first_jd
    return Shading(rows["hour"][0], nights, rows["sun_altitude_deg"], levels, labels)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, days, positions = context.say, _nights(context), partial(_positions, context, batches)
    layers: list[Layer] = [_shading(context, batches[-1])]
    for color, planet in enumerate(_PLANETS):
        layers.append(Line(*_curve(*positions(planet, "rise")), say(f"names.{planet}"), color))
        layers.append(Line(*_curve(*positions(planet, "set")), color=color, dashed=True))
    layers.append(Points(*positions("moon", "rise"), say("sky-calendar.moonrise"), INK, 1.5))
    layers.append(Points(*positions("moon", "set"), say("sky-calendar.moonset"), GREY, 1.5))
    month_starts = (
        floats([calendar.jd_of_date(context.year, month) for month in range(1, 13)]) - days[0]
    )
    plot = Plot(
        layers,
        x_label=say("sky-calendar.hour"),
        x_range=(12, 36),
        y_range=(len(days) - 1, 0),
        x_ticks=(range(12, 37, 2), [str(hour % 24) for hour in range(12, 37, 2)]),
        y_ticks=(month_starts.tolist(), [f"{month} 1" for month in say.months]),
    )
    caption = say(
        "sky-calendar.caption",
        site=captions.site(say, context.book.site),
        kernel=context.model.kernel.title,
    )
    caption = f"{caption} {clocktimes.horizon_note(context, context.book.site)}".strip()
    return [Figure("sky-calendar", caption, [plot], aspect=1.4)]


SECTION = Section(
    "A chart of the year's nights at the site: twilight, and the Moon and the bright planets.",
    _compute,
    _page,
    bodies=("earth", *_BODIES),
    horizon="site",
)
