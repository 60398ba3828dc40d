"""How a value should be written in a cell, and whether a printed column is written so.

A form is a function of a value and its `Setting`, and returns the text of the cell.
"""

import math
import re
from dataclasses import dataclass
from datetime import date

from support.oracles.books import JD_OF_ORDINAL_ZERO, date_of, jd_of
from support.readback.grids import plain

MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()  # noqa: SIM905
_TIE = 1e-6
"""A value this near to halfway, in units of the last digit, may be rounded either way."""


@dataclass(frozen=True)
class Setting:
    lead: str = ""
    """What stands once at the top of the column, such as `+59°10′`."""
    previous: object = None
    """The value in the row above, if there is one in this run."""
    nudge: float = 0.0

    def count(self, value, decimals=0):
        """The value in units of its last digit."""
        return math.floor(value * 10**decimals + 0.5 + self.nudge)


@dataclass(frozen=True)
class Column:
    heading: str
    """All that stands over it from the top down, divided by ` | `."""
    values: object
    form: object = None
    """None for text."""
    marks: object = None
    repeats: bool = False
    """It is printed again on each page, as dates are beside each group of stars."""

    @property
    def path(self):
        return tuple(plain(part) for part in self.heading.split(" | ") if part)


def _figures(count, decimals, digits=1):
    whole, fraction = divmod(abs(count), 10**decimals)
    return f"{whole:0{digits}}" + (f".{fraction:0{decimals}}" if decimals else "")


def fixed(decimals, signed=False, scale=1, then=""):
    """A true minus, no sign on a zero, and an empty cell for NaN."""

    def form(value, setting):
        if math.isnan(value):
            return ""
        count = setting.count(value * scale, decimals)
        sign = "−" if count < 0 else "+" if signed and count else ""
        return sign + _figures(count, decimals) + then

    return form


def signed(decimals, scale=1):
    return fixed(decimals, True, scale)


def _sexagesimal(count, decimals):
    minutes, seconds = divmod(abs(count), 60 * 10**decimals)
    return minutes // 60, f"{minutes % 60:02}", _figures(seconds, decimals, 2)


def hours(decimals, pattern="{} {} {}"):
    def form(degrees, setting):
        count = setting.count(degrees * 240, decimals) % (86400 * 10**decimals)
        return pattern.format(*_sexagesimal(count, decimals))

    return form


def degrees(decimals, pattern="{} {} {}"):
    def form(value, setting):
        count = setting.count(value * 3600, decimals)
        whole, minutes, seconds = _sexagesimal(count, decimals)
        padded = f"{whole:2}" if " " in pattern else whole  # in a column the signs stand in a line
        return ("−" if count < 0 else "+") + pattern.format(padded, minutes, seconds)

    return form


def hms(decimals):
    return hours(decimals, "{}h{}m{}s")


def dms(decimals):
    return degrees(decimals, "{}°{}′{}″")


def _lead_seconds(lead):
    whole, minutes = re.findall(r"\d+", lead)
    return 3600 * int(whole) + 60 * int(minutes)


def seconds_of_time(decimals):
    """What is left of a right ascension after the hours and minutes at the top."""

    def form(degrees, setting):
        count = setting.count(degrees * 240 - _lead_seconds(setting.lead), decimals)
        return _figures(count % (86400 * 10**decimals), decimals, 2)

    return form


def seconds_of_arc(decimals):
    """The sign at the top is that of the whole declination. With none, each row has its own."""

    def form(value, setting):
        if setting.lead == "0°00′":
            return signed(decimals, 3600)(value, setting)
        size = {"+": 3600, "−": -3600}[setting.lead[0]] * value
        count = setting.count(size - _lead_seconds(setting.lead), decimals)
        return _figures(count, decimals, 2) if count >= 0 else "less than its lead"

    return form


def minutes_and_seconds(seconds, setting):
    count = setting.count(seconds, 3)
    _, minutes, rest = _sexagesimal(count, 3)
    return f"{'−' if count < 0 else '+'}{int(minutes):2} {rest}"


def to_the_second(time, setting):
    """From HH:MM:SS, or from a date and time."""
    hour, minute, second = map(float, time.rpartition("T")[2].split(":"))
    return "{} {} {}".format(*_sexagesimal(setting.count(3600 * hour + 60 * minute + second), 0))


def bearing(degrees, setting):
    return str(setting.count(degrees) % 360)


def hours_and_minutes(degrees, setting):
    if math.isnan(degrees):
        return ""
    return "{} {:02}".format(*divmod(setting.count(degrees * 4), 60))


def degrees_and_minutes(value, setting):
    return "{}°{:02}′".format(*divmod(setting.count(value * 60), 60))


def clock(time, setting):
    """From HH:MM:SS to the minute."""
    hour, minute, second = map(int, time.split(":"))
    return hours_and_minutes((hour + minute / 60 + second / 3600) * 15, setting)


def dates(decimals=0, every_month=False):
    """From ISO dates or Julian dates. The month is named at the top, and where it changes."""

    def day_and_part(value, setting):
        jd = jd_of(date.fromisoformat(value)) if isinstance(value, str) else value
        digits = decimals or 1
        days, part = divmod(setting.count(jd - JD_OF_ORDINAL_ZERO, digits), 10**digits)
        return date_of(JD_OF_ORDINAL_ZERO + days), f".{part:0{digits}}" if decimals else ""

    def form(value, setting):
        day, part = day_and_part(value, setting)
        above = setting.previous and day_and_part(setting.previous, setting)[0]
        named = every_month or not above or above.month != day.month
        return f"{MONTHS[day.month - 1] if named else ''} {day.day}{part}"

    return form


def by_row(value_and_form, setting):
    """For a column whose rows differ in form."""
    value, form = value_and_form
    return form(value, setting) if form else value


def several(form, between=" ", none="—"):
    """For a cell with a few values in it, some of which may be missing."""

    def joined(values, setting):
        known = [value for value in values if value == value and value != ""]
        return between.join(form(value, setting) for value in known) or none

    return joined


def spellings(value, form, lead="", previous=None):
    """How a value may be printed: in one way, or in two if it lies halfway."""
    if form is None:
        return {plain(value)}
    return {plain(form(value, Setting(lead, previous, nudge))) for nudge in (-_TIE, _TIE)}


def misprints(column, runs):
    """What is wrong with a column as it is printed, in a sentence for each cell."""
    values = list(column.values)
    marks = [""] * len(values) if column.marks is None else list(column.marks)
    printed = sum(len(run.cells) for run in runs)
    if not printed or (printed % len(values) if column.repeats else printed != len(values)):
        return [f"{printed} rows are printed, of {len(values)}"]
    found, row = [], 0
    for run in runs:
        previous = None
        for cell, mark in zip(run.cells, run.marks, strict=True):
            allowed = spellings(values[row], column.form, run.lead, previous)
            if cell not in allowed or mark != marks[row]:
                found.append(f"row {row} reads '{cell}{mark}', not '{min(allowed)}{marks[row]}'")
            previous, row = values[row], (row + 1) % len(values)
    return found
