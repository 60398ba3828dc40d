"""Archives whose documented conventions settle what their columns leave open.

One telling name is not enough: anyone may call a column `source_id` or `rarad`.
"""

import re
from contextlib import suppress
from dataclasses import dataclass

from almanac.catalogs.catalog import HIPPARCOS_EPOCH
from almanac.catalogs.user import headings
from almanac.catalogs.user.fields import UserColumn, UserTable
from almanac.core.angles import parse_angle, parse_number

_GAIA_RELEASES = {"DR1": 2015.0, "DR2": 2015.5, "EDR3": 2016.0, "DR3": 2016.0}
_GAIA_ID_DIGITS = 10
"""The shortest real one has this many."""
_GAIA_COLUMNS = re.compile(
    r"source_id|ref_epoch|radial_velocity|(ra|dec|parallax|pmra|pmdec)_(error|\w+_corr)|parallax"
    r"|pmra|pmdec|phot_\w+|astrometric_\w+|ruwe|bp_rp"
)
_SIMBAD_COLUMNS = re.compile(r"oid|otype\w*|sp_type|(plx|rvz?|coo|flux)_\w+|(ra|dec)_prec")
_HYG_COLUMNS = {"hip", "proper", "ra", "dec", "dist", "pmra", "pmdec", "rarad", "decrad", "mag"}
_HYG_UNKNOWN_PC = 100_000


@dataclass(frozen=True)
class Archive:
    """Each gives ICRS places, and motions in mas/yr with cos δ."""

    name: str
    epoch_jyear: float | None
    ra_unit: str = "deg"


HYG = Archive("the HYG database", 2000.0, "hours")


def recognise(table: UserTable) -> Archive | None:
    named = {field.name.strip().lower(): field for field in table.fields}
    bare = {headings.split(field.name)[0]: field for field in table.fields}
    if {"proper", "ra", "dec", "dist"} <= set(named) and len(_HYG_COLUMNS & set(named)) >= 8:
        return HYG
    if "ra" in bare and (archive := _gaia_or_simbad(bare, set(named))):
        return archive
    vizier = re.search(r"(?m)^#Name: I/(\d+)\b", table.remarks)
    number = vizier[1] if vizier else ""
    if number in ("239", "311") or {"hip", "rarad", "derad"} <= set(bare):
        return Archive("Hipparcos", HIPPARCOS_EPOCH)
    if number in ("350", "355"):
        return Archive("Gaia", 2016.0)
    return Archive("Gaia", None) if "raicrs" in bare and _has_gaia_ids(bare.get("source")) else None


def _gaia_or_simbad(bare: dict[str, UserColumn], names: set[str]) -> Archive | None:
    designation = "".join(bare["designation"].cells[:1]) if "designation" in bare else ""
    release = re.search(r"Gaia (E?DR\d)", designation)
    source_id = "".join(bare["sourceid"].cells[:1]) if "sourceid" in bare else ""
    marked = source_id.isdigit() or "refepoch" in bare
    # Right ascensions that show their own unit count as one more piece of evidence.
    evidence = (marked or "mainid" in bare) and _shows_unit(bare["ra"])
    like_gaia = marked and evidence + sum(bool(_GAIA_COLUMNS.fullmatch(n)) for n in names) >= 5
    if "mainid" in bare and (release or marked):
        return Archive("Gaia and SIMBAD", None) if evidence or like_gaia else None
    if "mainid" in bare and (evidence or any(map(_SIMBAD_COLUMNS.fullmatch, names))):
        return Archive("SIMBAD", 2000.0)
    if release:
        return Archive(f"Gaia {release[1]}", _GAIA_RELEASES.get(release[1]))
    if like_gaia or _has_gaia_ids(bare.get("sourceid")):
        return Archive("Gaia (DR3 is assumed; DR2 is at 2015.5)", 2016.0)
    return None


def _has_gaia_ids(field: UserColumn | None) -> bool:
    cells = [cell for cell in field.cells if cell] if field else []
    return bool(cells) and all(cell.isdigit() and len(cell) >= _GAIA_ID_DIGITS for cell in cells)


def _shows_unit(ra: UserColumn) -> bool:
    for cell in filter(None, ra.cells):
        with suppress(ValueError):
            if (angle := parse_angle(cell)).value > 24 or angle.numbers > 1:
                return True
    return bool(ra.unit or headings.split(ra.name)[1])


def adapt_hyg(table: UserTable) -> None:
    """It gives distances in parsecs, not parallaxes, and has the Sun at a distance of 0."""
    named = {field.name.strip().lower(): field for field in table.fields}
    distance = named["dist"]
    for row, cell in enumerate(distance.cells):
        with suppress(ValueError):  # the reader refuses it, with its line
            parsecs = parse_number(cell)
            distance.cells[row] = repr(1000 / parsecs) if 0 < parsecs < _HYG_UNKNOWN_PC else ""
            if parsecs == 0:
                named["ra"].cells[row] = named["dec"].cells[row] = ""
    distance.name = "parallax_mas"
