"""What interpolation costs, by step and declination, and the nutation terms that cause it."""

import numpy as np

from almanac.astrometry.apparent import places_deg
from almanac.astrometry.axes import nutation
from almanac.astrometry.interpolation import bessel
from almanac.astrometry.model import Model
from almanac.astrometry.viewpoint import geocentre
from almanac.catalogs.catalog import Catalog
from almanac.core import calendar
from almanac.core.arrays import ARCSEC, MAS, MAS_PER_DEG, TURN, Array, Floats
from almanac.document import styles
from almanac.document.figures import Figure, Line, Plot
from almanac.document.model import Block, Chapter, Column, Paragraph, Table, simple_table
from almanac.studies.report import Report, from_rows

_STEPS_DAYS = (1, 2, 5, 10)
_DECLINATIONS_DEG = (0, 30, 60, 75, 85)
_PER_DAY = 8
# The year, and beyond each end the two longest steps that second differences need.
_DAYS = np.arange(-20 * _PER_DAY, 390 * _PER_DAY + 1) / _PER_DAY
_ORDERS = {"linear": False, "quadratic": True}
"""Whether each uses second differences."""
_ABBREVIATIONS = {"linear": "lin.", "quadratic": "quad."}


def _errors(values: Floats, step_days: int, order: str) -> Floats:
    """Interpolated less exact, at each of `_DAYS` within the year; NaN outside it."""
    stride = step_days * _PER_DAY
    between = np.stack(
        [bessel(values[..., ::stride], k / stride, _ORDERS[order]) for k in range(stride)], axis=-1
    )
    between = between.reshape(*values.shape[:-1], -1)
    errors, covered = np.full(values.shape, np.nan), slice(stride, stride + between.shape[-1])
    errors[..., covered] = between - values[..., covered]
    return np.where((_DAYS >= 0) & (_DAYS <= 366), errors, np.nan)


def _worst(model: Model, jd_tt: Floats, year: int) -> dict[str, Array]:
    stars = Catalog.from_arrays(
        ra_deg=90, dec_deg=_DECLINATIONS_DEG, epoch_jyear=year, frame=model.system.frame
    )
    rows = []
    for short_period in (True, False):
        chosen = model.with_system(short_period=short_period).without_deflection
        places = np.array(places_deg(stars, jd_tt, chosen)) * MAS_PER_DEG
        for step in _STEPS_DAYS:
            worst = np.concatenate(
                [np.nanmax(np.abs(_errors(places, step, order)), axis=-1) for order in _ORDERS]
            )
            rows += [
                ["full" if short_period else "long-period", step, dec, *worst[:, k]]
                for k, dec in enumerate(_DECLINATIONS_DEG)
            ]
    keys = [f"{order}_{axis}_mas" for order in _ORDERS for axis in ("dra", "ddec")]
    return from_rows(["nutation", "step_days", "dec_deg", *keys], rows)


def _terms(model: Model) -> dict[str, Array]:
    """The terms over 1 mas in longitude, the fastest first."""
    series = nutation.series(model.system.theory)
    dpsi, deps = series.amplitudes_rad[:, [0, 3]].T / MAS
    rate = TURN * np.abs(dpsi) / series.period_days
    rows = np.argsort(-rate, kind="stable")
    rows = rows[np.abs(dpsi[rows]) > 1]
    return {
        **dict(
            zip(
                ("l", "l_sun", "F", "D", "node"),
                series.multipliers[rows].T.astype(int),
                strict=True,
            )
        ),
        "period_days": series.period_days[rows],
        "dpsi_mas": dpsi[rows],
        "deps_mas": deps[rows],
        "dpsi_rate_mas_day": rate[rows],
        "deps_rate_mas_day": (TURN * np.abs(deps) / series.period_days)[rows],
    }


def _error_table(worst: dict[str, Array], year: int, model: Model) -> Table:
    half = len(worst["dec_deg"]) // 2
    columns = [
        Column("Step", worst["step_days"][:half], styles.decimal(0), "days"),
        Column("δ", worst["dec_deg"][:half], styles.decimal(0), "°"),
    ]
    for group, rows in (("Full nutation", slice(half)), ("Long-period only", slice(half, None))):
        for order in _ORDERS:
            for axis, symbol in (("dra", "Δα"), ("ddec", "Δδ")):
                columns.append(
                    Column(
                        symbol,
                        worst[f"{order}_{axis}_mas"][rows],
                        styles.decimal(1),
                        _ABBREVIATIONS[order],
                        group,
                    )
                )
    caption = (
        f"In mas, through {year}, at α = 90°, by {model.system.title} from the equinox; Δα is "
        "without cos δ. Linear, and quadratic by Bessel’s formula"
    )
    return simple_table(columns, title="Worst interpolation error", caption=caption)


