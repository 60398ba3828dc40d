"""The index of stars, by name and by constellation."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from almanac.catalogs.catalog import Catalog
from almanac.catalogs.names.spellings import folded
from almanac.document import text
from almanac.document.model import Block, Column, Table, simple_table
from almanac.document.rows import TEXT, Quantity, Rows
from almanac.sections import SECTION_KEYS
from almanac.sections.section import Context, Section
from almanac.sections.stars import starnames


def _by_constellation(stars: Catalog) -> Catalog:
    """Greek letters first, then numbers by their size; stars with no designation come last."""

    def key(row: int) -> tuple[bool, str, bool, str, int, int]:
        letter, _, constellation = stars.designation[row].partition(" ")
        padded = re.sub(r"\d+", lambda digits: digits[0].zfill(4), letter)
        return (
            not letter,
            constellation.lower(),
            letter.isascii(),
            padded,
            stars.fk5[row],
            stars.hip[row],
        )

    return stars[sorted(range(len(stars)), key=key)]


def _compute(context: Context) -> Iterator[Rows]:
    stars = _by_constellation(context.stars)
    yield Rows.of(
        *starnames.identifiers(stars),
        Quantity("proper_name", TEXT, "Such as Vega, if it has one", stars.name),
    )


def _table(context: Context, stars: Catalog, leading: list[Column], title: str) -> Table:
    say = context.say
    # The columns of page numbers keep their order, however an edition orders its sections.
    others = sorted(context.book.contexts, key=lambda other: SECTION_KEYS.index(other.key))
    kinds = dict.fromkeys(other.section.index_column for other in others)
    pages = [
        Column(
            say(f"index.{kind}"),
            [text.page_of(anchor) for anchor in starnames.anchors(kind, stars)],
            group=say("index.page"),
        )
        for kind in kinds
        if kind
    ]
    return simple_table(
        [*leading, *pages], title=title, folds=2, row_keywords=starnames.keywords(say, stars)
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,), stars = context.say, batches, _by_constellation(context.stars)
    named = stars[stars.name != ""]
    named = named[
        np.argsort([folded(name) for name in starnames.proper(say, named)], kind="stable")
    ]
    star = say("common.star")
    by_name = [
        Column(say("index.name"), starnames.proper(say, named), left=True),
        Column(star, [text.designation(label) for label in named.designation], left=True),
    ]
    by_constellation = [Column(star, starnames.short(stars), left=True), *rows.columns()]
    tables = [_table(context, named, by_name, say("index.by-name"))] if len(named) else []
    return [*tables, _table(context, stars, by_constellation, say("index.by-constellation"))]


SECTION = Section(
    "The listed stars by name and by constellation, with their pages.",
    _compute,
    _page,
    stars="list",
)
