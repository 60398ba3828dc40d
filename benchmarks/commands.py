"""Whole commands, as processes."""

import compileall
import subprocess
import sys
import tempfile
from functools import cache, partial

from benchmarks.measure import RATIOS, ROOT, command, heading, in_turn, on_one_core, row

FIRST_RELEASE = "d492cb3"
"""The commit of version 0.1.0."""


@cache
def _has_fk5():
    listed = subprocess.check_output([sys.executable, "-m", "almanac", "data"], text=True)
    if missing := any(x.startswith("fk5") and "missing" in x for x in listed.splitlines()):
        print(
            "\nThe FK5 is not at hand, so its commands are left out; run `almanac data fetch fk5`."
        )
    return not missing


def _can_run(line):
    return not any(word in line for word in ("fk5", "igik", "apfs")) or _has_fk5()


def first_release():
    lines = ["build 2006", "build 2006 --edition apfs", "compare --catalog fk5 hip --format pdf"]
    lines = list(filter(_can_run, [*lines, "place Polaris"]))
    columns = ("s", "peak MB", "0.1.0: s", "peak MB", *RATIOS)
    heading("Against the first release, in turn", "almanac …", *columns)
    with tempfile.TemporaryDirectory() as old:
        archive = subprocess.check_output(["git", "archive", FIRST_RELEASE], cwd=ROOT)
        subprocess.run(["tar", "x", "-C", old], input=archive, check=True)
        compileall.compile_dir(f"{old}/almanac", quiet=1)
        cases = [(f"`{line}`", line, lambda work: work) for line in lines]
        for label, line, confined in [*cases, ("`build 2006` on one core", lines[0], on_one_core)]:
            works = {source: confined(partial(command, line, source)) for source in (ROOT, old)}
            now, then = in_turn(works).values()
            cells = [cell for t in (now, then) for cell in (f"{t.wall_s:.2f}", f"{t.result:.0f}")]
            row(label, *cells, *now.ratios_to(then))


def commands():
    runs = {
        "--help": 5,
        "place Polaris --catalog best": 5,
        "events Sun Moon Polaris --site Warsaw --date 2025-09-20": 5,
        "plan --site Warsaw --date 2025-09-20": 3,
        "build 2006 --section ten-day --section daily": 3,
        "build 2006 --catalog best": 3,
        "build 2026 --edition igik": 3,
        "build 2027 --edition nautical": 3,
        "build 2027 --edition nautical --format csv": 3,
        "build 2027 --edition nautical --from 2027-06-01 --to 2027-06-30": 3,
        "build 2000-2049 --format latex --jobs 2": 1,
        "build 2006 --stars all --section ten-day --format csv": 1,
        "build 2006 --stars all --section ten-day --format csv --catalog best": 1,
        "build 2006 --stars all --section mean-places --format csv": 1,
        "compare --catalog fk5 hip": 3,
        "compare --catalog hip hip --pipeline cep cip": 1,
        "compare --catalog hip best": 1,
    }
    lines = list(filter(_can_run, runs))
    heading("Commands", "almanac …", "s", "processor s", "peak MB")
    for line in lines:
        timed = in_turn({line: partial(command, line)}, runs[line])[line]
        row(f"`{line}`", f"{timed.wall_s:.2f}", f"{timed.processor_s:.2f}", f"{timed.result:.0f}")
