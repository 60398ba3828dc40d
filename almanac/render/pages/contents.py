"""The table of contents: its parts, and how far apart its lines are."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from almanac.document.model import Chapter, Heading, Plate
from almanac.render.pages import room
from almanac.render.pages.papers import Paper

_LEAST_PITCH_PT, _USUAL_PITCH_PT = 10.6, 13.0
_PART_LINES = 1.5
"""What the name of a part takes, with the space above it."""


@dataclass(frozen=True)
class Contents:
    opened_parts: list[str]
    """For each chapter, the name of the part that begins with it, or nothing."""
    pitch_pt: float
    pages: int


def set_contents(chapters: Sequence[Chapter], paper: Paper) -> Contents:
    """Its lines are closer, if one page then holds them."""
    parts = _opened_parts(chapters)
    blocks = [block for chapter in chapters for block in chapter.blocks]
    headings = sum(
        isinstance(b, Heading) or (isinstance(b, Plate) and bool(b.entry)) for b in blocks
    )
    lines = len(chapters) + headings + _PART_LINES * sum(map(bool, parts))
    page_pt = paper.text_height_pt - room.CHAPTER_TITLE_PT
    if lines * _LEAST_PITCH_PT <= page_pt:
        return Contents(parts, min(_USUAL_PITCH_PT, page_pt / max(lines, 1)), 1)
    height_pt = room.CHAPTER_TITLE_PT + lines * _USUAL_PITCH_PT
    return Contents(parts, _USUAL_PITCH_PT, math.ceil(height_pt / paper.text_height_pt))


def _opened_parts(chapters: Sequence[Chapter]) -> list[str]:
    """A chapter of no part stays in the one before. Parts of about one chapter are left out."""
    opened, current = [], ""
    for chapter in chapters:
        opened.append(chapter.part if chapter.part != current else "")
        current = chapter.part or current
    count = sum(map(bool, opened))
    return opened if 1 < count <= len(chapters) / 2 else [""] * len(chapters)
