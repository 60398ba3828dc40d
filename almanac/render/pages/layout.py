"""The page model: a document as a run of elements that every format prints in the same way."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from almanac.document.drawing.marks import Drawing
from almanac.document.figures import Figure
from almanac.document.model import (
    Chapter,
    Document,
    Heading,
    ListItem,
    PageBreak,
    Paragraph,
    Plate,
    Table,
)
from almanac.render.pages import breaks, metrics, room
from almanac.render.pages.contents import Contents, set_contents
from almanac.render.pages.elements import Element, Picture, Text, set_picture, set_text
from almanac.render.pages.papers import PAPERS, Paper
from almanac.render.pages.plates import SetPlate, fit_plates, set_plate
from almanac.render.pages.sheets import Sheet
from almanac.render.pages.tables import USUAL_PITCH_PT, PagedTable, screen_sheets

_MOST_TEXT = 0.4
"""Of a page. The height of more text than this is too uncertain to break pages by."""


@dataclass(frozen=True)
class SetChapter:
    id: str
    number: int
    title: str
    flow: list[Element]
    paged: bool
    runs_on: bool = False
    """It begins under the end of the chapter before it."""
    opens_part: str = ""
    """The name of the part of the contents that begins with it, if one does."""

    @cached_property
    def elements(self) -> list[Element]:
        """For a template that knows no plates: the tables of each stand one after another."""
        elements: list[Element] = []
        for element in self.flow:
            if isinstance(element, SetPlate):
                kind = "continued" if self.paged and elements else "heading"
                notes = [Text("note", note) for note in element.notes]
                elements += [Text(kind, element.source.title), *element.sheets, *notes]
            else:
                elements.append(element)
        return elements


@dataclass(frozen=True)
class Pages:
    document: Document
    paper: Paper
    title: str
    running_title: str
    chapters: list[SetChapter]
    anchors: dict[str, tuple[Sheet, SetChapter]]
    """The first sheet on which each anchor stands."""
    contents: Contents

    @property
    def pictures(self) -> list[Picture]:
        return [e for chapter in self.chapters for e in chapter.elements if isinstance(e, Picture)]


def lay_out(document: Document, paged: bool = True) -> Pages:
    """Without `paged`, for a screen: one panel to a sheet, and no page breaks."""
    paper = PAPERS[document.paper]
    if document.brief:  # a few sheets are not bound
        paper = replace(paper, binding_pt=0.0)
    flows: list[tuple[list[Element], bool]] = []
    in_book = paged and not document.brief
    for is_tables, run in groupby(document.chapters, lambda c: in_book and _is_tables(c, paper)):
        if is_tables:
            flows += _broken(list(run), paper)
        else:
            flows += [(_flowing(chapter, paper, paged, document.brief), False) for chapter in run]
    contents = set_contents(document.chapters, paper)
    chapters = [
        SetChapter(chapter.key, number, chapter.title, flow, paged, runs_on, part)
        for number, (chapter, (flow, runs_on), part) in enumerate(
            zip(document.chapters, flows, contents.opened_parts, strict=True), 1
        )
    ]
    anchors: dict[str, tuple[Sheet, SetChapter]] = {}
    for chapter in chapters:
        for index, sheet in enumerate(chapter.elements):
            if isinstance(sheet, Sheet):
                sheet.id = f"{chapter.id}.{index}"
                for anchor in (*sheet.row_anchors, *(panel.anchor for panel in sheet.panels)):
                    anchors.setdefault(anchor, (sheet, chapter))
    title = metrics.breakable(document.title, paper.text_width_pt / 30)
    running = metrics.elided(f"{document.title} {document.subtitle}", paper.text_width_pt / 20)
    return Pages(document, paper, title, running, chapters, anchors, contents)


def _is_tables(chapter: Chapter, paper: Paper) -> bool:
    """Whether it is tables and figures, with a few words."""
    words_pt = 0.0
    for block in chapter.blocks:
        if isinstance(block, Plate | ListItem) or (isinstance(block, Table) and block.prose):
            return False
        if isinstance(block, Paragraph):
            words_pt += room.text_pt(block.kind, block.text, paper)
    return bool(chapter.blocks) and words_pt < _MOST_TEXT * paper.text_height_pt


def _broken(chapters: Sequence[Chapter], paper: Paper) -> Iterator[tuple[list[Element], bool]]:
    """Chapters whose page breaks are chosen here: each one's elements, and whether it runs on."""
    items = [_items(chapter, paper) for chapter in chapters]
    placed = breaks.placed([item for own in items for item in own], paper)
    for chapter, own in zip(chapters, items, strict=True):
        (first, on_new_page), *others = (pair for _ in own for pair in next(placed))
        flow = [first]
        for element, begins_page in others:
            flow += [*[Text("continued", chapter.title)] * begins_page, element]
        yield flow, not on_new_page


def _items(chapter: Chapter, paper: Paper) -> list[breaks.Item]:
    items: list[breaks.Item] = []
    for block, before in zip(chapter.blocks, [None, *chapter.blocks], strict=False):
        content: Text | Picture | PagedTable
        if isinstance(block, Table):
            content = PagedTable(block, paper)
        elif isinstance(block, Figure | Drawing):
            content = set_picture(block, paper)
        elif isinstance(block, Heading | Paragraph):
            content = set_text(block, paper)
        else:
            continue
        items.append(breaks.Item(content, not items, isinstance(before, PageBreak)))
    return items


def _flowing(chapter: Chapter, paper: Paper, paged: bool, brief: bool) -> list[Element]:
    """A chapter that the engine breaks into pages, or a browser does not."""
    elements: list[Element] = []
    new_page = Text("continued", chapter.title)
    for block in chapter.blocks:
        if isinstance(block, PageBreak):
            elements += [new_page] * paged
        elif isinstance(block, Figure | Drawing):
            elements.append(set_picture(block, paper, paged))
        elif isinstance(block, Plate):
            elements.append(set_plate(block, paper, opens_chapter=not elements))
        elif not isinstance(block, Table):
            elements.append(set_text(block, paper))
        elif not paged:
            elements += screen_sheets(block)
        else:
            headed = bool(elements) and elements[-1].kind == "heading"
            table = PagedTable(block, paper, headed)
            if table.fits(USUAL_PITCH_PT):
                elements.append(table.whole(USUAL_PITCH_PT))
                continue
            for index, sheet in enumerate(table.on_pages()):
                # A heading goes to the new page with its table.
                start = len(elements) - (headed and not index)
                if start and elements[start - 1] is not new_page and not brief:
                    elements.insert(start, new_page)
                elements.append(sheet)
    if paged:
        fit_plates([element for element in elements if isinstance(element, SetPlate)], paper)
    return elements
