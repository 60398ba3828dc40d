"""The answers of `almanac place`, for reading."""

from collections.abc import Iterable, Mapping
from itertools import chain, islice
from typing import Any

from almanac.api.queries import STEPS, Query
from almanac.catalogs.catalog import Catalog
from almanac.cli.rows import dms, hms
from almanac.cli.terminal import show, show_columns
from almanac.document.rows import as_dicts
from almanac.earth.sites import described


def write(query: Query, batches: Iterable[Mapping[str, Any]]) -> None:
    catalogs = [target for target in query.targets if isinstance(target, Catalog)]
    batches = iter(batches)
    batches = chain(list(islice(batches, 1)), batches)  # so that any notes come before the table
    _heading(query, catalogs)
    width = max(
        len(label) for label in ["Neptune", *(x for stars in catalogs for x in stars.labels)]
    )
    headings = ["Right ascension", "Declination"]
    if query.site:
        headings += ["Hour angle", "Azimuth", "Zenith dist."]
    if catalogs:
        headings.append("95 % error")
    alone = {name for c in catalogs if c._sightings for name in c[c.borrowed].labels}

    def line(name: str, time: str, cells: list[str]) -> str:
        return f"{name:<{width}}  {time:<23}" + "".join(f"{cell:>17}" for cell in cells)

    show(line("", query.scale.upper(), headings))
    for batch in batches:
        for row in as_dicts(batch):
            cells = [hms(row["ra_deg"]), dms(row["dec_deg"])]
            if query.site:
                # Rounded first, to 0.01″, so that a hair under 360° is printed as 0°.
                azimuth_deg = round(row["azimuth_deg"] * 360_000) / 360_000 % 360
                cells.append(hms(row["hour_angle_deg"], 3))
                cells.append(dms(azimuth_deg, 2).lstrip("+"))
                cells.append(dms(row["zenith_distance_deg"], 2).lstrip("+"))
            if catalogs:
                error_mas = row["error95_mas"]
                cells.append("" if error_mas is None else f"{error_mas / 1000:.3f}″")
            remark = "  below the horizon" if row.get("below_horizon") else ""
            remark += "  Hipparcos alone" if row["name"] in alone else ""
            show((line(row["name"], row[query.scale], cells) + remark).rstrip())
            if query.explained:
                _explanation(row)


def _heading(query: Query, catalogs: list[Catalog]) -> None:
    system, site = query.model.system, query.site
    origin = "the CIO" if system.origin == "cio" else "the true equinox"
    sources = [*dict.fromkeys(stars.title for stars in catalogs), query.model.kernel.title]
    show(
        f"Geocentric apparent place from {origin}: {', '.join(sources)}, {system.pipeline}, "
        f"{system.title}"
    )
    if site:
        air = "with refraction" if query.weather else "no refraction"
        show(f"Seen from {described(site)}: azimuth from north through east, {air}")
    show()


def _explanation(row: dict[str, Any]) -> None:
    start = "Catalogue" if row["light_time_size_mas"] is None else "Geometric"
    show(f"\n{start} place {hms(row['start_ra_deg'])} {dms(row['start_dec_deg'])}; then, in mas:")
    keys = {name: name.replace(" ", "_") for name in STEPS}
    steps = {
        name: [row[f"{key}_{part}_mas"] for part in ("dra_cosdec", "ddec", "size")]
        for name, key in keys.items()
        if row[f"{key}_size_mas"] is not None and (name != "frame" or row["frame_size_mas"] > 0)
    }
    table = [["  step", "Δα cos δ", "Δδ", "size"]]
    table += [
        [f"  {name}", f"{a:+z.2f}", f"{d:+z.2f}", f"{size:.2f}"]
        for name, (a, d, size) in steps.items()
    ]
    table.append(
        ["  total", *(f"{sum(step[k] for step in steps.values()):+z.2f}" for k in (0, 1)), ""]
    )
    sigma = [row["sigma_ra_cosdec_mas"], row["sigma_dec_mas"]]
    table.append(["  formal 1σ", *("unknown" if s is None else f"{s:.2f}" for s in sigma), ""])
    show_columns(table)
    show()
