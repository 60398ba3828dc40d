"""The spherical triangle of pole, zenith and Polaris. All angles are in degrees."""

from typing import Any

import erfa
import numpy as np

from almanac.core.arrays import Floats, floats, wrapped


def azimuth_and_altitude(hour_angle: Any, dec: Any, latitude: Any) -> tuple[Floats, Floats]:
    """The azimuth is from north, negative to the west."""
    azimuth, altitude = erfa.hd2ae(np.radians(hour_angle), np.radians(dec), np.radians(latitude))
    return wrapped(np.degrees(azimuth)), floats(np.degrees(altitude))


def latitude_from_altitude(hour_angle: Any, dec: Any, altitude: Any) -> Floats:
    towards_pole = np.sin(np.radians(dec))
    towards_meridian = np.cos(np.radians(dec)) * np.cos(np.radians(hour_angle))
    in_meridian = np.arcsin(np.sin(np.radians(altitude)) / np.hypot(towards_pole, towards_meridian))
    return floats(np.degrees(in_meridian - np.arctan2(towards_meridian, towards_pole)))
