"""The stars of a night, for `almanac plan`."""

import math
import re
from collections.abc import Mapping
from typing import Any, Unpack

import numpy as np

from almanac.api.answers import Answer
from almanac.api.night import setting
from almanac.api.reports import written
from almanac.astrometry.model import Model
from almanac.catalogs.catalog import Catalog, v_or_hp
from almanac.core import calendar, limits
from almanac.core.angles import parse_angle
from almanac.core.arrays import DAY_S, floats
from almanac.core.errors import AlmanacError, UsageError
from almanac.core.notes import note
from almanac.earth import timetext
from almanac.earth.sites import Site
from almanac.earth.weather import Weather
from almanac.earth.zones import zone_offset_days
from almanac.field import programme
from almanac.library.selection import list_name, select
from almanac.options.field import PlanOptions
from almanac.options.model import open_model
from almanac.options.option import keywords, settled
from almanac.solar.events import Watch
from almanac.solar.horizon import TWILIGHT_DEG
from almanac.studies.night.sheet import Rules, sheet
from almanac.studies.report import Report

_ZENITH_DISTANCES_DEG = (5.0, 85.0)
_TIME_OF_DAY = re.compile(r"([01]?\d|2[0-3])(:[0-5]\d){1,2}|24:00")
_MORNING_DAYS = 2 / 24
"""A time of day that is further before noon belongs to the next morning."""


@keywords(PlanOptions)
def plan(
    site: Site | str,
    date: str | None = None,
    start: str | None = None,
    until: str | None = None,
    **given: Unpack[PlanOptions],
) -> Answer:
    """Stars to observe on the night that begins on `date`, with the times and the circle settings.

    - `site`: a `Site`, or text as on the command line.
    - `date`: the date on which the night begins; the default is today.
    - `start`: a time of day such as "21:30", or a whole time, on the site's clocks; the default is
      the end of nautical twilight.
    - `until`: when to end, in the same way; the default is the start of nautical twilight.
    """
    options = settled(PlanOptions, given)
    place = setting.with_clocks(site, options["timezone"])
    rules = _rules(options)

    def make_report() -> Report:
        stars = _bright_stars(options)
        model = open_model(options, stars.frame)
        watch = _watch(model, place, options["weather"], date, start, until)
        return sheet(_choose(watch, stars, rules), watch, rules, options["gon"])

    return Answer(*written(make_report, options))


def _rules(options: Mapping[str, Any]) -> Rules:
    count = options["count"]
    if not isinstance(count, int) or not 1 <= count <= limits.PLANNED_STARS:
        raise UsageError(f"A plan has 1 to {limits.PLANNED_STARS} stars, not {count}; give fewer.")
    return Rules(
        setting.angle_deg(options["zenith_distance"], "--zenith-distance", _ZENITH_DISTANCES_DEG),
        options["pairs"],
        2 * math.ceil(count / 2) if options["pairs"] else count,
        timetext.parse_step_s(str(options["gap"]), "gap"),
    )


def _bright_stars(options: Mapping[str, Any]) -> Catalog:
    """Those of the list that are bright enough, or whose magnitude is unknown."""
    library, catalog, listed = setting.open_library(options), options["catalog"], options["stars"]
    faintest = options["magnitude"]
    if not -2 < faintest <= limits.PLANNED_MAGNITUDE:
        raise UsageError(
            f"Give a magnitude between -2 and {limits.PLANNED_MAGNITUDE}, not {faintest}."
        )
    if list_name(listed) == "all":
        stars = library.listing(catalog)
        return library.completed(catalog, stars[~(v_or_hp(stars) > faintest)])
    stars = select(library, catalog, listed, note_alone=False).stars
    return stars[~(v_or_hp(stars) > faintest)]


def _watch(
    model: Model,
    site: Site,
    weather: Weather | None,
    date: str | None,
    start: str | None,
    until: str | None,
) -> Watch:
    """From the start to the end that are asked for."""

    def instant_jd(text: str) -> float:
        return float(timetext.parse_instant(text, site.timezone, "utc", model.rotation).jd_tt[0])

    whole = [text for text in (start, until) if text and not _TIME_OF_DAY.fullmatch(str(text))]
    for text in whole:
        if timetext.is_date_alone(text):
            raise UsageError(f"'{text}' has no time of day; add one, or give it as --date.")
    # A night runs from the Sun's noon to the next, whatever the clocks say.
    if date or not whole:
        after_jd = timetext.parse_local_days(date, None, site.timezone, model.rotation)[0]
    else:
        after_jd = instant_jd(whole[0]) - 1
    noon_jd = after_jd + (-site.longitude_deg / 360 - after_jd) % 1
    setting.check_span(model, site, weather, (noon_jd, noon_jd + 1))

    def next_jd(text: str, after_jd: float) -> float:
        """A whole time, or else the next instant at which the clocks show this time of day."""
        if text in whole:
            return instant_jd(text)
        text = "00:00" if text == "24:00" else text
        ahead = zone_offset_days(site.timezone, floats([after_jd]))[0]
        shown_jd = after_jd + ahead + (parse_angle(text).value / 24 + 0.5 - after_jd - ahead) % 1
        return instant_jd(f"{calendar.iso_dates(shown_jd + 0.5 / DAY_S)} {text}")

    dark = () if start and until else _dark_jd(Watch(model, site, noon_jd, noon_jd + 1))
    first_jd = next_jd(start, noon_jd - _MORNING_DAYS) if start else dark[0]
    end_jd = next_jd(until, first_jd if start else noon_jd) if until else dark[1]
    if not 0 < end_jd - first_jd <= 1:
        raise UsageError(
            f"The span lasts {24 * (end_jd - first_jd):.1f} hours; give --from and --until in that "
            "order, within one night."
        )
    if not noon_jd - 1 < first_jd < noon_jd + 1:
        raise UsageError(f"The span is not in the night of {date}; leave out --date.")
    watch = Watch(model, site, first_jd, end_jd, weather)
    sun = watch.seen("sun", np.linspace(first_jd, end_jd, 25), refracted=False)
    if sun.zenith_distance_deg.min() < 90 - TWILIGHT_DEG["civil"] - 0.01:
        note("The Sun is up, or under 6° down, in part of that span; check the times and the zone.")
    return watch


def _dark_jd(night: Watch) -> tuple[float, ...]:
    """From the end of nautical twilight to its start, or of civil where nautical never ends."""
    found = night.twilights()
    for kind in ("nautical", "civil"):
        ends, starts = found[f"{kind}-twilight-end"], found[f"{kind}-twilight-start"]
        if len(ends) and len(starts) and ends[0] < starts[-1]:
            return float(ends[0]), float(starts[-1])
    if (
        night.seen("sun", floats([night.first_jd])).zenith_distance_deg[0]
        > 90 - TWILIGHT_DEG["civil"]
    ):
        return night.first_jd, night.end_jd
    raise AlmanacError("It does not get dark there that night; give --from and --until.")


def _choose(watch: Watch, stars: Catalog, rules: Rules) -> programme.Programme:
    choose = programme.pairs_at_the_meridian if rules.in_pairs else programme.around_the_zenith
    chosen = choose(watch, stars, rules.zenith_distance_deg, rules.count, rules.gap_s)
    remedy = "allow a longer span, a shorter --gap or a fainter --magnitude"
    if not len(chosen.stars):
        raise AlmanacError(f"No {'pair' if rules.in_pairs else 'star'} fits that plan; {remedy}.")
    if len(chosen.stars) < rules.count:
        note(f"Only {len(chosen.stars)} of {rules.count} stars fit that plan; {remedy}.")
    return chosen
