"""Sidereal time, the Earth and the pole."""

from support.readback.forms import Column, dates, fixed, hours, signed
from support.readback.layouts.register import layout

BILLIONTHS = signed(0, scale=1e9)


@layout("sidereal-time")
def sidereal_time(table, page):
    columns = [
        Column("Date", table["date"], dates()),
        Column("JD", table["jd_ut1"], fixed(1)),
        Column("GMST | h m s", table["gmst_deg"], hours(4)),
        Column("Eq. of equinoxes | s", table["equation_of_equinoxes_s"], signed(4)),
        Column("GAST | h m s", table["gast_deg"], hours(4)),
        Column("ERA | h m s", table["era_deg"], hours(4)),
    ]
    return {"": columns}


@layout("earth")
def earth(table, page):
    vectors = {
        "Barycentric position": "{}_au",
        "Barycentric velocity": "v{}_au_day",
        "Heliocentric position": "{}_helio_au",
    }
    columns = [
        Column(f"{name} | {axis.upper()}", table[key.format(axis)], BILLIONTHS)
        for name, key in vectors.items()
        for axis in "xyz"
    ]
    return {"": [Column("Date", table["date"], dates()), *columns]}


@layout("cip")
def pole(table, page):
    columns = [Column(name, table[f"{name.lower()}_rad"], BILLIONTHS) for name in "XYs"]
    return {"": [Column("Date", table["date"], dates()), *columns]}
