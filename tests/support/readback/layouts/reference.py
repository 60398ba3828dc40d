"""The constants, the coefficients, the tables of the Explanation, and the index."""

import re

import numpy as np

from almanac.document.text import unmarked
from support.readback.forms import Column, by_row, dms, fixed, hms, signed
from support.readback.layouts.register import layout, where
from support.readback.layouts.stars import short_names

_CONSTANTS = {
    "jd": ("Julian date of mid-year", fixed(3)),
    "delta-t": ("ΔT = TT − UT1", fixed(2, then=" s")),
    "m": ("Annual precession in right ascension, m", fixed(5, then=" s")),
    "n": ("Annual precession in declination, n", fixed(4, then="″")),
    "m-over-n": ("m/n", fixed(5)),
    "general": ("Annual general precession", fixed(4, then="″")),
    "lunisolar": ("Annual lunisolar precession", fixed(4, then="″")),
    "planetary": ("Annual planetary precession", fixed(4, then="″")),
    "zeta": ("Precession angle from J2000.0, ζ", fixed(3, then="″")),
    "z": ("Precession angle from J2000.0, z", fixed(3, then="″")),
    "theta": ("Precession angle from J2000.0, θ", fixed(3, then="″")),
    "obliquity": ("Mean obliquity of the ecliptic, ε", lambda s, at: dms(3)(s / 3600, at)),
    "tan-obliquity": ("tan ε", fixed(5)),
    "origins": ("Mean equation of the origins", fixed(4, then=" s")),
}


@layout("constants")
def constants(table, page):
    names, forms = zip(*(_CONSTANTS[key] for key in table["constant"]), strict=True)
    values = zip(table["value"], forms, strict=True)
    return {"": [Column("Quantity", names), Column("Value", values, by_row)]}


@layout("interpolation")
def interpolation(table, page):
    columns = [
        Column(f"{author} | {author[0]}{order}", table[f"{author.lower()}_{order}"], signed(4))
        for author in ("Bessel", "Stirling", "Newton")
        for order in (2, 3)
    ]
    return {"": [Column("n", table["n"], fixed(2)), *columns]}


_MADE_FROM = {
    "Sidereal time and Earth rotation angle": "",
    "The Sun": "",
    "Mean places of stars": "Hipparcos 2007",
    "Besselian day numbers": "",
    "Apparent places of stars at ten-day intervals": "Hipparcos 2007",
    "Apparent places of stars at every transit": "Hipparcos 2007",
    "Celestial pole and CIO locator": "",
    "Intermediate places of stars (CIRS), weekly": "Hipparcos 2007",
    "Intermediate places of stars (CIRS), daily": "Hipparcos 2007",
    "Hour angles of the Sun and Polaris": "Hipparcos 2007",
    "Latitude from the altitude of Polaris": "Hipparcos 2007",
}


@layout("explanation")
def explanation(table, page):
    lines = []
    for row, working in enumerate(table["working"]):
        lines += [[(unmarked(cell), None) for cell in line] for line in working]
        for label, prefix in (("Result", ""), ("Rigorous computation", "rigorous_")):
            ra, dec = table[f"{prefix}ra_deg"][row], table[f"{prefix}dec_deg"][row]
            lines.append([(label, None), (ra, hms(3)), (dec, dms(2))])
    columns = [
        Column("Table", _MADE_FROM),
        Column("Catalogue", _MADE_FROM.values()),
        Column("Pipeline and model", ["CIP, IAU 2006/2000A"] * len(_MADE_FROM)),
    ]
    examples = zip(("", "α", "δ"), zip(*lines, strict=True), strict=True)
    return {"": columns + [Column(heading, cells, by_row) for heading, cells in examples]}


_INDEXED = {
    "Mean": ["mean-places"],
    "ICRS": ["icrs-places"],
    "App.": ["ten-day", "daily"],
    "CIRS": ["cirs", "cirs-daily"],
}


def _first_places(page, sections):
    """Where each star first stands in these sections, by its HIP number."""
    places = {}
    for section in sections:
        for (_, heading), runs in page.printed[section].items():
            for run in runs:
                over = re.findall(r"HIP (\d+)", " ".join(heading))
                for hip in run.cells if heading == ("HIP",) else over:
                    places.setdefault(int(hip), run.place)
    return places


@layout("index")
def index(table, page):
    places = {heading: _first_places(page, sections) for heading, sections in _INDEXED.items()}

    def pages(rows):
        return [
            Column(f"Tables of places | {heading}", [found.get(hip, "") for hip in rows["hip"]])
            for heading, found in places.items()
        ]

    named = where(table, table["proper_name"] != "")
    named = where(
        named, np.argsort([name.lower().replace(" ", "") for name in named["proper_name"]])
    )
    return {
        "By name": [
            Column("Name", named["proper_name"]),
            Column("Star", np.where(named["name"] == named["proper_name"], "", named["name"])),
            *pages(named),
        ],
        "By constellation": [
            Column("Star", short_names(table)),
            Column("FK5", table["fk5"], fixed(0)),
            Column("HIP", table["hip"], fixed(0)),
            *pages(table),
        ],
    }
