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
    rate = Quantity(
        "equation_rate_s_h",
        "s/h",
        "Change of the equation of time",
        tabulated.equation_rate_s_h(context.sky, context.days),
        Look(context.say("sun.rate"), styles.decimal(3, True), "s/h"),
    )
    rows = body_tables.daily_rows(
        context, "sun", places, equation, jd_look=Look("JD", styles.decimal(1))
    )
    yield Rows.of(*rows.quantities.values(), rate)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    (rows,) = batches
    columns = [
        *clocktimes.date_columns(rows),
        *rows.columns("jd_tt", *PRINTED_PLACE, "dec_rate_arcsec_h", *PRINTED_SIZES),
        *rows.columns("apparent_minus_mean_time_s", "equation_rate_s_h"),
        *clocktimes.columns(rows, "rise"),
        *clocktimes.columns(rows, "set"),
    ]
    return [body_tables.daily_table(context, rows, columns, context.say("sun.rate-note"))]


SECTION = Section(
    "The Sun from the geocentre, and its rising and setting at the site, daily.",
    _compute,
    _page,
    horizon="site",
    names_model=True,
)
