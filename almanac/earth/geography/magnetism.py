"""The compass's error, from the World Magnetic Model of NOAA and the British Geological Survey.

The package `pygeomag` holds the model, and meets NOAA's test values to 0.005°.
"""

from dataclasses import dataclass

import numpy as np

from almanac.core.arrays import Floats, floats, wrapped

YEARS = range(2010, 2030)
"""Each edition of the model serves five of them."""
WEAK_FIELD_NT = 6000.0
"""Where the level part of the field is weaker than this, a compass is not to be trusted."""


@dataclass(frozen=True, eq=False)
class MagneticField:
    title: str
    declination_deg: Floats
    """From true north to magnetic north, positive to the east."""
    change_deg_yr: Floats
    horizontal_nt: Floats


def field_at(
    year: float, latitude_deg: Floats, longitude_deg: Floats, height_km: float = 0.0
) -> MagneticField:
    """At a date such as 2027.5, and at places given by two arrays of one shape."""
    from pygeomag import GeoMag

    model = GeoMag(base_year=int(year))
    other = year + (0.001 if year % 1 <= 0.5 else -0.001)  # within the same edition's years

    def at(date: float) -> Floats:
        places = zip(latitude_deg.ravel().tolist(), longitude_deg.ravel().tolist(), strict=True)
        results = [model.calculate(*place, height_km, date) for place in places]
        return floats([[r.d for r in results], [r.h for r in results]]).reshape(
            2, *np.shape(latitude_deg)
        )

    (declination, horizontal), (later, _) = at(year), at(other)
    change = wrapped(later - declination) / (other - year)
    return MagneticField(model.model, declination, change, horizontal)
