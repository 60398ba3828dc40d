"""One page that shows the year's nights: twilight, and the risings and settings in them."""

import numpy as np

from almanac.core import calendar
from almanac.core.arrays import Array, Floats, floats
from almanac.document.figures import GREY, INK, Figure, Layer, Line, Plot, Points, Shading
from almanac.document.model import Block, CsvBatches
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.solar import clocktimes
from almanac.solar import horizon
from almanac.solar.bodies import PLANETS
from almanac.solar.sky import sky_of_year

_BODIES = ("sun", "moon", *PLANETS[:5])
_HOURS = np.linspace(12, 36, 97)
"""Of the clock, from noon on one date to noon on the next."""


def _nights(context: Context) -> Floats:
    return np.arange(context.first_jd, context.end_jd)


def _records(context: Context) -> CsvBatches:
    days = _nights(context)
    for body in _BODIES:
        found = clocktimes.passages(context, body, context.site, days)
        names: Array = np.full(len(days), body.title(), dtype=object)
        yield {"body": names, "date": calendar.iso_dates(days), **clocktimes.records(found, days)}


def _positions(context: Context, events: horizon.Events) -> tuple[Floats, Floats]:
    """Hour and night of each event."""
    night, fraction = np.divmod(events.clock_jd - context.first_jd - 0.5, 1)
    return 12 + 24 * fraction, night


def _curve(context: Context, events: horizon.Events) -> tuple[Floats, Floats]:
    """Broken where it leaves the page, or the body stops rising and setting."""
    hour, night = _positions(context, events)
    gaps = 1 + np.flatnonzero((np.abs(np.diff(hour)) > 6) | (np.diff(night) > 1))
    return np.insert(hour, gaps, np.nan), np.insert(night, gaps, np.nan)


def _darkness(context: Context) -> Shading:
    sky, site, nights = sky_of_year(context.model, context.year), context.site, _nights(context)
    midnight = horizon.tt_of_clock(sky, site, nights + 1)
    jd_tt = (midnight[:, None] + _HOURS / 24 - 1).ravel()
    altitude = horizon.height_deg(sky, "sun", site, jd_tt, 0.0).reshape(len(nights), -1)
    sunset = -horizon.REFRACTION_DEG - horizon.SUN_SEMIDIAMETER_DEG
    levels = [-90.0, *reversed(horizon.TWILIGHT_DEG.values()), sunset]
    labels = [
        context.say(f"sky-calendar.{key}") for key in ("night", *reversed(horizon.TWILIGHT_DEG))
    ]
    return Shading(_HOURS, nights - nights[0], altitude, levels, labels)


def _blocks(context: Context) -> list[Block]:
    say, days = context.say, _nights(context)
    layers: list[Layer] = [_darkness(context)]
    for color, planet in enumerate(PLANETS[:5]):
        found = clocktimes.passages(context, planet, context.site, days)
        layers.append(Line(*_curve(context, found.rise), say(f"names.{planet}"), color))
        layers.append(Line(*_curve(context, found.set), color=color, dashed=True))
    moon = clocktimes.passages(context, "moon", context.site, days)
    layers.append(Points(*_positions(context, moon.rise), say("sky-calendar.moonrise"), INK, 1.5))
    layers.append(Points(*_positions(context, moon.set), say("sky-calendar.moonset"), GREY, 1.5))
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
        site=captions.site(say, context.site),
        kernel=context.model.kernel.title,
    )
    return [Figure("sky-calendar", caption, [plot], aspect=1.4)]


SECTION = Section("sky-calendar", _blocks, _records, bodies=("earth", *_BODIES))
