"""The calendar of the year's events."""

from collections.abc import Iterator, Sequence
from functools import partial

from almanac.core import calendar
from almanac.core.arrays import DAY_S, floats, texts
from almanac.document import styles
from almanac.document.model import Block, Column, Table, simple_table
from almanac.document.rows import CLOCK, DATE, TEXT, Look, Quantity, Rows, page_only
from almanac.earth.zones import zone_title
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.solar import clocktimes
from almanac.solar import eclipses, horizon, phenomena
from almanac.solar.bodies import RADII_KM
from almanac.solar.phenomena import Event
from almanac.solar.sky import Sky

_FINDERS = {
    "sun": [phenomena.signs],
    "eclipses": [eclipses.solar, eclipses.lunar],
    "phases": [phenomena.phases],
    "apsides": [phenomena.apsides],
    "planets": [phenomena.configurations],
}
"""By the table in which their events are printed."""
_PRINTED_UNITS = {"deg": (1, "°"), "au": (6, " au"), "km": (0, " km"), "magnitude": (3, "")}
"""Decimals and symbol."""


def _events(context: Context, sky: Sky) -> list[tuple[str, Event]]:
    """Those within the year on the site's clocks, in order, each with its table."""
    ends = floats([context.first_jd, context.end_jd])
    start, end = horizon.tt_of_clock(sky, context.book.site, ends)
    found = [
        (table, event)
        for table, finders in _FINDERS.items()
        for find in finders
        for event in find(sky, start - 1, end + 1)
        if start <= event.jd_tt < end
    ]
    return sorted(found, key=lambda pair: pair[1].jd_tt)


def _compute(context: Context) -> Iterator[Rows]:
    say, sky = context.say, context.sky
    tables, events = zip(*_events(context, sky), strict=True)
    jd_tt = floats([event.jd_tt for event in events])
    clock_jd = horizon.clock_jd(sky, context.book.site, jd_tt)
    date = calendar.date_to_the_second(clock_jd)
    date_look = Look(say("common.date"), styles.dates(say.months, every_month=True))
    time_look = Look(say("phenomena.time"), styles.clock)
    yield Rows.of(
        Quantity("date", DATE, "On the site's clocks", date, date_look),
        Quantity("time", CLOCK, "On the site's clocks", (clock_jd - date) * DAY_S, time_look),
        Quantity("jd_tt", "d", "Julian date in TT", jd_tt),
        Quantity("event", TEXT, "Such as `equinox` or `full-moon`", texts(e.kind for e in events)),
        Quantity("body", TEXT, "Which it concerns", texts(e.body for e in events)),
        Quantity(
            "detail",
            TEXT,
            "A sign of the zodiac, a second planet, or the type of an eclipse",
            texts(e.other for e in events),
        ),
        Quantity(
            "value",
            "see `unit`",
            "The Sun's longitude, a magnitude, a lunation, a distance or a separation",
            floats([e.value for e in events]),
        ),
        Quantity("unit", TEXT, "Of `value`", texts(e.unit for e in events)),
        Quantity(
            "gamma",
            "Earth radii",
            "In an eclipse, how far north the shadow's axis or the Moon passes",
            floats([e.gamma for e in events]),
            Look("γ", styles.decimal(4, True)),
        ),
        clocktimes.timezone(context.book.site),
        *page_only(Quantity("table", TEXT, "In which it is printed", texts(tables))),
    )


def _description(context: Context, kind: str, body: str, other: str) -> str:
    say = context.say
    return say(f"events.{kind}", body=say(f"names.{body}"), other=other and say(f"names.{other}"))


def _size(kind: str, value: float, unit: str) -> str:
    decimals, symbol = _PRINTED_UNITS.get(unit, (0, ""))
    enters_sign = kind in ("sign", "equinox", "solstice")
    return styles.number(value, 0 if enters_sign else decimals) + symbol


def _table(context: Context, key: str, rows: Rows) -> Table:
    say = context.say
    descriptions = map(partial(_description, context), rows["event"], rows["body"], rows["detail"])
    sizes = map(_size, rows["event"], rows["value"], rows["unit"])
    columns = [
        *rows.columns("date", "time"),
        Column(say("phenomena.event"), list(descriptions), left=True),
        Column(say(f"phenomena.{key}-value"), list(sizes)),
    ]
    if key == "eclipses":
        columns.append(rows.column("gamma"))
    zone = say("common.zone", zone=zone_title(context.book.site.timezone))
    return simple_table(
        columns,
        title=say(f"phenomena.{key}"),
        caption=captions.joined(context.model.kernel.title, zone),
        notes=[say(f"phenomena.{key}-note")],
        folds=2 if key in ("phases", "apsides") else 1,
        rows_in_group=0,
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    (rows,) = batches
    return [
        _table(context, key, rows.at(rows["table"] == key))
        for key in _FINDERS
        if key in rows["table"]
    ]


SECTION = Section(
    "Seasons and signs, eclipses, lunar phases, apsides and configurations of the planets.",
    _compute,
    _page,
    bodies=("earth", *RADII_KM),
    horizon="clocks",
)
