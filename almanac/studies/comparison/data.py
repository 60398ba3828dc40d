"""A comparison as plain columns, for CSV and for the tables of its report."""

from collections.abc import Callable
from functools import partial

import numpy as np

from almanac.astrometry.epochs import to_epoch
from almanac.catalogs.catalog import identifiers
from almanac.core.arrays import Array, Floats, Ints, texts
from almanac.studies.comparison.pairing import HEMISPHERES, KINDS, Pairing
from almanac.studies.report import Columns, from_rows, stacked


def apparent(pairing: Pairing, rows: Ints | slice) -> dict[str, Array]:
    a, b = (side[rows] for side in pairing.sides)
    names = identifiers(a)
    flags = {
        "multiple_a": a.multiple,
        "multiple_b": b.multiple,
        "variable_a": a.variable,
        "variable_b": b.variable,
    }
    return stacked(
        [
            {
                **names,
                "epoch": np.full(len(a), at.epoch),
                "ra_deg": at.ra_deg[rows],
                "dec_deg": at.dec_deg[rows],
                **{
                    f"{kind}_{axis}_mas": at.apparent[kind][k, rows]
                    for kind in KINDS
                    for k, axis in enumerate(("dra", "ddec"))
                },
                **flags,
            }
            for at in pairing.differences
        ]
    )


def differences(pairing: Pairing) -> dict[str, Array]:
    names, parts = identifiers(pairing.sides[0]), []
    matched_by = texts("position" if flag else "number" for flag in pairing.matches.by_position)
    for at in pairing.differences:
        a, b = (to_epoch(side, at.epoch).errors for side in pairing.sides)
        parts.append(
            {
                **names,
                "epoch": np.full(len(at.ra_deg), at.epoch),
                "ra_deg": at.ra_deg,
                "dec_deg": at.dec_deg,
                **dict(zip(("dra_mas", "ddec_mas"), at.position, strict=True)),
                **dict(zip(("dpm_ra_mas_yr", "dpm_dec_mas_yr"), at.motion, strict=True)),
                "sigma_dra_mas": np.hypot(a[:, 0], b[:, 0]),
                "sigma_ddec_mas": np.hypot(a[:, 1], b[:, 1]),
                "matched_by": matched_by,
                "in_fit": at.fitted,
                "in_statistics": at.counted(),
            }
        )
    return stacked(parts)


def statistics(pairing: Pairing) -> dict[str, Array]:
    def moments(values: Floats) -> tuple[float, float]:
        mean = values.mean() if len(values) else np.nan
        deviation = values.std(ddof=1) if len(values) > 1 else np.nan
        return mean, deviation

    quantities = ("dra_mas", "ddec_mas", "distance_mas", "dpm_ra_mas_yr", "dpm_dec_mas_yr")
    rows = []
    for at in pairing.differences:
        for hemisphere in HEMISPHERES:
            counted = at.counted(hemisphere)
            fields = (*at.position, at.distance, *at.motion)
            rows.append(
                [
                    at.epoch,
                    hemisphere,
                    counted.sum(),
                    *(m for f in fields for m in moments(f[counted])),
                ]
            )
    keys = [f"{moment}_{quantity}" for quantity in quantities for moment in ("mean", "sd")]
    return from_rows(["epoch", "hemisphere", "stars", *keys], rows)


def rotations(pairing: Pairing) -> dict[str, Array]:
    """`epsilon` and the apparent kinds are in mas, `omega` in mas/yr."""
    rows = []
    for at in pairing.differences:
        fits = [
            (quantity, method, fit)
            for method, pair in at.frame_fits.items()
            if isinstance(pair, list)
            for quantity, fit in zip(("epsilon", "omega"), pair, strict=True)
        ]
        fits += [
            (kind, method, fit)
            for method, kinds in at.apparent_fits.items()
            for kind, fit in kinds.items()
        ]
        rows += [
            [at.epoch, q, method, at.fitted.sum(), fit.degree, *fit.xyz, *fit.errors]
            for q, method, fit in fits
        ]
    keys = [
        "epoch",
        "quantity",
        "method",
        "stars",
        "degree",
        "x",
        "y",
        "z",
        "sigma_x",
        "sigma_y",
        "sigma_z",
    ]
    return from_rows(keys, rows)


def unmatched(pairing: Pairing) -> dict[str, Array]:
    return stacked(
        [
            {
                "only_in": np.full(len(stars), side),
                **identifiers(stars),
                "ra_deg": stars.ra_deg,
                "dec_deg": stars.dec_deg,
            }
            for side, stars in zip("AB", pairing.unmatched, strict=True)
        ]
    )


def rejected(pairing: Pairing) -> dict[str, Array]:
    """Stars left out of the statistics, and whether the fits still use them."""
    parts = []
    for at in pairing.differences:
        rows = np.flatnonzero(~at.counted())
        rows = rows[np.argsort(-at.distance[rows], kind="stable")]
        parts.append(
            {
                **identifiers(pairing.sides[0][rows]),
                "epoch": np.full(len(rows), at.epoch),
                "distance_mas": at.distance[rows],
                "in_fit": at.fitted[rows],
            }
        )
    return stacked(parts)


def tables(pairing: Pairing) -> dict[str, Callable[[], Columns]]:
    return {
        "apparent": partial(apparent, pairing, pairing.listed.tabulated),
        "apparent-all": partial(apparent, pairing, slice(None)),
        "differences": partial(differences, pairing),
        "statistics": partial(statistics, pairing),
        "rotation": partial(rotations, pairing),
        "unmatched": partial(unmatched, pairing),
        "rejected": partial(rejected, pairing),
    }
