"""Everything that decides a place besides the star and the instant."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from almanac.astrometry.axes.systems import System
from almanac.astrometry.orbits import orbits_by_row
from almanac.catalogs.catalog import Catalog
from almanac.core.errors import UsageError, choose
from almanac.core.notes import note
from almanac.earth.rotation import EarthRotation
from almanac.ephemerides.kernel import DEFAULT, Kernel
from almanac.ephemerides.orbit_elements import Orbit, of_sirius, one_for_each_star


@dataclass(frozen=True)
class Model:
    system: System
    kernel: Kernel
    rotation: EarthRotation = field(default_factory=EarthRotation)
    deflection: bool = True
    orbits: bool = True
    elements: tuple[Orbit, ...] = ()

    @classmethod
    def choose(
        cls,
        frame: str = "icrs",
        *,
        pipeline: str | None = None,
        origin: str = "equinox",
        precession: str = "iau2006",
        ephemeris: str | Path = DEFAULT,
        deflection: bool = True,
        orbits: bool = True,
        sirius_orbit: str = "bond2017",
        delta_t_s: float | None = None,
        ut1_minus_utc_s: float | None = None,
        pole_arcsec: tuple[float, float] | None = None,
        iers_file: str | Path | None = None,
        data: str | Path | None = None,
    ) -> "Model":
        """From users' words. The pipeline defaults to the one that suits the catalogue's frame."""
        if isinstance(deflection, str) or isinstance(orbits, str):
            raise UsageError("`deflection` and `orbits` are not text; give True or False.")
        return cls(
            System(pipeline or ("cep" if frame == "fk5" else "cip"), origin, precession),
            Kernel.open(ephemeris, Path(data) if data else None),
            EarthRotation(
                delta_t_s, ut1_minus_utc_s, pole_arcsec, Path(iers_file) if iers_file else None
            ),
            deflection,
            orbits,
            one_for_each_star(choose(sirius_orbit, of_sirius(), "orbit of Sirius")),
        )

    def with_system(self, **changes: Any) -> "Model":
        return replace(self, system=replace(self.system, **changes))

    @property
    def from_cio(self) -> "Model":
        return replace(self, system=self.system.from_cio)

    def applied_orbits(self, stars: Catalog) -> dict[int, Orbit]:
        """The orbit applied to each row that gets one."""
        found = orbits_by_row(stars, self.elements) if self.orbits else {}
        for row in [row for row in found if not stars.solution[row]]:
            note(
                f"No orbit is applied to {found.pop(row).star}, as {stars.title} does not say "
                "whether it lists the star or the centre of mass."
            )
        return found
