"""Editions: what a book holds, as a versioned TOML file says and flags override."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, cast

from almanac.core import limits
from almanac.core.errors import UsageError
from almanac.core.textfiles import plain
from almanac.document.markdown import OwnText
from almanac.earth import feasts, gazetteer
from almanac.earth.sites import Site
from almanac.earth.sitetext import parse_site
from almanac.options.books import EDITION_OPTIONS, BuildOptions
from almanac.options.option import settled
from almanac.sections import DEFAULT_KEYS, load_section

SECTION_SETTINGS = ("catalog", "pipeline", "origin")
"""What each section may choose for itself."""
HOME_ZONE = "+01:00"
"""Of the default site and the named cities."""


@dataclass(frozen=True)
class SectionChoice:
    name: str
    catalog: str | Path | None = None
    pipeline: str | None = None
    origin: str | None = None


@dataclass(frozen=True)
class OwnPages:
    """A chapter of the edition's own."""

    file: Path
    text: OwnText
    after: str
    """The section that it follows; empty at the front of the book."""


def edition_options(given: Mapping[str, Any]) -> BuildOptions:
    """The options that an edition holds, with defaults for those that are not given."""
    options = settled(BuildOptions, {key: given.get(key) for key in EDITION_OPTIONS})
    options["title"] = plain(options["title"])
    if len(options["title"]) > limits.TITLE_CHARACTERS:
        raise UsageError(f"The title has over {limits.TITLE_CHARACTERS} characters; shorten it.")
    if options["country"] is not None:
        options["country"] = feasts.country_code(options["country"])
    return cast(
        BuildOptions, {key: value for key, value in options.items() if key in EDITION_OPTIONS}
    )


def default_sections() -> tuple[SectionChoice, ...]:
    return tuple(map(SectionChoice, DEFAULT_KEYS))


def _with_southern_twins(chosen: list[SectionChoice]) -> list[SectionChoice]:
    """Each has the settings of its original. They follow the last section that has one."""
    twins = {index: load_section(choice.name).southern_twin for index, choice in enumerate(chosen)}
    listed = {choice.name for choice in chosen} | {""}
    added = {k: replace(chosen[k], name=twin) for k, twin in twins.items() if twin not in listed}
    after = max(added, default=0) + 1
    return [*chosen[:after], *added.values(), *chosen[after:]]


@dataclass(frozen=True)
class Edition:
    options: BuildOptions
    """The value of each of `EDITION_OPTIONS`, and of no other."""
    site: Site
    """As it was given, with no zone if none was."""
    timezone: str
    """The book's."""
    cities: tuple[Site, ...]
    sections: tuple[SectionChoice, ...]
    file: Path
    pages: tuple[OwnPages, ...] = ()

    @property
    def country(self) -> str:
        """Whose holidays the calendar has; empty if neither given nor plain from the site."""
        return self.options["country"] or gazetteer.country_of(self.site)

    @property
    def zoned_site(self) -> Site:
        return replace(self.site, timezone=self.timezone)

    @property
    def zoned_cities(self) -> list[Site]:
        """A city with no zone keeps the book's, unless that is far off and the home zone is not."""

        def zone(city: Site) -> str:
            at_home = city.suits(HOME_ZONE) and not city.suits(self.timezone)
            return city.timezone or (HOME_ZONE if at_home else self.timezone)

        return [replace(city, timezone=zone(city)) for city in self.cities]

    def overridden(self, flags: BuildOptions) -> "Edition":
        """The options that are given win, over the sections' own settings too."""
        given = {key: value for key, value in flags.items() if value is not None}
        asked = settled(BuildOptions, flags)["sections"]
        chosen = [] if asked else list(self.sections)
        for name in dict.fromkeys(asked):
            chosen += [own for own in self.sections if own.name == name] or [SectionChoice(name)]
        cleared: dict[str, Any] = {key: None for key in SECTION_SETTINGS if key in given}
        site = flags.get("site")
        place = parse_site(site) if isinstance(site, str) else site or self.site
        place = replace(place, timezone=flags.get("timezone") or place.timezone)
        if not asked and place.latitude_deg < 0:
            chosen = _with_southern_twins(chosen)
        return replace(
            self,
            options=edition_options({**self.options, **given}),
            sections=tuple(dict.fromkeys(replace(choice, **cleared) for choice in chosen)),
            pages=() if asked else self.pages,
            site=place,
            timezone=place.timezone or self.timezone,
        )
