"""The events that were found, as rows and as text."""

from collections.abc import Sequence

import numpy as np

from almanac.catalogs.catalog import Catalog
from almanac.core.arrays import Array
from almanac.document.model import Block, Column, Paragraph, simple_table
from almanac.solar.events import Watch
from almanac.studies.night import terms
from almanac.studies.report import Columns, Report

_FINE_DECIMALS = 4
"""Of a second, as a yearbook prints sidereal time. A Julian date in one float holds 0.00004 s."""


def event_list(
    found: Columns, watch: Watch, targets: Sequence[Catalog | str], dip_deg: float
) -> Report:
    order = np.argsort(found["jd_tt"], kind="stable")
    rows = {key: column[order] for key, column in found.items()}

    def columns() -> dict[str, Array]:
        times = terms.times(watch, rows["jd_tt"], _FINE_DECIMALS)
        return {
            **{key: rows[key] for key in ("name", "event")},
            **{key: times[key] for key in ("utc", "local_time")},
            **{key: rows[key] for key in ("azimuth_deg", "zenith_distance_deg")},
            "ut1": times["ut1"],
            "asked_deg": rows["asked_deg"],
            "below_horizon": _is_hidden(rows),
            **terms.place_and_zone(watch, len(order)),
        }

    summary: list[Block] = [
        Paragraph(terms.whereabouts(watch)),
        Paragraph(f"From {terms.sources(watch.model, targets)}."),
    ]
    if np.isin(rows["event"], ["rise", "set"]).any():
        level = f"a horizon that dips {60 * dip_deg:.1f}′" if dip_deg else "a level horizon"
        summary.append(
            Paragraph(
                f"Rising and setting are of the upper limb, with 34′ of refraction, on {level}."
            )
        )
    summary.append(_table(rows, watch) if len(order) else Paragraph("There is no such event."))
    return Report("events", "Events", "", summary, list, {"events": columns})


def _is_hidden(rows: Columns) -> Array:
    return np.asarray((rows["zenith_distance_deg"] > 90) & ~np.isin(rows["event"], ["rise", "set"]))


def _table(rows: Columns, watch: Watch) -> Block:
    is_fine = np.isin(rows["event"], ["hour-angle", "sidereal-time"]).any()
    decimals = _FINE_DECIMALS if is_fine else 1
    times, offset_at = terms.times(watch, rows["jd_tt"], decimals), 20 + decimals
    local = [f"{t[:10]} {t[11:offset_at]} {t[offset_at:]}" for t in times["local_time"]]
    columns = [Column("Local time", local, left=True)]
    if is_fine:
        columns.append(Column("UT1", [time[11:] for time in times["ut1"]], left=True))
    columns.append(Column("Event", rows["event"], left=True))
    if any(rows["name"]):
        # Twilight is below the horizon by its nature, and needs no remark.
        remarks = [
            "below the horizon" if hidden and "twilight" not in event else ""
            for hidden, event in zip(_is_hidden(rows), rows["event"], strict=True)
        ]
        columns.insert(-1, Column("Name", rows["name"], left=True))
        columns += [
            Column("Azimuth", rows["azimuth_deg"], terms.circle(1)),
            Column("Zenith dist.", rows["zenith_distance_deg"], terms.circle(1)),
        ]
        columns += [Column("", remarks, left=True)] if any(remarks) else []
    return simple_table(columns)
