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
    """One orbit for each star that has any, whether or not `orbits` has them applied."""
    _family: dict[tuple[System, bool, bool], "Model"] = field(
        default_factory=dict, compare=False, repr=False
    )
    """This model and all its variants, so that a run builds each of them once."""

    def __post_init__(self) -> None:
        self._family[self.system, self.deflection, self.orbits] = self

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

    def _variant(self, system: System, deflection: bool, orbits: bool) -> "Model":
        known = self._family.get((system, deflection, orbits))
        return known or replace(self, system=system, deflection=deflection, orbits=orbits)

    def with_system(self, **changes: Any) -> "Model":
        """The same model with other values for these fields of its `System`."""
        return self._variant(replace(self.system, **changes), self.deflection, self.orbits)

    @property
    def from_cio(self) -> "Model":
        """Counting right ascension from the CIO, and so by `cip`, which alone has one."""
        return self.with_system(pipeline="cip", origin="cio")

    @property
    def from_equinox(self) -> "Model":
        """Counting right ascension from the true equinox of date."""
        return self.with_system(origin="equinox")

    @property
    def without_orbits(self) -> "Model":
        """Taking every star along the straight line of its catalogue."""
        return self._variant(self.system, self.deflection, False)

    @property
    def without_deflection(self) -> "Model":
        """Leaving out the bending of light by the Sun."""
        return self._variant(self.system, False, self.orbits)

    def applied_orbits(self, stars: Catalog) -> dict[int, Orbit]:
        """The orbit applied to each row that gets one."""
        found = orbits_by_row(stars, self.elements) if self.orbits else {}
        for row in [row for row in found if not stars.solution[row]]:
            note(
                f"No orbit is applied to {found.pop(row).star}, as {stars.title} does not say "
                "whether it lists the star or the centre of mass."
            )
        return found
