"""Tables, text and chapters: what sections and studies return."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from almanac.core.arrays import Array, Floats
from almanac.document import styles, text
from almanac.document.drawing.marks import Drawing
from almanac.document.figures import Figure

CsvBatches = Iterable[Mapping[str, Array]]
"""The rows of a CSV file, in batches of equal-length columns, so that they can be streamed."""


@dataclass(frozen=True, eq=False)
class Column:
    heading: str
    values: Any
    style: styles.Style = styles.words
    unit: str = ""
    group: str = ""
    """A heading over the neighbouring columns that share it."""
    left: bool = False
    attached: bool = False
    """A column of marks, set close to the column before it."""


@dataclass(frozen=True, eq=False)
class Panel:
    """Columns that belong together, such as one star's."""

    columns: Sequence[Column]
    head: Sequence[str] = ()
    foot: Sequence[str] = ()
    """One entry for each of the table's `foot_labels`."""
    anchor: str = ""
    keywords: str = ""
    """The names by which a search finds the panel, divided by `|`."""
    path_arcsec: tuple[Floats, Floats] | None = None
    """A star's path through the year, east and north, for formats with room for it."""


@dataclass(frozen=True, eq=False)
class Table:
    panels: Sequence[Panel]
    stub: Sequence[Column] = ()
    """Columns that stand to the left of the panels on every page."""
    title: str = ""
    caption: str = ""
    notes: Sequence[str] = ()
    foot_labels: Sequence[str] = ()
    across: int = 1
    """Panels side by side on a page."""
    folds: int = 1
    """Runs of one panel's rows side by side on a page."""
    rows_in_group: int = 5
    row_anchors: Sequence[str] = ()
    row_keywords: Sequence[str] = ()
    prose: bool = False
    """Its cells are running text, which is broken into lines to fit a page."""
    groups_in_band: int = 0
    """A thin rule follows every so many groups of rows, as between one day and the next."""

    @property
    def row_count(self) -> int:
        return len(self.panels[0].columns[0].values)


@dataclass(frozen=True, eq=False)
class Plate:
    """A page of several tables, each of which is whole. They have no titles or notes."""

    title: str
    stacks: Sequence[Sequence[Table]]
    """From left to right, the tables that stand one under another."""
    notes: Sequence[str] = ()
    left_hand: bool = False
    """It has an even page number, and so faces the page that follows."""
    entry: str = ""
    """What the contents call it, if they list it."""
    even_columns: bool = False
    """Past the stub, each table's columns are of one width, so that they can be read down."""


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    kind: Literal["body", "formula", "note"] = "body"


@dataclass(frozen=True)
class ListItem:
    text: str
    marker: str
    """Such as `•` or `3.`; empty for a further paragraph of the same item."""
    depth: int = 1


@dataclass(frozen=True)
class PageBreak:
    """What follows begins a new page, in the formats that have pages."""


Block = Heading | Paragraph | ListItem | PageBreak | Table | Plate | Figure | Drawing


@dataclass(frozen=True, eq=False)
class Chapter:
    key: str
    title: str
    blocks: Sequence[Block]
    part: str = ""
    """What the contents call the group of chapters that it belongs to."""


@dataclass(frozen=True, eq=False)
class Document:
    title: str
    subtitle: str
    imprint: Sequence[str]
    """Lines at the foot of the title page."""
    chapters: Sequence[Chapter]
    labels: Mapping[str, str]
    """The few words that the templates themselves print."""
    language: str
    paper: str
    brief: bool = False
    """It has no title page or contents, and its chapters run on."""
    has_contents: bool = True


def formulae(lines: str) -> list[Block]:
    """Each line, centred and set as mathematics."""
    return [Paragraph(text.formula(line), "formula") for line in lines.split("\n")]


def simple_table(columns: Sequence[Column], **options: Any) -> Table:
    return Table([Panel(columns)], **options)


def text_table(
    headings: Sequence[str], rows: Sequence[Sequence[str]], left: int = 1, **options: Any
) -> Table:
    """Rows that are already text. The first `left` columns are set flush left."""
    columns = [
        Column(heading, [row[index] for row in rows], left=index < left)
        for index, heading in enumerate(headings)
    ]
    return simple_table(columns, **{"rows_in_group": 0 if len(rows) < 15 else 5, **options})
