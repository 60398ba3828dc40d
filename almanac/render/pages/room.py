"""The room that titles, notes and tables take on a page, as the templates set them."""

import math
import re
from collections.abc import Sequence

from almanac.document.model import Table
from almanac.render.pages import metrics
from almanac.render.pages.papers import Paper

# What the templates spend, in whichever engine spends more.
CHAPTER_TITLE_PT, TABLE_TITLE_PT, RUN_ON_TITLE_PT, HEADING_PT = 30.0, 20.0, 38.0, 34.0
_RULES_AND_SPACE_PT, _FOOT_RULES_PT, _AROUND_PICTURE_PT = 25.0, 5.0, 18.0
_LAST_SPACE_PT = 10.0
"""Counted under each table and picture, but not needed under the last of a page."""
_BODY_FONT_PT, _BODY_PITCH_PT, _FORMULA_PT = 10.0, 12.7, 24.0
_NOTE_FONT_PT, _NOTE_PITCH_PT = 8.0, 10.0
HEAD_PITCH, MOST_PITCH = 1.35, 1.5
"""From line to line, in sizes of the type: in a table's head, and at the most in its body."""
GROUP_GAP = 0.42
"""Between groups of rows, in lines."""
_UNBROKEN = re.compile(r" (?== )|(?<=\d) (?=(?:s|mas|hPa|°C)\b)|(?<=[↑↓⊙‡•]) ")
"""Spaces at which a line must not break: before an equals sign or a unit, and after a mark."""


def wrappable(text: str, paper: Paper) -> str:
    return _UNBROKEN.sub("\u00a0", metrics.breakable(text, paper.text_width_pt / 13))


def notes_pt(paragraphs: Sequence[str], paper: Paper) -> float:
    line_em = paper.text_width_pt / _NOTE_FONT_PT * 0.95
    return sum(
        math.ceil(metrics.width_em(p) / line_em) * _NOTE_PITCH_PT + 2 for p in paragraphs if p
    )


def text_pt(kind: str, words: str, paper: Paper) -> float:
    """Of a `heading`, or of a paragraph of any kind."""
    if kind == "note":
        return notes_pt([words], paper)
    lines = math.ceil(metrics.width_em(words) / (paper.text_width_pt / _BODY_FONT_PT * 0.95))
    return {"heading": HEADING_PT, "formula": lines * _FORMULA_PT}.get(
        kind, lines * _BODY_PITCH_PT + 4
    )


def under_title_pt(paper: Paper) -> float:
    """What a page has for its contents."""
    return paper.text_height_pt - CHAPTER_TITLE_PT + _LAST_SPACE_PT


def around_picture_pt(caption: str, paper: Paper) -> float:
    return notes_pt([caption], paper) + _AROUND_PICTURE_PT


def around_table_pt(table: Table, paper: Paper) -> float:
    """All of a table's sheet but the lines of its head, body and foot."""
    return (
        TABLE_TITLE_PT * bool(table.title)
        + notes_pt([table.caption, *table.notes], paper)
        + _RULES_AND_SPACE_PT
        + _FOOT_RULES_PT * bool(table.foot_labels)
    )
