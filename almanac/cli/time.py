"""`almanac time`."""

from typing import Any

import click

from almanac.cli.flags import flags, row_format, site_flag, time_flag
from almanac.cli.terminal import show_columns
from almanac.core.errors import UsageError
from almanac.options.places import SCALE, TimeOptions


@click.command(
    short_help="Give an instant on every time scale.",
    epilog="""\b
Examples:
  almanac time
  almanac time 2016-12-31T23:59:60
  almanac time 2023-08-12T11:29:30+02:00 --site "Borowa Góra"
  almanac time 2453919.125 --scale tt --format json
""",
)
@click.argument("words", nargs=-1, metavar="[TIME]")
@time_flag
@site_flag
@flags(TimeOptions)
@row_format
def time(
    words: tuple[str, ...], time: str | None, site: str | None, form: str, **chosen: Any
) -> None:
    """Give an instant on every time scale, with sidereal time and the Earth rotation angle.

    With --site, give local mean and apparent sidereal time too.
    """
    from almanac.api.clocks import time_columns
    from almanac.cli import rows
    from almanac.cli.unquoted import blaming_quotes
    from almanac.document.rows import as_dicts
    from almanac.earth.sites import described
    from almanac.earth.sitetext import parse_site

    with blaming_quotes(words, {"time": time, "site": site}):
        if words and time:
            raise UsageError("The time is given twice; leave out --time.")
        place = None if site is None else parse_site(site)
    values = time_columns(" ".join(words) if words else time, place, chosen)
    if form != "text":
        rows.write(form, [values])
        return
    (row,), scale = as_dicts(values), chosen["scale"] or SCALE.default
    lines = [(key.upper(), value) for key, value in row.items() if isinstance(value, str)]
    lines += [(f"{key.upper()} ({scale.upper()})", f"{row[key]:.8f}") for key in ("jd", "mjd")]
    lines.append(("Sidereal date", f"{row['sidereal_date']:.8f}"))
    lines += [(key.upper(), rows.hms(row[f"{key}_deg"], 5)) for key in ("gmst", "gast", "era")]
    lines.append(("Equation of equinoxes", f"{row['equation_of_equinoxes_s']:+.6f} s"))
    for key in (key for key in row if "_minus_" in key):
        lines.append(
            (key.removesuffix("_s").replace("_minus_", " - ").upper(), f"{row[key]:+.6f} s")
        )
    if place:
        lines.append(("Site", described(place)))
        lines += [(key.upper(), rows.hms(row[f"{key}_deg"], 5)) for key in ("lmst", "last")]
    show_columns(lines, left=2)
