"""Column widths and type size, the same for every page of a table."""

from collections import defaultdict

from almanac.render.pages.metrics import BOLD, widest_em, width_em
from almanac.render.pages.sheets import Cell, Sheet

LARGEST_FONT_PT = 9.0
_LEAST_GAP_EM = 0.75
_MOST_GAP_EM = 3.2
_MARK_GAP_EM = 0.1
_NAME_MARGIN_PT = 4


def fit_widths(sheets: list[Sheet], room_pt: float, most_font_pt: float) -> None:
    """Give each strip its width, and each sheet the largest type at which all of them fit."""
    table = sheets[0].table
    # Strips in the same place of different panels or runs share a slot, and so a width.
    stub = 0 if table.folds > 1 else len(table.stub)
    period = len(table.panels[0].columns) + len(table.stub) - stub

    def slot(index: int) -> int:
        return index if index < stub else stub + (index - stub) % period

    content: dict[int, float] = defaultdict(float)
    for sheet in sheets:
        for index, strip in enumerate(sheet.strips):
            content[slot(index)] = max(content[slot(index)], widest_em([*strip.cells, strip.lead]))
    needed = dict(content)
    cells = [cell for sheet in sheets for row in sheet.head + sheet.foot for cell in row]
    widest = max(sheets, key=lambda sheet: len(sheet.strips))
    slots = [slot(index) for index in range(len(widest.strips))]
    marks = {slot(i) for i, strip in enumerate(widest.strips) if strip.source.attached}
    for cell in sorted(cells, key=lambda cell: cell.span):
        if cell.role not in ("name", "detail"):
            _widen(needed, [slot(cell.first + k) for k in range(cell.span)], marks, cell)

    spaced = sum(s not in marks for s in slots)
    natural_em = sum(needed[s] + (_MARK_GAP_EM if s in marks else 0) for s in slots)
    font_pt = min(LARGEST_FONT_PT, most_font_pt, room_pt / (natural_em + spaced * _LEAST_GAP_EM))
    gap_em = min(_MOST_GAP_EM, (room_pt / font_pt - natural_em) / spaced)
    for sheet in sheets:
        sheet.font_pt = font_pt
        for index, strip in enumerate(sheet.strips):
            here = slot(index)
            if here in marks:  # a mark takes over the gap of the column that it follows
                sheet.strips[index - 1].width_pt -= gap_em / 2 * font_pt
                if not sheet.strips[index - 1].left:
                    sheet.strips[index - 1].inset_pt -= gap_em / 2 * font_pt
                strip.width_pt = (needed[here] + _MARK_GAP_EM + gap_em / 2) * font_pt
                strip.inset_pt = _MARK_GAP_EM * font_pt
            else:
                strip.width_pt = (needed[here] + gap_em) * font_pt
                spare_em = 0.0 if strip.left else needed[here] - content[here]
                strip.inset_pt = (spare_em + gap_em) / 2 * font_pt
        _shrink_long_names(sheet)


def _widen(needed: dict[int, float], slots: list[int], marks: set[int], cell: Cell) -> None:
    spaced = [s for s in slots if s not in marks] or slots
    room_em = sum(needed[s] for s in slots) + _LEAST_GAP_EM * (len(spaced) - 1)
    shortfall = width_em(cell.text) - room_em
    if shortfall > 0:
        for s in set(spaced):
            needed[s] += shortfall / len(spaced)


def _shrink_long_names(sheet: Sheet) -> None:
    for cell in (cell for row in sheet.head for cell in row if cell.text):
        if cell.role in ("name", "detail"):
            spanned = sheet.strips[cell.first : cell.first + cell.span]
            room_pt = sum(strip.width_pt for strip in spanned) - _NAME_MARGIN_PT
            wanted_pt = width_em(cell.text) * sheet.font_pt * (BOLD if cell.role == "name" else 1)
            cell.scale = min(1.0, room_pt / wanted_pt)
