"""An edition's own page, from Markdown: headings, paragraphs, lists and tables.

Its text stays text. HTML, LaTeX and Typst in it are printed as they were typed.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import TYPE_CHECKING

from almanac.core import limits
from almanac.core.errors import AlmanacError
from almanac.core.textfiles import plain, read_text
from almanac.document.model import Block, Column, Heading, ListItem, Paragraph, Table, simple_table
from almanac.document.text import BOLD, END, ITALIC, unmarked

if TYPE_CHECKING:
    from markdown_it.token import Token
    from markdown_it.tree import SyntaxTreeNode as Node

_NO_BREAK = "\u00a0"
_BREAKS = {"softbreak": " ", "hardbreak": "\n"}
_EMPHASIS = {"em": ITALIC, "strong": BOLD}
_MOST_COLUMNS, _DEEPEST_LIST = 12, 6


@dataclass(frozen=True)
class OwnText:
    title: str
    blocks: Sequence[Block]


class _Unprintable(Exception):
    """What is wrong, and on which line."""


def read(path: Path) -> OwnText:
    """The file begins with its title, as `# Preface`."""
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode

    source = read_text(path, as_typed=True)
    if len(source) > limits.PAGE_CHARACTERS:
        raise AlmanacError(
            f"{path} has over {limits.PAGE_CHARACTERS:,} characters; check that it is the right "
            "file, or divide it."
        )
    parser = MarkdownIt("commonmark", {"html": False, "maxNesting": 100}).enable("table")
    tokens = parser.parse(source)
    nodes = SyntaxTreeNode(tokens).children
    try:
        _check_rows(tokens, source.split("\n"))
        if not nodes or nodes[0].tag != "h1" or not (title := unmarked(_inline(nodes[0]))):
            raise _Unprintable(
                "line 1: the title is missing; begin with a line such as `# Preface`"
            )
        return OwnText(title, [block for node in nodes[1:] for block in _blocks(node, 0)])
    except _Unprintable as fault:
        raise AlmanacError(f"{path}, {fault}.") from None


def _check_rows(tokens: Sequence["Token"], lines: Sequence[str]) -> None:
    """Markdown would drop, without a word, the cells of a row that its table's head lacks."""
    for index, token in enumerate(tokens):
        if token.type == "tr_open" and token.map:
            row = takewhile(lambda inner: inner.type != "tr_close", tokens[index : index + 999])
            kept = sum(inner.type == "inline" for inner in row)
            typed = re.split(r"(?<!\\)\|", lines[token.map[0]].lstrip(" \t>").removeprefix("|"))
            if "".join(typed[kept:]).strip():
                raise _Unprintable(
                    f"line {token.map[0] + 1}: the row has more cells than the table's head; write "
                    "a bar within a cell as \\|"
                )


def _where(node: "Node") -> str:
    while not node.map and node.parent:
        node = node.parent
    return f"line {node.map[0] + 1 if node.map else 1}"


def _safe(typed: str) -> str:
    """As `plain`, but it keeps the spaces at the ends, and those at which a line must not break."""
    return _NO_BREAK.join(plain(f"|{part}|")[1:-1] for part in typed.split(_NO_BREAK))


def _runs(node: "Node", kind: str = "") -> Iterator[str]:
    """Spans do not nest, so the innermost emphasis wins."""
    if node.type == "image":
        raise _Unprintable(f"{_where(node)}: a page cannot hold a picture; remove it")
    if node.type in _BREAKS:
        yield _BREAKS[node.type]
    elif node.type in ("text", "code_inline") and (typed := _safe(node.content)):
        yield f"{kind}{typed}{END}" if kind else typed
    for child in node.children:
        yield from _runs(child, _EMPHASIS.get(node.type, kind))
    # Paper has no links, so the address is given too.
    if node.type == "link" and node.markup != "autolink":
        yield f" ({_safe(str(node.attrs['href']))})"


def _lines(node: "Node") -> list[str]:
    return [line.strip() for line in "".join(_runs(node)).split("\n")]


def _inline(node: "Node") -> str:
    return " ".join(_lines(node))


def _blocks(node: "Node", depth: int) -> Iterator[Block]:
    """`depth` is that of the list or the quotation in which the node stands."""
    if depth > _DEEPEST_LIST:
        raise _Unprintable(
            f"{_where(node)}: lists are nested over {_DEEPEST_LIST} deep; flatten them"
        )

    def paragraph(words: str) -> Block:
        return ListItem(words, "", depth) if depth else Paragraph(words)

    if node.type == "heading":
        words = unmarked(_inline(node))
        yield Heading(words) if node.tag in ("h1", "h2") else paragraph(f"{BOLD}{words}{END}")
    elif node.type == "paragraph":
        yield from map(paragraph, _lines(node))
    elif node.type in ("fence", "code_block"):
        lines = (_safe(line).strip() for line in node.content.split("\n"))
        yield from (ListItem(line, "", depth + 1) for line in lines if line)
    elif node.type == "table":
        yield _table(node)
    elif node.type == "hr":
        yield Paragraph("* * *", "formula")
    elif node.type == "blockquote":
        yield from (block for child in node.children for block in _blocks(child, depth + 1))
    else:
        for number, item in enumerate(node.children, int(node.attrs.get("start", 1))):
            marker = f"{number}." if node.type == "ordered_list" else "–" if depth % 2 else "•"
            blocks = [block for child in item.children for block in _blocks(child, depth + 1)]
            first = blocks[0] if blocks else None
            leads = isinstance(first, ListItem) and (first.marker, first.depth) == ("", depth + 1)
            yield ListItem(
                first.text if isinstance(first, ListItem) and leads else "", marker, depth + 1
            )
            yield from blocks[leads:]


def _table(node: "Node") -> Table:
    head, *body = (row for part in node.children for row in part.children)
    if len(head.children) > _MOST_COLUMNS:
        raise _Unprintable(f"{_where(node)}: the table has over {_MOST_COLUMNS} columns; divide it")
    if not body:
        raise _Unprintable(f"{_where(node)}: the table has no rows; add some, or remove it")
    columns = [
        Column(
            _inline(cell),
            [_inline(row.children[index]) for row in body],
            left="right" not in str(cell.attrs.get("style")),
        )
        for index, cell in enumerate(head.children)
    ]
    return simple_table(columns, rows_in_group=0, prose=True)
