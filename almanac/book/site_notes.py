"""What a book assumes about its sites, their clocks and their horizons, said as notes."""

from almanac.book.edition import Edition
from almanac.core.notes import note
from almanac.earth import gazetteer, plausible
from almanac.earth.sites import Site
from almanac.earth.zones import note_misleading_name, zone_title
from almanac.sections import load_section

_MOUNTAIN_M = 500.0
"""From this height, the dip of a sea horizon moves sunrise by 3 minutes or more."""


def report(edition: Edition) -> None:
    """Only for the sites whose times the book gives."""
    uses = {load_section(choice.name).horizon for choice in edition.sections}
    places = [(edition.site, edition.zoned_site)] if uses & {"site", "clocks"} else []
    places += zip(edition.cities, edition.zoned_cities, strict=True) if "cities" in uses else []
    for given, zoned in places:
        _report_clocks(zoned, assumed=not given.timezone)
        plausible.check_height(given)
    highest_m = max((given.height_m for given, _ in places), default=0.0)
    if edition.options["dip"] and highest_m <= 0:
        note("--dip changes nothing, as no site of this book has a height; add one to the site.")
    elif not edition.options["dip"] and highest_m >= _MOUNTAIN_M and uses & {"site", "cities"}:
        note(
            f"Rising and setting are as at sea level, not at {highest_m:g} m; --dip allows for a "
            "horizon that lies that far below."
        )


def _report_clocks(site: Site, assumed: bool) -> None:
    """A forgotten zone, or a forgotten minus sign, shows as noon in the night."""
    note_misleading_name(site.timezone)
    title = zone_title(site.timezone)
    opening = f"Times for {site.name or 'the site'} are in {title}"
    advice = ""
    if assumed and not gazetteer.is_own(site):
        nearest = gazetteer.nearest_zone(site)
        setting = f'timezone = "{nearest}" in the edition' if site.name else f"--timezone {nearest}"
        advice = f" For the clocks of the nearest town known here, give {setting}."
    if not site.suits(site.timezone) and title != "UTC":
        note(
            f"{opening}, hours from the Sun's at longitude {site.longitude_deg:+.0f}° (east is "
            f"positive); check the longitude and the time zone.{advice}"
        )
    elif advice:
        note(f"{opening}, as it has no time zone of its own.{advice}")
