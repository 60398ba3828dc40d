"""`almanac compare`."""

from typing import Any

import click

from almanac.cli import options
from almanac.cli.terminal import show_findings


def _julian_years(
    context: click.Context, parameter: click.Parameter, words: tuple[str, ...]
) -> tuple[float, ...]:
    return tuple(click.FLOAT(word.lstrip("Jj"), parameter, context) for word in words)


@click.command(
    epilog="""\b
Examples:
  almanac compare --catalog fk5 hip
  almanac compare --catalog fk6-ltp hip --epoch 2030 --format pdf
  almanac compare --catalog hip hip --pipeline cep cip
"""
)
@click.option(
    "--catalog",
    nargs=2,
    required=True,
    metavar="A B",
    shell_complete=options.catalogs,
    help=f"Each is {options.CATALOG_HELP}",
)
@click.option(
    "--pipeline",
    "pipelines",
    nargs=2,
    type=options.choice("cep", "cip"),
    metavar="PA PB",
    help="cep or cip for each [default: cep for FK5, else cip].",
)
@click.option(
    "--epoch",
    "epochs",
    multiple=True,
    metavar="YEAR",
    callback=_julian_years,
    help="Julian epoch; may be repeated [default: 2000.0 and 2010.0].",
)
@click.option(
    "--threshold",
    "threshold_mas",
    type=float,
    metavar="MAS",
    help="List stars that differ by more [default: 150].",
)
@options.stars
@options.precession
@options.ephemeris
@options.output("only the summary")
@options.sources
def compare(catalog: tuple[str, str], **chosen: Any) -> None:
    """Show what the choice between two catalogues does: A − B."""
    import almanac

    show_findings(almanac.compare(*catalog, **options.given(chosen)))
