"""What a book assumes about its sites, their clocks and their horizons, said as notes."""

from almanac.astrometry.local import polaris
from almanac.book.edition import Edition
from almanac.core.notes import note
from almanac.earth import plausible
from almanac.sections import load_section

_MOUNTAIN_M = 500.0
"""From this height, the dip of a sea horizon moves sunrise by 3 minutes or more."""


def report(edition: Edition) -> None:
    """Only for the sites whose times the book gives."""
    uses = {load_section(choice.name).horizon for choice in edition.sections}
    places = [(edition.site, edition.zoned_site)] if uses & {"site", "clocks"} else []
    places += zip(edition.cities, edition.zoned_cities, strict=True) if "cities" in uses else []
    for given, zoned in places:
        plausible.check_clocks(zoned, assumed=not given.timezone)
        plausible.check_height(given)
    _report_pole_stars(edition)
    if not edition.country and any(load_section(c.name).has_holidays for c in edition.sections):
        note("The calendar has no holidays, as the site's country is not known; give --country.")
    highest_m = max((given.height_m for given, _ in places), default=0.0)
    if edition.options["dip"] and highest_m <= 0:
        note("--dip changes nothing, as no site of this book has a height; add one to the site.")
    elif not edition.options["dip"] and highest_m >= _MOUNTAIN_M and uses & {"site", "cities"}:
        note(
            f"Rising and setting are as at sea level, not at {highest_m:g} m; --dip allows for a "
            "horizon that lies that far below."
        )


def _report_pole_stars(edition: Edition) -> None:
    latitude_deg = edition.site.latitude_deg
    tabulated = any(c.name.startswith(("polaris-", "octantis-")) for c in edition.sections)
    if tabulated and not polaris.serves(latitude_deg):
        low, high = polaris.SERVED_LATITUDES_DEG
        note(
            f"Neither Polaris nor σ Octantis serves at latitude {latitude_deg:+.1f}°, being too "
            f"{'low' if abs(latitude_deg) < low else 'near the zenith'}; they serve from {low}° to "
            f"{high}°, so choose other stars with `almanac plan`."
        )
