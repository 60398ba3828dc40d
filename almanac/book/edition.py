"""Editions: what a book holds, as a versioned TOML file says and flags override."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from almanac.catalogs.selection import StarList
from almanac.core import limits
from almanac.core.errors import UsageError, choose
from almanac.core.textfiles import plain
from almanac.document.wording import LANGUAGES
from almanac.earth.sites import Site, parse_site
from almanac.render.pages.papers import PAPERS
from almanac.sections import SECTION_KEYS, load_section

SECTION_SETTINGS = ("catalog", "pipeline", "origin")
"""What each section may choose for itself."""
_HOME_ZONE = "+01:00"
"""Of the default site and the named cities."""


@dataclass(frozen=True)
class SectionChoice:
    name: str
    catalog: str | Path | None = None
    pipeline: str | None = None
    origin: str | None = None


def _default_sections() -> tuple[SectionChoice, ...]:
    return tuple(SectionChoice(key) for key in SECTION_KEYS if load_section(key).in_default_book)


@dataclass(frozen=True)
class Edition:
    title: str = ""
    language: str = "en"
    paper: str = "a4"
    stars: StarList | None = None
    daily: bool = False
    catalog: str | Path = "hip"
    pipeline: str | None = None
    origin: str = "equinox"
    precession: str = "iau2006"
    deflection: bool = True
    orbits: bool = True
    sirius_orbit: str = "bond2017"
    ephemeris: str | Path = "de421"
    delta_t_s: float | None = None
    site: Site = field(default_factory=lambda: replace(parse_site("Warsaw"), timezone=_HOME_ZONE))
    cities: tuple[Site, ...] = ()
    sections: tuple[SectionChoice, ...] = field(default_factory=_default_sections)
    file: Path | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "language", choose(self.language, LANGUAGES, "language"))
        object.__setattr__(self, "paper", choose(self.paper, PAPERS, "paper"))
        object.__setattr__(self, "title", plain(self.title))
        if len(self.title) > limits.TITLE_CHARACTERS:
            raise UsageError(
                f"The title has over {limits.TITLE_CHARACTERS} characters; shorten it."
            )

    @property
    def zoned_cities(self) -> list[Site]:
        """A city with no zone keeps the book's, unless that is far off and the home zone is not."""

        def zone(city: Site) -> str:
            at_home = city.suits(_HOME_ZONE) and not city.suits(self.site.timezone)
            return city.timezone or (_HOME_ZONE if at_home else self.site.timezone)

        return [replace(city, timezone=zone(city)) for city in self.cities]

    def overridden(
        self,
        sections: str | Sequence[str] = (),
        site: str | Site | None = None,
        timezone: str | None = None,
        **flags: Any,
    ) -> "Edition":
        """Flags that are not None win, over the sections' own settings too."""
        given = {key: value for key, value in flags.items() if value is not None}
        asked = [sections] if isinstance(sections, str) else sections
        chosen = [] if asked else list(self.sections)
        for name in dict.fromkeys(choose(word, SECTION_KEYS, "section") for word in asked):
            chosen += [own for own in self.sections if own.name == name] or [SectionChoice(name)]
        cleared: dict[str, Any] = {key: None for key in SECTION_SETTINGS if key in given}
        place = parse_site(site) if isinstance(site, str) else site or self.site
        return replace(
            self,
            sections=tuple(dict.fromkeys(replace(choice, **cleared) for choice in chosen)),
            site=replace(place, timezone=timezone or place.timezone or self.site.timezone),
            **given,
        )
