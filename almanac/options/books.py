"""The options of `build`, and so the keys of an edition. The bases give the order in --help."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypedDict

from almanac.document.wording import FALLBACK_LANGUAGE, LANGUAGES
from almanac.options.inputs import CATALOG, STARS, SourceOptions
from almanac.options.option import Option, declarations
from almanac.options.outputs import FORMATS_OPTION, OutputOptions
from almanac.options.places import ModelOptions
from almanac.sections import SECTION_KEYS

if TYPE_CHECKING:
    from almanac.earth.sites import Site

EDITION = Option(
    "--edition",
    "Which kind of book: default, igik (the Polish yearbook), apfs (all FK5 stars), nautical, or "
    "a file from `almanac init`.",
    default="default",
    metavar="NAME|FILE",
    suggestions=("default", "igik", "apfs", "nautical"),
)
SITE = Option(
    "--site",
    "The place for risings and eclipses: a name, or LATITUDE,LONGITUDE[,HEIGHT] with east "
    "positive [default: {default}].",
    default="Warsaw",
    metavar="SITE",
)
TIMEZONE = Option(
    "--timezone",
    "The site's clocks: a zone such as Europe/Warsaw, or an offset such as +01:00.",
    metavar="ZONE",
)
DIP = Option(
    "--dip",
    "Give rising and setting on a sea horizon, which the site's height lowers.",
    False,
    in_edition=True,
)


class _Contents(TypedDict, total=False):
    edition: Annotated[str | Path, EDITION]
    catalog: Annotated[str | Path, CATALOG]
    stars: Annotated[str | Path | Sequence[str] | None, STARS]
    sections: Annotated[
        Sequence[str],
        Option(
            "--section",
            "Make only this section, of those that --help ends with; may be repeated.",
            default=(),
            choices=SECTION_KEYS,
            metavar="NAME",
            noun="section",
            suggestions=SECTION_KEYS,
        ),
    ]
    daily: Annotated[
        bool,
        Option(
            "--daily",
            "Give a place for each day for all the tabulated stars, not only those near a pole.",
            False,
            in_edition=True,
        ),
    ]
    first_day: Annotated[
        str | None,
        Option("--from", "Begin the nautical almanac on this date, for a voyage.", metavar="DATE"),
    ]
    last_day: Annotated[
        str | None, Option("--to", "End the nautical almanac on this date.", metavar="DATE")
    ]


class _Readership(TypedDict, total=False):
    site: Annotated["str | Site | None", SITE]
    timezone: Annotated[str | None, TIMEZONE]
    dip: Annotated[bool, DIP]
    country: Annotated[
        str | None,
        Option(
            "--country",
            "Whose holidays the calendar has, such as PL, or none [default: the site's].",
            metavar="CODE",
            in_edition=True,
        ),
    ]
    title: Annotated[
        str, Option("--title", "A title of your own for the book.", "", in_edition=True)
    ]
    language: Annotated[
        str,
        Option(
            "--lang",
            "The language of the book [default: {default}].",
            FALLBACK_LANGUAGE,
            LANGUAGES,
            in_edition=True,
        ),
    ]
    formats: Annotated[Sequence[str], FORMATS_OPTION]


class _Batch(TypedDict, total=False):
    jobs: Annotated[int, Option("--jobs", "Build this many years at once.", 1, metavar="N")]


class BuildOptions(_Contents, ModelOptions, _Readership, OutputOptions, _Batch, SourceOptions):
    """The keywords of `build`."""


EDITION_OPTIONS = {
    keyword: option for keyword, option in declarations(BuildOptions).items() if option.in_edition
}
"""Those that an edition file sets under the same key."""
