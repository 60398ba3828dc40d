"""Rows on standard output as CSV or JSON, and angles for the terminal."""

import json
import sys
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from almanac.cli.terminal import show_findings
from almanac.core.notes import note
from almanac.document import styles
from almanac.document.rows import as_dicts
from almanac.document.text import unmarked
from almanac.render.formats import csvfiles

if TYPE_CHECKING:
    from almanac.api.answers import Answer


def write(form: str, batches: Iterable[Mapping[str, Any]]) -> None:
    """As `csv` or `json`."""
    (_write_csv if form == "csv" else _write_json)(batches)


def show_answer(answer: "Answer", form: str) -> None:
    """As `text`, `csv` or `json`. The names of any files follow the text, or are notes."""
    if form == "text":
        show_findings(answer)
        return
    write(form, [answer._columns()])
    for path in answer.paths:
        note(f"{path} is written.")


def _write_csv(batches: Iterable[Mapping[str, Any]]) -> None:
    csvfiles.write(sys.stdout.buffer, batches)


def _write_json(batches: Iterable[Mapping[str, Any]]) -> None:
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
