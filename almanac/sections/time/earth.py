"""The Earth's position and velocity at 0h TDB."""

from almanac.core import calendar
from almanac.core.arrays import Array
from almanac.document import styles
from almanac.document.model import Block, Column, simple_table
from almanac.sections import captions
from almanac.sections.section import Context, Section, one_batch

_VECTORS = {"position": "{}_au", "velocity": "v{}_au_day", "heliocentric": "{}_helio_au"}


def _values(context: Context) -> dict[str, Array]:
    position, velocity = context.model.kernel.state("earth", context.days)
    sun, _ = context.model.kernel.state("sun", context.days)
    values = {"date": calendar.iso_dates(context.days), "jd_tdb": context.days}
    for key, vector in zip(_VECTORS.values(), (position, velocity, position - sun), strict=True):
        values |= {
            key.format(axis): component for axis, component in zip("xyz", vector, strict=True)
        }
    return values


def _blocks(context: Context) -> list[Block]:
    say, values = context.say, _values(context)
    columns = [context.date_column(context.days)] + [
        Column(
            axis.upper(),
            values[key.format(axis)],
            styles.decimal(0, True, 1e9),
            group=say(f"earth.{name}"),
        )
        for name, key in _VECTORS.items()
        for axis in "xyz"
    ]
    caption = captions.joined(
        context.model.kernel.title, say("earth.caption"), say("common.0h", scale="TDB")
    )
    return [simple_table(columns, caption=caption)]


SECTION = Section("earth", _blocks, one_batch(_values))
