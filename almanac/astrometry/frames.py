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
    """The rotation at each epoch, shaped (3, 3, epochs). The FK5 axes turn slowly."""
    return from_erfa(
        _FK5_TO_ICRS @ erfa.rv2m(np.multiply.outer(epoch_jyear - 2000.0, _SPIN_RAD_YR))
    )


def to_frame(stars: Catalog, frame: str) -> Catalog:
    """The same stars at the same epochs, in the other frame."""
    if stars.frame == frame:
        return stars
    position, motion = space_vectors(stars)
    matrix, spin = fk5_to_icrs_matrix(stars.epoch_jyear), _SPIN_RAD_YR[:, None]
    if frame == "icrs":
        position, motion = rotate(matrix, position), rotate(matrix, motion + cross(position, spin))
    else:
        position = unrotate(matrix, position)
        motion = unrotate(matrix, motion) - cross(position, spin)
    return replace(with_vectors(stars, position, motion), frame=frame)
