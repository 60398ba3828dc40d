"""Stars by name: proper, Bayer or Flamsteed, or by HIP or FK5 number."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from almanac.core.errors import UsageError, some
from almanac.core.resources import shipped_rows

GREEK = dict(
    zip(
        "αβγδεζηθικλμνξοπρστυφχψω",
        [
            "alpha alp alf",
            "beta bet",
            "gamma gam",
            "delta del",
            "epsilon eps",
            "zeta zet",
            "eta",
            "theta the tet",
            "iota iot",
            "kappa kap",
            "lambda lam",
            "mu",
            "nu",
            "xi ksi",
            "omicron omi",
            "pi",
            "rho",
            "sigma sig",
            "tau",
            "upsilon ups",
            "phi",
            "chi khi",
            "psi",
            "omega ome",
        ],
        strict=True,
    )
)


@dataclass(frozen=True)
class StarId:
    hip: int = 0
    fk5: int = 0
    label: str = ""


def folded(name: str) -> str:
    """A name without case, accents, spaces, punctuation or leading zeros."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    return re.sub(r"(?<!\d)0+(?=\d)", "", "".join(c for c in letters if c.isalnum()))


def numbered(name: str) -> StarId | None:
    match = re.fullmatch(r"(hip|fk ?[56])[\s_#:-]*(\d{1,9})", name.strip(), re.I | re.ASCII)
    if not match:
        return None
    number = int(match[2])
    if match[1].lower() == "hip":
        return StarId(hip=number, label=f"HIP {number}")
    return StarId(fk5=number, label=f"FK5 {number}")


def is_known(name: str) -> bool:
    try:
        identify(name)
    except UsageError:
        return False
    return True


def identify(name: str, own_names: Mapping[str, str] | None = None) -> StarId:
    """The one star that a name means.

    `own_names` are a catalogue's own, by their folded form; one may be suggested for a near miss.
    """
    if star := numbered(name):
        return star
    if name.strip().isdigit():
        number = name.strip()
        raise UsageError(f"'{number}' is ambiguous; write 'HIP {number}' or 'FK5 {number}'.")
    exact, loose, shown = _index()
    key = folded(name)
    candidates = list(dict.fromkeys(exact.get(key) or loose.get(key) or []))
    if len(candidates) == 1:
        return candidates[0]
    if candidates:
        listed = [f"{star.label} (HIP {star.hip})" for star in candidates]
        raise UsageError(f"'{name}' is ambiguous; choose from {some(listed)}.")
    near = [shown[match] for match in difflib.get_close_matches(key, shown, n=6, cutoff=0.72)]
    if not near and own_names:
        near = [own_names[match] for match in difflib.get_close_matches(key, own_names, 1, 0.75)]
    remedy = (
        f"did you mean {' or '.join(list(dict.fromkeys(near))[:3])}?"
        if near
        else "give a name such as 'Vega' or 'alp Lyr', or a number such as 'HIP 91262'."
    )
    raise UsageError(f"Unknown star '{name}'; {remedy}")


_Index = dict[str, list[StarId]]


@cache
def _index() -> tuple[_Index, _Index, dict[str, str]]:
    """Stars by every spelling; by spellings without the superscript; and what to suggest."""
    genitives = {
        r["abbreviation"]: r["genitive"] for r in shipped_rows("catalogs/constellations.csv")
    }
    exact: _Index = defaultdict(list)
    loose: _Index = defaultdict(list)
    shown: dict[str, str] = {}
    stars: dict[int, StarId] = {}
    for row in shipped_rows("catalogs/igik-stars.csv") + shipped_rows("catalogs/aliases.csv"):
        hip, name, designation = int(row["hip"]), row["name"], row["designation"]
        star = stars.setdefault(hip, StarId(hip, int(row["fk5"] or 0), designation or name))
        if name:
            exact[folded(name)].append(star)
            shown[folded(name)] = name
        if not designation:
            continue
        letter, constellation = designation.split()
        greek = letter[0] in GREEK
        spellings = [letter[0], *GREEK[letter[0]].split()] if greek else [letter.lower()]
        for ending in (folded(constellation), folded(genitives[constellation])):
            for spelling in spellings:
                key = spelling + (letter[1:] if greek else "") + ending
                exact[key].append(star)
                shown[key] = designation
                if greek and letter[1:]:
                    loose[spelling + ending].append(star)
    return exact, loose, shown
