"""Gather what each study of `almanac study` needs."""

import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from almanac.astrometry.model import Model
from almanac.catalogs.published import cds, register
from almanac.core import limits
from almanac.core.errors import UsageError
from almanac.core.textfiles import read_bytes
from almanac.earth.timetext import parse_time
from almanac.library.load import Library
from almanac.studies import effects, errors, interpolation, orbits
from almanac.studies.report import Report

FK6_COLUMNS = {
    "FK5": "fk5",
    errors.HIPPARCOS_1997: "hip",
    errors.SI: "si",
    errors.STP: "stp",
    "FK6 LTP": "ltp",
}
_MOST_ORBIT_ROWS = 2000


def _check_years(*years: float) -> None:
    for year in years:
        limits.require_years(year, year, f"{year:g}")


def _check_span(first: float, last: float) -> None:
    _check_years(first, last)
    if last < first:
        raise UsageError(f"The span from {first:g} to {last:g} runs backwards; give a later --to.")


def study_errors(years: Sequence[float], data: str | Path | None, offline: bool) -> Report:
    _check_years(*years)
    library, entry = Library.open(data, offline), register.entries()["fk6"]
    path = library.obtain(entry, entry.parts[0])
    content = read_bytes(path)
    catalogs = {
        name: cds.read(content, str(path), "fk6-1", mode) for name, mode in FK6_COLUMNS.items()
    }
    newer = library.load("hip")
    return errors.report(
        catalogs | {errors.HIPPARCOS_2007: newer[np.isin(newer.hip, catalogs[errors.SI].hip)]},
        years,
    )


def study_interpolation(year: int, model: Model) -> Report:
    _check_years(year)
    return interpolation.report(model, year)


def study_orbits(first: float, last: float, step: float) -> Report:
    _check_span(first, last)
    if not (math.isfinite(step) and step > 0):
        raise UsageError(f"A step of {step:g} is impossible; give a positive number of years.")
    if (last - first) / step >= _MOST_ORBIT_ROWS:
        raise UsageError(f"That step gives over {_MOST_ORBIT_ROWS} rows; lengthen it.")
    return orbits.report(first + step * np.arange(int((last - first) / step + 1e-9) + 1))


def study_effects(date: str, first: float, last: float, model: Model) -> Report:
    _check_span(first, last)
    reading = parse_time(date, "tt", model.rotation)
    return effects.report(model, reading.midnight_jd + reading.seconds / 86_400, first, last)
