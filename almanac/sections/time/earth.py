"""The Earth's position and velocity at 0h TDB."""

from collections.abc import Iterator, Sequence

from almanac.core.arrays import Floats
from almanac.document import styles
from almanac.document.model import Block, simple_table
from almanac.document.rows import Look, Quantity, Rows
from almanac.sections import captions
from almanac.sections.section import Context, Section


def _vector(key: str, unit: str, meaning: str, vector: Floats, group: str) -> list[Quantity]:
    """A column for each axis, whose letter fills the braces in `key`."""
    billionths = styles.decimal(0, True, 1e9)
    return [
        Quantity(
            key.format(axis), unit, meaning, values, Look(axis.upper(), billionths, group=group)
        )
        for axis, values in zip("xyz", vector, strict=True)
    ]


def _compute(context: Context) -> Iterator[Rows]:
    say, days = context.say, context.days
    position, velocity = context.model.kernel.state("earth", days)
    sun, _ = context.model.kernel.state("sun", days)
    yield Rows.of(
        context.date("The row holds at 0h TDB", days),
        Quantity("jd_tdb", "d", "Julian date in TDB", days),
        *_vector("{}_au", "au", "From the barycentre", position, say("earth.position")),
        *_vector("v{}_au_day", "au/d", "Barycentric velocity", velocity, say("earth.velocity")),
        *_vector("{}_helio_au", "au", "From the Sun", position - sun, say("earth.heliocentric")),
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,) = context.say, batches
    caption = captions.joined(
        context.model.kernel.title, say("earth.caption"), say("common.0h", scale="TDB")
    )
    return [simple_table(rows.columns(), caption=caption)]


SECTION = Section(
    "The Earth's position and velocity on the axes of the ICRS, daily.", _compute, _page
)
