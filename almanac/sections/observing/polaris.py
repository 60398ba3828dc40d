"""Tables for finding Polaris: its azimuth and zenith distance by sidereal time and latitude."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from almanac.astrometry.apparent import places_deg
from almanac.astrometry.local.polaris import azimuth_and_altitude_deg
from almanac.astrometry.mean import mean_place_deg
from almanac.core import calendar
from almanac.core.arrays import Array, Floats, floats
from almanac.document import styles
from almanac.document.model import Block, Column, simple_table
from almanac.sections import captions
from almanac.sections.section import Context, Section, one_batch

LATITUDES_DEG = np.arange(10, 71, 5)
HOUR_ANGLES_DEG = np.arange(0, 181, 5)
EXAMPLE_LATITUDE_DEG = 52.2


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


@dataclass(frozen=True, eq=False)
class _Finder:
    ra_deg: float
    dec_deg: float
    """The mean place at mid-year."""
    arcmin: Floats
    """By hour angle and latitude."""

    def lst_deg(self, hour_angle_deg: Array | float) -> Floats:
        """With α taken to a whole minute of time, as the tables print it."""
        return floats((round(self.ra_deg * 4) / 4 + hour_angle_deg) % 360)


def _quantity_arcmin(
    kind: str, hour_angle: Array | float, dec: float, latitude: Array | float
) -> Floats:
    azimuth, altitude = azimuth_and_altitude_deg(hour_angle, dec, latitude)
    return 60 * (np.abs(azimuth) if kind == "azimuth" else latitude - altitude)


def _finder(kind: str, context: Context) -> _Finder:
    (ra,), (dec,) = mean_place_deg(context.stars, context.mid_year, context.model)
    return _Finder(ra, dec, _quantity_arcmin(kind, HOUR_ANGLES_DEG[:, None], dec, LATITUDES_DEG))


def _values(kind: str, context: Context) -> dict[str, Array]:
    finder = _finder(kind, context)
    hour_angle, latitude = (
        grid.ravel() for grid in np.meshgrid(HOUR_ANGLES_DEG, LATITUDES_DEG, indexing="ij")
    )
    return {
        "lst_west_deg": finder.lst_deg(hour_angle),
        "lst_east_deg": finder.lst_deg(-hour_angle),
        "latitude_deg": latitude,
        "azimuth_arcmin"
        if kind == "azimuth"
        else "zenith_distance_less_colatitude_arcmin": finder.arcmin.ravel(),
    }


def _blocks(kind: str, context: Context) -> list[Block]:
    say, finder = context.say, _finder(kind, context)
    times = [
        Column(
            say(f"polaris.{side}"),
            finder.lst_deg(sign * HOUR_ANGLES_DEG) / 360,
            styles.hours_minutes,
            group=say("polaris.lst"),
        )
        for side, sign in (("west", 1), ("east", -1))
    ]
    columns = [
        Column(
            f"{latitude}°",
            values,
            styles.decimal(0, kind == "zenith"),
            "′",
            say("polaris.latitude"),
        )
        for latitude, values in zip(LATITUDES_DEG, finder.arcmin.T, strict=True)
    ]
    mean = say(
        "polaris.mean",
        epoch=f"J{context.mid_year}",
        ra=styles.hms(finder.ra_deg, 0),
        dec=styles.dms(finder.dec_deg, 0),
    )
    caption = captions.joined(context.stars.title, captions.system(context.model), mean)
    notes = [say(f"polaris-{kind}.note"), _example(kind, context, finder)]
    return [simple_table([*times, *columns], caption=caption, notes=notes, rows_in_group=3)]


def _example(kind: str, context: Context, finder: _Finder) -> str:
    lst_deg = float(finder.lst_deg(67.5))
    (ra,), (dec,) = apparent_place_deg(context, example_jd(context))
    read = look_up(
        finder.arcmin.round(), HOUR_ANGLES_DEG, LATITUDES_DEG, 67.5, EXAMPLE_LATITUDE_DEG
    )
    exact = float(_quantity_arcmin(kind, lst_deg - ra, dec, EXAMPLE_LATITUDE_DEG))

    def whole(arcmin: float, decimals: int) -> str:
        total = round(
            360 * 60 - arcmin if kind == "azimuth" else (90 - EXAMPLE_LATITUDE_DEG) * 60 + arcmin,
            decimals,
        )
        return f"{total // 60:.0f}°{total % 60:0{2 + 2 * decimals}.{decimals}f}′"

    return context.say(
        f"polaris-{kind}.example",
        date=example_date(context),
        lst=styles.hms(lst_deg, 0),
        value=styles.number(read, 0),
        result=whole(read, 0),
        rigorous=whole(exact, 1),
    )


AZIMUTH, ZENITH = (
    Section(
        f"polaris-{kind}",
        partial(_blocks, kind),
        one_batch(partial(_values, kind)),
        stars="polaris",
    )
    for kind in ("azimuth", "zenith")
)
