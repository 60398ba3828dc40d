"""Sites as people type them.

A comma may end a coordinate or begin its decimals, and a blank may part two coordinates or one's
degrees and minutes. So the text is cut in every possible way, and the readings are then weighed.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

from almanac.core.angles import Angle, parse_angle, parse_number
from almanac.core.errors import UsageError
from almanac.core.notes import note
from almanac.earth import gazetteer
from almanac.earth.sites import Site, described

_MOST_CHARACTERS = 200
_SAME_TOWN_DEG = 0.2
_HEMISPHERES = {"latitude": "NS", "longitude": "EW"}
_LABELS = {
    "latitude": r"φ|ϕ|latitude|lat\.?|szer\.?|b(?= ?=)",
    "longitude": r"λ|longitude|long?\.?|lng|dł\.?|l(?= ?=)",
    "height": r"height|altitude|elevation|alt\.?|elev\.?|wys\.?|h",
}
_METRES = re.compile(r"(?<=[\d. ])m(?: n\.? ?p\.? ?m\.?| a\.?s\.?l\.?)?$")
_MAY_PART = re.compile(r" |(?<=[NSEW])(?=[0-9])|(?<=[0-9°′″'\"])(?=[NSEW][0-9])")
"""A blank, or a hemisphere's letter between two numbers."""


@dataclass(frozen=True)
class _Reading:
    site: Site
    alike: bool
    """Both coordinates are decimal, or both end in minutes, or both in seconds."""
    has_height: bool


def as_site(site: Site | str) -> Site:
    """What a Python function is given for a site."""
    if not isinstance(site, Site | str):
        raise UsageError(f"The site is of type {type(site).__name__}; give a Site, or text.")
    return parse_site(site) if isinstance(site, str) else site


def parse_site(text: str) -> Site:
    """A name, or a latitude, a longitude and perhaps a height in metres."""
    spelled = " ".join(text.split())
    if len(spelled) > _MOST_CHARACTERS:
        raise UsageError(f"A site has at most {_MOST_CHARACTERS} characters; shorten it.")
    if not re.search(r"\d", spelled):
        return gazetteer.named(spelled)
    # We print a site's name before its coordinates.
    name = re.match(r"\D*?(?=,? (?:φ|[+−-]?\d))", spelled)
    if not (name and (town := gazetteer.find(name[0]))):
        return _from_figures(re.sub(r"^[(\[](.*)[)\]]$", r"\1", spelled).strip())
    figures = spelled[name.end() :].lstrip(", ")
    if len(re.findall(r"[\d.]+", figures)) == 1:
        raise UsageError(
            f"A name takes no height, as in '{text}'; put it after the coordinates, which are "
            f"{town.latitude_deg:.5f},{town.longitude_deg:.5f}."
        )
    site = _from_figures(figures)
    apart = (site.latitude_deg - town.latitude_deg, site.longitude_deg - town.longitude_deg)
    if max(map(abs, apart)) > _SAME_TOWN_DEG:
        raise UsageError(f"The site '{text}' is not {described(town)}; give one or the other.")
    return replace(site, name=town.name, timezone=town.timezone)


def parse_coordinate(value: Any, what: str) -> Angle:
    """A `latitude` or a `longitude`. Only a longitude may be in time, as `1h24m02s`."""
    try:
        angle = parse_angle(_unlabelled(str(value), what), _HEMISPHERES[what])
        if angle.unit == "hours" and what == "latitude":
            raise ValueError(f"'{value}' is in hours")
        if abs(angle.value) >= 1000:
            raise ValueError(f"'{value}' has no blank between its degrees and minutes")
    except ValueError as error:
        example = f"52.2225 or '52 13 21 {_HEMISPHERES[what][0]}'"
        raise UsageError(f"The site's {what}: {error}; write it as {example}.") from None
    return angle


