"""The FK6, parts I and III (CDS I/264), in its three modes.

SI is the single-star solution; the long- and short-term predictions (LTP, STP) are given as
differences from it.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from almanac.catalogs.catalog import Catalog, error_columns
from almanac.core.arrays import MAS_PER_DEG, Floats
from almanac.core.fixedwidth import Layout, Records

PART_1 = Layout("FK6 part I (CDS I/264)", width=842, shortest=834)
PART_3 = Layout("FK6 part III (CDS I/264)", width=483, shortest=460)

_MODE_COLUMN = {"ltp": 0, "stp": 1, "hip": 2, "fk5": 3}
"""The modes stand side by side in this order. `hip` and `fk5` are the FK6's own inputs."""


def read_part_1(records: Records, mode: str = "si") -> Catalog:
    stars = _single_star_mode(
        records,
        shift=0,
        parallax_mas=records.number(155, 160, 2, "plx"),
        rv_km_s=records.number(179, 184, 1, "RV", optional=True),
        vmag=records.number(189, 193, 2, "Vmag"),
        flags=198,
    )
    if mode == "si":
        return stars
    field = partial(_mode_field, records, mode)
    errors = [field(457, 5, 9), field(574, 5, 9), stars.errors[:, 2]]
    return replace(
        _shifted(stars, field(222, 8, 11), field(266, 8, 11), field(310, 8, 11), field(365, 8, 11)),
        title=f"FK6 {mode.upper()}",
        errors=error_columns([*errors, field(493, 5, 9), field(610, 5, 9)]),
        central_epochs=np.column_stack([field(419, 7, 9), field(536, 7, 9)]),
    )


def read_part_3(records: Records, mode: str = "si") -> Catalog:
    stars = _single_star_mode(
        records,
        shift=5,
        parallax_mas=records.number(161, 165, 1, "plx"),
        rv_km_s=records.ragged_number(184, 191, "RV"),
        vmag=records.number(195, 199, 2, "Vmag"),
        flags=205,
    )
    if mode == "si":
        return stars
    field = partial(_mode_field, records, mode)
    # Part III gives the other modes' motions alone. They are turned about the central epoch,
    # where the position is best known, and keep the SI errors of position.
    pm_ra, pm_dec = field(229, 8, 11), field(284, 8, 11)
    years = 2000.0 - stars.central_epochs
    errors = [*stars.errors[:, :3].T, field(339, 5, 9), field(384, 5, 9)]
    return replace(
        _shifted(stars, pm_ra * years[:, 0], pm_dec * years[:, 1], pm_ra, pm_dec),
        title=f"FK6 {mode.upper()}",
        errors=error_columns(errors),
    )


def _mode_field(records: Records, mode: str, first: int, width: int, pitch: int) -> Floats:
    """The mode's field in a row of like fields that start at byte `first`, `pitch` bytes apart."""
    start = first + pitch * _MODE_COLUMN[mode]
    return records.number(start, start + width - 1, 2, f"a field of the {mode.upper()} mode")


def _single_star_mode(records: Records, shift: int, flags: int, **columns: Floats) -> Catalog:
    """The fields common to both parts, which in part III stand `shift` bytes further right."""

    def number(first: int, last: int, label: str) -> Floats:
        return records.number(first + shift, last + shift, 2, label)

    sign = records.sign(59 + shift, "DE")
    binarity = records.integer(flags + 6, flags + 7, "Kbin1")
    # A Δμ binary, or a visual or astrometric one: the kinds that move the place.
    disturbed = (binarity // 10 == 2) | np.isin(binarity % 10, (2, 6))
    return Catalog._from_columns(
        "FK6",
        "icrs",
        fk5=records.integer(2, 6, "FK6"),
        hip=records.integer(10, 15, "HIP"),
        ra_deg=15 * records.sexagesimal(40 + shift, 54 + shift, 6, "RA"),
        dec_deg=sign * records.sexagesimal(60 + shift, 73 + shift, 5, "DE"),
        epoch_jyear=2000.0,
        pm_ra_cosdec_mas_yr=number(77, 85, "pmRA*"),
        pm_dec_mas_yr=number(89, 97, "pmDE"),
        errors=error_columns(
            [
                number(111, 115, "e_RA*"),
                number(138, 142, "e_DEs"),
                number(165, 169, "e_plx"),
                number(120, 124, "e_pmRA*"),
                number(147, 151, "e_pmDE"),
            ]
        ),
        central_epochs=np.column_stack([number(100, 106, "TRA"), number(127, 133, "TDE")]),
        multiple=np.where(disturbed, binarity.astype(str), ""),
        variable=records.text(flags, flags),
        solution="long-term",
        **columns,
    )


def _shifted(stars: Catalog, east: Floats, north: Floats, pm_ra: Floats, pm_dec: Floats) -> Catalog:
    return replace(
        stars,
        ra_deg=(stars.ra_deg + east / MAS_PER_DEG / np.cos(np.radians(stars.dec_deg))) % 360,
        dec_deg=stars.dec_deg + north / MAS_PER_DEG,
        pm_ra_cosdec_mas_yr=stars.pm_ra_cosdec_mas_yr + pm_ra,
        pm_dec_mas_yr=stars.pm_dec_mas_yr + pm_dec,
    )
