"""The frame and epoch of a user's table, from what the file says and what the user states."""

import numpy as np

from almanac.catalogs.conventions import FRAMES
from almanac.catalogs.user import provenance
from almanac.catalogs.user.cells import CellReader
from almanac.core import limits
from almanac.core.angles import parse_number
from almanac.core.arrays import Bools, Floats
from almanac.core.notes import note


def frame(reader: CellReader) -> str:
    """`icrs` or `fk5`. A table that names none is taken as ICRS, with a note."""
    ra = reader.fields["ra"]
    possible = provenance.frames(reader.table, ra)
    in_file = possible.pop() if len(possible) == 1 else None
    if field := reader.fields.get("frame"):
        words = [cell.lower() for cell in field.cells]
        reader.require(
            np.array([w == words[0] and w in FRAMES for w in words]),
            field,
            "must be icrs or fk5 in every row",
        )
        in_file = words[0]
    frame = reader.settled("frame", in_file, reader.stated.frame, "--catalog-frame")
    if (field := reader.fields.get("equinox")) and frame != "icrs":
        years = reader.parsed(field, lambda cell: parse_number(cell.lstrip("JjBb")))
        other = np.isfinite(years) & (years != 2000)
        reader.require(~other, field, "is not the equinox J2000; convert the places first")
    if frame is None and possible and not reader.archive:
        reader.ask(ra, "could be in the ICRS or in the FK5 frame", "give --catalog-frame")
    if frame is None and not reader.archive:
        note(
            f"{reader.table.name} names no frame and is taken as ICRS; give --catalog-frame fk5 "
            "if it is not."
        )
    return str(frame or "icrs")


def epochs_jyear(reader: CellReader, placed: Bools) -> Floats:
    """The epoch of each row; only those that are `placed`, or have a position, need one."""
    ra = reader.fields["ra"]
    in_file = provenance.epoch_jyear(reader.table, ra)
    computed = provenance.is_computed(reader.table, ra)
    described = in_file and "ep" in ra.description.lower()
    if (field := reader.fields.get("epoch")) and not (described or computed):
        years = reader.parsed(field, lambda cell: parse_number(cell.lstrip("Jj")))
        plausible = (years >= limits.FIRST_YEAR) & (years <= limits.LAST_YEAR)
        reader.require(plausible | ~placed, field, "is not a Julian year; write it as 2016.0")
        for year in np.unique(years[placed]).tolist():
            reader.settled("epoch", year, reader.stated.epoch_jyear, "--catalog-epoch")
        return years
    year = reader.settled("epoch", in_file, reader.stated.epoch_jyear, "--catalog-epoch")
    if year is None and computed:
        reader.ask(ra, "was computed by VizieR for an epoch of its own", "give --catalog-epoch")
    if year is None and reader.archive and reader.archive.epoch_jyear:
        year = reader.archive.epoch_jyear
        note(
            f"{reader.table.name} has the columns of {reader.archive.name}, so its epoch is taken "
            f"as J{year}; --catalog-epoch sets another."
        )
    if year is None or not limits.FIRST_YEAR <= year <= limits.LAST_YEAR:
        reader.ask(
            ra,
            "has no epoch",
            "add a column 'epoch' with the Julian year, or give --catalog-epoch",
        )
    return np.full(reader.count, year)
