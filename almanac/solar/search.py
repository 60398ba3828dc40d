"""Find every instant at which a smooth function of time does something, all at once.

A function maps a row of Julian dates to a row of values, and the results are in its time scale.
Each is bracketed on a grid of `step_days`, and then refined to 2 ms.
"""

from collections.abc import Callable

import numpy as np

from almanac.core.arrays import DAY_S, Bools, Floats, Ints, wrapped

Function = Callable[[Floats], Floats]
_SETTLED_DAYS = 0.002 / DAY_S
_MOST_PASSES = 60
_PARABOLA_WIDTHS = np.array([1, 1 / 4, 1 / 32])
"""In steps of the grid: how far to either side each of three parabolas reaches."""
_SLOPE_REACH = 1 / 256
"""Of a step or a day: short enough for a true slope, and long enough to stand above rounding."""


def _grid(first_jd: float, last_jd: float, step_days: float) -> Floats:
    return np.linspace(first_jd, last_jd, int(np.ceil((last_jd - first_jd) / step_days)) + 1)


def crossings(
    function: Function, first_jd: float, last_jd: float, step_days: float
) -> tuple[Floats, Bools]:
    """The zeros in order, and whether the function rises through each.

    The function may turn at most once in two steps. A pair of zeros between two samples is still
    found, so rising and falling always alternate.
    """
    jd = _grid(first_jd, last_jd, step_days)
    values = function(jd)
    # A turn near zero may hide two zeros between samples, so add its summit to the samples. A
    # summit can reach zero only if the nearest sample is within one second difference of it.
    slope = np.diff(values)
    turns = 1 + np.flatnonzero(
        (slope[:-1] * slope[1:] <= 0) & (np.abs(values[1:-1]) < np.abs(np.diff(slope)))
    )
    if len(turns):
        summits = _summits(function, jd[turns], jd[1] - jd[0]).clip(first_jd, last_jd)
        jd, order = np.unique(np.concatenate([jd, summits]), return_index=True)
        values = np.concatenate([values, function(summits)])[order]
    at = np.flatnonzero((values[:-1] > 0) != (values[1:] > 0))
    return _zeros(function, jd[at], jd[at + 1], values[at], values[at + 1]), values[at + 1] > 0


def between(function: Function, one_jd: Floats, other_jd: Floats) -> Floats:
    """A zero between each pair of instants, at which the function has opposite signs.

    It is always given one instant for each pair, so each pair may stand for a site or a star.
    """
    if not len(one_jd):
        return one_jd
    return _zeros(function, one_jd, other_jd, function(one_jd), function(other_jd))


def _summits(function: Function, jd: Floats, step_days: float) -> Floats:
    """Turning points near `jd`, by parabolas through ever closer points."""
    for width in step_days * _PARABOLA_WIDTHS:
        before, here, after = function(np.concatenate([jd - width, jd, jd + width])).reshape(3, -1)
        bend = before - 2 * here + after
        shift = np.divide(before - after, 2 * bend, out=np.zeros_like(bend), where=bend != 0)
        jd = jd + width * shift.clip(-2, 2)
    return jd


def _zeros(function: Function, a: Floats, b: Floats, at_a: Floats, at_b: Floats) -> Floats:
    """False position with Anderson and Björck's scaling, which keeps every zero bracketed."""
    if not len(a):
        return b
    for _ in range(_MOST_PASSES):
        span = at_b - at_a
        shift = np.divide(at_b * (b - a), span, out=np.zeros_like(a), where=span != 0)
        new = b - shift
        if np.abs(shift).max() < _SETTLED_DAYS:
            return new
        at_new = function(new)
        crossed = (at_new > 0) != (at_b > 0)
        # An end that stays put has its value scaled down, or the search would creep from one side.
        scale = 1 - np.divide(at_new, at_b, out=np.zeros_like(a), where=at_b != 0)
        a, at_a = (
            np.where(crossed, b, a),
            np.where(crossed, at_b, at_a * np.where(scale > 0, scale, 0.5)),
        )
        b, at_b = new, at_new
    return b


def extrema(
    function: Function, first_jd: float, last_jd: float, step_days: float
) -> tuple[Floats, Bools]:
    """The instants at which a function turns, in order, and whether each is a minimum.

    They are the zeros of its slope, which may itself turn at most once in two steps.
    """
    half = min(step_days, 1.0) * _SLOPE_REACH
    return crossings(
        lambda jd: function(jd + half) - function(jd - half), first_jd, last_jd, step_days
    )


def multiples(
    angle_deg: Function, unit_deg: float, first_jd: float, last_jd: float, step_days: float
) -> tuple[Floats, Ints]:
    """When an angle in degrees passes a multiple of `unit_deg`, either way, and which multiple.

    The multiples count from zero within one turn. The angle must change by less than one of them,
    and by less than half a turn, in a step.
    """
    jd = _grid(first_jd, last_jd, step_days)
    angles = np.unwrap(angle_deg(jd), period=360)
    sector = np.floor(angles / unit_deg)
    at = np.flatnonzero(np.diff(sector))
    count = np.maximum(sector[at], sector[at + 1])
    target = count * unit_deg
    found = _zeros(
        lambda t: wrapped(angle_deg(t) - target),
        jd[at],
        jd[at + 1],
        angles[at] - target,
        angles[at + 1] - target,
    )
    return found, count.astype(np.int64) % round(360 / unit_deg)
