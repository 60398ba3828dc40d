"""Azimuth, latitude and longitude from a field book, for `almanac reduce`."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, Unpack

import numpy as np

from almanac.api.answers import Answer
from almanac.api.night import setting, sextant, sighting
from almanac.api.reports import written
from almanac.catalogs.catalog import Catalog, v_or_hp
from almanac.core.errors import AlmanacError, UsageError
from almanac.core.notes import note
from almanac.earth.sites import Site, described
from almanac.earth.sitetext import as_site
from almanac.field import azimuth, fieldbook, position, suspects
from almanac.field.fieldbook import FieldBook
from almanac.field.sights import Sights
from almanac.field.solution import Estimate, Solution
from almanac.library.installed import installed
from almanac.options.field import AzimuthOptions, PositionOptions
from almanac.options.option import keywords, settled
from almanac.studies.night import fix_remarks, fix_report, reduction_report, remarks
from almanac.studies.night.fixed import Fixed
from almanac.studies.night.reduced import Reduced
from almanac.studies.report import Report

_LARGEST_DEFLECTION_ARCSEC = 120.0
"""The largest known, in the Himalaya, are about 100″."""
_BRIGHT_MAGNITUDE = 3.5


@keywords(AzimuthOptions)
def reduce_azimuth(
    file: str | Path, site: Site | str | None = None, **given: Unpack[AzimuthOptions]
) -> Answer:
    """The astronomic azimuth of each mark in a field book.

    Any two of `site`, `geodetic` and `vertical_deflection_arcsec` give the third, and the Laplace
    azimuth.

    - `file`: the field book.
    - `site`: a `Site`, or text as on the command line, with the astronomic coordinates.
    """
    options = settled(AzimuthOptions, given)
    place, deflection = _plumb_line(
        site, options["geodetic"], options["vertical_deflection_arcsec"]
    )

    def make_report() -> Report:
        sights = _sights(_book(file, options), "horizontal", place, options)
        solution = _solved(azimuth.solve, sights, place, options)
        more = azimuth.laplace(solution, *deflection) if deflection else []
        inputs = [("Site, astronomic", described(place))]
        if deflection:
            inputs.append(
                ("Deflection of the vertical", "ξ = {:+.2f}″, η = {:+.2f}″".format(*deflection))
            )
        return _report("azimuth", solution, more, inputs, place, options)

    return Answer(*written(make_report, options))


@keywords(PositionOptions)
def reduce_position(
    file: str | Path, site: Site | str | None = None, **given: Unpack[PositionOptions]
) -> Answer:
    """Astronomic latitude and longitude, or latitude alone, from a field book's zenith distances.

    With `geodetic` the deflection of the vertical is given too. From a sextant's altitudes it gives
    the fix, its error ellipse and each intercept.

    - `file`: the field book.
    - `site`: a `Site`, or text as on the command line. It need only be rough, and `geodetic` may
      stand in for it. At sea it is the position by dead reckoning.
    """
    options = settled(PositionOptions, given)
    geodetic = None if options["geodetic"] is None else as_site(options["geodetic"])
    rough = geodetic if site is None else as_site(site)
    if rough is None:
        raise UsageError("No site is given; add --site, which may be a degree or two out.")

    def make_report() -> Report:
        book = _book(file, options)
        if book.by_sextant:
            return _fix_report(book, rough, options)
        sextant.refuse_its_options(book, options)
        solution = _solved(position.solve, _sights(book, "zenith", rough, options), rough, options)
        inputs, more = [("Site, rough", described(rough))] * (site is not None), []
        if geodetic:
            inputs.append(("Site, geodetic", described(geodetic)))
            more = position.deflection_found(solution, geodetic)
            if max(abs(part.value) for part in more) > _LARGEST_DEFLECTION_ARCSEC:
                note(
                    "No vertical is deflected so far; check the geodetic coordinates and the clock."
                )
        return _report("position", solution, more, inputs, rough, options)

    return Answer(*written(make_report, options))


def _plumb_line(
    site: Site | str | None, geodetic: Site | str | None, deflection: tuple[float, float] | None
) -> tuple[Site, tuple[float, float] | None]:
    """The astronomic site, and the deflection of the vertical if it is known."""
    if site is not None and geodetic is not None and deflection is not None:
        raise UsageError(
            "Two of --site, --geodetic and --vertical-deflection fix the third; drop one."
        )
    if site is not None:
        place = as_site(site)
        if geodetic is not None:
            deflection = position.deflection_arcsec(place, as_site(geodetic))
    elif geodetic is not None and deflection is not None:
        place = as_site(geodetic)
    else:
        raise UsageError(
            "No site is given; add --site with the astronomic latitude and longitude, or "
            "--geodetic with --vertical-deflection."
        )
    if deflection is not None:
        if (
            np.shape(deflection) != (2,)
            or not np.abs(deflection).max() <= _LARGEST_DEFLECTION_ARCSEC
        ):
            raise UsageError(
                f"ξ and η are never over {_LARGEST_DEFLECTION_ARCSEC:g}″; check the coordinates, "
                "or give the two in arcseconds."
            )
        deflection = deflection[0], deflection[1]
        place = place if site is not None else position.deflected(place, *deflection)
    if isinstance(site, str) and not any(map(str.isdigit, site)):
        note(f"An azimuth needs the instrument's own coordinates; '{site}' is {described(place)}.")
    return place, deflection


def _book(file: str | Path, options: Mapping[str, Any]) -> FieldBook:
    sigma_arcsec = options["sigma_arcsec"]
    if sigma_arcsec is not None and not 0 < sigma_arcsec < 3600:
        raise UsageError(f"A standard error of {sigma_arcsec:g}″ is impossible; give arcseconds.")
    book = fieldbook.read(Path(file), np.ravel(options["omit"]).tolist(), options["weather"])
    if options["weather"] and all(
        each.weather is not options["weather"] for each in book.pointings if each.time
    ):
        note("Every star's row has its own pressure and temperature, which are used.")
    return book


def _sights(book: FieldBook, circle: str, site: Site, options: Mapping[str, Any]) -> Sights:
    if book.by_sextant:
        raise AlmanacError(
            f"{book.name} has a sextant's altitudes, which give no azimuth; use `reduce position`."
        )
    book = sighting.reading(sighting.with_weather_carried(book), circle)
    return sighting.sights_of(book, site, setting.open_library(options), options)


def _solved(
    solve: Callable[[Sights, Site, float | None], Solution],
    sights: Sights,
    site: Site,
    options: Mapping[str, Any],
) -> Solution:
    sigma_arcsec = options["sigma_arcsec"]
    return suspects.screened(
        lambda tried, at: solve(tried, at, sigma_arcsec), sights, site, _bright
    )


def _bright() -> Catalog:
    stars = installed("hip")
    return stars[v_or_hp(stars) < _BRIGHT_MAGNITUDE]


def _report(
    kind: str,
    solution: Solution,
    more: list[Estimate],
    inputs: list[tuple[str, str]],
    site: Site,
    options: Mapping[str, Any],
) -> Report:
    inputs = [*inputs, *_clock_inputs(options)]
    reduced = Reduced(kind, replace(solution, results=solution.results + more), inputs, site)
    for remark in remarks.warnings(reduced):
        note(remark)
    return reduction_report.report(reduced)


def _clock_inputs(options: Mapping[str, Any]) -> list[tuple[str, str]]:
    return [
        ("Times that name no clock", options["timezone"] or options["scale"].upper()),
        ("Clock correction", f"{options['clock_correction_s']:+g} s"),
    ]


def _fix_report(book: FieldBook, reckoned: Site, options: Mapping[str, Any]) -> Report:
    if options["geodetic"] is not None:
        raise UsageError(
            "A sextant cannot give the deflection of the vertical; leave out --geodetic, and give "
            "the position by dead reckoning as --site."
        )
    sights, instant = sextant.sights_of(book, reckoned, options)
    try:
        solution = _solved(position.solve, sights, reckoned, options)
    except position.NoPosition:
        solution = None  # the lines of position are still of use
    fixed = Fixed(sights, reckoned, instant, solution, _clock_inputs(options))
    for remark in fix_remarks.warnings(fixed):
        note(remark)
    return fix_report.report(fixed)
