"""What the tables of Polaris share: their arguments, their example, and the two for finding it.

Those of σ Octantis are their mirror image, in which south is positive.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from almanac.astrometry.apparent import places_deg
from almanac.astrometry.local import polaris
from almanac.astrometry.mean import mean_place_deg
from almanac.core import calendar
from almanac.core.arrays import Array, Floats, floats
from almanac.document import styles
from almanac.document.model import Block, Column, simple_table
from almanac.document.rows import Look, Quantity, Rows, page_only
from almanac.document.text import MINUS
from almanac.sections import captions
from almanac.sections.section import Context, Section

LATITUDES_DEG = np.arange(10, 71, 5)
HOUR_ANGLES_DEG = np.arange(0, 181, 5)
EXAMPLE_LATITUDE_DEG = 52.2
_EXAMPLE_HOUR_ANGLE_DEG = 67.5
_LATITUDE_MEANING = "The observer's: every 5°, and in the last rows that of the book's site"
_HIGHEST_SITE_DEG = 87.0
"""Beyond it the star may pass the zenith."""


def for_the_south(section: Section, summary: str) -> Section:
    return replace(section, summary=summary, stars="octantis", southern_twin="")


def hemisphere(context: Context) -> int:
    """+1 for Polaris, and −1 for σ Octantis."""
    return -1 if context.section.stars == "octantis" else 1


def site_latitudes_deg(context: Context) -> list[float]:
    """The size of the site's latitude, if it is in the star's hemisphere and not at the pole."""
    latitude_deg = hemisphere(context) * context.book.site.latitude_deg
    return [latitude_deg] if 0 < latitude_deg <= _HIGHEST_SITE_DEG else []


def site_notes(context: Context) -> list[str]:
    """If the star is of no use at the book's site."""
    latitude_deg = context.book.site.latitude_deg
    if not polaris.serves(latitude_deg):
        return [context.say("polaris.neither", latitude=styles.dms(latitude_deg, 0))]
    return [context.say("polaris.unseen")] if hemisphere(context) * latitude_deg < 0 else []


def apparent_place_deg(context: Context, jd_ut1: Floats) -> tuple[Floats, Floats]:
    """From the equinox, since the tables go by sidereal time."""
    model = context.model.from_equinox
    ra, dec = places_deg(context.stars, model.rotation.tt_from_ut1(jd_ut1), model)
    return ra[0], dec[0]


def example_jd(context: Context) -> Floats:
    return floats([calendar.jd_of_date(context.year, 10, 15) + 20 / 24])


def example_date(context: Context) -> str:
    return context.say.date(example_jd(context).item())


def look_up(table: Floats, rows: Array, columns: Array, row: float, column: float) -> float:
    """Linear interpolation in both arguments."""
    return float(np.interp(column, columns, [np.interp(row, rows, values) for values in table.T]))


def grid_columns(rows: Rows, key: str, across: str) -> list[Column]:
    """A table of two arguments: a column of `key` for each value, in degrees, of `across`."""

    def heading(angle_deg: float) -> str:
        size = (
            styles.degrees_minutes(60 * abs(angle_deg), 0)
            if angle_deg % 1
            else f"{abs(angle_deg):g}°"
        )
        return MINUS * (angle_deg < 0) + size

    return [
        replace(part.column(key), heading=heading(part.first(across)))
        for part in rows.parts(axis=1)
    ]


@dataclass(frozen=True)
class FindingTable:
    """An angle of Polaris in arcminutes, by sidereal time and latitude."""

    key: str
    meaning: str
    angle_deg: Callable[[Any, Any, Any], Floats]
    """From the hour angle, the declination and the latitude."""
    signed: bool
    setting_arcmin: Callable[[float, int], float]
    """What the example sets on the circle, for an entry of the table and the hemisphere."""

    def compute(self, context: Context) -> Iterator[Rows]:
        say, hour_angle, sign = context.say, HOUR_ANGLES_DEG[:, None], hemisphere(context)
        (ra,), (dec,) = mean_place_deg(context.stars, context.mid_year, context.model)
        # Taking α to a whole minute of time keeps the sidereal times as round as they are printed.
        round_ra = round(ra * 4) / 4
        example_lst = (round_ra + _EXAMPLE_HOUR_ANGLE_DEG) % 360
        (true_ra,), (true_dec,) = apparent_place_deg(context, example_jd(context))
        example = 60 * self.angle_deg(example_lst - true_ra, sign * true_dec, EXAMPLE_LATITUDE_DEG)

        def sidereal_time(side: str, lst_deg: Array) -> Quantity:
            look = Look(say(f"polaris.{side}"), styles.hours_minutes, group=say("polaris.lst"))
            meaning = f"Local sidereal time, with the star to the {side} of the meridian"
            return Quantity(f"lst_{side}_deg", "deg", meaning, lst_deg % 360, look)

        def rows(latitudes_deg: Array, group: str) -> Rows:
            return Rows.of(
                sidereal_time("west", round_ra + hour_angle),
                sidereal_time("east", round_ra - hour_angle),
                Quantity("latitude_deg", "deg", _LATITUDE_MEANING, sign * latitudes_deg),
                Quantity(
                    self.key,
                    "arcmin",
                    self.meaning,
                    60 * self.angle_deg(hour_angle, sign * dec, latitudes_deg),
                    Look("", styles.decimal(0, self.signed), "′", say(f"polaris.{group}")),
                ),
                *page_only(
                    Quantity("mean_ra_deg", "deg", "Of the star at mid-year", ra),
                    Quantity("mean_dec_deg", "deg", "Of the star at mid-year", dec),
                    Quantity("example_lst_deg", "deg", "The example's sidereal time", example_lst),
                    Quantity("example_arcmin", "arcmin", "The example's rigorous entry", example),
                ),
            )

        yield rows(LATITUDES_DEG, "latitude")
        if own := [deg for deg in site_latitudes_deg(context) if deg not in LATITUDES_DEG]:
            yield rows(floats(own), "site")

    def page(self, context: Context, batches: Sequence[Rows]) -> list[Block]:
        say, rows = context.say, batches[0]
        columns = [
            *rows.parts(axis=1)[0].columns("lst_west_deg", "lst_east_deg"),
            *(
                column
                for each in batches
                for column in grid_columns(each, self.key, "latitude_deg")
            ),
        ]
        mean = say(
            "polaris.mean",
            epoch=f"J{context.mid_year}",
            ra=styles.hms(rows.first("mean_ra_deg"), 0),
            dec=styles.dms(rows.first("mean_dec_deg"), 0),
        )
        caption = captions.joined(context.stars.title, captions.system(context.model), mean)
        notes = [say(f"{context.key}.note"), self._example(context, rows), *site_notes(context)]
        return [simple_table(columns, caption=caption, notes=notes, rows_in_group=3)]

    def _example(self, context: Context, rows: Rows) -> str:
        sign = hemisphere(context)
        read = look_up(
            rows[self.key].round(),
            HOUR_ANGLES_DEG,
            LATITUDES_DEG,
            _EXAMPLE_HOUR_ANGLE_DEG,
            EXAMPLE_LATITUDE_DEG,
        )
        return context.say(
            f"{context.key}.example",
            date=example_date(context),
            lst=styles.hms(rows.first("example_lst_deg"), 0),
            value=styles.number(read, 0),
            result=styles.degrees_minutes(self.setting_arcmin(read, sign), 0),
            rigorous=styles.degrees_minutes(
                self.setting_arcmin(rows.first("example_arcmin"), sign), 1
            ),
        )
