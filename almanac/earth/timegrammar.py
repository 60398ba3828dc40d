"""The grammar of a typed time. It finds what the text says, and knows no time scale's rules.

time = [scale] (date [clock] [zone] | Julian date | epoch) [scale]
"""

import datetime
import re
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NoReturn

from almanac.core import calendar
from almanac.core.arrays import J2000_JD, MJD_ZERO_JD, YEAR_D
from almanac.core.errors import UsageError
from almanac.core.notes import note
from almanac.core.textfiles import unaccented

SCALES = ("utc", "ut1", "tt", "ut")
"""Those that may be typed. UT leaves open whether it is UTC or UT1."""
_B1900_JD, _TROPICAL_YEAR_D = Decimal("2415020.31352"), Decimal("365.242198781")
_MOST_CHARACTERS = 100
_MONTHS = {
    spelling: number
    for names in (
        "january february march april may june july august september october november december",
        "stycznia lutego marca kwietnia maja czerwca lipca sierpnia wrzesnia pazdziernika "
        "listopada grudnia",
        "i ii iii iv v vi vii viii ix x xi xii",
    )
    for number, name in enumerate(names.split(), 1)
    for spelling in (name, name[:4], *([] if name == "viii" else [name[:3]]))
}

_Y, _M, _D, _WORD = r"(?P<year>\d{4})", r"(?P<month>\d\d?)", r"(?P<day>\d\d?)", r"(?P<month>[a-z]+)"
_PART_OF_DAY = r"(?P<fraction>\.\d+)?"
_DATES = [
    re.compile(pattern + r"(?![\d:])(?: ?r\.)?", re.ASCII)
    for pattern in (
        rf"{_Y}(?P<mark>[-/]){_M}(?P=mark){_D}{_PART_OF_DAY}",
        rf"{_Y}\.{_M}\.{_D}",
        rf"{_Y} {_M} {_D}{_PART_OF_DAY}",
        rf"{_Y}(?P<month>\d\d)(?P<day>\d\d)",
        rf"{_D}(?P<day_first>[-/.]){_M}(?P=day_first){_Y}",
        rf"{_Y}[- ]{_WORD}\.?[- ]{_D}{_PART_OF_DAY}",
        rf"{_D}(?:st|nd|rd|th)?[-. ]{_WORD}(?:[-. ]|[.,] ){_Y}",
        rf"{_WORD}\.? {_D}(?:st|nd|rd|th)?,? {_Y}",
    )
]
_SECOND = r"(?P<second>\d\d(?:[.,]\d+)?)"
_CLOCKS = [
    re.compile(
        rf"(?:,? godz\. ?|[t _]|, ){pattern}(?![\d:.,])(?: ?(?P<half>[ap])\.?m\b\.?)?", re.ASCII
    )
    for pattern in (
        rf"(?P<hour>\d\d?)h(?: ?(?P<minute>\d\d)(?:m(?: ?{_SECOND}s)?)?)?",
        rf"(?P<hour>\d\d?)(?P<mark>[: ])(?P<minute>\d\d)(?:(?P=mark){_SECOND})?",
        rf"(?P<hour>\d\d)(?P<minute>\d\d){_SECOND}?",
        r"(?P<hour>\d\d?)(?P<minute>)(?P<second>)",
    )
]
_ZONE = re.compile(r" ?(z|gmt|(?:utc|gmt)? ?[+-]\d\d?(?::?\d\d)?|[a-z]+(?:/[\w+-]+)+)", re.ASCII)
_SCALE = r"\(?(utc|ut1|ut|tt|tai|tdb|tcg|tcb|gps)\)?"
_DAY_COUNT = re.compile(r"(jde|jd|mjd|j|b|) ?(\d+(?:[.,]\d*)?)", re.ASCII)


@dataclass(frozen=True)
class TypedTime:
    text: str
    midnight_jd: float
    minutes: int = 0
    """Since that midnight."""
    seconds: float = 0.0
    """Since that minute. It is 60 or more in a leap second."""
    day_fraction: float | None = None
    """Stands for both in a Julian date, or in a date with decimals."""
    zone: str = ""
    scale: str = ""


def read(text: str) -> TypedTime:
    spelled = " ".join(unaccented(text).replace("−", "-").replace("–", "-").split())
    if len(spelled) > _MOST_CHARACTERS:
        _refuse(f"{text[:_MOST_CHARACTERS]}…")
    spelled, scale = _without_scale(spelled)
    if scale and scale not in SCALES:
        raise UsageError(f"'{text}' is in {scale.upper()}; give it in UTC, UT1 or TT.")
    typed = _day_count(spelled, text) or _date_and_clock(spelled, text)
    if scale and (typed.zone or typed.scale not in ("", scale)):
        raise UsageError(f"'{text}' names two clocks; leave out {scale.upper()} or the other.")
    return replace(typed, scale=scale or typed.scale)


