"""`almanac place`."""

from typing import Any

import click

from almanac.cli.flags import flags, given, row_format, time_and_scale
from almanac.core.errors import UsageError
from almanac.earth.weather import Weather
from almanac.options.books import BuildOptions
from almanac.options.inputs import CATALOG, SourceOptions
from almanac.options.option import declarations
from almanac.options.places import EarthOptions, ModelOptions, WeatherOptions


@click.command(
    epilog="""\b
Examples:
  almanac place Polaris
  almanac place "alp Ari" --time 2026-10-21T21:30+02:00 --explain
  almanac place Polaris Sun --site "52 13 21,21 00 35,110" --pressure 1005 --temperature 8
  almanac place Vega --time 2026-06-01 --until 2026-06-02 --step 1h --format csv
  almanac place Rigel --transit 2026-12-10 --scale ut1
"""
)
@click.argument("stars", nargs=-1, metavar="STAR...")
@time_and_scale
@click.option("--until", metavar="TIME", help="The end of a range, which is included.")
@click.option("--step", metavar="STEP", help="Of the range: 30s, 10m, 1h, 7d.")
@click.option(
    "--transit",
    metavar="[DATE]",
    is_flag=False,
    flag_value="",
    help="At upper transit on DATE or on the date of --time, at the site or else at Greenwich.",
)
@click.option(
    "--explain", is_flag=True, help="List each step of the reduction, and the formal error."
)
@flags(BuildOptions, "catalog")
@flags(ModelOptions)
@click.option(
    "--site", metavar="SITE", help="A name, or LATITUDE,LONGITUDE[,HEIGHT] with east positive."
)
@flags(WeatherOptions)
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
    from almanac.earth.sitetext import parse_site
    from almanac.library.load import Library

    when = {key: chosen.pop(key) for key in ("time", "until", "step", "transit")}
    if not stars and when["transit"] and not when["transit"][0].isdigit():
        stars, when["transit"] = (when["transit"],), ""  # `--transit Vega`: a star, not a date
    scale, explained, form = chosen.pop("scale"), chosen.pop("explain"), chosen.pop("form")
    site = parse_site(text) if (text := chosen.pop("site")) is not None else None
    weather = _weather(
        given({key: chosen.pop(key) for key in declarations(WeatherOptions)}), site is not None
    )
    library = Library.open(chosen["data"], bool(chosen.pop("offline")), chosen.pop("conventions"))
    targets = find_targets(stars, library, chosen.pop("catalog") or CATALOG.default)
    reducer = reducer_for(targets, chosen)
    query = Query(targets, scale, site, weather, explained, reducer)
    batches = _ask(query, **when)
    if form == "text":
        place_text.write(query, batches)
    else:
        (rows.write_csv if form == "csv" else rows.write_json)(batches)


def _weather(stated: dict[str, float], has_site: bool) -> Weather | None:
    if stated and not (has_site and "pressure_hpa" in stated and "temperature_c" in stated):
        raise UsageError("Refraction needs --site, --pressure and --temperature; give all three.")
    return Weather(**stated) if stated else None


def _ask(
    query: Any, time: str | None, until: str | None, step: str | None, transit: str | None
) -> Any:
    from almanac.earth.clock import TimeRange
    from almanac.earth.timetext import parse_step_s, parse_time

    if transit is not None and (step or (transit and time)):
        raise UsageError("--transit finds its own instants; give it one date, and no --step.")
    if transit is None and (until is None) != (step is None):
        raise UsageError("A range needs both --until and --step; add the other.")
    scale, rotation = query.scale, query.model.rotation
    start = parse_time(transit or time, scale, rotation)
    end = parse_time(until, scale, rotation) if until else start
    series = TimeRange(start, end, parse_step_s(step) if step else 60.0, scale, rotation)
    return query.over(series) if transit is None else query.at_transits(start, end)
