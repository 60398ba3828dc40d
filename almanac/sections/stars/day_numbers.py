"""Besselian day numbers at each 0h of Greenwich sidereal time."""

from collections.abc import Iterator, Sequence

from almanac.astrometry import sidereal
from almanac.astrometry.day_numbers import day_numbers
from almanac.astrometry.transit import sidereal_dates
from almanac.document import styles
from almanac.document.model import Block, simple_table
from almanac.document.rows import Look, Quantity, Rows
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.stars import startables

DECIMALS = {"tau": 4, "A": 3, "B": 3, "C": 3, "D": 3, "E_s": 4, "A_short": 3, "B_short": 3}
"""In the order of the page."""


def _compute(context: Context) -> Iterator[Rows]:
    dates = sidereal_dates(context.year, context.model)
    jd_ut1 = sidereal.jd_ut1_of_sidereal_date(context.model, dates)
    jd_tt = context.model.rotation.tt_from_ut1(jd_ut1)
    numbers = day_numbers(jd_tt, context.mid_year, context.model)

    def number(key: str, heading: str, meaning: str, unit: str = "arcsec") -> Quantity:
        symbol = {"arcsec": "″", "s": "s", "yr": ""}[unit]
        look = Look(heading, styles.decimal(DECIMALS[key], True), symbol)
        return Quantity(key, unit, meaning, numbers[key], look)

    yield Rows.of(
        Quantity(
            "sidereal_date",
            "sidereal days",
            "Greenwich sidereal date, at whose start the row holds",
            dates,
            startables.sidereal_date_look(context),
        ),
        Quantity("jd_ut1", "d", "Julian date in UT1", jd_ut1, context.date_look("UT1", 3)),
        Quantity("jd_tt", "d", "Julian date in TT", jd_tt),
        number("tau", "τ", "Time since mid-year", "yr"),
        number("A", "A", "Precession, and all nutation in longitude"),
        number("B", "B", "All nutation in obliquity"),
        number("C", "C", "Aberration, from the Earth's velocity towards 6h"),
        number("D", "D", "Aberration, from the Earth's velocity towards 12h"),
        number("A_short", "A′", "The short-period part of A"),
        number("B_short", "B′", "The short-period part of B"),
        number("E_s", "E", "The rest of the nutation in α", "s"),
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,) = context.say, batches
    caption = captions.joined(
        captions.system(context.model),
        context.model.kernel.title,
        say("day-numbers.caption", epoch=f"J{context.mid_year}"),
    )
    columns = rows.columns("sidereal_date", "jd_ut1", *DECIMALS)
    return [simple_table(columns, caption=caption, notes=[say("day-numbers.note")])]


SECTION = Section(
    "Besselian day numbers for the mean equinox of mid-year, at each 0h of sidereal time.",
    _compute,
    _page,
    names_model=True,
)
