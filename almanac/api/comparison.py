"""Compare two catalogues."""

import math
import re
from pathlib import Path
from typing import Unpack

import numpy as np

from almanac.api.reports import Findings, publish
from almanac.catalogs import crossmatch
from almanac.catalogs.catalog import Catalog
from almanac.core import limits
from almanac.core.arrays import jd_from_jyear
from almanac.core.errors import AlmanacError, UsageError
from almanac.library import names, selection
from almanac.library.load import CatalogUnavailable, Library
from almanac.library.selection import StarList
from almanac.options.comparisons import CompareOptions
from almanac.options.model import open_model, variant_for
from almanac.options.option import keywords, settled
from almanac.studies.comparison import chapters
from almanac.studies.comparison.pairing import Listed, Pairing
from almanac.studies.report import Report


@keywords(CompareOptions)
def compare(
    a: str | Path | Catalog, b: str | Path | Catalog, **given: Unpack[CompareOptions]
) -> Findings:
    """Compare catalogue A with B at Julian epochs; write a report only if formats are named.

    The keywords are the options of `almanac compare`.

    - `a`: a catalogue's name or file, or a `Catalog`.
    - `b`: the same, for the catalogue that is subtracted.
    """
    options = settled(CompareOptions, given)
    years = tuple(dict.fromkeys(float(epoch) for epoch in np.atleast_1d(options["epochs"])))
    threshold_mas = options["threshold_mas"]
    if not 0 < len(years) <= limits.EPOCHS or not all(
        limits.FIRST_YEAR <= y <= limits.LAST_YEAR for y in years
    ):
        raise UsageError(f"Give 1 to {limits.EPOCHS} epochs, each a Julian year such as 2010.0.")
    if not (math.isfinite(threshold_mas) and threshold_mas >= 0):
        raise UsageError(f"A threshold of {threshold_mas} is impossible; give a size in mas.")
    library = Library.open(options["data"], options["offline"], options["conventions"])
    stem = f"compare-{_file_name(a)}-{_file_name(b)}"
    library.refuse_idle_conventions(side for side in (a, b) if not isinstance(side, Catalog))

    def make_report() -> Report:
        model = open_model(options)
        for year in years:
            jd = float(jd_from_jyear(year))
            model.kernel.require(jd - 1, jd + 1, f"The epoch J{year}")
        first, second = _load(library, a), _load(library, b)
        matches = crossmatch.match(first, second)
        if not len(matches.rows_a):
            raise AlmanacError(
                f"{first.title} and {second.title} have no common stars, by number or within "
                f"{crossmatch.RADIUS_ARCSEC:g}″; check their frames, epochs and units."
            )
        # Plain catalogues are compared as published. A combination is nothing without its orbits.
        if not (first._sightings or second._sightings):
            model = model.without_orbits
        model_a, model_b = (
            variant_for(model, side.frame, pipeline, "equinox")
            for side, pipeline in zip((first, second), options["pipelines"], strict=True)
        )
        listed = _listed(library, options["stars"], first, second, matches)
        pairing = Pairing(first, second, matches, model_a, model_b, years, listed)
        return chapters.report(pairing, stem, threshold_mas)

    return publish(make_report, options)


def _file_name(catalog: str | Path | Catalog) -> str:
    name = catalog.title if isinstance(catalog, Catalog) else names.short_name(catalog)
    name = re.sub(r"(\.\w{1,7})?(\.gz)?$", "", name)
    return re.sub(r"[^A-Za-z0-9_-]+", "_", name)[:40] or "file"


def _load(library: Library, catalog: str | Path | Catalog) -> Catalog:
    try:
        return catalog if isinstance(catalog, Catalog) else library.load(catalog)
    except CatalogUnavailable as error:
        raise CatalogUnavailable(
            f"{error} With installed data alone, `almanac compare --catalog hip hip --pipeline cep "
            "cip` compares the two systems."
        ) from None


def _listed(
    library: Library, stars: StarList | None, a: Catalog, b: Catalog, matches: crossmatch.Matches
) -> Listed:
    everyone = np.arange(len(matches.rows_a))
    if stars is not None and selection.list_name(stars) == "all":
        return Listed(everyone, everyone, [])
    wanted, tabulated = selection.wanted_stars(library, stars or "igik", a, b)
    common = np.full(len(wanted), -1)
    for side, rows in ((a, matches.rows_a), (b, matches.rows_b)):
        pair_of_row = np.full(len(side) + 1, -1)
        pair_of_row[rows] = everyone
        common = np.maximum(common, pair_of_row[selection.locate(library, side, wanted)])
    if stars is None and not (common[tabulated] >= 0).any():
        return Listed(everyone, everyone, [])
    absent = [
        star.label
        for star, row, chosen in zip(wanted, common, tabulated, strict=True)
        if chosen and row < 0
    ]
    return Listed(common[common >= 0], common[tabulated & (common >= 0)], absent)
