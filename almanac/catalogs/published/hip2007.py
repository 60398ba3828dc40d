"""The 2007 reduction of Hipparcos (CDS I/311, file `hip2.dat`)."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np

from almanac.catalogs.catalog import HIPPARCOS_EPOCH, PAIRS, Catalog, error_columns
from almanac.core.arrays import Array, Floats, Ints, texts
from almanac.core.fixedwidth import Layout, Records

LAYOUT = Layout("Hipparcos 2007 (CDS I/311)", width=276, shortest=276, first_point=18)
_FIELDS = {"DErad": (30, 42, 10), "Hpmag": (130, 136, 4)}
"""Those that stars are picked by: the first byte, the last, and the decimals."""


def read(records: Records) -> Catalog:
    number = records.number
    return Catalog._from_columns(
        "Hipparcos 2007",
        "icrs",
        hip=records.integer(1, 6, "HIP"),
        ra_deg=np.degrees(number(16, 28, 10, "RArad")),
        dec_deg=np.degrees(number(*_FIELDS["DErad"], "DErad")),
        epoch_jyear=HIPPARCOS_EPOCH,
        parallax_mas=number(44, 50, 2, "Plx"),
        pm_ra_cosdec_mas_yr=number(52, 59, 2, "pmRA"),
        pm_dec_mas_yr=number(61, 68, 2, "pmDE"),
        errors=error_columns(number(70 + 7 * i, 75 + 7 * i, 2, "an error") for i in range(5)),
        correlations=_correlations(records),
        hpmag=number(*_FIELDS["Hpmag"], "Hpmag"),
        multiple=_multiplicity(records.integer(8, 10, "Sn"), records.integer(12, 12, "So")),
        variable=texts(["", "P", "U"])[records.integer(151, 151, "VA").clip(0, 2)],
        solution="hipparcos",
    )


def records_of(path: Path, hip: Ints) -> bytes:
    """The records of these stars, in a file that never changes. None, if it is not as published."""
    return _rows(path)[np.isin(_numbers(path), hip)].tobytes() if _is_as_published(path) else b""


def numbers_where(path: Path, label: str, wanted: Callable[[Floats], Array]) -> Ints:
    """Of the stars that `wanted` picks by one field. None, if the file is not as published."""
    if not _is_as_published(path):
        return np.zeros(0, np.int64)
    first, last, decimals = _FIELDS[label]
    width = last - first + 1
    lines = _rows(path)[:, [*range(first - 1, last), LAYOUT.width]].tobytes()
    field = Records(lines, str(path), Layout(LAYOUT.title, width, width))
    return np.asarray(_numbers(path)[wanted(field.number(1, width, decimals, label))])


def _is_as_published(path: Path) -> bool:
    size = path.stat().st_size
    return size > 0 and size % (LAYOUT.width + 1) == 0


def _rows(path: Path) -> Array:
    return np.asarray(np.memmap(path, np.uint8, "r")).reshape(-1, LAYOUT.width + 1)


@cache
def _numbers(path: Path) -> Ints:
    """Nearly every command waits for these, so they are spared the checks of `Records`."""
    fields = _rows(path)[:, :6].view("V6").copy().view(np.uint8)
    # The last four bits of a digit are its value, and those of a blank are zero.
    return np.asarray((fields & 15) @ 10 ** np.arange(5, -1, -1, dtype=np.float32), np.int64)


def _multiplicity(new: Ints, old: Ints) -> Array:
    """The letters of the 1997 catalogue, from the solution types of both reductions."""
    from_old = texts(["", "G", "X", "C", "O", "V"])[old.clip(0, 5)]
    from_new = texts(["", "X", "", "V", "", "", "", "G", "", "G"])[new % 10]
    from_new[(new // 10) % 2 == 1] = "C"
    return np.where(old > 0, from_old, from_new)


def _correlations(records: Records) -> Floats:
    """From the weight matrix U, where the covariance is the inverse of UᵀU.

    U does not give back the quoted errors, so only its correlations are used.
    """
    cells = [(row, column) for column in range(5) for row in range(column + 1)]
    upper = {
        cell: records.number(172 + 7 * index, 178 + 7 * index, 2, "UW")
        for index, cell in enumerate(cells)
    }
    inverse: dict[tuple[int, int], Floats] = {}
    for row in reversed(range(5)):
        # A weight printed as 0.00 was under half of the last digit.
        inverse[row, row] = 1 / np.where(upper[row, row] == 0, 0.005, upper[row, row])
        for column in range(row + 1, 5):
            terms = (upper[row, k] * inverse[k, column] for k in range(row + 1, column + 1))
            inverse[row, column] = -sum(terms) * inverse[row, row]

    def covariance(i: int, j: int) -> Floats:
        return np.asarray(sum(inverse[i, k] * inverse[j, k] for k in range(max(i, j), 5)))

    sigma = [np.sqrt(covariance(i, i)) for i in range(5)]
    correlations = np.zeros((len(PAIRS[0]), len(records)))
    for index, (i, j) in enumerate(zip(PAIRS[0][:10], PAIRS[1][:10], strict=True)):
        correlations[index] = covariance(i, j) / (sigma[i] * sigma[j])
    return correlations.T
