"""How a column of values is printed.

A style is applied to the run of rows that lands in one column of one page, because what is
printed once at the top, such as hours and minutes, depends on that run.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from almanac.core import calendar
from almanac.core.angles import split_ticks, ticks
from almanac.core.arrays import DAY_S, Ints
from almanac.document.text import FIGURE_SPACE as PAD
from almanac.document.text import MINUS, sup


@dataclass(frozen=True)
class Printed:
    cells: list[str]
    lead: str = ""
    """Stands above the cells, aligned with them: units, or the part that they all share."""


Style = Callable[[Any], Printed]
_WIDEST_RUN_SECONDS = 1000


def number(value: float, decimals: int, sign: bool = False) -> str:
    """With a true minus, and no sign on a zero. NaN prints as nothing."""
    if value != value:
        return ""
    text = f"{value:+.{decimals}f}" if sign else f"{value:.{decimals}f}"
    return text.lstrip("+-") if not text.strip("+-0.") else text.replace("-", MINUS)


def words(values: Sequence[str]) -> Printed:
    return Printed(list(values))


def decimal(decimals: int, sign: bool = False, scale: float = 1.0) -> Style:
    def style(values: Any) -> Printed:
        return Printed([number(v, decimals, sign) for v in (np.asarray(values) * scale).tolist()])

    return style


def each(printed: Callable[[float], str]) -> Style:
    """The style that prints every value on its own, with this function."""
    return lambda values: Printed([printed(value) for value in values.tolist()])


def as_published(values: Any) -> Printed:
    """Each number with the decimals that it was given, and the points in a line."""
    cells = [np.format_float_positional(value, 10, trim="0") for value in values.tolist()]
    decimals = [len(cell.partition(".")[2]) for cell in cells]
    padded = [cell + PAD * (max(decimals) - own) for cell, own in zip(cells, decimals, strict=True)]
    return Printed([cell.replace("-", MINUS) for cell in padded])


def catalog_numbers(values: Ints) -> Printed:
    return Printed([str(value) if value else "" for value in values.tolist()])


def _seconds(counts: Ints, decimals: int) -> list[str]:
    spec = f"0{decimals + 3}.{decimals}f" if decimals else "02.0f"
    return [format(value, spec) for value in (counts / 10**decimals).tolist()]


def _hour_ticks(angle_deg: Any, decimals: int) -> Ints:
    return np.asarray(ticks(np.asarray(angle_deg) / 15, decimals) % (86_400 * 10**decimals))


def _fields(counts: Ints, decimals: int) -> list[tuple[str, int, int, str]]:
    negative, units, minutes, seconds = split_ticks(np.atleast_1d(counts), decimals)
    signs = [MINUS if flag else "+" for flag in negative.tolist()]
    return list(
        zip(signs, units.tolist(), minutes.tolist(), _seconds(seconds, decimals), strict=True)
    )


def hours(decimals: int) -> Style:
    """Degrees as `h mm ss.s`."""

    def style(angle_deg: Any) -> Printed:
        fields = _fields(_hour_ticks(angle_deg, decimals), decimals)
        lead = f"h{PAD}m{PAD} s" + PAD * (decimals + 1 if decimals else 0)
        return Printed([f"{h} {m:02} {s}" for _, h, m, s in fields], lead)

    return style


def degrees(decimals: int, sign: bool = True) -> Style:
    """Degrees as `±d mm ss.s`, with the signs in a line."""

    def style(angle_deg: Any) -> Printed:
        fields = _fields(ticks(angle_deg, decimals), decimals)
        cells = [
            f"{s}{d:{PAD}>2} {m:02} {sec}" if sign else f"{s.strip('+')}{d} {m:02} {sec}"
            for s, d, m, sec in fields
        ]
        return Printed(cells, f"°{PAD * 2}′{PAD * 2}″" + PAD * decimals)

    return style


def degrees_on_circle(decimals: int) -> Style:
    """Degrees from 0 to 360 as `d mm ss.s`."""
    unsigned = degrees(decimals, sign=False)
    return lambda angle_deg: unsigned(_rounded_on_circle_deg(angle_deg, decimals))


def _rounded_on_circle_deg(angle_deg: Any, decimals: int) -> Any:
    """Rounding comes first, so that a hair under 360° is printed as 0°."""
    per_deg = 3600 * 10**decimals
    return ticks(angle_deg, decimals) % (360 * per_deg) / per_deg


def hms(angle_deg: float, decimals: int) -> str:
    """One right ascension, for running text."""
    _, h, m, s = _fields(_hour_ticks(angle_deg, decimals), decimals)[0]
    return f"{h}{sup('h')}{m:02}{sup('m')}{s}{sup('s')}"


def dms(angle_deg: float, decimals: int) -> str:
    sign, d, m, s = _fields(ticks(angle_deg, decimals), decimals)[0]
    return f"{sign}{d}°{m:02}′{s}″"


def on_circle(angle_deg: float, decimals: int) -> str:
    """One angle from 0° to 360°, for running text."""
    return dms(_rounded_on_circle_deg(angle_deg, decimals), decimals).lstrip("+")


def degrees_minutes(arcmin: float, decimals: int) -> str:
    """An angle that is not negative, given in minutes of arc."""
    whole, minutes = divmod(round(arcmin, decimals), 60)
    width = 3 + decimals if decimals else 2
    return f"{whole:.0f}°{minutes:0{width}.{decimals}f}′"


def running_hours(decimals: int) -> Style:
    """Hours and minutes once, then seconds alone, running past 60."""
    minute, day = 60 * 10**decimals, 86_400 * 10**decimals

    def style(angle_deg: Any) -> Printed:
        counts = _hour_ticks(angle_deg, decimals)
        counts = counts[0] + (counts - counts[0] + day // 2) % day - day // 2
        base = int(counts.min()) // minute
        if counts.max() - base * minute >= _WIDEST_RUN_SECONDS * 10**decimals:
            return hours(decimals)(angle_deg)
        lead = f"{base // 60 % 24}{sup('h')}{base % 60:02}{sup('m')}"
        return Printed(_seconds(counts - base * minute, decimals), lead)

    return style


def running_degrees(decimals: int) -> Style:
    """Degrees and minutes once, then seconds. Across the equator each row has its own sign."""
    minute = 60 * 10**decimals

    def style(angle_deg: Any) -> Printed:
        counts = ticks(angle_deg, decimals)
        if counts.min() < 0 <= counts.max():
            cells = [number(v, decimals, sign=True) for v in (counts / 10**decimals).tolist()]
            return Printed(cells, "0°00′")
        base = int(np.abs(counts).min()) // minute
        lead = f"{MINUS if counts[0] < 0 else '+'}{base // 60}°{base % 60:02}′"
        return Printed(_seconds(np.abs(counts) - base * minute, decimals), lead)

    return style


def dates(month_names: Sequence[str], decimals: int = 0, every_month: bool = False) -> Style:
    """Julian dates as days of the month, with the month named at the top and where it changes."""

    def style(jd: Any) -> Printed:
        parts = 10**decimals
        shifted = (np.rint if decimals else np.floor)((np.asarray(jd) - 0.5) * parts)
        months, days = calendar.months_and_days(shifted // parts + 0.5)
        cells, previous = [], None
        for month, day, part in zip(
            months, days, (shifted % parts).astype(int).tolist(), strict=True
        ):
            figure = f"{day}.{part:0{decimals}}" if decimals else str(day)
            named = every_month or month != previous
            cells.append(f"{month_names[month]} {PAD * (day < 10)}{figure}" if named else figure)
            previous = month
        return Printed(cells)

    return style


def clock(seconds: Any) -> Printed:
    """A time of day to the minute. The last half minute reads 24 00, and so keeps its date."""
    return _hours_minutes(seconds / DAY_S)


def clock_to_the_second(seconds: Any) -> Printed:
    """A time of day. The last half second reads 24 00 00, and so keeps its date."""
    whole = np.floor(np.asarray(seconds) + 0.5).astype(int).tolist()
    return Printed([f"{s // 3600} {s // 60 % 60:02} {s % 60:02}" for s in whole], f"h{PAD}m{PAD} s")


def time_of_day(instants: Sequence[str]) -> Printed:
    """From dates and times in ISO 8601, to the second."""
    parts = [[float(part) for part in instant.partition("T")[2].split(":")] for instant in instants]
    return clock_to_the_second(np.dot(parts, [3600, 60, 1]))


def whole_degrees(angle_deg: Any) -> Printed:
    """From 0 to 359."""
    return decimal(0)(np.rint(angle_deg) % 360)


def hours_minutes(angle_deg: Any) -> Printed:
    """Degrees as `h mm`."""
    return _hours_minutes(angle_deg / 360)


def signed_minutes_seconds(seconds: Any) -> Printed:
    """Seconds of time as `±m ss.sss`."""
    thousandths = np.rint(seconds * 1000).astype(int).tolist()
    cells = [
        f"{MINUS if t < 0 else '+'}{abs(t) // 60_000:{PAD}>2} {abs(t) % 60_000 / 1000:06.3f}"
        for t in thousandths
    ]
    return Printed(cells, f"m{PAD} s{PAD * 4}")


def _hours_minutes(day_fraction: Any) -> Printed:
    """NaN prints as nothing."""
    minutes = np.rint(np.asarray(day_fraction) * 1440).tolist()
    cells = [f"{m // 60:.0f} {m % 60:02.0f}" if m == m else "" for m in minutes]
    return Printed(cells, f"h{PAD}m")
