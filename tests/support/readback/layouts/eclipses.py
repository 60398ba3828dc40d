"""Eclipses, their local circumstances, and occultations."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from support.oracles import star_data
from support.oracles.eclipses import canon
from support.readback.forms import (
    MONTHS,
    Column,
    bearing,
    dates,
    fixed,
    signed,
    spellings,
    to_the_second,
)
from support.readback.layouts.register import layout, marked, split, where

_CONTACTS = {
    "sun": {
        "P1": "Eclipse begins (P1)",
        "U1": "Umbra first touches the Earth (U1)",
        "central-begins": "Central eclipse begins",
        "max": "Greatest eclipse",
        "central-ends": "Central eclipse ends",
        "U4": "Umbra leaves the Earth (U4)",
        "P4": "Eclipse ends (P4)",
    },
    "moon": {
        "P1": "Moon enters the penumbra (P1)",
        "U1": "Moon enters the umbra (U1)",
        "U2": "Totality begins (U2)",
        "max": "Greatest eclipse",
        "U3": "Totality ends (U3)",
        "U4": "Moon leaves the umbra (U4)",
        "P4": "Moon leaves the penumbra (P4)",
    },
    "mercury": {
        "I": "Ingress, outer contact (I)",
        "II": "Ingress, inner contact (II)",
        "max": "Least separation",
        "III": "Egress, inner contact (III)",
        "IV": "Egress, outer contact (IV)",
    },
}
_PLACES = {"sun": "Place", "moon": "Moon in the zenith", "mercury": "Sun in the zenith"}
_AT_GREATEST = {
    "sun": [
        ("Magnitude", "magnitude", fixed(4)),
        ("Latitude | °", "latitude_deg", signed(2)),
        ("Longitude | °", "longitude_deg", signed(2)),
        ("Sun’s altitude | °", "sun_altitude_deg", fixed(0)),
        ("Path width | km", "width_km", fixed(0)),
        ("Duration | s", "duration_s", fixed(0)),
    ],
    "moon": [
        ("Magnitude in the penumbra", "penumbral_magnitude", fixed(4)),
        ("Magnitude in the umbra", "umbral_magnitude", fixed(4)),
    ],
}
_ELEMENTS = {"x": "x", "y": "y", "d (°)": "d", "μ (°)": "mu", "l1": "l1_", "l2": "l2_"}


def _title(date):
    """Of the eclipse or the transit on a date."""
    in_prose = f"{date[:4]} {MONTHS[int(date[5:7]) - 1]} {int(date[8:])}"
    for eclipse in canon.of_year(date[:4]):
        if eclipse.greatest_tt.startswith(date):
            return f"{eclipse.type.title()} eclipse of the {eclipse.body.title()}, {in_prose}"
    return f"Transit of Mercury, {in_prose}"


def _joined(columns):
    """Untitled tables run on under the headings that they share."""
    alike = defaultdict(list)
    for column in columns:
        alike[column.heading].append(column)
    return [
        replace(
            each[0],
            values=[value for column in each for value in column.values],
            marks=None if each[0].marks is None else [m for column in each for m in column.marks],
        )
        for each in alike.values()
    ]


def _contacts(rows):
    body = rows["of"][0]
    return [
        Column("Contact", [_CONTACTS[body][name] for name in rows["contact"]]),
        Column("Date", rows["date"], dates(every_month=True)),
        Column("UT1 | h m s", rows["ut1"], to_the_second),
        *([] if body == "sun" else [Column("P | °", rows["position_angle_deg"], bearing)]),
        Column(f"{_PLACES[body]} | Latitude | °", rows["latitude_deg"], signed(2)),
        Column(f"{_PLACES[body]} | Longitude | °", rows["longitude_deg"], signed(2)),
    ]


@layout("eclipses")
def eclipses(table, page):
    (contacts,), tables, untitled = page.beside, {}, []
    contacts["event"] = np.cumsum(np.isin(contacts["contact"], ["P1", "I"]))
    for _, rows in split(contacts, "event"):
        tables[_title(rows["ut1"][rows["contact"] == "max"][0][:10])] = _contacts(rows)
    for _, row in split(table, "date"):
        untitled += [Column("Saros", row["saros"], fixed(0)), Column("γ", row["gamma"], signed(4))]
        figures = [(heading, row[key], form) for heading, key, form in _AT_GREATEST[row["body"][0]]]
        untitled += [Column(*figure) for figure in figures if str(figure[1][0]) not in ("", "nan")]
        if row["body"][0] == "sun":
            untitled.append(Column("n", "0123"))
            for heading, key in _ELEMENTS.items():
                terms = [row.get(f"{key}{n}", [np.nan])[0] for n in range(4)]
                untitled.append(Column(heading, terms, signed(6 if "°" in heading else 7)))
    return tables | {"": _joined(untitled)}


def _altitude(group, rows):
    return Column(
        f"{group} | h | °", rows["altitude_deg"], signed(1), marked(rows["below_horizon"], "↓")
    )


def _solar(rows, groups):
    columns = [Column("Place", rows["site"][rows["contact"] == next(iter(groups))])]
    for contact, group in groups.items():
        own = where(rows, rows["contact"] == contact)
        columns += [
            Column(f"{group} | UT1 | h m s", own["ut1"], to_the_second),
            _altitude(group, own),
        ]
        if contact == "max":
            columns.append(Column(f"{group} | Magn.", own["magnitude"], fixed(3)))
            columns.append(Column(f"{group} | Area", own["obscuration"], fixed(3)))
        else:
            columns.append(Column(f"{group} | P | °", own["position_angle_deg"], bearing))
    return columns


def _lunar(rows, printed):
    columns = [Column("Place", rows["site"][rows["contact"] == "max"])]
    for contact, own in split(rows, "contact"):
        ways = spellings(own["ut1"][0], to_the_second)  # two, if it is on the half second
        ways = ["{}h{}m{}s".format(*way.split()) for way in ways]
        time = max(ways, key=lambda way: any(way in heading for _, heading in printed))
        columns.append(replace(_altitude("", own), heading=f"{contact} | {time} | h (°)"))
    return columns


@layout("local-eclipses")
def local_eclipses(table, page):
    tables = {}
    for date, rows in split(table, "date"):
        if rows["body"][0] == "moon":
            tables[_title(date)] = _lunar(rows, page.printed["local-eclipses"])
            continue
        partial = {"C1": "Eclipse begins", "max": "Greatest eclipse", "C4": "Eclipse ends"}
        tables[_title(date)] = _solar(rows, partial)
        if "C2" in rows["contact"]:
            tables[""] = _solar(rows, {"C2": "Total or annular phase begins", "C3": "It ends"})
    return tables


@layout("occultations")
def occultations(table, page):
    names = [
        " · ".join(filter(None, [name, hip == hip and star_data.listed()[hip]["name"]]))
        for name, hip in zip(table["name"], table["hip"], strict=True)
    ]
    columns = [
        Column("Date", table["date"], dates(every_month=True)),
        Column("Time | h m s", table["time"], to_the_second),
        Column("Star or planet", names),
        Column("m", table["magnitude"], fixed(1)),
        Column("Event", np.where(table["event"] == "D", "disappears", "reappears")),
        Column("P | °", table["position_angle_deg"], bearing),
        Column("Limb", table["limb"]),
        Column("Phase", table["moon_phase"], fixed(2)),
        Column("Altitude | Moon | °", table["altitude_deg"], signed(0)),
        Column("Altitude | Sun | °", table["sun_altitude_deg"], signed(0)),
    ]
    return {"": columns}
