"""Find the same stars in two catalogues: by number where both give one, else by position."""

from dataclasses import dataclass

import numpy as np

from almanac.catalogs.catalog import Catalog, direction_at, rows_of, v_or_hp
from almanac.core.arrays import ARCSEC, Bools, Floats, Ints
from almanac.core.vectors import length

RADIUS_ARCSEC = 5.0
_ARCSEC_PER_MAGNITUDE = 1.0
"""In a close pair, this much distance counts the same as one magnitude of disagreement."""


@dataclass(frozen=True)
class Matches:
    rows_a: Ints
    rows_b: Ints
    by_position: Bools


def match(a: Catalog, b: Catalog) -> Matches:
    """One-to-one pairs, in the order of `a`."""
    partner = rows_of(b.hip, a.hip)
    by_fk5 = rows_of(b.fk5, a.fk5)
    partner = np.where((partner < 0) & ~np.isin(by_fk5, partner), by_fk5, partner)
    repeated = np.ones(len(a), bool)
    repeated[np.unique(partner, return_index=True)[1]] = False
    partner[repeated] = -1
    numbered = partner >= 0
    free_a = np.flatnonzero(~numbered)
    free_b = np.setdiff1d(np.arange(len(b)), partner)
    if len(free_a) and len(free_b):
        found_a, found_b = _by_position(a[free_a], b[free_b])
        partner[free_a[found_a]] = free_b[found_b]
    rows = np.flatnonzero(partner >= 0)
    return Matches(rows, partner[rows], ~numbered[rows])


def _by_position(a: Catalog, b: Catalog) -> tuple[Ints, Ints]:
    # At a common epoch, or a fast pair such as 61 Cyg would be lost or crossed.
    epoch = float(min(np.median(a.epoch_jyear), np.median(b.epoch_jyear)))
    here, there = direction_at(a, epoch), direction_at(b, epoch)
    rows_a, rows_b = within_band(here[2], there[2], RADIUS_ARCSEC * ARCSEC)
    distance = length(here[:, rows_a] - there[:, rows_b]) / ARCSEC
    possible = distance < RADIUS_ARCSEC
    for ours, theirs in ((a.hip[rows_a], b.hip[rows_b]), (a.fk5[rows_a], b.fk5[rows_b])):
        possible &= (ours == 0) | (theirs == 0) | (ours == theirs)
    disagreement = np.nan_to_num(np.abs(v_or_hp(a)[rows_a] - v_or_hp(b)[rows_b]))
    order = np.argsort(distance + _ARCSEC_PER_MAGNITUDE * disagreement, kind="stable")
    order = order[possible[order]]
    pairs: dict[int, int] = {}
    taken: set[int] = set()
    for row_a, row_b in zip(rows_a[order].tolist(), rows_b[order].tolist(), strict=True):
        if row_a not in pairs and row_b not in taken:
            pairs[row_a] = row_b
            taken.add(row_b)
    return np.array(list(pairs), dtype=int), np.array(list(pairs.values()), dtype=int)


def within_band(z_a: Floats, z_b: Floats, half_width: float) -> tuple[Ints, Ints]:
    """All pairs whose z differ by less than `half_width`."""
    order = np.argsort(z_b)
    first, beyond = np.searchsorted(z_b[order], [z_a - half_width, z_a + half_width])
    counts = beyond - first
    rows_a = np.repeat(np.arange(len(z_a)), counts)
    within = np.arange(len(rows_a)) - np.repeat(np.cumsum(counts) - counts, counts)
    return rows_a, order[first[rows_a] + within]
