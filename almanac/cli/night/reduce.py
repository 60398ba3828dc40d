"""`almanac reduce`."""

from pathlib import Path
from typing import Any

import click

from almanac.cli.flags import answer_formats, flags, given, single
from almanac.cli.terminal import show
from almanac.core.errors import UsageError
from almanac.options.field import AzimuthOptions, PositionOptions

_FILE = click.argument("file", type=click.Path(path_type=Path))


@click.command(
    epilog="""\b
Examples:
  almanac reduce azimuth night.csv --site "52 13 27,21 00 45,110"
  almanac reduce azimuth night.csv --geodetic "52 13 21,21 00 35.4,110" --vertical-deflection 6 5.9
"""
)
@_FILE
@single(
    "--site", metavar="SITE", help="Where you observed: the astronomic LATITUDE,LONGITUDE[,HEIGHT]."
)
@answer_formats
@flags(AzimuthOptions)
def azimuth(file: Path, site: str | None, form: str, **chosen: Any) -> None:
    """Find the azimuth of marks, from stars or the Sun."""
    from almanac.api.night.reduction import reduce_azimuth
    from almanac.cli import rows

    rows.show_answer(reduce_azimuth(file, site, **given(chosen)), form)


@click.command(
    short_help="Find latitude and longitude, by theodolite or sextant.",
    epilog="""\b
Examples:
  almanac reduce position night.csv --site Warsaw
  almanac reduce position night.csv --geodetic "52 13 21,21 00 35.4,110" --omit 31 --format pdf
  almanac reduce position sights.csv --site "41 N,29 W" --eye-height 3 --course 75 --speed 6.5
""",
)
@_FILE
@single(
    "--site",
    metavar="SITE",
    help="Roughly where you observed: a name, or LATITUDE,LONGITUDE[,HEIGHT].",
)
@answer_formats
@flags(PositionOptions)
def position(file: Path, site: str | None, form: str, **chosen: Any) -> None:
    """Find latitude and longitude, from zenith distances or a sextant's altitudes.

    A sextant's book has the columns target, time and altitude_deg, and limb for the Sun or Moon.
    Then --site is the position by dead reckoning, and --format pdf plots the lines of position.
    """
    from almanac.api.night.reduction import reduce_position
    from almanac.cli import rows

    rows.show_answer(reduce_position(file, site, **given(chosen)), form)


@click.group(
    short_help="Work out an azimuth or a position from observations.",
    commands=[azimuth, position],
    invoke_without_command=True,
    no_args_is_help=True,
    epilog="""\b
Examples:
  almanac reduce --example night.csv
  almanac reduce position night.csv --site Warsaw
""",
)
@single(
    "--example",
    metavar="[FILE]",
    is_flag=False,
    flag_value="-",
    help="Write a simulated field book to start from, to FILE or to standard output.",
)
@click.pass_context
def reduce(context: click.Context, example: str | None) -> None:
    """Reduce a field book to azimuth, or to latitude and longitude.

    A field book is a CSV file with a row for each pointing. Its columns are set, face (1 or 2),
    target, time, horizontal_deg and zenith_deg, and perhaps limb, pressure_hpa and temperature_c.
    Angles may be _gon or _dms. A row with no time is a mark: a target on the ground. For a sextant,
    see `almanac reduce position --help`.
    """
    if example is None:
        return
    if context.invoked_subcommand or example in ("azimuth", "position"):
        raise UsageError(
            "One example serves both reductions; run `almanac reduce --example` alone."
        )
    from almanac.api.night.example import example_field_book
    from almanac.core.staging import write_new

    content = example_field_book().encode()
    if example == "-":
        click.echo(content, nl=False)
    else:
        write_new(Path(example), content)
        show(example)
