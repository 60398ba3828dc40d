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
from almanac.sections import SECTIONS
from almanac.sections.section import Context

_POLARIS_HIP = 11767
_ON_SITE_CLOCKS = {"sun", "moon", "twilight", "sky-calendar"}


@dataclass(frozen=True, eq=False)
class PlannedSection:
    key: str
    name: str
    """Of its CSV file: the key, numbered from the second time that a section appears."""
    catalog: str
    model: Model
    selection: Selection | None


@dataclass(frozen=True, eq=False)
class Plan:
    edition: Edition
    output: Output
    wording: Wording
    parts: tuple[PlannedSection, ...]

    def check_year(self, year: int) -> None:
        for part in self.parts:
            SECTIONS[part.key].check_kernel(part.model.kernel, year)

    def contexts(self, year: int) -> list[tuple[PlannedSection, Context]]:
        edition, cities = self.edition, self.edition.zoned_cities
        book: list[tuple[str, Context]] = []
        for part in self.parts:
            context = Context(
                year,
                part.model,
                self.wording,
                part.selection,
                edition.daily,
                edition.site,
                cities,
                book,
            )
            book.append((part.key, context))
        pairs = [(part, context) for part, (_, context) in zip(self.parts, book, strict=True)]
        pairs = [
            (part, context) for part, context in pairs if not SECTIONS[part.key].is_empty(context)
        ]
        book[:] = [(part.key, context) for part, context in pairs]
        return pairs


def make_plan(edition: Edition, output: Output, library: Library, years: list[int]) -> Plan:
    """Cheap checks come first, so that a wrong call never waits for a download."""
    library.refuse_idle_conventions(c.catalog or edition.catalog for c in edition.sections)
    for choice in edition.sections:
        key = catalog_key(choice.catalog or edition.catalog)
        model = _model(edition, choice, "fk5" if key == "fk5" else "icrs", library)
        model.kernel.span(SECTIONS[choice.name].bodies)
        if len(years) == 1:
            SECTIONS[choice.name].check_kernel(model.kernel, years[0])
    selections: dict[tuple[str, str], Selection | None] = {}
    seen: Counter[str] = Counter()
    parts = []
    for choice in edition.sections:
        key, needs = catalog_key(choice.catalog or edition.catalog), SECTIONS[choice.name].stars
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
    keys = {choice.name for choice in edition.sections}
    places = [edition.site] * bool(keys & _ON_SITE_CLOCKS)
    for place in [*places, *(edition.zoned_cities if "cities" in keys else ())]:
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
        daily = all_daily and part.key in ("daily", "cirs-daily")
        count = int(part.selection.tabulated.sum()) if daily else len(part.selection.stars)
        limit = limits.TYPESET_DAILY_STARS if daily else limits.TYPESET_STARS
        if count > limit:
            raise UsageError(
                f"{count} stars are over the limit of {limit} for typeset "
                f"{'daily ' * daily}tables; list fewer with --stars, or use --format csv."
            )
