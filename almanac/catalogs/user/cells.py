"""Read the cells of a user's table, and word the errors that name a column or a row."""

import re
from collections.abc import Callable
from typing import Any, NoReturn

import numpy as np

from almanac.catalogs.conventions import Conventions
from almanac.catalogs.user import archives, headings, provenance, units
from almanac.catalogs.user.fields import UserColumn, UserTable
from almanac.core import limits
from almanac.core.angles import Angle, parse_angle, parse_number
from almanac.core.arrays import Array, Bools, Floats, texts
from almanac.core.errors import AlmanacError, some
from almanac.core.notes import note
from almanac.core.textfiles import plain

_QUOTED_CHARACTERS = 40
_HUGE = 1e30
"""Values are cut to this, so that a change of unit cannot overflow."""


def _other_equinox(ra: UserColumn, other: UserColumn) -> bool:
    return headings.is_old(other.name) != headings.is_old(ra.name) and all(
        re.search("1950|2000", field.name) for field in (ra, other)
    )


def _holds_hemispheres(field: UserColumn) -> bool:
    return {"S"} <= set(field.cells) <= {"N", "S", ""}


def _holds_frames(field: UserColumn) -> bool:
    return any(field.cells) and all(map(provenance.frame_named, filter(None, field.cells)))


class CellReader:
    """A table's columns by their meaning, beside what the user has stated about them."""

    def __init__(self, table: UserTable, stated: Conventions) -> None:
        self.table, self.stated, self.archive = table, stated, archives.recognise(table)
        if self.archive is archives.HYG:
            archives.adapt_hyg(table)
        self._read: set[int] = set()
        self.fields: dict[str, UserColumn] = {}
        known = [field for field in table.fields if headings.meaning(field.name)]
        for field in sorted(known, key=lambda field: headings.rank(field.name)):
            first = self.fields.setdefault(headings.meaning(field.name), field)
            if first is not field and first.name.lower() == field.name.lower():
                self.ask(field, "appears twice", "remove one of the two")
        for field in table.fields:  # under any other name, such as `system`
            if not headings.meaning(field.name) and _holds_frames(field):
                self.fields.setdefault("frame", field)
        if not {"ra", "dec"} <= set(self.fields):
            raise AlmanacError(
                f"{table.name} has no columns of position; name them ra_deg and dec_deg."
            )
        self.count = len(self.fields["ra"].cells)
        ra = self.fields["ra"]
        for field in (self.fields[key] for key in ("dec", "pm_ra", "pm_dec") if key in self.fields):
            if _other_equinox(ra, field):
                self.ask(field, f"is for another equinox than '{ra.name}'", "give all for one")

    def ask(self, field: UserColumn, doubt: str, remedy: str) -> NoReturn:
        """Stop at a doubt about a whole column."""
        raise AlmanacError(f"{self.table.name}: the column '{field.name}' {doubt}; {remedy}.")

    def require(self, good: Bools, field: UserColumn, fault: str) -> None:
        """Stop at the first row that is not good."""
        if not good.all():
            row = int(np.argmin(good))
            cell = field.cells[row][:_QUOTED_CHARACTERS]
            shown = f"'{cell}'" if cell else "the empty cell"
            raise AlmanacError(f"{self.table.where(row)}: {shown} in '{field.name}' {fault}.")

    def cells(self, field: UserColumn) -> list[str]:
        """The column's text. It then counts as read."""
        self._read.add(id(field))
        return field.cells

    def note_unread(self) -> None:
        """Name the columns that may bear on a position, and that nothing has read."""
        unread = [
            f"'{field.name}'"
            for field in self.table.fields
            if id(field) not in self._read
            and (headings.resembles_position(field.name) or _holds_hemispheres(field))
        ]
        if unread:
            used = " and ".join(f"'{self.fields[key].name}'" for key in ("ra", "dec"))
            note(f"{self.table.name}: places come from {used}; not read: {some(unread, 12)}.")

    def angles(self, field: UserColumn, hemispheres: str = "") -> tuple[Floats, set[Angle]]:
        """The column in the unit of its first numbers, and the forms that its cells take."""
        forms = set()

        def parse(cell: str) -> float:
            angle = parse_angle(cell, hemispheres)
            if angle.numbers > 1 or angle.unit or angle.value % 1:
                forms.add(Angle(0.0, angle.unit, min(angle.numbers, 2)))
            return angle.value

        return self.parsed(field, parse).clip(-_HUGE, _HUGE), forms

    def parsed(self, field: UserColumn, parse: Callable[[str], float] = parse_number) -> Floats:
        """The column as numbers; NaN for an empty cell."""
        values, good = np.full(self.count, np.nan), np.ones(self.count, bool)
        for row, cell in enumerate(self.cells(field)):
            try:
                values[row] = parse(cell.removeprefix("'")) if cell else np.nan
            except ValueError:
                good[row] = False
        self.require(good, field, "is not a valid value; correct it")
        # With points elsewhere in the table, 1,234 is as likely a thousand as a fraction.
        grouped = np.array(
            [bool(re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", cell)) for cell in field.cells]
        )
        if grouped.any() and any(
            "." in cell for key in ("ra", "dec") for cell in self.fields[key].cells
        ):
            self.require(
                ~grouped,
                field,
                "could be thousands or a decimal comma; write it with a point or none",
            )
        return values

    def unit(self, field: UserColumn) -> str:
        """As the file declares it, or else as the heading ends. The two may not disagree."""
        in_heading = headings.split(field.name)[1]
        if field.unit and in_heading and units.differ(field.unit, in_heading):
            self.ask(field, f"is declared to be in {field.unit}", "correct its name or its unit")
        return field.unit or in_heading

    def scaled(
        self,
        key: str,
        size_of: Callable[[str], float | None],
        assumed: str | None,
        remedy: str,
        most: float,
    ) -> Floats:
        """The column that means `key`, in our unit; all NaN if the table has none.

        `size_of` gives a unit's size in ours, and `assumed` stands in for a missing unit. A value
        beyond ±`most` is refused.
        """
        if (field := self.fields.get(key)) is None:
            return np.full(self.count, np.nan)
        unit = self.unit(field) or assumed
        if unit is None or (size := size_of(unit)) is None:
            self.ask(
                field,
                f"has the unit '{unit}', which is unknown here" if unit else "has no unit",
                remedy,
            )
        values: Floats = self.parsed(field).clip(-_HUGE, _HUGE) * size
        self.require(~(np.abs(values) > most), field, "is far too large; check the unit")
        return values

    def unitless(self, key: str, most: float) -> Floats:
        """As `scaled`, for numbers whose declared unit does not matter."""
        return self.scaled(key, lambda unit: 1.0, assumed="", remedy="", most=most)

    def words(self, key: str) -> Array:
        """The column that means `key`, as short plain texts; all empty if the table has none."""
        if (field := self.fields.get(key)) is None:
            return texts([""] * self.count)
        words = texts(plain(cell) for cell in field.cells)
        self.require(
            np.array([len(w) <= limits.NAME_CHARACTERS for w in words]),
            field,
            f"is longer than {limits.NAME_CHARACTERS} characters; shorten it",
        )
        return words

    def refuse_flag(self, what: str, in_file: Any, given: Any, flag: str) -> NoReturn:
        raise AlmanacError(
            f"{self.table.name} gives its {what} as {in_file}, and {flag} says {given}; drop "
            "the flag or mend the file."
        )

    def settled(self, what: str, in_file: Any, given: Any, flag: str) -> Any:
        """The file's word, else the user's. They may not disagree."""
        if in_file is not None and given is not None and in_file != given:
            self.refuse_flag(what, in_file, given, flag)
        return given if in_file is None else in_file

    def settled_epoch(self, in_file: float | None) -> float | None:
        """As `settled`, but B1950.0 and J1950.0, two hours apart, agree."""
        stated = self.stated.epoch_jyear
        if in_file is not None and stated is not None and abs(in_file - stated) < 0.001:
            return in_file
        year: float | None = self.settled("epoch", in_file, stated, "--catalog-epoch")
        return year