def _term_table(terms: dict[str, Array], count: int) -> Table:
    headings = ("l", "l′", "F", "D", "Ω", "Period", "Δψ", "Δε", "Rate of Δψ", "Rate of Δε")
    units = ("",) * 5 + ("days", "mas", "mas", "mas/day", "mas/day")
    columns = [
        Column(heading, values[:count], styles.decimal(1 if unit else 0), unit)
        for heading, unit, values in zip(headings, units, terms.values(), strict=True)
    ]
    return simple_table(
        columns, title="The fastest terms of nutation", caption="Of those over 1 mas in longitude"
    )


def report(model: Model, year: int) -> Report:
    jd_tt = calendar.jd_of_date(year) + _DAYS
    model.kernel.require(jd_tt[0] - 1, jd_tt[-1] + 1, f"The year {year}")
    worst, terms = _worst(model, jd_tt, year), _terms(model)
    short = nutation.short_period(model.system.theory, jd_tt) / ARCSEC
    long = model.with_system(short_period=False).system.nutation_rad(jd_tt) / ARCSEC
    # The aberration of a star at the pole of the ecliptic is at its largest all year.
    aberration = geocentre(model, jd_tt).velocity_c[0] / MAS
    cases = {
        (order, step): _errors(aberration, step, order) for step in (1, 10) for order in _ORDERS
    }
    days, in_year = f"Days from {year} January 1", (0, 366)

    def plot(label: str, lines: list[Line], title: str = "") -> Plot:
        return Plot(lines, days, label, title, x_range=in_year)

    nutation_plots = [
        plot(
            f"{name} (″)",
            [
                Line(_DAYS, long[k] + short[k], "total", 5, width_pt=0.6),
                Line(_DAYS, long[k], "long-period", 1),
            ],
        )
        for k, name in enumerate(("Δψ", "Δε"))
    ] + [
        plot(f"{name} (″)", [Line(_DAYS, short[k], "short-period", 0, width_pt=0.6)])
        for k, name in enumerate(("Δψ", "Δε"))
    ]
    aberration_plots = [
        plot(
            "Error (mas)",
            [Line(_DAYS, errors, width_pt=0.4)],
            f"{order.capitalize()}, step {step} d",
        )
        for (order, step), errors in cases.items()
    ]
    summary: list[Block] = [_error_table(worst, year, model), _term_table(terms, 10)]
    chapters = [
        Chapter(
            "errors",
            "Errors of interpolation",
            [
                Paragraph(
                    "Short-period nutation, with periods under 50 days, is what a table of long "
                    "step cannot follow. Light deflection is left out here."
                ),
                summary[0],
                Figure(
                    "aberration",
                    "Errors of interpolating annual aberration alone, "
                    "in one coordinate of full amplitude.",
                    aberration_plots,
                    2,
                    0.62,
                ),
            ],
        ),
        Chapter(
            "nutation",
            "Nutation",
            [
                Figure(
                    "nutation",
                    f"Nutation in longitude and obliquity, {model.system.title}.",
                    nutation_plots,
                    2,
                    0.62,
                ),
                _term_table(terms, len(terms["l"])),
            ],
        ),
    ]
    curves = {
        "jd_tt": jd_tt,
        "long_dpsi_arcsec": long[0],
        "long_deps_arcsec": long[1],
        "short_dpsi_arcsec": short[0],
        "short_deps_arcsec": short[1],
    }
    case_columns = {f"{order}_{step}d_mas": errors for (order, step), errors in cases.items()}
    tables = {
        "errors": lambda: worst,
        "terms": lambda: terms,
        "nutation": lambda: curves,
        "aberration": lambda: {"jd_tt": jd_tt, **case_columns},
    }
    return Report(
        "study-interpolation",
        "Interpolating apparent places",
        str(year),
        summary,
        lambda: chapters,
        tables,
    )
