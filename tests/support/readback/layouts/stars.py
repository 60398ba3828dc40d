"""The lists of stars, their apparent places, the day numbers and the orbits."""

import numpy as np

from support.oracles import star_data
from support.readback import forms
from support.readback.forms import Column, dates, degrees, fixed, hours, several, signed
from support.readback.layouts.register import layout, marked, split, where


def _list(table, own_columns):
    """In order of right ascension."""
    rows = where(table, np.argsort(table["ra_deg"]))
    marks = np.where(rows["has_orbit"] == 1, "•", marked(rows["multiple"], "‡"))
    columns = [
        Column("FK5", rows["fk5"], fixed(0)),
        Column("HIP", rows["hip"], fixed(0)),
        Column("Star", short_names(rows), marks=marks),
        Column("Hp", rows["magnitude"], fixed(2)),
        Column("Sp.", rows["spectrum"]),
    ]
    return {"": columns + [Column(heading, rows[key], form) for heading, key, form in own_columns]}


def short_names(table):
    """A star that has only numbers has them in their own columns."""
    return ["" if name.startswith(("FK5", "HIP")) else name for name in table["name"]]


@layout("mean-places")
def mean_places(table, page):
    own = [
        ("Right ascension | α | h m s", "ra_deg", hours(3)),
        ("Right ascension | Var. | s", "variation_ra_s", signed(3)),
        ("Right ascension | μ | s", "pm_ra_s", signed(4)),
        ("Declination | δ | ° ′ ″", "dec_deg", degrees(2)),
        ("Declination | Var. | ″", "variation_dec_arcsec", signed(2)),
        ("Declination | μ′ | ″", "pm_dec_arcsec", signed(3)),
        ("π | ″", "parallax_arcsec", fixed(3)),
    ]
    return _list(table, own)


@layout("icrs-places")
def icrs_places(table, page):
    own = [
        ("α | h m s", "ra_deg", hours(4)),
        ("δ | ° ′ ″", "dec_deg", degrees(3)),
        ("μ cos δ | mas/yr", "pm_ra_cosdec_mas_yr", signed(2)),
        ("μ′ | mas/yr", "pm_dec_mas_yr", signed(2)),
        ("π | mas", "parallax_mas", fixed(2)),
        ("v | km/s", "rv_km_s", signed(1)),
    ]
    return _list(table, own)


@layout("day-numbers")
def day_numbers(table, page):
    columns = [
        Column("Sidereal | date", table["sidereal_date"], fixed(0)),
        Column("Date | UT1", table["jd_ut1"], dates(3)),
        Column("τ", table["tau"], signed(4)),
        *(Column(f"{letter} | ″", table[letter], signed(3)) for letter in "ABCD"),
        Column("E | s", table["E_s"], signed(4)),
        Column("A′ | ″", table["A_short"], signed(3)),
        Column("B′ | ″", table["B_short"], signed(3)),
    ]
    return {"": columns}


def _title(rows):
    return " · ".join(filter(None, [rows["name"][0], star_data.listed()[rows["hip"][0]]["name"]]))


def _head(rows):
    (magnitude,) = forms.spellings(rows["magnitude"][0], fixed(2))
    spectrum = star_data.listed()[rows["hip"][0]]["spectrum"]
    numbers = f"FK5 {rows['fk5'][0]:.0f} · HIP {rows['hip'][0]:.0f}"
    return f"{_title(rows)} | {numbers} | V {magnitude} · {spectrum}"


_TWO_SIGNED, _TWO_DATES = several(signed(3)), several(dates(every_month=True), ", ")
_MEAN_PLACE = [
    ("Mean α", "mean_ra_deg", several(forms.hms(3))),
    ("Mean δ", "mean_dec_deg", several(forms.dms(2))),
    ("sec δ, tan δ", "sec_dec tan_dec", _TWO_SIGNED),
]


def _seconds_of_time_and_arc(values, setting):
    return f"{signed(4)(values[0], setting)} {signed(3)(values[1], setting)}"


_RELIABILITY = [
    ("95 % error (mas)", "error95_mas", several(fixed(0))),
    ("To best (s, ″)", "to_best_ra_s to_best_dec_arcsec", _seconds_of_time_and_arc),
    ("Multiple star", "multiplicity", several(lambda words, setting: words)),
]
_FEET = {
    "ten-day": [
        *_MEAN_PLACE,
        ("Double transit", "double_upper_transit double_upper_transit_2", _TWO_DATES),
        ("a, a′", "a a_prime", _TWO_SIGNED),
        ("b, b′", "b b_prime", _TWO_SIGNED),
        *_RELIABILITY,
    ],
    "daily": [
        *_MEAN_PLACE,
        ("Double upper transit", "double_upper_transit double_upper_transit_2", _TWO_DATES),
        ("Double lower transit", "double_lower_transit double_lower_transit_2", _TWO_DATES),
        *_RELIABILITY,
    ],
    "cirs": _RELIABILITY,
    "cirs-daily": _RELIABILITY,
}


@layout("ten-day daily cirs cirs-daily")
def apparent_places(table, page):
    each, columns = split(table, "hip"), []
    first, decimals = each[0][1], 3 if "cirs" in page.section else 2
    if page.section == "ten-day":
        columns.append(Column("Sidereal | date", first["sidereal_date"], fixed(0), repeats=True))
    shared_dates = page.section == "cirs" or (page.section == "cirs-daily" and not page.paged)
    if shared_dates:
        columns.append(Column("Date | 0h UT1", first["date"], dates(), repeats=True))
    for _, rows in each:
        star, near_sun = _head(rows), marked(rows["near_sun"], "⊙")
        if "jd_ut1" in rows:
            columns.append(Column(f"{star} | Date | UT1", rows["jd_ut1"], dates(1)))
        elif not shared_dates:
            columns.append(Column(f"{star} | Date | 0h UT1", rows["date"], dates()))
        columns += [
            Column(f"{star} | α", rows["ra_deg"], forms.seconds_of_time(decimals + 1)),
            Column(f"{star} | δ", rows["dec_deg"], forms.seconds_of_arc(decimals), near_sun),
        ]
        for label, keys, form in _FEET[page.section]:
            values = [rows[key][0] for key in keys.split()]
            columns.append(Column(f"{star} | {label}", [values], form, repeats=True))
    return {"": columns}


@layout("orbits")
def orbits(table, page):
    each, (elements,) = split(table, "hip"), page.beside
    offsets = [Column("Date", each[0][1]["date"], dates(), repeats=True)]
    for _, rows in each:
        star = f"{_title(rows)} | {rows['source'][0]}"
        offsets += [
            Column(f"{star} | Δα | s", rows["dra_s"], signed(4)),
            Column(f"{star} | Δα cos δ | ″", rows["dra_cosdec_arcsec"], signed(3)),
            Column(f"{star} | Δδ | ″", rows["ddec_arcsec"], signed(3)),
        ]
    headings = {
        "P (years)": "period_yr",
        "T": "periastron_yr",
        "e": "eccentricity",
        "a (″)": "semimajor_arcsec",
        "i (°)": "inclination_deg",
        "Ω (°)": "node_deg",
        "ω (°)": "periastron_deg",
        "Share of a": "share",
    }
    unrounded = [
        Column(heading, [str(value).replace("-", "−") for value in elements[key]])
        for heading, key in headings.items()
    ]
    return {"": offsets, "Elements": [Column("Star", elements["star"]), *unrounded]}
