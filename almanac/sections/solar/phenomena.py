"""The calendar of the year's events."""

import numpy as np

from almanac.core import calendar
from almanac.core.arrays import DAY_S, Array, Floats, floats, texts
from almanac.document import styles
from almanac.document.model import Block, Column, Table, simple_table
from almanac.earth.sites import zone_title
from almanac.sections import captions
from almanac.sections.section import Context, Section, one_batch
from almanac.solar import eclipses, horizon, phenomena
from almanac.solar.bodies import RADII_KM
from almanac.solar.phenomena import Event
from almanac.solar.sky import sky_of_year

_FINDERS = {
    "sun": [phenomena.signs],
    "eclipses": [eclipses.solar, eclipses.lunar],
    "phases": [phenomena.phases],
    "apsides": [phenomena.apsides],
    "planets": [phenomena.configurations],
}


def _clock_jd(context: Context, events: list[Event]) -> Floats:
    jd_tt = floats([event.jd_tt for event in events])
    return horizon.clock_jd(sky_of_year(context.model, context.year), context.site, jd_tt)


def _events(context: Context) -> dict[str, list[Event]]:
    """Those that fall within the year on the site's clocks."""
    sky = sky_of_year(context.model, context.year)
    start, end = horizon.tt_of_clock(sky, context.site, floats([context.first_jd, context.end_jd]))
    found = {
        key: [e for find in finders for e in find(sky, start - 1, end + 1)]
        for key, finders in _FINDERS.items()
    }
    return {
        key: sorted((e for e in events if start <= e.jd_tt < end), key=lambda event: event.jd_tt)
        for key, events in found.items()
    }


def _values(context: Context) -> dict[str, Array]:
    events = sorted(
        (e for group in _events(context).values() for e in group), key=lambda event: event.jd_tt
    )
    seconds = np.rint((_clock_jd(context, events) - calendar.UNIX_EPOCH_JD) * DAY_S).astype(
        "datetime64[s]"
    )
    clock = np.datetime_as_string(seconds).tolist()
    return {
        "date": texts(stamp[:10] for stamp in clock),
        "time": texts(stamp[11:] for stamp in clock),
        "jd_tt": floats([event.jd_tt for event in events]),
        "event": texts(event.kind for event in events),
        "body": texts(event.body for event in events),
        "detail": texts(event.other for event in events),
        "value": floats([event.value for event in events]),
        "unit": texts(event.unit for event in events),
        "gamma": floats([event.gamma for event in events]),
    }


def _description(context: Context, event: Event) -> str:
    say = context.say
    names = {
        key: say(f"names.{name}")
        for key, name in (("body", event.body), ("other", event.other))
        if name
    }
    return say(f"events.{event.kind}", **names)


def _size(event: Event) -> str:
    decimals, unit = {
        "deg": (1, "°"),
        "au": (6, " au"),
        "km": (0, " km"),
        "magnitude": (3, ""),
    }.get(event.unit, (0, ""))
    return styles.number(event.value, 0 if event.body == "sun" and unit else decimals) + unit


def _table(context: Context, key: str, events: list[Event]) -> Table:
    say, clock = context.say, _clock_jd(context, events)
    columns = [
        Column(say("common.date"), clock, styles.dates(say.months, every_month=True)),
        Column(
            say("phenomena.time"), clock - calendar.midnight_before(clock), styles.hours_minutes
        ),
        Column(
            say("phenomena.event"), [_description(context, event) for event in events], left=True
        ),
        Column(say(f"phenomena.{key}-value"), [_size(event) for event in events]),
    ]
    if key == "eclipses":
        columns.append(
            Column("γ", floats([event.gamma for event in events]), styles.decimal(4, True))
        )
    caption = captions.joined(
        context.model.kernel.title, say("common.zone", zone=zone_title(context.site.timezone))
    )
    return simple_table(
        columns,
        title=say(f"phenomena.{key}"),
        caption=caption,
        notes=[say(f"phenomena.{key}-note")],
        folds=2 if key in ("phases", "apsides") else 1,
        rows_in_group=0,
    )


def _blocks(context: Context) -> list[Block]:
    return [_table(context, key, events) for key, events in _events(context).items() if events]


SECTION = Section("phenomena", _blocks, one_batch(_values), bodies=("earth", *RADII_KM))
