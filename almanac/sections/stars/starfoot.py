"""The foot of a star's column in the tables of apparent places. It is not in the CSV file."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby

import numpy as np

from almanac.astrometry.day_numbers import equinox_term, pole_constants, secant_and_tangent
from almanac.astrometry.mean import mean_place_deg
from almanac.astrometry.transit import double_dates_jd
from almanac.catalogs.catalog import Catalog
from almanac.core.arrays import Array, Floats, floats, texts
from almanac.document import styles
from almanac.document.rows import DATE, TEXT, Look, Quantity, Rows
from almanac.document.text import FIGURE_SPACE
from almanac.library import uncertainty
from almanac.sections.section import Context

ERROR95 = "The radius that holds the true star 95 times in 100, at mid-year"
_NONE = "—"
_SIGNED = styles.decimal(3, True)


def _entry(
    key: str, unit: str, meaning: str, values: Array, label: str, style: styles.Style
) -> Quantity:
    """One value a star. Neighbours with the same label share a line."""
    return Quantity(
        key, unit, meaning, values[:, None], Look(label, style, in_foot=True), in_csv=False
    )


def mean_place(context: Context, stars: Catalog) -> list[Quantity]:
    say, (ra, dec) = context.say, mean_place_deg(stars, context.mid_year, context.model)
    hms, dms = (
        styles.each(partial(styles.hms, decimals=3)),
        styles.each(partial(styles.dms, decimals=2)),
    )
    secant, tangent = secant_and_tangent(dec)
    return [
        _entry("mean_ra_deg", "deg", "At mid-year, with any orbit", ra, say("foot.mean-ra"), hms),
        _entry(
            "mean_dec_deg", "deg", "At mid-year, with any orbit", dec, say("foot.mean-dec"), dms
        ),
        _entry("sec_dec", "", "Of the mean δ", secant, "sec δ, tan δ", _SIGNED),
        _entry("tan_dec", "", "Of the mean δ", tangent, "sec δ, tan δ", _SIGNED),
    ]


def constants(context: Context, mean: Sequence[Quantity]) -> list[Quantity]:
    """What restores short-period nutation. `mean` is the result of `mean_place`."""
    ra_deg, dec_deg = (quantity.values[:, 0] for quantity in mean[:2])
    a, b = pole_constants(ra_deg, dec_deg, equinox_term(context.mid_year, context.model.system))
    return [
        _entry("a", "s/arcsec", "Times A′, it adds to α", a[0], "a, a′", _SIGNED),
        _entry("a_prime", "", "Times A′, it adds to δ", a[1], "a, a′", _SIGNED),
        _entry("b", "s/arcsec", "Times B′, it adds to α", b[0], "b, b′", _SIGNED),
        _entry("b_prime", "", "Times B′, it adds to δ", b[1], "b, b′", _SIGNED),
    ]


def double_transits(context: Context, kind: str, label: str, jd_ut1: Floats) -> list[Quantity]:
    """A year has one date with two `upper` or `lower` transits, rarely none or two."""
    dates = np.full((len(jd_ut1), 2), np.nan)
    for row, transits in enumerate(jd_ut1):
        found = double_dates_jd(transits, context.year)
        dates[row, : len(found)] = found
    style, key = styles.dates(context.say.months, every_month=True), f"double_{kind}_transit"
    return [
        _entry(key, DATE, f"A date in UT1 with two {kind} transits", dates[:, 0], label, style),
        _entry(f"{key}_2", DATE, "A second such date", dates[:, 1], label, style),
    ]


def reliability(context: Context, stars: Catalog) -> list[Quantity]:
    """The error at mid-year, what would lessen it, and whether the star has a companion."""
    say, orbits = context.say, context.model.applied_orbits(stars)

    def multiplicity(row: int, flag: str) -> str:
        if row in orbits:
            return say("foot.orbit")
        if not flag:
            return _NONE
        # These are inferred from an uneven motion; the FK6's second digit tells what was seen.
        suspected = flag in ("G", "V", "X") or (flag.isdigit() and flag[-1] not in "27")
        return say("foot.suspected" if suspected else "foot.no-orbit")

    error_mas = uncertainty.error95_mas(stars, floats([context.mid_year]), context.model)[:, 0]
    companions = texts(multiplicity(row, flag) for row, flag in enumerate(stars.multiple))
    return [
        _entry("error95_mas", "mas", ERROR95, error_mas, say("foot.error95"), styles.decimal(0)),
        *(_to_best(context, stars) if stars._published else []),
        _entry("multiplicity", TEXT, "In words", companions, say("foot.multiple"), styles.words),
    ]


def _to_best(context: Context, stars: Catalog) -> list[Quantity]:
    dra_s, ddec_arcsec = uncertainty.corrections_to_best(stars, context.mid_year, context.model)
    label, meaning = context.say("foot.to-best"), "at mid-year, it gives the place from `best`"
    return [
        _entry("to_best_ra_s", "s", f"Added to α {meaning}", dra_s, label, styles.decimal(4, True)),
        _entry(
            "to_best_dec_arcsec", "arcsec", f"Added to δ {meaning}", ddec_arcsec, label, _SIGNED
        ),
    ]


def lines(rows: Rows) -> list[tuple[str, list[str]]]:
    """The label of each line of the foot, and the keys of what stands in it."""
    keys = [key for key, q in rows.quantities.items() if q.look and q.look.in_foot]
    return [(label, list(run)) for label, run in groupby(keys, lambda key: rows.look(key).heading)]


def printed(star: Rows, keys: Sequence[str]) -> str:
    """One line of one star's foot."""
    unit = star.quantities[keys[0]].unit
    if unit == TEXT:
        return star.text(keys[0])
    known = [star.text(key) for key in keys if np.isfinite(star.first(key))]
    if unit == DATE:
        return ", ".join(known).replace(FIGURE_SPACE, "") or _NONE
    return f" {FIGURE_SPACE}".join(known) if len(known) == len(keys) else _NONE
