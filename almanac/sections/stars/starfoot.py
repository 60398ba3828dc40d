"""The foot of a star's column in the tables of apparent places."""

import numpy as np

from almanac.astrometry.day_numbers import equinox_term, pole_constants
from almanac.astrometry.epochs import position_errors_mas
from almanac.astrometry.mean import mean_place_deg
from almanac.astrometry.transit import double_dates_jd
from almanac.catalogs.catalog import Catalog
from almanac.core.arrays import Floats
from almanac.document import styles
from almanac.document.text import FIGURE_SPACE
from almanac.sections.section import Context

Foot = dict[str, list[str]]
"""For each label, one entry a star."""

NONE = "—"


def _pairs(first: Floats, second: Floats, decimals: int, sign: bool = True) -> list[str]:
    return [
        f"{styles.number(a, decimals, sign)} {FIGURE_SPACE}{styles.number(b, decimals, sign)}"
        if np.isfinite(a + b)
        else NONE
        for a, b in zip(first, second, strict=True)
    ]


def mean_place(context: Context, stars: Catalog) -> Foot:
    ra, dec = mean_place_deg(stars, context.mid_year, context.model)
    return {
        context.say("foot.mean-ra"): [styles.hms(angle, 3) for angle in ra],
        context.say("foot.mean-dec"): [styles.dms(angle, 2) for angle in dec],
        "sec δ, tan δ": _pairs(1 / np.cos(np.radians(dec)), np.tan(np.radians(dec)), 3),
    }


def nutation_constants(context: Context, stars: Catalog) -> dict[str, Floats]:
    m_over_n = equinox_term(context.mid_year, context.model.system)
    a, b = pole_constants(*mean_place_deg(stars, context.mid_year, context.model), m_over_n)
    return {"a": a[0], "a′": a[1], "b": b[0], "b′": b[1]}


def constants(context: Context, stars: Catalog) -> Foot:
    values = nutation_constants(context, stars)
    return {f"{key}, {key}′": _pairs(values[key], values[f"{key}′"], 3) for key in "ab"}


def double_transits(context: Context, label: str, jd_ut1: Floats) -> Foot:
    style = styles.dates(context.say.months, every_month=True)
    dates = (style(double_dates_jd(transits, context.year)).cells for transits in jd_ut1)
    return {context.say(label): [", ".join(d).replace(FIGURE_SPACE, "") or NONE for d in dates]}


def reliability(context: Context, stars: Catalog) -> Foot:
    """The 1σ uncertainty at mid-year, and whether an orbit is missing from it."""
    say, orbits = context.say, context.model.applied_orbits(stars)

    def multiplicity(row: int, flag: str) -> str:
        if row in orbits:
            return say("foot.orbit")
        # These are inferred from an uneven motion; the FK6's second digit tells what was seen.
        suspected = flag in ("G", "V", "X") or (flag.isdigit() and flag[-1] not in "27")
        return say("foot.suspected" if suspected else "foot.no-orbit") if flag else NONE

    return {
        say("foot.sigma"): _pairs(*position_errors_mas(stars, context.mid_year), 1, sign=False),
        say("foot.multiple"): [multiplicity(row, flag) for row, flag in enumerate(stars.multiple)],
    }
