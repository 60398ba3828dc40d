"""The calendar of the year's events."""

from collections.abc import Iterator, Sequence
from functools import partial

from almanac.core.arrays import floats, texts
from almanac.document import styles
from almanac.document.model import Block, Column, Table, simple_table
from almanac.document.rows import TEXT, Look, Quantity, Rows, page_only
from almanac.earth.zones import zone_title
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.solar import clocktimes
from almanac.solar import phenomena
from almanac.solar.bodies import RADII_KM
from almanac.solar.eclipses import year
from almanac.solar.phenomena import Event
from almanac.solar.sky import Sky

_TABLES = ("sun", "eclipses", "phases", "apsides", "approaches", "planets")
_EXPLAINED = ("transit", "stationary-direct", "greatest-brilliancy")
"""The kinds of event that add a sentence to their table's note."""
_PRINTED_UNITS = {
    "deg": (1, "°"),
    "arcsec": (1, "″"),
    "au": (6, " au"),
    "km": (0, " km"),
    "magnitude": (3, ""),
    "mag": (1, " mag"),
}
"""Decimals and symbol."""


def _events(context: Context, sky: Sky) -> list[tuple[str, Event]]:
    """Those within the year on the site's clocks, in order, each with the table that prints it."""
    start, end = context.year_on_clocks_tt
    span = sky, start - 1, end + 1
    by_table = {
        "sun": phenomena.signs(*span),
        "eclipses": year.events(sky, context.year),
        "phases": phenomena.phases(*span),
        "apsides": phenomena.apsides(*span),
        "approaches": phenomena.approaches(*span),
        "planets": phenomena.configurations(*span),
    }
    found = [(table, e) for table in _TABLES for e in by_table[table] if start <= e.jd_tt < end]
    return sorted(found, key=lambda pair: pair[1].jd_tt)


def _compute(context: Context) -> Iterator[Rows]:
    tables, events = zip(*_events(context, context.sky), strict=True)
    jd_tt = floats([event.jd_tt for event in events])
    yield Rows.of(
        *clocktimes.date_and_time(context, jd_tt, styles.clock),
        Quantity("jd_tt", "d", "Julian date in TT", jd_tt),
        Quantity("event", TEXT, "Such as `equinox` or `full-moon`", texts(e.kind for e in events)),
        Quantity("body", TEXT, "Which it concerns", texts(e.body for e in events)),
        Quantity(
            "detail",
            TEXT,
            "A sign of the zodiac, a second body, the type of an eclipse, or a transit's contact",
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
        Quantity(
            "side",
            TEXT,
            "In an approach, whether the planet is `north` or `south` of the Moon",
            texts(e.side for e in events),
        ),
        *page_only(Quantity("table", TEXT, "In which it is printed", texts(tables))),
    )


def _description(context: Context, kind: str, body: str, other: str, side: str) -> str:
    say = context.say
    if other and kind != "transit-contact":
        other = say(f"names.{other}")
    side = side and say(f"events.{side}")
    return say(f"events.{kind}", body=say(f"names.{body}"), other=other, side=side)


def _size(kind: str, value: float, unit: str) -> str:
    decimals, symbol = _PRINTED_UNITS.get(unit, (0, ""))
    enters_sign = kind in ("sign", "equinox", "solstice")
    return styles.number(value, 0 if enters_sign else decimals) + symbol


def _table(context: Context, key: str, rows: Rows) -> Table:
    say = context.say
    parts = (rows[part] for part in ("event", "body", "detail", "side"))
    descriptions = map(partial(_description, context), *parts)
    sizes = map(_size, rows["event"], rows["value"], rows["unit"])
    columns = [
        *rows.columns("date", "time"),
        Column(say("phenomena.event"), list(descriptions), left=True),
        Column(say(f"phenomena.{key}-value"), list(sizes)),
    ]
    if key == "eclipses":
        columns.append(rows.column("gamma"))
    notes = [say(f"phenomena.{key}-note")]
    notes += [say(f"phenomena.{kind}-note") for kind in _EXPLAINED if kind in rows["event"]]
    zone = say("common.zone", zone=zone_title(context.book.site.timezone))
    return simple_table(
        columns,
        title=say(f"phenomena.{key}"),
        caption=captions.joined(context.model.kernel.title, zone),
        notes=[" ".join(notes)],
        folds=2 if key in ("phases", "apsides", "approaches") else 1,
        rows_in_group=0,
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    (rows,) = batches
    return [
        _table(context, key, rows.at(rows["table"] == key))
        for key in _TABLES
        if key in rows["table"]
    ]


SECTION = Section(
    "Seasons, eclipses, transits, the Moon's phases, apsides and approaches, and configurations.",
    _compute,
    _page,
    bodies=("earth", *RADII_KM),
    horizon="clocks",
)
