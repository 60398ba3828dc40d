"""The three twilights at the site, weekly."""

from collections.abc import Iterator, Sequence

from almanac.document import styles
from almanac.document.model import Block, simple_table
from almanac.document.rows import Look, Rows
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.solar import clocktimes
from almanac.solar.horizon import TWILIGHT_DEG, rise_and_set


def _compute(context: Context) -> Iterator[Rows]:
    say, days, site = context.say, context.weeks, context.book.site
    quantities = []
    for kind, altitude_deg in TWILIGHT_DEG.items():
        found = rise_and_set(context.sky, "sun", site, days, altitude_deg)
        for end, verb, events in (("dawn", "climbs", found.rise), ("dusk", "sinks", found.set)):
            meaning = f"The Sun's centre {verb} to an altitude of {styles.number(altitude_deg, 0)}°"
            look = Look(say(f"twilight.{kind}"), styles.clock, group=say(f"twilight.{end}"))
            quantities += clocktimes.times(f"{kind}_{end}", meaning, events, days, look)
        quantities += clocktimes.states(found, days, f"{kind}_")
    yield Rows.of(
        context.date("On the site's clocks", days),
        *quantities,
        clocktimes.clock_change(site, days),
        *clocktimes.site_columns(site),
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,) = context.say, batches
    columns = clocktimes.date_columns(rows)
    for kind in reversed(TWILIGHT_DEG):
        columns += clocktimes.columns(rows, f"{kind}_dawn", f"{kind}_all_day")
    for kind in TWILIGHT_DEG:
        columns += clocktimes.columns(rows, f"{kind}_dusk", f"{kind}_all_day")
    caption = captions.joined(context.model.kernel.title, captions.site(say, context.book.site))
    note = f"{say('twilight.note')} {clocktimes.legend(context, columns, twilight=True)}"
    return [simple_table(columns, caption=caption, notes=[note])]


SECTION = Section(
    "Civil, nautical and astronomical twilight at the site, weekly.",
    _compute,
    _page,
    horizon="site",
)
