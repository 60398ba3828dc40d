"""What the four tables of apparent places share: rows, panels, marks and their own check."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from almanac.astrometry.apparent import Stars, directions
from almanac.astrometry.interpolation import worst_error_mas
from almanac.astrometry.model import Model
from almanac.astrometry.viewpoint import Viewpoint
from almanac.catalogs.catalog import Catalog, identifiers
from almanac.core.arrays import Array, Bools, Floats
from almanac.core.blocks import slices
from almanac.core.vectors import dot, offsets_mas, rotate, spherical_deg, triad, unit
from almanac.document import styles
from almanac.document.model import Column, Panel
from almanac.sections import captions
from almanac.sections.section import Context
from almanac.sections.stars import starnames
from almanac.sections.stars.starfoot import Foot

NEAR_SUN_DEG = {1: 5.0, 7: 15.0, 10: 15.0}
"""By the table's step in days: closer than this, deflection changes too fast to interpolate."""
_ROWS_PER_BATCH = 80_000


@dataclass(frozen=True, eq=False)
class TabulatedPlaces:
    """Some stars' places through the year, each array shaped (stars, rows)."""

    stars: Catalog
    model: Model
    view_at: Callable[[Floats], Viewpoint]
    step_days: int
    jd_tt: Floats
    ra_deg: Floats
    dec_deg: Floats

    def near_sun(self) -> Bools:
        view = self.view_at(self.jd_tt)
        sun = -unit(rotate(view.to_date, view.from_sun_au))
        limit = np.cos(np.radians(NEAR_SUN_DEG[self.step_days]))
        return np.asarray(dot(triad(self.ra_deg, self.dec_deg)[0], sun) > limit)

    def records(self, **columns: Array) -> Mapping[str, Array]:
        shape = self.ra_deg.shape
        of_star = {**identifiers(self.stars), "from_hipparcos": self.stars.borrowed}
        of_row = {**columns, "jd_tt": self.jd_tt, "ra_deg": self.ra_deg, "dec_deg": self.dec_deg}
        repeated = {key: column.repeat(shape[1]) for key, column in of_star.items()}
        flat = {key: np.broadcast_to(column, shape).ravel() for key, column in of_row.items()}
        marks = {
            "near_sun": self.near_sun().ravel(),
            "from_hipparcos": repeated.pop("from_hipparcos"),
        }
        return repeated | flat | marks

    def interpolation_error_mas(self) -> float:
        prepared = Stars.prepare(self.stars, self.model)

        def direct(jd_tt: Floats) -> tuple[Floats, Floats]:
            return spherical_deg(directions(prepared, self.view_at(jd_tt), self.model.deflection))

        return worst_error_mas(self.jd_tt, self.ra_deg, self.dec_deg, self.near_sun(), direct)

    def panels(
        self, kind: str, foot: Foot, decimals: int, dates: Sequence[Column] | None = None
    ) -> list[Panel]:
        """One panel a star; `decimals` is for δ, and α gets one more."""
        marks = np.where(self.near_sun(), captions.NEAR_SUN, "")
        east, north = offsets_mas(
            self.ra_deg, self.dec_deg, self.ra_deg[:, :1], self.dec_deg[:, :1]
        )
        names = zip(
            starnames.heads(self.stars),
            starnames.anchors(kind, self.stars),
            starnames.keywords(self.stars),
            strict=True,
        )
        return [
            Panel(
                [
                    *([dates[row]] if dates else []),
                    Column("α", self.ra_deg[row], styles.running_hours(decimals + 1)),
                    Column("δ", self.dec_deg[row], styles.running_degrees(decimals)),
                    Column("", marks[row].tolist(), attached=True),
                ],
                head,
                [entries[row] for entries in foot.values()],
                anchor,
                keywords,
                (east[row] / 1000, north[row] / 1000),
            )
            for row, (head, anchor, keywords) in enumerate(names)
        ]

    def notes(self, context: Context) -> list[str]:
        say = context.say
        sun = say("common.near-sun", limit=f"{NEAR_SUN_DEG[self.step_days]:.0f}")
        check = captions.interpolation_note(say, self.interpolation_error_mas())
        marks = [sun] * bool(self.near_sun().any()) + captions.borrowed_note(say, self.stars)
        return [" ".join([check, *marks])]


def batches(stars: Catalog, rows: int) -> Iterator[Catalog]:
    """The stars, few enough at a time that memory does not grow with the list."""
    return (stars[block] for block in slices(len(stars), max(1, _ROWS_PER_BATCH // rows)))
