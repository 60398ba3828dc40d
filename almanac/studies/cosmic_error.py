"""What catalogues' formal errors leave out: the cosmic error, and the distance from Gaia."""

from collections.abc import Mapping

import numpy as np

from almanac.catalogs.catalog import HIPPARCOS_EPOCH, Catalog, direction_at, rows_of
from almanac.catalogs.published import gaia
from almanac.core.arrays import MAS_PER_DEG, Floats, floats
from almanac.core.vectors import angle_deg
from almanac.document import styles
from almanac.document.model import Block, Column, simple_table
from almanac.studies.report import Columns, from_rows

COSMIC_MAS, COSMIC_MAS_YR = 12.45, 2.10
"""In each coordinate of a Hipparcos place and motion (Wielen et al. 1999)."""
_KEYS = ("ra_mas", "dec_mas", "pm_ra_mas_yr", "pm_dec_mas_yr")
_HIPPARCOS = (0.60, 0.47, 0.75, 0.58)
_FK6 = {
    "FK6 SI": (0.60, 0.47, 0.36, 0.34),
    "FK6 STP": (0.60, 0.47, 0.67, 0.55),
    "FK6 LTP": (9.99, 10.63, 0.50, 0.49),
}
"""With the figures above, Table 4.2 of Sękowski (2006)."""


def cosmic_error_mas(epochs: Floats) -> Floats:
    """What unseen companions add to the error of a Hipparcos place, over both coordinates."""
    return floats(np.sqrt(2) * np.hypot(COSMIC_MAS, COSMIC_MAS_YR * (epochs - HIPPARCOS_EPOCH)))


def published() -> Columns:
    """The monograph's table, with its totals worked out."""
    cosmic = (COSMIC_MAS, COSMIC_MAS, COSMIC_MAS_YR, COSMIC_MAS_YR)
    rows = [
        ("Hipparcos 1997", "random", *_HIPPARCOS),
        ("Hipparcos 1997", "cosmic", *cosmic),
        ("Hipparcos 1997", "total", *np.hypot(_HIPPARCOS, cosmic)),
        *((name, "random", *errors) for name, errors in _FK6.items()),
    ]
    return from_rows(["catalog", "error", *_KEYS], rows)


def against_gaia(
    catalogs: Mapping[str, Catalog], formal_mas: Mapping[str, Floats], hipparcos: Catalog
) -> Columns:
    """Each catalogue's formal errors at J2016.0 beside its distances from Gaia then.

    All are in the ICRS. Each star's source in Gaia is found once, from its track in `hipparcos`.
    """
    found, seen, _ = gaia.sources_of(hipparcos, np.zeros(len(hipparcos)))
    rows = []
    for name, stars in catalogs.items():
        source = rows_of(hipparcos.hip[found], stars.hip)
        known = source >= 0
        if known.any():
            expected = direction_at(stars[known], gaia.EPOCH_JYEAR)
            distance = angle_deg(expected, seen[:, source[known]]) * MAS_PER_DEG
            formal = formal_mas[name][known]
            rms = (np.sqrt(np.mean(values**2)) for values in (formal, distance))
            inside = 100 * np.mean(distance < formal)
            rows.append((name, known.sum(), *rms, np.median(distance), inside))
    keys = ["stars", "formal_rms_mas", "distance_rms_mas", "distance_median_mas", "inside_percent"]
    return from_rows(["catalog", *keys], rows)


def blocks(quoted: Columns, measured: Columns) -> list[Block]:
    """The results of `published` and `against_gaia`, as tables."""
    hundredths, tenths, whole = (styles.decimal(decimals) for decimals in (2, 1, 0))
    headings = (("α cos δ", "mas"), ("δ", "mas"), ("μ cos δ", "mas/yr"), ("μ′", "mas/yr"))
    cosmic = [
        Column("Catalogue", quoted["catalog"], left=True),
        Column("Error", quoted["error"], left=True),
        *(
            Column(heading, quoted[key], hundredths, unit)
            for key, (heading, unit) in zip(_KEYS, headings, strict=True)
        ),
    ]
    from_gaia = [
        Column("Catalogue", measured["catalog"], left=True),
        Column("Stars", measured["stars"], whole),
        Column("Formal, rms", measured["formal_rms_mas"], tenths, "mas"),
        Column("From Gaia, rms", measured["distance_rms_mas"], tenths, "mas"),
        Column("Median", measured["distance_median_mas"], tenths, "mas"),
        Column("Within formal", measured["inside_percent"], whole, "%"),
    ]
    return [
        simple_table(
            cosmic,
            title="The cosmic error",
            caption="Table 4.2 of Sękowski (2006), after Wielen et al. (1999)",
            notes=[
                "Hipparcos saw each star for three years, and took the pull of any unseen "
                "companion for part of its motion. The cosmic error is the rms size of that."
            ],
            rows_in_group=0,
        ),
        simple_table(
            from_gaia,
            title="Formal error and measured distance from Gaia",
            caption=f"At J{gaia.EPOCH_JYEAR}, over both coordinates, with no orbits",
            notes=[
                "If the formal errors held, the two rms figures would agree, and about 63 % of the "
                "stars would lie within them."
            ],
            rows_in_group=0,
        ),
    ]
