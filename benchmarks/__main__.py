"""Run every benchmark, or those named, of the keys of `MODULES`."""

import compileall
import os
import sys
from importlib import import_module
from pathlib import Path

if folder := os.environ.get("ALMANAC_DATA"):  # the commands run in a folder of their own
    os.environ["ALMANAC_DATA"] = str(Path(folder).resolve())

# As pip leaves an installed program. Otherwise each run might compile it anew.
compileall.compile_dir(Path(__file__).parents[1] / "almanac", quiet=1)

# The commands go first: a child process starts with its parent's peak memory on its account.
MODULES = {
    **dict.fromkeys(("first_release", "commands"), "commands"),
    "night": "field",
    **dict.fromkeys(("transits", "shared_instants", "moonrises", "scaling"), "library"),
}
for name in sys.argv[1:] or MODULES:
    getattr(import_module(f"benchmarks.{MODULES[name]}"), name)()
