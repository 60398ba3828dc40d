"""The constants, the coefficients, the tables of the Explanation, and the index."""

import re

import numpy as np

from almanac.document.text import unmarked
from almanac.document.wording import Wording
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


_ELLIPSOIDS = {
    "grs80": "GRS 80",
    "wgs84": "WGS 84",
    "iers2010": "IERS 2010",
    "wgs72": "WGS 72",
    "krasovsky": "Krasovsky 1940",
    "hayford": "International 1924 (Hayford)",
    "clarke": "Clarke 1866",
    "bessel": "Bessel 1841",
}
_IAU_TITLE = "The IAU 2009 system of astronomical constants"
_UNITS = {"rev": "turns", "rev/d": "turns", "arcsec": "″"}


def _same_numbers(values, runs):
    """The printed cells that have these values, with as many digits as were published."""
    cells = [cell for run in runs for cell in run.cells]
    read = [float(cell.replace("−", "-").replace(" × 10", "e")) for cell in cells]
    return [
        cell if one == other else str(one)
        for cell, one, other in zip(cells, values, read, strict=True)
    ]


@layout("constants")
def constants(table, page):
    year, printed = where(table, np.isfinite(table["value_cip"])), page.printed["constants"]
    names, forms = zip(*(_CONSTANTS[key] for key in year["constant"]), strict=True)
    value = dict(zip(table["constant"], table["value"], strict=True))
    iau = where(table, [k not in _CONSTANTS and k.split("-")[0] not in _ELLIPSOIDS for k in value])
    say, ellipsoids = Wording.load("en"), "Ellipsoids of the Earth"
    inverses = [value[f"{key}-inverse-flattening"] for key in _ELLIPSOIDS]
    return {
        "": [
            Column("Quantity", names),
            Column("CEP, IAU 1976/1980", zip(year["value_cep"], forms, strict=True), by_row),
            Column("CIP, IAU 2006/2000A", zip(year["value_cip"], forms, strict=True), by_row),
        ],
        ellipsoids: [
            Column("Ellipsoid", _ELLIPSOIDS.values()),
            *(Column(f"{r} | m", [value[f"{k}-{r}"] for k in _ELLIPSOIDS], fixed(3)) for r in "ab"),
            Column("1/f", _same_numbers(inverses, printed[ellipsoids, ("1/f",)])),
        ],
        _IAU_TITLE: [
            Column("Quantity", [unmarked(say(f"iau-constants.{key}")) for key in iau["constant"]]),
            Column("Value", _same_numbers(iau["value"], printed[_IAU_TITLE, ("Value",)])),
            Column("Unit", [_UNITS.get(unit, unit) for unit in iau["unit"]]),
        ],
    }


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
        Column("Quantity", map(unmarked, page.beside[0]["step"])),
        Column("Value", map(unmarked, page.beside[0]["working"])),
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
