"""The frame and epoch of a user's table, from what the file says and what the user states."""

import re
from dataclasses import dataclass

import numpy as np

from almanac.catalogs.user import fk4, provenance
from almanac.catalogs.user.cells import CellReader
from almanac.core import limits
from almanac.core.angles import parse_number
from almanac.core.arrays import Bools, Floats
from almanac.core.notes import note

_OLD_EQUINOXES = (1855, 1875, 1900, 1925, 1950, 1975)
"""Catalogues were once made for these, and their tables often call the equinox the epoch."""
_GAIA_DR2_JYEAR = 2015.5
"""Any other mid-year is likely a yearbook's, whose mean places are for that equinox."""
_REMEDY = (
    "give --catalog-frame fk4 for the equinox B1950, or icrs or fk5 for J2000, but convert "
    "apparent places and those for any other equinox first"
)


@dataclass(frozen=True, eq=False)
class Reference:
    frame: str
    """`icrs` or `fk5`, once any rows in the FK4 are converted."""
    epoch_jyear: Floats
    in_fk4: Bools


def reference(reader: CellReader, declared: set[str], placed: Bools) -> Reference:
    """`declared` is from `provenance.frames`. Only rows that are `placed` need an epoch."""
    frame, equinox_known = _frame(reader, declared)
    equinoxes = _equinoxes(reader, frame, placed)
    if equinoxes is not None:
        frame, equinox_known = "fk4" if (equinoxes == 1950).any() else frame, True
    epochs = _epochs_jyear(reader, placed, frame)
    nominal = np.round(epochs[placed], 1)
    in_fk4 = placed & (frame == "fk4") & (True if equinoxes is None else equinoxes == 1950)
    if not equinox_known and frame in (None, "fk4"):
        _ask_if_equinox(reader, nominal, frame)
        if frame and set(nominal) == {1950, 2000}:
            in_fk4 &= np.round(epochs) == 1950
            note(f"{reader.table.name}: the rows of epoch 2000 are taken as of the equinox J2000.")
    if frame == "fk4":
        note(f"{reader.table.name} is converted from the FK4 at B1950 to the FK5 at J2000.")
    elif frame is None and not reader.archive:
        note(
            f"{reader.table.name} names no frame and is taken as ICRS; give --catalog-frame fk5, "
            "or fk4 for B1950, if it is not."
        )
    return Reference("fk5" if frame == "fk4" else frame or "icrs", epochs, in_fk4)


def _frame(reader: CellReader, possible: set[str]) -> tuple[str | None, bool]:
    """The frame, if anyone names it, and whether the file itself tells the equinox."""
    ra, stated = reader.fields["ra"], reader.stated.frame
    if (field := reader.fields.get("frame")) and any(field.cells):
        names = [provenance.frame_named(cell) for cell in reader.cells(field)]
        good = [name is not None and name == names[0] for name in names]
        reader.require(np.array(good), field, "must be icrs, fk5 or fk4, and the same in every row")
        possible = {names[0] or provenance.J2000}
    named = sorted(possible - {provenance.J2000})
    allowed = named or (["icrs", "fk5"] if possible else [])
    if stated and allowed and stated not in allowed:
        reader.refuse_flag("frame", " or ".join(named) or "of J2000", stated, "--catalog-frame")
    if not stated and len(named) > 1 and not (reader.archive and "icrs" in named):
        doubt = " or in the ".join(name.upper() for name in reversed(named))
        reader.ask(ra, f"could be in the {doubt} frame", "give --catalog-frame")
    if not (stated or possible) and (words := provenance.hint_of_other_frame(reader.table)):
        reader.ask(ra, f"stands under the words '{words}'", _REMEDY)
    return stated or (named[0] if len(named) == 1 else None), bool(possible or reader.archive)


def _equinoxes(reader: CellReader, frame: str | None, placed: Bools) -> Floats | None:
    """Of each row, if a column gives them. The ICRS has no equinox."""
    field = reader.fields.get("equinox")
    if field is None or not any(field.cells):
        return None
    years = reader.parsed(field, lambda cell: parse_number(re.sub("(?i)^[bj]", "", cell)))
    if frame == "icrs" and not (years == 1950).any():
        return None
    besselian = np.array([not cell.lower().startswith("j") for cell in field.cells])
    old = (years == 1950) & besselian & (frame in (None, "fk4"))
    new = (years == 2000) | (np.isnan(years) & ~old.any())
    fault = f"is not the equinox {'J2000' if frame in ('icrs', 'fk5') else 'J2000 or B1950'}"
    reader.require(old | new | ~placed, field, f"{fault}; convert the places first")
    reader.require(~new | old.any() | (frame != "fk4"), field, "is not the FK4's; correct either")
    return years


def _ask_if_equinox(reader: CellReader, epochs: Floats, frame: str | None) -> None:
    field = reader.fields.get("epoch")
    doubtful = np.isin(epochs, [year for year in _OLD_EQUINOXES if not frame or year != 1950])
    doubtful |= (epochs % 1 == 0.5) & (epochs != _GAIA_DR2_JYEAR) & (not frame)
    besselian = not frame and field and any(cell[:1] in ("B", "b") for cell in field.cells)
    if doubtful.any() or besselian:
        doubt = f"has the epoch {epochs[np.argmax(doubtful)]:g}, which may also be its equinox"
        reader.ask(reader.fields["ra"], doubt, _REMEDY)


def _julian_year(cell: str) -> float:
    """Of `2016.0`, `J2016.0` or `B1950`."""
    year = parse_number(re.sub("(?i)^[jb]", "", cell))
    return provenance.julian_from_besselian(year) if cell[0] in "Bb" else year


def _epochs_jyear(reader: CellReader, placed: Bools, frame: str | None) -> Floats:
    ra, name = reader.fields["ra"], reader.table.name
    in_file = provenance.epoch_jyear(reader.table, ra)
    computed = provenance.is_computed(reader.table, ra)
    described = in_file and "ep" in ra.description.lower()
    if (field := reader.fields.get("epoch")) and not (described or computed):
        years = reader.parsed(field, _julian_year)
        plausible = (years >= limits.FIRST_YEAR) & (years <= limits.LAST_YEAR)
        reader.require(plausible | ~placed, field, "is not a Julian year; write it as 2016.0")
        for year in np.unique(years[placed]).tolist():
            reader.settled_epoch(year)
        return np.where(placed, years, 2000.0)
    year = reader.settled_epoch(in_file)
    if year is None and frame == "fk4":
        year = fk4.B1950_JYEAR
        note(f"{name} gives no epoch, which is taken as B1950.0; --catalog-epoch sets another.")
    if year is None and computed:
        reader.ask(ra, "was computed by VizieR for an epoch of its own", "give --catalog-epoch")
    if year is None and reader.archive and reader.archive.epoch_jyear:
        year = reader.archive.epoch_jyear
        note(f"{name} gives no epoch, which is taken as J{year}; --catalog-epoch sets another.")
    if year is None or not limits.FIRST_YEAR <= year <= limits.LAST_YEAR:
        reader.ask(
            ra,
            "has no epoch",
            "add a column 'epoch' with the Julian year, or give --catalog-epoch",
        )
    return np.full(reader.count, year)
