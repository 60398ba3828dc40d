"""Times of rising and setting in a table, with a mark for each thing that can go otherwise."""

from collections.abc import Sequence

import numpy as np

from almanac.core.arrays import DAY_S, Array, Floats, texts
from almanac.document import styles
from almanac.document.model import Column
from almanac.earth.sites import Site
from almanac.sections.section import Context
from almanac.solar import horizon
from almanac.solar.horizon import Events, Passages
from almanac.solar.sky import sky_of_year

_NO_EVENT = {1: "↑↑", -1: "↓↓", 0: "—"}
_GRAZING, _TWICE, _CLOCK_CHANGE = "≈", "×", "§"
_MEANINGS = {
    "—": "none",
    "↑↑": "up",
    "↓↓": "down",
    _GRAZING: "grazing",
    _TWICE: "twice",
    _CLOCK_CHANGE: "clock",
}


def weeks(context: Context) -> Floats:
    return np.arange(context.first_jd, context.end_jd + 7, 7)


def passages(
    context: Context, body: str, site: Site, days: Floats, centre_at_deg: float | None = None
) -> Passages:
    return horizon.rise_and_set(
        sky_of_year(context.model, context.year), body, site, days, centre_at_deg
    )


def _clock(seconds: Floats) -> Array:
    return texts(
        "" if s != s else f"{s // 3600:02.0f}:{s // 60 % 60:02.0f}:{s % 60:02.0f}"
        for s in seconds.tolist()
    )


def event_records(name: str, events: Events, days: Floats) -> dict[str, Array]:
    (first, second), _ = events.by_day(days)
    return {name: _clock(first), f"{name}_2": _clock(second)}


def records(
    found: Passages, days: Floats, names: tuple[str, str] = ("rise", "set"), prefix: str = ""
) -> dict[str, Array]:
    """A second event on one date goes in the column that ends in `_2`."""
    return {
        **event_records(prefix + names[0], found.rise, days),
        **event_records(prefix + names[1], found.set, days),
        f"{prefix}all_day": texts(["", "above", "below"])[found.all_day],
        f"{prefix}grazing": found.rise.by_day(days)[1] | found.set.by_day(days)[1],
    }


def clock_changes(site: Site, days: Floats) -> Array:
    """In a weekly table, a change since the row before."""
    return horizon.clock_changes(site, days, days[1] - days[0])


def columns(
    heading: str, events: Events, days: Floats, all_day: Array | None = None, group: str = ""
) -> list[Column]:
    """The times, and their marks."""
    (first, second), grazing = events.by_day(days)
    absent = [
        _NO_EVENT[state]
        for state in (np.zeros(len(days), int) if all_day is None else all_day).tolist()
    ]
    early, late = (
        styles.hours_minutes(np.nan_to_num(seconds) / DAY_S) for seconds in (first, second)
    )
    twice = np.isfinite(second)
    cells = [
        absent[row]
        if np.isnan(first[row])
        else early.cells[row] + f" {_TWICE} {late.cells[row]}" * bool(twice[row])
        for row in range(len(days))
    ]
    return [
        Column(heading, cells, lambda run: styles.Printed(list(run), early.lead), group=group),
        Column("", np.where(grazing, _GRAZING, "").tolist(), attached=True, group=group),
    ]


def date_columns(context: Context, site: Site, days: Floats) -> list[Column]:
    return [context.date_column(days), change_column(site, days)]


def change_column(site: Site, days: Floats) -> Column:
    return Column(
        "", np.where(clock_changes(site, days), _CLOCK_CHANGE, "").tolist(), attached=True
    )


def legend(context: Context, printed: Sequence[Column], twilight: bool = False) -> str:
    """What the marks in these columns mean."""
    used = " ".join(
        cell for column in printed if isinstance(column.values, list) for cell in column.values
    )
    meanings = _MEANINGS | ({"↑↑": "twilight-up", "↓↓": "twilight-down"} if twilight else {})
    return " ".join(
        f"{mark} {context.say(f'marks.{key}')}" for mark, key in meanings.items() if mark in used
    )
