"""The Sun, the Moon, the planets and their events."""

import numpy as np

from support.readback import forms
from support.readback.forms import Column, by_row, clock, dates, degrees, fixed, hours, signed
from support.readback.layouts.register import layout, marked, split, where

_NO_EVENT = {"above": "↑↑", "below": "↓↓", "": "—"}


def _date(table):
    return Column("Date", table["date"], dates(), marked(table["clock_change"], "§"))


def _times(heading, table, key, all_day=None, more_marks=""):
    states = table[all_day] if all_day else [""] * len(table[key])
    cells = [
        ((first, second), forms.several(clock, " × ", _NO_EVENT[state]))
        for first, second, state in zip(table[key], table[f"{key}_2"], states, strict=True)
    ]
    marks = np.char.add(marked(table[f"{key}_grazing"], "≈"), more_marks)
    return Column(f"{heading} | h m", cells, by_row, marks)


def _place(table, marks=None):
    return [
        Column("Right ascension | from the CIO | h m s", table["ra_cio_deg"], hours(3)),
        Column("Right ascension | from equinox | h m s", table["ra_deg"], hours(3)),
        Column("δ | ° ′ ″", table["dec_deg"], degrees(2), marks),
    ]


def _rate(table):
    return Column("Δδ | ″/h", table["dec_rate_arcsec_h"], signed(2))


def _sizes(table):
    return [
        Column("R | ″", table["semidiameter_arcsec"], fixed(2)),
        Column("π | ″", table["parallax_arcsec"], fixed(2)),
    ]


@layout("sun")
def sun(table, page):
    columns = [
        _date(table),
        Column("JD", table["jd_tt"], fixed(1)),
        *_place(table),
        _rate(table),
        *_sizes(table),
        Column("True − mean | m s", table["apparent_minus_mean_time_s"], forms.minutes_and_seconds),
        Column("Rate | s/h", table["equation_rate_s_h"], signed(3)),
        _times("Rise", table, "rise", "all_day"),
        _times("Set", table, "set", "all_day"),
    ]
    return {"": columns}


@layout("moon")
def moon(table, page):
    columns = [
        _date(table),
        *_place(table),
        _rate(table),
        *_sizes(table),
        Column("Age | d", table["age_days"], fixed(1)),
        _times("Rise", table, "rise", "all_day"),
        _times("Transit", table, "transit"),
        _times("Set", table, "set", "all_day"),
    ]
    return {"": columns}


@layout("planets")
def planets(table, page):
    return {
        name: [
            Column("Date", rows["date"], dates()),
            *_place(rows, marked(rows["near_sun"], "⊙")),
            Column("Distance | au", rows["distance_au"], fixed(7)),
            *_sizes(rows),
            Column("Elongation | °", rows["elongation_deg"], fixed(1)),
            Column("V | mag", rows["magnitude"], signed(1)),
            Column("Phase", rows["phase"], fixed(3)),
        ]
        for name, rows in split(table, "planet")
    }


@layout("twilight")
def twilight(table, page):
    kinds = ("civil", "nautical", "astronomical")
    ends = [("Morning twilight begins", kind, "dawn") for kind in reversed(kinds)]
    ends += [("Evening twilight ends", kind, "dusk") for kind in kinds]
    times = [
        _times(f"{group} | {kind.title()}", table, f"{kind}_{end}", f"{kind}_all_day")
        for group, kind, end in ends
    ]
    return {"": [_date(table), *times]}


@layout("cities")
def cities(table, page):
    each = split(table, "city")
    columns = [Column("Date", each[0][1]["date"], dates(), repeats=True)]
    for name, rows in each:
        (latitude,), (longitude,) = (
            forms.spellings(rows[key][0], forms.dms(0)) for key in ("latitude_deg", "longitude_deg")
        )
        city = f"{name} | φ = {latitude} | λ = {longitude} | {rows['timezone'][0]}"
        columns += [
            _times(f"{city} | Rise", rows, "rise", "all_day"),
            _times(f"{city} | Set", rows, "set", "all_day", marked(rows["clock_change"], "§")),
        ]
    return {"": columns}


