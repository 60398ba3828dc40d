"""The Moon, daily."""

from collections.abc import Iterator, Sequence

from almanac.document import styles
from almanac.document.model import Block
from almanac.document.rows import Look, Quantity, Rows
from almanac.sections.section import Context, Section
from almanac.sections.solar import body_tables, clocktimes
from almanac.sections.solar.body_tables import PRINTED_PLACE, PRINTED_SIZES
from almanac.solar import phenomena, tabulated


def _compute(context: Context) -> Iterator[Rows]:
    say, days = context.say, context.days
    places = tabulated.body_places("moon", days, context.model)
    age = Quantity(
        "age_days",
        "d",
        "Time since new moon",
        phenomena.moon_age_days(context.sky, days),
        Look(say("moon.age"), styles.decimal(1), "d"),
    )
    transit_look = Look(say("bodies.transit"), styles.clock)
    yield body_tables.daily_rows(context, "moon", places, age, transit_look=transit_look)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    (rows,) = batches
    columns = [
        *clocktimes.date_columns(rows),
        *rows.columns(*PRINTED_PLACE, "dec_rate_arcsec_h", *PRINTED_SIZES, "age_days"),
        *clocktimes.columns(rows, "rise"),
        *clocktimes.columns(rows, "transit", all_day_key=None),
        *clocktimes.columns(rows, "set"),
    ]
    return [body_tables.daily_table(context, rows, columns)]


SECTION = Section(
    "The Moon from the geocentre, and its rising, transit and setting at the site, daily.",
    _compute,
    _page,
    bodies=("earth", "sun", "moon"),
    horizon="site",
)
