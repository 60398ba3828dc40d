"""Read an edition file. Every mistake names its key and the nearest valid one."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from almanac.book.edition import (
    HOME_ZONE,
    SECTION_SETTINGS,
    Edition,
    OwnPages,
    SectionChoice,
    default_sections,
    edition_options,
)
from almanac.core import resources, tomlfiles
from almanac.core.errors import AlmanacError, UsageError, choose, suggestion
from almanac.document import markdown
from almanac.earth.sites import Site
from almanac.earth.sitetext import parse_coordinate, parse_site
from almanac.library import names
from almanac.options.books import EDITION_OPTIONS, SITE
from almanac.sections import SECTION_KEYS

FORMAT_VERSION = 1
BUILT_IN = resources.DATA / "templates" / "editions"

_NUMBER = (int, float)
_IN_TOML = {str: (str,), bool: (bool,), int: (int,), float: _NUMBER, Sequence: (list,)}
"""How a file holds each type of option."""
_KEYS = {
    "version": (int,),
    **{
        key: tuple(kind for own in option.types for kind in _IN_TOML.get(own, ()))
        for key, option in EDITION_OPTIONS.items()
    },
    "site": (str, dict),
    "cities": (list,),
    "sections": (list,),
    "pages": (list,),
}
_ENTRY_KEYS = {"name": (str,)} | {key: _KEYS[key] for key in SECTION_SETTINGS}
_PAGE_KEYS = {"file": (str,), "after": (str,)}
_SITE_KEYS = {
    "name": (str,),
    "latitude": (str, *_NUMBER),
    "longitude": (str, *_NUMBER),
    "height_m": _NUMBER,
    "timezone": (str,),
}
_KINDS = {
    str: "text in quotes",
    int: "a number",
    float: "a number",
    bool: "true or false",
    list: "a list",
    dict: "a table",
}


def load(name: str | Path) -> Edition:
    """A built-in edition by name, or a file."""
    built_in = {path.stem: path for path in sorted(BUILT_IN.glob("*.toml"))}
    path = built_in.get(name.lower(), Path(name)) if isinstance(name, str) else name
    if not resources.is_file(path):
        raise UsageError(
            f"'{name}' is neither a built-in edition nor a file; {suggestion(str(name), built_in)}"
        )
    fields = tomlfiles.read(path)
    try:
        return _edition(fields, path)
    except UsageError as mistake:
        raise AlmanacError(f"{path}: {mistake}") from None


def _edition(fields: dict[str, Any], path: Path) -> Edition:
    version = fields.get("version")
    if type(version) is int and version != FORMAT_VERSION:
        raise UsageError(
            f"'version' is {version}, and this almanac reads version {FORMAT_VERSION}; "
            "upgrade almanac or correct the key."
        )
    settings = _checked(fields, _KEYS, "", path)
    if settings.pop("version", None) is None:
        raise UsageError(
            f"the key 'version' is missing; add the line `version = {FORMAT_VERSION}` at the top."
        )
    if isinstance(stars := settings.get("stars"), list):
        if not all(isinstance(star, str) for star in stars):
            raise UsageError('\'stars\' must list names in quotes, such as ["Vega", "HIP 32349"].')
        settings["stars"] = tuple(stars)
    site = _site(settings.get("site", SITE.default), "site", path)
    cities = tuple(_site(city, "cities", path) for city in settings.get("cities", ()))
    sections = tuple(_section(entry, path) for entry in settings.get("sections", ()))
    if "sections" in settings and not sections:
        raise UsageError("'sections' is empty; name a section, or remove the key to get all.")
    options, timezone = edition_options(settings), site.timezone or HOME_ZONE
    sections = sections or default_sections()
    pages = tuple(_own_pages(entry, sections, path) for entry in settings.get("pages", ()))
    return Edition(options, site, timezone, cities, sections, path, pages)


def _checked(
    fields: Any, kinds: Mapping[str, tuple[type, ...]], table: str, path: Path
) -> dict[str, Any]:
    where = f" in '{table}'" if table else ""
    if not isinstance(fields, dict):
        raise UsageError(f"an entry{where} is {fields!r}; write a name in quotes, or a table.")
    checked = {}
    for key, value in fields.items():
        if key not in kinds:
            misplaced = table and key in _KEYS
            remedy = "move it above the first [table]." if misplaced else suggestion(key, kinds)
            if not table and key in _SITE_KEYS:
                remedy = "move it below a line [site]."
            raise UsageError(f"unknown key '{key}'{where}; {remedy}")
        if type(value) not in kinds[key]:
            wanted = " or ".join(dict.fromkeys(_KINDS[kind] for kind in kinds[key]))
            raise UsageError(f"'{key}'{where} is {value!r}; make it {wanted}.")
        if option := EDITION_OPTIONS.get(key):
            if option.choices:
                value = choose(value, option.choices, f"'{key}'{where}:")
            # A file is named relative to the edition, so that a project's folder can be moved.
            if (
                option.may_be_file
                and isinstance(value, str)
                and resources.is_file(path.parent / value)
            ):
                value = path.parent / value
            elif key == "catalog":
                value = names.beside(value, path.parent)
        checked[key] = value
    return checked


def _section(entry: Any, path: Path) -> SectionChoice:
    fields = _checked(
        {"name": entry} if isinstance(entry, str) else entry, _ENTRY_KEYS, "sections", path
    )
    if "name" not in fields:
        raise UsageError("an entry in 'sections' has no 'name'; add one, such as \"ten-day\".")
    return SectionChoice(
        **fields | {"name": choose(fields["name"], SECTION_KEYS, "'name' in 'sections':")}
    )


def _own_pages(entry: Any, sections: Sequence[SectionChoice], path: Path) -> OwnPages:
    fields = _checked(
        {"file": entry} if isinstance(entry, str) else entry, _PAGE_KEYS, "pages", path
    )
    if "file" not in fields:
        raise UsageError("an entry in 'pages' has no 'file'; add one, such as \"preface.md\".")
    if after := fields.get("after", ""):
        after = choose(after, dict.fromkeys(s.name for s in sections), "'after' in 'pages':")
    file = path.parent / fields["file"]
    if not resources.is_file(file):
        raise UsageError(
            f"'pages' names {file}, which is not a file; name it relative to the edition."
        )
    return OwnPages(file, markdown.read(file), after)


def _site(entry: Any, table: str, path: Path) -> Site:
    fields = _checked({"name": entry} if isinstance(entry, str) else entry, _SITE_KEYS, table, path)
    if "latitude" in fields and "longitude" in fields:
        site = Site(
            parse_coordinate(fields.pop("latitude"), "latitude").degrees,
            parse_coordinate(fields.pop("longitude"), "longitude").degrees,
        )
    elif "latitude" in fields or "longitude" in fields:
        raise UsageError(f"'{table}' gives only one of 'latitude' and 'longitude'; give both.")
    else:
        site = parse_site(fields.pop("name", SITE.default))
    return replace(site, **fields)
