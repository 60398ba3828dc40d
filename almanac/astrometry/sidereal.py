"""Sidereal time, the Earth rotation angle, and the count of sidereal days."""

from dataclasses import dataclass
from typing import Any

import erfa
import numpy as np

from almanac.astrometry.model import Model
from almanac.core.arrays import J2000_JD, TURN, Floats, floats, wrapped
from almanac.core.smooth import interpolated
from almanac.earth.timescales import Instants

TURNS_PER_DAY = 1.00273781191135448
_WHOLE_TURNS_AT_J2000 = 2_458_257
_ERA_AT_J2000_TURNS = 0.7790572732640


def rotation_count(jd_ut1: Any) -> Floats:
    """The Earth rotation angle in turns, numbered like the Greenwich sidereal date."""
    return floats(_WHOLE_TURNS_AT_J2000 + _ERA_AT_J2000_TURNS + TURNS_PER_DAY * (jd_ut1 - J2000_JD))


def jd_ut1_at(whole_turns: Any, era_turns: Any) -> Floats:
    """The instant at which `rotation_count` reaches the sum of its two arguments."""
    turns = (whole_turns - _WHOLE_TURNS_AT_J2000) + (era_turns - _ERA_AT_J2000_TURNS)
    return floats(J2000_JD + turns / TURNS_PER_DAY)


def origins_rad(model: Model, jd_tt: Floats) -> Floats:
    """The equation of the origins, ERA − GAST."""

    def direct(jd: Floats) -> Floats:
        return model.system.orientation(jd, model.rotation.delta_t_s(jd)).origins_rad[None]

    return floats(interpolated(direct, jd_tt)[0])


def sidereal_date(model: Model, jd_ut1: Floats) -> Floats:
    """Greenwich sidereal days, whole at 0h apparent sidereal time."""
    return rotation_count(jd_ut1) - origins_rad(model, model.rotation.tt_from_ut1(jd_ut1)) / TURN


def jd_ut1_of_sidereal_date(model: Model, date: Any) -> Floats:
    near = model.rotation.tt_from_ut1(jd_ut1_at(date, 0.0))
    near += model.system.mean_origins_rad(near) / TURN
    return jd_ut1_at(date, origins_rad(model, near) / TURN)


@dataclass(frozen=True, eq=False)
class SiderealTimes:
    gmst_deg: Floats
    gast_deg: Floats
    era_deg: Floats

    @property
    def equinoxes_s(self) -> Floats:
        """The equation of the equinoxes, GAST − GMST."""
        return wrapped(self.gast_deg - self.gmst_deg) * 240


def sidereal_times(model: Model, instants: Instants) -> SiderealTimes:
    fraction = model.rotation.ut1_fraction(instants)
    era = erfa.era00(instants.day, fraction)
    gmst = model.system.gmst_rad(instants.day, fraction, instants.jd_tt)
    gast = era - origins_rad(model, instants.jd_tt)
    return SiderealTimes(np.degrees(gmst), np.degrees(gast) % 360, np.degrees(era))


def at_0h_ut1(model: Model, jd_ut1: Floats) -> SiderealTimes:
    return sidereal_times(model, model.rotation.instants(jd_ut1, np.zeros_like(jd_ut1), "ut1"))
