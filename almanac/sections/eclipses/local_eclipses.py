"""The year's eclipses as they are seen from the site, and from each of the edition's cities."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from almanac.core.arrays import Array, floats, texts
from almanac.document import styles
from almanac.document.model import Block, Column, Paragraph, Table, simple_table
from almanac.document.rows import FLAG, TEXT, Look, Quantity, Rows
from almanac.document.text import MINUS, sup
from almanac.earth.sites import Site, described
from almanac.sections import captions
from almanac.sections.eclipses import common
from almanac.sections.section import Context, Section
from almanac.sections.solar import clocktimes
from almanac.solar.eclipses import at_sites
from almanac.solar.eclipses.contacts import GREATEST
from almanac.solar.eclipses.of_sun import SolarEclipse
from almanac.solar.eclipses.year import Eclipse

_BELOW = "↓"
_AT_CONTACT = ("ut1", "altitude_deg", "position_angle_deg")
_AT_GREATEST = ("ut1", "altitude_deg", "magnitude", "obscuration")


def _sites(context: Context) -> list[Site]:
    """The book's own first. A city that is the same is not given again."""
    return list(dict.fromkeys([context.book.site, *context.book.cities]))


def _columns(context: Context, eclipse: Eclipse, sites: Sequence[Site]) -> dict[str, Array]:
    """One element for each contact at each site that sees some of the eclipse."""
    if isinstance(eclipse, SolarEclipse):
        local = at_sites.of_sun(context.sky, eclipse, sites)
    else:
        local = at_sites.of_moon(context.sky, eclipse, sites)
    site, contact = np.nonzero(local.seen[:, None] & np.isfinite(local.jd_tt))
    figures = {key: v[site, contact] for key, v in vars(local).items() if np.ndim(v) == 2}
    return figures | {
        "site": site,
        "contact": texts(local.names)[contact],
        "body": texts([eclipse.body] * len(site)),
        "greatest_jd_tt": np.full(len(site), eclipse.jd_tt),
    }


def _compute(context: Context) -> Iterator[Rows]:
    say, places = context.say, _sites(context)
    each = [_columns(context, eclipse, places) for eclipse in common.eclipses(context)]
    order = np.argsort(np.concatenate([columns["site"] for columns in each]), kind="stable")
    found = {key: np.concatenate([columns[key] for columns in each])[order] for key in each[0]}
    sites = [places[row] for row in found["site"].tolist()]

    def figure(key: str, unit: str, meaning: str, heading: str, style: styles.Style) -> Quantity:
        return Quantity(key, unit, meaning, found[key], Look(heading, style, "°" * (unit == "deg")))

    yield Rows.of(
        Quantity(
            "site",
            TEXT,
            "Its name, or else its coordinates. It has rows for an eclipse of which it sees any",
            texts(site.name or described(site) for site in sites),
        ),
        common.date(context, "Of greatest eclipse, as in `eclipses`", found["greatest_jd_tt"]),
        Quantity("body", TEXT, "`sun` or `moon`", found["body"]),
        Quantity(
            "contact",
            TEXT,
            "For the Sun `C1`, `C2`, `max`, `C3` or `C4`; for the Moon as in `eclipses`, or `max`",
            found["contact"],
        ),
        common.ut1(context, "ut1", "The contact", found["jd_tt"]),
        figure(
            "altitude_deg", "deg", "Of the centre, without refraction", "h", styles.decimal(1, True)
        ),
        figure(
            "magnitude",
            "",
            "The fraction of the diameter that is covered; for the Moon by the umbra, or in a "
            "penumbral eclipse by the penumbra",
            say("local-eclipses.magnitude"),
            styles.decimal(3),
        ),
        figure(
            "obscuration",
            "",
            "The same of the area",
            say("local-eclipses.obscuration"),
            styles.decimal(3),
        ),
        figure(
            "position_angle_deg",
            "deg",
            "Of the contact on the limb, from north through east; at `max`, of the covering centre",
            "P",
            styles.whole_degrees,
        ),
        Quantity(
            "below_horizon",
            FLAG,
            "Even the upper limb is down, with 34′ of refraction",
            found["below_horizon"],
        ),
        *clocktimes.coordinates(
            floats([site.latitude_deg for site in sites]),
            floats([site.longitude_deg for site in sites]),
        ),
    )


