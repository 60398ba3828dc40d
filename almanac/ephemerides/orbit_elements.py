"""The elements of the stars' orbits, read from `orbits.toml` and `binaries.csv`."""

from dataclasses import MISSING, dataclass, fields
from functools import cache
from typing import Any

from almanac.core import resources
from almanac.core.errors import AlmanacError, choose, some

SIRIUS_HIP = 32349
_ROWS = ("centre-of-mass", "photocentre")


@dataclass(frozen=True)
class Orbit:
    """One table of `orbits.toml`, whose head explains the fields, or a row of `binaries.csv`."""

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
    fk5_row: str = "photocentre"
    share_error: float = 0.0
    misfit: float = 0.05
    combinations_only: bool = False


def _tables() -> dict[str, Any]:
    return resources.shipped_toml("ephemerides/orbits.toml")


@cache
def known() -> dict[str, Orbit]:
    """Every orbit of `orbits.toml` by its key, in the file's order."""
    elements = _tables()
    allowed = {field.name for field in fields(Orbit)} - {"key"}
    required = {field.name for field in fields(Orbit) if field.default is MISSING} - {"key"}
    for key, given in elements.items():
        if wrong := sorted((required - set(given)) | (set(given) - allowed)):
            raise AlmanacError(f"orbits.toml: [{key}] lacks or misspells {some(wrong)}; mend it.")
        for row in set(given) & {"hipparcos_row", "fk5_row"}:
            choose(given[row], _ROWS, f"{row} in [{key}] of orbits.toml:")
    return {key: Orbit(key, **given) for key, given in elements.items()}


@cache
def _binaries() -> tuple[Orbit, ...]:
    kinds: dict[str, Any] = {field.name: field.type for field in fields(Orbit)}
    return tuple(
        Orbit(**{key: kinds[key](text) for key, text in row.items()}, combinations_only=True)
        for row in resources.shipped_rows("ephemerides/binaries.csv")
    )


def of_sirius() -> list[str]:
    """The keys of the orbits of Sirius. The first is the default."""
    return [key for key, given in _tables().items() if given.get("hip") == SIRIUS_HIP]


def one_for_each_star(preferred: str | None = None) -> tuple[Orbit, ...]:
    """The orbit with the key `preferred` for its star, and the first listed for every other."""
    by_star: dict[int, Orbit] = {}
    for orbit in (*known().values(), *_binaries()):
        if orbit.hip not in by_star or orbit.key == preferred:
            by_star[orbit.hip] = orbit
    return tuple(by_star.values())
