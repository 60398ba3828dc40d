"""A page for each eclipse of the Sun or the Moon, and for each transit of Mercury or Venus."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from almanac.core.arrays import floats, texts
from almanac.document import styles, text
from almanac.document.model import Block, Column, PageBreak, Table, simple_table
from almanac.document.rows import TEXT, Look, Quantity, Rows, page_only
from almanac.sections.eclipses import common, solar_map, way_figure
from almanac.sections.section import Context, Section
from almanac.solar.eclipses.besselian import DEGREES, Besselian
from almanac.solar.eclipses.contacts import GREATEST, Contacts
from almanac.solar.eclipses.of_sun import SolarEclipse
from almanac.solar.eclipses.transits import PlanetTransit
from almanac.solar.eclipses.year import Eclipse

_CONTACTS = {
    "P1": "The penumbra first touches the Earth, or the Moon",
    "U1": "The umbra first touches the Earth, or the Moon",
    "U2": "The Moon's totality begins",
    "central-begins": "The axis of the Moon's shadow first meets the Earth",
    "central-ends": "It last does",
    "U3": "The Moon's totality ends",
    "U4": "The umbra last touches",
    "P4": "The penumbra last touches",
}
_ELEMENTS = {
    "x": ("x", "Earth radii", "the axis's x, to the east"),
    "y": ("y", "Earth radii", "the axis's y, to the north"),
    "d": ("d", "deg", "the axis's declination"),
    "mu": ("μ", "deg", "the axis's ephemeris hour angle"),
    "l1": ("l_[1]", "Earth radii", "the penumbra's radius"),
    "l2": ("l_[2]", "Earth radii", "the umbra's radius, negative if total"),
}
"""Each Besselian element's symbol, unit and meaning."""
_PRINTED = {
    "sun": "saros gamma magnitude latitude_deg longitude_deg sun_altitude_deg width_km duration_s",
    "moon": "saros gamma penumbral_magnitude umbral_magnitude",
}


def _element_key(element: str, power: int) -> str:
    return f"{element}{'_' * element[-1].isdigit()}{power}"


def _besselian(found: Sequence[Eclipse]) -> Iterator[Quantity]:
    def each(of: Callable[[Besselian], Any]) -> Any:
        return floats([of(e.elements) if isinstance(e, SolarEclipse) else np.nan for e in found])

    meaning = "The Besselian elements are polynomials in hours from this Julian date in TT"
    yield Quantity("t0_jd_tt", "d", meaning, each(lambda e: e.t0_jd_tt))
    for key, (_, unit, meaning) in _ELEMENTS.items():
        for power in range(DEGREES[key] + 1):
            terms = each(lambda e, key=key, power=power: e.coefficients[key][power])  # type: ignore[misc]
            yield Quantity(_element_key(key, power), unit, f"Term {power} of {meaning}", terms)
    yield Quantity("tan_f1", "", "Of the penumbra's half-angle", each(lambda e: e.tan_f1))
    yield Quantity("tan_f2", "", "Of the umbra's half-angle", each(lambda e: e.tan_f2))


def _summary(context: Context, found: Sequence[Eclipse]) -> Rows:
    say, jd_tt = context.say, floats([eclipse.jd_tt for eclipse in found])

    def figure(key: str, unit: str, meaning: str, decimals: int, symbol: str = "") -> Quantity:
        """An eclipse that has no such figure has an empty cell."""
        values = np.array([getattr(eclipse, key, np.nan) for eclipse in found])
        look = Look(say(f"eclipses.{key}"), styles.decimal(decimals, key == "gamma"), symbol)
        return Quantity(key, unit, meaning, values, look)

    places = [e.contacts.place_deg(GREATEST) for e in found]
    return Rows.of(
        common.date(context, "Of greatest eclipse", jd_tt),
        Quantity("body", TEXT, "`sun` or `moon`", texts(e.body for e in found)),
        Quantity(
            "type",
            TEXT,
            "`partial`, `annular`, `total`, `hybrid` or `penumbral`",
            texts(e.kind for e in found),
        ),
        figure("saros", "", "The number of its series", 0),
        figure("gamma", "Earth radii", "How far north the shadow's axis or the Moon passes", 4),
        figure(
            "magnitude",
            "",
            "The greatest fraction of the diameter covered: for a central eclipse the ratio of the "
            "diameters, and for a penumbral one in the penumbra",
            4,
        ),
        Quantity("jd_tt", "d", "Greatest eclipse, as a Julian date in TT", jd_tt),
        *_place(context, "greatest eclipse, or where the Moon is then overhead", *floats(places).T),
        figure("width_km", "km", "Of the central path there, if it has both limits", 0, "km"),
        figure("duration_s", "s", "Of the total or annular phase there", 0, "s"),
        figure("sun_altitude_deg", "deg", "There, without refraction", 0, "°"),
        figure("penumbral_magnitude", "", "Of an eclipse of the Moon", 4),
        figure("umbral_magnitude", "", "The same; negative if the umbra misses it", 4),
        Quantity("delta_t_s", "s", "TT − UT1", context.model.rotation.delta_t_s(jd_tt)),
        common.ut1(context, "ut1", "Greatest eclipse", jd_tt, printed=False),
        *(
            common.ut1(
                context,
                f"{name.lower().replace('-', '_')}_ut1",
                meaning,
                floats([eclipse.contacts.instant(name) for eclipse in found]),
                printed=False,
            )
            for name, meaning in _CONTACTS.items()
        ),
        *_besselian(found),
    )


