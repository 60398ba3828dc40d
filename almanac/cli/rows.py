"""Rows on standard output as CSV or JSON, and angles for the terminal."""

import json
import sys
from collections.abc import Iterable, Mapping
from typing import Any

from almanac.document import styles
from almanac.document.text import unmarked
from almanac.render.formats import csvfiles


def write_csv(batches: Iterable[Mapping[str, Any]]) -> None:
    csvfiles.write(sys.stdout.buffer, batches)


def as_dicts(batch: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Plain values, with None for what is missing."""
    columns = (
        [None if value != value else value for value in column.tolist()]
        for column in batch.values()
    )
    return [dict(zip(batch, row, strict=True)) for row in zip(*columns, strict=True)]


def write_json(batches: Iterable[Mapping[str, Any]]) -> None:
    """A list with one object to a line, written as it is computed."""
    opening = "[\n"
    for batch in batches:
        for row in as_dicts(batch):
            sys.stdout.write(opening + json.dumps(row))
            opening = ",\n"
    sys.stdout.write("[]\n" if opening == "[\n" else "\n]\n")


def hms(angle_deg: float, decimals: int = 4) -> str:
    return unmarked(styles.hms(angle_deg, decimals))


def dms(angle_deg: float, decimals: int = 3) -> str:
    return styles.dms(angle_deg, decimals).replace("−", "-")
