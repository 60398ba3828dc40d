"""`almanac build`."""

import textwrap
from typing import Any

import click

from almanac.cli.flags import flags, given
from almanac.cli.terminal import show
from almanac.options.books import BuildOptions
from almanac.sections import SECTION_KEYS

_SECTIONS = textwrap.fill(
    " ".join(SECTION_KEYS), 86, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False
)


@click.command(
    short_help="Make the yearbook of a year.",
    epilog=f"""\b
Examples:
  almanac build 2006
  almanac build 2027 --edition igik --lang pl
  almanac build 2027 --edition nautical --from 2027-06-01 --to 2027-06-21
  almanac build 2027 --stars Vega,Polaris --daily --section daily --format csv
  almanac build 2006 2010-2030 --format pdf --format latex --jobs 2

\b
Sections:
{_SECTIONS}""",
)
@click.argument("years", nargs=-1, required=True, metavar="YEAR...")
@flags(BuildOptions)
def build(years: tuple[str, ...], **chosen: Any) -> None:
    """Make the yearbook of each YEAR, or of each year in a range such as 2010-2030."""
    import almanac
    from almanac.book.batch import BatchError

    try:
        paths = almanac.build(years, **given(chosen))
    except BatchError as failure:
        for path in failure.paths:
            show(path)
        raise
    for path in paths:
        show(path)