def _place(context: Context, meaning: str, *degrees: Any, group: str = "") -> Iterator[Quantity]:
    for key, values in zip(("latitude", "longitude"), degrees, strict=True):
        look = Look(context.say(f"common.{key}"), styles.decimal(2, True), "°", group)
        yield Quantity(f"{key}_deg", "deg", f"Of {meaning}", values, look)


def _contact_rows(context: Context, event: Eclipse | PlanetTransit) -> Rows:
    say, solar = context.say, isinstance(event, SolarEclipse)
    contacts: Contacts = event.contacts
    group = say(f"eclipses.place-{event.body if event.body in _PRINTED else 'transit'}")
    angles = np.nan if isinstance(event, SolarEclipse) else event.way.position_angle_deg
    name_look = Look(say("eclipses.contact"), common.contact_style(context, event.body), left=True)
    angle_look = None if solar else Look("P", styles.whole_degrees, "°")
    return Rows.of(
        *page_only(
            Quantity("of", TEXT, "The body that is eclipsed or in transit", event.body),
            Quantity("contact", TEXT, "Its name", texts(contacts.names), name_look),
            common.date(context, "Of the contact", contacts.jd_tt),
            common.ut1(context, "ut1", "The contact", contacts.jd_tt),
            Quantity("position_angle_deg", "deg", "On the limb", angles, angle_look),
            *_place(
                context, "the contact", contacts.latitude_deg, contacts.longitude_deg, group=group
            ),
        )
    )


def _events(context: Context) -> list[Eclipse | PlanetTransit]:
    return [*common.eclipses(context), *common.transits(context)]


def _compute(context: Context) -> Iterator[Rows]:
    yield _summary(context, common.eclipses(context))
    if context.book.typeset:
        yield from (_contact_rows(context, event) for event in _events(context))


def _elements_table(context: Context, row: Rows) -> Table:
    say, powers = context.say, range(max(DEGREES.values()) + 1)
    columns = [Column("n", np.array(powers), styles.decimal(0))]
    for key, (symbol, unit, _) in _ELEMENTS.items():
        terms = [row.first(_element_key(key, n)) if n <= DEGREES[key] else np.nan for n in powers]
        style = styles.decimal(6 if unit == "deg" else 7, True)
        columns.append(Column(text.marked(symbol + " (°)" * (unit == "deg")), floats(terms), style))
    t0 = row.first("t0_jd_tt")
    caption = say(
        "eclipses.elements",
        date=say.date(t0 + 0.01),
        hour=round(24 * (t0 - 0.5)) % 24,
        tan_f1=styles.number(row.first("tan_f1"), 7),
        tan_f2=styles.number(row.first("tan_f2"), 7),
    )
    return simple_table(columns, caption=caption, rows_in_group=0)


def _blocks(
    context: Context, event: Eclipse | PlanetTransit, row: Rows, contacts: Rows
) -> Iterator[Block]:
    title, caption = common.title(context, event), common.caption(context, event.jd_tt)
    yield simple_table(contacts.columns(), title=title, caption=caption, rows_in_group=0)
    if not isinstance(event, PlanetTransit):
        columns = row.columns(*_PRINTED[event.body].split())
        filled = [column for column in columns if np.isfinite(column.values).all()]
        yield simple_table(filled, caption=context.say("eclipses.greatest"), rows_in_group=0)
    if isinstance(event, SolarEclipse):
        yield _elements_table(context, row)
        yield solar_map.drawing(context, event)
    else:
        yield way_figure.drawing(context, event)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    (summary, *contacts), blocks = batches, list[Block]()
    for event, own in sorted(
        zip(_events(context), contacts, strict=True), key=lambda e: e[0].jd_tt
    ):
        row = summary.at(summary["jd_tt"] == event.jd_tt)
        blocks += [PageBreak(), *_blocks(context, event, row, own)]
    return blocks[1:]


SECTION = Section(
    "Each eclipse, with its contacts, Besselian elements and map. The pages have the transits of "
    "Mercury and Venus too, whose contacts are in the file of `phenomena`.",
    _compute,
    _page,
    bodies=("earth", "sun", "moon", "mercury", "venus"),
)
