"""The orbital corrections that the book's apparent places include, month by month."""

import numpy as np

from almanac.astrometry.apparent import Stars
from almanac.astrometry.mean import mean_directions
from almanac.catalogs.catalog import Catalog, identifiers
from almanac.core import calendar
from almanac.core.arrays import Array, Floats, jyear_from_jd, texts
from almanac.core.vectors import offsets_mas, spherical_deg
from almanac.document import styles, text
from almanac.document.model import Block, Column, Panel, Paragraph, Table, text_table
from almanac.ephemerides.orbit_elements import Orbit
from almanac.sections import captions
from almanac.sections.section import Context, Section, one_batch
from almanac.sections.stars import starnames


def _dates(context: Context) -> Floats:
    return np.array([calendar.jd_of_date(context.year + m // 12, m % 12 + 1) for m in range(13)])


def _orbiting(context: Context) -> tuple[Catalog, list[Orbit]]:
    applied = context.model.applied_orbits(context.stars)
    return context.stars[np.array(list(applied), dtype=int)], list(applied.values())


def _offsets(context: Context, stars: Catalog) -> dict[str, Floats]:
    """On the mean axes of date, shaped (stars, dates)."""
    years = jyear_from_jd(_dates(context))
    star, centre = (
        spherical_deg(mean_directions(Stars.prepare(stars, model), years, model))
        for model in (context.model, context.model.without_orbits)
    )
    east, north = (offset / 1000 for offset in offsets_mas(*star, *centre))
    return {
        "dra_s": east / 15 / np.cos(np.radians(star[1])),
        "dra_cosdec_arcsec": east,
        "ddec_arcsec": north,
    }


def _values(context: Context) -> dict[str, Array]:
    (stars, applied), dates = _orbiting(context), calendar.iso_dates(_dates(context))
    of_star = {
        **identifiers(stars),
        "orbit": texts(o.key for o in applied),
        "source": texts(o.source for o in applied),
    }
    return {
        **{key: column.repeat(len(dates)) for key, column in of_star.items()},
        "date": np.tile(dates, len(stars)),
        **{key: offset.ravel() for key, offset in _offsets(context, stars).items()},
    }


def _blocks(context: Context) -> list[Block]:
    say, (stars, applied) = context.say, _orbiting(context)
    if not applied:
        return [Paragraph(say("orbits.none"))]
    offsets = _offsets(context, stars)
    panels = [
        Panel(
            [
                Column("Δα", offsets["dra_s"][row], styles.decimal(4, True), "s"),
                Column("Δα cos δ", offsets["dra_cosdec_arcsec"][row], styles.decimal(3, True), "″"),
                Column("Δδ", offsets["ddec_arcsec"][row], styles.decimal(3, True), "″"),
            ],
            head=[starnames.heads(stars)[row][0], orbit.source],
            keywords=starnames.keywords(stars)[row],
        )
        for row, orbit in enumerate(applied)
    ]
    caption = captions.joined(stars.title, say("orbits.caption"), say("common.0h", scale="TT"))
    notes = [say("orbits.note"), *captions.borrowed_note(say, stars)]
    for orbit, solution in zip(applied, stars.solution, strict=True):
        if solution == "hipparcos" and orbit.hipparcos_row == "photocentre":
            notes.append(say("orbits.photocentre", star=orbit.star))
    stub = [context.date_column(_dates(context))]
    return [
        Table(panels, stub, caption=caption, notes=notes, across=3, rows_in_group=0),
        _elements(context, applied),
    ]


def _elements(context: Context, applied: list[Orbit]) -> Table:
    say = context.say
    fields = {
        say("orbits.period"): "period_yr",
        "T": "periastron_yr",
        "e": "eccentricity",
        "a (″)": "semimajor_arcsec",
        "i (°)": "inclination_deg",
        "Ω (°)": "node_deg",
        "ω (°)": "periastron_deg",
        say("orbits.share"): "share",
    }
    rows = [
        [o.star, *(str(getattr(o, key)).replace("-", text.MINUS) for key in fields.values())]
        for o in applied
    ]
    return text_table([say("common.star"), *fields], rows, title=say("orbits.elements"))


SECTION = Section("orbits", _blocks, one_batch(_values), stars="list")
