"""Deflection and aberration over the sky, and how the precession-nutation models differ."""

import erfa
import numpy as np

from almanac.astrometry.apparent import Stars, steps
from almanac.astrometry.axes.systems import System
from almanac.astrometry.explain import explain
from almanac.astrometry.frames import fk5_to_icrs_matrix
from almanac.astrometry.model import Model
from almanac.astrometry.viewpoint import geocentre
from almanac.catalogs.catalog import Catalog
from almanac.core import calendar
from almanac.core.arrays import MAS, Array, Floats, floats, jd_from_jyear
from almanac.core.vectors import from_erfa
from almanac.document import styles
from almanac.document.figures import Arrows, Contours, Figure, Line, Plot
from almanac.document.model import Block, Chapter, Column, Paragraph, simple_table
from almanac.studies.report import Report, stacked

_RA_DEG, _DEC_DEG = np.linspace(0, 360, 145), np.linspace(-90, 90, 73)
_LEVELS_MAS = {
    "deflection": (0.5, 1, 2, 4, 8, 16, 32, 64),
    "aberration": (2500, 5000, 7500, 10_000, 12_500, 15_000, 17_500, 20_000),
}
_AXES = {"pole_x_mas": "Pole, X", "pole_y_mas": "Pole, Y", "equinox_mas": "Origin, in α"}
_OFFSETS = (
    "Each model less IAU 2006/2000A. The pole’s X is towards the equinox and Y towards 6h. The "
    "origin’s offset is what the model adds to a right ascension on the equator. IAU 1976/1980 is "
    "taken in its own frame, the FK5’s."
)


def _sky(model: Model, jd_tt: Floats) -> dict[str, Array]:
    ra, dec = (grid.ravel() for grid in np.meshgrid(_RA_DEG, _DEC_DEG))
    stars = Stars.prepare(Catalog.from_arrays(ra_deg=ra, dec_deg=dec, epoch_jyear=2000.0), model)
    _, _, found = explain(steps(stars, geocentre(model, jd_tt).shared(), True), jd_tt, model)
    parts = ("dra_cosdec_mas", "ddec_mas", "size_mas")
    return {"ra_deg": ra, "dec_deg": dec} | {
        f"{step.name}_{part}": getattr(step, part)[:, 0]
        for step in found
        if step.name in _LEVELS_MAS
        for part in parts
    }


def _map(sky: dict[str, Array], effect: str, date: str) -> Figure:
    size = sky[f"{effect}_size_mas"]
    scale, unit = (1000, "″") if effect == "aberration" else (1, "mas")
    field = Contours(
        _RA_DEG,
        _DEC_DEG,
        size.reshape(len(_DEC_DEG), -1) / scale,
        [level / scale for level in _LEVELS_MAS[effect]],
        f"Size ({unit})",
    )
    # An arrow in the middle of each 15° cell, short of the poles, where they would crowd.
    rows = (
        (sky["ra_deg"] % 15 == 7.5)
        & (sky["dec_deg"] % 15 == 7.5)
        & (np.abs(sky["dec_deg"]) < 70)
        & (size > 0)
    )
    east, north = (
        sky[f"{effect}_{part}_mas"][rows] / size[rows] for part in ("dra_cosdec", "ddec")
    )
    arrows = Arrows(sky["ra_deg"][rows], sky["dec_deg"][rows], east, north, 1.0, "direction")
    name = "Light deflection by the Sun" if effect == "deflection" else "Annual aberration"
    return Figure(
        effect,
        f"{name} on {date}. East is to the left.",
        [Plot([field, arrows], kind="sky")],
        aspect=0.48,
    )


def _offsets(years: Floats) -> dict[str, dict[str, Floats]]:
    jd_tt = jd_from_jyear(years)
    classical = System("cep", "equinox", "iau1976").orientation(jd_tt).matrix
    matrices = {
        "IAU 1976/1980": np.einsum("ijn,kjn->ikn", classical, fk5_to_icrs_matrix(years)),
        "IAU 2000A": System("cip", "equinox", "iau2000").orientation(jd_tt).matrix,
        "IAU 2000B": from_erfa(erfa.pnm00b(jd_tt, 0.0)),
    }
    reference = System("cip", "equinox", "iau2006").orientation(jd_tt).matrix
    turns = {
        name: np.einsum("ijn,kjn->ikn", matrix, reference) / MAS
        for name, matrix in matrices.items()
    }
    return {
        name: dict(zip(_AXES, (turn[2, 0], turn[2, 1], turn[1, 0]), strict=True))
        for name, turn in turns.items()
    }


def report(model: Model, jd_tt: float, first_year: float, last_year: float) -> Report:
    model.kernel.require(jd_tt - 1, jd_tt + 1, "The date")
    date, sky = str(calendar.iso_dates(jd_tt)), _sky(model, floats([jd_tt]))
    years, sampled = (
        np.linspace(first_year, last_year, 1201),
        np.linspace(first_year, last_year, 11),
    )
    offsets = _offsets(years)
    columns = [Column("Epoch", sampled, styles.decimal(1))] + [
        Column(_AXES[key].split()[-1], values, styles.decimal(2, True), "mas", name)
        for name, axes in _offsets(sampled).items()
        for key, values in axes.items()
    ]
    deflection = sky["deflection_size_mas"]
    summary: list[Block] = [
        Paragraph(
            f"On {date} annual aberration reaches {sky['aberration_size_mas'].max() / 1000:.3f}″. "
            f"Light deflection is {np.median(deflection):.1f} mas in the median, and "
            f"{deflection.max():.0f} mas at the grid’s nearest point to the Sun."
        ),
        simple_table(
            columns, title="Offsets of pole and origin", notes=[_OFFSETS], rows_in_group=0
        ),
    ]
    plots = [
        Plot([Line(years, values, color=k, width_pt=0.5)], "Epoch", f"{_AXES[key]} (mas)", name)
        for k, (name, axes) in enumerate(offsets.items())
        for key, values in axes.items()
    ]
    chapters = [
        Chapter(
            "sky",
            "Deflection and aberration",
            [summary[0], *(_map(sky, effect, date) for effect in _LEVELS_MAS)],
        ),
        Chapter(
            "models",
            "The models of precession and nutation",
            [summary[1], Figure("models", "Each model less IAU 2006/2000A.", plots, 3, 0.85)],
        ),
    ]
    rows = [
        {"model": np.full(len(years), name), "epoch": years, **axes}
        for name, axes in offsets.items()
    ]
    tables = {"sky": lambda: sky, "models": lambda: stacked(rows)}
    return Report(
        "study-effects", "The effects in an apparent place", date, summary, lambda: chapters, tables
    )
