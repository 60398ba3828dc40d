"""The stars and bodies that words on a command line name."""

from collections.abc import Sequence
from functools import cache
from itertools import groupby

from almanac.catalogs.catalog import Catalog
from almanac.catalogs.names import spellings
from almanac.core import resources
from almanac.core.blocks import slices
from almanac.core.errors import UsageError
from almanac.core.notes import note
from almanac.core.textfiles import unaccented
from almanac.document.wording import LANGUAGES, Wording
from almanac.library import names
from almanac.library.load import Library
from almanac.library.selection import list_name, select
from almanac.solar import bodies

Target = Catalog | str
"""Some stars, or the name of the Sun, the Moon or a planet."""
_MOST_WORDS_REJOINED = 200
"""A longer list is no one's typing, and is taken as it stands."""


def find_targets(
    words: Sequence[str], library: Library, catalog: str, note_alone: bool = True
) -> list[Target]:
    """Bodies by name and runs of stars, in the order given."""
    words = rejoined([part.strip() for word in words for part in word.split(",") if part.strip()])
    if not words:
        raise UsageError("No star is named; give one such as Polaris, or Sun, Moon or a planet.")
    library.refuse_idle_conventions([catalog])

    def in_own_file(word: str) -> bool:
        own = (name for file in names.own_files(catalog) for name in library.load(file).name)
        return spellings.folded(word) in map(spellings.folded, own)

    for word in words:
        if word.lower() in ("pluto", "pluton") and not in_own_file(word):
            raise UsageError("Pluto is not included; give Sun, Moon, or Mercury to Neptune.")
        if _kind(word) == "body" and in_own_file(word):
            note(f"'{word}' is taken as the body, not as the star of that name in {catalog}.")
    targets: list[Target] = []
    for kind, run in groupby(words, _kind):
        if kind == "star":
            targets.append(select(library, catalog, list(run), note_alone).stars)
        else:
            targets += [
                in_english(w).lower()
                if kind == "body"
                else select(library, catalog, w, note_alone).stars
                for w in run
            ]
    return targets


def in_english(word: str) -> str:
    """The name of a body, given in any of the books' languages. Other words stay as they are."""
    return word if word.lower() in bodies.RADII_KM else _bodies().get(unaccented(word), word)


@cache
def _bodies() -> dict[str, str]:
    wordings = [Wording.load(language) for language in LANGUAGES]
    return {unaccented(say(f"names.{key}")): key for say in wordings for key in bodies.RADII_KM}


def _kind(word: str) -> str:
    if unaccented(word) in _bodies():
        return "body"
    return "list" if list_name(word) or resources.is_file(word) else "star"


def is_known_target(word: str) -> bool:
    """Whether it names a body, a list or a star, whatever the catalogue."""
    return _kind(word) != "star" or spellings.find(word) is not None


def rejoined(words: list[str]) -> list[str]:
    """`alpha Ursae Minoris` or `HIP 11767` typed without quotes is still one name."""
    if not 1 < len(words) < _MOST_WORDS_REJOINED:
        return words
    count = next((n for n in (3, 2) if spellings.find(" ".join(words[:n]))), 1)
    return [" ".join(words[:count]), *rejoined(words[count:])]


def in_parts(target: Target, size: int) -> list[Target]:
    """Stars in runs of this many. A body is one part."""
    if isinstance(target, str):
        return [target]
    return [target[rows] for rows in slices(len(target), size)]


def title_of(target: Target) -> str:
    """Of a body, or of a catalogue's one star."""
    return target.title() if isinstance(target, str) else target.labels[0]
