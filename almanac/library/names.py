"""What a catalogue is called: a known name, a file, `best`, or members joined by `+`."""

import os
from pathlib import Path

from almanac.catalogs.published import register
from almanac.catalogs.published.register import GAIA
from almanac.core import resources
from almanac.core.errors import UsageError, suggestion

BEST, BEST_MEMBERS = "best", ("hip", GAIA.key)
COMBINATIONS = (BEST, "fk5+hip", "hip+gaia", "fk5+hip+gaia")
"""Those that the help offers."""

Members = tuple[str | Path, ...]
"""Each is a known name in lower case, or the path of a file. A plain catalogue has one."""


def members(name: str | Path, folder: Path = Path()) -> Members:
    """Files are looked for in `folder`. An existing one wins over `best` or a combination."""
    if not isinstance(name, str | Path):
        raise UsageError(f"Here a catalogue is a name or a file, not a {type(name).__name__}.")
    if isinstance(name, str) and name.lower() in register.entries():
        return (name.lower(),)
    if resources.is_file(folder / name):
        return (folder / name,)
    if not isinstance(name, str) or ("+" not in name and name.lower() not in (BEST, GAIA.key)):
        known = [*register.entries(), *COMBINATIONS]
        raise UsageError(
            f"'{name}' is neither a known catalogue nor a file; {suggestion(str(name), known)}"
        )
    found = _split(name.split("+"), name, folder)
    if set(found) == {GAIA.key}:
        raise UsageError(
            f"{GAIA.title} is installed without its motions, so it cannot be used alone; give "
            "hip+gaia, or best."
        )
    if len(set(found)) < len(found):
        raise UsageError(f"'{name}' has a member twice; name each once (best is hip+gaia).")
    return found


def _split(words: list[str], name: str, folder: Path) -> Members:
    if not words:
        return ()
    word, known = words[0].strip().lower(), register.with_gaia()
    # A file's name may itself hold a plus sign, so the longest that exists is taken.
    for count in range(len(words), 0, -1):
        path = folder / os.path.expanduser("+".join(words[:count]).strip())  # noqa: PTH111
        if resources.is_file(path) and (count > 1 or word not in known):
            return (path, *_split(words[count:], name, folder))
    if word not in (*known, BEST):
        remedy = suggestion(word, known) if word else "put a name on each side of every +."
        raise UsageError(
            f"The member '{words[0]}' of '{name}' is neither a known catalogue nor a file; {remedy}"
        )
    return (*(BEST_MEMBERS if word == BEST else [word]), *_split(words[1:], name, folder))


def beside(name: str, folder: Path) -> str:
    """A combination with its files named from `folder`, if they are there; else the same name."""
    try:
        found = members(name, folder)
    except UsageError:
        return name
    return "+".join(map(str, found)) if any(isinstance(m, Path) for m in found) else name


def short_name(name: str | Path) -> str:
    """The same without folders, for a manifest or the name of a file."""
    if isinstance(name, str) and name.lower() == BEST and not resources.is_file(name):
        return BEST
    return "+".join(Path(member).name for member in members(name))


def own_files(name: str | Path) -> list[Path]:
    """The members that are the user's own."""
    return [member for member in members(name) if isinstance(member, Path)]


def is_all_own(name: str | Path) -> bool:
    """Whether the stars are only those of the user's files."""
    return not any(member in register.entries() for member in members(name))
