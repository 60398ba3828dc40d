"""The catalogues known by name, and where their files are looked for."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from almanac.core import resources
from almanac.core.errors import UsageError


@dataclass(frozen=True)
class CatalogFile:
    """One file of a catalogue."""

    path: str
    """Its path at CDS."""
    format: str
    records: int
    often_cut: bool = False
    """Mirrors may rightly hold a subset, which is taken if it has every star of the IGiK list."""
    package: str = ""
    """An installed package that carries the file under `data/`."""


@dataclass(frozen=True)
class Entry:
    key: str
    title: str
    credit: str
    parts: tuple[CatalogFile, ...]
    mode: str | None = None


GAIA = Entry("gaia", "Gaia DR3", "ESA/Gaia/DPAC, Gaia Collaboration 2023", parts=())
"""It is only ever a member of a combination, and `gaia.py` finds its file."""


@dataclass(frozen=True)
class Sources:
    """Where catalogues may come from."""

    data: Path | None = None
    offline: bool = False

    def __post_init__(self) -> None:
        if self.data is not None and not self.data.is_dir():
            raise UsageError(f"The data folder {self.data} does not exist; check its name.")

    def find(self, part: CatalogFile) -> Path | None:
        """The first copy in CDS layout or flat, plain or gzipped; else the installed one."""
        flat = Path(part.path).name
        for folder in resources.data_folders(self.data, "catalogs"):
            for relative in (part.path, f"{part.path}.gz", flat, f"{flat}.gz"):
                if resources.is_file(folder / relative):
                    return folder / relative
        return installed(part)


def installed(part: CatalogFile) -> Path | None:
    """The copy in a package, if one carries the file."""
    name = Path(part.path).name
    return resources.package_file(part.package, f"data/{name}") if part.package else None


@cache
def entries() -> dict[str, Entry]:
    register = resources.shipped_toml("catalogs/register.toml")
    return {
        key: Entry(
            key,
            fields["title"],
            fields["credit"],
            tuple(CatalogFile(**register["files"][name]) for name in fields["files"]),
            fields.get("mode"),
        )
        for key, fields in register["catalogs"].items()
    }


def with_gaia() -> dict[str, Entry]:
    return entries() | {GAIA.key: GAIA}
