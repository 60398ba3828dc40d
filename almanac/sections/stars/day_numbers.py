"""Besselian day numbers at each 0h of Greenwich sidereal time."""

from almanac.astrometry import sidereal
from almanac.astrometry.day_numbers import day_numbers
from almanac.astrometry.transit import sidereal_dates
from almanac.core.arrays import Array
from almanac.document import styles
from almanac.document.model import Block, Column, simple_table
from almanac.sections import captions
from almanac.sections.section import Context, Section, one_batch

DECIMALS = {"tau": 4, "A": 3, "B": 3, "C": 3, "D": 3, "E_s": 4, "A_short": 3, "B_short": 3}
_HEADINGS = {"tau": "τ", "E_s": "E", "A_short": "A′", "B_short": "B′"}


def values(context: Context) -> dict[str, Array]:
    dates = sidereal_dates(context.year, context.model)
    jd_ut1 = sidereal.jd_ut1_of_sidereal_date(context.model, dates)
    jd_tt = context.model.rotation.tt_from_ut1(jd_ut1)
    numbers = day_numbers(jd_tt, context.mid_year, context.model)
    return {"sidereal_date": dates, "jd_ut1": jd_ut1, "jd_tt": jd_tt, **numbers}


def _blocks(context: Context) -> list[Block]:
    say, table = context.say, values(context)
    units = {"tau": "", "E_s": "s"}
    columns = [
        Column(
            say("common.sidereal"),
            table["sidereal_date"],
            styles.decimal(0),
            say("common.sidereal-date"),
        ),
        context.date_column(table["jd_ut1"], "UT1", tenths=True),
        *(
            Column(
                _HEADINGS.get(key, key),
                table[key],
                styles.decimal(decimals, True),
                units.get(key, "″"),
            )
            for key, decimals in DECIMALS.items()
        ),
    ]
    caption = captions.joined(
        captions.system(context.model),
        context.model.kernel.title,
        say("day-numbers.caption", epoch=f"J{context.mid_year}"),
    )
    return [simple_table(columns, caption=caption, notes=[say("day-numbers.note")])]


SECTION = Section("day-numbers", _blocks, one_batch(values))
