"""The elements of the stars' orbits, read from `ephemerides/orbits.toml`."""

from dataclasses import dataclass, fields
from functools import cache
from typing import Any

from almanac.core import resources
from almanac.core.errors import AlmanacError, choose, some

SIRIUS_HIP = 32349
_HIPPARCOS_ROWS = ("centre-of-mass", "photocentre")


@dataclass(frozen=True)
class Orbit:
    """One table of `orbits.toml`, whose head explains `share` and `hipparcos_row`."""

    key: str
    star: str
    hip: int
    source: str
    hipparcos_row: str
    period_yr: float
    periastron_yr: float
    eccentricity: float
    semimajor_arcsec: float
    inclination_deg: float
    node_deg: float
    periastron_deg: float
    share: float


def _tables() -> dict[str, Any]:
    return resources.shipped_toml("ephemerides/orbits.toml")


@cache
def known() -> dict[str, Orbit]:
    """Every orbit by its key, in the file's order."""
    elements = _tables()
    wanted = {field.name for field in fields(Orbit)} - {"key"}
    for key, given in elements.items():
        if wrong := sorted(wanted ^ set(given)):
            raise AlmanacError(f"orbits.toml: [{key}] lacks or misspells {some(wrong)}; mend it.")
        choose(given["hipparcos_row"], _HIPPARCOS_ROWS, f"hipparcos_row in [{key}] of orbits.toml:")
    return {key: Orbit(key, **given) for key, given in elements.items()}


def of_sirius() -> list[str]:
    """The keys of the orbits of Sirius. The first is the default."""
    return [key for key, given in _tables().items() if given.get("hip") == SIRIUS_HIP]


def one_for_each_star(preferred: str) -> tuple[Orbit, ...]:
    """The orbit with the key `preferred` for its star, and the first listed for every other."""
    by_star: dict[int, Orbit] = {}
    for orbit in (known()[preferred], *known().values()):
        by_star.setdefault(orbit.hip, orbit)
    return tuple(by_star.values())
