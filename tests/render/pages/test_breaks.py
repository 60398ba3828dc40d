"""How tables and figures are shared out over pages, on documents made for the purpose."""

import numpy as np
import pytest

from almanac.document import styles
from almanac.document.drawing.marks import Drawing
from almanac.document.model import Chapter, Column, Document, PageBreak, Paragraph, simple_table
from almanac.render.pages.layout import lay_out


def table(rows, **options):
    return simple_table([Column("n", np.arange(rows), styles.decimal(0))], **options)


def set_out(*chapters, parts=(), paper="a4"):
    parts = parts or [""] * len(chapters)
    made = [
        Chapter(f"c{k}", f"c{k}", *each) for k, each in enumerate(zip(chapters, parts, strict=True))
    ]
    return lay_out(Document("", "", [], made, {}, "en", paper)).chapters


def pages_of(*chapters):
    """What each page holds: a table's count of rows, or another element's kind."""
    pages = []
    for chapter in set_out(*chapters):
        pages += [[]] if not chapter.runs_on else []
        for element in chapter.flow:
            if element.kind == "continued":
                pages.append([])
            else:
                pages[-1].append(element.row_count if element.kind == "sheet" else element.kind)
    return pages


def test_short_tables_share_a_page_and_are_set_closer_to_do_so():
    assert pages_of([table(25)] * 4) == [[25, 25], [25, 25]]
    alone, shared = (set_out([table(25)] * count)[0].flow[0] for count in (1, 2))
    assert alone.pitch_pt == 13.5 > shared.pitch_pt and shared.font_pt >= 7.6


def test_pages_are_filled_evenly_and_not_the_first_at_the_cost_of_the_last():
    assert pages_of([table(17)] * 4) == [[17, 17], [17, 17]]


def test_a_short_chapter_begins_under_another_but_a_full_one_on_its_own_page():
    assert pages_of([table(12)], [table(12)], [table(55)], [table(55)]) == [[12, 12], [55], [55]]


def test_a_break_that_is_asked_for_is_kept():
    assert pages_of([table(5), PageBreak(), table(6)]) == [[5], [6]]


def test_words_stay_with_the_table_that_they_introduce():
    assert pages_of([table(40), Paragraph("See:"), table(41)]) == [[40], ["body", 41]]


def test_a_figure_shrinks_a_little_to_stand_with_its_table():
    (chapter,) = set_out([table(20), Drawing("d", "", 440, [])])
    assert [element.kind for element in chapter.flow] == ["sheet", "picture"]
    assert 0.72 * 440 <= chapter.flow[1].height_pt < 440


@pytest.mark.parametrize("paper", ["a4", "letter"])
@pytest.mark.parametrize("folds", [1, 2, 3])
def test_a_long_table_begins_under_a_short_one_and_loses_no_row(folds, paper):
    for rows in range(75 * folds, 300 * folds, 13):
        chapter = set_out([table(8)], [table(rows, folds=folds)], paper=paper)[1]
        sheets = [element for element in chapter.flow if element.kind == "sheet"]
        cells = [cell for sheet in sheets for strip in sheet.strips for cell in strip.cells if cell]
        assert chapter.runs_on and cells == [str(row) for row in range(rows)]
        assert len({(sheet.font_pt, sheet.pitch_pt) for sheet in sheets}) == 1
        assert sheets[-1].row_count > 20 and sheets[0].font_pt >= 7.6


@pytest.mark.parametrize(
    ("parts", "opened"),
    [
        ("aa-bb", "a--b-"),
        ("-aabb", "-a-b-"),
        ("aaaaa", "-----"),
        ("ababa", "-----"),
    ],
)
def test_the_contents_have_parts_where_those_help(parts, opened):
    chapters = set_out(*[[table(50)]] * 5, parts=[part.strip("-") for part in parts])
    assert "".join(chapter.opens_part or "-" for chapter in chapters) == opened
