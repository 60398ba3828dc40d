"""The options that choose catalogues and stars, and say how to read them."""

from pathlib import Path
from typing import Annotated, TypedDict

from almanac.catalogs import conventions
from almanac.catalogs.conventions import Conventions
from almanac.catalogs.published import register
from almanac.library.names import COMBINATIONS
from almanac.options.option import Option

CATALOG_NAMES = (
    "hip (Hipparcos 2007, installed), best (Hipparcos with Gaia, installed), hip1997, fk5, fk6, "
    "fk6-stp, fk6-ltp, a file of your own, or a combination such as fk5+hip or hip+FILE"
)
CATALOG = Option(
    "--catalog",
    f"The star catalogue: {CATALOG_NAMES} [default: {{default}}].",
    default="hip",
    metavar="NAME|FILE",
    suggestions=(*register.entries(), *COMBINATIONS),
    in_edition=True,
    may_be_file=True,
    refuses_repeats=True,
)
STARS = Option(
    "--stars",
    "Which stars: igik (the default: the Polish yearbook's 949, of which 61 are tabulated), fk5, "
    "all, a file, or names such as 'Vega,HIP 32349,alp Ari'.",
    metavar="LIST",
    in_edition=True,
    may_be_file=True,
    refuses_repeats=True,
)
DATA = Option(
    "--data",
    "A folder in which to look for catalogues and .bsp files [also $ALMANAC_DATA].",
    metavar="DIR",
)


class SourceOptions(TypedDict, total=False):
    """Where catalogues come from, and how a user's own is to be read."""

    data: Annotated[str | Path | None, DATA]
    offline: Annotated[bool, Option("--offline", "Never download a catalogue.", default=False)]
    conventions: Annotated[
        Conventions | None,
        Option("", "What a catalogue file of your own does not state about itself."),
    ]


class ConventionOptions(TypedDict, total=False):
    """The flags that make the `Conventions` of a user's catalogue."""

    frame: Annotated[
        str,
        Option(
            "--catalog-frame",
            "The reference frame of your own catalogue file; fk4 is converted from B1950.",
            choices=conventions.STATED_FRAMES,
        ),
    ]
    epoch_jyear: Annotated[
        float,
        Option(
            "--catalog-epoch",
            "The year for which your catalogue file's positions hold.",
            metavar="YEAR",
        ),
    ]
    ra_unit: Annotated[
        str,
        Option(
            "--ra-unit",
            "The unit of right ascension in your catalogue file.",
            choices=conventions.RA_UNITS,
        ),
    ]
    pm_ra: Annotated[
        str,
        Option(
            "--pm-ra",
            "Whether your catalogue file's motion in right ascension includes the factor cos δ.",
            choices=conventions.PM_RA_KINDS,
        ),
    ]
    pm_unit: Annotated[
        str,
        Option(
            "--pm-unit",
            "The unit of the stars' yearly motions in your catalogue file.",
            choices=conventions.PM_UNITS,
        ),
    ]