def _without_scale(spelled: str) -> tuple[str, str]:
    """A scale stands last, or first as we print it: `TT 2026-…` and `JD (TT) 2461…`."""
    if last := re.fullmatch(rf"(.*?)(?<![a-z/]){_SCALE}", spelled):
        return last[1].strip(), last[2]
    if first := re.fullmatch(rf"(m?jd |){_SCALE} (.*)", spelled):
        return first[1] + first[3], first[2]
    return spelled, ""


def _refuse(text: str) -> NoReturn:
    raise UsageError(
        f"Cannot read the time '{text}'; write 2026-03-20T21:30:00, with a zone such as +01:00 or "
        "Europe/Warsaw if you wish, or 2461120.4 for a Julian date, 'MJD 61119.9' or J2026.2."
    )


def _day_count(spelled: str, text: str) -> TypedTime | None:
    """A Julian date, a modified one, or a Julian or Besselian epoch, which is in TT."""
    if not (match := _DAY_COUNT.fullmatch(spelled)):
        return None
    kind, number = match[1], Decimal(match[2].replace(",", "."))
    if kind == "mjd":
        number += Decimal(MJD_ZERO_JD)
    elif kind == "j":
        number = Decimal(J2000_JD) + (number - 2000) * Decimal(YEAR_D)
    elif kind == "b":
        number = _B1900_JD + (number - 1900) * _TROPICAL_YEAR_D
    elif not kind and not 1e6 <= number < 1e7:
        return None
    if not 1e6 <= number < 1e7:
        _refuse(text)
    days, fraction = divmod(number - Decimal("0.5"), 1)
    scale = "tt" if kind in ("jde", "j", "b") else ""
    return TypedTime(text, float(days) + 0.5, day_fraction=float(fraction), scale=scale)


def _date_and_clock(spelled: str, text: str) -> TypedTime:
    date = next(filter(None, (pattern.match(spelled) for pattern in _DATES)), None)
    if date is None:
        _refuse(text)
    rest, fraction = spelled[date.end() :], date.groupdict().get("fraction")
    clock = None if fraction else next(filter(None, (p.match(rest) for p in _CLOCKS)), None)
    rest = rest[clock.end() :] if clock else rest
    zone = _ZONE.fullmatch(rest)
    if not zone and re.fullmatch(" ?[a-z]{2,4}t", rest):
        raise UsageError(
            f"'{rest.strip().upper()}' in '{text}' may or may not include summer time; write an "
            "offset such as +01:00, or a name such as Europe/Warsaw."
        )
    # Straight after a date or a bare hour, a dash is as likely to part the figures as to be a sign.
    bare = not clock or (not clock["minute"] and not clock[0].startswith("t"))
    if rest and (not zone or fraction or (bare and rest.startswith("-"))):
        _refuse(text)
    try:
        minutes, seconds = _clock(clock) if clock else (0, 0.0)
        midnight_jd = calendar.jd_of_date(*_date(date, text))
    except UsageError:
        raise
    except ValueError as error:
        raise UsageError(f"'{text}' is not a real date or time ({error}); correct it.") from None
    days, minutes = divmod(minutes, 1440)
    day_fraction = float(fraction) if fraction else None
    return TypedTime(text, midnight_jd + days, minutes, seconds, day_fraction, rest.strip())


def _date(match: re.Match[str], text: str) -> tuple[int, int, int]:
    if match["month"].isalpha() and match["month"] not in _MONTHS:
        _refuse(text)
    year, day = int(match["year"]), int(match["day"])
    month = _MONTHS.get(match["month"]) or int(match["month"])
    mark = match.groupdict().get("day_first")
    if mark and mark != "." and month > 12:
        return year, day, month
    if mark and day != month and max(day, month) <= 12:
        day_first, month_first = datetime.date(year, month, day), datetime.date(year, day, month)
        if mark != ".":
            raise UsageError(
                f"'{text}' is ambiguous: it could be {day_first} or {month_first}; write the one "
                "that you mean."
            )
        note(f"The date in '{text}' is read with the day first, as {day_first}.")
    return year, month, day


def _clock(match: re.Match[str]) -> tuple[int, float]:
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    second = float((match["second"] or "0").replace(",", "."))
    if match["half"]:
        if not 1 <= hour <= 12:
            raise ValueError("the hour before am or pm must be in 1..12")
        hour = hour % 12 + 12 * (match["half"] == "p")
    if (hour, minute, second) != (24, 0, 0):
        datetime.time(hour, minute)
    return 60 * hour + minute, second
