"""Build yearbooks."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from almanac.book import edition_file
from almanac.book.batch import build_years, parse_years
from almanac.book.plan import make_plan
from almanac.catalogs.conventions import Conventions
from almanac.catalogs.load import Library
from almanac.earth.sites import Site
from almanac.render.output import Output


def build(
    years: int | str | Iterable[int | str],
    *,
    edition: str | Path = "default",
    catalog: str | Path | None = None,
    stars: str | Path | Sequence[str] | None = None,
    sections: Sequence[str] = (),
    daily: bool | None = None,
    pipeline: str | None = None,
    origin: str | None = None,
    precession: str | None = None,
    deflection: bool | None = None,
    orbits: bool | None = None,
    sirius_orbit: str | None = None,
    ephemeris: str | Path | None = None,
    delta_t_s: float | None = None,
    site: str | Site | None = None,
    timezone: str | None = None,
    title: str | None = None,
    language: str | None = None,
    paper: str | None = None,
    formats: Sequence[str] = ("pdf",),
    pdf_engine: str = "typst",
    templates: str | Path | None = None,
    out: str | Path = "out",
    jobs: int = 1,
    data: str | Path | None = None,
    offline: bool = False,
    conventions: Conventions | None = None,
) -> list[Path]:
    """Write the yearbook of each year, and return what was written.

    The arguments are the options of `almanac build`; those left as None keep the edition's value.
    If some years fail, the others are still written before an `AlmanacError` names the failures.
    """
    chosen_years = parse_years(years)
    chosen = edition_file.load(edition).overridden(
        catalog=catalog,
        stars=stars,
        sections=sections,
        daily=daily,
        pipeline=pipeline,
        origin=origin,
        precession=precession,
        deflection=deflection,
        orbits=orbits,
        sirius_orbit=sirius_orbit,
        ephemeris=ephemeris,
        delta_t_s=delta_t_s,
        site=site,
        timezone=timezone,
        title=title,
        language=language,
        paper=paper,
    )
    output = Output.checked(out, formats, pdf_engine, templates)
    plan = make_plan(chosen, output, Library.open(data, offline, conventions), chosen_years)
    return build_years(plan, chosen_years, jobs)
