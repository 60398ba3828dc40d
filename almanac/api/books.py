"""Build yearbooks."""

from collections.abc import Iterable
from pathlib import Path
from typing import Unpack

from almanac.book import edition_file
from almanac.book.batch import build_years, checked_jobs, parse_years
from almanac.book.plan import Plan, make_plan
from almanac.book.voyage import Voyage
from almanac.library.load import Library
from almanac.options.books import EDITION_OPTIONS, BuildOptions
from almanac.options.option import keywords, settled
from almanac.render.output import Output


@keywords(BuildOptions, without_default=[*EDITION_OPTIONS, "site"])
def build(years: int | str | Iterable[int | str], **given: Unpack[BuildOptions]) -> list[Path]:
    """Write the yearbook of each year, and return what was written.

    The keywords are the options of `almanac build`; those left as None keep the edition's value.
    If some years fail, the others are still written before an `AlmanacError` names the failures.

    - `years`: a year, a range such as "2010-2030", or a list of those.
    """
    chosen_years, jobs = parse_years(years), checked_jobs(settled(BuildOptions, given)["jobs"])
    return build_years(plan_for(chosen_years, given), chosen_years, jobs)


def plan_for(years: list[int], given: BuildOptions) -> Plan:
    """What `build` would make with these keywords. It keeps its stars, and no whole catalogue."""
    options = settled(BuildOptions, given)
    edition = edition_file.load(options["edition"]).overridden(given)
    voyage = Voyage.checked(options["first_day"], options["last_day"], years, edition)
    output = Output.checked(
        options["out"], options["formats"], options["pdf_engine"], options["templates"]
    )
    library = Library.open(options["data"], options["offline"], options["conventions"])
    return make_plan(edition, output, library, years, voyage)
