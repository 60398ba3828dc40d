"""Notes on values that are possible, but far from what the date or the site would have."""

import numpy as np

from almanac.core import calendar
from almanac.core.arrays import ARCSEC, YEAR_D, floats
from almanac.core.notes import note
from almanac.earth import gazetteer
from almanac.earth.rotation import EarthRotation
from almanac.earth.sites import Site
from almanac.earth.timescales import FIRST_UTC_JD
from almanac.earth.weather import Weather
from almanac.earth.zones import note_misleading_name, zone_title

_DELTA_T_SLACK_S, _DELTA_T_SLACK_S_PER_YEAR = 2.0, 0.4
"""Published values differ this much, and more with each year outside the IERS tables."""
_DUT1_SLACK_S = 0.15
"""Time signals round UT1−UTC to 0.1 s, and a year's prediction is good to 0.03 s."""
_POLE_SLACK_ARCSEC = 0.1
_USUAL_PRESSURES = (0.93, 1.05)
"""Of the standard atmosphere's: 942 to 1064 hPa at sea level."""
_HPA_IN = {"mmHg": 1.33322, "inHg": 33.8639, "kPa": 10.0}
_USUAL_TEMPERATURES_C = (-70.0, 45.0)
_USUAL_HEIGHTS_M = (-450.0, 6000.0)
"""From the Dead Sea to above the highest observatory."""


def check_rotation(given: EarthRotation, jd: float) -> None:
    """Compare what the user has fixed with the installed tables at a Julian date."""
    if (given.fixed_delta_t_s, given.ut1_minus_utc_s, given.pole_arcsec) == (None, None, None):
        return
    tables, date = EarthRotation(), calendar.iso_dates(jd)
    known_jd = tables.table.jd_utc
    years_outside = max(0.0, known_jd[0] - jd, jd - known_jd[-1]) / YEAR_D
    delta_t_s = float(tables.delta_t_s(jd))
    slack_s = _DELTA_T_SLACK_S + _DELTA_T_SLACK_S_PER_YEAR * years_outside
    if (value := given.fixed_delta_t_s) is not None and abs(value - delta_t_s) > slack_s:
        remedy = "if you meant UT1 − UTC, use --dut1" if abs(value) < 1 else "check it"
        note(f"TT − UT1 is about {delta_t_s:.1f} s in {str(date)[:4]}, not {value:g} s; {remedy}.")
    if years_outside:
        if jd < FIRST_UTC_JD and given.ut1_minus_utc_s is not None:
            note("There was no UTC before 1960, so UT1 − UTC has no meaning; use --delta-t.")
        return
    dut1_s = float(tables.ut1_ahead_of_utc_s(floats([jd]))[0])
    if (value := given.ut1_minus_utc_s) is not None and abs(value - dut1_s) > _DUT1_SLACK_S:
        note(f"The IERS has UT1 − UTC = {dut1_s:+.3f} s on {date}, not {value:+g} s; check it.")
    pole = floats(tables.pole_rad(floats(jd))) / ARCSEC
    if given.pole_arcsec and np.abs(pole - given.pole_arcsec).max() > _POLE_SLACK_ARCSEC:
        note(
            f"The IERS has the pole at x = {pole[0]:+.3f}″, y = {pole[1]:+.3f}″ on {date}; check "
            "the order and the unit of yours."
        )


def check_height(site: Site) -> None:
    if not _USUAL_HEIGHTS_M[0] <= site.height_m <= _USUAL_HEIGHTS_M[1]:
        note(f"A height of {site.height_m:g} m is unusual; check that it is in metres.")


def check_weather(weather: Weather, site: Site) -> None:
    if not _USUAL_TEMPERATURES_C[0] <= weather.temperature_c <= _USUAL_TEMPERATURES_C[1]:
        note(f"{weather.temperature_c:g} °C is unusual; check that it is not in Fahrenheit.")
    # The International Standard Atmosphere, which is taken no higher than 40 km.
    standard_hpa = 1013.25 * (1 - 2.25577e-5 * min(site.height_m, 40_000)) ** 5.25588
    lowest, highest = (standard_hpa * share for share in _USUAL_PRESSURES)
    pressure = weather.pressure_hpa
    if pressure == 0 or lowest <= pressure <= highest:
        return
    units = [unit for unit, size in _HPA_IN.items() if lowest <= pressure * size <= highest]
    if pressure > highest:
        size, question = "high", "is it reduced to sea level? Give the pressure at the site."
    else:
        in_unit = f"is it in {units[0]}, or " if units else ""
        size, question = "low", f"{in_unit}is the site's height missing?"
    note(
        f"{pressure:g} hPa is very {size} at {site.height_m:g} m, where about {standard_hpa:.0f} "
        f"is usual; {question}"
    )


def check_clocks(site: Site, assumed: bool) -> None:
    """A forgotten zone, or a forgotten minus sign, shows as noon in the night."""
    note_misleading_name(site.timezone)
    title = zone_title(site.timezone)
    opening = f"Times for {site.name or 'the site'} are in {title}"
    advice = ""
    if assumed and not gazetteer.is_own(site):
        nearest = gazetteer.nearest_zone(site)
        setting = f'timezone = "{nearest}" in the edition' if site.name else f"--timezone {nearest}"
        advice = f" For the clocks of the nearest town known here, give {setting}."
    if not site.suits(site.timezone) and title != "UTC":
        note(
            f"{opening}, hours from the Sun's at longitude {site.longitude_deg:+.0f}° (east is "
            f"positive); check the longitude and the time zone.{advice}"
        )
    elif advice:
        note(f"{opening}, as it has no time zone of its own.{advice}")
