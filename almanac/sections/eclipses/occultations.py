"""Occultations of the planets and the bright listed stars by the Moon, at the site."""

from collections.abc import Iterator, Sequence

import numpy as np

from almanac.catalogs.catalog import as_bright_as, v_or_hp
from almanac.core.arrays import texts
from almanac.core.notes import note
from almanac.document import styles
from almanac.document.model import Block, Column, Paragraph, simple_table
from almanac.document.rows import INSTANT, NUMBER, TEXT, Look, Quantity, Rows, page_only
from almanac.sections import captions
from almanac.sections.eclipses import common
from almanac.sections.section import Context, Section
from almanac.sections.solar import clocktimes
from almanac.sections.stars import starnames
from almanac.solar import brightness
from almanac.solar.bodies import PLANETS, RADII_KM
from almanac.solar.eclipses import occultations

_FAINTEST = 4.0


def _compute(context: Context) -> Iterator[Rows]:
    say, stars = context.say, context.stars[as_bright_as(context.stars, _FAINTEST)]
    if unknown := int(np.isnan(v_or_hp(context.stars)).sum()):
        note(f"The occultations leave out {unknown} of the stars, which have no magnitude.")
    found = occultations.find(context.sky, context.book.site, stars, *context.year_on_clocks_tt)
    target, planets = found.target, len(PLANETS)
    magnitude = np.append(np.zeros(planets), v_or_hp(stars))[target]
    for planet in set(target[target < planets].tolist()):
        own = found.jd_tt[target == planet]
        magnitude[target == planet] = brightness.lighting(
            PLANETS[planet], own, context.model
        ).magnitude
    titles = texts([*(say(f"names.{planet}") for planet in PLANETS), *starnames.titles(say, stars)])
    names = texts([*(planet.title() for planet in PLANETS), *stars.labels])

    def words(key: str) -> Look:
        def style(values: Sequence[str]) -> styles.Printed:
            return styles.words([say(f"occultations.{value}") for value in values])

        return Look(say(f"occultations.{key}"), style, left=True)

    def altitude(key: str) -> Look:
        return Look(say(f"names.{key}"), styles.decimal(0, True), "°", say("occultations.altitude"))

    yield Rows.of(
        Quantity(
            "hip", NUMBER, "In Hipparcos", np.append(np.zeros(planets, int), stars.hip)[target]
        ),
        Quantity("name", TEXT, "The planet's, or the star's designation", names[target]),
        Quantity(
            "event",
            TEXT,
            "`D` as it disappears, `R` as it reappears; only those above the horizon are listed",
            texts(np.where(found.reappears, "R", "D").tolist()),
            words("event"),
        ),
        Quantity(
            "utc", INSTANT, "In UTC, or UT1 before 1960", common.iso(context, found.jd_tt, "utc")
        ),
        Quantity("altitude_deg", "deg", "Without refraction", found.altitude_deg, altitude("moon")),
        *clocktimes.date_and_time(context, found.jd_tt, styles.clock_to_the_second),
        Quantity("magnitude", "mag", "V, or else Hp", magnitude, Look("m", styles.decimal(1))),
        Quantity(
            "position_angle_deg",
            "deg",
            "On the Moon's limb, from north through east",
            found.position_angle_deg,
            Look("P", styles.whole_degrees, "°"),
        ),
        Quantity(
            "limb",
            TEXT,
            "`bright` or `dark`",
            texts(np.where(found.bright_limb, "bright", "dark").tolist()),
            words("limb"),
        ),
        Quantity(
            "moon_phase",
            "",
            "The fraction of its disc that is lit",
            found.moon_lit,
            Look(say("planets.phase"), styles.decimal(2)),
        ),
        Quantity(
            "sun_altitude_deg", "deg", "Without refraction", found.sun_altitude_deg, altitude("sun")
        ),
        *clocktimes.site_columns(context.book.site),
        *page_only(Quantity("title", TEXT, "Its name in the book's language", titles[target])),
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,) = context.say, batches
    site = captions.site(say, context.book.site)
    if not len(rows["hip"]):
        return [Paragraph(say("occultations.none", site=site))]
    columns = [
        *rows.columns("date", "time"),
        Column(say("occultations.object"), rows["title"], left=True),
        *rows.columns("magnitude", "event", "position_angle_deg", "limb", "moon_phase"),
        *rows.columns("altitude_deg", "sun_altitude_deg"),
    ]
    caption = captions.joined(context.model.kernel.title, context.stars.title, site)
    notes = [" ".join([say("occultations.note"), *captions.borrowed_note(say, context.stars)])]
    return [simple_table(columns, caption=caption, notes=notes, rows_in_group=0)]


SECTION = Section(
    "When the Moon hides a planet, or a listed star to magnitude 4, from the site, by day too.",
    _compute,
    _page,
    stars="list",
    bodies=("earth", *RADII_KM),
    horizon="clocks",
)
