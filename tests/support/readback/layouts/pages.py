"""The calendar, the Earth's orientation, the constellations and the observatories."""

from datetime import date

from support.readback import forms
from support.readback.forms import MONTHS, Column, dates, fixed, hours_and_minutes, signed
from support.readback.layouts.register import layout, where


@layout("calendar")
def calendar(table, page):
    days = [date.fromisoformat(day) for day in table["date"]]
    columns = [Column("Day", map(str, range(1, 32)))]
    for number, month in enumerate(MONTHS, 1):
        own = [
            (day, name)
            for day, name in zip(days, table["holiday"], strict=True)
            if day.month == number
        ]
        spare = [""] * (31 - len(own))
        cells = [f"{day.ctime()[:2]} {day.timetuple().tm_yday}" for day, _ in own]
        columns.append(Column(month, cells + spare, marks=["•" * bool(n) for _, n in own] + spare))
    holidays = where(table, table["holiday"] != "")
    days = [date.fromisoformat(day) for day in holidays["date"]]
    return {
        "": columns,
        "• Public holidays (PL)": [
            Column("Date", [f"{day.year} {MONTHS[day.month - 1]} {day.day}" for day in days]),
            Column("Day", [day.ctime()[:2] for day in days]),
            Column("Holiday", holidays["holiday"]),
        ],
    }


@layout("earth-orientation")
def earth_orientation(table, page):
    columns = [
        Column("Date", table["date"], dates()),
        Column("MJD", table["mjd"], fixed(0)),
        Column("x | ″", table["x_arcsec"], signed(5)),
        Column("y | ″", table["y_arcsec"], signed(5)),
        Column("UT1 − UTC | s", table["ut1_minus_utc_s"], signed(6)),
    ]
    return {"": columns}


@layout("constellations")
def constellations(table, page):
    columns = [
        Column("Abbr.", table["abbreviation"]),
        Column("Latin", table["latin"]),
        Column("Genitive", table["genitive"]),
        Column("English", table["local"]),
        Column("Right ascension | from | h m", table["ra_west_deg"], hours_and_minutes),
        Column("Right ascension | to | h m", table["ra_east_deg"], hours_and_minutes),
        Column("Declination | from | °", table["dec_south_deg"], signed(1)),
        Column("Declination | to | °", table["dec_north_deg"], signed(1)),
        Column("Area | (°)²", table["area_deg2"], fixed(0)),
        Column("Stars | ≤ 4 | mag", table["stars_to_4"], fixed(0)),
        Column("Stars | ≤ 6 | mag", table["stars_to_6"], fixed(0)),
    ]
    return {"": columns}


def _without_last_zeros(form, sign=""):
    return lambda value, setting: sign + form(value, setting).rstrip("0").rstrip(".")


@layout("observatories")
def observatories(table, page):
    columns = [
        Column("Observatory", table["name"]),
        Column("Institution", table["owner"]),
        Column("Point", table["point"]),
        Column("φ (° ′ ″)", table["latitude_deg"], _without_last_zeros(forms.degrees(3))),
        Column("λ (h m s)", table["longitude_deg"], _without_last_zeros(forms.hours(3), "+")),
    ]
    return {"": columns}
