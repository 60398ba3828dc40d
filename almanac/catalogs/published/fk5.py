"""The FK5 (CDS I/149A, file `catalog`)."""

import numpy as np

from almanac.catalogs.catalog import Catalog, error_columns
from almanac.core.fixedwidth import Layout, Records

LAYOUT = Layout("FK5 (CDS I/149A)", width=190, shortest=128, first_point=14)


def read(records: Records) -> Catalog:
    number = records.number
    dec_deg = records.sign(27, "DE") * records.sexagesimal(28, 38, 2, "DE")
    # Right ascension, its motion and their errors are in time, without cos δ.
    mas_per_time_ms = 15 * np.cos(np.radians(dec_deg))
    flag, spectrum = records.text(129, 129), records.text(131, 137)
    return Catalog._from_columns(
        "FK5",
        "fk5",
        fk5=records.integer(1, 4, "FK5"),
        _hd=[int(text) if text.isdigit() else 0 for text in records.text(167, 172)],
        ra_deg=15 * records.sexagesimal(6, 17, 3, "RA"),
        dec_deg=dec_deg,
        epoch_jyear=2000.0,
        pm_ra_cosdec_mas_yr=number(19, 25, 3, "pmRA") * 10 * mas_per_time_ms,
        pm_dec_mas_yr=number(40, 46, 2, "pmDE") * 10,
        parallax_mas=number(139, 144, 3, "plx", optional=True) * 1000,
        rv_km_s=number(147, 152, 1, "RV", optional=True),
        errors=error_columns(
            [
                number(96, 99, 1, "e_RAs") * mas_per_time_ms,
                number(113, 116, 1, "e_DEs") * 10,
                np.zeros(len(records)),
                number(101, 105, 1, "e_pmRA") / 100 * mas_per_time_ms,
                number(118, 122, 1, "e_pmDE") / 10,
            ]
        ),
        central_epochs=1900
        + np.column_stack([number(90, 94, 2, "EpRA"), number(107, 111, 2, "EpDE")]),
        vmag=number(124, 128, 2, "Vmag"),
        spectrum=spectrum,
        multiple=np.where((flag == "D") | ["+" in text for text in spectrum], "D", ""),
        variable=np.where((flag == "V") | (flag == "v"), flag, ""),
        solution="long-term",
    )
