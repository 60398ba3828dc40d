"""A reduced field book, as text and as a report to file."""

from pathlib import Path

import numpy as np

from almanac.core.arrays import ARCSEC, floats, jyear_from_jd
from almanac.document import styles
from almanac.document.figures import INK, Figure, Layer, Line, Plot, Points
from almanac.document.model import Block, Chapter, Paragraph, Table, formulae, text_table
from almanac.earth import clock
from almanac.field.sights import Sights
from almanac.library.uncertainty import error95_mas
from almanac.studies.night import reduction_tables as tables
from almanac.studies.night import remarks, terms
from almanac.studies.night.reduced import Reduced
from almanac.studies.report import Report

_TITLES = {"azimuth": "Astronomic azimuth", "position": "Astronomic position"}
_EQUATIONS = {
    "azimuth": "reading = azimuth − zero of the set ± collimation / sin z ± axis tilt · cot z",
    "position": "reading = zenith distance − refraction ± index error + common error",
}
_KINDS_OF_VALUE = {
    "given": "as given",
    "measured": "measured by the IERS",
    "predicted": "predicted by the IERS",
    "historical": "before the IERS tables",
    "extrapolated": "beyond the IERS tables",
}


def report(reduced: Reduced) -> Report:
    sights = reduced.solution.sights
    title, (stem, subtitle) = _TITLES[reduced.kind], names(sights, reduced.kind)
    summary: list[Block] = [
        Paragraph(f"{title} {subtitle}."),
        *inputs(sights, reduced.inputs),
        Paragraph(f"From {sources(sights)}."),
        tables.residuals(reduced),
        *_results(reduced),
        *map(Paragraph, remarks.blunders(reduced.solution)),
    ]

    def chapters() -> list[Chapter]:
        warnings = map(Paragraph, remarks.warnings(reduced))
        comments = [Paragraph(comment, "note") for comment in sights.book.comments]
        return [
            Chapter("results", "Results", [*_results(reduced), *warnings, _plot(reduced)]),
            Chapter("inputs", "Inputs", inputs(sights, reduced.inputs)),
            Chapter("models", "Models and Earth orientation", _models(reduced)),
            Chapter("book", "The field book", [*comments, tables.readings(reduced)]),
            Chapter("places", "Places", [tables.places(reduced)]),
            Chapter("adjustment", "Adjustment", [tables.adjustment(reduced)]),
        ]

    return Report(
        stem, title, subtitle, summary, chapters, {"results": reduced.columns}, brief=True
    )


def names(sights: Sights, kind: str) -> tuple[str, str]:
    """The stem of a report's files, and its subtitle."""
    file = Path(sights.book.name).name
    dates = sorted(time[:10] for time in sights.times("utc") if time)
    subtitle = f"from {file}, {' to '.join(dict.fromkeys([dates[0], dates[-1]]))}"
    return f"{file.partition('.')[0] or 'book'}-{kind}", subtitle


def inputs(sights: Sights, given: list[tuple[str, str]]) -> list[Paragraph]:
    left_out = [(f"Left out on request, line {n}", text) for n, text in sights.book.omitted.items()]
    return [Paragraph(f"{label}: {value}.") for label, value in given + left_out]


def sources(sights: Sights) -> str:
    return terms.sources(sights.model, [sights.stars] if sights.stars else [])


def _results(reduced: Reduced) -> list[Block]:
    found = reduced.solution.adjustment
    count = len(found.residuals)
    words = f"Pointings: {count}, with {found.redundancy} to spare."
    if found.redundancy:
        words += f" The residuals give one pointing a standard error of {found.scatter:.2f}″."
    if found.stated_sigma:
        words += f" The standard errors above rest on the {found.stated_sigma:g}″ that was given."
    return [tables.results(reduced), Paragraph(f"{words} {remarks.beyond_the_errors(reduced)}")]


