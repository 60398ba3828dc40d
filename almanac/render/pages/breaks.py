"""Where the pages of tables and figures end, so that none is left half empty.

Short tables share a page, and are set closer if that saves one. A chapter may begin under the end
of the last, and a long table under what is above it. Each of these has a cost, as has a page and
its blank part, and the breaks of least cost are found as TeX finds those of a paragraph's lines.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from almanac.render.pages import room
from almanac.render.pages.elements import Element, Picture, Text
from almanac.render.pages.papers import Paper
from almanac.render.pages.tables import CLOSEST_PITCH_PT, USUAL_PITCH_PT, PagedTable


@dataclass(frozen=True)
class _Setting:
    pitch_pt: float
    """From row to row of a page's tables."""
    scale: float
    """Of its pictures."""
    cost: float


_SETTINGS = (
    _Setting(13.5, 1.0, 0.0),
    _Setting(12.6, 1.0, 0.0),
    _Setting(USUAL_PITCH_PT, 1.0, 0.0),
    _Setting(11.2, 0.93, 0.04),
    _Setting(10.7, 0.86, 0.08),
    _Setting(10.2, 0.80, 0.14),
    _Setting(9.6, 0.76, 0.22),
    _Setting(9.1, 0.72, 0.35),
    _Setting(CLOSEST_PITCH_PT, 0.72, 0.55),
)
"""From the loosest to the closest. A cost of 1 is that of a page."""
_BLANK_COST = 4.0
"""Times the square of a page's blank share."""
_RUN_ON_COST, _PARTING_COST, _LOST_TEXT_COST = 0.3, 0.4, 5.0
"""Of a chapter that begins within a page, of a long table that does, and of a page that ends with
the words that introduce what follows."""
_LEAST_PART = 0.3
"""Of a page, for a long table to begin on it."""


@dataclass(frozen=True)
class Item:
    """Something to be placed."""

    content: Text | Picture | PagedTable
    opens_chapter: bool = False
    needs_page: bool = False
    """It must be the first on its page."""


@dataclass(frozen=True)
class _Page:
    """Some items in a row. If the last is a long table, this stands for all its pages too."""

    items: Sequence[Item]
    cost: float
    setting: _Setting
    long_from_pt: float | None = None
    """For a long table, its room on this page; zero if it has the whole."""


def placed(items: Sequence[Item], paper: Paper) -> Iterator[list[tuple[Element, bool]]]:
    """For each item its elements, and whether each of those begins a page."""
    best: list[tuple[float, list[_Page]]] = [(0.0, [])]
    for end in range(1, len(items) + 1):
        following = items[end] if end < len(items) else None
        ways = [
            (best[end - len(page.items)][0] + page.cost, end - len(page.items), page)
            for page in _pages_ending(items[:end], following, paper)
        ]
        cost, start, page = min(ways, key=lambda way: way[0])
        best.append((cost, [*best[start][1], page]))
    for page in best[-1][1]:
        for index, item in enumerate(page.items):
            is_long = page.long_from_pt is not None and item is page.items[-1]
            first, *others = _set(item, page.setting, page.long_from_pt if is_long else None)
            yield [(first, index == 0), *((element, True) for element in others)]


def _set(item: Item, setting: _Setting, long_from_pt: float | None) -> Sequence[Element]:
    content = item.content
    if isinstance(content, Picture):
        return [replace(content, height_pt=content.height_pt * setting.scale)]
    if isinstance(content, Text):
        return [content]
    if long_from_pt is None:
        return [content.whole(setting.pitch_pt)]
    return content.on_pages(long_from_pt)


def _pages_ending(items: Sequence[Item], following: Item | None, paper: Paper) -> Iterator[_Page]:
    """Every page that could end with the last of these items."""
    last, page_pt = items[-1].content, room.under_title_pt(paper)
    closest = _SETTINGS[-1]
    long = last if isinstance(last, PagedTable) and not last.fits(closest.pitch_pt) else None
    is_lost = isinstance(last, Text) and following is not None and not following.opens_chapter
    if long:
        yield _Page(items[-1:], long.pages_after(0), closest, 0.0)
    else:
        yield _filled(items[-1:], page_pt, 1 + _LOST_TEXT_COST * is_lost, paper)
    for start in reversed(range(len(items) - 1)):
        own = items[start:]
        short = own[:-1] if long else own
        titles = sum(item.opens_chapter for item in own[1:])
        room_pt = page_pt - titles * room.RUN_ON_TITLE_PT
        if own[1].needs_page or _height_pt(short, closest, paper) > room_pt:
            return
        cost = 1 + _RUN_ON_COST * titles + _LOST_TEXT_COST * is_lost
        if not long:
            yield _filled(own, room_pt, cost, paper)
            continue
        usual = _SETTINGS[2]
        left_pt = room_pt - _height_pt(short, usual, paper)
        if left_pt > _LEAST_PART * page_pt and (lines := long.lines_within(left_pt)):
            yield _Page(own, cost + _PARTING_COST + long.pages_after(lines), usual, left_pt)


def _filled(items: Sequence[Item], room_pt: float, cost: float, paper: Paper) -> _Page:
    """In the loosest setting that fits."""
    fitting = (each for each in _SETTINGS if _height_pt(items, each, paper) <= room_pt + 0.01)
    setting = next(fitting, _SETTINGS[-1])
    blank = 1 - _height_pt(items, setting, paper) / room_pt
    return _Page(items, cost + setting.cost + _BLANK_COST * blank**2, setting)


def _height_pt(items: Sequence[Item], setting: _Setting, paper: Paper) -> float:
    return math.fsum(_own_height_pt(item.content, setting, paper) for item in items)


def _own_height_pt(content: Text | Picture | PagedTable, setting: _Setting, paper: Paper) -> float:
    if isinstance(content, Picture):
        return content.height_pt * setting.scale + room.around_picture_pt(content.caption, paper)
    if isinstance(content, Text):
        return room.text_pt(content.kind, content.text, paper)
    return content.height_pt(setting.pitch_pt)
