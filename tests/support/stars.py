"""Invented stars that are hard to reduce."""

import numpy as np

from almanac import Catalog

MAS = np.pi / 648e6


# α, δ, μα cos δ, μδ, parallax, radial velocity: at the poles, at 0h, fast, near, far.
AWKWARD = np.array(
    [
        (37.95, 89.264, 44.5, -11.9, 7.5, -17),
        (317.2, -88.957, 26, 5, 12, 12),
        (10.0, 89.999, 300, 300, 20, 0),
        (0.0001, -0.0001, -500, 500, 5, 40),
        (359.9999, 45, 100, 0, 0, 0),
        (269.45, 4.69, -798.6, 10328.1, 548.3, -110.5),
        (219.9, -60.83, -3679.3, 473.7, 754.8, -22.2),
        (178.24, 37.72, 4004, -5813.6, 110, -98.8),
        (77.9, -45.0, 6505, -5731, 255.7, 245),
    ]
)


def catalog(rows, epoch=1991.25):
    keys = ("ra_deg", "dec_deg", "pm_ra_cosdec_mas_yr", "pm_dec_mas_yr", "parallax_mas", "rv_km_s")
    return Catalog.from_arrays(
        **dict(zip(keys, np.atleast_2d(rows).T, strict=True)), epoch_jyear=epoch
    )
