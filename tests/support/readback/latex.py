"""The grids of the LaTeX source."""

import re

from support.readback.grids import Grid, cells_of, plain

_SHEET = re.compile(
    r"\\(?:RunOn)?Chapter\{([^\n]*)\}\n"
    r"|% A page of several tables.*?([^\n]*)\\par|(% The end of that page)"
    r"|\\label\{([^}]*)\}%\n(.*?)\\begin\{tabular\}([^\n]*)\n(.*?)\\end\{tab",
    re.DOTALL,
)
_UNSEEN = re.compile(
    r"\\(?:multicolumn|fontsize)\{.*?\}\{.*?\}|\\Above\{.*?\}%?|\\kern0\.4em|[{}]"
    r"|\\(?:Centred|rlap|Sup|Sub|textit|textbf|pageref|bfseries|boldmath|selectfont)"
)


def _text(source):
    """A command that is not known here stays in the text, and so fails the comparison."""
    seen = _UNSEEN.sub("", source).replace("\\%", "%").replace("\\textquotesingle", "'")
    return plain(seen.replace("\\0", " ").replace("~", " "))


def _rows(part):
    rows = re.split(r"\\\\(?:\[[\d.]+bp\])?\n", part.replace("\\Rule{0.3pt}\n", ""))
    return [row.split("&") for row in rows[:-1]]


def _spanning(row):
    return cells_of(
        (_text(cell), int((re.findall(r"multicolumn\{(\d+)", cell) or [1])[0]), "\\rlap" in cell)
        for cell in row
    )


def grids(path):
    body = path.read_text(encoding="utf-8").split("\\begin{document}")[1]
    plate = []
    for new_chapter, new_plate, end, label, above, preamble, table in _SHEET.findall(body):
        if new_chapter:
            chapter = _text(new_chapter)
        elif new_plate or end:
            plate = [new_plate] * (not end)
        if not label:
            continue
        title = plate or re.findall(r"\\fontsize\{11\}\{13\}(.*?)\\par", above)
        columns = re.findall(r"(\|?)[LR]\{([\d.]+)\}", preamble)
        head, rows, *foot = re.split(r"\\Rule\{0\.[47]pt\}\n", table)[1:-1]
        yield Grid(
            chapter,
            _text("".join(title)),
            label,
            [_spanning(row) for row in _rows(head)],
            [[_text(cell) for cell in row] for row in _rows(rows)],
            [_spanning(row) for row in _rows("".join(foot))],
            tuple(index for index, (bar, _) in enumerate(columns) if bar),
            tuple(float(width) for _, width in columns),
            bool(plate),
        )
