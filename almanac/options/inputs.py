"""The options that choose catalogues and stars, and say how to read them."""

from pathlib import Path
from typing import Annotated, TypedDict

from almanac.catalogs import conventions
from almanac.catalogs.conventions import Conventions
from almanac.catalogs.published import register
from almanac.library.names import COMBINATIONS
from almanac.options.option import Option

CATALOG = Option(
    "--catalog",
    "hip (2007, installed), hip1997, fk5, fk6, fk6-stp, fk6-ltp or a file; best (nearest to the "
    "sky, installed); or a combination such as fk5+hip, fk5+hip+gaia or hip+FILE.",
    default="hip",
    metavar="NAME|FILE",
    suggestions=(*register.entries(), *COMBINATIONS),
    in_edition=True,
    may_be_file=True,
    refuses_repeats=True,
)
STARS = Option(
    "--stars",
    "igik (the default), fk5, all, a file, or names such as 'Vega,HIP 32349,alp Ari'.",
    metavar="LIST",
    in_edition=True,
    may_be_file=True,
    refuses_repeats=True,
)
DATA = Option("--data", "A folder of catalogues and kernels [also $ALMANAC_DATA].", metavar="DIR")


class SourceOptions(TypedDict, total=False):
    """Where catalogues come from, and how a user's own is to be read."""

    data: Annotated[str | Path | None, DATA]
    offline: Annotated[bool, Option("--offline", "Never download a catalogue.", default=False)]
    conventions: Annotated[Conventions | None, Option("")]


class ConventionOptions(TypedDict, total=False):
    """The flags that make the `Conventions` of a user's catalogue."""

    frame: Annotated[
        str,
        Option(
            "--catalog-frame",
            "The frame of your file; fk4 is converted from B1950.",
            choices=conventions.STATED_FRAMES,
        ),
    ]
    epoch_jyear: Annotated[
        float, Option("--catalog-epoch", "The Julian epoch of its positions.", metavar="YEAR")
    ]
    ra_unit: Annotated[
        str, Option("--ra-unit", "The unit of its right ascensions.", choices=conventions.RA_UNITS)
    ]
    pm_ra: Annotated[
        str,
        Option(
            "--pm-ra", "Whether its motion in α includes cos δ.", choices=conventions.PM_RA_KINDS
        ),
    ]
    pm_unit: Annotated[
        str, Option("--pm-unit", "The unit of its proper motions.", choices=conventions.PM_UNITS)
    ]
