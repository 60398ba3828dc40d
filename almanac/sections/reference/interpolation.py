"""Coefficients of the interpolation formulae of Bessel, Stirling and Newton."""

from collections.abc import Iterator, Sequence

import numpy as np

from almanac.astrometry import interpolation
from almanac.core.arrays import Floats
from almanac.document import styles, text
from almanac.document.model import Block, simple_table
from almanac.document.rows import Look, Quantity, Rows
from almanac.sections.section import Context, Section


def _pair(author: str, second: Floats, third: Floats) -> list[Quantity]:
    return [
        Quantity(
            f"{author.lower()}_{order}",
            "",
            f"In {author}'s formula, of the {ordinal} difference",
            values,
            Look(text.marked(f"{author[0]}_[{order}]"), styles.decimal(4, True), group=author),
        )
        for order, ordinal, values in ((2, "second", second), (3, "third", third))
    ]


def _compute(context: Context) -> Iterator[Rows]:
    n = np.arange(101) / 100
    yield Rows.of(
        Quantity("n", "", "The fraction of the interval", n, Look("n", styles.decimal(2))),
        *_pair("Bessel", interpolation.bessel_second(n), interpolation.bessel_third(n)),
        *_pair("Stirling", *interpolation.stirling_coefficients(n)),
        *_pair("Newton", *interpolation.newton_coefficients(n)),
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,) = context.say, batches
    notes = [say(f"interpolation.{key}") for key in ("bessel", "stirling", "newton")]
    caption = say("interpolation.caption")
    return [simple_table(rows.columns(), caption=caption, notes=notes, folds=2)]


SECTION = Section("The coefficients of Bessel, Stirling and Newton.", _compute, _page)
