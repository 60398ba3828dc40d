"""What a user's table says of its own frame, epoch and conventions. Nothing is guessed."""

import re
from typing import NoReturn

from almanac.catalogs.user import headings
from almanac.catalogs.user.fields import UserColumn, UserTable
from almanac.core.errors import AlmanacError

J2000 = "j2000"
"""Stands for a frame of which only that equinox is known."""
_FRAMES = {
    **dict.fromkeys(("ICRS", "ICRF", "ICRF2", "ICRF3", "HCRF"), "icrs"),
    **{"FK5": "fk5", "FK4": "fk4", "B1950": "fk4", "J2000": J2000, "EQUATORIAL": J2000},
}
_EPOCH = r"\b(?:ep|epoch|obstime)\s*[=:]?\s*\"?([JB]?)(\d{4}(?:\.\d*)?)"
_FRAME = re.compile(
    r"""(?: ^[#\s]* (?:(?:REFERENCE|COORDINATE)[ _](?:FRAME|SYSTEM)|FRAME|COORDSYS) \s*[=:]
          | (?:RADESYS|RADECSYS) \s*[=:]
          | COOSYS \s+\S+\s*:
          | <COOSYS [^>]*? \sSYSTEM \s*=
          # Elsewhere these words may mean other things, so only a frame's name counts.
          | (?:FRAME|SYSTEM) ["']?\s*[=:]
            (?=\s*["']?(?:EQ_|ECL|ICR|FK\d|GALACTIC|GAPPT|APPARENT|TETE|CIRS|GCRS))
        ) [ \t]*["']? ([A-Z][\w.-]*\w)""",
    re.VERBOSE | re.MULTILINE,
)
_YEAR = r"([JB]?)(\d{4}(?:\.\d*)?)"
_EQUINOX = rf"(?:EQUINOX\s*[=:]?\s*[\"']?|EQ_FK\d +){_YEAR}"
_OWN_EQUINOX = rf"(?:EQUINOX\s*[=:]?\s*|^_?[^\W\d]+?[ _]?|\((?=1950|2000)|\b(?=[JB])){_YEAR}"
_OF_DATE = r"\bAPPARENT (?:PLACE|POSITION|COORD|RIGHT|RA\b)\w*|\b(?:EQUINOX|EQUATOR) OF DATE|\bJNOW"
_KNOWN = "the ICRS, the FK5 at J2000 or the FK4 at B1950"


def frame_named(word: str) -> str | None:
    """`icrs`, `fk5`, `fk4` or `J2000`; None for a frame that is not read."""
    return _FRAMES.get(word.upper().removeprefix("EQ_").removesuffix(".0"))


def frames(table: UserTable, ra: UserColumn) -> set[str]:
    """Those that the column may be in: by its own words, or else by the table's remarks.

    A frame or an equinox that is stated and is none of ours is refused.
    """

    def refuse(found: str) -> NoReturn:
        raise AlmanacError(f"{table.name} gives places {found}; convert it first, to {_KNOWN}.")

    own = re.sub(_EPOCH, "", f"{ra.name} {ra.description}", flags=re.IGNORECASE).upper()
    if of_date := re.search(rf"{_OF_DATE}|\((?:OF DATE|APPARENT)\)", own):
        refuse(f"described as '{of_date[0].lower()}'")
    if "ICRS" in own:
        return {"icrs"}
    declared = (ra.system or table.remarks).upper()
    words = re.findall(r"(?<![A-Z])FK\d|(?<=RA)FK\d", own) or _FRAME.findall(declared)
    own_equinoxes = re.findall(_OWN_EQUINOX, own)
    equinoxes = own_equinoxes or re.findall(_EQUINOX, declared)
    by_equinox = {_frame_of_equinox(*equinox) for equinox in equinoxes} - {None}
    stated = {frame_named(word) for word in words}
    fitting = {
        frame
        for frame in stated
        if frame and (not equinoxes or (frame if frame == "fk4" else J2000) in by_equinox)
    }
    if own_equinoxes and fitting:
        return fitting  # any other is declared for other columns
    if unknown := [word for word in words if not frame_named(word)]:
        refuse(f"in the frame '{unknown[0]}'")
    if stated == {"icrs"} and not own_equinoxes:
        return {"icrs"}  # which has no equinox, whatever a header's default says
    if not (found := fitting if stated else set(filter(None, by_equinox))) and equinoxes:
        refuse(f"for the equinox {''.join(equinoxes[0])}{' in ' + words[0] if words else ''}")
    return found


def _frame_of_equinox(kind: str, year: str) -> str | None:
    if float(year) == 1950 and kind != "J":
        return "fk4"
    return J2000 if float(year) == 2000 else None


def hint_of_other_frame(table: UserTable) -> str:
    """Words in a title or a comment that speak against the ICRS, without declaring a frame."""
    yearbook = r"\b(?:MEAN PLACES|MIEJSCA [ŚS]REDNIE)[^\d\n]*(?!2000)\d{4}|\bMIEJSCA POZORNE"
    old = r"\b(?:B1950|FK4|EPO(?:CH|K[AĘI])\W*1950)\b"
    found = re.search(f"{old}|{yearbook}|{_OF_DATE}", table.remarks, re.IGNORECASE)
    return found[0] if found else ""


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
            return julian_from_besselian(year) if kind == "B" else year
    # VizieR's cross-index of the FK5 repeats that catalogue's places without naming their epoch.
    return 2000.0 if re.search(r"(?m)^#Name: IV/22\b", table.remarks) else None


def julian_from_besselian(year: float) -> float:
    b1900_jyear, tropical_year_in_julian = 1900.00086, 0.99997864
    return b1900_jyear + (year - 1900) * tropical_year_in_julian


def motion_has_cosine(field: UserColumn) -> bool:
    own = f"{headings.split(field.name)[0]} {field.description}".lower()
    if re.search(r"\b(not?|without|divided)\b.*cos|/\s*cos", own):
        return False
    return bool(re.search(r"cos\s*\(?\s*\{?(de|δ)|^pmrastar|pmra\*|alpha\*", own))
