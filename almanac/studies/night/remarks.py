"""What a surveyor should know before trusting a result, in sentences."""

import math
from collections.abc import Iterator

from almanac.field.adjustment import Unknown
from almanac.field.fieldbook import lines_of
from almanac.field.position import EAST, NORTH
from almanac.studies.night.reduced import Reduced

_NAMES = {
    "xi": "ξ",
    "eta": "η",
    "laplace_azimuth": "Laplace azimuth",
    "axis_tilt": "tilt of the trunnion axis",
}
_CURES = {
    "collimation": "observe in both faces",
    "axis_tilt": "observe star and mark in both faces",
    "index_error": "observe a star in both faces",
    "common_error": "observe stars on opposite sides of the zenith",
}
_NEGLIGIBLE = 0.005
_POOR_ARCSEC = 60.0


def name_of(quantity: str) -> str:
    return _NAMES.get(quantity, quantity.replace("_", " "))


def warnings(reduced: Reduced) -> Iterator[str]:
    solution = reduced.solution
    found, pointings = solution.adjustment, solution.sights.pointings
    yield from blunders(reduced)
    if reduced.kind == "position" and not any(each.weather for each in pointings):
        yield (
            "With no weather there is no refraction, which is 1′ at 45° from the zenith; unless "
            "the readings are free of it, give --pressure and --temperature."
        )
    if reduced.kind == "position" and EAST in found.effects:
        yield "These stars give the latitude alone; for the longitude, add some east and west."
    for key in found.effects:
        if key[0] in _CURES and (moved := _moved(reduced, key)):
            yield (
                f"These pointings cannot give the {name_of(key[0])}, each 1″ of which moves "
                f"{moved}; {_CURES[key[0]]}."
            )
    if not found.redundancy:
        lack = "checked" if found.stated_sigma else "checked, and no standard error is known"
        yield f"No pointing is to spare, so nothing is {lack}; observe more."
    elif not found.blunders and found.scatter > 2 * (found.stated_sigma or _POOR_ARCSEC / 2):
        yield (
            f"The pointings scatter by {found.scatter:.1f}″, which is much; check the names, the "
            "limbs, the clock and the site."
        )


def blunders(reduced: Reduced) -> Iterator[str]:
    sights = reduced.solution.sights
    for blunder in reduced.solution.adjustment.blunders:
        first, *alike = (sights.pointings[row] for row in blunder.rows)
        doubt = f", or else in {lines_of(*alike)}" if alike else ""
        yield (
            f"{sights.book.where(first)}: there is likely a blunder of "
            f"{blunder.size_arcsec:+.1f}″ in this pointing on {first.target}{doubt}; it is still "
            f"used, so correct it or give --omit {first.line}."
        )


def _moved(reduced: Reduced, cause: Unknown) -> str:
    """Each quantity that an unknown moves, and the most by which it does."""
    most: dict[str, float] = {}
    for (quantity, _), effect in reduced.solution.adjustment.effects[cause].items():
        if quantity != "zero" and abs(effect) > _NEGLIGIBLE:
            most[quantity] = max(most.get(quantity, 0), abs(effect))
    return " and ".join(
        f"the {name_of(quantity)} by {size:.2f}″" for quantity, size in most.items()
    )


def beyond_the_errors(reduced: Reduced) -> str:
    """What the standard errors cannot know of."""
    opening = "The standard errors leave out the levelling of the instrument"
    effects = reduced.solution.adjustment.effects
    if reduced.kind == "position" and EAST not in effects:
        return f"{opening}, and the clock: 0.1 s moves the longitude by 1.5″."
    if reduced.kind == "position":
        along_parallel = math.cos(math.radians(reduced.solution.site.latitude_deg))
        return (
            f"{opening}, the clock and the site's longitude. The latitude moves by "
            f"{60 * along_parallel * abs(effects[EAST][NORTH]):.2f}″ for 1′ of longitude, or for "
            "4 s of time."
        )
    latitude, longitude, clock = (
        max(abs(effect) for key, effect in effects[cause, ""].items() if key[0] == "azimuth")
        for cause in ("latitude", "longitude", "clock")
    )
    return (
        f"{opening}, the clock and the site. The azimuth moves by {clock:.2f}″ for 1 s of time, "
        f"{latitude:.2f}″ for 1″ of latitude, and {longitude:.2f}″ for 1″ of longitude."
    )
