"""Everything that a run needs, found and checked before any year is computed."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from almanac.astrometry.model import Model
from almanac.book import site_notes
from almanac.book.edition import Edition
from almanac.book.voyage import Voyage
from almanac.catalogs.names import navigational
from almanac.core import limits
from almanac.core.errors import AlmanacError, UsageError, some
from almanac.core.notes import note
from almanac.document.wording import Wording
from almanac.library import names
from almanac.library.load import Library
from almanac.library.selection import Selection, select
from almanac.options.model import open_model, variant_for
from almanac.render.output import Output
from almanac.sections import load_section
from almanac.sections.section import Book, Context, Section

_POLE_STARS_HIP = {"polaris": 11767, "octantis": 104382}


@dataclass(frozen=True, eq=False)
class PlannedSection:
    key: str
    name: str
    """Of its CSV file: the key, numbered from the second time that a section appears."""
    catalog: str
    model: Model
    selection: Selection | None

    @property
    def section(self) -> Section:
        return load_section(self.key)


@dataclass(frozen=True, eq=False)
class Plan:
    edition: Edition
    output: Output
    wording: Wording
    parts: tuple[PlannedSection, ...]
    voyage: Voyage | None = None

    def check_year(self, year: int) -> None:
        for part in self.parts:
            part.section.check_kernel(part.model.kernel, year)

    def contexts(self, year: int) -> list[tuple[PlannedSection, Context]]:
        """The sections of one year's book, but for those in which nothing falls."""
        edition = self.edition
        book = Book(
            year,
            self.wording,
            edition.zoned_site,
            edition.zoned_cities,
            edition.country,
            edition.options["dip"],
            edition.options["daily"],
            self.output.typeset,
            self.voyage.within(year) if self.voyage else None,
        )
        kept = []
        for part in self.parts:
            model = part.model.from_cio if part.section.always_from_cio else part.model
            context = Context(book, part.key, part.section, model, part.selection)
            if not part.section.is_empty(context):
                book.contexts.append(context)
                kept.append((part, context))
        return kept


def make_plan(
    edition: Edition,
    output: Output,
    library: Library,
    years: list[int],
    voyage: Voyage | None = None,
) -> Plan:
    """Cheap checks come first, so that a wrong call never waits for a download."""
    options = edition.options
    catalogs = [choice.catalog or options["catalog"] for choice in edition.sections]
    library.refuse_idle_conventions(catalogs)
    models = _models(edition, [_frame(library, catalog) for catalog in catalogs], library)
    for choice, model in zip(edition.sections, models, strict=True):
        section = load_section(choice.name)
        model.kernel.span(section.bodies)
        if len(years) == 1:
            section.check_kernel(model.kernel, years[0])
    selections: dict[tuple[names.Members, str], Selection | None] = {}
    seen: Counter[str] = Counter()
    parts = []
    for choice, catalog, model in zip(edition.sections, catalogs, models, strict=True):
        needs = load_section(choice.name).stars
        wanted = (names.members(catalog), needs)
        if wanted not in selections:
            selections[wanted] = _selection(edition, library, catalog, needs)
        seen[choice.name] += 1
        name = choice.name + (f"-{seen[choice.name]}" if seen[choice.name] > 1 else "")
        parts.append(
            PlannedSection(choice.name, name, names.short_name(catalog), model, selections[wanted])
        )
    site_notes.report(edition)
    if output.typeset:
        _check_size(parts, edition.options["daily"])
    kinds = {part.section.stars for part in parts}
    if options["stars"] is not None and "navigational" in kinds and "list" not in kinds:
        note("The list of stars changes nothing, as a nautical almanac always has the same 57.")
    wording = Wording.load(options["language"], output.templates)
    return Plan(edition, output, wording, tuple(parts), voyage)


def _frame(library: Library, catalog: str | Path) -> str:
    """Of a known catalogue without loading it, since that may mean a download."""
    first, *others = names.members(catalog)
    if isinstance(first, Path) and not others:
        return library.load(catalog).frame
    return "fk5" if first == "fk5" and not others else "icrs"


def _models(edition: Edition, frames: list[str], library: Library) -> list[Model]:
    """Each section's. The first is opened, and the others are its variants."""
    options = edition.options
    systems = [
        (frame, choice.pipeline or options["pipeline"], choice.origin or options["origin"])
        for choice, frame in zip(edition.sections, frames, strict=True)
    ]
    frame, pipeline, origin = systems[0]
    own = {"pipeline": pipeline, "origin": origin, "data": library.sources.data}
    first = open_model({**options, **own}, frame)
    return [variant_for(first, *system) for system in systems]


def _selection(
    edition: Edition, library: Library, catalog: str | Path, needs: str
) -> Selection | None:
    if needs == "list":
        return select(library, catalog, edition.options["stars"])
    # To a tenth of a minute, it does not matter which members of a combination have a star.
    note_alone = not all(load_section(choice.name).for_navigators for choice in edition.sections)
    if hip := _POLE_STARS_HIP.get(needs):
        # A user's file need not have it; the table names its catalogue.
        lacking = names.is_all_own(catalog) and hip not in library.listing(catalog).hip
        return select(library, "hip" if lacking else catalog, f"HIP {hip}", note_alone)
    return _navigational(library, catalog) if needs == "navigational" else None


def _navigational(library: Library, catalog: str | Path) -> Selection:
    hips = navigational.hip_numbers()
    source = library.excerpt(catalog, np.array(hips))
    try:
        return select(library, catalog, [f"HIP {hip}" for hip in hips], note_alone=False)
    except AlmanacError:
        lacking = [
            n for n, hip in zip(navigational.NAMES, hips, strict=True) if hip not in source.hip
        ]
        if not lacking:
            raise
        raise UsageError(
            f"{source.title} lacks {some(lacking)}, of the 57 stars that a nautical almanac needs; "
            "use --catalog best, or join it to Hipparcos, as in fk5+hip."
        ) from None


def _check_size(parts: list[PlannedSection], all_daily: bool) -> None:
    for part in parts:
        if part.selection is None:
            continue
        daily = all_daily and part.section.has_daily_tables
        count = int(part.selection.tabulated.sum()) if daily else len(part.selection.stars)
        limit = limits.TYPESET_DAILY_STARS if daily else limits.TYPESET_STARS
        if count > limit:
            raise UsageError(
                f"{count} stars are over the limit of {limit} for typeset "
                f"{'daily tables' if daily else 'tables'}; list fewer with --stars, or use "
                "--format csv."
            )
