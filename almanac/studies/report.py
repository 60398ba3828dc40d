"""What a study returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from almanac.core.arrays import Array, texts
from almanac.document.model import Block, Chapter

Columns = Mapping[str, Array]


@dataclass(frozen=True, eq=False)
class Report:
    stem: str
    """Of its files."""
    title: str
    subtitle: str
    summary: Sequence[Block]
    """For the terminal."""
    chapters: Callable[[], Sequence[Chapter]]
    tables: Mapping[str, Callable[[], Columns]]
    """For CSV, by file name. Like the chapters, each is computed only if it is asked for."""
    brief: bool = False
    """It is typeset with no title page or contents."""


def stacked(parts: Sequence[Columns]) -> dict[str, Array]:
    """Batches of rows one under another."""
    join = {
        key: np.ma.concatenate if np.ma.isMaskedArray(c) else np.concatenate
        for key, c in parts[0].items()
    }
    return {key: function([part[key] for part in parts]) for key, function in join.items()}


def from_rows(keys: Sequence[str], rows: Sequence[Sequence[object]]) -> dict[str, Array]:
    columns = [[row[index] for row in rows] for index in range(len(keys))]
    return {
        key: texts(column) if any(isinstance(value, str) for value in column) else np.array(column)
        for key, column in zip(keys, columns, strict=True)
    }
