"""Make one year's book from a plan."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from almanac import __version__
from almanac.book import manifest
from almanac.book.plan import Plan, PlannedSection
from almanac.book.second_core import shared_out
from almanac.core import calendar
from almanac.core.errors import UsageError, some
from almanac.core.notes import note, progress
from almanac.core.staging import staged
from almanac.document.drawing.marks import Drawing
from almanac.document.model import Chapter, CsvBatches, Document
from almanac.document.rows import Rows, for_csv
from almanac.earth import plausible
from almanac.render.drawing.labels import with_tags_placed
from almanac.sections import captions, part_of
from almanac.sections.section import Context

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
    plausible.check_rotation(first.model.rotation, calendar.jd_of_date(year, 7))
    delta_t = manifest.delta_t(first)
    if message := _DELTA_T_NOTES.get(str(delta_t["source"])):
        note(message.format(year=year, value=delta_t["mid_year_s"]))
    printed = sections if plan.output.typeset else []
    with (
        # This comes first, since a progress bar has a thread, and that forbids a fork.
        shared_out([partial(_chapter, *section) for section in printed]) as made,
        progress(f"Almanac {year}", 2 * len(sections)) as advance,
        staged(plan.output.folder) as scratch,
        ThreadPoolExecutor(1) as idle_core,
    ):
        chapters = []
        for (_, context), (chapter, rows) in zip(printed, made, strict=True):
            context.keep(rows)
            chapters.append(chapter)
            advance(1)
        inputs = idle_core.submit(manifest.hashed_inputs, plan)
        document = _document(plan, sections, _with_own_pages(plan, chapters)) if chapters else None
        data = {
            name: _csv_batches(context, file)
            for part, context in sections
            for name, file in part.section.files_by_name(part.name).items()
        }
        paths = plan.output.write(scratch, stem, document, data)
        advance(len(sections))
        manifest.write(scratch / f"{stem}.json", plan, sections, inputs.result())
    earlier = sorted(
        p.name for p in (plan.output.folder / stem).glob("*.csv") if p.stem not in data
    )
    if earlier and "csv" in plan.output.formats:
        note(f"{plan.output.folder / stem} also holds files of an earlier build: {some(earlier)}.")
    return paths


def _chapter(part: PlannedSection, context: Context) -> tuple[Chapter, list[Rows]]:
    """And the rows that it prints, from which its CSV files are written."""
    rows = list(context.rows_of(part.section))
    blocks = [
        with_tags_placed(block) if isinstance(block, Drawing) else block
        for block in part.section.page(context, rows)
    ]
    title, group = (context.say(key) for key in (f"{part.key}.title", f"parts.{part_of(part.key)}"))
    return Chapter(part.name, title, blocks, group), rows


def _with_own_pages(plan: Plan, chapters: list[Chapter]) -> list[Chapter]:
    """Each follows the last appearance of its section, or the place where that was left out."""
    by_name = {part.name: position for position, part in enumerate(plan.parts)}
    by_key = {part.key: position for position, part in enumerate(plan.parts)}
    placed = [(by_name[chapter.key], chapter) for chapter in chapters]
    for number, own in enumerate(plan.edition.pages, 1):
        chapter = Chapter(f"own-{number}", own.text.title, own.text.blocks)
        placed.append((by_key.get(own.after, -1), chapter))
    return [chapter for _, chapter in sorted(placed, key=lambda pair: pair[0])]


def _csv_batches(context: Context, file: str) -> CsvBatches:
    """Nothing is computed until the file is written. If there is a page, its rows are reused."""
    yield from for_csv(rows for rows in context.rows_of(context.section) if rows.file == file)


def _report_empty(plan: Plan, kept: list[PlannedSection]) -> None:
    empty = ", ".join(part.key for part in plan.parts if part not in kept)
    if not kept:
        raise UsageError(f"Nothing falls in {empty}: {plan.parts[0].section.why_empty}.")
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
    nautical = [part.section.for_navigators for part, _ in sections]
    if first.book.voyage_jd:
        start, end = map(say.date, first.book.voyage_jd)
        imprint.insert(0, say("nautical.voyage", first=start, last=end))
    if any(nautical):
        imprint.append(say("nautical.unofficial"))
    title = edition.options["title"] or say("nautical.title" if all(nautical) else "book.title")
    return Document(
        title,
        str(first.year),
        imprint,
        chapters,
        say.group("labels"),
        edition.options["language"],
        edition.options["paper"],
    )
