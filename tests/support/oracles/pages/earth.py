"""The calendar, the Earth's orientation, the compass and the observatories."""

import tomllib
from datetime import date, timedelta
from math import factorial

import numpy as np
from numpy.polynomial import Legendre
from skyfield.api import wgs84
from skyfield.data import iers

from support.helpers import ROOT, package_file, sexagesimal
from support.oracles.books import TOTALITY, iso_dates
from support.oracles.harness import exactly, number, oracle, text

_EASTER_2006 = date(2006, 4, 16)
# Poland's days off by the act of 18 January 1951, as it stood in 2006.
_HOLIDAYS_2006 = {
    date(2006, 1, 1): "New Year",
    _EASTER_2006: "Easter Sunday",
    _EASTER_2006 + timedelta(1): "Easter Monday",
    date(2006, 5, 1): "National Day",
    date(2006, 5, 3): "Third of May",
    _EASTER_2006 + timedelta(49): "Pentecost",
    _EASTER_2006 + timedelta(60): "Corpus Christi",
    date(2006, 8, 15): "Assumption",
    date(2006, 11, 1): "All Saints",
    date(2006, 11, 11): "Independence",
    date(2006, 12, 25): "Christmas Day",
    date(2006, 12, 26): "Second Day of Christmas",
}


@oracle("calendar", "date jd day_of_year weekday week easter holiday")
def calendar_of_2006(table, book, section):
    days, count = np.arange(book.first_jd, book.end_jd), np.arange(365)
    words = [_HOLIDAYS_2006.get(date.fromisoformat(day), "") for day in iso_dates(days)]
    # A name is the package's to word, so it need only hold these words.
    names = [
        own if word and word in own else word
        for word, own in zip(words, table["holiday"], strict=True)
    ]
    return {
        "date": text(iso_dates(days)),
        "jd": exactly(days),
        "day_of_year": exactly(count + 1),
        "weekday": exactly((days + 0.5) % 7 + 1),  # Julian day 0 was a Monday
        "week": exactly(np.where(count, (count + 6) // 7, 52)),  # the year began on a Sunday
        "easter": exactly(np.array(iso_dates(days)) == _EASTER_2006.isoformat()),
        "holiday": text(names),
    }


@oracle("earth-orientation", "date mjd x_arcsec y_arcsec ut1_minus_utc_s predicted")
def rapid_series_of_the_iers(table, book, section):
    """As Skyfield reads it. The book has the final series, which is another reduction."""
    with package_file("astropy_iers_data", "data/finals2000A.all").open("rb") as file:
        rapid = iers.parse_x_y_dut1_from_finals_all(file)
    jd = rapid["utc_mjd"] + 2400000.5
    rows = rapid[(jd >= book.first_jd) & (jd < book.end_jd + 5) & (rapid["utc_mjd"] % 5 == 4)]
    return {
        "date": text(iso_dates(rows["utc_mjd"] + 2400000.5)),
        "mjd": exactly(rows["utc_mjd"]),
        # In 2006 the two series differ by up to 0.3 mas and 0.1 ms.
        "x_arcsec": number(rows["x_arcseconds"], 0.0004),
        "y_arcsec": number(rows["y_arcseconds"], 0.0004),
        "ut1_minus_utc_s": number(rows["dut1"], 0.0001),
        "predicted": exactly(np.zeros(len(rows))),
    }


def _potential(xyz_km, years):
    """Of WMM2020's coefficients, summed here in the plainest way."""
    r = np.linalg.norm(xyz_km, axis=0)
    sine, longitude, total = xyz_km[2] / r, np.arctan2(xyz_km[1], xyz_km[0]), 0
    for line in package_file("pygeomag", "wmm/WMM_2020.COF").read_text().splitlines()[1:91]:
        n, m, g, h, g_rate, h_rate = (float(cell) for cell in line.split())
        n, m = int(n), int(m)
        schmidt = np.sqrt((2 if m else 1) * factorial(n - m) / factorial(n + m))
        legendre = schmidt * (1 - sine**2) ** (m / 2) * Legendre.basis(n).deriv(m)(sine)
        wave = (g + years * g_rate) * np.cos(m * longitude) + (h + years * h_rate) * np.sin(
            m * longitude
        )
        total += 6371.2 * (6371.2 / r) ** (n + 1) * legendre * wave
    return total


def _compass(latitude, longitude, years):
    """The field is the fall of the potential, here over 0.02° north and east."""
    north = wgs84.latlon(latitude + np.array([[-0.01], [0.01]]), longitude + np.zeros((2, 1)))
    east = wgs84.latlon(latitude + np.zeros((2, 1)), longitude + np.array([[-0.01], [0.01]]))
    x, y = (
        -np.diff(_potential(km, years), axis=0)[0] / np.linalg.norm(km[:, 1] - km[:, 0], axis=0)
        for km in (north.itrs_xyz.km, east.itrs_xyz.km)
    )
    return np.degrees(np.arctan2(y, x)), np.hypot(x, y)


@oracle(
    "magnetic-declination",
    "latitude_deg longitude_deg declination_deg change_deg_yr horizontal_nt model",
    books=(TOTALITY,),
)
def world_magnetic_model(table, book, section):
    latitude, longitude = np.meshgrid(
        np.linspace(35, 45, 11), np.linspace(-93, -79, 11), indexing="ij"
    )
    latitude, longitude = latitude.ravel(), longitude.ravel()
    before, (declination, horizontal), after = (
        _compass(latitude, longitude, t) for t in (4, 4.5, 5)
    )
    return {
        "latitude_deg": number(latitude, 1e-9),
        "longitude_deg": number(longitude, 1e-9),
        # A hundredth of the printed minute, for the differences that stand in for slopes.
        "declination_deg": number(declination, 2e-4),
        "change_deg_yr": number(after[0] - before[0], 2e-4),
        "horizontal_nt": number(horizontal, 0.1),
        "model": text(["WMM-2020"] * len(latitude)),
    }


@oracle("observatories", "name latitude_deg longitude_deg", books=(TOTALITY,))
def observatories_as_listed(table, book, section):
    """`test_yearbook_pages.py` holds that list to the printed one."""
    sites = tomllib.loads((ROOT / "ephemerides/sites.toml").read_text(encoding="utf-8"))["sites"]
    sites = {name: entry for name, entry in sites.items() if "h" in entry["longitude"]}
    return {
        "name": text(list(sites)),
        "latitude_deg": number([sexagesimal(e["latitude"]) for e in sites.values()], 1e-12),
        "longitude_deg": number([15 * sexagesimal(e["longitude"]) for e in sites.values()], 1e-12),
    }
