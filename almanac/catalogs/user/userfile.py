"""From a user's table to a `Catalog`. Where the file leaves a doubt, the user is asked."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from almanac.catalogs.catalog import Catalog, likely_solution
from almanac.catalogs.conventions import Conventions
from almanac.catalogs.names import spellings
from almanac.catalogs.names.spellings import StarId
from almanac.catalogs.user import fk4, frame_and_epoch, positions, provenance, usertable
from almanac.catalogs.user.cells import CellReader
from almanac.core import limits
from almanac.core.arrays import Array
from almanac.core.delimited import whole_number
from almanac.core.errors import AlmanacError, some
from almanac.core.notes import note
from almanac.core.textfiles import plain

_LARGEST_MAGNITUDE = 99.999


def read(data: bytes, path: Path, conventions: Conventions) -> Catalog:
    reader = CellReader(usertable.read(data, str(path)), conventions)
    positions.check_archive(reader)
    return _catalog(reader, plain(path.name)[: limits.NAME_CHARACTERS])


def _catalog(reader: CellReader, title: str) -> Catalog:
    # A heading such as `RA (J2026.5)` must be refused for its equinox, not for an unknown unit.
    declared = provenance.frames(reader.table, reader.fields["ra"])
    ra_deg, dec_deg = positions.right_ascension_deg(reader), positions.declination_deg(reader)
    for key, own, other in (("ra", ra_deg, dec_deg), ("dec", dec_deg, ra_deg)):
        reader.require(
            np.isfinite(own) | np.isnan(other),
            reader.fields[key],
            "is half a position; fill it in",
        )
    placed = np.isfinite(ra_deg)
    if not placed.any():
        raise AlmanacError(f"{reader.table.name} gives no star a position; fill in its columns.")
    reference = frame_and_epoch.reference(reader, declared, placed)
    pm_ra, pm_dec = positions.motions_mas_yr(reader, dec_deg)
    frame, epochs = reference.frame, reference.epoch_jyear
    name = reader.words("name")
    in_names = [spellings.numbered(text) for text in name]
    hip, fk5, hd = (_numbers(reader, key, in_names) for key in ("hip", "fk5", "hd"))
    for row in np.flatnonzero((name == "") & (hip == 0) & (fk5 == 0)):
        name[row] = f"Star {row + 1}"
    stars = Catalog._from_columns(
        title,
        frame,
        ra_deg=ra_deg,
        dec_deg=dec_deg,
        epoch_jyear=epochs,
        pm_ra_cosdec_mas_yr=pm_ra,
        pm_dec_mas_yr=pm_dec,
        parallax_mas=positions.parallax_mas(reader),
        rv_km_s=positions.radial_velocity_km_s(reader),
        vmag=reader.unitless("vmag", _LARGEST_MAGNITUDE),
        hpmag=reader.unitless("hpmag", _LARGEST_MAGNITUDE),
        hip=hip,
        fk5=fk5,
        _hd=hd,
        name=name,
        spectrum=reader.words("spectrum"),
        solution=likely_solution(frame, epochs),
        **positions.uncertainties(reader),
    )
    reader.note_unread()
    if not placed.all():
        note(
            f"{reader.table.name}: {(~placed).sum()} rows without a position skipped: "
            f"{some(stars[~placed].labels)}."
        )
    stars = replace(stars[placed], without_astrometry=frozenset(hip[~placed & (hip > 0)].tolist()))
    _note_repeats(stars, reader.table.name)
    return fk4.converted(stars, reference.in_fk4[placed]) if reference.in_fk4.any() else stars


def _note_repeats(stars: Catalog, name: str) -> None:
    for prefix, column in (("HIP", stars.hip), ("FK5", stars.fk5)):
        numbers, counts = np.unique(column[column > 0], return_counts=True)
        if repeated := [f"{prefix} {number}" for number in numbers[counts > 1]]:
            note(f"{name} has several rows for {some(repeated)}; the number means the first.")


def _numbers(reader: CellReader, key: str, in_names: list[StarId | None]) -> Array:
    """From a column of their own, or else from names such as `HIP 11767`."""
    if not (field := reader.fields.get(key)):
        return np.array([getattr(star, key, 0) for star in in_names])
    prefix = r"(?i)^hd\s*" if key == "hd" else r"(?i)^(hip|fk[56])\s*"
    cells = [re.sub(prefix, "", cell) for cell in field.cells]
    numbers = [whole_number(cell) if cell else 0 for cell in cells]
    if key != "hd":  # those only help to find a star, so a cell such as 128620/1 is no fault
        good = np.array([number is not None for number in numbers])
        reader.require(good, field, "is not a catalogue number; correct it")
    return np.array([number or 0 for number in numbers])
