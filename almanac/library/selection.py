"""Apply a star list to a catalogue."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from almanac.catalogs import crossmatch
from almanac.catalogs.catalog import Catalog, rows_of
from almanac.catalogs.names import igik, spellings, starfile
from almanac.catalogs.names.spellings import StarId
from almanac.core import resources
from almanac.core.arrays import Bools, Ints
from almanac.core.errors import AlmanacError, UsageError, some
from almanac.core.notes import note
from almanac.library import names
from almanac.library.load import Library

_FK5_STARS = 1535

StarList = str | Path | Sequence[str]
"""`igik`, `fk5`, `all`, a file, or names."""


@dataclass(frozen=True, eq=False)
class Selection:
    stars: Catalog
    """Every star of the list, for the tables of mean places."""
    tabulated: Bools
    """Those whose apparent places are tabulated."""
    missing: tuple[str, ...] = ()
    """Stars of a built-in list that the catalogue lacks."""
    rows: tuple[int, ...] = ()
    """Where each entry of the list is in `stars`, or −1. It is empty for `all`."""


def select(
    library: Library, catalog: str | Path, stars: StarList | None, note_alone: bool = True
) -> Selection:
    """The listed stars.

    Those that the FK6 lacks come from Hipparcos and are marked, as are those of a combination that
    Hipparcos alone has. With `note_alone` a note names the latter.
    """
    source = library.excerpt(catalog, _plain_numbers(stars))
    if stars is None:
        stars = default_list(source, catalog)
    if list_name(stars) == "all":
        return Selection(library.load(catalog), np.ones(len(source), bool))
    wanted, tabulated = wanted_stars(library, stars, source)
    rows = locate(library, source, wanted)
    first = names.members(catalog)[0]
    if isinstance(first, str) and first.startswith("fk6") and (rows < 0).any():
        source, rows = _with_borrowed(library, source, wanted, rows)
    absent = [star for star, row in zip(wanted, rows, strict=True) if row < 0]
    missing = [star.label for star in absent]
    if absent and (list_name(stars) is None or len(absent) == len(wanted)):
        raise source._absence(missing, [star.hip for star in absent])
    if absent:
        note(f"{source.title} lacks {len(absent)} of the list, left out: {some(missing, 20)}.")
    keep = np.sort(np.unique(rows, return_index=True)[1])
    keep = keep[rows[keep] >= 0]
    if list_name(stars) is None and len(keep) < len(rows):
        again = some(source[np.delete(rows, keep)].labels)
        note(f"{again}: listed more than once, and given once.")
    chosen = source[rows[keep]]
    listed_fk5 = np.array([wanted[index].fk5 for index in keep])
    chosen = replace(chosen, fk5=np.where(chosen.fk5 > 0, chosen.fk5, listed_fk5))
    chosen = library.completed(catalog, chosen)
    if note_alone and chosen._sightings and chosen.borrowed.any():
        alone = some(chosen[chosen.borrowed].labels)
        note(f"{chosen.title} has only the track of Hipparcos for {alone}.")
    place = {row: index for index, row in enumerate(rows[keep].tolist())}
    entries = tuple(place.get(row, -1) for row in rows.tolist())
    return Selection(chosen, tabulated[keep], tuple(missing), entries)


def _plain_numbers(stars: StarList | None) -> Ints:
    """The HIP numbers of a list's stars, if no catalogue is needed to tell them all; else none."""
    if stars is None or list_name(stars) == "igik":
        return np.asarray(igik.columns()["hip"])
    in_a_file = isinstance(stars, Path) or (isinstance(stars, str) and resources.is_file(stars))
    typed = [] if in_a_file or list_name(stars) else starfile.entries(stars, {})
    found = [spellings.find(name) for name, _ in typed]
    numbers = np.array([star.hip if star else 0 for star in found], int)
    return numbers if numbers.all() else numbers[:0]


def list_name(stars: StarList) -> str | None:
    built_in = isinstance(stars, str) and stars.strip().lower() in ("igik", "fk5", "all")
    return str(stars).strip().lower() if built_in else None


def default_list(source: Catalog, catalog: str | Path) -> str:
    """`igik`, except for a user's file that lacks some of that list's tabulated stars."""
    listed = igik.columns()
    lacking = (listed["apparent"] != "") & (rows_of(source.hip, listed["hip"]) < 0)
    if not names.is_all_own(catalog) or not lacking.any():
        return "igik"
    note(
        f"{source.title} lacks {lacking.sum()} stars of the igik list "
        f"({some(listed['designation'][lacking].tolist())}), so its own {len(source)} are used."
    )
    return "all"


