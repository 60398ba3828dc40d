"""A comparison as text and tables."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from almanac.catalogs.catalog import Catalog
from almanac.core.arrays import Array
from almanac.core.errors import some
from almanac.document import styles, text
from almanac.document.model import (
    Block,
    Chapter,
    Column,
    Heading,
    Paragraph,
    Table,
    simple_table,
    text_table,
)
from almanac.studies.comparison import data, figures
from almanac.studies.comparison.pairing import (
    FIT_LIMIT_MAS,
    HEMISPHERES,
    KINDS,
    STATISTICS_LIMIT_MAS,
    Differences,
    Pairing,
)
from almanac.studies.comparison.rotation import METHODS
from almanac.studies.report import Report

_MOST_ROWS = 400
_MOST_TERMINAL_ROWS = 60
_FLAGS = (
    "Flags are each catalogue’s own, A / B. Multiple: C components, G acceleration, O orbit, V "
    "variable mover, X stochastic (Hipparcos); D double (FK5); a number is the FK6’s binarity "
    "code. Variable: 1 to 3 by amplitude (Hipparcos 1997, FK6); P periodic, U unsolved (Hipparcos "
    "2007); V or v (FK5)."
)
_KINDS = (
    "Total is A through its pipeline less B through its own. System is A through its pipeline "
    "less A through B’s: the change of frame and model. Catalog is A less B, both through B’s "
    "pipeline; unrotated is that with neither catalogue rotated between frames. All are from the "
    "equinox, with full nutation and {orbits}."
)


def report(pairing: Pairing, stem: str, threshold_mas: float) -> Report:
    summary = [
        *_matching(pairing),
        _statistics(pairing, by_hemisphere=False),
        *_frame_rotation(pairing),
        _apparent_rotation(pairing, ("total", "system"), ("plain",)),
        _over_threshold(pairing, "total", threshold_mas, _MOST_TERMINAL_ROWS),
    ]
    subtitle = f"{pairing.whole_a.title} − {pairing.whole_b.title}"
    chapters = partial(_chapters, pairing, threshold_mas)
    return Report(
        stem, "Comparison of catalogues", subtitle, summary, chapters, data.tables(pairing)
    )


def _chapters(pairing: Pairing, threshold_mas: float) -> list[Chapter]:
    drawn = [at for at in pairing.differences if at.fitted.sum() > 1]
    catalogue: list[Block] = []
    apparent: list[Block] = [
        Paragraph(
            _KINDS.format(orbits="each side’s orbits" if pairing.model_a.orbits else "no orbits")
        ),
        _apparent_rotation(pairing, KINDS, ("plain", "declination")),
    ]
    if pairing.whole_a.frame != pairing.whole_b.frame:
        apparent.append(_over_threshold(pairing, "unrotated", threshold_mas, _MOST_ROWS))
    for at in drawn:
        fit = at.frame_fits["plain"]
        catalogue += [
            Heading(f"J{at.epoch}"),
            figures.trends(
                at,
                "catalogue",
                at.position,
                fit[0] if isinstance(fit, list) else None,
                "Differences of position",
            ),
            figures.histograms(pairing, at),
            figures.arrow_map(at),
            figures.smoothed_maps(at),
        ]
        apparent += _apparent_figures(pairing, at)
    if len(pairing.listed.tabulated):
        apparent += [_listed_stars(pairing, at) for at in drawn]
    first = [
        *_matching(pairing),
        _statistics(pairing, by_hemisphere=True),
        *_frame_rotation(pairing),
        _over_threshold(pairing, "total", threshold_mas, _MOST_ROWS),
    ]
    chapters = [
        Chapter("summary", "Summary", first),
        Chapter("positions", "Catalogue positions", catalogue),
        Chapter("apparent", "Apparent places", apparent),
        Chapter("left-out", "Unmatched and rejected stars", list(_left_out(pairing))),
    ]
    return [chapter for chapter in chapters if chapter.blocks]


def _matching(pairing: Pairing) -> Iterator[Paragraph]:
    for side, stars, model, alone in zip(
        "AB",
        (pairing.whole_a, pairing.whole_b),
        (pairing.model_a, pairing.model_b),
        pairing.unmatched,
        strict=True,
    ):
        names = f" ({some(alone.labels, 5)})" if 0 < len(alone) <= _MOST_ROWS else ""
        yield Paragraph(
            f"{side} is {stars.title}, through {model.system.pipeline} ({model.system.title}): "
            f"{len(stars)} stars, {len(alone)} unmatched{names}."
        )
    by_position = pairing.matches.by_position
    yield Paragraph(
        f"{len(by_position)} stars matched: {(~by_position).sum()} by number and "
        f"{by_position.sum()} by position. Differences are A − B, and those in α include cos δ."
    )
    for at in pairing.differences:
        if names_left := pairing.sides[0][~at.fitted].labels:
            yield Paragraph(
                f"Rejected from the fits at J{at.epoch}, as over {FIT_LIMIT_MAS / 1000:g}″ apart: "
                f"{some(names_left)}."
            )
    if pairing.listed.absent:
        absent = pairing.listed.absent
        yield Paragraph(f"{len(absent)} listed stars are not in both catalogues: {some(absent)}.")


def _plus_minus(values: Array, errors: Array, decimals: int, sign: bool = True) -> list[str]:
    return [
        styles.number(value, decimals, sign)
        + ("" if np.isnan(error) else f" ± {error:.{decimals}f}")
        for value, error in zip(values, errors, strict=True)
    ]


def _epochs(values: Array) -> list[str]:
    return [f"J{epoch}" for epoch in values.tolist()]


def _statistics(pairing: Pairing, by_hemisphere: bool) -> Table:
    rows = data.statistics(pairing)
    if not by_hemisphere:
        rows = _where(rows, hemisphere=("all",))
    quantities = (
        ("Δα cos δ", "dra_mas", "mas"),
        ("Δδ", "ddec_mas", "mas"),
        ("Distance", "distance_mas", "mas"),
        ("Δμ cos δ", "dpm_ra_mas_yr", "mas/yr"),
        ("Δμ′", "dpm_dec_mas_yr", "mas/yr"),
    )
    columns = [Column("Epoch", _epochs(rows["epoch"]), left=True)]
    if by_hemisphere:
        columns.append(Column("Sky", rows["hemisphere"], left=True))
    columns += [
        Column("Stars", rows["stars"], styles.decimal(0)),
        *(
            Column(
                heading,
                _plus_minus(
                    rows[f"mean_{key}"],
                    rows[f"sd_{key}"],
                    1 if unit == "mas" else 2,
                    sign=heading != "Distance",
                ),
                unit=unit,
            )
            for heading, key, unit in quantities
        ),
    ]
    caption = (
        f"Mean ± standard deviation, over stars under {STATISTICS_LIMIT_MAS:g} mas apart, each "
        "catalogue in its own frame"
    )
    return simple_table(
        columns,
        title="Mean differences",
        caption=caption,
        rows_in_group=len(HEMISPHERES) if by_hemisphere else 0,
    )


def _rotation_columns(
    rows: dict[str, Array], symbol: str, unit: str, decimals: int
) -> list[Column]:
    return [
        Column(
            text.marked(f"{symbol}_[{axis}]"),
            _plus_minus(rows[axis], rows[f"sigma_{axis}"], decimals),
            unit=unit,
        )
        for axis in "xyz"
    ]


def _where(rows: dict[str, Array], **allowed: tuple[str, ...]) -> dict[str, Array]:
    keep = np.all(
        [[value in words for value in rows[key]] for key, words in allowed.items()], axis=0
    )
    return {key: column[keep.astype(bool)] for key, column in rows.items()}


def _frame_rotation(pairing: Pairing) -> Iterator[Block]:
    rows = data.rotations(pairing)
    epsilon, omega = _where(rows, quantity=("epsilon",)), _where(rows, quantity=("omega",))
    if len(epsilon["epoch"]):
        columns = [
            Column("Epoch", _epochs(epsilon["epoch"]), left=True),
            Column("Method", epsilon["method"], left=True),
            *_rotation_columns(epsilon, "ε", "mas", 1),
            *_rotation_columns(omega, "ω", "mas/yr", 2),
        ]
        caption = (
            "Rotation ε and spin ω, with standard errors: a plain fit, one from declinations alone"
        )
        if (degree := epsilon["degree"].max()) > 1:
            caption += f", and vector harmonics to degree {degree}"
        yield simple_table(
            columns, title="Rotation of the frames", caption=caption, rows_in_group=len(METHODS)
        )
    refusals = (
        f"No {m} fit: {fit}."
        for at in pairing.differences
        for m, fit in at.frame_fits.items()
        if not isinstance(fit, list)
    )
    yield from map(Paragraph, dict.fromkeys(refusals))


def _apparent_rotation(pairing: Pairing, kinds: tuple[str, ...], methods: tuple[str, ...]) -> Block:
    rows = _where(data.rotations(pairing), quantity=kinds, method=methods)
    if not len(rows["epoch"]):
        return Paragraph(
            "No rotation is fitted to the apparent places; a fit needs three stars or more."
        )
    columns = [
        Column("Epoch", _epochs(rows["epoch"]), left=True),
        Column("Method", rows["method"], left=True),
        Column("Difference", rows["quantity"], left=True),
        *_rotation_columns(rows, "ε", "mas", 1),
    ]
    return simple_table(columns, title="Rotation in the apparent places", rows_in_group=len(kinds))


def _star_columns(stars: Catalog) -> list[Column]:
    return [
        Column("Star", [text.designation(label) for label in stars.labels], left=True),
        Column("FK5", stars.fk5, styles.catalog_numbers),
        Column("HIP", stars.hip, styles.catalog_numbers),
    ]


def _over_threshold(pairing: Pairing, kind: str, threshold_mas: float, most: int) -> Block:
    # The stars that a combination mends most are seldom among the few that a book tabulates.
    listed = pairing.listed.rows if pairing.has_combination else pairing.listed.tabulated
    size = np.max([np.hypot(*at.apparent[kind][:, listed]) for at in pairing.differences], axis=0)
    over = int((size > threshold_mas).sum())
    if not over:
        return Paragraph(
            f"None of the {len(listed)} listed stars has a {kind} difference over "
            f"{threshold_mas:g} mas."
        )
    rows = listed[np.argsort(-size, kind="stable")[: min(over, most)]]
    a, b = (side[rows] for side in pairing.sides)
    columns = _star_columns(a)
    for at in pairing.differences:
        east, north = at.apparent[kind][:, rows]
        for heading, values in (("Δα cos δ", east), ("Δδ", north), ("Size", np.hypot(east, north))):
            columns.append(
                Column(heading, values, styles.decimal(1, heading != "Size"), "mas", f"J{at.epoch}")
            )
    for heading, ours, theirs in (
        ("Multiple", a.multiple, b.multiple),
        ("Variable", a.variable, b.variable),
    ):
        columns.append(
            Column(heading, [f"{x or '–'} / {y or '–'}" for x, y in zip(ours, theirs, strict=True)])
        )
    caption = f"The {kind} difference of apparent place"
    if over > most:
        caption += f"; the {most} largest, and the CSV files have all"
    return simple_table(
        columns,
        title=f"{over} of {len(listed)} listed stars differ by over {threshold_mas:g} mas",
        caption=caption,
        notes=[_FLAGS],
    )


def _cut_caption(count: int, file: str) -> str:
    return f"The first {_MOST_ROWS}; {file} has all" if count > _MOST_ROWS else ""


def _apparent_figures(pairing: Pairing, at: Differences) -> list[Block]:
    fits = at.apparent_fits.get("plain", {})
    blocks: list[Block] = [Heading(f"J{at.epoch}")]
    for kind in ("total", "system"):
        if at.apparent[kind].any():
            subject = f"The {kind} difference of apparent place"
            blocks.append(figures.trends(at, kind, at.apparent[kind], fits.get(kind), subject))
    return [*blocks, figures.star_bars(pairing, at)] if len(pairing.listed.tabulated) else blocks


def _listed_stars(pairing: Pairing, at: Differences) -> Block:
    rows = pairing.listed.tabulated[:_MOST_ROWS]
    columns = _star_columns(pairing.sides[0][rows]) + [
        Column(heading, values, styles.decimal(1, True), "mas", kind.title())
        for kind in KINDS
        for heading, values in zip(("Δα cos δ", "Δδ"), at.apparent[kind][:, rows], strict=True)
    ]
    cut = _cut_caption(len(pairing.listed.tabulated), "apparent.csv")
    return simple_table(columns, title=f"The listed stars at J{at.epoch}", caption=cut)


def _left_out(pairing: Pairing) -> Iterator[Block]:
    for side, stars in zip("AB", pairing.unmatched, strict=True):
        if not 0 < len(stars) <= _MOST_ROWS:
            where = "; with --format csv, unmatched.csv lists them" if len(stars) else ""
            yield Paragraph(f"{len(stars)} stars are only in {side}, {stars.title}{where}.")
        else:
            yield simple_table(
                _star_columns(stars), title=f"Only in {side}, {stars.title}", folds=2
            )
    rejected = data.rejected(pairing)
    keys = ("name", "epoch", "in_fit", "distance_mas")
    shown = [rejected[key][:_MOST_ROWS].tolist() for key in keys]
    rows = [
        [text.designation(name), f"J{epoch}", "statistics" if in_fit else "all", f"{distance:.0f}"]
        for name, epoch, in_fit, distance in zip(*shown, strict=True)
    ]
    if rows:
        cut = _cut_caption(len(rejected["name"]), "rejected.csv")
        yield text_table(
            ["Star", "Epoch", "Left out of", "mas"],
            rows,
            left=3,
            title="Rejected as too far apart",
            caption=cut,
            folds=2,
        )
