"""Build yearbooks."""

from collections.abc import Iterable
from pathlib import Path
from typing import Unpack

from almanac.book import edition_file
from almanac.book.batch import build_years, parse_years
from almanac.book.plan import make_plan
from almanac.catalogs.load import Library
from almanac.options.books import EDITION_OPTIONS, BuildOptions
from almanac.options.option import keywords, settled
from almanac.render.output import Output


@keywords(BuildOptions, without_default=[*EDITION_OPTIONS, "site"])
def build(years: int | str | Iterable[int | str], **given: Unpack[BuildOptions]) -> list[Path]:
    """Write the yearbook of each year, and return what was written.

    The keywords are the options of `almanac build`; those left as None keep the edition's value.
    If some years fail, the others are still written before an `AlmanacError` names the failures.
    """
    chosen_years, options = parse_years(years), settled(BuildOptions, given)
    edition = edition_file.load(options["edition"]).overridden(given)
    output = Output.checked(
        options["out"], options["formats"], options["pdf_engine"], options["templates"]
    )
    library = Library.open(options["data"], options["offline"], options["conventions"])
    plan = make_plan(edition, output, library, chosen_years)
    del library  # the plan has its stars, and a whole catalogue would hold 30 MB through the build
    return build_years(plan, chosen_years, options["jobs"])
