"""Worked examples of converting time and of rising elsewhere, from printed figures."""

from dataclasses import dataclass, replace

import numpy as np

from almanac.astrometry import sidereal
from almanac.core import calendar
from almanac.core.arrays import DAY_S, S_PER_DEG, floats, wrapped
from almanac.document import styles, text
from almanac.earth.sites import Site
from almanac.earth.zones import zone_title
from almanac.sections import captions
from almanac.sections.section import Context
from almanac.sections.solar import clocktimes, rise_corrections
from almanac.solar import horizon

_SIDEREAL_GAIN = 0.0027379093
"""Of sidereal time over UT1, in a second of that."""
_DECIMALS = 4
"""Of a second, as the table of sidereal time prints it."""
_CLOCK_S = 21 * 3600 + 30 * 60
_AWAY_DEG = 0.45, 2.92
"""The other place is so far towards the equator, and to the west."""
_RISING_DAY = 68
"""Of the year, from 0: near the equinox, when the Sun rises at nearly every latitude."""


@dataclass(frozen=True)
class WorkedSum:
    caption: str
    lines: list[tuple[str, str]]
    """The label and the figure of each, as printed."""
    result_s: float
    rigorous_s: float
    """Both are in seconds from 0h."""


def _time(seconds: float) -> str:
    return styles.hms(seconds / S_PER_DEG, _DECIMALS)


def _signed_time(seconds: float) -> str:
    return (text.MINUS if seconds < 0 else "+") + _time(abs(seconds))


def _seconds(seconds: float) -> str:
    return styles.number(seconds, _DECIMALS, True) + text.sup("s")


def sidereal_time(context: Context) -> WorkedSum:
    """From the site's clocks to its apparent sidereal time, on an evening in October."""
    say, model, site = context.say, context.model, context.book.site
    clock_jd = floats([calendar.jd_of_date(context.year, 10, 15) + _CLOCK_S / DAY_S])
    jd_tt = horizon.tt_of_clock(context.sky, site, clock_jd)
    civil_jd = model.rotation.civil_from_tt(jd_tt)
    zone_s = round(DAY_S * (clock_jd - civil_jd).item())
    dut1_s = round(model.rotation.ut1_ahead_of_utc_s(jd_tt).item(), _DECIMALS)
    days, ut1_s = divmod(_CLOCK_S - zone_s + dut1_s, DAY_S)
    midnight = calendar.midnight_before(clock_jd) + days
    table = sidereal.at_0h_ut1(model, midnight + floats([0, 1]))
    gmst_s = round(table.gmst_deg[0] * S_PER_DEG, _DECIMALS)
    gain_s = round(ut1_s * _SIDEREAL_GAIN, _DECIMALS)
    printed_s = table.equinoxes_s.round(_DECIMALS)
    equation_s = round(float(np.interp(ut1_s, [0, DAY_S], printed_s)), _DECIMALS)
    longitude_s = round(float(wrapped(site.longitude_deg)) * S_PER_DEG, _DECIMALS)
    result_s = (gmst_s + ut1_s + gain_s + equation_s + longitude_s) % DAY_S
    instant = model.rotation.instants(midnight, floats([ut1_s / DAY_S]), "ut1")
    gast_deg = sidereal.sidereal_times(model, instant).gast_deg.item()
    rigorous_s = (gast_deg + site.longitude_deg) % 360 * S_PER_DEG
    lines = [
        (say("time-example.clock", zone=zone_title(site.timezone)), _time(_CLOCK_S)),
        (say("time-example.zone"), _signed_time(-zone_s)),
        ("UT1 − UTC", _seconds(dut1_s)),
        (f"UT1, {say.date(midnight.item())}", _time(ut1_s)),
        (say("time-example.gain"), _signed_time(gain_s)),
        (say("time-example.gmst"), _signed_time(gmst_s)),
        (say("time-example.equation"), _seconds(equation_s)),
        (say("time-example.longitude"), _signed_time(longitude_s)),
        (say("time-example.result"), _time(result_s)),
        (say("examples.rigorous"), _time(rigorous_s)),
    ]
    caption = say(
        "time-example.caption",
        site=captions.site(say, site, zone=False),
        date=say.date(clock_jd.item()),
    )
    return WorkedSum(caption, lines, result_s, rigorous_s)


def _sunrise_s(context: Context, site: Site, day: float) -> float:
    days = floats([day])
    return float(clocktimes.passages(context, "sun", site, days).rise.by_day(days)[0][0, 0])


def _clock(seconds: float) -> str:
    hour, minute = divmod(round(seconds / 60), 60)
    return f"{hour}{text.sup('h')}{minute:02}{text.sup('m')}"


def sunrise(context: Context) -> WorkedSum | None:
    """At a place near the site. None if the Sun does not rise at both on that day."""
    say, site, day = context.say, context.book.site, context.first_jd + _RISING_DAY
    latitude = round(60 * (site.latitude_deg - np.copysign(_AWAY_DEG[0], site.latitude_deg))) / 60
    longitude = round(60 * float(wrapped(site.longitude_deg - _AWAY_DEG[1]))) / 60
    other = replace(site, latitude_deg=latitude, longitude_deg=longitude)
    table = next(iter(context.rows_of(rise_corrections.SECTION)))
    # Interpolate in the printed figures: between the dates, and then between the latitudes.
    on_day = [
        np.interp(day, table["date"][:, 0], column) for column in table["rise_min"].round(1).T
    ]
    by_latitude_min = round(float(np.interp(latitude, table["latitude_deg"][0], on_day)), 1)
    by_longitude_min = round(4 * float(wrapped(site.longitude_deg - longitude)), 1)
    at_site_s, rigorous_s = (_sunrise_s(context, place, day) for place in (site, other))
    if np.isnan(at_site_s + by_latitude_min + rigorous_s):
        return None
    result_s = 60 * (round(at_site_s / 60) + by_latitude_min + by_longitude_min) % DAY_S
    lines = [
        (say("rising-example.at-site"), _clock(at_site_s)),
        (say("rising-example.latitude"), styles.number(by_latitude_min, 1, True) + text.sup("m")),
        (say("rising-example.longitude"), styles.number(by_longitude_min, 1, True) + text.sup("m")),
        (say("examples.result"), _clock(result_s)),
        (say("examples.rigorous"), _clock(rigorous_s)),
    ]
    where = ", ".join(captions.coordinates(latitude, longitude))
    caption = say("rising-example.caption", place=where, date=say.date(day))
    return WorkedSum(caption, lines, result_s, rigorous_s)
