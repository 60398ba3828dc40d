"""Whole commands, as processes."""

import subprocess
import sys

from benchmarks.measure import command, heading, row

_SOLAR = ("sun", "moon", "planets", "phenomena", "twilight", "cities", "sky-calendar")


def _output(line):
    return subprocess.check_output([sys.executable, "-m", "almanac", *line.split()], text=True)


def commands():
    sections = _output("build --help").split("Sections:")[1].split()
    stars_only = " ".join(f"--section {key}" for key in sections if key not in _SOLAR)
    lines = [
        ("--help", 5),
        ("place Polaris", 5),
        ("place Polaris --catalog best", 5),
        ("events Sun Moon Polaris --site Warsaw --date 2025-09-20", 5),
        ("plan --site Warsaw --date 2025-09-20", 3),
        ("build 2006 --section ten-day --section daily", 3),
        ("build 2006", 3),
        ("build 2006 --catalog best", 3),
        (f"build 2006 {stars_only}", 3),
        ("build 2000-2049 --format latex --jobs 2", 1),
        ("build 2006 --stars all --section ten-day --format csv", 1),
        ("build 2006 --stars all --section ten-day --format csv --catalog best", 1),
        ("build 2006 --stars all --section mean-places --format csv", 1),
        ("compare --catalog hip hip --pipeline cep cip", 1),
        ("compare --catalog hip best", 1),
    ]
    if not any(
        line.startswith("fk5") and "missing" in line for line in _output("data").split("\n")
    ):
        lines += [
            ("build 2006 --edition apfs", 1),
            ("compare --catalog fk5 hip", 3),
            ("compare --catalog fk5 hip --format pdf", 1),
        ]
    else:
        print(
            "\nThe FK5 is not at hand, so its commands are left out; run `almanac data fetch fk5`."
        )
    heading("Commands", "almanac …", "s", "peak MB")
    for line, repeats in lines:
        seconds, megabytes = command(line, repeats)
        label = (
            "`build 2006` without the Sun, Moon and planets" if stars_only in line else f"`{line}`"
        )
        row(label, f"{seconds:.2f}", f"{megabytes:.0f}")
