"""The Greenwich hour angle and the declination of the Sun and Polaris, as surveyors use them."""

from collections.abc import Iterator, Sequence

from almanac.astrometry.sidereal import at_0h_ut1
from almanac.document import styles
from almanac.document.model import Block, simple_table
from almanac.document.rows import Look, Quantity, Rows
from almanac.sections import captions
from almanac.sections.observing.polaris_tables import apparent_place_deg
from almanac.sections.section import Context, Section
from almanac.solar import tabulated


def _compute(context: Context) -> Iterator[Rows]:
    say, days, model = context.say, context.days, context.model.from_equinox
    gast_deg = at_0h_ut1(model, days).gast_deg
    places = {
        "sun": tabulated.place_deg("sun", model.rotation.tt_from_ut1(days), model),
        "polaris": apparent_place_deg(context, days),
    }
    columns = [context.date("The row holds at 0h UT1", days)]
    for key, (ra_deg, dec_deg) in places.items():
        name, group = "the Sun" if key == "sun" else "Polaris", say(f"hour-angles.{key}")
        columns += [
            Quantity(
                f"{key}_gha_deg",
                "deg",
                f"Greenwich hour angle of {name}: GAST less its apparent α",
                (gast_deg - ra_deg) % 360,
                Look(say("hour-angles.gha"), styles.degrees_on_circle(1), group=group),
            ),
            Quantity(
                f"{key}_dec_deg",
                "deg",
                f"Apparent declination of {name}",
                dec_deg,
                Look("δ", styles.degrees(1), group=group),
            ),
        ]
    yield Rows.of(*columns)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,), model = context.say, batches, context.model
    caption = captions.joined(
        captions.catalog(say, context.stars, model.system.frame),
        model.kernel.title,
        captions.system(model),
        say("hour-angles.caption"),
        say("common.0h", scale="UT1"),
    )
    return [simple_table(rows.columns(), caption=caption, notes=[say("hour-angles.note")], folds=2)]


SECTION = Section(
    "The Greenwich hour angle and the declination of the Sun and Polaris, daily.",
    _compute,
    _page,
    stars="polaris",
    names_model=True,
)
