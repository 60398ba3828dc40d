"""What the functions for a night's work return."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from almanac.document.rows import as_dicts
from almanac.render.formats import plaintext
from almanac.studies.report import Columns, Report


@dataclass(frozen=True, eq=False)
class Answer:
    """The result of `events`, `plan`, `reduce_azimuth` or `reduce_position`."""

    _report: Report = field(repr=False)
    paths: list[Path] = field(default_factory=list)
    """The files that were written, if any format was asked for."""

    @property
    def summary(self) -> str:
        """What the command prints as text."""
        return "\n".join(plaintext.lines(self._report.summary))

    @property
    def rows(self) -> list[dict[str, Any]]:
        """What the command prints as JSON."""
        return as_dicts(self._columns())

    def to_table(self) -> Any:
        """The same rows as an `astropy.table.Table`."""
        return astropy_table(self._columns())

    def _columns(self) -> Columns:
        return next(iter(self._report.tables.values()))()


def astropy_table(columns: Columns) -> Any:
    from astropy.table import Table

    return Table({key: c.astype(str) if c.dtype == object else c for key, c in columns.items()})
