"""Greenwich sidereal time and the Earth rotation angle at 0h UT1."""

from collections.abc import Iterator, Sequence

from almanac.astrometry.sidereal import at_0h_ut1
from almanac.document import styles
from almanac.document.model import Block, simple_table
from almanac.document.rows import Look, Quantity, Rows
from almanac.sections import captions
from almanac.sections.section import Context, Section


def _compute(context: Context) -> Iterator[Rows]:
    days, times = context.days, at_0h_ut1(context.model, context.days)
    hours = styles.hours(4)
    yield Rows.of(
        context.date("The row holds at 0h UT1", days),
        Quantity("jd_ut1", "d", "Julian date in UT1", days, Look("JD", styles.decimal(1))),
        Quantity("gmst_deg", "deg", "Mean sidereal time", times.gmst_deg, Look("GMST", hours)),
        Quantity(
            "equation_of_equinoxes_s",
            "s",
            "GAST − GMST",
            times.equinoxes_s,
            Look(context.say("sidereal-time.equation"), styles.decimal(4, True), "s"),
        ),
        Quantity("gast_deg", "deg", "Apparent sidereal time", times.gast_deg, Look("GAST", hours)),
        Quantity("era_deg", "deg", "Earth rotation angle", times.era_deg, Look("ERA", hours)),
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,) = context.say, batches
    caption = captions.joined(
        captions.system(context.model), say("sidereal-time.caption"), say("common.0h", scale="UT1")
    )
    return [simple_table(rows.columns(), caption=caption, notes=[say("sidereal-time.note")])]


SECTION = Section(
    "Sidereal time at Greenwich and the Earth rotation angle, daily.",
    _compute,
    _page,
    names_model=True,
)
