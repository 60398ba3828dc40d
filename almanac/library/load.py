"""From a catalogue's name or file to a `Catalog`."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from almanac.catalogs.catalog import Catalog, rows_of
from almanac.catalogs.conventions import Conventions
from almanac.catalogs.names import igik
from almanac.catalogs.published import cds, register
from almanac.catalogs.published.register import GAIA, CatalogFile, Entry, Sources
from almanac.core import resources
from almanac.core.arrays import Ints
from almanac.core.errors import AlmanacError, UsageError
from almanac.core.textfiles import plain, read_bytes
from almanac.library import combining, crosscheck, names
from almanac.library.installed import hipparcos_with, installed, registered
from almanac.library.names import Members


class CatalogUnavailable(AlmanacError):
    """A known catalogue is neither on disk nor to be downloaded."""


@dataclass(frozen=True)
class Library:
    """Loads catalogues for one run, each of them once."""

    sources: Sources
    conventions: Conventions
    _listed: dict[Members, Catalog] = field(default_factory=dict)
    _loaded: dict[Members, Catalog] = field(default_factory=dict)

    @classmethod
    def open(
        cls,
        data: str | Path | None = None,
        offline: bool = False,
        conventions: Conventions | None = None,
    ) -> "Library":
        sources = Sources(Path(data) if data else None, offline)
        return cls(sources, conventions or Conventions())

    def load(self, name: str | Path) -> Catalog:
        """The whole of a catalogue, or of a combination."""
        members = names.members(name)
        if members not in self._loaded:
            self._loaded[members] = self.completed(name, self.listing(name))
        return self._loaded[members]

    def listing(self, name: str | Path) -> Catalog:
        """All its stars, to choose from. Those chosen must then be `completed`.

        That way a combination costs little more than its members, when few stars are wanted.
        """
        members = names.members(name)
        if members not in self._listed:
            self._listed[members] = (
                self._plain(members[0]) if len(members) == 1 else self._joined(members)
            )
        return self._listed[members]

    def excerpt(self, name: str | Path, hip: Ints) -> Catalog:
        """Its `listing`, or a part of that with all these stars, if that is quicker to read."""
        members, entry = names.members(name), register.entries()["hip"]
        if members[0] == "hip" and members[1:] in ((), (GAIA.key,)) and len(hip):
            part = entry.parts[0]
            if (path := self.sources.find(part)) and path == register.installed(part):
                stars = hipparcos_with(hip)
                if (rows_of(stars.hip, hip) >= 0).all():
                    titles = [entry.title, GAIA.title]
                    return stars if len(members) == 1 else combining.joined([stars], titles)
        return self.listing(name)

    def completed(self, name: str | Path, stars: Catalog) -> Catalog:
        """Some stars of its `listing`, ready for the reduction."""
        members = names.members(name)
        return stars if len(members) == 1 else combining.completed(stars, GAIA.key in members)

    def refuse_idle_conventions(self, catalogs: Iterable[str | Path]) -> None:
        """They describe a user's file, and would do nothing to a known catalogue."""
        if not any(map(names.own_files, catalogs)) and self.conventions != Conventions():
            raise UsageError(
                "A frame, epoch or unit can be stated only for a catalogue file of your own; "
                "drop the option, or name the file with --catalog."
            )

    def _joined(self, members: Members) -> Catalog:
        known = {key: entry.title for key, entry in register.with_gaia().items()}
        files = {member: self.listing(member) for member in members if isinstance(member, Path)}
        titles = {m: known[m] if isinstance(m, str) else files[m].title for m in members}
        # This comes before any download.
        combining.refuse_overlap(
            [t for m, t in titles.items() if m in known or files[Path(m)]._published]
        )
        catalogs = [self.listing(member) for member in members if member != GAIA.key]
        return combining.joined(catalogs, list(titles.values()))

    def _plain(self, member: str | Path) -> Catalog:
        if isinstance(member, Path):
            return igik.annotated(self._file(member))
        entry = register.entries()[member]
        paths = [self.obtain(entry, part) for part in entry.parts]
        if paths == list(map(register.installed, entry.parts)):
            return installed(member)
        return registered(entry, paths)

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

        stars = userfile.read(data, path, self.conventions)
        crosscheck.check(stars, str(path), lambda: installed("hip"))
        return replace(stars, files=(path,))
