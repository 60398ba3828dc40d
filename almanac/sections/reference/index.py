"""The index of stars, by name and by constellation."""

import re

import numpy as np

from almanac.catalogs.catalog import Catalog, identifiers
from almanac.catalogs.names.spellings import folded
from almanac.core.arrays import Array
from almanac.document import styles, text
from almanac.document.model import Block, Column, Table, simple_table
from almanac.sections.section import Context, Section, one_batch
from almanac.sections.stars import starnames

# Each column of page numbers, and the sections that it points into.
_TARGETS = {
    "mean-places": ("mean-places",),
    "icrs-places": ("icrs-places",),
    "apparent": ("ten-day", "daily"),
    "cirs": ("cirs", "cirs-daily"),
}


def _by_constellation(stars: Catalog) -> Catalog:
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


def _table(context: Context, stars: Catalog, leading: list[Column], title: str) -> Table:
    say = context.say
    pages = [
        Column(
            say(f"index.{kind}"),
            [text.page_of(a) for a in starnames.anchors(kind, stars)],
            group=say("index.page"),
        )
        for kind, sections in _TARGETS.items()
        if any(context.other(key) for key in sections)
    ]
    return simple_table(
        [*leading, *pages], title=title, folds=2, row_keywords=starnames.keywords(stars)
    )


def _blocks(context: Context) -> list[Block]:
    say, stars = context.say, _by_constellation(context.stars)
    named = stars[stars.name != ""]
    named = named[np.argsort([folded(name) for name in named.name], kind="stable")]
    star = say("common.star")
    by_name = [
        Column(say("index.name"), list(named.name), left=True),
        Column(star, [text.designation(label) for label in named.designation], left=True),
    ]
    by_constellation = [
        Column(star, starnames.short(stars), left=True),
        Column("FK5", stars.fk5, styles.catalog_numbers),
        Column("HIP", stars.hip, styles.catalog_numbers),
    ]
    tables = [_table(context, named, by_name, say("index.by-name"))] if len(named) else []
    return [*tables, _table(context, stars, by_constellation, say("index.by-constellation"))]


def _values(context: Context) -> dict[str, Array]:
    stars = _by_constellation(context.stars)
    return {**identifiers(stars), "proper_name": stars.name}


SECTION = Section("index", _blocks, one_batch(_values), stars="list")
