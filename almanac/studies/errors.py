"""How the mean error of each catalogue grows with the epoch, over the stars of FK6 part I."""

from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np

from almanac.astrometry.epochs import covariance
from almanac.catalogs.catalog import HIPPARCOS_EPOCH, Catalog
from almanac.catalogs.published import gaia
from almanac.core.arrays import Floats, floats
from almanac.document import styles
from almanac.document.figures import Figure, Line, Plot
from almanac.document.model import Block, Chapter, Column, Paragraph, simple_table, text_table
from almanac.studies import cosmic_error
from almanac.studies.report import Report, from_rows

STP, SI = "FK6 STP", "FK6 SI"
HIPPARCOS_1997, HIPPARCOS_2007 = "Hipparcos 1997", "Hipparcos 2007"
STP_VALID_YEARS = 5.0
_SPAN = (1900, 2100)
_METHOD = (
    "Each figure is the mean, over the {count} stars of FK6 part I, of the formal error of "
    "position that the catalogue’s own errors give at the epoch. Those of the FK5 and Hipparcos "
    "1997 are as the FK6 lists them, without the FK5’s systematic errors. FK6 STP is valid only "
    "within 5 years of J1991.25. Only LTP allows for unseen companions; the errors of SI and "
    "Hipparcos hold for stars that are truly single."
)


def _formal_mas(stars: Catalog, epochs: Floats) -> Floats:
    """Each star's error over both coordinates; (stars, epochs)."""
    matrix, years = covariance(stars)[..., None], epochs - stars.epoch_jyear[:, None]
    variance = sum(
        matrix[:, k, k] + 2 * years * matrix[:, k, k + 3] + years**2 * matrix[:, k + 3, k + 3]
        for k in (0, 1)
    )
    return floats(np.sqrt(variance))


def mean_error_mas(stars: Catalog, epochs: Floats) -> Floats:
    return floats(_formal_mas(stars, epochs).mean(axis=0))


def _valid(name: str, epochs: Floats) -> np.ndarray:
    if name != STP:
        return np.full(np.shape(epochs), True)
    return np.asarray(np.abs(epochs - HIPPARCOS_EPOCH) <= STP_VALID_YEARS)


def _crossings(epochs: Floats, curves: Mapping[str, Floats]) -> list[tuple[float, str, str, float]]:
    """When one curve falls below another: the epoch, the better, the worse, and the error."""
    found = []
    for first, second in combinations(curves, 2):
        gap = curves[first] - curves[second]
        for k in np.flatnonzero(gap[:-1] * gap[1:] < 0):
            epoch = float(epochs[k] + (epochs[k + 1] - epochs[k]) * gap[k] / (gap[k] - gap[k + 1]))
            better, worse = (first, second) if gap[k] > 0 else (second, first)
            if all(_valid(name, floats(epoch)) for name in (first, second)):
                found.append((epoch, better, worse, float(np.interp(epoch, epochs, curves[first]))))
    return sorted(found)


def _advice(catalogs: Mapping[str, Catalog], year: float) -> tuple[float, str, str]:
    """The best catalogue for truly single stars, and the best for stars that may not be."""
    errors = {
        n: mean_error_mas(stars, floats([year]))[0]
        for n, stars in catalogs.items()
        if _valid(n, floats(year))
    }
    cautious = STP if STP in errors else "FK6 LTP"
    return year, min(errors, key=lambda name: errors[name]), cautious


def report(catalogs: Mapping[str, Catalog], years: Sequence[float]) -> Report:
    epochs = np.arange(_SPAN[0], _SPAN[1] + 0.1, 0.25)
    curves = {name: mean_error_mas(stars, epochs) for name, stars in catalogs.items()}
    shown = np.unique([1900, 1950, 1975, HIPPARCOS_EPOCH, 2000, 2010, 2025, 2050, 2100, *years])
    columns = [Column("Epoch", [f"J{epoch}" for epoch in shown.tolist()], left=True)]
    for name, stars in catalogs.items():
        columns.append(Column(name, mean_error_mas(stars, shown), styles.decimal(1), "mas"))
        columns.append(Column("", np.where(_valid(name, shown), "", "†").tolist(), attached=True))
    crossings, advice = _crossings(epochs, curves), [_advice(catalogs, year) for year in years]
    at_gaia = {
        n: _formal_mas(stars, floats([gaia.EPOCH_JYEAR]))[:, 0] for n, stars in catalogs.items()
    }
    measured = cosmic_error.against_gaia(catalogs, at_gaia, catalogs[HIPPARCOS_2007])
    formal = _formal_mas(catalogs[HIPPARCOS_1997], epochs)
    with_cosmic = np.hypot(formal, cosmic_error.cosmic_error_mas(epochs)).mean(axis=0)
    summary: list[Block] = [
        Paragraph(_METHOD.format(count=len(catalogs[SI]))),
        simple_table(
            columns,
            title="Mean error of position",
            notes=["† Outside the years in which STP is valid."],
            rows_in_group=0,
        ),
        text_table(
            ["From", "This is better", "than this", "Error (mas)"],
            [
                [f"J{epoch:.1f}", better, worse, f"{error:.1f}"]
                for epoch, better, worse, error in crossings
            ],
            left=3,
            title="Where the curves cross",
        ),
        text_table(
            ["Year", "Least stated error", "If the star may be double"],
            [[f"{year:g}", best, cautious] for year, best, cautious in advice],
            left=3,
            title="Which catalogue suits the year",
        ),
        *cosmic_error.blocks(cosmic_error.published(), measured),
    ]
    lines = [
        Line(epochs, np.where(_valid(n, epochs), curve, np.nan), n, k, width_pt=1.2)
        for k, (n, curve) in enumerate(curves.items())
    ]
    lines.append(
        Line(
            epochs,
            curves[STP],
            "STP, not valid",
            list(curves).index(STP),
            dashed=True,
            width_pt=0.5,
        )
    )
    color = list(curves).index(HIPPARCOS_1997)
    lines.append(Line(epochs, with_cosmic, "1997 with cosmic error", color, dashed=True))
    plot = Plot(lines, "Julian epoch", "Mean error of position (mas)", x_range=_SPAN, log_y=True)
    figure = Figure(
        "errors", "The mean error of each catalogue against the epoch.", [plot], aspect=0.65
    )
    keys = {name: name.lower().replace(" ", "_") + "_mas" for name in curves}
    tables = {
        "errors": lambda: {
            "epoch": epochs,
            **{keys[n]: curve for n, curve in curves.items()},
            "stp_valid": _valid(STP, epochs),
            "hipparcos_1997_with_cosmic_mas": with_cosmic,
        },
        "crossings": lambda: from_rows(
            ["epoch", "better_after", "better_before", "error_mas"], crossings
        ),
        "advice": lambda: from_rows(["year", "least_stated_error", "if_possibly_double"], advice),
        "cosmic": cosmic_error.published,
        "against-gaia": lambda: measured,
    }
    chapters = [Chapter("errors", "Errors against epoch", [summary[0], figure, *summary[1:]])]
    return Report(
        "study-errors",
        "Catalogue errors",
        "FK5, Hipparcos and FK6",
        summary,
        lambda: chapters,
        tables,
    )
