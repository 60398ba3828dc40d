"""What the two lists of all the stars share: names, marks and magnitudes, in order of α."""

from collections.abc import Sequence

import numpy as np

from almanac.astrometry import orbits
from almanac.document import styles
from almanac.document.model import Column, Table, simple_table
from almanac.document.rows import FLAG, TEXT, Look, Quantity, Rows, page_only
from almanac.sections import captions
from almanac.sections.section import Context
from almanac.sections.stars import starnames


def star_rows(context: Context, *own: Quantity, last: Sequence[Quantity] = ()) -> Rows:
    """A list's own columns, between those that name a star and those that mark it, and after."""
    stars = context.stars
    has_orbit = np.zeros(len(stars), bool)
    has_orbit[list(orbits.orbits_by_row(stars, context.model.elements))] = True
    use_hp = np.isfinite(stars.hpmag).sum() > np.isfinite(stars.vmag).sum()
    band, magnitude = ("Hp", stars.hpmag) if use_hp else ("V", stars.vmag)
    return Rows.of(
        *starnames.identifiers(stars),
        *own,
        Quantity("has_orbit", FLAG, "It has an orbit, which this list does not apply", has_orbit),
        Quantity("multiple", FLAG, "A known or suspected multiple star", stars.multiple != ""),
        starnames.from_hipparcos(stars.borrowed),
        *last,
        Quantity(
            "spectrum",
            TEXT,
            "The spectral type, where the catalogue or the star list gives one",
            stars.spectrum,
            Look(context.say("common.spectrum"), left=True),
        ),
        *page_only(
            Quantity(
                "magnitude",
                "mag",
                "V or Hp, whichever more stars have",
                magnitude,
                Look(band, styles.decimal(2)),
            )
        ),
    )


def _marks(has_orbit: bool, multiple: bool, borrowed: bool) -> str:
    motion = captions.ORBIT if has_orbit else captions.MULTIPLE if multiple else ""
    return motion + captions.BORROWED if borrowed else motion


def _if_filled(rows: Rows, *keys: str) -> list[Column]:
    return [column for column in rows.columns(*keys) if any(column.style(column.values).cells)]


def table(
    context: Context, rows: Rows, keys: Sequence[str], caption: str, more_notes: Sequence[str] = ()
) -> Table:
    say, order = context.say, np.argsort(rows["ra_deg"], kind="stable")
    rows, stars = rows.at(order), context.stars[order]
    marks = map(_marks, rows["has_orbit"], rows["multiple"], rows["from_hipparcos"])
    columns = [
        *_if_filled(rows, "fk5", "hip"),
        Column(say("common.star"), starnames.short(stars), left=True),
        Column("", list(marks), attached=True),
        *_if_filled(rows, "magnitude", "spectrum"),
        *rows.columns(*keys),
    ]
    notes = [say(f"{context.key}.note"), *more_notes, say("common.marks")]
    notes += captions.borrowed_note(say, stars)
    return simple_table(
        columns,
        caption=caption,
        notes=[" ".join(notes)],
        row_anchors=starnames.anchors(context.section.index_column, stars),
        row_keywords=starnames.keywords(say, stars),
    )
