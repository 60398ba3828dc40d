"""The lines that say what a table was made from, and what its marks mean."""

from almanac.astrometry.model import Model
from almanac.catalogs.catalog import Catalog
from almanac.document import styles
from almanac.document.wording import Wording
from almanac.earth.sites import Site, zone_title

BORROWED, MULTIPLE, ORBIT, NEAR_SUN = "†", "‡", "•", "⊙"


def joined(*parts: str) -> str:
    return " · ".join(part for part in parts if part)


def system(model: Model) -> str:
    return f"{model.system.pipeline.upper()}, {model.system.title}"


def places(say: Wording, stars: Catalog, model: Model, instants: str) -> str:
    """Catalogue, model, origin and time scale."""
    return joined(
        catalog(say, stars, model.system.frame),
        system(model),
        say(f"common.{model.system.origin}"),
        instants,
        "" if model.deflection else say("common.no-deflection"),
        "" if model.orbits else say("common.no-orbits"),
    )


def catalog(say: Wording, stars: Catalog, frame: str) -> str:
    if stars.frame == frame:
        return stars.title
    return say("common.rotated", catalog=stars.title, frame=frame.upper())


def borrowed_note(say: Wording, stars: Catalog) -> list[str]:
    return [say("common.borrowed", catalog=stars.title)] if stars.borrowed.any() else []


def interpolation_note(say: Wording, error_mas: float) -> str:
    error = f"{error_mas:.1f} mas" if error_mas < 1000 else f"{error_mas / 1000:.1f}″"
    return say("common.interpolation", error=error)


def site_name(say: Wording, place: Site) -> str:
    return say("common.warsaw") if place.name == "Warsaw" else place.name


def coordinates(place: Site) -> tuple[str, str]:
    return f"φ = {styles.dms(place.latitude_deg, 0)}", f"λ = {styles.dms(place.longitude_deg, 0)}"


def site(say: Wording, place: Site) -> str:
    zone = say("common.zone", zone=zone_title(place.timezone))
    return ", ".join(part for part in (site_name(say, place), *coordinates(place), zone) if part)
