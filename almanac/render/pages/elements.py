"""What stands on a page besides tables: text and pictures."""

from dataclasses import dataclass, replace

from almanac.document.drawing.marks import WIDTH_PT, Drawing
from almanac.document.figures import Figure
from almanac.document.model import Heading, ListItem, Paragraph
from almanac.render.pages import room
from almanac.render.pages.papers import Paper
from almanac.render.pages.plates import SetPlate
from almanac.render.pages.sheets import Sheet


@dataclass(frozen=True)
class Text:
    kind: str
    """`heading`, `body`, `formula` or `note`; or `continued`: a new page, with the title again."""
    text: str
    item: ListItem | None = None
    """Set if it is an item of a list. A template that knows no lists finds its marker in `text`."""


@dataclass(frozen=True)
class Picture:
    figure: Figure | Drawing
    caption: str
    width_pt: float
    height_pt: float
    sideways: bool = False
    kind: str = "picture"


Element = Text | Sheet | Picture | SetPlate


def set_text(block: Heading | Paragraph | ListItem, paper: Paper) -> Text:
    words = room.wrappable(block.text, paper)
    if isinstance(block, ListItem):
        return Text("body", f"{block.marker} {words}".strip(), replace(block, text=words))
    return Text("heading" if isinstance(block, Heading) else block.kind, words)


def set_picture(figure: Figure | Drawing, paper: Paper, paged: bool = True) -> Picture:
    """As wide as the text, unless it would then be too tall for a page."""
    sideways = isinstance(figure, Drawing) and paged and figure.width_pt > WIDTH_PT
    room_pt = room.under_title_pt(paper) - room.around_picture_pt(figure.caption, paper)
    height_pt = min(paper.text_width_pt * figure.aspect ** (-1 if sideways else 1), room_pt)
    caption = room.wrappable(figure.caption, paper)
    return Picture(figure, caption, paper.text_width_pt, height_pt, sideways)
