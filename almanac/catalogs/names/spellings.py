"""Stars by name: proper, Bayer or Flamsteed, or by HIP, FK5 or HD number."""

import difflib
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from almanac.core.errors import UsageError, some
from almanac.core.resources import shipped_rows
from almanac.core.textfiles import unaccented

GREEK = dict(
    zip(
        "αβγδεζηθικλμνξοπρστυφχψω",
        [
            "alpha alp alf alfa",
            "beta bet",
            "gamma gam",
            "delta del",
            "epsilon eps",
            "zeta zet dzeta",
            "eta",
            "theta the tet teta",
            "iota iot jota",
            "kappa kap",
            "lambda lam",
            "mu",
            "nu",
            "xi ksi",
            "omicron omi omikron",
            "pi",
            "rho ro",
            "sigma sig",
            "tau",
            "upsilon ups ypsilon",
            "phi fi",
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
    hd: int = 0

    @property
    def title(self) -> str:
        """With its number too, for a message."""
        number = f"HIP {self.hip}"
        return f"{self.label} ({number})" if self.hip and self.label != number else self.label


_TOKENS = re.compile(
    r"[^\W\d_]+|\d+|(?:(?<![^\W\d])|(?<=\b[bcs]d)|(?<=\bcp)|(?<=\bcpd))[-−–](?= ?\d)"
)
"""Words, numbers and minus signs. After a word other than a survey's name, a minus is a hyphen."""


def folded(name: str) -> str:
    """A name without case, accents, spaces, punctuation or leading zeros.

    Signs, and the breaks between numbers, stay: BD+20 307, BD−20 307 and BD+2 0307 are three stars.
    """
    key = ""
    for token in _TOKENS.findall(unaccented(name)):
        if token.isdecimal():
            key += "." * key[-1:].isdecimal() + (token.lstrip("0") or "0")
        else:
            key += "-" if token in "-−–" else token
    return key


def numbered(name: str) -> StarId | None:
    match = re.fullmatch(
        r"(hip|hd|fk[56]|fk [56](?!\d))[\s_#:-]*(\d{1,9})", name.strip(), re.I | re.ASCII
    )
    if not match:
        return None
    number, kind = int(match[2]), match[1].lower()
    if kind == "hip":
        return StarId(hip=number, label=f"HIP {number}")
    if kind == "hd":
        return StarId(hd=number, label=f"HD {number}")
    return StarId(fk5=number, label=f"FK5 {number}")


def _candidates(name: str) -> list[StarId]:
    if star := numbered(name):
        return [star]
    key, index = folded(name), _index()
    return list(dict.fromkeys(index.exact.get(key) or index.loose.get(key) or []))


def find(name: str) -> StarId | None:
    """The star, if the name means one and only one."""
    candidates = _candidates(name)
    return candidates[0] if len(candidates) == 1 else None


def nearest(name: str, own_names: Mapping[str, str]) -> list[str]:
    """What may be meant. `own_names` are a catalogue's own, by their folded form."""
    key, shown = folded(name), _index().shown
    near = [shown[match] for match in difflib.get_close_matches(key, shown, n=6, cutoff=0.72)]
    near = near or [own_names[k] for k in difflib.get_close_matches(key, own_names, 1, 0.75)]
    return list(dict.fromkeys(near))[:3]


def identify(name: str, own_names: Mapping[str, str] | None = None) -> StarId:
    """As `find`, but a name that means no star, or several, is refused with advice."""
    if name.strip().isdigit():
        number = name.strip()
        raise UsageError(f"'{number}' is ambiguous; write 'HIP {number}' or 'FK5 {number}'.")
    candidates = _candidates(name)
    if len(candidates) == 1:
        return candidates[0]
    if candidates:
        listed = some([star.title for star in candidates])
        raise UsageError(f"'{name}' is ambiguous; choose from {listed}.")
    near = nearest(name, own_names or {})
    remedy = (
        f"did you mean {' or '.join(near)}? Other stars go by their HIP number."
        if near
        else "give a name such as 'Vega' or 'alp Lyr', or a number such as 'HIP 91262'."
    )
    raise UsageError(f"Unknown star '{name}'; {remedy}")


def completed(star: StarId) -> StarId:
    """With its other number and its designation, if it is one of the stars with names."""
    by_number = _index().by_number
    return by_number.get(("hip", star.hip) if star.hip else ("fk5", star.fk5), star)


def are_partners(a: StarId, b: StarId) -> bool:
    """Whether two `completed` stars share a designation, as α1 and α2 Cen do."""
    first, second = (re.sub(r"(?<=[α-ω])\d| [AB]$", "", star.label) for star in (a, b))
    return first == second


@dataclass(frozen=True)
class _Index:
    exact: dict[str, list[StarId]]
    """Stars by every folded spelling."""
    loose: dict[str, list[StarId]]
    """The same without the superscript."""
    shown: dict[str, str]
    """What to suggest for each spelling."""
    by_number: dict[tuple[str, int], StarId]


@cache
def _index() -> _Index:
    genitives = {
        r["abbreviation"]: r["genitive"] for r in shipped_rows("catalogs/constellations.csv")
    }
    index = _Index(defaultdict(list), defaultdict(list), {}, {})
    for file in ("igik-stars", "aliases", "other-names"):
        for row in shipped_rows(f"catalogs/{file}.csv"):
            names, designation = (row.get("names") or row.get("name", "")), row["designation"]
            star = StarId(int(row["hip"]), int(row.get("fk5") or 0), designation or names)
            star = index.by_number.setdefault(("hip", star.hip), star)
            if star.fk5:
                index.by_number["fk5", star.fk5] = star
            for name in filter(None, names.split(";")):
                index.exact[folded(name)].append(star)
                index.shown[folded(name)] = name
            if designation:
                _add_designation(index, designation, star, genitives)
    return index


def _add_designation(
    index: _Index, designation: str, star: StarId, genitives: Mapping[str, str]
) -> None:
    letter, constellation, *component = designation.lower().split()
    greek = letter[0] in GREEK
    superscript = letter[1:] if greek else ""
    for spelling in [letter[0], *GREEK[letter[0]].split()] if greek else [letter]:
        for ending in (constellation, folded(genitives[designation.split()[1]])):
            key = "".join([spelling, superscript, ending, *component])
            index.exact[key].append(star)
            index.shown[key] = designation
            if superscript:
                index.loose[spelling + ending].append(star)
