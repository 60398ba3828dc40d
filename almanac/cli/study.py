"""`almanac study`."""

from collections.abc import Callable
from functools import partial
from typing import Any

import click

from almanac.cli.flags import Decorator, flags, together
from almanac.cli.terminal import show_findings
from almanac.options.inputs import SourceOptions
from almanac.options.outputs import ReportOptions
from almanac.options.places import ModelOptions

_report_options = flags(ReportOptions)


def _example(text: str) -> str:
    return f"\b\nExample:\n  almanac study {text}"


def _span(first: int, last: int) -> Decorator:
    year: dict[str, Any] = {"type": float, "metavar": "YEAR", "show_default": True}
    return together(
        click.option("--from", "first", default=first, help="The first year to cover.", **year),
        click.option("--to", "last", default=last, help="The last year to cover.", **year),
    )


def _publish(make_report: Callable[[], Any], output: dict[str, Any]) -> None:
    from almanac.api.reports import publish

    show_findings(publish(make_report, output))


def _model(**chosen: Any) -> Any:
    from almanac.options.model import open_model

    return open_model(chosen)


@click.group(epilog=_example("interpolation --format pdf"))
def study() -> None:
    """Studies of the method, after Sękowski's monograph of 2006."""


@study.command(epilog=_example("errors --year 2040 --format pdf"))
@click.option(
    "--year",
    "years",
    type=float,
    multiple=True,
    default=(1950, 1993, 2006, 2030, 2060),
    metavar="YEAR",
    show_default=True,
    help="Say which catalogue suits this year; may be repeated.",
)
@_report_options
@flags(SourceOptions, "data", "offline")
def errors(years: tuple[float, ...], data: str | None, offline: bool | None, **output: Any) -> None:
    """How large each catalogue's errors are.

    They are those that it states, those from unseen companions, and its distance from Gaia.
    This needs the FK6.
    """
    from almanac.api.studies import study_errors

    _publish(partial(study_errors, years, data, bool(offline)), output)


@study.command(epilog=_example("interpolation --year 2027 --format html"))
@click.option(
    "--year", type=int, default=2006, show_default=True, help="The year whose tables are tried."
)
@flags(ModelOptions, "pipeline", "ephemeris")
@_report_options
def interpolation(year: int, pipeline: str | None, ephemeris: str | None, **output: Any) -> None:
    """How much is lost by interpolating a table."""
    from almanac.api.studies import study_interpolation

    _publish(
        partial(study_interpolation, year, _model(pipeline=pipeline, ephemeris=ephemeris)), output
    )


@study.command(epilog=_example("orbits --from 2020 --to 2050 --step 2"))
@_span(1987, 2030)
@click.option(
    "--step",
    type=float,
    default=1.0,
    metavar="YEARS",
    show_default=True,
    help="The time between the rows of the tables.",
)
@_report_options
def orbits(first: float, last: float, step: float, **output: Any) -> None:
    """How Sirius, Polaris and Procyon move in their orbits."""
    from almanac.api.studies import study_orbits

    _publish(partial(study_orbits, first, last, step), output)


@study.command(epilog=_example("effects --date 2027-08-02 --format pdf"))
@click.option(
    "--date",
    default="2005-08-08",
    show_default=True,
    metavar="DATE",
    help="The date that the sky maps show.",
)
@_span(1950, 2050)
@flags(ModelOptions, "ephemeris")
@_report_options
def effects(date: str, first: float, last: float, ephemeris: str | None, **output: Any) -> None:
    """How far each effect moves a star.

    It maps deflection and aberration, and plots the offsets between the IAU models.
    """
    from almanac.api.studies import study_effects

    _publish(partial(study_effects, date, first, last, _model(ephemeris=ephemeris)), output)
