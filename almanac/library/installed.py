"""Known catalogues from their files, and excerpts of the Hipparcos that a package carries."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, lru_cache, reduce
from pathlib import Path

import numpy as np

from almanac.catalogs import crossmatch
from almanac.catalogs.catalog import HIPPARCOS_EPOCH, Catalog, as_bright_as, direction_at
from almanac.catalogs.names import igik
from almanac.catalogs.published import cds, hip2007, register
from almanac.catalogs.published.register import Entry
from almanac.core.arrays import ARCSEC, Array, Floats, Ints
from almanac.core.errors import AlmanacError
from almanac.core.notes import note
from almanac.core.textfiles import read_bytes

_FEW_STARS = 10_000


@cache
def installed(key: str) -> Catalog:
    """A known catalogue as a package carries it. That cannot change, so a process reads it once."""
    entry = register.entries()[key]
    paths = [path for part in entry.parts if (path := register.installed(part))]
    if len(paths) < len(entry.parts):
        raise AlmanacError(f"The package that carries {entry.title} is missing; reinstall almanac.")
    return registered(entry, paths)


def registered(entry: Entry, paths: list[Path]) -> Catalog:
    parts = []
    for part, path in zip(entry.parts, paths, strict=True):
        stars = cds.read(read_bytes(path), str(path), part.format, entry.mode)
        if (count := len(stars) + len(stars.without_astrometry)) < part.records:
            note(f"{path} holds {count} of the {part.records} records of {entry.title}.")
        parts.append(replace(stars, title=entry.title, files=(path,)))
    if entry.mode == "stp":
        note(f"{entry.title} is valid only within 5 years of J1991.25; else use fk6-ltp.")
    return igik.annotated(reduce(Catalog._joined, parts))


def hipparcos_with(hip: Ints) -> Catalog:
    """Stars of the installed Hipparcos, among which are all that it has of these numbers.

    Reading a few records takes a twentieth of the time of reading them all.
    """
    return _excerpt(tuple(hip.tolist())) if len(hip) <= _FEW_STARS else installed("hip")


@lru_cache(maxsize=4)
def _excerpt(hip: tuple[int, ...]) -> Catalog:
    entry = register.entries()["hip"]
    path = register.installed(entry.parts[0])
    if not path or not (data := hip2007.records_of(path, np.array(hip))):
        return installed("hip")
    stars = cds.read(data, str(path), entry.parts[0].format)
    return igik.annotated(replace(stars, title=entry.title, files=(path,)))


def hipparcos_around(stars: Catalog) -> Catalog:
    """Stars of it, among which are these, whether known by their numbers or by their places."""
    unnumbered = stars[stars.hip == 0]
    if not len(unnumbered):
        return hipparcos_with(stars.hip)
    z, reach = direction_at(unnumbered, HIPPARCOS_EPOCH)[2], 2 * crossmatch.RADIUS_ARCSEC * ARCSEC
    near = _numbers_where("DErad", lambda dec: crossmatch.within_band(np.sin(dec), z, reach)[0])
    return hipparcos_with(np.union1d(near, stars.hip))


def bright_stars(v_magnitude: float) -> Catalog:
    """Those of Hipparcos, which is complete far beyond the reach of the eye."""
    # Only the listed stars have a V. The others go by Hp, which exceeds it by a little.
    bright = _numbers_where("Hpmag", lambda hpmag: hpmag < v_magnitude + 0.2)
    stars = hipparcos_with(np.union1d(bright, igik.columns(with_aliases=True)["hip"]))
    return stars[as_bright_as(stars, v_magnitude)]


def _numbers_where(label: str, wanted: Callable[[Floats], Array]) -> Ints:
    path = register.installed(register.entries()["hip"].parts[0])
    return hip2007.numbers_where(path, label, wanted) if path else np.zeros(0, np.int64)
