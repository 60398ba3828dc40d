"""The options that say where and how a book or a report is written."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, TypedDict

from almanac.options.option import Option
from almanac.render.formats import FORMATS, PDF_ENGINES
from almanac.render.pages.papers import PAPERS

FORMATS_OPTION = Option(
    "--format",
    "The kind of file to write; may be repeated [default: {default[0]}].",
    default=("pdf",),
    choices=FORMATS,
    noun="format",
)
TYPESET_FORMATS = ("pdf", "html", "latex")


class OutputOptions(TypedDict, total=False):
    """Where and how a book or a report is written."""

    out: Annotated[
        str | Path,
        Option("--out", "The folder to write to [default: {default}].", "out", metavar="DIR"),
    ]
    pdf_engine: Annotated[
        str,
        Option(
            "--pdf-engine",
            "The program that sets the PDF; latex needs TeX installed [default: {default}].",
            "typst",
            PDF_ENGINES,
            noun="PDF engine",
        ),
    ]
    paper: Annotated[
        str,
        Option(
            "--paper",
            "The size of the paper [default: {default}].",
            "a4",
            tuple(PAPERS),
            in_edition=True,
        ),
    ]
    templates: Annotated[
        str | Path | None,
        Option(
            "--templates",
            "A folder of your own templates and wording, to change the look.",
            metavar="DIR",
        ),
    ]


class _ReportFormats(TypedDict, total=False):
    formats: Annotated[
        Sequence[str],
        replace(
            FORMATS_OPTION,
            help="Also write the whole report as this kind of file; may be repeated.",
            default=(),
        ),
    ]


class ReportOptions(_ReportFormats, OutputOptions):
    """How the report of a comparison or a study is written."""


class _SheetFormats(TypedDict, total=False):
    formats: Annotated[
        Sequence[str],
        Option(
            "",
            "The kinds of file to write.",
            (),
            TYPESET_FORMATS,
            noun="format",
        ),
    ]


class SheetOptions(_SheetFormats, OutputOptions):
    """How a plan or the report of a reduction is written."""
