"""Everything that decides a place besides the star and the instant."""

from dataclasses import dataclass, field, fields, replace
from typing import Any

from almanac.astrometry.axes.systems import System
from almanac.astrometry.orbits import orbits_by_row
from almanac.catalogs.catalog import Catalog
from almanac.core.notes import note
from almanac.earth.rotation import EarthRotation
from almanac.ephemerides.kernel import Kernel
from almanac.ephemerides.orbit_elements import Orbit, one_for_each_star


@dataclass(frozen=True)
class Model:
    """The system of date, the ephemeris, the Earth's rotation, and which effects are applied."""

    system: System
    kernel: Kernel
    rotation: EarthRotation
    deflection: bool
    """Whether the Sun bends light."""
    orbits: bool
    """Whether stars follow their orbits."""
    elements: tuple[Orbit, ...]
    """One orbit for each star that has any, whether or not `orbits` has them applied."""
    _family: list["Model"] = field(default_factory=list, compare=False, repr=False)
    """This model and all its variants, so that a run builds each of them once."""

    def __post_init__(self) -> None:
        self._family.append(self)

    def _settings(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self) if each.compare}

    def _variant(self, **changes: Any) -> "Model":
        wanted = self._settings() | changes
        known = (model for model in self._family if model._settings() == wanted)
        return next(known, None) or replace(self, **changes)

    def with_system(self, **changes: Any) -> "Model":
        """The same model with other values for these fields of its `System`."""
        return self._variant(system=replace(self.system, **changes))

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
        """Leaving out the known orbits."""
        return self._variant(orbits=False)

    @property
    def with_best_orbits(self) -> "Model":
        """Applying each star's default orbit, whatever was asked: as near the sky as we come."""
        return self._variant(orbits=True, elements=one_for_each_star())

    @property
    def without_deflection(self) -> "Model":
        """Leaving out the bending of light by the Sun."""
        return self._variant(deflection=False)

    def applied_orbits(self, stars: Catalog) -> dict[int, Orbit]:
        """The orbit of each row that gets one. A note names any that cannot be applied."""
        found = orbits_by_row(stars, self.elements) if self.orbits else {}
        for row in [row for row in found if not (stars.solution[row] or stars._sightings)]:
            note(
                f"No orbit is applied to {found.pop(row).star}, as {stars.title} does not say "
                "whether it lists the star or the centre of mass."
            )
        return found
