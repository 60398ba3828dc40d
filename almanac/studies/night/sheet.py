"""A night's programme, as rows and as a sheet to take outside."""

from dataclasses import dataclass

import numpy as np

from almanac.catalogs.catalog import identifiers, v_or_hp
from almanac.core.arrays import Array, floats
from almanac.document import styles
from almanac.document.figures import Figure, Labels, Points
from almanac.document.model import Block, Chapter, Column, Paragraph, Table, simple_table
from almanac.document.projections import overhead
from almanac.document.text import designation
from almanac.field.programme import PAIR_WITHIN_DEG, Programme
from almanac.solar.events import Watch
from almanac.studies.night import terms
from almanac.studies.night.tracks import sky_dome
from almanac.studies.report import Report

_BLANK = "." * 26
_NOTE = (
    "The horizontal circle is taken to read 0 at north in face 1. The error is the radius that "
    "holds the true star 95 times in 100."
)


@dataclass(frozen=True)
class Rules:
    """What was asked of a programme."""

    zenith_distance_deg: float
    in_pairs: bool
    count: int
    gap_s: float


def sheet(chosen: Programme, watch: Watch, rules: Rules, in_gon: bool) -> Report:
    start, end = terms.times(watch, floats([watch.first_jd, watch.end_jd]), 1)["local_time"]
    span = f"{start[:10]} {start[11:16]} to {end[:10]} {end[11:16]}"
    clocks_change = start[21:] != end[21:]
    method = f"Stars as they cross the zenith distance {rules.zenith_distance_deg:g}°, all around"
    if rules.in_pairs:
        method = f"Pairs at the meridian, within {PAIR_WITHIN_DEG:g}° of one zenith distance"
    opening: list[Block] = [
        Paragraph(f"{method}, at least {rules.gap_s / 60:g} min apart."),
        Paragraph(terms.whereabouts(watch)),
    ]
    made_from = f"From {terms.sources(watch.model, [chosen.stars])}."

    def table(*more: Column) -> Table:
        columns = [*_settings(chosen, watch, rules.in_pairs, in_gon, clocks_change), *more]
        notes = [_NOTE, made_from]
        return simple_table(columns, notes=notes, rows_in_group=2 if rules.in_pairs else 1)

    def chapters() -> list[Chapter]:
        blank = Column("Observed", [_BLANK] * len(chosen.stars))
        return [Chapter("plan", "Plan", [*opening, table(blank), _chart(chosen)])]

    tables = {"plan": lambda: _columns(chosen, watch, rules.in_pairs)}
    stem, summary = f"plan-{start[:10]}", [Paragraph(f"Observing plan, {span}."), *opening, table()]
    return Report(stem, "Observing plan", span, summary, chapters, tables, brief=True)


def _columns(chosen: Programme, watch: Watch, in_pairs: bool) -> dict[str, Array]:
    count, times = len(chosen.stars), terms.times(watch, chosen.jd_tt, 1)
    return {
        **identifiers(chosen.stars),
        **{key: times[key] for key in ("utc", "local_time")},
        "azimuth_deg": chosen.azimuth_deg,
        "zenith_distance_deg": chosen.zenith_distance_deg,
        "magnitude": v_or_hp(chosen.stars),
        "error95_mas": chosen.error95_mas,
        "pair": np.ma.masked_array(1 + np.arange(count) // 2, not in_pairs),
        **terms.place_and_zone(watch, count),
    }


def _settings(
    chosen: Programme, watch: Watch, in_pairs: bool, in_gon: bool, with_offsets: bool
) -> list[Column]:
    """To 1″, or 0.0001 gon."""
    stars, circle, unit = chosen.stars, terms.circle(0, in_gon), "gon" if in_gon else ""
    local = terms.times(watch, chosen.jd_tt, 1)["local_time"]
    numbers = 1 + np.arange(len(stars))
    return [
        Column("No.", [str(number) for number in numbers]),
        *([Column("Pair", [str((n + 1) // 2) for n in numbers])] if in_pairs else []),
        Column("Time", [time[11:21] + f" {time[21:]}" * with_offsets for time in local]),
        Column("Star", [designation(label) for label in stars.labels], left=True),
        Column("Mag.", v_or_hp(stars), styles.decimal(1)),
        Column("Horizontal", chosen.azimuth_deg, circle, unit, "Face 1"),
        Column("Vertical", chosen.zenith_distance_deg, circle, unit, "Face 1"),
        Column("Horizontal", chosen.azimuth_deg + 180, circle, unit, "Face 2"),
        Column("Vertical", 360 - chosen.zenith_distance_deg, circle, unit, "Face 2"),
        Column("Error", chosen.error95_mas, styles.decimal(0), "mas"),
    ]


def _chart(chosen: Programme) -> Figure:
    x, y = overhead(chosen.azimuth_deg, chosen.zenith_distance_deg)
    dots = Points(
        x, y, diameter_pt=(7.5 - np.nan_to_num(v_or_hp(chosen.stars), nan=4)).clip(1.5, 7)
    )
    numbers = Labels(x, y, [str(number + 1) for number in range(len(x))])
    caption = (
        "The sky overhead, with each star where it stands at its time. Circles are of altitude."
    )
    return Figure("sky", caption, [sky_dome([dots, numbers])], aspect=0.62)
