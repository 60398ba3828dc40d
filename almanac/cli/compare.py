"""`almanac compare`."""

from typing import Any

import click

from almanac.cli.flags import choice, completing, flags, given
from almanac.cli.terminal import show_findings
from almanac.options.comparisons import CompareOptions
from almanac.options.inputs import CATALOG, CATALOG_NAMES
from almanac.options.places import PIPELINE


def _julian_years(
    context: click.Context, parameter: click.Parameter, words: tuple[str, ...]
) -> tuple[float, ...]:
    return tuple(click.FLOAT(word.lstrip("Jj"), parameter, context) for word in words)


@click.command(
    short_help="Show how two star catalogues differ.",
    epilog="""\b
Examples:
  almanac compare --catalog fk5 hip
  almanac compare --catalog fk6-ltp hip --epoch 2030 --format pdf
  almanac compare --catalog hip hip --pipeline cep cip
""",
)
@click.option(
    "--catalog",
    nargs=2,
    required=True,
    metavar="A B",
    shell_complete=completing(CATALOG.suggestions),
    help=f"The two star catalogues. Each is {CATALOG_NAMES}.",
)
@flags(
    CompareOptions,
    pipelines={"type": choice(*PIPELINE.choices)},
    epochs={"type": str, "callback": _julian_years},
)
def compare(catalog: tuple[str, str], **chosen: Any) -> None:
    """Show what the choice between two catalogues does: A − B."""
    import almanac

    show_findings(almanac.compare(*catalog, **given(chosen)))
