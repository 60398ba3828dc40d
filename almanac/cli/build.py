"""`almanac build`."""

import textwrap
from typing import Any

import click

from almanac.cli import options
from almanac.cli.terminal import show
from almanac.document.wording import LANGUAGES
from almanac.sections import SECTION_KEYS

_SECTIONS = textwrap.fill(
    " ".join(SECTION_KEYS), 86, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False
)


@click.command(
    epilog=f"""\b
Examples:
  almanac build 2006
  almanac build 2027 --edition igik --lang pl
  almanac build 2027 --stars Vega,Polaris --daily --section daily --format csv
  almanac build 2006 2010-2030 --format pdf --format latex --jobs 2

\b
Sections:
{_SECTIONS}"""
)
@click.argument("years", nargs=-1, required=True, metavar="YEAR...")
@click.option(
    "--edition",
    metavar="NAME|FILE",
    shell_complete=options.completing("default", "igik", "apfs"),
    help="default, igik, apfs, or a file from `almanac init`.",
)
@options.catalog
@options.stars
@click.option(
    "--section",
    "sections",
    multiple=True,
    metavar="NAME",
    shell_complete=options.completing(*SECTION_KEYS),
    help="Only this section; may be repeated.",
)
@click.option("--daily", is_flag=True, default=None, help="Daily tables for every tabulated star.")
@options.model
@click.option(
    "--site", metavar="SITE", help="A name, or LATITUDE,LONGITUDE[,HEIGHT] [default: Warsaw]."
)
@click.option("--timezone", metavar="ZONE", help="An offset such as +01:00, or an IANA name.")
@click.option("--title", help="The title of the book.")
@click.option("--lang", "language", type=options.choice(*LANGUAGES), help="[default: en]")
@options.output("pdf")
@click.option(
    "--jobs", type=click.IntRange(min=1), metavar="N", help="Build this many years at once."
)
@options.sources
def build(years: tuple[str, ...], **chosen: Any) -> None:
    """Make the yearbook of each YEAR, or of each year in a range such as 2010-2030."""
    import almanac
    from almanac.book.batch import BatchError

    try:
        paths = almanac.build(years, **options.given(chosen))
    except BatchError as failure:
        for path in failure.paths:
            show(path)
        raise
    for path in paths:
        show(path)
