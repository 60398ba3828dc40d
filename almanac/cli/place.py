"""`almanac place`."""

from pathlib import Path
from typing import Any

import click

from almanac.cli.flags import INCOMPLETE_WEATHER, flags, row_format, single, site_flag, time_flag
from almanac.core.errors import UsageError
from almanac.core.notes import note
from almanac.options.books import BuildOptions
from almanac.options.inputs import CATALOG, SourceOptions
from almanac.options.places import SCALE, AirOptions, EarthOptions, ModelOptions, TimeOptions


@click.command(
    short_help="Say where a star, the Sun, the Moon or a planet is.",
    epilog="""\b
Examples:
  almanac place Polaris
  almanac place "alp Ari" --time 2026-10-21T21:30+02:00 --explain
  almanac place Polaris Sun --site "52 13 21,21 00 35,110" --pressure 1005 --temperature 8
  almanac place Vega --time 2026-06-01 --until 2026-06-02 --step 1h --format csv
  almanac place Sun Moon --site Warsaw --time 2026-06-01 --until 2026-06-02 --step 1h --plot sky.png
  almanac place Rigel --transit 2026-12-10 --scale ut1
""",
)
@click.argument("stars", nargs=-1, metavar="STAR...")
@time_flag
@flags(TimeOptions, "scale")
@single(
    "--until", metavar="TIME", help="Give places from --time up to this time, which is included."
)
@single("--step", metavar="STEP", help="The time between those places, such as 30s, 10m, 1h or 7d.")
@single(
    "--transit",
    metavar="[DATE]",
    is_flag=False,
    flag_value="",
    help="Give the place as the star crosses the meridian of the site, or of Greenwich, on DATE "
    "or on the date of --time.",
)
@click.option(
    "--explain",
    is_flag=True,
    help="List each step from the catalogue to the place, and the formal error.",
)
@single(
    "--plot",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="Draw the track from --time to --until at the site, into a .png, .pdf or .svg file.",
)
@flags(BuildOptions, "catalog")
@flags(ModelOptions)
@site_flag
@flags(AirOptions)
@flags(EarthOptions)
@row_format
@flags(SourceOptions)
def place(stars: tuple[str, ...], **chosen: Any) -> None:
    """Give the place of each STAR, or of the Sun, the Moon or a planet.

    A star is a proper name, a Bayer or Flamsteed designation, or a HIP or FK5 number.
    """
    from almanac.api.queries import Query, reducer_for
    from almanac.api.targets import find_targets
    from almanac.cli import place_text, rows
    from almanac.cli.unquoted import blaming_quotes, is_time
    from almanac.earth.sitetext import parse_site
    from almanac.library.load import Library

    when = {key: chosen.pop(key) for key in ("time", "until", "step", "transit")}
    if not stars and when["transit"] and not is_time(when["transit"]):
        stars, when["transit"] = (when["transit"],), ""  # `--transit Vega`: a star, not a date
    scale = chosen.pop("scale") or SCALE.default
    explained, form = chosen.pop("explain"), chosen.pop("form")
    plot = chosen.pop("plot")
    if plot and not (chosen["site"] and when["until"]):
        raise UsageError("A plot is of a range at a site; give --site, --until and --step.")
    site_text, weather = chosen.pop("site"), chosen.pop("weather")
    if weather and site_text is None:
        raise UsageError(INCOMPLETE_WEATHER)
    library = Library.open(chosen["data"], bool(chosen.pop("offline")), chosen.pop("conventions"))
    with blaming_quotes(stars, {**when, "site": site_text}):
        site = parse_site(site_text) if site_text is not None else None
        targets = find_targets(stars, library, chosen.pop("catalog") or CATALOG.default)
    reducer = reducer_for(targets, chosen)
    query = Query(targets, scale, site, weather, explained, reducer)
    batches = _ask(query, **when)
    if plot:
        batches = query.plotted(batches, plot)
    if form == "text":
        place_text.write(query, batches)
    else:
        rows.write(form, batches)


def _ask(
    query: Any, time: str | None, until: str | None, step: str | None, transit: str | None
) -> Any:
    from almanac.earth import timetext
    from almanac.earth.clock import TimeRange

    if transit is not None and (step or (transit and time)):
        raise UsageError(
            "--transit finds its own instants; give it one date, and no --time or --step."
        )
    if transit is None and (until is None) != (step is None):
        raise UsageError("A range needs both --until and --step; add the other.")
    clock = (query.scale, query.model.rotation)
    if transit is not None:
        for text in filter(timetext.has_time_of_day, filter(None, (transit or time, until))):
            note(f"Transits are sought through the whole day of '{text}'; its hour plays no part.")
        return query.at_transits(*timetext.parse_days(transit or time, until, *clock))
    ends = (
        timetext.parse_range(time, until, *clock)
        if until
        else (timetext.parse_time(time, *clock),) * 2
    )
    return query.over(TimeRange(*ends, timetext.parse_step_s(step) if step else 60.0, *clock))
