"""What a user's table says of its own frame, epoch and conventions. Nothing is guessed."""

import re
from dataclasses import dataclass

from almanac.catalogs.catalog import HIPPARCOS_EPOCH
from almanac.catalogs.user import headings
from almanac.catalogs.user.fields import UserColumn, UserTable
from almanac.core.errors import AlmanacError

_GAIA_RELEASES = {"DR1": 2015.0, "DR2": 2015.5, "EDR3": 2016.0, "DR3": 2016.0}
_EPOCH = r"\bep(?:och)?\s*[=:]?\s*\"?([JB]?)(\d{4}(?:\.\d*)?)"
_FRAME = (
    r"(?:(?:FRAME|RADESYS|RADECSYS|SYSTEM)\s*[=:]|COOSYS\s+\S+\s*:)"
    r"\s*[\"']?(?:EQ_)?(ICRS|FK\d|GALACTIC)"
)
_EQUINOX = r"(?:EQUINOX\s*[=:]?\s*[\"']?|EQ_FK\d +)[JB]?(\d{4}(?:\.\d*)?)"
_OWN_EQUINOX = r"(?:EQUINOX\s*[=:]?\s*[JB]?|(?:\b|RA)[JB])(\d{4}(?:\.\d*)?)"


@dataclass(frozen=True)
class Archive:
    """A source whose documented conventions settle what its columns leave open."""

    name: str
    epoch_jyear: float | None


def archive(table: UserTable) -> Archive | None:
    """Each of these gives ICRS degrees, and motions in mas/yr with cos δ."""
    columns = {headings.split(field.name)[0]: field for field in table.fields}
    first = {key: "".join(field.cells[:1]) for key, field in columns.items()}
    release = re.search(r"Gaia (E?DR\d)", first.get("designation", ""))
    gaia = release or first.get("sourceid", "").isdigit() or "refepoch" in columns
    if "ra" in columns and gaia and "mainid" in columns:
        return Archive("Gaia and SIMBAD", None)
    if "ra" in columns and "mainid" in columns:
        return Archive("SIMBAD", 2000.0)
    if "ra" in columns and release:
        return Archive(f"Gaia {release[1]}", _GAIA_RELEASES.get(release[1]))
    if "ra" in columns and gaia:
        return Archive("Gaia (DR3 is assumed; DR2 is at 2015.5)", 2016.0)
    if re.search(r"(?m)^#Name: I/(239|311)\b", table.remarks) or ({"hip", "rarad"} <= set(columns)):
        return Archive("Hipparcos", HIPPARCOS_EPOCH)
    if re.search(r"(?m)^#Name: I/(350|355)\b", table.remarks) or {"source", "raicrs"} <= set(
        columns
    ):
        return Archive("Gaia", 2016.0 if re.search(r"I/(350|355)\b", table.remarks) else None)
    return None


def frames(table: UserTable, ra: UserColumn) -> set[str]:
    """Those that the column may be in: by its own words, or else by the table's remarks."""
    own = re.sub(_EPOCH, "", f"{ra.name} {ra.description}", flags=re.IGNORECASE).upper()
    if "ICRS" in own:
        return {"icrs"}
    declared = (ra.system or table.remarks).upper()
    stated = set(re.findall(r"\bFK\d", own) or re.findall(_FRAME, declared))
    equinoxes = re.findall(_OWN_EQUINOX, own) or re.findall(_EQUINOX, declared)
    if stated & {"ICRS", "FK5"} and "2000" in own:
        stated &= {"ICRS", "FK5"}  # any other is declared for other columns
    other_equinox = equinoxes and 2000 not in map(float, equinoxes) and stated != {"ICRS"}
    if other_equinox or stated - {"ICRS", "FK5"}:
        raise AlmanacError(
            f"{table.name} is neither in the ICRS nor in the FK5 frame of equinox J2000; convert "
            "it first."
        )
    return {frame.lower() for frame in stated}


def is_computed(table: UserTable, ra: UserColumn) -> bool:
    """Whether VizieR moved these places, so that the table's own epoch is not theirs."""
    beside_gaia = any(field.name == "Source" for field in table.fields)
    return ra.name.startswith("_") or (ra.name == "RAJ2000" and beside_gaia)


def epoch_jyear(table: UserTable, ra: UserColumn) -> float | None:
    """`J2000` in a column's name is an equinox, and says nothing of the epoch."""
    general = "\n".join(
        line for line in table.remarks.split("\n") if not line.startswith(("#Column", "#-"))
    )
    if "observed tycho" in ra.description.lower():
        raise AlmanacError(
            f"{table.name}: '{ra.name}' has a different epoch for each star and coordinate; "
            "export Tycho-2's mean places, RAmdeg and DEmdeg."
        )
    for text in (ra.description, ra.system, "" if is_computed(table, ra) else general):
        found = {
            (kind.upper(), float(year)) for kind, year in re.findall(_EPOCH, text, re.IGNORECASE)
        }
        if len(found) == 1:
            kind, year = found.pop()
            return _julian_from_besselian(year) if kind == "B" else year
    # VizieR's cross-index of the FK5 repeats that catalogue's places without naming their epoch.
    return 2000.0 if re.search(r"(?m)^#Name: IV/22\b", table.remarks) else None


def _julian_from_besselian(year: float) -> float:
    b1900_jyear, tropical_year_in_julian = 1900.00086, 0.99997864
    return b1900_jyear + (year - 1900) * tropical_year_in_julian


def motion_has_cosine(field: UserColumn) -> bool:
    own = f"{headings.split(field.name)[0]} {field.description}".lower()
    if re.search(r"\b(not?|without|divided)\b.*cos|/\s*cos", own):
        return False
    return bool(re.search(r"cos\s*\(?\s*\{?(de|δ)|^pmrastar|pmra\*|alpha\*", own))
