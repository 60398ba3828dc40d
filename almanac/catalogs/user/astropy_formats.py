"""VOTable, FITS and ECSV through astropy, with the metadata that its `Table` leaves behind."""

import io
import math
import re
import warnings
from contextlib import suppress
from typing import Any

import numpy as np

from almanac.catalogs.user import headings, split_angles
from almanac.catalogs.user.fields import UserColumn, UserTable
from almanac.core import limits
from almanac.core.errors import AlmanacError
from almanac.core.notes import note
from almanac.core.textfiles import plain

_QUOTED_CHARACTERS = 120
_OPTIONS: dict[str, dict[str, Any]] = {
    "votable": {"table_id": 0, "use_names_over_ids": True},
    "fits": {"astropy_native": True},  # or a column of times is a pair of numbers
    "ascii.ecsv": {"fill_values": [("", "0"), ("null", "0")]},  # Gaia's bulk files write null
}


def read(data: bytes, name: str, kind: str) -> UserTable:
    from astropy.table import Table

    limits.require_rows(_rows_announced(data, kind), name)
    try:
        # astropy warns of every departure from the standards; we check the units that matter.
        with warnings.catch_warnings(action="ignore"):
            source = data.decode().split("\n") if kind == "ascii.ecsv" else io.BytesIO(data)
            table = Table.read(source, format=kind, **_OPTIONS.get(kind, {}))
            fields = [f for key, column in table.columns.items() for f in _fields(key, column)]
    except MemoryError:
        raise
    except Exception as error:
        cause = plain(str(error))[:_QUOTED_CHARACTERS]
        raise AlmanacError(
            f"{name} is a damaged {kind.split('.')[-1].upper()} table ({cause}); get a fresh copy."
        ) from None
    if not 0 < len(table) <= limits.TABLE_ROWS:
        raise AlmanacError(f"{name} has {len(table):,} rows; give 1 to {limits.TABLE_ROWS:,}.")
    remarks = [f"# {key} = {value}" for key, value in table.meta.items()]
    remarks += [
        line for key in ("comments", "COMMENT") for line in map(str, table.meta.get(key, ()))
    ]
    found = UserTable(name, fields, None, "\n".join(remarks))
    if kind == "votable":
        _add_votable_systems(found, data.decode("utf-8", "replace"))
    elif kind == "fits":
        _add_fits_cards(found, data)
    return found


def _rows_announced(data: bytes, kind: str) -> int:
    """As far as they can be counted without reading them."""
    if kind == "fits":
        card = re.search(rb"(?s)TABLE *'.{0,400}?NAXIS2  = +(\d+)", data)
        return int(card[1]) if card else 0
    if kind == "votable":
        return data.count(b"<TR>", 0, data.find(b"</TABLEDATA>") + 1)
    return len(re.findall(rb"(?m)^[^#\n]", data)) - 1


def _fields(key: str, column: Any) -> list[UserColumn]:
    if hasattr(column, "frame"):
        return _sky_coord_fields(column)
    needed = headings.meaning(key) or split_angles.part_of(key)[0] or key in ("dist", "system")
    if not (needed and column.ndim == 1):
        return [UserColumn(key, [])]  # its name may still tell what the table is
    unit, description = getattr(column, "unit", None), getattr(column, "description", None)
    values = column.jyear if hasattr(column, "jyear") else column
    return [UserColumn(key, _cells(values), str(unit or ""), description or "")]


def _sky_coord_fields(coord: Any) -> list[UserColumn]:
    system = f"frame = {coord.frame.name} equinox = {getattr(coord.frame, 'equinox', 'J2000')}"
    # A frame without α and δ gets them too, so as to be refused by its name.
    sphere = coord.represent_as("unitspherical")
    fields = [
        UserColumn(key, _cells(angle.deg), "deg", system=system)
        for key, angle in (("ra", sphere.lon), ("dec", sphere.lat))
    ]
    if not hasattr(coord, "ra"):
        return fields
    if differential := coord.data.differentials.get("s"):
        # It may hold the motion across the sky, the radial velocity, or both.
        if differential.components != ("d_distance",):
            for key in ("pm_ra_cosdec", "pm_dec"):
                fields.append(
                    UserColumn(key, _cells(getattr(coord, key).to_value("mas/yr")), "mas/yr")
                )
        with suppress(ValueError):  # without a radial velocity it has no unit of speed
            fields.append(UserColumn("rv", _cells(coord.radial_velocity.to_value("km/s")), "km/s"))
    if coord.distance.unit.is_equivalent("pc"):
        fields.append(UserColumn("parallax", _cells(1 / coord.distance.to_value("kpc")), "mas"))
    if coord.obstime is not None:
        fields.append(
            UserColumn("epoch", _cells(np.broadcast_to(coord.obstime.jyear, coord.shape)))
        )
    return fields


def _add_votable_systems(table: UserTable, text: str) -> None:
    """A column has the COOSYS that it refers to; if none refers to any, they are the table's."""

    def attribute(tag: str, key: str) -> str:
        match = re.search(rf"""\s{key}\s*=\s*["'](.*?)["']""", tag)
        return match[1] if match else ""

    if len(re.findall(r"<TABLE[\s>]", text)) > 1:
        note(f"{table.name} holds several tables, and only the first is read.")
    head = text.split("<DATA", 1)[0]
    systems = {attribute(tag, "ID"): tag for tag in re.findall(r"<COOSYS[^>]*>", head)}
    referred = {
        attribute(tag, "name"): systems[reference]
        for tag in re.findall(r"<FIELD\s[^>]*>", head)
        if (reference := attribute(tag, "ref")) and reference in systems
    }
    for field in table.fields:
        field.system = referred.get(field.name, "")
    if not referred:
        table.remarks = "\n".join([table.remarks, *systems.values()])


def _add_fits_cards(table: UserTable, data: bytes) -> None:
    """VizieR describes a column in its card's comment. Old files call the equinox EPOCH."""
    from astropy.io import fits

    with warnings.catch_warnings(action="ignore"), fits.open(io.BytesIO(data)) as units:
        header, *others = (unit.header for unit in units if "TFIELDS" in unit.header)
        primary = units[0].header
    if others:
        note(f"{table.name} holds several tables, and only the first is read.")
    frame_cards = ("RADESYS", "RADECSYS", "EQUINOX")
    if not any(key in header for key in frame_cards):
        table.remarks += "".join(f"\n# {k} = {primary[k]}" for k in frame_cards if k in primary)
    comments = {card.value: card.comment for card in header["TTYPE*"].cards}
    for field in table.fields:
        field.description = field.description or comments.get(field.name, "")
    if "CDS-CAT" in header:
        table.remarks += f"\n#Name: {header['CDS-CAT']}"
    if not any(key in header or key in primary for key in frame_cards):
        standard_equinox = r"(?m)^# EPOCH = (?=\d\d(00|25|50|75)(\.0)?$)"
        table.remarks = re.sub(standard_equinox, "# EQUINOX = ", table.remarks)


def _cells(column: Any) -> list[str]:
    return [_cell(value) for value in np.ma.asarray(column).tolist()]


def _cell(value: Any) -> str:
    """As text; empty for a masked value or NaN."""
    if value is None or (isinstance(value, float | np.floating) and math.isnan(value)):
        return ""
    return (value.decode("utf-8", "replace") if isinstance(value, bytes) else str(value)).strip()
