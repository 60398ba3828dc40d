"""The FK5's zonal errors: what its stars in one part of the sky have in common.

They remain when the FK5's axes have been turned to the ICRS, and reach 0.1″ and 3 mas/yr.
"""

import numpy as np

from almanac.catalogs.catalog import Catalog
from almanac.core.arrays import Bools, Floats, floats
from almanac.core.vectors import triad

_BELT_DEG, _PATCH_DEG = 3.0, 8.0
"""The σ of the weights, in declination and on the sky. A meridian circle errs most by belts."""


def zonal_errors(stars: Catalog, offsets: Floats, typical: Bools) -> Floats:
    """The mean offset of each star's typical neighbours; (stars, east and north), as `offsets` is.

    A star takes no part in its own mean, which would hide some of its own departure.
    """

    def mean(closeness: Floats, values: Floats) -> Floats:
        weights = closeness * typical
        np.fill_diagonal(weights, 0.0)
        # One more star, with no offset, keeps the mean of a few neighbours small.
        return floats(weights @ values / (weights.sum(axis=1, keepdims=True) + 1))

    apart_deg = stars.dec_deg[:, None] - stars.dec_deg
    of_belt = mean(np.exp(-0.5 * (apart_deg / _BELT_DEG) ** 2), offsets)
    towards = triad(stars.ra_deg, stars.dec_deg)[0]
    nearness = np.exp((towards.T @ towards - 1) / np.radians(_PATCH_DEG) ** 2)
    return of_belt + mean(nearness, offsets - of_belt)
