"""Between the FK5 frame and the ICRS, for positions and motions (Mignard and Frœschlé 2000)."""

from dataclasses import replace

import erfa
import numpy as np

from almanac.astrometry.epochs import with_vectors
from almanac.catalogs.catalog import Catalog, space_vectors
from almanac.core.arrays import Floats
from almanac.core.vectors import cross, from_erfa, rotate, unrotate

_FK5_TO_ICRS, _SPIN_RAD_YR = erfa.fk5hip()


def fk5_to_icrs_matrix(epoch_jyear: Floats) -> Floats:
    """The rotation from the FK5's axes to the ICRS at Julian epochs; (3, 3, epochs).

    It is some 30 mas at J2000.0, and changes by 1 mas a year because the FK5's axes spin.
    """
    return from_erfa(
        _FK5_TO_ICRS @ erfa.rv2m(np.multiply.outer(epoch_jyear - 2000.0, _SPIN_RAD_YR))
    )


def to_frame(stars: Catalog, frame: str) -> Catalog:
    """The same stars at the same epochs in the frame `icrs` or `fk5`, with their motions.

    Only the rigid rotation and spin are applied. The FK5's zonal errors, of up to 0.1″, remain.
    """
    if stars.frame == frame:
        return stars
    position, motion = space_vectors(stars)
    matrix, spin = fk5_to_icrs_matrix(stars.epoch_jyear), _SPIN_RAD_YR[:, None]
    # The spin of the FK5's axes shows in that frame as a false proper motion of every star.
    if frame == "icrs":
        position, motion = rotate(matrix, position), rotate(matrix, motion + cross(position, spin))
    else:
        position = unrotate(matrix, position)
        motion = unrotate(matrix, motion) - cross(position, spin)
    return replace(with_vectors(stars, position, motion), frame=frame)
