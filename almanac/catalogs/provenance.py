"""What a user's table says of its own frame, epoch and conventions. Nothing is guessed."""

import re
from dataclasses import dataclass

from almanac.catalogs import headings
from almanac.catalogs.catalog import HIPPARCOS_EPOCH
from almanac.catalogs.usertable import Field, UserTable
from almanac.core.errors import AlmanacError

_GAIA_RELEASES = {"DR1": 2015.0, "DR2": 2015.5, "EDR3": 2016.0, "DR3": 2016.0}
_EPOCH = r"\bep(?:och)?\s*[=:]?\s*\"?([JB]?)(\d{4}(?:\.\d*)?)"


@dataclass(frozen=True)
class Archive:
    """A source whose documented conventions settle what its columns leave open."""

    name: str
    epoch_jyear: float | None


def archive(table: UserTable) -> Archive | None:
    """Each of these gives ICRS degrees, and motions in mas/yr with cos δ."""
    columns = {headings.split(field.name)[0]: field for field in table.fields}
    if {"mainid", "ra"} <= set(columns):
        return Archive("SIMBAD", 2000.0)
    release = re.search(
        r"Gaia (E?DR\d)", " ".join(columns[k].cells[0] for k in ("designation",) if k in columns)
    )
    if "ra" in columns and (release or "sourceid" in columns or "refepoch" in columns):
        return Archive("Gaia", _GAIA_RELEASES.get(release[1]) if release else 2016.0)
    if re.search(r"(?m)^#Name: I/(239|311)\b", table.remarks) or ({"hip", "rarad"} <= set(columns)):
        return Archive("Hipparcos", HIPPARCOS_EPOCH)
    if re.search(r"(?m)^#Name: I/(350|355)\b", table.remarks) or {"source", "raicrs"} <= set(
        columns
    ):
        return Archive("Gaia", 2016.0 if re.search(r"I/(350|355)\b", table.remarks) else None)
    return None


def frame(table: UserTable, ra: Field) -> str | None:
    """From the column itself, or else from the table's remarks."""
    own = f"{ra.name} {ra.description}".upper()
    if "ICRS" in own:
        return "icrs"
    remarks = table.remarks.upper()
    stated = set(
        re.findall(
            r"(?:FRAME|RADESYS|RADECSYS|SYSTEM|COOSYS\s+\S+)\s*[=:]\s*\"?(?:EQ_)?(ICRS|FK\d|GALACTIC)",
            remarks,
        )
    )
    equinox = re.search(r"EQUINOX\s*[=:]\s*\"?[JB]?(\d{4}(\.\d*)?)", f"{own} {remarks}")
    if len(stated) == 1 and (
        stated - {"ICRS", "FK5"} or ("FK5" in stated and equinox and float(equinox[1]) != 2000)
    ):
        raise AlmanacError(
            f"{table.name} is neither in the ICRS nor in the FK5 frame of equinox J2000; convert "
            "it first."
        )
    return stated.pop().lower() if len(stated) == 1 else None


def epoch_jyear(table: UserTable, ra: Field) -> float | None:
    """`J2000` in a column's name is an equinox, and says nothing of the epoch."""
    general = "\n".join(
        line for line in table.remarks.split("\n") if not line.startswith(("#Column", "#-"))
    )
    for text in (ra.description, "" if ra.name.startswith("_") else general):
        found = {
            (kind.upper(), float(year)) for kind, year in re.findall(_EPOCH, text, re.IGNORECASE)
        }
        if len(found) == 1:
            kind, year = found.pop()
            return 1900.00086 + (year - 1900) * 0.99997864 if kind == "B" else year
    # VizieR's cross-index of the FK5 repeats that catalogue's places without naming their epoch.
    return 2000.0 if re.search(r"(?m)^#Name: IV/22\b", table.remarks) else None


def motion_has_cosine(field: Field) -> bool:
    own = f"{headings.split(field.name)[0]} {field.description}".lower()
    return bool(re.search(r"cos\s*\(?\s*\{?(de|δ)|^pmrastar|pmra\*|alpha\*", own))
