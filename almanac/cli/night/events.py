"""`almanac events`."""

from typing import Any

import click

from almanac.cli.flags import flags, given, needed_site, row_format, single, site_flag
from almanac.options.field import EventOptions


@click.command(
    short_help="Say when a body rises, sets or crosses the meridian.",
    epilog="""\b
Examples:
  almanac events Sun Moon --site Warsaw
  almanac events Polaris --site 52.1,21.03 --timezone Europe/Warsaw --date 2026-09-20
  almanac events Vega --site Warsaw --date 2026-09-01 --until 2026-09-30 --zenith-distance 30
  almanac events --site "Borowa Góra" --date 2023-08-12 --sidereal-time 8h15m57.9011s
""",
)
@click.argument("targets", nargs=-1, metavar="BODY...")
@site_flag
@single(
    "--date", metavar="DATE", help="The date of the events, on the site's clocks [default: today]."
)
@single("--until", metavar="DATE", help="Go on from --date up to this date.")
@row_format
@flags(EventOptions)
def events(
    targets: tuple[str, ...],
    site: str | None,
    date: str | None,
    until: str | None,
    form: str,
    **chosen: Any,
) -> None:
    """Say when each BODY rises, sets, crosses the meridian, turns back or is due east or west.

    It needs --site. A body is a star, the Sun (with its twilights), the Moon or a planet.
    With an angle, say instead when it gets there.
    """
    from almanac.api.night.events import events
    from almanac.cli import rows
    from almanac.cli.unquoted import blaming_quotes

    with blaming_quotes(targets, {"date": date, "until": until, "site": site}):
        answer = events(targets, needed_site(site), date, until, **given(chosen))
    rows.show_answer(answer, form)
