"""Where the files that ship with the program, and those of other packages, lie."""

import csv
import importlib.util
import os
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the data folders inside the package; a checkout has them beside it.
DATA = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent


@cache
def shipped_toml(relative: str) -> dict[str, Any]:
    return tomllib.loads((DATA / relative).read_text(encoding="utf-8"))


def shipped_rows(relative: str) -> list[dict[str, str]]:
    """A CSV file, less its lines of comment."""
    lines = (DATA / relative).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def package_file(package: str, relative: str) -> Path | None:
    """A data file of an installed package, found without running any of its code."""
    spec = importlib.util.find_spec(package)
    if spec is None or not spec.submodule_search_locations:
        return None
    path = Path(next(iter(spec.submodule_search_locations))) / relative
    return path if path.is_file() else None


def cache_folder() -> Path:
    if folder := os.environ.get("ALMANAC_CACHE"):
        return Path(folder)
    import platformdirs

    return platformdirs.user_cache_path("almanac", appauthor=False)


def data_folders(data: Path | None, local: str) -> list[Path]:
    """The folders searched for catalogues or kernels, in order."""
    given = [Path(folder) for folder in (data, os.environ.get("ALMANAC_DATA")) if folder]
    return [*given, Path(local), cache_folder()]


def is_file(name: str | Path) -> bool:
    """Like `Path.is_file`, but text too long or odd to be a path is simply not a file."""
    try:
        return Path(name).is_file()
    except (OSError, ValueError):
        return False
