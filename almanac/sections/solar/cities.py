"""Sunrise and sunset in the edition's cities, weekly."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from almanac.document.model import Block, Panel, Table
from almanac.document.rows import TEXT, Quantity, Rows
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.solar import clocktimes


def _compute(context: Context) -> Iterator[Rows]:
    days = context.weeks
    for city in context.book.cities:
        yield Rows.of(
            Quantity("city", TEXT, "As the edition names it", city.name),
            Quantity("latitude_deg", "deg", "Positive to the north", city.latitude_deg),
            Quantity("longitude_deg", "deg", "Positive to the east", city.longitude_deg),
            clocktimes.timezone(city),
            context.date("On the city's clocks", days),
            *clocktimes.rise_and_set(
                context, clocktimes.passages(context, "sun", city, days), days
            ),
            clocktimes.clock_change(city, days),
            clocktimes.height(city),
            clocktimes.dip(context, city),
        )


def _panel(context: Context, rows: Rows) -> Panel:
    *columns, last_marks = clocktimes.columns(rows, "rise") + clocktimes.columns(rows, "set")
    # The cities share the dates but not their clocks, so a change is marked at the end of a row.
    changes = rows.marks("clock_change", clocktimes.CLOCK_CHANGE).values
    marks = [a + b for a, b in zip(last_marks.values, changes, strict=True)]
    head = [
        captions.site_name(context.say, rows.first("city")),
        *captions.coordinates(rows.first("latitude_deg"), rows.first("longitude_deg")),
        rows.first("timezone"),
    ]
    return Panel([*columns, replace(last_marks, values=marks)], head)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, panels = context.say, [_panel(context, rows) for rows in batches]
    legend = clocktimes.legend(context, [column for panel in panels for column in panel.columns])
    caption = captions.joined(context.model.kernel.title, say("cities.caption"))
    heights = clocktimes.horizon_note(context, *context.book.cities)
    notes = [" ".join(filter(None, (say("cities.note"), heights, legend)))]
    return [Table(panels, batches[0].columns("date"), caption=caption, notes=notes, across=4)]


SECTION = Section(
    "Sunrise and sunset in the edition's cities, weekly.",
    _compute,
    _page,
    horizon="cities",
    is_empty=lambda context: not context.book.cities,
    why_empty="the edition lists no city, so add some",
)
