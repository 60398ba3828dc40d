"""The Sun, daily."""

from collections.abc import Iterator, Sequence

from almanac.document import styles
from almanac.document.model import Block
from almanac.document.rows import Look, Quantity, Rows
from almanac.sections.section import Context, Section
from almanac.sections.solar import body_tables, clocktimes
from almanac.sections.solar.body_tables import PRINTED_PLACE, PRINTED_SIZES
from almanac.solar import tabulated


def _compute(context: Context) -> Iterator[Rows]:
    places = tabulated.body_places("sun", context.days, context.model)
    equation = Quantity(
        "apparent_minus_mean_time_s",
        "s",
        "The equation of time: positive when a sundial is ahead of mean time",
        tabulated.equation_of_time_s(context.days, places.ra_deg, context.model),
        Look(context.say("sun.equation"), styles.signed_minutes_seconds),
    )
    yield body_tables.daily_rows(
        context, "sun", places, equation, jd_look=Look("JD", styles.decimal(1))
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    (rows,) = batches
    columns = [
        *clocktimes.date_columns(rows),
        *rows.columns("jd_tt", *PRINTED_PLACE, "dec_rate_arcsec_h", *PRINTED_SIZES),
        rows.column("apparent_minus_mean_time_s"),
        *clocktimes.columns(rows, "rise"),
        *clocktimes.columns(rows, "set"),
    ]
    return [body_tables.daily_table(context, rows, columns)]


SECTION = Section(
    "The Sun from the geocentre, and its rising and setting at the site, daily.",
    _compute,
    _page,
    horizon="site",
    names_model=True,
)
