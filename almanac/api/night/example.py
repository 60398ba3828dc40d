"""A simulated field book to start from, for `almanac reduce --example`."""

from dataclasses import replace

import numpy as np

from almanac.api.night.planning import plan
from almanac.core.arrays import ARCSEC_PER_DEG, DAY_S, floats
from almanac.core.notes import note
from almanac.document import styles
from almanac.earth import timetext
from almanac.earth.sites import described
from almanac.earth.sitetext import parse_site
from almanac.earth.weather import Weather
from almanac.field.azimuth import instrument_design
from almanac.library.load import Library
from almanac.library.selection import select
from almanac.options.model import open_model
from almanac.solar import local
from almanac.solar.events import Watch
from almanac.studies.night import terms

_SITE, _ZONE, _DATE = "52 13 27,21 00 45,110", "Europe/Warsaw", "2025-09-20"
_WEATHER = Weather(1003.0, 11.5)
_MARKS_DEG = {"Tower": (123.456789, 89.2), "Mast": (301.25, 90.4)}
"""Azimuth and zenith distance."""
_ZEROS_DEG = (123.44, 63.37, 3.29)
"""Of the horizontal circle in each set."""
_COLLIMATION_ARCSEC, _AXIS_TILT_ARCSEC, _INDEX_ARCSEC, _NOISE_ARCSEC = 8.0, -5.0, 12.0, 1.0
_TURNING_DAYS = 80 / DAY_S
"""From one face to the other."""


def example_field_book() -> str:
    """The text of a simulated night: sets on Polaris and two marks, then zenith distances."""
    note("This field book is simulated; nobody observed it.")
    model, library = open_model({}), Library.open()
    site = replace(parse_site(_SITE), timezone=_ZONE)
    random = np.random.RandomState(2)  # whose numbers never change, unlike those of a Generator

    def jd_of(time: str) -> float:
        return float(timetext.parse_instant(time, _ZONE, "utc", model.rotation).jd_tt[0])

    start_jd = jd_of(f"{_DATE} 20:10")
    watch = Watch(model, site, start_jd, start_jd + 1, _WEATHER)

    def row(group: int, face: int, target: str, jd_tt: float = 0.0) -> str:
        """A set with a zero has both circles read, and any other the vertical one."""
        time, air = "", ","
        if jd_tt:
            (time,) = terms.times(watch, floats([jd_tt]), 2)["local_time"]
            star = local.prepared(select(library, "best", [target], note_alone=False).stars, model)
            seen = watch.seen(star, floats([jd_of(time)]))
            azimuth_deg, z_deg = seen.azimuth_deg[0], seen.zenith_distance_deg[0]
            air = f"{_WEATHER.pressure_hpa:g},{_WEATHER.temperature_c:g}"
        else:
            azimuth_deg, z_deg = _MARKS_DEG[target]
        sign = 1 if face == 1 else -1
        collimation, tilt = instrument_design(floats(sign), floats(z_deg)).values()
        errors = floats(
            [collimation * _COLLIMATION_ARCSEC + tilt * _AXIS_TILT_ARCSEC, _INDEX_ARCSEC]
        )
        across, up = random.normal(errors, _NOISE_ARCSEC) / ARCSEC_PER_DEG
        horizontal = ""
        if group <= len(_ZEROS_DEG):
            horizontal = _reading(azimuth_deg - _ZEROS_DEG[group - 1] + 180 * (face - 1) + across)
        vertical = _reading(sign * z_deg + up) if not (jd_tt and horizontal) else ""
        return f"{group},{face},{target},{time},{horizontal},{vertical},{air}"

    rows = []
    for group in range(1, len(_ZEROS_DEG) + 1):
        jd_tt = start_jd + (group - 1) * 8.3 * _TURNING_DAYS + random.uniform(0, _TURNING_DAYS)
        rows += [row(group, 1, mark) for mark in _MARKS_DEG]
        rows += [row(group, face, "Polaris", jd_tt + (face - 1) * _TURNING_DAYS) for face in (1, 2)]
        rows += [row(group, 2, mark) for mark in reversed(_MARKS_DEG)]
    for star in plan("Warsaw", _DATE, "21:00", "23:00", count=8).rows:
        for face in (1, 2):
            jd_tt = jd_of(star["local_time"]) + (face - random.uniform(1.4, 1.6)) * _TURNING_DAYS
            rows.append(row(len(_ZEROS_DEG) + 1, face, f"HIP {star['hip']}", jd_tt))
    marks = " and ".join(
        f"{styles.on_circle(a, 1)} ({name})" for name, (a, _) in _MARKS_DEG.items()
    )
    heading = [
        f"# A simulated field book, with {_NOISE_ARCSEC:g}″ of noise. Nobody observed it.",
        f"# The true astronomic site is {described(site)}.",
        f"# The true azimuths are {marks}.",
        f"# Collimation {_COLLIMATION_ARCSEC:+g}″, tilt of the axis {_AXIS_TILT_ARCSEC:+g}″, index "
        f"error {_INDEX_ARCSEC:+g}″.",
        "# Try: almanac reduce position FILE --site Warsaw",
        f'# Try: almanac reduce azimuth FILE --site "{_SITE}"',
        "set,face,target,time,horizontal_dms,zenith_dms,pressure_hpa,temperature_c",
    ]
    return "\n".join(heading + rows) + "\n"


def _reading(angle_deg: float) -> str:
    return styles.on_circle(angle_deg, 1).translate(str.maketrans("°′", "  ", "″"))
