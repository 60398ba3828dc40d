"""Greenwich sidereal time and the Earth rotation angle at 0h UT1."""

from almanac.astrometry.sidereal import at_0h_ut1
from almanac.core import calendar
from almanac.core.arrays import Array
from almanac.document import styles
from almanac.document.model import Block, Column, simple_table
from almanac.sections import captions
from almanac.sections.section import Context, Section, one_batch


def _values(context: Context) -> dict[str, Array]:
    times = at_0h_ut1(context.model, context.days)
    return {
        "date": calendar.iso_dates(context.days),
        "jd_ut1": context.days,
        "gmst_deg": times.gmst_deg,
        "equation_of_equinoxes_s": times.equinoxes_s,
        "gast_deg": times.gast_deg,
        "era_deg": times.era_deg,
    }


def _blocks(context: Context) -> list[Block]:
    say, values = context.say, _values(context)
    columns = [
        context.date_column(context.days),
        Column("JD", context.days, styles.decimal(1)),
        Column("GMST", values["gmst_deg"], styles.hours(4)),
        Column(
            say("sidereal-time.equation"),
            values["equation_of_equinoxes_s"],
            styles.decimal(4, True),
            "s",
        ),
        Column("GAST", values["gast_deg"], styles.hours(4)),
        Column("ERA", values["era_deg"], styles.hours(4)),
    ]
    caption = captions.joined(
        captions.system(context.model), say("sidereal-time.caption"), say("common.0h", scale="UT1")
    )
    return [simple_table(columns, caption=caption, notes=[say("sidereal-time.note")])]


SECTION = Section("sidereal-time", _blocks, one_batch(_values))
