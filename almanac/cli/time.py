"""`almanac time`."""

from typing import Any

import click

from almanac.cli.flags import flags, row_format, time_and_scale
from almanac.cli.terminal import show_columns
from almanac.core.errors import UsageError
from almanac.options.places import PlaceOptions


@click.command(
    epilog="""\b
Examples:
  almanac time
  almanac time 2016-12-31T23:59:60
  almanac time 2453919.125 --scale tt --format json
"""
)
@click.argument("words", nargs=-1, metavar="[TIME]")
@time_and_scale
@flags(PlaceOptions, "pipeline", "precession", "delta_t_s", "ut1_minus_utc_s", "iers_file")
@row_format
def time(words: tuple[str, ...], time: str | None, scale: str, form: str, **chosen: Any) -> None:
    """Give an instant on every time scale, with sidereal time and the Earth rotation angle."""
    from almanac.api.clocks import time_scales
    from almanac.cli import rows
    from almanac.cli.unquoted import blaming_quotes
    from almanac.earth.clock import instant_of
    from almanac.earth.timetext import parse_time
    from almanac.options.model import open_model

    with blaming_quotes(words, {"time": time}):
        if words and time:
            raise UsageError("The time is given twice; leave out --time.")
    model = open_model(chosen)
    reading = parse_time(" ".join(words) if words else time, scale, model.rotation)
    values = time_scales(instant_of(reading, scale, model.rotation), scale, model)
    if form != "text":
        (rows.write_csv if form == "csv" else rows.write_json)([values])
        return
    (row,) = rows.as_dicts(values)
    lines = [(key.upper(), value) for key, value in row.items() if isinstance(value, str)]
    lines += [(f"{key.upper()} ({scale.upper()})", f"{row[key]:.8f}") for key in ("jd", "mjd")]
    lines.append(("Sidereal date", f"{row['sidereal_date']:.8f}"))
    lines += [(key.upper(), rows.hms(row[f"{key}_deg"], 5)) for key in ("gmst", "gast", "era")]
    for key in (key for key in row if "_minus_" in key):
        lines.append(
            (key.removesuffix("_s").replace("_minus_", " - ").upper(), f"{row[key]:+.6f} s")
        )
    show_columns(lines, left=2)
