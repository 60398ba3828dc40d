"""Rising, setting, twilight and transit, found afresh in a table of Skyfield's altitudes."""

from dataclasses import dataclass, replace
from datetime import datetime, time
from functools import cache

import numpy as np
from skyfield.api import wgs84
from skyfield.nutationlib import iau2000b_radians

from support.oracles import peer
from support.oracles.books import (
    ANTARCTIC,
    ARCTIC,
    DEFAULT,
    SUMMIT,
    TWO_DAWNS,
    TWO_DUSKS,
    date_of,
    iso_dates,
)
from support.oracles.harness import ARCSEC, SECOND, clock, exactly, number, oracle, text
from support.oracles.series import Series
from support.oracles.solar_places import RADII_KM

BOOKS = (DEFAULT, ARCTIC, ANTARCTIC, TWO_DAWNS, TWO_DUSKS, SUMMIT)
PASSAGE_COLUMNS = "rise rise_2 rise_grazing set set_2 set_grazing all_day grazing"
BRIGHT_BODIES = ("sun", "moon", *peer.PLANETS[:5])
TWILIGHTS_DEG = {"civil": -6, "nautical": -12, "astronomical": -18}
TWILIGHT_COLUMNS = "dawn dawn_2 dawn_grazing dusk dusk_2 dusk_grazing all_day grazing"

# The files round to a second, and the page to a minute. The book leaves out diurnal aberration,
# up to 0.32″, so a time may be out by as long as the body takes to move that far.
ROUNDING_S = 0.5
ABERRATION_DEG = 0.32 * ARCSEC


@cache
def _grid(book):
    # Steps of 1/32 of a day are exact in binary, so the grid is even.
    t = peer.timescale().tt_jd(np.arange(book.first_jd - 3, book.end_jd + 9, 1 / 32))
    t._nutation_angles_radians = iau2000b_radians(t)  # good to 1 mas, and much quicker
    return t


@cache
def _seen(name, site, book):
    observer = peer.body("earth") + wgs84.latlon(site.latitude, site.longitude, site.height_m)
    return observer.at(_grid(book)).observe(peer.body(name)).apparent(deflectors=())


def _horizon_deg(name, distance):
    """The centre's true altitude when the upper limb is on the horizon, refracted by 34′."""
    if name == "moon":
        return -34 / 60 - np.degrees(np.arcsin(RADII_KM["moon"] / distance.km))
    return -50 / 60 if name == "sun" else -34 / 60


@dataclass(frozen=True)
class Passages:
    """Events of one kind. Each array is shaped (2, dates), for a date's first and second."""

    seconds: np.ndarray
    speed_deg_s: np.ndarray

    @classmethod
    def by_date(cls, jd_tt, speed_deg_s, site, days):
        # Half a second is added and taken off again, as a time that rounds up may change the date.
        dates, shown = peer.on_clocks(jd_tt + ROUNDING_S * SECOND, site)
        seconds, speeds = np.full((2, 2, len(days)), np.nan)
        for row, day in enumerate(days):
            for order, event in enumerate(np.flatnonzero(dates == day)):
                seconds[order, row] = shown[event] - ROUNDING_S
                speeds[order, row] = speed_deg_s[event]
        return cls(seconds, speeds)

    def columns(self, name):
        within = ROUNDING_S + ABERRATION_DEG / self.speed_deg_s
        return {
            name: clock(self.seconds[0], within[0]),
            f"{name}_2": clock(self.seconds[1], within[1]),
            f"{name}_grazing": exactly(self.grazing),
        }

    @property
    def none(self):
        return np.isnan(self.seconds[0])

    @property
    def grazing(self):
        """Slower than 1′ in the minute that follows."""
        return (self.speed_deg_s < 1 / 3600).any(axis=0)


def _noon(day, site):
    return datetime.combine(date_of(day), time(12), site.zone)


def _height(name, site, book, twilight=None):
    altitude, _, distance = _seen(name, site, book).altaz()
    lowered = _horizon_deg(name, distance) - book.dip_deg(site)
    level = np.radians(TWILIGHTS_DEG[twilight] if twilight else lowered)
    # The sine is smooth where the altitude is not. Near the level, this is the height above it.
    return Series(_grid(book).tt, (np.sin(altitude.radians) - np.sin(level)) / np.cos(level))


def _crossings(height):
    """Each instant of crossing, whether the body then rises, and its speed in degrees a second."""
    jd, rising = height.zeros()
    return jd, rising, np.degrees(np.abs(height.at(jd + 60 * SECOND))) / 60


def _passage_columns(name, site, book, days, twilight=None):
    height = _height(name, site, book, twilight)
    jd, rising, speed = _crossings(height)
    up = Passages.by_date(jd[rising], speed[rising], site, days)
    down = Passages.by_date(jd[~rising], speed[~rising], site, days)
    noons = peer.timescale().from_datetimes([_noon(day, site) for day in days])
    side = np.where(height.at(noons.tt) > 0, "above", "below")
    return {
        **up.columns("dawn" if twilight else "rise"),
        **down.columns("dusk" if twilight else "set"),
        "all_day": text(np.where(up.none & down.none, side, "")),
        "grazing": exactly(up.grazing | down.grazing),
    }


def _clock_changes(site, days, step):
    """Whether the clocks have changed between the noon of the row before and this one's."""
    return exactly(
        [_noon(day, site).utcoffset() != _noon(day - step, site).utcoffset() for day in days]
    )


def _stacked(parts):
    """The columns of several tables, one table under another."""
    stacked = {}
    for column, first in parts[0].items():
        each = [part[column] for part in parts]
        values = np.concatenate([e.values for e in each])
        within = np.concatenate([np.broadcast_to(e.within, len(e.values)) for e in each])
        stacked[column] = replace(first, values=values, within=within)
    return stacked


