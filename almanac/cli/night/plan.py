"""`almanac plan`."""

from typing import Any

import click

from almanac.cli.flags import answer_formats, flags, given, needed_site, single, site_flag
from almanac.options.field import PlanOptions


@click.command(
    short_help="List the stars to observe in a night.",
    epilog="""\b
Examples:
  almanac plan --site Warsaw
  almanac plan --site Warsaw --date 2026-09-20 --from 21:00 --until 23:30 --format pdf
  almanac plan --site -33.9,18.5 --timezone Africa/Johannesburg --pairs --gon
""",
)
@site_flag
@single("--date", metavar="DATE", help="The date on which the night begins [default: today].")
@single(
    "--from",
    "--time",
    "start",
    metavar="TIME",
    help="When to begin, on the site's clocks, such as 21:00 "
    "[default: the end of nautical twilight].",
)
@single(
    "--until",
    metavar="TIME",
    help="When to end, on the site's clocks [default: the start of the morning's "
    "nautical twilight].",
)
@answer_formats
@flags(PlanOptions)
def plan(
    site: str | None,
    date: str | None,
    start: str | None,
    until: str | None,
    form: str,
    **chosen: Any,
) -> None:
    """List stars to observe in a night, with the time and the circle settings for each.

    It needs --site. The stars are all at one angle from the zenith, evenly round the sky, for
    latitude and longitude. With --pairs they cross the meridian in turn north and south, for
    latitude. Stars with small errors are preferred.
    """
    from almanac.api.night.planning import plan
    from almanac.cli import rows

    rows.show_answer(plan(needed_site(site), date, start, until, **given(chosen)), form)
