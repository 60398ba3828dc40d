"""The sites that have names: our own list, and the city of each zone in `tzdata`."""

import difflib
import re
from functools import cache

import numpy as np

from almanac.core import resources
from almanac.core.angles import parse_angle
from almanac.core.errors import UsageError
from almanac.core.notes import note
from almanac.core.textfiles import unaccented
from almanac.core.vectors import dot, triad
from almanac.earth.sites import Site, described
from almanac.earth.zones import database_file, parse_zone

POLISH_ZONE = "Europe/Warsaw"


def _key(name: str) -> str:
    return re.sub(r"[\s_.'’-]", "", unaccented(name))


@cache
def _own() -> dict[str, Site]:
    sites = {}
    for title, fields in resources.shipped_toml("ephemerides/sites.toml")["sites"].items():
        latitude, longitude = parse_angle(fields["latitude"]), parse_angle(fields["longitude"])
        place = (latitude.degrees, longitude.degrees, fields["height_m"])
        for name in (title, *fields.get("also", ())):
            sites[_key(name)] = Site(*place, name, fields.get("timezone", ""))
    return sites


@cache
def _zone_table() -> dict[str, tuple[str, float, float]]:
    """The country of each zone, and the latitude and longitude of its city."""
    zones = {}
    table = database_file("zoneinfo/zone.tab").read_text(encoding="utf-8")
    # A place is written ±DDMM±DDDMM or ±DDMMSS±DDDMMSS.
    row = r"(?m)^(\w\w)\t([+-]\d\d)(\d\d)(\d\d)?([+-]\d\d\d)(\d\d)(\d\d)?\t(\S+)"
    for country, *parts, zone in re.findall(row, table):
        latitude, longitude = (parse_angle(" ".join(p)).value for p in (parts[:3], parts[3:]))
        zones[zone] = (country, latitude, longitude)
    return zones


@cache
def _cities() -> dict[str, tuple[float, float, str, str]]:
    """Latitude, longitude, name and zone, by the city's name and by the zone's."""
    cities = {}
    for zone, (_, latitude, longitude) in _zone_table().items():
        name = zone.rpartition("/")[2].replace("_", " ")
        cities[_key(name)] = cities[_key(zone)] = (latitude, longitude, name, zone)
    return cities


def find(name: str) -> Site | None:
    if _key(name) in _own():
        return _own()[_key(name)]
    if _key(name) not in _cities():
        return None
    latitude, longitude, city, zone = _cities()[_key(name)]
    return Site(latitude, longitude, 0.0, city, zone)


def named(name: str) -> Site:
    """The site of that name. Many towns share one, so a note says which city is meant."""
    if (site := find(name)) is None:
        raise UsageError(f"Unknown site '{name}'; {_remedy(_key(name))}")
    if not is_own(site):
        note(f"The site is the city of the zone {site.timezone}: {described(site)}.")
    return site


def _remedy(key: str) -> str:
    names = {k: city[2] for k, city in _cities().items()} | {k: s.name for k, s in _own().items()}
    near = [k for k in names if len(key) > 2 and k.startswith(key) and "/" not in k]
    if near := near[:3] or difflib.get_close_matches(key, names, 1, 0.8):
        listed = " or ".join(f"'{names[k]}'" for k in near)
        return f"did you mean {listed}{', in quotes' if ' ' in listed else ''}?"
    return (
        "give its latitude and longitude, as in 52.2225,21.0098, or the name of a Polish "
        "observatory or of a time zone's city, such as 'Borowa Góra' or London."
    )


def is_own(site: Site) -> bool:
    """Whether it is a site of our own list, where that list has it."""
    listed = _own().get(_key(site.name))
    return listed is not None and listed.longitude_deg == site.longitude_deg


def nearest_zone(site: Site) -> str:
    """The zone of the nearest known town. Near a border that may be the neighbour's."""
    towns = [(latitude, longitude, zone) for latitude, longitude, _, zone in _cities().values()]
    towns += [
        (s.latitude_deg, s.longitude_deg, POLISH_ZONE) for s in _own().values() if not s.timezone
    ]
    latitudes, longitudes, zones = map(np.array, zip(*towns, strict=True))
    here = triad(site.longitude_deg, site.latitude_deg)[0]
    return str(zones[np.argmax(dot(here[:, None], triad(longitudes, latitudes)[0]))])


def country_of(site: Site) -> str:
    """Its two letters, if the site is a named one or its time zone is a country's; else nothing."""
    zone, known = str(parse_zone(site.timezone or "UTC")), find(site.name)
    if known:
        east_deg = site.longitude_deg - known.longitude_deg
        if abs(east_deg) + abs(site.latitude_deg - known.latitude_deg) < 0.5:
            zone = nearest_zone(known)
    return _zone_table()[zone][0] if zone in _zone_table() else ""
