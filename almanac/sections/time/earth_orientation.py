"""The pole's x and y and UT1 − UTC every five days, as the IERS has measured or predicted them."""

from collections.abc import Iterator, Sequence

import numpy as np

from almanac.core import calendar
from almanac.core.arrays import MJD_ZERO_JD, YEAR_D, Bools, Floats
from almanac.core.notes import note
from almanac.document import styles
from almanac.document.drawing import frames, marks
from almanac.document.drawing.marks import Box, Dots, Drawing, Lettering, Mark, Stroke, Tag, Window
from almanac.document.model import Block, Column, Paragraph, simple_table
from almanac.document.rows import FLAG, Look, Quantity, Rows
from almanac.document.text import FIGURE_SPACE
from almanac.sections.section import Context, Section

_STEP_DAYS, _MJD_REMAINDER = 5, 4
"""The IERS's own five-day lists have the MJDs that end in 4 or 9."""
_DECIMALS = {"x_arcsec": (5, 3), "y_arcsec": (5, 3), "ut1_minus_utc_s": (6, 3)}
"""For a measured value, and for a prediction."""
_PREDICTED = "*"
_YEARS_BEFORE = 3
_BOX = Box(128, 3, 250, 250)


def _compute(context: Context) -> Iterator[Rows]:
    table = context.model.rotation.table
    mjd = np.rint(table.jd_utc - MJD_ZERO_JD).astype(int)
    in_year = (table.jd_utc >= context.first_jd) & (table.jd_utc < context.end_jd + _STEP_DAYS)
    rows = in_year & (mjd % _STEP_DAYS == _MJD_REMAINDER) & (table.jd_utc[0] < context.end_jd)
    if not rows.any():
        first, last = calendar.iso_dates(table.jd_utc[[0, -1]])
        note(
            f"earth-orientation is empty for {context.year}: the IERS tables run {first} to {last}."
        )
    yield Rows.of(
        context.date("The row holds at 0h UTC", table.jd_utc[rows]),
        Quantity(
            "mjd", "d", "Modified Julian date in UTC", mjd[rows], Look("MJD", styles.decimal(0))
        ),
        Quantity(
            "x_arcsec",
            "arcsec",
            "The pole, towards Greenwich",
            table.xp_arcsec[rows],
            Look("x", unit="″"),
        ),
        Quantity(
            "y_arcsec",
            "arcsec",
            "The pole, towards 90° west",
            table.yp_arcsec[rows],
            Look("y", unit="″"),
        ),
        Quantity(
            "ut1_minus_utc_s",
            "s",
            "As the IERS gives it, whatever `--delta-t` says",
            table.ut1_minus_utc_s[rows],
            Look("UT1 − UTC", unit="s"),
        ),
        Quantity("predicted", FLAG, "The row is a prediction", table.predicted[rows]),
    )


def _column(rows: Rows, key: str) -> Column:
    """A prediction has fewer digits, and its point stays in line with the others."""
    (all_digits, few), look = _DECIMALS[key], rows.look(key)
    spare = FIGURE_SPACE * (all_digits - few) * (not rows["predicted"].all())
    cells = [
        styles.number(value, few, True) + spare
        if predicted
        else styles.number(value, all_digits, True)
        for value, predicted in zip(rows[key].tolist(), rows["predicted"], strict=True)
    ]
    return Column(look.heading, cells, unit=look.unit)


def _plot(context: Context) -> Drawing:
    """As seen from above the pole, with Greenwich downward: x grows down, and y to the left."""
    say, table = context.say, context.model.rotation.table
    since = context.first_jd - YEAR_D * _YEARS_BEFORE
    shown = (table.jd_utc >= since) & (table.jd_utc <= context.end_jd)
    jd, predicted = table.jd_utc[shown], table.predicted[shown]
    pole = np.stack([table.yp_arcsec[shown], table.xp_arcsec[shown]])
    y, x = (pole.max(axis=1) + pole.min(axis=1)) / 2
    half = max(0.6 * np.ptp(pole, axis=1).max(), 0.1)
    frame = frames.Frame(_BOX, (y + half, y - half), (x - half, x + half))
    points, own = frame.at(*pole), jd >= context.first_jd
    across, down = (
        {
            value: styles.number(value, 1, True)
            for value in frames.multiples(at - half, at + half, 0.1)
        }
        for at in (y, x)
    )
    kinds: dict[str, tuple[Bools, tuple[str, float, tuple[float, ...]]]] = {
        "before": (jd <= context.first_jd, (marks.MID_GREY, 0.4, ())),
        "measured": (own & ~predicted, (marks.BLUE, 1.1, ())),
        "predicted": (
            own & (predicted | np.append(predicted[1:], False)),
            (marks.RED, 1.1, (3, 1.5)),
        ),
    }
    kinds = {key: kind for key, kind in kinds.items() if kind[0].sum() > 1}
    inside: list[Mark] = [frame.grid(across, down)]
    inside += [Stroke(points[:, rows], *look, shunned=True) for rows, look in kinds.values()]
    inside += _month_marks(context, jd, points)
    legend = {say(f"earth-orientation.{k}"): frames.dash(*look) for k, (_, look) in kinds.items()}
    around = [
        Window(_BOX, inside),
        *frame.scales(across, down),
        Lettering(say("earth-orientation.y-axis"), _BOX.centre[0], _BOX.bottom + 18),
        Lettering(say("earth-orientation.x-axis"), _BOX.left - 30, _BOX.centre[1], angle_deg=-90),
        *frames.legend(legend, _BOX.bottom + 32, 100),
    ]
    return Drawing("pole", say("earth-orientation.plot"), _BOX.bottom + 38, around)


def _month_marks(context: Context, jd: Floats, points: Floats) -> Iterator[Mark]:
    for number, month in enumerate(context.say.months, 1):
        point = points[:, jd == calendar.jd_of_date(context.year, number)]
        if point.size:
            yield from (Dots(point, 2.8), Tag(month, point, 7, clearance_pt=2.5))


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,), dates = context.say, batches, context.model.rotation.table.jd_utc
    span = {key: say.date(jd) for key, jd in (("first", dates[0]), ("last", dates[-1]))}
    if not len(rows["mjd"]):
        return [Paragraph(say("earth-orientation.none", year=context.year, **span))]
    columns = [*rows.columns("date", "mjd"), *(_column(rows, key) for key in _DECIMALS)]
    notes = [say("earth-orientation.note")]
    if rows["predicted"].any():
        columns.append(rows.marks("predicted", _PREDICTED))
        notes.append(f"{_PREDICTED}\u00a0{say('earth-orientation.prediction')}")
    if dates[0] > context.first_jd or dates[-1] < context.end_jd:
        notes.append(say("earth-orientation.span", **span))
    caption = f"IERS · {say('common.0h', scale='UTC')}"
    folds = 1 + len(rows["mjd"]) // 26
    table = simple_table(columns, caption=caption, notes=[" ".join(notes)], folds=folds)
    return [table, _plot(context)]


SECTION = Section(
    "The pole's coordinates and UT1 − UTC from the IERS, every five days; empty beyond its tables.",
    _compute,
    _page,
)
