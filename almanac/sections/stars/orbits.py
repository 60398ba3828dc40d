"""The orbital corrections that the book's apparent places include, month by month."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from almanac.astrometry.apparent import Stars
from almanac.astrometry.mean import corrections
from almanac.astrometry.orbits import row_is_photocentre
from almanac.catalogs.catalog import Catalog
from almanac.core import calendar
from almanac.core.arrays import floats, jyear_from_jd, texts
from almanac.core.blocks import slices
from almanac.document import styles, text
from almanac.document.model import Block, Column, Panel, Paragraph, Table, simple_table
from almanac.document.rows import TEXT, Look, Quantity, Rows, page_only
from almanac.ephemerides.orbit_elements import Orbit
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.stars import starnames

_OFFSETS = ("dra_s", "dra_cosdec_arcsec", "ddec_arcsec")
_ACROSS = 3


def _orbiting(context: Context) -> tuple[Catalog, list[Orbit]]:
    """The stars with orbits, and those as they are applied: a combination fits the shares."""
    stars = context.stars[np.array(list(context.model.applied_orbits(context.stars)), dtype=int)]
    orbits = [star.orbit for star in Stars.prepare(stars, context.model).orbits]
    return stars, [replace(o, share=round(o.share, 3)) if o.share_error else o for o in orbits]


def _compute(context: Context) -> Iterator[Rows]:
    stars, applied = _orbiting(context)
    days = floats([calendar.jd_of_date(context.year + m // 12, m % 12 + 1) for m in range(13)])
    centre, star = ((stars, model) for model in (context.model.without_orbits, context.model))
    dra_s, east, north = corrections(centre, star, jyear_from_jd(days))
    thousandths = styles.decimal(3, True)
    yield Rows.of(
        *starnames.identifiers(stars, rows_each=True),
        Quantity(
            "orbit",
            TEXT,
            "Its key in `orbits.toml` or `binaries.csv`",
            texts(o.key for o in applied)[:, None],
        ),
        Quantity("source", TEXT, "Of the elements", texts(o.source for o in applied)[:, None]),
        context.date("The row holds at 0h TT", days),
        Quantity("dra_s", "s", "Added to α", dra_s, Look("Δα", styles.decimal(4, True), "s")),
        Quantity(
            "dra_cosdec_arcsec",
            "arcsec",
            "The same, times cos δ",
            east,
            Look("Δα cos δ", thousandths, "″"),
        ),
        Quantity("ddec_arcsec", "arcsec", "Added to δ", north, Look("Δδ", thousandths, "″")),
    )
    yield _elements(context, applied)


def _name(context: Context, orbit: Orbit) -> str:
    return text.designation(captions.local_name(context.say, "star-names", orbit.star))


def _elements(context: Context, applied: Sequence[Orbit]) -> Rows:
    def element(key: str, unit: str, meaning: str, heading: str) -> Quantity:
        values = np.array([getattr(orbit, key) for orbit in applied])
        return Quantity(key, unit, meaning, values, Look(heading, styles.as_published))

    say = context.say
    return Rows.of(
        *page_only(
            Quantity("star", TEXT, "Its name", texts(_name(context, o) for o in applied)),
            element("period_yr", "yr", "Period", say("orbits.period")),
            element("periastron_yr", "yr", "Epoch of periastron", "T"),
            element("eccentricity", "", "Eccentricity", "e"),
            element("semimajor_arcsec", "arcsec", "Semimajor axis", "a (″)"),
            element("inclination_deg", "deg", "Inclination", "i (°)"),
            element("node_deg", "deg", "Position angle of the node", "Ω (°)"),
            element("periastron_deg", "deg", "Argument of periastron", "ω (°)"),
            element("share", "", "The star's share of the orbit", say("orbits.share")),
        )
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (offsets, elements), (stars, applied) = context.say, batches, _orbiting(context)
    if not applied:
        return [Paragraph(say("orbits.none"))]
    titles, keywords = starnames.titles(say, stars), starnames.keywords(say, stars)
    panels = [
        Panel(star.columns(*_OFFSETS), [titles[row], star.first("source")], keywords=keywords[row])
        for row, star in enumerate(offsets.parts())
    ]
    caption = captions.joined(stars.title, say("orbits.caption"), say("common.0h", scale="TT"))
    notes = [say("orbits.note"), *captions.borrowed_note(say, stars)]
    for orbit, solution in zip(applied, stars.solution, strict=True):
        if row_is_photocentre(orbit, solution) and not stars._sightings:
            notes.append(say("orbits.photocentre", star=_name(context, orbit)))
    stub, names = (
        offsets.at(0).columns("date"),
        Column(say("common.star"), elements["star"], left=True),
    )
    # As tables of their own, several rows of stars can share a page.
    tables = [
        Table(panels[row], stub, across=_ACROSS, rows_in_group=0)
        for row in slices(len(panels), _ACROSS)
    ]
    tables[0] = replace(tables[0], caption=caption)
    tables[-1] = replace(tables[-1], notes=notes)
    return [
        *tables,
        simple_table([names, *elements.columns()], title=say("orbits.elements"), rows_in_group=0),
    ]


SECTION = Section(
    "What the orbits add to the apparent places, on the mean axes of date, monthly.",
    _compute,
    _page,
    stars="list",
)
