"""What the tables of Polaris share: their arguments, their example, and the two for finding it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from almanac.astrometry.apparent import places_deg
from almanac.astrometry.mean import mean_place_deg
from almanac.core import calendar
from almanac.core.arrays import Array, Floats, floats
from almanac.document import styles
from almanac.document.model import Block, Column, simple_table
from almanac.document.rows import Look, Quantity, Rows, page_only
from almanac.sections import captions
from almanac.sections.section import Context

LATITUDES_DEG = np.arange(10, 71, 5)
HOUR_ANGLES_DEG = np.arange(0, 181, 5)
EXAMPLE_LATITUDE_DEG = 52.2
_EXAMPLE_HOUR_ANGLE_DEG = 67.5


def apparent_place_deg(context: Context, jd_ut1: Floats) -> tuple[Floats, Floats]:
    """From the equinox, since the tables go by sidereal time."""
    model = context.model.from_equinox
    ra, dec = places_deg(context.stars, model.rotation.tt_from_ut1(jd_ut1), model)
    return ra[0], dec[0]


def example_jd(context: Context) -> Floats:
    return floats([calendar.jd_of_date(context.year, 10, 15) + 20 / 24])


def example_date(context: Context) -> str:
    return f"{context.year} {context.say.months[9]} 15"


def look_up(table: Floats, rows: Array, columns: Array, row: float, column: float) -> float:
    """Linear interpolation in both arguments."""
    return float(np.interp(column, columns, [np.interp(row, rows, values) for values in table.T]))


def grid_columns(rows: Rows, key: str, across: str) -> list[Column]:
    """A table of two arguments: a column of `key` for each value, in degrees, of `across`."""
    return [
        replace(part.column(key), heading=f"{part.first(across):g}°") for part in rows.parts(axis=1)
    ]


@dataclass(frozen=True)
class FindingTable:
    """An angle of Polaris in arcminutes, by sidereal time and latitude."""

    key: str
    meaning: str
    angle_deg: Callable[[Any, Any, Any], Floats]
    """From the hour angle, the declination and the latitude."""
    signed: bool
    setting_arcmin: Callable[[float], float]
    """What the example sets on the circle, for an entry of the table."""

    def compute(self, context: Context) -> Iterator[Rows]:
        say, hour_angle = context.say, HOUR_ANGLES_DEG[:, None]
        (ra,), (dec,) = mean_place_deg(context.stars, context.mid_year, context.model)
        # Taking α to a whole minute of time keeps the sidereal times as round as they are printed.
        round_ra = round(ra * 4) / 4
        example_lst = (round_ra + _EXAMPLE_HOUR_ANGLE_DEG) % 360
        (true_ra,), (true_dec,) = apparent_place_deg(context, example_jd(context))
        example = 60 * self.angle_deg(example_lst - true_ra, true_dec, EXAMPLE_LATITUDE_DEG)

        def sidereal_time(side: str, lst_deg: Array) -> Quantity:
            look = Look(say(f"polaris.{side}"), styles.hours_minutes, group=say("polaris.lst"))
            meaning = f"Local sidereal time, with Polaris to the {side} of the meridian"
            return Quantity(f"lst_{side}_deg", "deg", meaning, lst_deg % 360, look)

        yield Rows.of(
            sidereal_time("west", round_ra + hour_angle),
            sidereal_time("east", round_ra - hour_angle),
            Quantity("latitude_deg", "deg", "The observer's", LATITUDES_DEG),
            Quantity(
                self.key,
                "arcmin",
                self.meaning,
                60 * self.angle_deg(hour_angle, dec, LATITUDES_DEG),
                Look("", styles.decimal(0, self.signed), "′", say("polaris.latitude")),
            ),
            *page_only(
                Quantity("mean_ra_deg", "deg", "Of Polaris at mid-year", ra),
                Quantity("mean_dec_deg", "deg", "Of Polaris at mid-year", dec),
                Quantity("example_lst_deg", "deg", "The example's sidereal time", example_lst),
                Quantity("example_arcmin", "arcmin", "The example's rigorous entry", example),
            ),
        )

    def page(self, context: Context, batches: Sequence[Rows]) -> list[Block]:
        say, (rows,) = context.say, batches
        columns = [
            *rows.parts(axis=1)[0].columns("lst_west_deg", "lst_east_deg"),
            *grid_columns(rows, self.key, across="latitude_deg"),
        ]
        mean = say(
            "polaris.mean",
            epoch=f"J{context.mid_year}",
            ra=styles.hms(rows.first("mean_ra_deg"), 0),
            dec=styles.dms(rows.first("mean_dec_deg"), 0),
        )
        caption = captions.joined(context.stars.title, captions.system(context.model), mean)
        notes = [say(f"{context.key}.note"), self._example(context, rows)]
        return [simple_table(columns, caption=caption, notes=notes, rows_in_group=3)]

    def _example(self, context: Context, rows: Rows) -> str:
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
            result=styles.degrees_minutes(self.setting_arcmin(read), 0),
            rigorous=styles.degrees_minutes(self.setting_arcmin(rows.first("example_arcmin")), 1),
        )
