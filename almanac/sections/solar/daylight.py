"""Weekly tables of the Sun at the horizon: twilight at the site, and the cities' days."""

from dataclasses import replace

import numpy as np

from almanac.core import calendar
from almanac.core.arrays import Array
from almanac.document.model import Block, CsvBatches, Panel, Table, simple_table
from almanac.earth.sites import zone_title
from almanac.sections import captions
from almanac.sections.section import Context, Section, one_batch
from almanac.sections.solar import clocktimes
from almanac.solar.horizon import TWILIGHT_DEG, Passages


def _twilights(context: Context) -> dict[str, Passages]:
    days = clocktimes.weeks(context)
    return {
        kind: clocktimes.passages(context, "sun", context.site, days, depth)
        for kind, depth in TWILIGHT_DEG.items()
    }


def _twilight_values(context: Context) -> dict[str, Array]:
    days = clocktimes.weeks(context)
    values = {"date": calendar.iso_dates(days)}
    for kind, found in _twilights(context).items():
        values |= clocktimes.records(found, days, ("dawn", "dusk"), f"{kind}_")
    return values | {"clock_change": clocktimes.clock_changes(context.site, days)}


def _twilight_blocks(context: Context) -> list[Block]:
    say, days, twilights = context.say, clocktimes.weeks(context), _twilights(context)
    columns = clocktimes.date_columns(context, context.site, days)
    for kind, found in reversed(twilights.items()):
        columns += clocktimes.columns(
            say(f"twilight.{kind}"), found.rise, days, found.all_day, say("twilight.dawn")
        )
    for kind, found in twilights.items():
        columns += clocktimes.columns(
            say(f"twilight.{kind}"), found.set, days, found.all_day, say("twilight.dusk")
        )
    caption = captions.joined(context.model.kernel.title, captions.site(say, context.site))
    note = f"{say('twilight.note')} {clocktimes.legend(context, columns, twilight=True)}"
    return [simple_table(columns, caption=caption, notes=[note])]


def _city_records(context: Context) -> CsvBatches:
    days = clocktimes.weeks(context)
    for city in context.cities:
        about = {
            "city": city.name,
            "latitude_deg": city.latitude_deg,
            "longitude_deg": city.longitude_deg,
        }
        yield {
            **{key: np.full(len(days), value) for key, value in about.items()},
            "timezone": np.full(len(days), zone_title(city.timezone)),
            "date": calendar.iso_dates(days),
            **clocktimes.records(clocktimes.passages(context, "sun", city, days), days),
            "clock_change": clocktimes.clock_changes(city, days),
        }


def _city_blocks(context: Context) -> list[Block]:
    say, days, panels = context.say, clocktimes.weeks(context), []
    for city in context.cities:
        found = clocktimes.passages(context, "sun", city, days)
        columns = [
            *clocktimes.columns(say("bodies.rise"), found.rise, days, found.all_day),
            *clocktimes.columns(say("bodies.set"), found.set, days, found.all_day),
        ]
        changes = clocktimes.change_column(city, days).values
        columns[-1] = replace(
            columns[-1], values=[a + b for a, b in zip(columns[-1].values, changes, strict=True)]
        )
        head = [
            captions.site_name(say, city),
            *captions.coordinates(city),
            zone_title(city.timezone),
        ]
        panels.append(Panel(columns, head))
    note = (
        f"{say('cities.note')} {clocktimes.legend(context, [c for p in panels for c in p.columns])}"
    )
    caption = captions.joined(context.model.kernel.title, say("cities.caption"))
    return [Table(panels, [context.date_column(days)], caption=caption, notes=[note], across=4)]


TWILIGHT = Section("twilight", _twilight_blocks, one_batch(_twilight_values))
CITIES = Section("cities", _city_blocks, _city_records, is_empty=lambda context: not context.cities)