_LONGITUDE, _SEPARATION = fixed(0, then="°"), fixed(1, then="°")
_KM, _AU = fixed(0, then=" km"), fixed(6, then=" au")
# By title: the heading of the value, and for each kind of event its words and its value's form.
_PHENOMENA = {
    "Seasons and signs": (
        "Longitude",
        {
            "sign": ("The Sun enters {Detail}", _LONGITUDE),
            "equinox": ("Equinox: the Sun enters {Detail}", _LONGITUDE),
            "solstice": ("Solstice: the Sun enters {Detail}", _LONGITUDE),
        },
    ),
    "Eclipses": (
        "Magnitude",
        {
            "solar-eclipse": ("Eclipse of the Sun, {detail}", fixed(3)),
            "lunar-eclipse": ("Eclipse of the Moon, {detail}", fixed(3)),
            "transit": ("Transit of {Body}, middle", fixed(1, then="″")),
            "transit-contact": ("Transit of {Body}, contact {detail}", fixed(0)),
        },
    ),
    "Phases of the Moon": (
        "Lunation",
        {
            "new-moon": ("New moon", fixed(0)),
            "first-quarter": ("First quarter", fixed(0)),
            "full-moon": ("Full moon", fixed(0)),
            "last-quarter": ("Last quarter", fixed(0)),
        },
    ),
    "Least and greatest distances": (
        "Distance",
        {
            "perigee": ("Perigee", _KM),
            "apogee": ("Apogee", _KM),
            "perihelion": ("Perihelion", _AU),
            "aphelion": ("Aphelion", _AU),
        },
    ),
    "Approaches of the Moon to the planets": (
        "Separation",
        {"moon-approach": ("{Detail}, {side}", _SEPARATION)},
    ),
    "Configurations of the planets": (
        "Separation",
        {
            "opposition": ("{Body} at opposition", _SEPARATION),
            "conjunction": ("{Body} in conjunction with the Sun", _SEPARATION),
            "inferior-conjunction": ("{Body} in inferior conjunction", _SEPARATION),
            "superior-conjunction": ("{Body} in superior conjunction", _SEPARATION),
            "elongation-east": ("{Body} at greatest eastern elongation", _SEPARATION),
            "elongation-west": ("{Body} at greatest western elongation", _SEPARATION),
            "planets-meet": ("{Body} and {Detail} in conjunction", _SEPARATION),
            "stationary-direct": ("{Body} stationary, then direct", _SEPARATION),
            "stationary-retrograde": ("{Body} stationary, then retrograde", _SEPARATION),
            "greatest-brilliancy": ("{Body} at greatest brilliancy", fixed(1, then=" mag")),
        },
    ),
}


@layout("phenomena")
def phenomena(table, page):
    assert set(table["event"]) <= {kind for _, kinds in _PHENOMENA.values() for kind in kinds}
    tables = {}
    for title, (heading, kinds) in _PHENOMENA.items():
        rows = where(table, np.isin(table["event"], list(kinds)))
        words, value_forms = zip(*(kinds[kind] for kind in rows["event"]), strict=True)
        events = [
            pattern.format(
                Body=body.title(), Detail=detail.title(), detail=detail, side=side[:1].upper()
            )
            for pattern, body, detail, side in zip(
                words, rows["body"], rows["detail"], rows["side"], strict=True
            )
        ]
        tables[title] = [
            Column("Date", rows["date"], dates(every_month=True)),
            Column("Time | h m", rows["time"], clock),
            Column("Event", events),
            Column(heading, zip(rows["value"], value_forms, strict=True), by_row),
            *([Column("γ", rows["gamma"], signed(4))] if title == "Eclipses" else []),
        ]
    return tables


@layout("rise-corrections")
def rise_corrections(table, page):
    def by_latitude(rows, event, verb):
        return [
            Column(
                f"To add to the {verb}, at latitude | +{at:.0f}° | min",
                own[f"{event}_min"],
                signed(1),
            )
            for at, own in split(rows, "latitude_deg")
        ]

    (_, sun), (_, moon) = split(table, "body")
    days, intervals = (split(rows, "latitude_deg")[0][1] for rows in (sun, moon))
    return {
        "Sun": [
            Column("Date", days["date"], dates()),
            *by_latitude(sun, "rise", "rising"),
            *by_latitude(sun, "set", "setting"),
        ],
        "Moon": [
            Column("Interval | h m", intervals["rise_to_transit_min"] / 4, forms.hours_and_minutes),
            Column("δ | °", intervals["dec_deg"], signed(1)),
            *by_latitude(moon, "rise", "rising"),
        ],
    }
