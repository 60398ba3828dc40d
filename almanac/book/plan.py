"""Everything that a run needs, found and checked before any year is computed."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from almanac.astrometry.model import Model
from almanac.book.edition import Edition, SectionChoice
from almanac.catalogs.load import Library, catalog_key
from almanac.catalogs.selection import Selection, select
from almanac.core import limits, resources
from almanac.core.errors import UsageError
from almanac.core.notes import note
from almanac.document.wording import Wording
from almanac.earth.sites import zone_title
from almanac.render.output import Output
from almanac.sections import load_section
from almanac.sections.section import Book, Context, Section

_POLARIS_HIP = 11767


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

    def check_year(self, year: int) -> None:
        for part in self.parts:
            part.section.check_kernel(part.model.kernel, year)

    def contexts(self, year: int) -> list[tuple[PlannedSection, Context]]:
        """The sections of one year's book, but for those in which nothing falls."""
        edition = self.edition
        book = Book(
            year,
            self.wording,
            edition.site,
            edition.zoned_cities,
            edition.daily,
            self.output.typeset,
        )
        kept = []
        for part in self.parts:
            model = part.model.from_cio if part.section.always_from_cio else part.model
            context = Context(book, part.key, part.section, model, part.selection)
            if not part.section.is_empty(context):
                book.contexts.append(context)
                kept.append((part, context))
        return kept


def make_plan(edition: Edition, output: Output, library: Library, years: list[int]) -> Plan:
    """Cheap checks come first, so that a wrong call never waits for a download."""
    library.refuse_idle_conventions(c.catalog or edition.catalog for c in edition.sections)
    for choice in edition.sections:
        key = catalog_key(choice.catalog or edition.catalog)
        model = _model(edition, choice, "fk5" if key == "fk5" else "icrs", library)
        model.kernel.span(load_section(choice.name).bodies)
        if len(years) == 1:
            load_section(choice.name).check_kernel(model.kernel, years[0])
    selections: dict[tuple[str, str], Selection | None] = {}
    seen: Counter[str] = Counter()
    parts = []
    for choice in edition.sections:
        key, needs = catalog_key(choice.catalog or edition.catalog), load_section(choice.name).stars
        if (key, needs) not in selections:
            selections[key, needs] = _selection(edition, library, key, needs)
        frame = (
            library.load(key).frame if resources.is_file(key) else "fk5" if key == "fk5" else "icrs"
        )
        seen[choice.name] += 1
        name = choice.name + (f"-{seen[choice.name]}" if seen[choice.name] > 1 else "")
        model = _model(edition, choice, frame, library)
        parts.append(
            PlannedSection(choice.name, name, Path(key).name, model, selections[key, needs])
        )
    _note_distant_clocks(edition)
    if output.typeset:
        _check_size(parts, edition.daily)
    return Plan(edition, output, Wording.load(edition.language, output.templates), tuple(parts))


def _note_distant_clocks(edition: Edition) -> None:
    """A forgotten zone, or a forgotten minus sign, shows as noon in the night."""
    horizons = {load_section(choice.name).horizon for choice in edition.sections}
    site = [edition.site] if "site" in horizons else []
    cities = edition.zoned_cities if "cities" in horizons else []
    for place in site + cities:
        if not place.suits(place.timezone) and zone_title(place.timezone) != "UTC":
            note(
                f"Times for {place.name or 'the site'} are in {zone_title(place.timezone)}, hours "
                f"from the Sun's at longitude {place.longitude_deg:+.0f}° (east is positive); "
                "check the longitude and the time zone."
            )


def _model(edition: Edition, choice: SectionChoice, frame: str, library: Library) -> Model:
    return Model.choose(
        frame,
        pipeline=choice.pipeline or edition.pipeline,
        origin=choice.origin or edition.origin,
        precession=edition.precession,
        ephemeris=edition.ephemeris,
        deflection=edition.deflection,
        orbits=edition.orbits,
        sirius_orbit=edition.sirius_orbit,
        delta_t_s=edition.delta_t_s,
        data=library.sources.data,
    )


def _selection(edition: Edition, library: Library, catalog: str, needs: str) -> Selection | None:
    if needs == "list":
        return select(library, catalog, edition.stars)
    if needs == "polaris":  # a user's file need not have it; the table names its catalogue
        lacking = resources.is_file(catalog) and _POLARIS_HIP not in library.load(catalog).hip
        return select(library, "hip" if lacking else catalog, f"HIP {_POLARIS_HIP}")
    return None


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