def wanted_stars(
    library: Library, stars: StarList, *sources: Catalog
) -> tuple[list[StarId], Bools]:
    """The entries of a list other than `all`, and which of them get apparent places."""
    if list_name(stars) == "igik":
        listed = igik.columns()
        entries = zip(listed["hip"], listed["fk5"], listed["designation"], strict=True)
        wanted = [StarId(int(hip), int(fk5), name or f"FK5 {fk5}") for hip, fk5, name in entries]
        return wanted, listed["apparent"] != ""
    if list_name(stars) == "fk5":
        fk5 = library.load("fk5")
        fk5 = fk5[np.argsort(fk5.ra_deg, kind="stable")]
        wanted = [
            StarId(*e) for e in zip(fk5.hip.tolist(), fk5.fk5.tolist(), fk5.labels, strict=True)
        ]
    else:
        own = {spellings.folded(n): n for source in sources for n in source.name[source.name != ""]}
        wanted = [_identify(name, where, own) for name, where in starfile.entries(stars, own)]
    return wanted, np.ones(len(wanted), bool)


def _identify(name: str, where: str, own_names: dict[str, str]) -> StarId:
    if spellings.folded(name) in own_names:
        return StarId(label=name)
    try:
        return spellings.identify(name, own_names)
    except UsageError as error:
        raise UsageError(f"{where}{error}") from None


def locate(library: Library, source: Catalog, wanted: list[StarId]) -> Ints:
    """The row of each star in the catalogue; −1 where it has none."""
    hip, fk5 = np.array([(star.hip, star.fk5) for star in wanted]).T
    rows = rows_of(source.hip, hip)
    rows = np.where(rows < 0, rows_of(source.fk5, fk5), rows)
    by_name = _NameIndex(source)
    for index in np.flatnonzero(rows < 0):
        star = wanted[index]
        rows[index] = _row_in_hd(source, star.hd) if star.hd else by_name.row_of(star)
    # The star list pairs only 949 FK5 and HIP numbers. The others are paired by position.
    if (source.fk5 == 0).any() and (source.hip > 0).all() and len(source) > _FK5_STARS:
        bridge, column, numbers = "fk5", "fk5", np.where(hip == 0, fk5, 0)
    elif (source.hip == 0).any() and (source.fk5 > 0).all():
        bridge, column, numbers = "hip", "hip", np.where(fk5 == 0, hip, 0)
    else:
        return rows
    if ((rows < 0) & (numbers > 0)).any():
        other = library.load(bridge)
        pairs = crossmatch.match(other, source)
        found = rows_of(getattr(other, column)[pairs.rows_a], numbers)
        # A star that was not found has the row −1, which picks the −1 appended here.
        rows = np.where(rows < 0, np.append(pairs.rows_b, -1)[found], rows)
    return rows


class _NameIndex:
    """The rows of a catalogue by name. Each table is made on first use, and only once."""

    def __init__(self, source: Catalog) -> None:
        self._source = source

    @cached_property
    def _by_spelling(self) -> dict[str, list[int]]:
        rows = defaultdict(list)
        for row in np.flatnonzero(self._source.name != "").tolist():
            rows[spellings.folded(self._source.name[row])].append(row)
        return rows

    @cached_property
    def _by_hip(self) -> dict[int, list[int]]:
        """Those with no number whose name we know, such as SIMBAD's `* alf Lyr`."""
        source, rows = self._source, defaultdict(list)
        for row in np.flatnonzero((source.name != "") & (source.hip == 0)).tolist():
            if (star := spellings.find(source.name[row])) and star.hip:
                rows[star.hip].append(row)
        return rows

    def row_of(self, star: StarId) -> int:
        source, name = self._source, star.label
        if star.hip or star.fk5:
            rows = self._by_hip.get(spellings.completed(star).hip, [])
        else:
            rows = self._by_spelling.get(spellings.folded(name), [])
            rows = [row for row in rows if source.name[row] == name] or rows
        if len(rows) > 1:
            raise AlmanacError(f"'{name}' names {len(rows)} stars in {source.title}; rename them.")
        return rows[0] if rows else -1


def _row_in_hd(source: Catalog, number: int) -> int:
    if not source._hd.any():
        raise AlmanacError(
            f"HD {number} cannot be found, as {source.title} has no HD numbers; give the star's "
            "name or HIP number, or use hip1997 or fk5, which have them."
        )
    rows = np.flatnonzero(source._hd == number)
    if len(rows) > 1:
        raise AlmanacError(f"HD {number} is ambiguous; choose from {some(source[rows].labels)}.")
    return int(rows[0]) if len(rows) else -1


def _with_borrowed(
    library: Library, source: Catalog, wanted: list[StarId], rows: Ints
) -> tuple[Catalog, Ints]:
    hipparcos = library.load("hip")
    lacking = np.flatnonzero(rows < 0)
    found = locate(library, hipparcos, [wanted[index] for index in lacking])
    lacking, found = lacking[found >= 0], found[found >= 0]
    rows = rows.copy()
    rows[lacking] = len(source) + np.arange(len(found))
    if len(found):
        note(f"{source.title} lacks {len(found)} of the list; {hipparcos.title} stands in.")
    return source._joined(replace(hipparcos[found], borrowed=np.ones(len(found), bool))), rows
