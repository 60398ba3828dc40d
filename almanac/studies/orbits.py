"""The orbital corrections over a span of years, and how the orbits of Sirius differ."""

import math

import numpy as np

from almanac.astrometry.orbits import offset_arcsec, relative_arcsec
from almanac.core.arrays import Array, Floats
from almanac.document import styles
from almanac.document.figures import GREY, INK, Figure, Labels, Layer, Line, Plot, Points
from almanac.document.model import Block, Chapter, Column, Table, simple_table
from almanac.ephemerides.orbit_elements import SIRIUS_HIP, Orbit, known
from almanac.studies.report import Report, stacked

_MOST_LABELS = 7
_CURVE_POINTS = 400


def _values(orbit: Orbit, years: Floats) -> dict[str, Array]:
    relative, (east, north) = relative_arcsec(orbit, years), offset_arcsec(orbit, years)
    return {
        "star": np.full(len(years), orbit.star),
        "orbit": np.full(len(years), orbit.key),
        "epoch": years,
        "position_angle_deg": np.degrees(np.arctan2(*relative)) % 360,
        "separation_arcsec": np.hypot(*relative),
        "dra_cosdec_arcsec": east,
        "dra_cosdec_s": east / 15,
        "ddec_arcsec": north,
    }


def _sirius_table(sirius: list[Orbit], years: Floats) -> Table:
    layout = (
        ("θ", "position_angle_deg", 2, "°"),
        ("ρ", "separation_arcsec", 3, "″"),
        ("Δα cos δ", "dra_cosdec_s", 4, "s"),
        ("Δδ", "ddec_arcsec", 3, "″"),
    )
    columns = [Column("Epoch", years, styles.decimal(2))] + [
        Column(
            heading,
            _values(orbit, years)[key],
            styles.decimal(decimals, key.startswith("d")),
            unit,
            orbit.source,
        )
        for orbit in sirius
        for heading, key, decimals, unit in layout
    ]
    return simple_table(
        columns,
        title="Sirius",
        caption="B from A in position angle θ and separation ρ; A less the centre of mass",
    )


def _others_table(others: list[Orbit], years: Floats) -> Table:
    columns = [Column("Epoch", years, styles.decimal(2))] + [
        Column(
            heading, values, styles.decimal(2, True, 1000), "mas", f"{orbit.star}, {orbit.source}"
        )
        for orbit in others
        for heading, values in zip(("Δα cos δ", "Δδ"), offset_arcsec(orbit, years), strict=True)
    ]
    return simple_table(
        columns,
        title=", ".join(orbit.star for orbit in others),
        caption="The light’s centre less the centre of mass",
    )


def _differences(sirius: list[Orbit], years: Floats) -> dict[str, Array]:
    """Each older orbit less the default one."""
    offsets = {
        orbit.key: offset_arcsec(orbit, years) - offset_arcsec(sirius[0], years)
        for orbit in sirius[1:]
    }
    return {"epoch": years} | {
        f"{key}_{axis}_mas": 1000 * offset[k]
        for key, offset in offsets.items()
        for k, axis in enumerate(("dra_cosdec", "ddec"))
    }


def _path(group: list[Orbit], years: Floats) -> Plot:
    main, scale = group[0], 1000 if group[0].semimajor_arcsec < 1 else 1
    # One revolution, with the points crowded about periastron, where the star is fastest.
    turn = (
        main.periastron_yr
        + main.period_yr * np.sin(np.linspace(-np.pi / 2, np.pi / 2, _CURVE_POINTS)) ** 3 / 2
    )
    layers: list[Layer] = []
    for k, orbit in enumerate(group):
        east, north = offset_arcsec(orbit, turn) * scale
        layers.append(
            Line(east, north, orbit.source, k) if len(group) > 1 else Line(east, north, color=GREY)
        )
    # Stop short of a whole turn, where the last label would cover the first.
    marked = years[years < years[0] + 0.93 * main.period_yr]
    marked = marked[:: math.ceil(len(marked) / _MOST_LABELS)]
    x, y = offset_arcsec(main, marked) * scale
    # The labels stand a third of the way from their points to the middle of the path.
    middle = (offset_arcsec(main, turn) * scale).mean(axis=1, keepdims=True)
    inward = 0.68 * np.array([x, y]) + 0.32 * middle
    layers += [
        Points(x, y, diameter_pt=3),
        Points(np.zeros(1), np.zeros(1), "centre of mass", INK, 3),
        Labels(inward[0], inward[1], [f"{year:g}" for year in marked], beside=False),
    ]
    unit = "mas" if scale > 1 else "″"
    return Plot(layers, f"Δα cos δ ({unit})", f"Δδ ({unit})", main.star, "equal")


def report(years: Floats) -> Report:
    every = list(known().values())
    sirius = [orbit for orbit in every if orbit.hip == SIRIUS_HIP]
    others = [orbit for orbit in every if orbit not in sirius]
    differences = _differences(sirius, years)
    names = [(orbit.source, heading) for orbit in sirius[1:] for heading in ("Δα cos δ", "Δδ")]
    columns = [Column("Epoch", years, styles.decimal(2))] + [
        Column(heading, values, styles.decimal(0, True), "mas", source)
        for (source, heading), values in zip(names, list(differences.values())[1:], strict=True)
    ]
    title = f"Older orbits of Sirius less that of {sirius[0].source}"
    summary: list[Block] = [
        _sirius_table(sirius, years),
        _others_table(others, years),
        simple_table(columns, title=title),
    ]
    fine = _differences(sirius, np.linspace(years[0], max(years[-1], years[0] + 1), _CURVE_POINTS))
    epochs, *curves = fine.values()
    gaps = [
        Plot(
            [
                Line(epochs, curves[2 * k + axis], orbit.source, k + 1)
                for k, orbit in enumerate(sirius[1:])
            ],
            "Epoch",
            f"{label} (mas)",
        )
        for axis, label in enumerate(("Δα cos δ", "Δδ"))
    ]
    paths = [_path(group, years) for group in (sirius, *([orbit] for orbit in others))]
    figures = [
        Figure(
            "paths", "Each star about its centre of mass. East is to the right.", paths, 2, 0.85
        ),
        Figure(
            "sirius",
            f"{title}; most of the difference is their outdated ratio of masses.",
            gaps,
            2,
            0.4,
        ),
    ]
    chapters = [Chapter("paths", "Paths", figures), Chapter("tables", "Corrections", summary)]
    tables = {
        "offsets": lambda: stacked([_values(orbit, years) for orbit in every]),
        "sirius-differences": lambda: differences,
    }
    return Report(
        "study-orbits",
        "Orbital corrections",
        f"{years[0]:g}–{years[-1]:g}",
        summary,
        lambda: chapters,
        tables,
    )
