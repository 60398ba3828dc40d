"""The chapter that says how the book was made and how to use it."""

from collections.abc import Iterator, Sequence

import numpy as np

from almanac.catalogs.catalog import Catalog
from almanac.catalogs.published import register
from almanac.core.arrays import floats, texts
from almanac.core.vectors import offsets_mas
from almanac.document import styles
from almanac.document.model import Block, Heading, Paragraph, formulae, text_table
from almanac.document.rows import TEXT, Quantity, Rows, page_only
from almanac.earth.timescales import FIRST_UTC_JD, tai_minus_utc_s
from almanac.library.combining import BETWEEN_TITLES
from almanac.sections import captions
from almanac.sections.reference import constants, examples, time_examples
from almanac.sections.section import Context, Section

_MOST_MISSING = 100


def _compute(context: Context) -> Iterator[Rows]:
    # Each example is from the catalogue and the model of the table that it teaches.
    book = context.book
    tried = {
        "ten-day": examples.from_ten_day_table(book.context_of("ten-day") or context),
        "day-numbers": examples.from_day_numbers(book.context_of("mean-places") or context),
    }
    worked = {key: example for key, example in tried.items() if example}

    def of_each(key: str, unit: str, meaning: str) -> Quantity:
        return Quantity(key, unit, meaning, floats([getattr(e, key) for e in worked.values()]))

    # Filled in this way, each element is a whole table of lines.
    lines = np.empty(len(worked), dtype=object)
    for row, example in enumerate(worked.values()):
        lines[row] = example.lines
    yield Rows.of(
        Quantity("example", TEXT, "The table that it teaches", texts(worked)),
        of_each("jd_ut1", "d", "Julian date in UT1"),
        of_each("ra_deg", "deg", "Apparent α, from the printed figures"),
        of_each("dec_deg", "deg", "Apparent δ, from the printed figures"),
        of_each("rigorous_ra_deg", "deg", "Apparent α, computed directly"),
        of_each("rigorous_dec_deg", "deg", "Apparent δ, computed directly"),
        *page_only(
            Quantity(
                "given", TEXT, "What it starts from", texts(e.caption for e in worked.values())
            ),
            Quantity("working", TEXT, "The lines of the sum", lines),
        ),
    )
    if book.typeset:
        time = time_examples.sidereal_time(book.context_of("sidereal-time") or context)
        yield _sum_rows("time", time)
    if book.typeset and _is_about_rising(context):
        sunrise = time_examples.sunrise(book.context_of("rise-corrections") or context)
        if sunrise:
            yield _sum_rows("rising", sunrise)


def _sum_rows(key: str, worked: time_examples.WorkedSum) -> Rows:
    labels, figures = map(texts, zip(*worked.lines, strict=True))
    return Rows.of(
        *page_only(
            Quantity("sum", TEXT, "What it teaches", key),
            Quantity("given", TEXT, "What it starts from", worked.caption),
            Quantity("step", TEXT, "The label of a line", labels),
            Quantity("working", TEXT, "Its figure, as printed", figures),
            Quantity("result_s", "s", "From the printed figures", worked.result_s),
            Quantity("rigorous_s", "s", "Computed directly", worked.rigorous_s),
        )
    )


def _sum(context: Context, sums: Sequence[Rows], key: str) -> list[Block]:
    headings = [context.say("common.quantity"), context.say("common.value")]
    return [
        text_table(
            headings,
            list(zip(rows["step"], rows["working"], strict=True)),
            caption=rows.first("given"),
        )
        for rows in sums
        if rows.first("sum") == key
    ]


