"""Run every benchmark, or those named: commands, transits, shared_instants, moonrises, scaling."""

import os
import sys
from importlib import import_module
from pathlib import Path

if folder := os.environ.get("ALMANAC_DATA"):  # the commands run in a folder of their own
    os.environ["ALMANAC_DATA"] = str(Path(folder).resolve())

# The commands go first: a child process starts with its parent's peak memory on its account.
for name in sys.argv[1:] or ("commands", "transits", "shared_instants", "moonrises", "scaling"):
    getattr(
        import_module("benchmarks.commands" if name == "commands" else "benchmarks.library"), name
    )()