def _plot(reduced: Reduced) -> Figure:
    solution = reduced.solution
    sights, residuals = solution.sights, solution.adjustment.residuals
    lines, blundered = (
        floats([each.line for each in sights.pointings]),
        np.array(reduced.solution.blundered),
    )
    groups = {
        "Face 1": (sights.face_sign > 0) & ~blundered,
        "Face 2": (sights.face_sign < 0) & ~blundered,
        "Blunder": blundered,
    }

    def layers(x: np.ndarray, ends: tuple[float, float]) -> list[Layer]:
        dots = [
            Points(x[rows], residuals[rows], label, color, 3.5)
            for color, (label, rows) in zip((0, 1, INK), groups.items(), strict=True)
            if rows.any()
        ]
        return [Line(floats(ends), np.zeros(2), color=INK, width_pt=0.5), *dots]

    ends = lines[0] - 1, lines[-1] + 1
    step = next(
        step for step in (1, 2, 5, 10, 20, 50, 100, 500, np.ptp(ends)) if np.ptp(ends) <= 8 * step
    )
    ticks = np.arange(np.ceil(ends[0] / step), ends[1] // step + 1) * step
    by_line = Plot(
        layers(lines, ends),
        "Line of the field book",
        "Residual, ″",
        x_range=ends,
        x_ticks=(ticks.tolist(), [f"{tick:.0f}" for tick in ticks]),
    )
    azimuth_deg = (
        solution.observed_deg if reduced.kind == "azimuth" else solution.expected.azimuth_deg
    )
    quarters = [0, 90, 180, 270, 360]
    by_azimuth = Plot(
        layers(azimuth_deg, (-10, 370)),
        "Azimuth",
        x_range=(-10, 370),
        x_ticks=(quarters, [f"{angle}°" for angle in quarters]),
    )
    caption = "Each pointing’s residual, observed less computed."
    return Figure("residuals", caption, [by_line, by_azimuth], columns=2, aspect=0.42)


def places_and_air(sights: Sights) -> Paragraph:
    """The models by which the targets were computed."""
    model = sights.model
    steps = "space motion, " + "orbits, " * model.orbits + "parallax, "
    steps += "light deflection, " * model.deflection
    weathers = {
        (p.weather.humidity, p.weather.wavelength_um) for p in sights.pointings if p.weather
    }
    air = "There is no refraction."
    if weathers:
        air = (
            "Refraction is ERFA’s, and Sæmundsson’s below 10° of altitude, for a humidity of {:g} "
            "and a wavelength of {:g} µm."
        ).format(*weathers.pop())
    words = (
        f"The places are from {sources(sights)}. They include {steps}annual and diurnal "
        f"aberration, precession, nutation and polar motion. {air}"
    )
    if sights.stars:
        errors_mas = error95_mas(sights.stars, jyear_from_jd(sights.instants.jd_tt[:1]), model)[
            :, 0
        ]
        if np.isfinite(errors_mas).all():
            worst = sights.stars.labels[int(errors_mas.argmax())]
            words += (
                f" The largest 95 % error of a star is {errors_mas.max() / 1000:.2f}″, of {worst}."
            )
    return Paragraph(words)


def _models(reduced: Reduced) -> list[Block]:
    return [
        places_and_air(reduced.solution.sights),
        Paragraph("All pointings have one weight in least squares, with + for face 1 in:"),
        *formulae(_EQUATIONS[reduced.kind]),
        orientation(reduced.solution.sights),
    ]


def orientation(sights: Sights) -> Table:
    """The Earth's, at the first pointing and the last."""
    rotation, timed_rows = sights.model.rotation, np.flatnonzero(sights.timed)
    instants = sights.instants_of(timed_rows[np.argsort(sights.instants.jd_tt)[[0, -1]]])
    jd_tt = instants.jd_tt
    dut1_s = rotation.ut1_ahead_of_utc_s(jd_tt)
    values = zip(
        dut1_s, rotation.delta_t_s(jd_tt), *floats(rotation.pole_rad(jd_tt)) / ARCSEC, strict=True
    )
    rows = [
        [time[:19].replace("T", " "), *(styles.number(value, 4, sign=True) for value in figures)]
        for time, figures in zip(clock.iso_of(instants, "utc", rotation), values, strict=True)
    ]
    of_pole = "given" if rotation.pole_arcsec is not None else rotation.table_source(*jd_tt)
    kinds = (_KINDS_OF_VALUE[kind] for kind in (rotation.source(*jd_tt), of_pole))
    note = "UT1 is {}. The pole is {}.".format(*kinds)
    if rotation.iers_file:
        note += f" The tables are those of {rotation.iers_file.name}."
    return text_table(
        ["UTC", "UT1 − UTC, s", "TT − UT1, s", "Pole x, ″", "Pole y, ″"], rows, notes=[note]
    )
