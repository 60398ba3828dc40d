"""What happens to light on its way to the observer. Directions are changed in place.

All vectors are on one set of fixed axes. The formulae are Klioner's (2003) as ERFA's `ld` and `ab`
have them, less a term of 0.0004 mas in aberration from the Sun's potential.
"""

import numpy as np

from almanac.core.arrays import Floats
from almanac.core.vectors import dot

SUN_SCHWARZSCHILD_AU = 1.97412574336e-8
"""2GM/c² of the Sun."""
_CLOSEST_TO_SUN = 1e-6
"""The least 1 − cos(elongation) at 1 au: 5′, well inside the disc. It bounds the deflection."""


def normalise(direction: Floats) -> None:
    """Scale vectors, shaped (3, ...), to unit length, as `deflect` and `aberrate` need them."""
    direction /= np.sqrt(dot(direction, direction))


def deflect(direction: Floats, from_sun_au: Floats, source_from_sun: Floats | None = None) -> None:
    """Bend a unit vector away from the Sun: 1.75″ at the limb, 4 mas at right angles to it.

    `from_sun_au` runs from the Sun to the observer. `source_from_sun` is the unit vector from the
    Sun to a source that is not infinitely far.
    """
    distance_squared = dot(from_sun_au, from_sun_au)
    distance = np.sqrt(distance_squared)
    from_sun = from_sun_au / distance
    along = dot(direction, from_sun)
    alignment = along if source_from_sun is None else dot(source_from_sun, from_sun)
    # The bending is 2GM/c²r over 1 + alignment, which nears zero for a source behind the Sun.
    bend = np.maximum(1 + alignment, _CLOSEST_TO_SUN / np.maximum(distance_squared, 1))
    np.divide(SUN_SCHWARZSCHILD_AU / distance, bend, out=bend)
    # It acts across the ray, in the plane of the source, the Sun and the observer.
    if source_from_sun is None:
        direction *= 1 - bend * along
        direction += bend * from_sun
    else:
        direction += bend * (from_sun * dot(direction, source_from_sun) - source_from_sun * along)


def aberrate(direction: Floats, velocity_c: Floats) -> None:
    """Tilt a unit vector towards the observer's motion, by the Lorentz transformation.

    `velocity_c` is barycentric, in units of the speed of light. The Earth's tilts it by up to
    20.5″. The result is not of unit length; only its direction matters from here on.
    """
    # The new direction is p + (γ + γ² p·v / (1 + γ)) v, where γ is the Lorentz factor.
    inverse_gamma = np.sqrt(1 - dot(velocity_c, velocity_c))
    weight = dot(direction, velocity_c / (inverse_gamma * (1 + inverse_gamma)))
    weight += 1 / inverse_gamma
    direction += weight * velocity_c
