"""The lines that say what a table was made from, and what its marks mean."""

from collections.abc import Sequence

from almanac.astrometry.model import Model
from almanac.catalogs.catalog import Catalog
from almanac.document import styles
from almanac.document.rows import Quantity, Rows, page_only
from almanac.document.wording import Wording
from almanac.earth.sites import Site
from almanac.earth.zones import zone_title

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
    key = "common.alone" if stars._sightings else "common.borrowed"
    return [say(key, catalog=stars.title)] if stars.borrowed.any() else []


def interpolation_error(error_mas: float) -> list[Quantity]:
    meaning = "Worst error of Bessel's formula with second differences, away from the Sun"
    return page_only(Quantity("interpolation_error_mas", "mas", meaning, error_mas))


def interpolation_note(say: Wording, batches: Sequence[Rows]) -> str:
    error_mas = max(rows.first("interpolation_error_mas") for rows in batches)
    error = f"{error_mas:.1f} mas" if error_mas < 1000 else f"{error_mas / 1000:.1f}″"
    return say("common.interpolation", error=error)


def local_name(say: Wording, group: str, name: str) -> str:
    """The name in the book's language, if that group of its wording has it."""
    return say.phrases.get(f"{group}.{name}", name)


def site_name(say: Wording, name: str) -> str:
    return say("common.warsaw") if name == "Warsaw" else local_name(say, "city-names", name)


def coordinates(latitude_deg: float, longitude_deg: float) -> tuple[str, str]:
    return f"φ = {styles.dms(latitude_deg, 0)}", f"λ = {styles.dms(longitude_deg, 0)}"


def site(say: Wording, place: Site, zone: bool = True) -> str:
    parts = (
        site_name(say, place.name),
        *coordinates(place.latitude_deg, place.longitude_deg),
        f"h\u00a0=\u00a0{place.height_m:.15g}\u00a0m".replace("-", "−") if place.height_m else "",
        say("common.zone", zone=zone_title(place.timezone)) if zone else "",
    )
    return ", ".join(part for part in parts if part)