def _example(context: Context, rows: Rows, key: str) -> list[Block]:
    if key not in rows["example"]:
        return []
    say, example = context.say, rows.at(rows["example"] == key)
    result = example.first("ra_deg"), example.first("dec_deg")
    rigorous = example.first("rigorous_ra_deg"), example.first("rigorous_dec_deg")
    lines = [
        *example.first("working"),
        examples.place_line(say("examples.result"), *result),
        examples.place_line(say("examples.rigorous"), *rigorous),
    ]
    error_arcsec = float(np.hypot(*offsets_mas(*result, *rigorous))) / 1000
    notes = [say("examples.error", error=f"{error_arcsec:.3f}")]
    caption = example.first("given")
    return [text_table(["", "α", "δ"], lines, caption=caption, notes=notes, rows_in_group=0)]


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, model, (rows, *sums) = context.say, context.model, batches

    def body(*keys: str, **values: object) -> list[Block]:
        return [Paragraph(say(f"explanation.{key}", **values)) for key in keys]

    def formula(key: str) -> list[Block]:
        return formulae(say(f"explanation.{key}"))

    mid_year = constants.by_name(context)
    source = model.rotation.source(mid_year["jd"], mid_year["jd"])
    delta_t = styles.number(mid_year["delta-t"], 2)
    rising = [
        Heading(say("explanation.rising-title")),
        *body("rising"),
        *_sum(context, sums, "rising"),
    ]
    return [
        Heading(say("explanation.models-title")),
        *body("reduction", kernel=model.kernel.title),
        *(body("combination") if any(stars._sightings for stars in _catalogs(context)) else []),
        *body("pipelines", kernel=model.kernel.title),
        _made_from(context),
        *_missing(context),
        Heading(say("explanation.scales-title")),
        *body("time", delta_t=delta_t, source=say(f"delta-t.{source}")),
        *body("scales"),
        *formula("scales-formula"),
        _leap_seconds(context),
        *body("converting"),
        *_sum(context, sums, "time"),
        *(rising if _is_about_rising(context) else []),
        Heading(say("explanation.reading-title")),
        *body("reading", "error95"),
        Heading(say("explanation.ten-day-title")),
        *body("ten-day-1"),
        *formula("ten-day-formula-1"),
        *body("ten-day-2"),
        *formula("ten-day-formula-2"),
        *body("ten-day-3"),
        *_example(context, rows, "ten-day"),
        Heading(say("explanation.day-numbers-title")),
        *body("day-numbers-1"),
        *formula("day-numbers-formula-1"),
        *body("day-numbers-2"),
        *formula("day-numbers-formula-2"),
        *body("day-numbers-3"),
        *formula("day-numbers-formula-3"),
        *body("day-numbers-4"),
        *_example(context, rows, "day-numbers"),
        Heading(say("explanation.credits-title")),
        *body("credits", catalogs=credits(context), kernel=model.kernel.title),
        *body("more-credits"),
    ]


def _is_about_rising(context: Context) -> bool:
    """A book of the stars alone is not. An Explanation that is printed by itself has everything."""
    others = [other.section for other in context.book.contexts if other is not context]
    return not others or any(section.horizon == "site" for section in others)


def _leap_seconds(context: Context) -> Block:
    if context.first_jd < FIRST_UTC_JD:
        return Paragraph(context.say("explanation.no-utc"))
    ends = tai_minus_utc_s(floats([context.first_jd, context.end_jd - 1]))
    first, last = (f"{seconds:.6g}" for seconds in ends.tolist())
    return Paragraph(context.say("explanation.leap-seconds", first=first, last=last))


def _made_from(context: Context) -> Block:
    say = context.say
    lines = [
        [
            say(f"{other.key}.title"),
            other.stars.title if other.selection else "",
            captions.system(other.model),
        ]
        for other in context.book.contexts
        if other.section.names_model
    ]
    if not lines:
        return Paragraph("")
    headings = [say(f"explanation.{key}") for key in ("table", "catalog", "model")]
    return text_table(headings, lines, left=3)


def _missing(context: Context) -> Iterator[Block]:
    lists = {
        other.stars.title: other.selection.missing
        for other in context.book.contexts
        if other.selection and other.selection.missing
    }
    for title, missing in lists.items():
        names = ", ".join(missing[:_MOST_MISSING]) + (" …" if len(missing) > _MOST_MISSING else "")
        yield Paragraph(context.say("explanation.missing", catalog=title, stars=names))


def _catalogs(context: Context) -> list[Catalog]:
    return [other.stars for other in context.book.contexts if other.selection]


def credits(context: Context) -> str:
    """The book's catalogues, each with its makers."""
    makers = {entry.title: entry.credit for entry in register.with_gaia().values()}
    used = _catalogs(context)
    titles = [title for stars in used for title in stars.title.split(BETWEEN_TITLES)]
    # The errors of a published catalogue rest on `best`, and the FK6 borrows from Hipparcos.
    if any(stars._published for stars in used):
        titles += [register.entries()["hip"].title, register.GAIA.title]
    return "; ".join(f"{t} ({makers[t]})" if t in makers else t for t in dict.fromkeys(titles))


SECTION = Section(
    "The models, the time scales, how to use the tables, worked examples, and credits.",
    _compute,
    _page,
    stars="list",
)
