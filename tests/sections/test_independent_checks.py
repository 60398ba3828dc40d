"""Every column of the book is compared with something independent, or the suite fails."""

from functools import cache

import numpy as np
import pytest
from support.oracles import books, harness
from support.oracles.books import DEFAULT, section_columns, section_names, section_table
from support.oracles.harness import KIND_COLUMNS, LABELS, ORACLES, Oracle


@pytest.fixture(scope="module")
def folder_of(book, tmp_path_factory):
    """Where a book was written. The small ones are built when they are first wanted."""

    @cache
    def folder(wanted):
        if wanted == DEFAULT:
            return book
        out = tmp_path_factory.mktemp(wanted.name)
        books.build(wanted, out)
        return out

    return folder


@pytest.mark.parametrize("entry", ORACLES, ids=lambda entry: entry.name)
def test_the_book_agrees_with_the_oracle(entry, folder_of):
    table = section_table(folder_of(entry.book), entry.book, entry.section)
    faults = harness.disagreements(entry, table)
    assert not faults, "\n".join(faults)


def test_every_column_has_an_oracle(book):
    sections = section_names(book, DEFAULT)
    named = {entry.section for entry in ORACLES} | set(LABELS)
    gaps = [f"{section} does not exist" for section in sorted(named - set(sections))]
    in_default = [entry for entry in ORACLES if entry.book == DEFAULT]
    for section in sections:
        kinds = []
        if section in KIND_COLUMNS:
            kinds = section_table(book, DEFAULT, section)[KIND_COLUMNS[section]]
        gaps += harness.gaps(section, section_columns(book, DEFAULT, section), kinds, in_default)
    assert not gaps, "\n".join(gaps)


def test_no_column_of_numbers_passes_for_a_label(book):
    for section, labels in LABELS.items():
        for label in labels:
            assert section_table(book, DEFAULT, section)[label].dtype.kind == "U", (section, label)


def test_every_column_has_something_in_it_in_some_book(folder_of):
    checked, filled = set(), set()
    for entry in ORACLES:
        table = section_table(folder_of(entry.book), entry.book, entry.section)
        for column in entry.columns:
            checked.add(f"{entry.section}.{column}")
            if any(table[column]):
                filled.add(f"{entry.section}.{column}")
    # Only a book from the FK6 borrows stars, and no circumpolar star comes near the Sun.
    never = {name for name in checked if name.endswith(".from_hipparcos")}
    never |= {"daily.near_sun", "cirs-daily.near_sun"}
    assert checked - filled == never


@pytest.mark.parametrize(
    ("cells", "expected", "agrees"),
    [
        ([1.0, np.nan], harness.number([1.05, np.nan], 0.1), True),
        ([1.0], harness.number([1.2], 0.1), False),
        ([1.0], harness.number([1.2], np.nan), False),
        ([1.0], harness.number([np.nan], 0.1), False),
        ([np.nan], harness.number([1.0], 0.1), False),
        ([1.0, 1.0], harness.exactly([1.0]), False),
        ([1.0, 2.0], harness.exactly([2.0], rows=[False, True]), True),
        ([1.0], harness.exactly([], rows=[False]), False),
        ([359.99], harness.angle([0.01], 0.1), True),
        ([359.99], harness.number([0.01], 0.1), False),
        (["01:00:01", ""], harness.clock([3601.4, np.nan], 0.5), True),
        (["01:00:01"], harness.clock([3601.6], 0.5), False),
        ([""], harness.clock([0.0], 0.5), False),
        (["above"], harness.text(["below"]), False),
    ],
)
def test_how_cells_are_compared(cells, expected, agrees):
    assert (harness.disagreement(np.array(cells), expected) is None) == agrees


def test_an_oracle_cannot_name_a_column_without_answering_for_it():
    def silent(table, book, section):
        return {}

    entry = Oracle(silent, "cip", DEFAULT, ("x_rad",), ())
    assert harness.disagreements(entry, {"x_rad": np.ones(1)})


def test_gaps_are_named():
    entry = Oracle(print, "refraction", DEFAULT, ("value", "gone"), ("old",))
    assert harness.gaps("refraction", ["value", "added"], ["old", "new"], [entry]) == [
        "refraction.gone does not exist",
        "refraction.value has no oracle for new",
        "refraction.added has no oracle",
    ]
