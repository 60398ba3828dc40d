"""SIMBAD's text exports, in which one cell holds both coordinates, and one both motions."""

import re

from almanac.catalogs.user.fields import UserColumn, UserTable

_COORDINATES = re.compile(r"coord\d? \((\w+), ?([JB]?[\d.]+)/([\d.]+)\)", re.IGNORECASE)
"""Such as `coord1 (ICRS,J2000/2000)`: the frame, the epoch and the equinox."""
_PREFERRED = ("ICRS", "FK5", "FK4")


def is_header(cells: list[str]) -> bool:
    return any(map(_COORDINATES.fullmatch, cells))


def adapt(table: UserTable) -> None:
    """Give the table ordinary columns in place of SIMBAD's own."""
    offered = [(m, f) for f in table.fields if (m := _COORDINATES.fullmatch(f.name))]
    match, both = min(offered, key=lambda pair: (*_PREFERRED, pair[0][1]).index(pair[0][1]))
    frame, epoch, equinox = match.groups()
    ra, dec = _halves(both)
    system = f"frame = {frame}\nequinox = {equinox}\nepoch = {epoch}"
    in_hours = any(" " in cell for cell in ra)
    columns = [
        UserColumn("RA", ra, "hours" if in_hours else "deg", system=system),
        UserColumn("Dec", dec, "deg", system=system),
    ]
    for field in table.fields:
        if field.name == "pm":
            east, north = _halves(field)
            columns.append(UserColumn("pm_ra_cosdec", east, "mas/yr"))
            columns.append(UserColumn("pm_dec", north, "mas/yr"))
        elif field.name == "plx":
            columns.append(UserColumn(field.name, field.cells, "mas"))
        elif field is not both and field.name != "dist(asec)":  # from the centre of the search
            columns.append(field)
    table.fields = columns


def _halves(field: UserColumn) -> tuple[list[str], list[str]]:
    """The second begins at a sign, or else in the middle."""
    first, second = [], []
    for cell in field.cells:
        words = [] if cell == "No Coord." else [word for word in cell.split() if word != "~"]
        signed = [k for k, word in enumerate(words) if k and word[0] in "+-"]
        middle = signed[0] if signed else len(words) // 2
        first.append(" ".join(words[:middle]))
        second.append(" ".join(words[middle:]))
    return first, second
