"""Make one year's book from a plan."""

from pathlib import Path

from almanac import __version__
from almanac.book import manifest
from almanac.book.plan import Plan, PlannedSection
from almanac.core.errors import UsageError, some
from almanac.core.notes import note, progress
from almanac.core.staging import staged
from almanac.document.model import Chapter, Document
from almanac.sections import SECTIONS, captions
from almanac.sections.section import Context

_WHY_EMPTY = {
    "ten-day": "every star is beyond 81° of declination, so use --section daily",
    "cirs": "every star is beyond 81° of declination, so use --section cirs-daily",
    "daily": "no star is beyond 81° of declination, so add --daily",
    "cirs-daily": "no star is beyond 81° of declination, so add --daily",
    "cities": "the edition lists no city, so add some",
}
_DELTA_T_NOTES = {
    "predicted": "ΔT for {year} is partly an IERS prediction; places of stars do not depend on it.",
    "historical": "ΔT for {year} is from the model of Espenak and Meeus: {value:.1f} s.",
    "extrapolated": "ΔT for {year} is extrapolated beyond the IERS tables: {value:.1f} s; "
    "give --delta-t to set it.",
}


def build_year(plan: Plan, year: int) -> list[Path]:
    plan.check_year(year)
    sections, stem = plan.contexts(year), f"almanac-{year}"
    _report_empty(plan, [part for part, _ in sections])
    first = sections[0][1]
    delta_t = manifest.delta_t(first)
    if message := _DELTA_T_NOTES.get(str(delta_t["source"])):
        note(message.format(year=year, value=delta_t["mid_year_s"]))
    with (
        progress(f"Almanac {year}", 2 * len(sections)) as advance,
        staged(plan.output.folder) as scratch,
    ):
        chapters = []
        for part, context in sections if plan.output.typeset else ():
            title = context.say(f"{part.key}.title")
            chapters.append(Chapter(part.name, title, SECTIONS[part.key].blocks(context)))
            advance(1)
        document = _document(plan, sections, chapters) if chapters else None
        data = {part.name: SECTIONS[part.key].records(context) for part, context in sections}
        paths = plan.output.write(scratch, stem, document, data)
        advance(len(sections))
        manifest.write(scratch / f"{stem}.json", plan, sections)
    earlier = sorted(
        p.name for p in (plan.output.folder / stem).glob("*.csv") if p.stem not in data
    )
    if earlier and "csv" in plan.output.formats:
        note(f"{plan.output.folder / stem} also holds files of an earlier build: {some(earlier)}.")
    return paths


def _report_empty(plan: Plan, kept: list[PlannedSection]) -> None:
    empty = ", ".join(part.key for part in plan.parts if part not in kept)
    if not kept:
        why = _WHY_EMPTY.get(plan.parts[0].key, "choose other stars or sections")
        raise UsageError(f"Nothing falls in {empty}: {why}.")
    if empty:
        note(f"Left out, as nothing falls in them: {empty}.")


def _document(
    plan: Plan, sections: list[tuple[PlannedSection, Context]], chapters: list[Chapter]
) -> Document:
    say, edition, first = plan.wording, plan.edition, sections[0][1]
    catalogs = dict.fromkeys(context.stars.title for _, context in sections if context.selection)
    systems = dict.fromkeys(part.model.system.title for part, _ in sections)
    imprint = [
        captions.joined(*catalogs, *systems, first.model.kernel.title),
        say("book.made-with", version=__version__),
    ]
    title = edition.title or say("book.title")
    return Document(
        title,
        str(first.year),
        imprint,
        chapters,
        say.group("labels"),
        edition.language,
        edition.paper,
    )
