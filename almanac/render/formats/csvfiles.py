"""CSV at full precision, streamed a batch of rows at a time."""

from collections.abc import Iterator
from typing import BinaryIO

import numpy as np
import orjson

from almanac.core.arrays import Array
from almanac.core.blocks import slices
from almanac.document.model import CsvBatches
from almanac.render.formats.escape import spreadsheet_text

_ROWS_AT_ONCE = 20_000


def write(file: BinaryIO, records: CsvBatches) -> None:
    for chunk in chunks(records):
        file.write(chunk)


def chunks(records: CsvBatches) -> Iterator[bytes]:
    for index, batch in enumerate(records):
        if index == 0:
            yield ",".join(batch).encode() + b"\n"
        for rows in slices(len(next(iter(batch.values()))), _ROWS_AT_ONCE):
            fields = [_fields(column[rows]) for column in batch.values()]
            yield b"\n".join(map(b",".join, zip(*fields, strict=True))) + b"\n"


def _fields(column: Array) -> list[bytes]:
    """NaN and masked values are empty fields."""
    if column.dtype.kind in "OU":
        values = column.tolist()
        encoded = {value: spreadsheet_text(value).encode() for value in set(values)}
        return list(map(encoded.__getitem__, values))
    plain = np.ascontiguousarray(np.ma.getdata(column), np.uint8 if column.dtype == bool else None)
    # orjson prints the shortest digits that read back exactly, twenty times faster than repr.
    printed = orjson.dumps(plain, option=orjson.OPT_SERIALIZE_NUMPY)
    fields = printed[1:-1].replace(b"null", b"").split(b",")
    if np.ma.is_masked(column):
        return list(np.where(np.ma.getmaskarray(column), b"", np.array(fields, dtype=object)))
    return fields
