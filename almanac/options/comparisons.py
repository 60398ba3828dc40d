"""The options of `compare`. The bases give the order in --help."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, TypedDict

from almanac.options.inputs import STARS, SourceOptions
from almanac.options.option import Option
from almanac.options.outputs import ReportOptions
from almanac.options.places import EPHEMERIS, PIPELINE, PRECESSION


class _Comparison(TypedDict, total=False):
    pipelines: Annotated[
        tuple[str | None, str | None],
        Option(
            "--pipeline",
            "The models for each catalogue: classical (cep) or modern (cip) "
            "[default: cep for FK5, else cip].",
            default=(None, None),
            choices=PIPELINE.choices,
            metavar="PA PB",
            noun="pipeline",
        ),
    ]
    epochs: Annotated[
        Sequence[float],
        Option(
            "--epoch",
            "The year at which to compare; may be repeated "
            "[default: {default[0]} and {default[1]}].",
            default=(2000.0, 2010.0),
            metavar="YEAR",
        ),
    ]
    threshold_mas: Annotated[
        float,
        Option(
            "--threshold",
            "List the stars that differ by more than this many milliarcseconds "
            "[default: {default:g}].",
            default=150.0,
            metavar="MAS",
        ),
    ]
    stars: Annotated[str | Path | Sequence[str] | None, STARS]
    precession: Annotated[str, PRECESSION]
    ephemeris: Annotated[str | Path, EPHEMERIS]


class CompareOptions(_Comparison, ReportOptions, SourceOptions):
    """The keywords of `compare`."""
