"""Coefficients of the interpolation formulae of Bessel, Stirling and Newton."""

import numpy as np

from almanac.astrometry.interpolation import bessel_second, bessel_third
from almanac.core.arrays import Array
from almanac.document import styles
from almanac.document.model import Block, Column, simple_table
from almanac.document.text import marked
from almanac.sections.section import Context, Section, one_batch


def _values(context: Context) -> dict[str, Array]:
    n = np.arange(101) / 100
    return {
        "n": n,
        "bessel_2": bessel_second(n),
        "bessel_3": bessel_third(n),
        "stirling_2": n**2 / 2,
        "stirling_3": n * (n**2 - 1) / 6,
        "newton_2": n * (n - 1) / 2,
        "newton_3": n * (n - 1) * (n - 2) / 6,
    }


def _blocks(context: Context) -> list[Block]:
    values = _values(context)
    columns = [Column("n", values.pop("n"), styles.decimal(2))]
    for key, column in values.items():
        author, order = key.title().split("_")
        columns.append(
            Column(marked(f"{author[0]}_[{order}]"), column, styles.decimal(4, True), group=author)
        )
    notes = [context.say(f"interpolation.{key}") for key in ("bessel", "stirling", "newton")]
    return [simple_table(columns, caption=context.say("interpolation.caption"), notes=notes)]


SECTION = Section("interpolation", _blocks, one_batch(_values))