def _from_figures(text: str) -> Site:
    """The documented form counts, and so does any with two like coordinates and no height.

    If neither fits, every other reading counts. Exactly one site must be left.
    """
    if re.search(r"[^,;=:] [-–] \d", text):
        raise UsageError(f"The dash in '{text}' could be a minus; close it up, or write a comma.")
    readings, documented, as_documented = [], None, _documented_parts(text)
    for parts in _cuts(text):
        with suppress(UsageError):
            readings.append(_reading(parts))
            documented = readings[-1] if parts == as_documented else documented
    if not readings:
        _refuse(text)
    likely = [r for r in readings if r is documented or (r.alike and not r.has_height)]
    site, *rivals = dict.fromkeys(reading.site for reading in likely or readings)
    if rivals:
        raise UsageError(
            f"The site '{text}' could be {' or '.join(map(described, [site, *rivals[:2]]))}; "
            "put a semicolon after the latitude, and another before any height."
        )
    evident = documented and documented.alike and re.search("[,;]", text)
    contested = any(reading.site != site for reading in readings) and not evident
    # The last comma may be a decimal one in -41.2889,174,7772, and mark thousands in 4,205 m.
    decimal = "." in text and re.search(r"(^|,) ?[+−-]?\d+,\d+(,|$)", text)
    if contested or decimal or (site.height_m % 1 and re.search(r"\d,\d{3}( ?m.*)?$", text)):
        note(f"The site '{text}' is read as {described(site)}.")
    return site


def _documented_parts(text: str) -> list[str]:
    """LATITUDE,LONGITUDE[,HEIGHT], or the same with semicolons or with blanks."""
    separator = next((mark for mark in ";/," if mark in text), " ")
    return [part.strip() for part in text.split(separator)]


def _cuts(text: str) -> Iterator[list[str]]:
    """Every way to cut the text into two or three parts.

    Commas between figures are all separators, or all decimal.
    """
    separators = ["[;/]"] if re.search("[;/]", text) else [",", r",(?!\d)|(?<!\d),"]
    optional = [match.span() for match in _MAY_PART.finditer(text)]
    for separator in separators:
        certain = [match.span() for match in re.finditer(separator, text)]
        for count in range(max(0, 1 - len(certain)), 3 - len(certain)):
            for chosen in combinations(optional, count):
                starts, ends = zip(*sorted([*certain, *chosen]), strict=True)
                spans = zip((0, *ends), (*starts, len(text)), strict=True)
                yield [text[first:beyond].strip() for first, beyond in spans]


def _reading(parts: Sequence[str]) -> _Reading:
    first, second, *rest = parts
    if _declares(first, "longitude") and _declares(second, "latitude"):
        first, second = second, first
    latitude, longitude = parse_coordinate(first, "latitude"), parse_coordinate(second, "longitude")
    try:
        height = parse_number(_METRES.sub("", _unlabelled(rest[0], "height"))) if rest else 0.0
    except ValueError as error:
        raise UsageError(f"The site's height: {error}; give metres.") from None
    site = Site(latitude.degrees, longitude.degrees, height)
    return _Reading(site, latitude.numbers == longitude.numbers, bool(rest))


def _unlabelled(part: str, what: str) -> str:
    return re.sub(rf"(?i)^\s*(?:{_LABELS[what]})\s*[=:]?", "", part).strip()


def _declares(part: str, what: str) -> bool:
    """Whether a label or a hemisphere says that the part is this coordinate."""
    try:
        return bool(parse_coordinate(part, what).hemisphere) or _unlabelled(part, what) != part
    except UsageError:
        return False


def _refuse(text: str) -> None:
    parts = _documented_parts(text)
    if len(parts) in (2, 3) and all(parts):
        _reading(parts)  # which says what is wrong with them
    raise UsageError(
        f"Cannot read the site '{text}'; write LATITUDE,LONGITUDE[,HEIGHT], as in "
        "52.2225,21.0098,110 or, in quotes, '52 13 21 N 21 00 35 E'."
    )
