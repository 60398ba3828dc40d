"""The year's calendar, with Easter and the public holidays of the edition's country."""

from collections.abc import Iterator, Sequence

import numpy as np

from almanac.core import calendar
from almanac.core.arrays import texts
from almanac.core.notes import note
from almanac.document.model import Block, Column, Table, simple_table, text_table
from almanac.document.rows import FLAG, TEXT, Quantity, Rows
from almanac.document.text import BOLD, END, FIGURE_SPACE
from almanac.earth import feasts
from almanac.sections.section import Context, Section

_HOLIDAY, _SUNDAY = "•", 7


def _compute(context: Context) -> Iterator[Rows]:
    days, country = np.arange(context.first_jd, context.end_jd), context.book.country
    holidays = {}
    if country not in ("", feasts.NO_COUNTRY):
        holidays = feasts.public_holidays(country, context.year, context.say.language)
        if not holidays:
            note(
                f"The calendar has no holidays, as none are known for {country} in {context.year}."
            )
    iso = np.array([day.isocalendar()[1:] for day in calendar.dates(days).tolist()])
    yield Rows.of(
        context.date("In the Gregorian calendar", days),
        Quantity("jd", "d", "Julian date at 0h", days),
        Quantity("day_of_year", "", "From 1", np.arange(len(days)) + 1),
        Quantity("weekday", "", "From 1 for Monday to 7 for Sunday", iso[:, 1]),
        Quantity("week", "", "Its number by ISO 8601", iso[:, 0]),
        Quantity("easter", FLAG, "It is Easter Sunday", days == feasts.easter_jd(context.year)),
        Quantity(
            "holiday",
            TEXT,
            "The name of any public holiday, in the book's language or else in English",
            texts(holidays.get(day, "") for day in days.tolist()),
        ),
    )


def _year_table(context: Context, rows: Rows) -> Table:
    say, weekdays = context.say, context.say("calendar.weekdays").split()
    months = np.array(calendar.months_and_days(rows["date"])[0])
    columns = [Column(say("calendar.day"), [str(day) for day in range(1, 32)])]
    for number, name in enumerate(say.months):
        month = rows.at(months == number)
        names = [weekdays[day - 1] for day in month["weekday"].tolist()]
        cells = [
            f"{f'{BOLD}{word}{END}' if day == _SUNDAY else word} {count:{FIGURE_SPACE}>3}"
            for word, day, count in zip(
                names, month["weekday"], month["day_of_year"].tolist(), strict=True
            )
        ]
        marks = np.where(month["holiday"] != "", _HOLIDAY, "").tolist()
        spare = [""] * (31 - len(cells))
        columns += [Column(name, cells + spare), Column("", marks + spare, attached=True)]
    note_ = say(
        "calendar.note",
        jd=f"{context.first_jd - 1:.1f}",
        easter=say.date(rows.at(rows["easter"]).first("date")),
    )
    return simple_table(columns, notes=[note_], rows_in_group=0)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,), weekdays = context.say, batches, context.say("calendar.weekdays").split()
    holidays, blocks = rows.at(rows["holiday"] != ""), list[Block]([_year_table(context, rows)])
    if not len(holidays["date"]):
        return blocks
    columns = zip(holidays["date"].tolist(), holidays["weekday"], holidays["holiday"], strict=True)
    lines = [[say.date(jd), weekdays[day - 1], name] for jd, day, name in columns]
    headings = [say("common.date"), say("calendar.day"), say("calendar.holiday")]
    title = f"{_HOLIDAY} {say('calendar.holidays', country=context.book.country)}"
    notes = [say("calendar.law")]
    return [
        *blocks,
        text_table(headings, lines, 3, title=title, notes=notes, rows_in_group=0, prose=True),
    ]


SECTION = Section(
    "Each day of the year, with Easter and the public holidays of the edition's country.",
    _compute,
    _page,
    has_holidays=True,
)
