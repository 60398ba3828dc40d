"""`almanac data`."""

from pathlib import Path

import click

from almanac.cli.flags import flags
from almanac.cli.terminal import show, show_columns
from almanac.core import resources
from almanac.core.errors import choose
from almanac.options.inputs import SourceOptions


@click.group(
    short_help="List or download the catalogues and other data.",
    invoke_without_command=True,
    epilog="""\b
Examples:
  almanac data
  almanac data fetch fk5 hip1997
""",
)
@flags(SourceOptions, "data")
@click.pass_context
def data(context: click.Context, data: str | None) -> None:
    """List the catalogues and kernels, with their state and credit."""
    context.obj = data
    if context.invoked_subcommand:
        return
    from almanac.catalogs.published import register
    from almanac.ephemerides import kernel

    sources = register.Sources(Path(data) if data else None)
    rows = [("Catalogue", "Credit", "State")]
    for key, entry in register.entries().items():
        state = _state([sources.find(part) for part in entry.parts], f"almanac data fetch {key}")
        rows.append((key, f"{entry.title}: {entry.credit}", state))
    gaia = register.GAIA
    rows.append((gaia.key, f"{gaia.title}: {gaia.credit}", "installed, for combinations"))
    rows += [("", "", ""), ("Kernel", "Credit", "State")]
    for key, fields in kernel.register().items():
        state = _state([kernel.find(key, sources.data)], fields["install"])
        rows.append((key, f"{fields['years']}: {fields['credit']}", state))
    show_columns(rows, left=3)
    show(f"\nCache: {resources.cache_folder()}")


def _state(paths: list[Path | None], remedy: str) -> str:
    if paths[0] is None or None in paths:
        return f"missing; run `{remedy}`"
    if paths[0].is_relative_to(resources.cache_folder()):
        return "cached"
    return "installed" if "site-packages" in paths[0].parts else f"found in {paths[0].parent}"


@data.command(
    short_help="Download catalogues, and check those already here.",
    epilog="""\b
Examples:
  almanac data fetch fk5
  ALMANAC_MIRROR=https://example.org/cds almanac data fetch hip1997 fk6
""",
)
@click.argument("names", nargs=-1, required=True, metavar="NAME...")
@flags(SourceOptions, "data")
@click.pass_obj
def fetch(group_data: str | None, names: tuple[str, ...], data: str | None) -> None:
    """Download catalogues into the cache, ahead of a batch run, and check those already here.

    Each NAME is one that `almanac data` lists.
    """
    from almanac.catalogs.published import register
    from almanac.ephemerides import kernel
    from almanac.library.load import Library
    from almanac.library.names import BEST

    library = Library.open(data or group_data)
    known = [*register.entries(), *kernel.register()]
    keys = [n if n.lower() == BEST or "+" in n else choose(n, known, "catalogue") for n in names]
    for key in keys:
        if key in kernel.register():
            show(kernel.Kernel.open(key, library.sources.data).path)
        else:
            show("\n".join(map(str, library.load(key).files)))
