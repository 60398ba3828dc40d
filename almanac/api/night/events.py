"""The events of a day or a range of days, for `almanac events`."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, Unpack

import numpy as np

from almanac.api.answers import Answer
from almanac.api.night import setting
from almanac.api.queries import reducer_for
from almanac.api.targets import Target, find_targets, in_parts, title_of
from almanac.core import limits
from almanac.core.arrays import Floats, texts
from almanac.core.errors import UsageError, some
from almanac.core.notes import note, progress
from almanac.earth.sites import Site
from almanac.earth.timetext import parse_local_days
from almanac.options.field import EventOptions
from almanac.options.option import declarations, keywords, settled
from almanac.solar import horizon, local
from almanac.solar.events import Watch
from almanac.studies.night.event_list import event_list
from almanac.studies.report import Columns, stacked

_QUESTIONS = {
    "hour_angle": ((-360, 360), True),
    "zenith_distance": ((0, 180), False),
    "azimuth": ((-360, 360), False),
    "sidereal_time": ((0, 360), True),
}
"""Each one's limits in degrees, and whether it is usually written in hours."""
_DAYS_AT_ONCE = 400

Question = tuple[str, float]
"""The name of an event, and the angle in degrees at which it happens."""


@keywords(EventOptions)
def events(
    targets: str | Sequence[str],
    site: Site | str,
    date: str | None = None,
    until: str | None = None,
    **given: Unpack[EventOptions],
) -> Answer:
    """When stars, the Sun, the Moon or planets rise, transit and so on, in the order of time.

    An angle is text as on the command line, or degrees.

    - `targets`: names of stars or bodies. A sidereal time needs none.
    - `site`: a `Site`, or text as on the command line.
    - `date`: the first date, on the site's clocks; the default is today.
    - `until`: the last date, which is included; the default is the first.
    """
    options = settled(EventOptions, given)
    place, questions = setting.with_clocks(site, options["timezone"]), _questions(options)
    words = [targets] if isinstance(targets, str) else list(targets)
    found: list[Target] = []
    if words or {event for event, _ in questions} != {"sidereal-time"}:
        library = setting.open_library(options)
        found = find_targets(words, library, str(options["catalog"]), note_alone=False)
    model = reducer_for(found, options).model
    span_jd = parse_local_days(date, until, place.timezone, model.rotation)
    singles = [single for target in found for single in in_parts(target, 1)]
    days = round(span_jd[1] - span_jd[0])
    if days * max(1, len(singles)) > limits.EVENT_DAYS:
        raise UsageError(
            f"That is {days:,} days of {max(1, len(singles)):,} bodies, over the limit of "
            f"{limits.EVENT_DAYS:,} for their product; take a shorter range or fewer stars."
        )
    setting.check_span(model, place, options["weather"], span_jd, found)
    dip_deg = horizon.dip_deg(place.height_m) if options["dip"] else 0.0
    if options["dip"] and (questions or not dip_deg):
        note("--dip changes nothing: it is for rising and setting, at a site with a height.")
    ends = np.linspace(*span_jd, 1 + math.ceil(days / _DAYS_AT_ONCE)).tolist()
    parts: list[Columns] = []
    sought: Sequence[Target | None] = singles or (None,)
    with progress("Events", (len(ends) - 1) * len(sought)) as advance:
        for first_jd, end_jd in pairwise(ends):
            watch = Watch(model, place, first_jd, end_jd, options["weather"])
            for target in sought:
                parts.append(_rows(watch, target, questions, dip_deg))
                advance(1)
    rows = stacked(parts)
    _note_absent(rows, [title_of(single) for single in singles], questions)
    whole = Watch(model, place, *span_jd, options["weather"])
    return Answer(event_list(rows, whole, found, dip_deg))


def _questions(options: Mapping[str, Any]) -> list[Question]:
    questions = []
    for keyword, (limits_deg, of_time) in _QUESTIONS.items():
        flag, angles = declarations(EventOptions)[keyword].flag, options[keyword]
        questions += [
            (flag.removeprefix("--"), setting.angle_deg(angle, flag, limits_deg, of_time))
            for angle in (angles if np.ndim(angles) else [angles])
        ]
    return questions


def _rows(
    watch: Watch, target: Target | None, questions: list[Question], dip_deg: float
) -> Columns:
    luminary = None if target is None else local.prepared(target, watch.model)

    def instants() -> Iterator[tuple[str, float, Floats]]:
        for event, angle_deg in questions:
            if event == "sidereal-time" or target is None or luminary is None:
                yield event, angle_deg, watch.at_sidereal_time(angle_deg)
            elif event == "hour-angle":
                yield event, angle_deg, watch.at_hour_angle(target, angle_deg)
            elif event == "azimuth":
                yield event, angle_deg, watch.at_azimuth(luminary, angle_deg)
            else:
                yield event, angle_deg, watch.at_zenith_distance(luminary, angle_deg)
        if not questions and luminary is not None:
            for event, jd_tt in watch.usual_events(luminary, dip_deg).items():
                yield event, np.nan, jd_tt

    names, angles_deg, times = zip(*instants(), strict=True)
    counts, jd_tt = list(map(len, times)), np.concatenate(times)
    azimuth_deg = zenith_distance_deg = np.full(len(jd_tt), np.nan)
    if luminary is not None:
        seen = watch.seen(luminary, jd_tt)
        azimuth_deg, zenith_distance_deg = seen.azimuth_deg, seen.zenith_distance_deg
    return {
        "name": texts(["" if target is None else title_of(target)] * len(jd_tt)),
        "event": texts(names).repeat(counts),
        "jd_tt": jd_tt,
        "azimuth_deg": azimuth_deg,
        "zenith_distance_deg": zenith_distance_deg,
        "asked_deg": np.repeat(angles_deg, counts),
    }


def _note_absent(rows: Columns, names: list[str], questions: list[Question]) -> None:
    """An event that does not happen has no row, so say that it was sought."""

    def without(wanted: Any) -> list[str]:
        having = set(rows["name"][wanted])
        return [name for name in names if name not in having]

    for event, angle_deg in questions:
        if absent := without((rows["event"] == event) & (rows["asked_deg"] == angle_deg)):
            what = event.replace("-", " ")
            note(f"The {what} {angle_deg:g}° is not reached in that time by {some(absent)}.")
    if not questions:
        steady = without(np.isin(rows["event"], ["rise", "set"]))
        seen_up = set(rows["name"][rows["zenith_distance_deg"] < 91])
        for side, up in (("Above", True), ("Below", False)):
            if listed := [name for name in steady if (name in seen_up) == up]:
                note(f"{side} the horizon all that time: {some(listed)}.")
