"""Times of rising and setting in a table, with a mark for each thing that can go otherwise."""

from collections.abc import Sequence

import numpy as np

from almanac.core import calendar
from almanac.core.arrays import DAY_S, Floats
from almanac.document import styles
from almanac.document.model import Column
from almanac.document.rows import CLOCK, DATE, FLAG, TEXT, Look, Quantity, Rows, page_only
from almanac.earth.sites import Site
from almanac.earth.zones import zone_title
from almanac.sections.section import Context
from almanac.solar import horizon
from almanac.solar.horizon import Events, Passages

_NO_EVENT = {"above": "↑↑", "below": "↓↓", "": "—"}
"""What stands in place of a time, by the column `all_day`."""
_GRAZING, _TWICE, CLOCK_CHANGE = "≈", "×", "§"
_MEANINGS = {
    "—": "none",
    "↑↑": "up",
    "↓↓": "down",
    _GRAZING: "grazing",
    _TWICE: "twice",
    CLOCK_CHANGE: "clock",
}


def dip_deg(context: Context, site: Site) -> float:
    return horizon.dip_deg(site.height_m) if context.book.dip else 0.0


def passages(context: Context, body: str, site: Site, days: Floats) -> Passages:
    return horizon.rise_and_set(context.sky, body, site, days, lowered_deg=dip_deg(context, site))


def site_columns(site: Site) -> list[Quantity]:
    """So that a CSV file says for where, and on which clocks, its times are."""
    return [*coordinates(site.latitude_deg, site.longitude_deg), height(site), timezone(site)]


def coordinates(latitude_deg: float | Floats, longitude_deg: float | Floats) -> list[Quantity]:
    """Of one site, or of each row's."""
    return [
        Quantity("site_latitude_deg", "deg", "Positive to the north", latitude_deg),
        Quantity("site_longitude_deg", "deg", "Positive to the east", longitude_deg),
    ]


def height(site: Site) -> Quantity:
    return Quantity("site_height_m", "m", "As it was given, or 0", float(site.height_m))


def timezone(site: Site) -> Quantity:
    return Quantity("timezone", TEXT, "Of the clocks", zone_title(site.timezone))


def dip(context: Context, site: Site) -> Quantity:
    meaning = "By which the horizon is lowered; 0 without `--dip`"
    return Quantity("dip_arcmin", "arcmin", meaning, 60 * dip_deg(context, site))


def horizon_note(context: Context, *sites: Site) -> str:
    """What is made of the sites' heights, if they have any."""
    if all(site.height_m <= 0 for site in sites):
        return ""
    return context.say("bodies.dip" if context.book.dip else "bodies.no-dip")


def times(
    key: str, meaning: str, events: Events, days: Floats, look: Look | None
) -> list[Quantity]:
    """The time of one kind of event on each date, and of a second one."""
    (first, second), grazing = events.by_day(days)
    return [
        Quantity(key, CLOCK, meaning, first, look),
        Quantity(f"{key}_2", CLOCK, "A second one on the same date", second),
        *page_only(Quantity(f"{key}_grazing", FLAG, f"`{key}` is uncertain", grazing)),
    ]


def event_date(context: Context, meaning: str, date: Floats) -> Quantity:
    """Events come at uneven steps, so each names its month."""
    look = Look(context.say("common.date"), styles.dates(context.say.months, every_month=True))
    return Quantity("date", DATE, meaning, date, look)


def date_and_time(context: Context, jd_tt: Floats, style: styles.Style) -> list[Quantity]:
    """What the site's clocks show at each of some events."""
    say, clock_jd = context.say, horizon.clock_jd(context.sky, context.book.site, jd_tt)
    date = calendar.date_to_the_second(clock_jd)
    time_look = Look(say("phenomena.time"), style)
    return [
        event_date(context, "On the site's clocks", date),
        Quantity("time", CLOCK, "On the site's clocks", (clock_jd - date) * DAY_S, time_look),
    ]


def states(found: Passages, days: Floats, prefix: str = "") -> list[Quantity]:
    """Why a date has no event, and whether its events are uncertain."""
    all_day = np.select([found.all_day > 0, found.all_day < 0], ["above", "below"], "")
    grazing = found.rise.by_day(days)[1] | found.set.by_day(days)[1]
    level = "that altitude" if prefix else "the horizon"
    return [
        Quantity(f"{prefix}all_day", TEXT, f"`above` or `below` {level} all day", all_day),
        Quantity(f"{prefix}grazing", FLAG, "The body crosses it at under 1° an hour", grazing),
    ]


def rise_and_set(context: Context, found: Passages, days: Floats) -> list[Quantity]:
    rise, set_ = (Look(context.say(f"bodies.{key}"), styles.clock) for key in ("rise", "set"))
    return [
        *times("rise", "The upper limb rises above the horizon", found.rise, days, rise),
        *times("set", "The upper limb sets below the horizon", found.set, days, set_),
        *states(found, days),
    ]


def clock_change(site: Site, days: Floats) -> Quantity:
    changed = horizon.clock_changes(site, days, days[1] - days[0])
    return Quantity("clock_change", FLAG, "The clocks have changed since the row before", changed)


def date_columns(rows: Rows) -> list[Column]:
    return [rows.column("date"), rows.marks("clock_change", CLOCK_CHANGE)]


def columns(rows: Rows, key: str, all_day_key: str | None = "all_day") -> list[Column]:
    """The times of one kind of event as they are printed, and their marks."""
    look, first, second = rows.look(key), rows[key], rows[f"{key}_2"]
    early, late = look.style(np.nan_to_num(first)), look.style(np.nan_to_num(second))

    def cell(row: int) -> str:
        if np.isnan(first[row]):
            return _NO_EVENT[rows[all_day_key][row] if all_day_key else ""]
        if np.isnan(second[row]):
            return early.cells[row]
        return f"{early.cells[row]} {_TWICE} {late.cells[row]}"

    def under_units(cells: Sequence[str]) -> styles.Printed:
        return styles.Printed(list(cells), early.lead)

    return [
        Column(
            look.heading, [cell(row) for row in range(len(first))], under_units, group=look.group
        ),
        rows.marks(f"{key}_grazing", _GRAZING, look.group),
    ]


def legend(context: Context, printed: Sequence[Column], twilight: bool = False) -> str:
    """What the marks in these columns mean."""
    used = " ".join(
        cell for column in printed if isinstance(column.values, list) for cell in column.values
    )
    meanings = _MEANINGS | ({"↑↑": "twilight-up", "↓↓": "twilight-down"} if twilight else {})
    return " ".join(
        f"{mark} {context.say(f'marks.{key}')}" for mark, key in meanings.items() if mark in used
    )
