"""What a reduction needs that depends on time alone, computed once for all stars.

Instants are Julian dates in TT. Vectors come from the model's kernel, which is read at TDB.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from almanac.astrometry.frames import fk5_to_icrs_matrix
from almanac.astrometry.model import Model
from almanac.core.arrays import LIGHT_AU_PER_DAY, Bools, Floats, floats, jyear_from_jd
from almanac.core.smooth import DailyTable, interpolated
from almanac.core.vectors import dot, rotate, triad, unit, unrotate
from almanac.earth.timescales import tdb_minus_tt_days

_STEPS_PER_DAY = 48
"""Linear interpolation over half an hour follows nutation and aberration to 0.003 mas."""
_TERMS_IN_A_DAY = 5
"""A quartic follows them through a day to 0.001 mas."""


@dataclass(frozen=True, eq=False)
class Viewpoint:
    """The observer and the axes of date. Vectors are on the axes of the system's frame."""

    jd_tt: Floats
    values: Floats
    """Shaped (19, *jd_tt.shape): one array, so that it is interpolated at one go."""

    @property
    def position_au(self) -> Floats:
        """The observer from the barycentre of the solar system, in au."""
        return self.values[0:3]

    @property
    def from_sun_au(self) -> Floats:
        """The observer from the centre of the Sun, in au."""
        return self.values[3:6]

    @property
    def velocity_c(self) -> Floats:
        """The observer's barycentric velocity, in units of the speed of light."""
        return self.values[6:9]

    @property
    def to_date(self) -> Floats:
        """The rotation from the system's frame to the true equator of date and its origin."""
        return self.values[9:18].reshape(3, 3, *self.jd_tt.shape)

    @property
    def origins_rad(self) -> Floats:
        """The equation of the origins, ERA − GAST, in radians."""
        return floats(self.values[18])

    def near_sun(self, ra_deg: Floats, dec_deg: Floats, within_deg: float) -> Bools:
        """Whether places of date, in degrees, lie within an angle of the Sun's centre.

        The Sun is taken without its 20″ of aberration.
        """
        towards_sun = -unit(rotate(self.to_date, self.from_sun_au))
        cosine = dot(triad(ra_deg, dec_deg)[0], towards_sun)
        return np.asarray(cosine > np.cos(np.radians(within_deg)))

    def shared(self) -> "Viewpoint":
        """The same viewpoint shaped (1, instants), to broadcast over any number of stars."""
        return Viewpoint(self.jd_tt[None], self.values[:, None])

    def one_each(self) -> "Viewpoint":
        """The same viewpoint shaped (instants, 1), for as many stars, each at its own instant."""
        return Viewpoint(self.jd_tt[:, None], self.values[:, :, None])

    def displaced(self, offset_au: Floats, velocity_c: Floats) -> "Viewpoint":
        """The viewpoint of an observer with this position and velocity relative to the present one.

        Both are on the axes of the system's frame, in au and in units of the speed of light.
        """
        values = self.values.copy()
        values[:9] += np.concatenate([offset_au, offset_au, velocity_c])
        return Viewpoint(self.jd_tt, values)


def body_state(
    model: Model, body: str, jd_tt: Floats, offset_days: Floats
) -> tuple[Floats, Floats]:
    """A body's barycentric position in au and velocity in au/day, each shaped (3, instants).

    They are on the axes of the system's frame, at TDB = `jd_tt + offset_days`.
    """
    position, velocity = model.kernel.state(body, jd_tt, offset_days)
    if model.system.frame == "fk5":  # a kernel is on the axes of the ICRS
        matrix = fk5_to_icrs_matrix(jyear_from_jd(jd_tt))
        return unrotate(matrix, position), unrotate(matrix, velocity)
    return position, velocity


def direct_values(model: Model, jd_tt: Floats) -> Floats:
    """The `values` of a geocentric `Viewpoint` at instants in TT, each computed for itself."""
    to_tdb = tdb_minus_tt_days(jd_tt)
    earth, velocity = body_state(model, "earth", jd_tt, to_tdb)
    sun, _ = body_state(model, "sun", jd_tt, to_tdb)
    delta_t_s = model.rotation.delta_t_s(jd_tt) if model.system.pipeline == "cep" else 0.0
    axes = model.system.orientation(jd_tt, delta_t_s)
    parts = (earth, earth - sun, velocity / LIGHT_AU_PER_DAY, axes.matrix, axes.origins_rad)
    return np.concatenate([part.reshape(-1, len(jd_tt)) for part in parts])


def geocentre(model: Model, jd_tt: Floats) -> Viewpoint:
    """The viewpoint of the Earth's centre at a row of instants in TT, in the system's frame.

    Many instants close together are interpolated between midnights, which moves no place by 0.01
    mas.
    """
    start, end = model.kernel.span()
    values = interpolated(lambda jd: direct_values(model, jd), jd_tt, span=(start + 1, end - 1))
    return Viewpoint(jd_tt, values)


def daily_values(model: Model, first_jd: float, last_jd: float) -> DailyTable:
    """The `values` of the geocentre through a span of time in TT, to be read at any instants."""
    days = DailyTable.nodes(first_jd, last_jd)
    return DailyTable(days[0], direct_values(model, days))


class ViewpointTable:
    """The geocentre through a span of time, for when every star has its own instants.

    It may be 2 km off the Earth's orbit, which is too far for the Moon; `daily_values` is not.
    """

    def __init__(self, model: Model, first_jd: float, last_jd: float) -> None:
        self._daily = daily_values(model, first_jd, last_jd)
        self._start, self._values = self._daily.subdivided(_STEPS_PER_DAY)
        self._slopes = np.diff(self._values)

    def at(self, jd_tt: Floats) -> Viewpoint:
        """The geocentre at instants in TT, of any shape, within the span; good to 0.003 mas."""
        steps = (jd_tt - self._start) * _STEPS_PER_DAY
        index = steps.astype(np.intp)
        steps -= index
        values = np.empty((len(self._values), *jd_tt.shape))
        for result, value, slope in zip(values, self._values, self._slopes, strict=True):
            np.multiply(slope.take(index), steps, out=result)
            result += value.take(index)
        return Viewpoint(jd_tt, values)

    def after(self, jd_tt: Floats) -> Callable[[Floats], Viewpoint]:
        """The viewpoints at a delay of 0 to 1 day after a row of instants; (delays, instants).

        Through a day the viewpoint is a polynomial in the delay, so this is one matrix product,
        and several times cheaper than `at`.
        """
        nodes = np.linspace(0, 1, _TERMS_IN_A_DAY)
        known = self._daily.at((jd_tt + nodes[:, None]).ravel()).reshape(-1, len(nodes), len(jd_tt))
        coefficients = np.linalg.inv(np.vander(nodes)) @ known

        def delayed(days: Floats) -> Viewpoint:
            return Viewpoint(jd_tt + days[:, None], np.vander(days, len(nodes)) @ coefficients)

        return delayed