def _site_column(context: Context, rows: Rows) -> Column:
    names = [captions.site_name(context.say, name) for name in rows["site"]]
    # A site with no name has its coordinates, which need a true minus.
    names = [re.sub(r"(?<!\S)-(?=\d)", MINUS, name) for name in names]
    return Column(context.say("local-eclipses.site"), names, left=True)


def _at_contact(rows: Rows, contact: str, keys: Sequence[str], group: str) -> Iterator[Column]:
    """One row for each site, with the mark of a body that is down."""
    own = rows.at(rows["contact"] == contact)
    for key in keys:
        yield replace(own.column(key), group=group)
        if key == "altitude_deg":
            yield own.marks("below_horizon", _BELOW, group)


def _solar_tables(context: Context, rows: Rows) -> Iterator[Table]:
    say = context.say
    for contacts in (("C1", GREATEST, "C4"), ("C2", "C3")):
        if contacts[0] in rows["contact"]:
            columns = [_site_column(context, rows.at(rows["contact"] == contacts[0]))]
            for contact in contacts:
                keys = _AT_GREATEST if contact == GREATEST else _AT_CONTACT
                columns += _at_contact(rows, contact, keys, say(f"local-eclipses.{contact}"))
            yield simple_table(columns, rows_in_group=0)


def _lunar_tables(context: Context, rows: Rows) -> Iterator[Table]:
    """All but the altitude is the same at every site, and so stands in the head or the note."""
    say, greatest = context.say, rows.at(rows["contact"] == GREATEST)
    columns, angles = [_site_column(context, greatest)], []
    for contact in dict.fromkeys(rows["contact"]):
        own = rows.at(rows["contact"] == contact)
        name = say("eclipses.max") if contact == GREATEST else contact
        time = "".join(f"{n}{sup(u)}" for n, u in zip(own.text("ut1").split(), "hms", strict=True))
        altitude, mark = _at_contact(rows, contact, ["altitude_deg"], name)
        columns += [replace(altitude, heading=time, unit="h (°)"), mark]
        angles.append(f"{name}\u00a0{own.text('position_angle_deg')}°")
    figures = {key: greatest.text(key) for key in ("magnitude", "obscuration")}
    note = say("local-eclipses.lunar-figures", angles=", ".join(angles), **figures)
    yield simple_table(columns, notes=[note], rows_in_group=0)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,) = context.say, batches
    tables, unseen = [], []
    for eclipse in common.eclipses(context):
        title = common.title(context, eclipse)
        if not (own := rows["date"] == common.date_ut1(context, eclipse.jd_tt)).any():
            unseen.append(title[:1].lower() + title[1:])
            continue
        make = _solar_tables if eclipse.body == "sun" else _lunar_tables
        first, *others = make(context, rows.at(own))
        tables += [
            replace(first, title=title, caption=common.caption(context, eclipse.jd_tt)),
            *others,
        ]
    sentences = [say("local-eclipses.note", site=captions.site(say, context.book.site, zone=False))]
    sentences += [say("local-eclipses.symbols")] * bool(tables)
    sentences += [say("local-eclipses.lunar")] * ("moon" in rows["body"])
    sentences += [say("local-eclipses.unseen", eclipses="; ".join(unseen))] * bool(unseen)
    if not tables:
        return [Paragraph(" ".join(sentences))]
    return [replace(tables[0], notes=[*tables[0].notes, " ".join(sentences)]), *tables[1:]]


SECTION = Section(
    "The contacts of each eclipse at the site and in the edition's cities.",
    _compute,
    _page,
    bodies=("earth", "sun", "moon"),
)
