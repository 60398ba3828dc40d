"""The planets, every ten or twenty days."""

from collections.abc import Iterator, Sequence

import numpy as np

from almanac.document import styles
from almanac.document.model import Block, Table, simple_table
from almanac.document.rows import FLAG, TEXT, Look, Quantity, Rows, page_only
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.solar import body_tables
from almanac.sections.solar.body_tables import PRINTED_PLACE, PRINTED_SIZES
from almanac.solar import brightness, tabulated
from almanac.solar.bodies import PLANETS

_SLOW_PLANETS = ("jupiter", "saturn", "uranus", "neptune")
_NEAR_SUN_DEG = 5.0


def _compute(context: Context) -> Iterator[Rows]:
    say = context.say
    distance_look = Look(say("planets.distance"), styles.decimal(7), "au")
    for planet in PLANETS:
        step = 20 if planet in _SLOW_PLANETS else 10
        days = np.arange(context.first_jd - step, context.end_jd + 2 * step, step, dtype=float)
        places = tabulated.body_places(planet, days, context.model)
        elongation = tabulated.elongation_deg(planet, days, context.model)
        light = brightness.lighting(planet, days, context.model)
        near_sun = elongation < _NEAR_SUN_DEG
        yield Rows.of(
            Quantity("planet", TEXT, "Its English name", planet.title()),
            *body_tables.place_quantities(context, days, places, distance_look=distance_look),
            Quantity(
                "elongation_deg",
                "deg",
                "Angle from the Sun",
                elongation,
                Look(say("planets.elongation"), styles.decimal(1), "°"),
            ),
            Quantity(
                "magnitude",
                "mag",
                "V, by Mallama and Hilton (2018); Saturn's includes its rings",
                light.magnitude,
                Look("V", styles.decimal(1, True), "mag"),
            ),
            Quantity(
                "phase",
                "",
                "The fraction of the disc that is lit",
                light.lit_fraction,
                Look(say("planets.phase"), styles.decimal(3)),
            ),
            Quantity(
                "phase_angle_deg",
                "deg",
                "At the planet, between the Sun and the Earth",
                light.phase_angle_deg,
            ),
            *page_only(Quantity("near_sun", FLAG, f"Within {_NEAR_SUN_DEG:g}° of it", near_sun)),
            *body_tables.interpolation_error(context, planet, days, places, near_sun),
        )


def _table(context: Context, rows: Rows) -> Table:
    say = context.say
    columns = [
        *rows.columns("date", *PRINTED_PLACE),
        rows.marks("near_sun", captions.NEAR_SUN),
        *rows.columns("distance_au", *PRINTED_SIZES, "elongation_deg", "magnitude", "phase"),
    ]
    notes = [say("planets.note"), say("planets.light"), captions.interpolation_note(say, [rows])]
    if rows["near_sun"].any():
        notes.append(say("common.near-sun", limit=f"{_NEAR_SUN_DEG:.0f}"))
    title = say(f"names.{rows.first('planet').lower()}")
    return simple_table(
        columns, title=title, caption=body_tables.caption(context), notes=[" ".join(notes)]
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    return [_table(context, rows) for rows in batches]


SECTION = Section(
    "Mercury to Neptune from the geocentre, every 10 days, and every 20 from Jupiter on.",
    _compute,
    _page,
    bodies=("earth", "sun", *PLANETS),
)
