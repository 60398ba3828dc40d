"""Barycentric vectors from a JPL kernel, on ICRS axes, in au and au/day."""

import struct
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from jplephem.daf import DAF
from jplephem.spk import SPK

from almanac.core import calendar, resources
from almanac.core.arrays import AU_KM, Floats
from almanac.core.errors import AlmanacError, UsageError, suggestion
from almanac.core.textfiles import plain

BODY_CODES = {
    "sun": 10,
    "moon": 301,
    "earth": 399,
    "mercury": 1,
    "venus": 2,
    "mars": 4,
    "jupiter": 5,
    "saturn": 6,
    "uranus": 7,
    "neptune": 8,
}
"""NAIF codes. A planet is the barycentre of its system, which every DE kernel holds."""
_ICRS_AXES = 1
_CHEBYSHEV_TYPES = (2, 3)


def register() -> dict[str, Any]:
    return resources.shipped_toml("ephemerides/register.toml")


def find(name: str, data: Path | None = None) -> Path | None:
    for folder in resources.data_folders(data, "ephemerides"):
        for candidate in (folder / f"{name}.bsp", folder / name):
            if candidate.suffix == ".bsp" and resources.is_file(candidate):
                return candidate
    entry = register().get(name)
    return resources.package_file(entry["package"], entry["file"]) if entry else None


@dataclass(frozen=True)
class Kernel:
    path: Path

    @classmethod
    def open(cls, name: str | Path, data: Path | None = None) -> "Kernel":
        key = str(name).lower() if str(name).lower() in register() else str(name)
        path = Path(name) if resources.is_file(name) else find(key, data)
        if path is None and key in register():
            raise AlmanacError(
                f"The kernel {key} is not installed; run `{register()[key]['install']}`."
            )
        if path is None:
            remedy = suggestion(key, register())
            raise UsageError(f"'{name}' is neither a known kernel nor a .bsp file; {remedy}")
        kernel = cls(path.absolute())
        kernel.span(["earth", "sun"])
        return kernel

    @property
    def title(self) -> str:
        return plain(self.path.stem.upper())[:40]

    def _chain(self, body: str) -> list[list[Any]]:
        """For each link from the body to the barycentre, the segments that cover it."""
        links: list[list[Any]] = []
        code, segments = BODY_CODES[body], _segments(self.path)
        while code != 0:
            own = [segment for segment in segments if segment.target == code]
            if not own or len(links) > 8:
                raise AlmanacError(
                    f"The kernel {self.path.name} has no data for {body.title()}; "
                    "choose a full planetary kernel, as with --ephemeris de421."
                )
            code = own[-1].center
            links.append([segment for segment in own if segment.center == code])
        return links

    def span(self, bodies: Iterable[str] = ("earth", "sun")) -> tuple[float, float]:
        """The first and last Julian dates (TDB) at which all these bodies are known."""
        links = [link for body in bodies for link in self._chain(body)]
        return (
            max(min(segment.start_jd for segment in link) for link in links),
            min(max(segment.end_jd for segment in link) for link in links),
        )

    def require(
        self, first_jd: float, last_jd: float, what: str, bodies: Iterable[str] = ("earth", "sun")
    ) -> None:
        start, end = self.span(bodies)
        if not (start <= first_jd and last_jd <= end):
            wider = register()["de440"]
            remedy = (
                "give a longer kernel with --ephemeris FILE.bsp"
                if self.title == "DE440"
                else (
                    f"for {wider['years']} run `{wider['install']}` and add --ephemeris de440 "
                    "(DE440)"
                )
            )
            raise AlmanacError(
                f"{what} needs dates outside the kernel {self.title}, which covers "
                f"{calendar.iso_dates(start)} to {calendar.iso_dates(end)}; {remedy}."
            )

    def state(self, body: str, jd_tdb: Floats, offset_days: Any = 0.0) -> tuple[Floats, Floats]:
        """A body's barycentric position in au and velocity in au/day, on the axes of the ICRS.

        Each is shaped (3, instants), at TDB = `jd_tdb + offset_days`. The offset is kept apart for
        precision.
        """
        offset = np.broadcast_to(offset_days, jd_tdb.shape)
        instants = jd_tdb + offset
        position, velocity = np.zeros((2, 3, len(jd_tdb)))
        for link in self._chain(body):
            pending = np.ones(len(jd_tdb), bool)
            for segment in reversed(link):  # where segments overlap, the later one rules
                inside = pending & (instants >= segment.start_jd) & (instants <= segment.end_jd)
                if inside.any():
                    km, km_per_day = segment.compute_and_differentiate(
                        jd_tdb[inside], offset[inside]
                    )
                    position[:, inside] += km[:3]
                    velocity[:, inside] += km_per_day[:3]
                    pending &= ~inside
            if pending.any():
                self.require(instants.min(), instants.max(), "The request", [body])
                raise AlmanacError(
                    f"The kernel {self.title} has a gap at "
                    f"{calendar.iso_dates(instants[pending][0])}; choose another with --ephemeris."
                )
        return position / AU_KM, velocity / AU_KM


@cache
def _segments(path: Path) -> list[Any]:
    try:
        with path.open("rb") as file:
            spk = SPK(DAF(file))
            usable = [
                segment
                for segment in spk.segments
                if segment.frame == _ICRS_AXES and segment.data_type in _CHEBYSHEV_TYPES
            ]
            if any(8 * segment.end_i > path.stat().st_size for segment in usable):
                raise ValueError
            for segment in usable:
                # This maps the segment into memory, after which the file can be closed.
                first_jd, interval_days, coefficients = segment.load_array()
                # An excerpt is labelled with the dates asked for, even where its source ended.
                last_jd = first_jd + interval_days * coefficients.shape[1]
                segment.start_jd = max(segment.start_jd, first_jd)
                segment.end_jd = min(segment.end_jd, last_jd)
    except (OSError, ValueError, struct.error, TypeError):
        raise AlmanacError(
            f"{path} is not a whole JPL kernel (SPK); get a fresh copy of the .bsp file."
        ) from None
    return usable
