"""Write a study's report through the same renderer as the book."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from almanac import __version__
from almanac.api.answers import astropy_table
from almanac.core.errors import choose
from almanac.core.notes import progress
from almanac.core.staging import staged
from almanac.document.model import CsvBatches, Document
from almanac.document.wording import Wording
from almanac.options.option import settled
from almanac.options.outputs import ReportOptions
from almanac.render.formats import plaintext
from almanac.render.output import Output
from almanac.studies.report import Columns, Report


@dataclass(frozen=True, eq=False)
class Findings:
    """The result of `compare`, and inside the program that of a study."""

    summary: str
    """What the command prints."""
    paths: list[Path]
    """The report's files, if any format was asked for."""
    _report: Report = field(repr=False)

    def to_table(self, name: str = "apparent") -> Any:
        """One of the report's CSV files as an `astropy.table.Table`.

        - `name`: that of the file, without `.csv`.
        """
        return astropy_table(self._report.tables[choose(name, self._report.tables, "table")]())


def publish(make_report: Callable[[], Report], given: Mapping[str, Any]) -> Findings:
    report, paths = written(make_report, given)
    return Findings("\n".join(plaintext.lines(report.summary)), paths, report)


def written(
    make_report: Callable[[], Report], given: Mapping[str, Any]
) -> tuple[Report, list[Path]]:
    """Write the report as `ReportOptions` say. The folder is checked before any computing."""
    options, output = settled(ReportOptions, given), None
    if options["formats"]:
        output = Output.checked(
            options["out"], options["formats"], options["pdf_engine"], options["templates"]
        )
    report, paths = make_report(), []
    if output:
        with progress(report.title, None), staged(output.folder) as scratch:
            document = _document(report, options["paper"], output) if output.typeset else None
            data = {name: _lazily(table) for name, table in report.tables.items()}
            paths = output.write(scratch, report.stem, document, data)
    return report, paths


def _lazily(table: Callable[[], Columns]) -> CsvBatches:
    yield table()


def _document(report: Report, paper: str, output: Output) -> Document:
    say = Wording.load("en", output.templates)
    imprint = [say("book.made-with", version=__version__)]
    chapters = report.chapters()
    return Document(
        report.title,
        report.subtitle,
        imprint,
        chapters,
        say.group("labels"),
        say.language,
        paper,
        report.brief,
        has_contents=len(chapters) > 2 and not report.brief,
    )
