"""`almanac init`."""

from pathlib import Path

import click

from almanac.cli.flags import choice
from almanac.cli.terminal import show
from almanac.core import resources
from almanac.options.books import EDITION


@click.command(
    short_help="Write an edition file, to choose what a book holds.",
    epilog="""\b
Examples:
  almanac init
  almanac init ours.toml --edition igik
  almanac build 2027 --edition ours.toml
""",
)
@click.argument("file", type=click.Path(path_type=Path), default="almanac.toml")
@click.option(
    "--edition",
    type=choice(*EDITION.suggestions),
    default=EDITION.default,
    help="The built-in edition to start from [default: default].",
)
def init(file: Path, edition: str) -> None:
    """Write a commented edition FILE to edit [default: almanac.toml]."""
    from almanac.core.staging import write_new

    write_new(file, (resources.DATA / f"templates/editions/{edition}.toml").read_bytes())
    show(file)
