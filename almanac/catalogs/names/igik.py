"""The star list of Rocznik Astronomiczny IGiK, which also lends catalogues its names."""

import csv
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from almanac.catalogs.catalog import Catalog, rows_of
from almanac.core import resources
from almanac.core.arrays import Array, texts


def shipped_rows(name: str) -> list[dict[str, str]]:
    lines = (resources.DATA / "catalogs" / name).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


@cache
def columns(with_aliases: bool = False) -> dict[str, Array]:
    rows = shipped_rows("igik-stars.csv") + (shipped_rows("aliases.csv") if with_aliases else [])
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
    filled: dict[str, Any] = {}
    for key in ("hip", "fk5", "name", "designation", "spectrum", "vmag", "rv_km_s"):
        column = getattr(stars, key).copy()
        own = column[rows]
        blank = np.isnan(own) if own.dtype.kind == "f" else ~own.astype(bool)
        column[rows[blank]] = listed[key][entries[rows[blank]]]
        filled[key] = column
    return replace(stars, **filled)
