"""Sidereal time, the Earth rotation angle, and the count of sidereal days.

The Earth rotation angle (ERA) is the hour angle of the CIO at Greenwich, and grows evenly with UT1
(Capitaine, Guinot and McCarthy 2000). Greenwich apparent and mean sidereal time (GAST, GMST) are
the hour angles of the true and the mean equinox, and so hold precession too.
"""

from dataclasses import dataclass
from typing import Any

import erfa
import numpy as np

from almanac.astrometry.model import Model
from almanac.core.arrays import J2000_JD, S_PER_DEG, TURN, Floats, floats, wrapped
from almanac.core.smooth import interpolated
from almanac.earth.timescales import Instants

TURNS_PER_DAY = 1.00273781191135448
"""Of the Earth, in a day of UT1."""
_WHOLE_TURNS_AT_J2000 = 2_458_257
"""The Greenwich sidereal date then: the whole part of 0.671 + 1.0027379093 JD."""
_ERA_AT_J2000_TURNS = 0.7790572732640


def rotation_count(jd_ut1: Any) -> Floats:
    """The Earth rotation angle in turns at Julian dates in UT1, whole turns included.

    The turns are numbered like the Greenwich sidereal date. One float holds the angle to 0.6 mas.
    """
    return floats(_WHOLE_TURNS_AT_J2000 + _ERA_AT_J2000_TURNS + TURNS_PER_DAY * (jd_ut1 - J2000_JD))


def jd_ut1_at(whole_turns: Any, era_turns: Any) -> Floats:
    """The Julian date in UT1 at which `rotation_count` reaches the sum of the two arguments.

    They are given apart so that the large one does not round off the small one.
    """
    turns = (whole_turns - _WHOLE_TURNS_AT_J2000) + (era_turns - _ERA_AT_J2000_TURNS)
    return floats(J2000_JD + turns / TURNS_PER_DAY)


def origins_rad(model: Model, jd_tt: Floats) -> Floats:
    """The equation of the origins, ERA − GAST, in radians at instants in TT.

    It is the right ascension of the true equinox from the CIO, and falls by 46″ a year.
    """

    def direct(jd: Floats) -> Floats:
        return model.system.orientation(jd, model.rotation.delta_t_s(jd)).origins_rad[None]

    return floats(interpolated(direct, jd_tt)[0])


def sidereal_date(model: Model, jd_ut1: Floats) -> Floats:
    """The Greenwich sidereal date at Julian dates in UT1: sidereal days, whole at 0h GAST."""
    return rotation_count(jd_ut1) - origins_rad(model, model.rotation.tt_from_ut1(jd_ut1)) / TURN


def jd_ut1_of_sidereal_date(model: Model, date: Any) -> Floats:
    """The Julian date in UT1 of a Greenwich sidereal date: the inverse of `sidereal_date`."""
    # The equation of the origins depends on the instant, so first find that without nutation.
    near = model.rotation.tt_from_ut1(jd_ut1_at(date, 0.0))
    near += model.system.mean_origins_rad(near) / TURN
    return jd_ut1_at(date, origins_rad(model, near) / TURN)


@dataclass(frozen=True, eq=False)
class SiderealTimes:
    """Three measures of the Earth's rotation at Greenwich, each from 0° to 360°."""

    gmst_deg: Floats
    gast_deg: Floats
    era_deg: Floats

    @property
    def equinoxes_s(self) -> Floats:
        """The equation of the equinoxes, GAST − GMST, in seconds of time. It stays under 1.2 s."""
        return wrapped(self.gast_deg - self.gmst_deg) * S_PER_DEG


def sidereal_times(model: Model, instants: Instants) -> SiderealTimes:
    """GMST, GAST and ERA in degrees, at instants in TT, with UT1 from the model's ΔT.

    They follow the model's system, and for `cip` meet Skyfield's to 0.01 mas at the same UT1. An
    error of 1 ms in UT1 moves them by 15 mas.
    """
    fraction = model.rotation.ut1_fraction(instants)
    era = erfa.era00(instants.day, fraction)
    gmst = model.system.gmst_rad(instants.day, fraction, instants.jd_tt)
    gast = era - origins_rad(model, instants.jd_tt)
    return SiderealTimes(np.degrees(gmst), np.degrees(gast) % 360, np.degrees(era))


def at_0h_ut1(model: Model, jd_ut1: Floats) -> SiderealTimes:
    """GMST, GAST and ERA in degrees as a yearbook lists them, at Julian dates of 0h UT1."""
    return sidereal_times(model, model.rotation.instants(jd_ut1, np.zeros_like(jd_ut1), "ut1"))


def origin_hour_angle_deg(model: Model, instants: Instants) -> Floats:
    """The hour angle at Greenwich of the model's origin of right ascension, in degrees.

    That is ERA for the CIO, and GAST for the equinox. Less a right ascension, it is that body's.
    """
    times = sidereal_times(model, instants)
    return times.era_deg if model.system.origin == "cio" else times.gast_deg
