"""What the commands for a night's work do alike with a site, its clocks, an angle and a span."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from almanac.api.orientation import report_earth_orientation
from almanac.api.targets import Target
from almanac.astrometry.model import Model
from almanac.core.angles import parse_angle
from almanac.core.arrays import floats
from almanac.core.errors import UsageError
from almanac.core.notes import note
from almanac.earth import gazetteer, plausible
from almanac.earth.sites import Site
from almanac.earth.sitetext import as_site
from almanac.earth.timescales import FIRST_UTC_JD
from almanac.earth.weather import Weather
from almanac.library.load import Library

_KERNEL_MARGIN_DAYS = 6
"""The geocentre is interpolated between this many midnights to either side."""


def open_library(options: Mapping[str, Any]) -> Library:
    library = Library.open(options["data"], options["offline"], options["conventions"])
    library.refuse_idle_conventions([options["catalog"]])
    return library


def with_clocks(given: Site | str, timezone: str | None) -> Site:
    """The site, in the zone that is asked for, or else in its own, or else in UTC."""
    site = as_site(given)
    own = site.timezone or (gazetteer.POLISH_ZONE if gazetteer.is_own(site) else "")
    site = replace(site, timezone=timezone or own or "UTC")
    plausible.check_clocks(site, assumed=not (timezone or own))
    return site


def check_span(
    model: Model,
    site: Site,
    weather: Weather | None,
    span_jd: tuple[float, float],
    targets: Sequence[Target] = (),
) -> None:
    """Refuse what the kernel lacks, and note what is doubtful."""
    first_jd, last_jd = span_jd
    needed = ["earth", "sun", *(target for target in targets if isinstance(target, str))]
    model.kernel.require(
        first_jd - _KERNEL_MARGIN_DAYS, last_jd + _KERNEL_MARGIN_DAYS, "The time", needed
    )
    if first_jd < FIRST_UTC_JD:
        note("There was no UTC before 1960, so UT1 stands in its place.")
    report_earth_orientation(model.rotation, floats(span_jd))
    plausible.check_rotation(model.rotation, first_jd)
    plausible.check_height(site)
    if weather:
        plausible.check_weather(weather, site)


def angle_deg(
    given: str | float, flag: str, limits_deg: tuple[float, float], of_time: bool = False
) -> float:
    """A lone number is in degrees. For an angle `of_time`, `8:15:57` is in hours."""
    example = "20h10m41.3s or 302.672°" if of_time else "30.5 or '30 30 00'"
    try:
        angle = parse_angle(str(given))
    except ValueError as error:
        raise UsageError(f"{flag}: {error}; write it as {example}.") from None
    degrees, unmarked = angle.degrees, of_time and isinstance(given, str) and not angle.unit
    if unmarked and angle.numbers > 1:
        degrees *= 15
    elif unmarked and 0 < abs(degrees) <= 24:
        note(f"{flag} {given} is taken in degrees; write {given}h for hours.")
    if not limits_deg[0] <= degrees <= limits_deg[1]:
        raise UsageError(
            f"{flag} {given} is {degrees:g}°, outside {limits_deg[0]:g}° to {limits_deg[1]:g}°; "
            f"write it as {example}."
        )
    return degrees
