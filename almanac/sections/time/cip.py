"""The coordinates of the celestial pole, and the CIO locator, at 0h TT."""

from almanac.core import calendar
from almanac.core.arrays import Array
from almanac.document import styles
from almanac.document.model import Block, Column, simple_table
from almanac.sections import captions
from almanac.sections.section import Context, Section, one_batch


def _values(context: Context) -> dict[str, Array]:
    x, y, s = context.model.from_cio.system.cip_xys_rad(context.days)
    return {
        "date": calendar.iso_dates(context.days),
        "jd_tt": context.days,
        "x_rad": x,
        "y_rad": y,
        "s_rad": s,
    }


def _blocks(context: Context) -> list[Block]:
    say, values = context.say, _values(context)
    columns = [context.date_column(context.days)] + [
        Column(heading, values[f"{heading.lower()}_rad"], styles.decimal(0, True, 1e9))
        for heading in "XYs"
    ]
    caption = captions.joined(
        captions.system(context.model.from_cio), say("cip.caption"), say("common.0h", scale="TT")
    )
    return [simple_table(columns, caption=caption, notes=[say("cip.note")], folds=2)]


SECTION = Section("cip", _blocks, one_batch(_values))
