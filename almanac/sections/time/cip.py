"""The coordinates of the celestial pole, and the CIO locator, at 0h TT."""

from collections.abc import Iterator, Sequence

from almanac.document import styles
from almanac.document.model import Block, simple_table
from almanac.document.rows import Look, Quantity, Rows
from almanac.sections import captions
from almanac.sections.section import Context, Section


def _compute(context: Context) -> Iterator[Rows]:
    x, y, s = context.model.system.cip_xys_rad(context.days)
    nanoradians = styles.decimal(0, True, 1e9)
    yield Rows.of(
        context.date("The row holds at 0h TT", context.days),
        Quantity("jd_tt", "d", "Julian date in TT", context.days),
        Quantity("x_rad", "rad", "The pole in the GCRS, towards 0h", x, Look("X", nanoradians)),
        Quantity("y_rad", "rad", "The pole in the GCRS, towards 6h", y, Look("Y", nanoradians)),
        Quantity("s_rad", "rad", "The CIO locator", s, Look("s", nanoradians)),
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,) = context.say, batches
    caption = captions.joined(
        captions.system(context.model), say("cip.caption"), say("common.0h", scale="TT")
    )
    return [simple_table(rows.columns(), caption=caption, notes=[say("cip.note")], folds=2)]


SECTION = Section(
    "The celestial intermediate pole and the CIO locator, daily.",
    _compute,
    _page,
    names_model=True,
    always_from_cio=True,
)
