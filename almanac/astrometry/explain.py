"""A reduction taken apart into steps that add up to its result."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from almanac.astrometry.model import Model
from almanac.core.arrays import MAS_PER_DEG, Floats, wrapped
from almanac.core.vectors import angle_deg, rotate, spherical_deg


@dataclass(frozen=True, eq=False)
class Step:
    """How far one step of a reduction moves a place on the sky."""

    name: str
    dra_cosdec_mas: Floats
    """With the cosine of the final declination, so that the steps can be added."""
    ddec_mas: Floats
    size_mas: Floats


def explain(
    stages: Iterable[tuple[str, Floats]], jd_tt: Floats, model: Model
) -> tuple[Floats, Floats, list[Step]]:
    """The starting right ascension and declination in degrees, and each later step in mas.

    `stages` are named directions, shaped (3, stars, instants), that end with the rotation to date
    at the instants `jd_tt`. That rotation is split into precession, nutation and any change of
    origin. The starting place is on the axes of the first stage.
    """
    *trail, (_, final) = [(name, direction.copy()) for name, direction in stages]
    # Turn the last direction before the rotation by more and more of it.
    unturned, system = trail[-1][1], model.system
    trail.append(("precession", rotate(system.precession_matrix(jd_tt)[:, :, None], unturned)))
    if system.origin == "cio":
        from_equinox = model.from_equinox.system.orientation(jd_tt).matrix
        trail += [("nutation", rotate(from_equinox[:, :, None], unturned)), ("origin", final)]
    else:
        trail.append(("nutation", final))
    directions = [np.broadcast_to(direction, final.shape) for _, direction in trail]
    # A step is the difference between the coordinates before it and after it.
    ra, dec = spherical_deg(np.stack(directions, axis=1))
    east = wrapped(np.diff(ra, axis=0)) * np.cos(np.radians(dec[-1])) * MAS_PER_DEG
    north = np.diff(dec, axis=0) * MAS_PER_DEG
    steps = [
        Step(name, east[k], north[k], angle_deg(directions[k], directions[k + 1]) * MAS_PER_DEG)
        for k, (name, _) in enumerate(trail[1:])
    ]
    return ra[0], dec[0], steps
