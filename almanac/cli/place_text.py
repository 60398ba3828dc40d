"""The answers of `almanac place`, for reading."""

from collections.abc import Callable, Iterable, Mapping
from itertools import chain, islice
from tempfile import SpooledTemporaryFile
from typing import Any

from almanac.api.queries import STEPS, Query
from almanac.catalogs.catalog import Catalog
from almanac.cli.rows import dms, hms
from almanac.cli.terminal import show, show_columns
from almanac.document.rows import as_dicts
from almanac.document.styles import on_circle
from almanac.earth.sites import described

_Cell = tuple[str, Callable[[float], str]]
"""The key of a column, and how its value is printed. The tables below hold them by heading."""
_PLACE: dict[str, _Cell] = {"Right ascension": ("ra_deg", hms), "Declination": ("dec_deg", dms)}
_AT_SITE: dict[str, _Cell] = {
    "Hour angle": ("hour_angle_deg", lambda angle: hms(angle, 3)),
    "Azimuth": ("azimuth_deg", lambda angle: on_circle(angle, 2)),
    "Zenith dist.": ("zenith_distance_deg", lambda angle: on_circle(angle, 2)),
}
_ERROR: dict[str, _Cell] = {"95 % error": ("error95_mas", lambda mas: f"{mas / 1000:.3f}″")}
_GREENWICH: dict[str, _Cell] = {"Greenwich h. a.": ("gha_deg", lambda angle: on_circle(angle, 2))}
_LOCAL: dict[str, _Cell] = {"Local h. a.": ("lha_deg", lambda angle: hms(angle, 3))}
_DISC: dict[str, _Cell] = {
    "Semidiameter": ("semidiameter_arcsec", "{:.2f}″".format),
    "Distance": ("distance_au", "{:.8f} au".format),
}
_SPOOL_BYTES = 2**24


def write(query: Query, batches: Iterable[Mapping[str, Any]]) -> None:
    catalogs = [target for target in query.targets if isinstance(target, Catalog)]
    batches = iter(batches)
    batches = chain(list(islice(batches, 1)), batches)  # so that any notes come before the table
    _heading(query, catalogs)
    width = max(
        len(label) for label in ["Neptune", *(x for stars in catalogs for x in stars.labels)]
    )
    alone = {name for c in catalogs if c._sightings for name in c[c.borrowed].labels}
    has_bodies = len(catalogs) < len(query.targets)
    first = _PLACE | (_AT_SITE if query.site else {}) | (_ERROR if catalogs else {})
    second = _GREENWICH | (_LOCAL if query.site else {}) | (_DISC if has_bodies else {})
    if not query.site:  # only with a site is it too much for one line
        first, second = first | second, {}

    def line(name: str, time: str, cells: Iterable[str]) -> str:
        return f"{name:<{width}}  {time:<23}" + "".join(f"{cell:>17}" for cell in cells)

    def filled(row: dict[str, Any], columns: Mapping[str, _Cell]) -> str:
        cells = ("" if row[key] is None else style(row[key]) for key, style in columns.values())
        return line(row["name"], row[query.scale], cells)

    show(line("", query.scale.upper(), first))
    # A range may be too long to hold in memory while the first table is printed.
    with SpooledTemporaryFile(_SPOOL_BYTES, "w+", encoding="utf-8") as later:
        for row in chain.from_iterable(map(as_dicts, batches)):
            remark = "  below the horizon" if row.get("below_horizon") else ""
            remark += "  Hipparcos alone" if row["name"] in alone else ""
            show((filled(row, first) + remark).rstrip())
            if second:
                later.write(filled(row, second) + "\n")
            if query.explained:
                _explanation(row)
        if second:
            show(("" if query.explained else "\n") + "Geocentric, with no polar motion")
            show(line("", query.scale.upper(), second))
            later.seek(0)
            for text in later:
                show(text.rstrip())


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
        show("The first table's hour angle, azimuth and zenith distance are topocentric.")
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
