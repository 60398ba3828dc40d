"""From the FK4 at the equinox B1950 to the FK5 at J2000, by ERFA after Standish (1982).

The elliptic terms of aberration are taken out, and the FK4's equinox and spin are corrected. Its
zonal errors, of some tenths of an arcsecond, remain.
"""

from dataclasses import replace

import erfa
import numpy as np

from almanac.catalogs.catalog import Catalog, distance_parallax_mas
from almanac.catalogs.user.provenance import julian_from_besselian
from almanac.core.arrays import MAS, Bools, jd_from_jyear

B1950_JYEAR = julian_from_besselian(1950.0)


def converted(stars: Catalog, old: Bools) -> Catalog:
    """The same stars, with the rows that are `old` converted.

    A star with a motion goes to the epoch J2000.0. One without is held fixed in the FK5, not in the
    slowly turning FK4, and keeps its epoch.
    """
    ra, dec = np.radians(stars.ra_deg), np.radians(stars.dec_deg)
    pm_ra, pm_dec = stars.pm_ra_cosdec_mas_yr * MAS / np.cos(dec), stars.pm_dec_mas_yr * MAS
    moving = old & ((pm_ra != 0) | (pm_dec != 0))
    fixed_ra, fixed_dec = erfa.fk45z(ra, dec, erfa.epb(jd_from_jyear(stars.epoch_jyear), 0.0))
    years = B1950_JYEAR - stars.epoch_jyear
    new_ra, new_dec, new_pm_ra, new_pm_dec, _, _ = erfa.fk425(
        ra + pm_ra * years,
        dec + pm_dec * years,
        pm_ra,
        pm_dec,
        distance_parallax_mas(stars) / 1000,
        np.nan_to_num(stars.rv_km_s),
    )
    fixed_ra, fixed_dec = np.degrees([fixed_ra, fixed_dec])
    held_at = np.where(moving, stars.epoch_jyear, np.nan)
    return replace(
        stars,
        ra_deg=np.select([moving, old], [np.degrees(new_ra), fixed_ra], stars.ra_deg),
        dec_deg=np.select([moving, old], [np.degrees(new_dec), fixed_dec], stars.dec_deg),
        pm_ra_cosdec_mas_yr=np.where(
            moving, new_pm_ra * np.cos(new_dec) / MAS, stars.pm_ra_cosdec_mas_yr
        ),
        pm_dec_mas_yr=np.where(moving, new_pm_dec / MAS, stars.pm_dec_mas_yr),
        epoch_jyear=np.where(moving, 2000.0, stars.epoch_jyear),
        central_epochs=np.column_stack([held_at, held_at]),
    )
