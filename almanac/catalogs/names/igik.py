"""The star list of Rocznik Astronomiczny IGiK, which also lends catalogues its names."""

from functools import cache

import numpy as np

from almanac.catalogs.catalog import Catalog, filled_in, rows_of
from almanac.core import resources
from almanac.core.arrays import Array, texts


@cache
def columns(with_aliases: bool = False) -> dict[str, Array]:
    rows = resources.shipped_rows("catalogs/igik-stars.csv")
    rows += resources.shipped_rows("catalogs/aliases.csv") if with_aliases else []
    table = {key: texts(row.get(key, "") for row in rows) for key in rows[0]}
    numbers = {key: np.array([int(v or 0) for v in table[key]]) for key in ("fk5", "hip")}
    reals = {key: np.array([float(v or "nan") for v in table[key]]) for key in ("vmag", "rv_km_s")}
    return table | numbers | reals


def annotated(stars: Catalog) -> Catalog:
    """Fill what the catalogue leaves blank: the other number, names, spectrum, radial velocity."""
    listed = columns(with_aliases=True)
    entries = np.where(
        stars.hip > 0, rows_of(listed["hip"], stars.hip), rows_of(listed["fk5"], stars.fk5)
    )
    rows = np.flatnonzero(entries >= 0)
    return filled_in(stars, rows, {key: column[entries[rows]] for key, column in listed.items()})
