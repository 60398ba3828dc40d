"""From users' options to the `Model` of a run."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from almanac.astrometry.axes.systems import System
from almanac.astrometry.model import Model
from almanac.core.errors import UsageError
from almanac.earth.rotation import EarthRotation
from almanac.ephemerides.kernel import Kernel
from almanac.ephemerides.orbit_elements import one_for_each_star
from almanac.options.option import settled
from almanac.options.places import PlaceOptions


def open_model(given: Mapping[str, Any], frame: str = "icrs") -> Model:
    """The model for stars in this frame. A run opens one, and takes any others as its variants."""
    options = settled(PlaceOptions, given)
    deflection, orbits = options["deflection"], options["orbits"]
    if isinstance(deflection, str) or isinstance(orbits, str):
        raise UsageError("`deflection` and `orbits` are not text; give True or False.")
    pipeline = _pipeline(frame, options["pipeline"], options["origin"])
    data, iers_file = (
        Path(name) if name else None for name in (options["data"], options["iers_file"])
    )
    return Model(
        System(pipeline, options["origin"], options["precession"]),
        Kernel.open(options["ephemeris"], data),
        EarthRotation(
            options["delta_t_s"], options["ut1_minus_utc_s"], options["pole_arcsec"], iers_file
        ),
        deflection,
        orbits,
        one_for_each_star(options["sirius_orbit"]),
    )


def variant_for(model: Model, frame: str, pipeline: str | None, origin: str) -> Model:
    """The same model for stars in another frame, or with another pipeline or origin."""
    return model.with_system(pipeline=_pipeline(frame, pipeline, origin), origin=origin)


def _pipeline(frame: str, chosen: str | None, origin: str) -> str:
    """The one chosen, or else the one that suits the catalogue's frame."""
    pipeline = chosen or ("cep" if frame == "fk5" else "cip")
    if pipeline == "cep" and origin == "cio":
        raise UsageError("The cep pipeline has no CIO; use --origin equinox, or --pipeline cip.")
    return pipeline
