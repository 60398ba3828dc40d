"""The 88 constellations: names, limits, areas and counts of stars."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from almanac.catalogs.names import constellations
from almanac.core.arrays import texts
from almanac.document import styles
from almanac.document.model import Block, simple_table
from almanac.document.rows import TEXT, Look, Quantity, Rows
from almanac.library.atlas import Atlas
from almanac.library.installed import bright_stars
from almanac.sections.section import Context, Section

_COUNTED_HP = (4, 6)


def _compute(context: Context) -> Iterator[Rows]:
    say, names = context.say, constellations.names()
    atlas, stars = Atlas(context.mid_year, context.model), bright_stars(max(_COUNTED_HP))
    owners = atlas.constellation_of(atlas.places_deg(stars))
    west, east, south, north = atlas.limits_deg()
    local = texts(say(f"constellation-names.{key}") for key in names["abbreviation"])

    def name(key: str, meaning: str, values: object) -> Quantity:
        return Quantity(key, TEXT, meaning, values, Look(say(f"constellations.{key}"), left=True))

    def limit(key: str, meaning: str, values: object, end: str) -> Quantity:
        look = Look(say(f"constellations.{end}"), styles.decimal(1, True), "°", say("common.dec"))
        if key.startswith("ra"):
            look = replace(look, style=styles.hours_minutes, unit="", group=say("common.ra"))
        return Quantity(key, "deg", f"{meaning}, for mid-year", values, look)

    yield Rows.of(
        name("abbreviation", "The IAU's", names["abbreviation"]),
        name("latin", "Its name", names["name"]),
        name("genitive", "As in the names of its stars", names["genitive"]),
        name("local", "Its name in the book's language", local),
        limit("ra_west_deg", "Its western limit; empty if it holds a pole", west, "from"),
        limit("ra_east_deg", "Its eastern limit; empty if it holds a pole", east, "to"),
        limit("dec_south_deg", "Its southern limit", south, "from"),
        limit("dec_north_deg", "Its northern limit", north, "to"),
        Quantity(
            "area_deg2",
            "deg²",
            "Its area",
            constellations.patchwork().areas_deg2,
            Look(say("constellations.area"), styles.decimal(0), "(°)²"),
        ),
        *(
            Quantity(
                f"stars_to_{faintest}",
                "",
                f"How many stars of Hipparcos it has with Hp ≤ {faintest}",
                np.bincount(owners[stars.hpmag <= faintest], minlength=len(local)),
                Look(f"≤ {faintest}", styles.decimal(0), "mag", say("constellations.stars")),
            )
            for faintest in _COUNTED_HP
        ),
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,) = context.say, batches
    caption = say("constellations.caption", epoch=f"J{context.mid_year}")
    return [simple_table(rows.columns(), caption=caption, notes=[say("constellations.note")])]


SECTION = Section("The constellations' names, limits, areas and counts of stars.", _compute, _page)
