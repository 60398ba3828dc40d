"""From a catalogue's name or file to a `Catalog`."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import reduce
from pathlib import Path

from almanac.catalogs.catalog import Catalog
from almanac.catalogs.conventions import Conventions
from almanac.catalogs.names import igik
from almanac.catalogs.published import cds, register
from almanac.catalogs.published.register import CatalogFile, Entry, Sources
from almanac.core import resources
from almanac.core.errors import AlmanacError, UsageError, suggestion
from almanac.core.notes import note
from almanac.core.textfiles import plain, read_bytes


class CatalogUnavailable(AlmanacError):
    """A known catalogue is neither on disk nor to be downloaded."""


@dataclass(frozen=True)
class Library:
    """Loads catalogues for one run, each of them once."""

    sources: Sources
    conventions: Conventions
    _loaded: dict[str, Catalog]

    @classmethod
    def open(
        cls,
        data: str | Path | None = None,
        offline: bool = False,
        conventions: Conventions | None = None,
    ) -> "Library":
        sources = Sources(Path(data) if data else None, offline)
        return cls(sources, conventions or Conventions(), {})

    def load(self, name: str | Path) -> Catalog:
        key = catalog_key(name)
        if key not in self._loaded:
            entry = register.entries().get(key)
            stars = self._registered(entry) if entry else self._file(Path(name))
            self._loaded[key] = igik.annotated(stars)
        return self._loaded[key]

    def refuse_idle_conventions(self, names: Iterable[str | Path]) -> None:
        """They describe a user's file, and would do nothing to a known catalogue."""
        all_known = all(catalog_key(name) in register.entries() for name in names)
        if all_known and self.conventions != Conventions():
            raise UsageError(
                "A frame, epoch or unit can be stated only for a catalogue file of your own; "
                "drop the option, or name the file with --catalog."
            )

    def _registered(self, entry: Entry) -> Catalog:
        parts = []
        for part in entry.parts:
            path = self.obtain(entry, part)
            stars = cds.read(read_bytes(path), str(path), part.format, entry.mode)
            if (count := len(stars) + len(stars.without_astrometry)) < part.records:
                note(f"{path} holds {count} of the {part.records} records of {entry.title}.")
            parts.append(replace(stars, title=entry.title, files=(path,)))
        if entry.mode == "stp":
            note(f"{entry.title} is valid only within 5 years of J1991.25; else use fk6-ltp.")
        return reduce(Catalog._joined, parts)

    def obtain(self, entry: Entry, part: CatalogFile) -> Path:
        if path := self.sources.find(part):
            return path
        from almanac.catalogs.published import download

        cause = "--offline forbids a download"
        if not self.sources.offline:
            try:
                return download.download(part)
            except AlmanacError as failure:
                cause = f"the download failed ({str(failure).split(';')[0]})"
        raise CatalogUnavailable(
            f"{entry.title} needs the file {part.path}, which is not on disk, and {cause}; get it "
            f"from {download.address(part)} (or .gz) and put it in ./catalogs or in "
            f"{resources.cache_folder()}, or name its folder with --data."
        )

    def _file(self, path: Path) -> Catalog:
        data = read_bytes(path)
        if key := cds.recognise(data):
            stars = cds.read(data, str(path), key)
            return replace(stars, title=f"{stars.title} ({plain(path.name)})", files=(path,))
        from almanac.catalogs.user import userfile

        return replace(userfile.read(data, path, self.conventions), files=(path,))


def catalog_key(name: str | Path) -> str:
    """A known catalogue's name in lower case, or the path of an existing file."""
    if not isinstance(name, str | Path):
        raise UsageError(f"Here a catalogue is a name or a file, not a {type(name).__name__}.")
    if isinstance(name, str) and name.lower() in register.entries():
        return name.lower()
    if resources.is_file(name):
        return str(Path(name).absolute())
    raise UsageError(
        f"'{name}' is neither a known catalogue nor a file; "
        + suggestion(str(name), register.entries())
    )
