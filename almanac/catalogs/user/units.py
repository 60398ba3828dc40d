"""Units as tables spell them, from `mas.yr-1` to VizieR's `s/ha`."""

import math
import re

_MAS = {
    **dict.fromkeys(("deg", "degree", "degrees", "d", "°", "st"), 3.6e6),
    **dict.fromkeys(("h", "hr", "hour", "hours", "hourangle", "godz"), 5.4e7),
    **dict.fromkeys(("rad", "radian", "radians"), 6.48e8 / math.pi),
    **dict.fromkeys(("arcsec", "as", "″", '"'), 1000.0),
    **{"arcmin": 60_000.0, "carcsec": 10.0, "marcsec": 1.0, "mas": 1.0, "uas": 0.001, "µas": 0.001},
    **{"s": 15_000.0, "ms": 15.0},
}
_YEARS = {
    **dict.fromkeys(("yr", "a", "y", "year", "rok"), 1.0),
    **dict.fromkeys(("ha", "hyr", "cy", "century"), 100.0),
}
_FACTOR = r"(\d+(?:\.\d+)?(?:e[+-]?\d+)?)?[ .*]*"


def _tidy(unit: str) -> str:
    # Gaia's first release wrote `Angle[mas]`, and a row of units may bracket them.
    unit = re.sub(r"^(?:[a-z ]*\[(.*)\]|\((.*)\))$", r"\1\2", unit.strip().lower())
    return unit.strip('"') if unit.count('"') == 2 else unit


def angle_mas(unit: str) -> float | None:
    """Milliarcseconds in one of the unit; None if it is no angle."""
    spelled = {
        "h:m:s": "h",
        "hms": "h",
        "h m s": "h",
        "d:m:s": "deg",
        "dms": "deg",
        "d m s": "deg",
    }.get(_tidy(unit), _tidy(unit))
    match = re.fullmatch(_FACTOR + r"(\S+)", spelled)
    if not (match and match[2] in _MAS and 1e-12 < float(match[1] or 1) < 1e12):
        return None
    return float(match[1] or 1) * _MAS[match[2]]


def rate_mas_yr(unit: str) -> float | None:
    spelled = re.sub(r"[ .*]+([a-z]+)(\*\*|\^)?\(?-1\)?$", r"/\1", _tidy(unit))
    angle, _, period = (part.strip() for part in spelled.partition("/"))
    size = angle_mas(angle)
    return size / _YEARS[period] if size and period in _YEARS else None


def is_time(unit: str) -> bool:
    """Whether a motion is in seconds of time, as one without cos δ usually is."""
    return bool(re.match(_FACTOR + r"m?s\b", _tidy(unit)))


def speed_km_s(unit: str) -> float | None:
    spelled = re.sub(r"[^a-z]", "", _tidy(unit))
    return {"": 1.0, "kms": 1.0, "ms": 0.001}.get(spelled)


def differ(one: str, other: str) -> bool:
    """Whether both are known, as units of one kind, and are not the same."""
    sizes = ((size_of(one), size_of(other)) for size_of in (angle_mas, rate_mas_yr, speed_km_s))
    return any(a and b and not math.isclose(a, b) for a, b in sizes)


def is_known(unit: str) -> bool:
    known = angle_mas(unit) or rate_mas_yr(unit) or _tidy(unit) in ("km/s", "mag", *_YEARS)
    return bool(known)
