"""Orbital offsets of Sirius, Polaris and Procyon, from Kepler's equation."""

from dataclasses import dataclass, fields
from functools import cache, cached_property

import numpy as np

from almanac.catalogs.catalog import HIPPARCOS_EPOCH, Catalog
from almanac.core import resources
from almanac.core.arrays import TURN, Floats, floats, wrapped
from almanac.core.errors import AlmanacError, choose, some

SIRIUS_HIP = 32349
MISSION_YEARS = (1989.85, 1993.21)
_ROWS = ("centre-of-mass", "photocentre")


@dataclass(frozen=True)
class Orbit:
    """The fields are those of `ephemerides/orbits.toml`."""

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

    def relative_arcsec(self, year: Floats) -> Floats:
        """East and north in the orbit as tabulated, shaped (2, ...)."""
        e = self.eccentricity
        mean_anomaly = wrapped(TURN * (year - self.periastron_yr) / self.period_yr, TURN)
        anomaly = mean_anomaly + 0.85 * e * np.sign(mean_anomaly)
        for _ in range(8):  # Newton's method from Danby's start: ample for e < 0.9
            anomaly -= (anomaly - e * np.sin(anomaly) - mean_anomaly) / (1 - e * np.cos(anomaly))
        in_plane = (np.cos(anomaly) - e) + 1j * np.sqrt(1 - e * e) * np.sin(anomaly)
        from_node = in_plane * np.exp(1j * np.radians(self.periastron_deg))
        projected = from_node.real + 1j * from_node.imag * np.cos(np.radians(self.inclination_deg))
        # Position angles run from north through east.
        on_sky = self.semimajor_arcsec * projected * np.exp(1j * np.radians(self.node_deg))
        return np.stack([on_sky.imag, on_sky.real])

    def offset_arcsec(self, year: Floats) -> Floats:
        """The star less the centre of mass: Δα cos δ and Δδ."""
        return self.share * self.relative_arcsec(year)

    @cached_property
    def mission_line_arcsec(self) -> Floats:
        """The straight line that Hipparcos saw: offset at J1991.25 and yearly rate; (2, 2)."""
        years = np.linspace(*MISSION_YEARS, 1001)
        line = np.polynomial.polynomial.polyfit(
            years - HIPPARCOS_EPOCH, self.offset_arcsec(years).T, 1
        )
        return floats(line)

    def correction_arcsec(self, year: Floats, solution: str) -> Floats:
        """What to add to a catalogue row of this kind to get the star itself."""
        offset = self.offset_arcsec(year)
        if solution == "hipparcos" and self.hipparcos_row == "photocentre":
            offset -= np.polynomial.polynomial.polyval(
                year - HIPPARCOS_EPOCH, self.mission_line_arcsec
            )
        return offset


@cache
def known() -> dict[str, Orbit]:
    elements = resources.shipped_toml("ephemerides/orbits.toml")
    wanted = {field.name for field in fields(Orbit)} - {"key"}
    for key, given in elements.items():
        if wrong := sorted(wanted ^ set(given)):
            raise AlmanacError(f"orbits.toml: [{key}] lacks or misspells {some(wrong)}; mend it.")
        choose(given["hipparcos_row"], _ROWS, f"hipparcos_row in [{key}] of orbits.toml:")
    return {key: Orbit(key, **given) for key, given in elements.items()}


def sirius_choices() -> list[str]:
    return [key for key, orbit in known().items() if orbit.hip == SIRIUS_HIP]


def in_use(sirius_orbit: str) -> dict[int, Orbit]:
    """One orbit for each star, by HIP number."""
    first = {orbit.hip: orbit for orbit in reversed(known().values())}
    return first | {SIRIUS_HIP: known()[sirius_orbit]}


def of_rows(stars: Catalog, sirius_orbit: str) -> dict[int, Orbit]:
    """The orbit of each row that has one, whether or not it can be applied."""
    orbits = in_use(sirius_orbit)
    rows = np.flatnonzero(np.isin(stars.hip, list(orbits))).tolist()
    return {row: orbits[int(stars.hip[row])] for row in rows}
