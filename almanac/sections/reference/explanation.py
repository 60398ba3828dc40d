"""The chapter that says how the book was made and how to use it."""

import numpy as np

from almanac.catalogs.published import register
from almanac.core.arrays import Array, jd_from_jyear, texts
from almanac.document import styles
from almanac.document.model import Block, Heading, Paragraph, text_table
from almanac.sections import captions
from almanac.sections.reference import examples
from almanac.sections.section import Context, Section, one_batch

_ALWAYS_CIP = ("cirs", "cirs-daily", "cip")
_LISTED = (
    "sidereal-time",
    "sun",
    "mean-places",
    "day-numbers",
    "ten-day",
    "daily",
    "polaris-latitude",
    *_ALWAYS_CIP,
)
"""The other sections have no model of their own, or are too coarse for it to matter."""


def _examples(context: Context) -> dict[str, examples.Example | None]:
    """Each from the catalogue and the model of the table that it teaches."""
    return {
        "ten-day": examples.ten_day(context.other("ten-day") or context),
        "day-numbers": examples.by_day_numbers(context.other("mean-places") or context),
    }


def _blocks(context: Context) -> list[Block]:
    say, model = context.say, context.model

    def body(*keys: str, **values: object) -> list[Block]:
        return [Paragraph(say(f"explanation.{key}", **values)) for key in keys]

    def formulae(key: str) -> list[Block]:
        return [Paragraph(line, "formula") for line in say(f"explanation.{key}").split("\n")]

    worked = {
        key: [example.table] if example else [] for key, example in _examples(context).items()
    }
    source = model.rotation.source(context.first_jd, context.end_jd)
    delta_t = styles.number(float(model.rotation.delta_t_s(jd_from_jyear(context.mid_year))), 2)
    return [
        Heading(say("explanation.models-title")),
        *body("reduction", "pipelines", kernel=model.kernel.title),
        *body("time", delta_t=delta_t, source=say(f"delta-t.{source}")),
        _made_from(context),
        *_missing(context),
        Heading(say("explanation.reading-title")),
        *body("reading", "uncertainty"),
        Heading(say("explanation.ten-day-title")),
        *body("ten-day-1"),
        *formulae("ten-day-formula-1"),
        *body("ten-day-2"),
        *formulae("ten-day-formula-2"),
        *body("ten-day-3"),
        *worked["ten-day"],
        Heading(say("explanation.day-numbers-title")),
        *body("day-numbers-1"),
        *formulae("day-numbers-formula-1"),
        *body("day-numbers-2"),
        *formulae("day-numbers-formula-2"),
        *body("day-numbers-3"),
        *formulae("day-numbers-formula-3"),
        *body("day-numbers-4"),
        *worked["day-numbers"],
        Heading(say("explanation.credits-title")),
        *body("credits", catalogs=_credits(context), kernel=model.kernel.title),
    ]


def _made_from(context: Context) -> Block:
    say = context.say
    rows = [
        [
            say(f"{key}.title"),
            part.stars.title if part.selection else "",
            captions.system(part.model.from_cio if key in _ALWAYS_CIP else part.model),
        ]
        for key, part in context.book
        if key in _LISTED
    ]
    if not rows:
        return Paragraph("")
    return text_table(
        [say(f"explanation.{key}") for key in ("table", "catalog", "model")], rows, left=3
    )


def _missing(context: Context) -> list[Block]:
    lists = {
        part.stars.title: part.selection.missing
        for _, part in context.book
        if part.selection and part.selection.missing
    }
    return [
        Paragraph(
            context.say(
                "explanation.missing",
                catalog=title,
                stars=", ".join(missing[:100]) + " …" * (len(missing) > 100),
            )
        )
        for title, missing in lists.items()
    ]


def _credits(context: Context) -> str:
    credits = {entry.title: entry.credit for entry in register.entries().values()}
    used = [part.stars for _, part in context.book if part.selection]
    titles = [stars.title for stars in used]
    titles += [register.entries()["hip"].title for stars in used if stars.borrowed.any()]
    return "; ".join(f"{t} ({credits[t]})" if t in credits else t for t in dict.fromkeys(titles))


def _values(context: Context) -> dict[str, Array]:
    worked = {key: example for key, example in _examples(context).items() if example}
    keys = ("jd_ut1", "ra_deg", "dec_deg", "rigorous_ra_deg", "rigorous_dec_deg")
    return {
        "example": texts(worked),
        **{key: np.array([getattr(e, key) for e in worked.values()]) for key in keys},
    }


SECTION = Section("explanation", _blocks, one_batch(_values), stars="list")
