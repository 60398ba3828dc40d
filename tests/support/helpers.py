"""Run commands, and read and compare their tables."""

import csv
import io
import os
import re
import shlex
import subprocess
import sys
from functools import cache, lru_cache
from pathlib import Path

import numpy as np
from click.testing import CliRunner

from almanac.cli.main import almanac as command
from almanac.core.resources import package_file

ROOT = Path(__file__).resolve().parents[2]
SHARED = Path(os.environ.get("ALMANAC_SHARED", ROOT.parent / "shared")).resolve()
CASES = ROOT / "tests/support/cases"
"""Small files, each of which was once misread or refused."""
ALMANAC = [sys.executable, "-m", "almanac"]
EVERY_FORMAT = "--format pdf --format latex --format html --format csv"
DE421 = package_file("skyfield_data", "data/de421.bsp")


def run(line, *more, status=0):
    result = CliRunner().invoke(
        command, [*shlex.split(line), *map(str, more)], catch_exceptions=False
    )
    assert result.exit_code == status, result.output
    return result


def refused(line, *more, status=1):
    """The message of a call that must fail with one line and write no book."""
    result = run(line, *more, status=status)
    errors = [text for text in result.stderr.splitlines() if text.startswith("Error: ")]
    assert len(errors) == 1 and "Traceback" not in result.output
    assert not list(Path("out").glob("*.pdf"))
    return errors[0]


def table(source):
    """A CSV file or text as columns, numeric where every filled cell is a number."""
    text = source.read_text(encoding="utf-8") if isinstance(source, Path) else source
    rows = list(csv.DictReader(io.StringIO(text)))
    columns = {}
    for key in rows[0]:
        cells = [row[key] for row in rows]
        try:
            columns[key] = (
                np.array([float(cell or "nan") for cell in cells])
                if any(cells)
                else np.array(cells)
            )
        except ValueError:
            columns[key] = np.array(cells)
    return columns


def rows_for(ours, theirs, *keys):
    """Our rows in the order of theirs. A key may be a pair of (our name, their name)."""
    pairs = [(key, key) if isinstance(key, str) else key for key in keys]
    index = {key: row for row, key in enumerate(zip(*(ours[a] for a, _ in pairs), strict=True))}
    rows = [index[key] for key in zip(*(theirs[b] for _, b in pairs), strict=True)]
    return {name: column[rows] for name, column in ours.items()}


def turn(degrees):
    return (np.asarray(degrees) + 180) % 360 - 180


def apart_mas(ra, dec, other_ra, other_dec):
    """The larger of the differences in α cos δ and in δ."""
    east = turn(ra - other_ra) * np.cos(np.radians(dec))
    return np.maximum(np.abs(east), np.abs(dec - other_dec)) * 3.6e6


def sexagesimal(text):
    """From `-5 03 22.1`, `− 5 03 22.1`, `+89°22′52″` or `3h08m49s`, in its first part's unit."""
    parts = re.findall(r"[^\shms°′″]+", re.sub(r"^([+-])\s+", r"\1", text.replace("−", "-")))
    size = sum(abs(float(part)) / 60**place for place, part in enumerate(parts))
    return -size if parts[0].startswith("-") else size


def pdf_text(path, *options):
    return _pdf_text(Path(path).read_bytes(), options or ("-layout",))


@lru_cache(maxsize=6)
def _pdf_text(content, options):
    """A whole book takes seconds, and several tests may read the same."""
    command = ["pdftotext", *options, "-", "-"]
    return subprocess.run(command, input=content, capture_output=True, check=True).stdout.decode()


@cache
def skyfield():
    from skyfield.api import load, load_file

    return load.timescale(builtin=True), load_file(str(DE421))


T0 = 2461041.5  # 2026-01-01 0h TT


def place(line):
    return table(run(f"place {line} --format csv").stdout)
