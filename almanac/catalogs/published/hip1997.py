"""The Hipparcos Catalogue of 1997 (CDS I/239, file `hip_main.dat`)."""

from dataclasses import replace

import numpy as np

from almanac.catalogs.catalog import HIPPARCOS_EPOCH, PAIRS, Catalog, error_columns
from almanac.core.fixedwidth import Layout, Records

LAYOUT = Layout("Hipparcos 1997 (CDS I/239)", width=450, shortest=448)


def read(records: Records) -> Catalog:
    def number(first: int, width: int, label: str, decimals: int = 2) -> np.ndarray:
        return records.number(first, first + width - 1, decimals, label, optional=True)

    hip = records.integer(9, 14, "HIP")
    ra_deg, dec_deg = number(52, 12, "RAdeg", 8), number(65, 12, "DEdeg", 8)
    pm_ra, pm_dec = number(88, 8, "pmRA"), number(97, 8, "pmDE")
    blanks = np.isnan([ra_deg, dec_deg, pm_ra, pm_dec])
    solved = ~blanks.any(axis=0)
    records.require(
        np.asarray(solved | blanks.all(axis=0)), "the position or the motion is incomplete"
    )
    correlations = np.zeros((len(records), len(PAIRS[0])))
    for index in range(10):
        correlations[:, index] = np.nan_to_num(number(141 + 6 * index, 5, "a correlation"))
    stars = Catalog._from_columns(
        "Hipparcos 1997",
        "icrs",
        hip=hip,
        _hd=records.integer(391, 396, "HD", optional=True),
        ra_deg=ra_deg,
        dec_deg=dec_deg,
        epoch_jyear=HIPPARCOS_EPOCH,
        pm_ra_cosdec_mas_yr=pm_ra,
        pm_dec_mas_yr=pm_dec,
        parallax_mas=number(80, 7, "Plx"),
        errors=error_columns(number(106 + 7 * index, 6, "an error") for index in range(5)),
        correlations=correlations,
        vmag=number(42, 5, "Vmag"),
        hpmag=number(275, 7, "Hpmag", 4),
        spectrum=records.text(436, 447),
        multiple=records.text(347, 347),
        variable=records.text(48, 48),
        solution="hipparcos",
    )
    return replace(stars[solved], without_astrometry=frozenset(hip[~solved].tolist()))
