"""The Python interface in scripts and notebooks, as people write them."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from almanac.book import batch


def run_script(code, **variables):
    Path("script.py").write_text(f"import almanac\n{code}\n")
    done = subprocess.run(
        [sys.executable, "script.py"], capture_output=True, text=True, env=os.environ | variables
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_several_jobs_need_no_main_guard():
    build = 'almanac.build("2005-2006", jobs=2, sections=["cip"], formats=["csv"])'
    assert run_script(f"print(len({build}))") == "2\n"


def test_a_pool_is_no_larger_than_the_system_allows(monkeypatch):
    sizes = []
    monkeypatch.setattr(batch, "_MOST_WORKERS", 61)
    monkeypatch.setattr(batch, "_in_workers", lambda plan, years, jobs: sizes.append(jobs) or [])
    batch.build_years(None, list(range(1950, 2050)), 64)
    assert sizes == [61]


@pytest.mark.parametrize("backend", ["module://matplotlib_inline.backend_inline", "svg"])
def test_a_notebooks_backend_stops_no_figure_and_stays_set(backend):
    shown = run_script(
        "from almanac.cli.main import almanac as command\n"
        'line = "place Sun --site Warsaw --time 2006-06-01 --until 2006-06-02 --step 6h"\n'
        'command([*line.split(), "--plot", "sun.svg"], standalone_mode=False)\n'
        "import os, sys\n"
        'print(os.environ["MPLBACKEND"], "matplotlib" in sys.modules)',
        MPLBACKEND=backend,
    )
    assert shown.split()[-2:] == [backend, "False"]
    assert "<svg" in Path("sun.svg").read_text(encoding="utf-8")