@oracle("sun moon", f"{PASSAGE_COLUMNS} clock_change", books=BOOKS)
def rising_and_setting(table, book, section):
    return {
        **_passage_columns(section, book.site, book, book.days),
        "clock_change": _clock_changes(book.site, book.days, 1),
    }


@oracle("sun moon", "transit transit_2 transit_grazing", books=BOOKS)
def upper_transits(table, book, section):
    hour_angle, dec, _ = _seen(section, book.site, book).hadec()
    west = Series(_grid(book).tt, np.sin(hour_angle.radians) * np.cos(dec.radians))
    jd, upper = west.zeros()
    speed = np.degrees(west.at(jd[upper] + 60 * SECOND)) / 60
    return Passages.by_date(jd[upper], speed, book.site, book.days).columns("transit")


@oracle(
    "twilight",
    "date clock_change "
    + " ".join(f"{kind}_{column}" for kind in TWILIGHTS_DEG for column in TWILIGHT_COLUMNS.split()),
    books=BOOKS,
)
def twilights(table, book, section):
    days = book.every(7)
    expected = {"date": text(iso_dates(days)), "clock_change": _clock_changes(book.site, days, 7)}
    for kind in TWILIGHTS_DEG:
        for column, values in _passage_columns("sun", book.site, book, days, kind).items():
            expected[f"{kind}_{column}"] = values
    return expected


@oracle(
    "sun moon twilight sky-calendar",
    "site_latitude_deg site_longitude_deg site_height_m",
    books=BOOKS,
)
def the_site(table, book, section):
    site, rows = book.site, len(table["site_height_m"])
    return {
        # Only the rounding of minutes and seconds into degrees.
        "site_latitude_deg": number(np.full(rows, site.latitude), within=1e-12),
        "site_longitude_deg": number(np.full(rows, site.longitude), within=1e-12),
        "site_height_m": exactly(np.full(rows, site.height_m)),
    }


@oracle("sun moon sky-calendar", "dip_arcmin", books=BOOKS)
def the_dip(table, book, section):
    dip_arcmin = np.full(len(table["dip_arcmin"]), 60 * book.dip_deg(book.site))
    return {"dip_arcmin": number(dip_arcmin, within=1e-12)}


@oracle(
    "cities",
    f"city latitude_deg longitude_deg site_height_m dip_arcmin date {PASSAGE_COLUMNS} clock_change",
    books=BOOKS,
)
def sun_in_the_cities(table, book, section):
    days = book.every(7)
    return _stacked(
        [
            {
                "city": text(np.full(len(days), city.name)),
                # Only the rounding of minutes into degrees.
                "latitude_deg": number(np.full(len(days), city.latitude), within=1e-12),
                "longitude_deg": number(np.full(len(days), city.longitude), within=1e-12),
                "site_height_m": exactly(np.full(len(days), city.height_m)),
                "dip_arcmin": number(np.full(len(days), 60 * book.dip_deg(city)), within=1e-12),
                "date": text(iso_dates(days)),
                **_passage_columns("sun", city, book, days),
                "clock_change": _clock_changes(city, days, 7),
            }
            for city in book.cities
        ]
    )


@oracle("sky-calendar", f"body date {PASSAGE_COLUMNS}", books=BOOKS)
def bright_bodies(table, book, section):
    days = np.arange(book.first_jd, book.end_jd)
    return _stacked(
        [
            {
                "body": text(np.full(len(days), name.title())),
                "date": text(iso_dates(days)),
                **_passage_columns(name, book.site, book, days),
            }
            for name in BRIGHT_BODIES
        ]
    )


def _charted_events(table, book, column):
    """The chart runs past the year at both ends, as far as the search for events went."""
    expected, within = [], []
    for name in BRIGHT_BODIES:
        jd, rising, speed_deg_s = _crossings(_height(name, book.site, book))
        dates, seconds = peer.on_clocks(jd, book.site)
        wanted = (
            (rising == (column == "rise_jd")) & (dates >= book.first_jd) & (dates <= book.end_jd)
        )
        expected.append((dates + seconds * SECOND)[wanted])
        within.append(ABERRATION_DEG / speed_deg_s[wanted] * SECOND)
    in_year = (table[column] >= book.first_jd) & (table[column] < book.end_jd + 1)
    names = np.repeat([name.title() for name in BRIGHT_BODIES], [len(jd) for jd in expected])
    return {
        "body": text(names, rows=in_year),
        column: number(np.concatenate(expected), np.concatenate(within), rows=in_year),
    }


@oracle("sky-calendar", "body rise_jd", books=BOOKS)
def charted_risings(table, book, section):
    return _charted_events(table, book, "rise_jd")


@oracle("sky-calendar", "body set_jd", books=BOOKS)
def charted_settings(table, book, section):
    return _charted_events(table, book, "set_jd")


@oracle("sky-calendar", "night hour sun_altitude_deg", books=BOOKS)
def darkness(table, book, section):
    nights, hours = np.arange(book.first_jd, book.end_jd), np.arange(12, 36.1, 0.25)
    midnights = [datetime.combine(date_of(day + 1), time(), book.site.zone) for day in nights]
    jd_tt = peer.timescale().from_datetimes(midnights).tt[:, None] + (hours - 24) / 24
    sine = Series(_grid(book).tt, np.sin(_seen("sun", book.site, book).altaz()[0].radians))
    return {
        "night": exactly(np.repeat(nights, len(hours))),
        "hour": exactly(np.tile(hours, len(nights))),
        "sun_altitude_deg": number(np.degrees(np.arcsin(sine.at(jd_tt.ravel()))), ABERRATION_DEG),
    }
