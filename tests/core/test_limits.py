"""Oversized input."""

import zlib
from pathlib import Path

import pytest
from support.helpers import refused
from support.processes import capped, linux_only, start


def write_gzip(path, chunk, count):
    packer = zlib.compressobj(1, wbits=31)
    Path(path).write_bytes(b"".join(packer.compress(chunk) for _ in range(count)) + packer.flush())


@linux_only
@pytest.mark.parametrize(
    ("chunk", "count", "words"),
    [
        (b"0" * 2**20, 1500, "limit of 256 MB"),
        (b"x" * 2**20, 1, "limit of 20,000 characters"),
        (b"1\n" * 2**19, 100, "limit of 1,000,000 rows"),
    ],
    ids=["size", "line", "rows"],
)
def test_oversized_input_is_refused_under_a_cap_on_memory_and_time(chunk, count, words):
    write_gzip("big.gz", chunk, count)
    process = start("build 2006 --catalog big.gz", preexec_fn=capped("AS", 1200 * 2**20))
    errors = process.communicate()[1]
    assert process.returncode == 1 and words in errors


HEAD = "name,ra_deg,dec_deg,epoch\n"
ECSV = "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: ra, datatype: float64}\nra\n"


@pytest.mark.parametrize(
    ("flag", "head", "row", "tail"),
    [
        ("--catalog", HEAD, "one cell too few,1,2\n", ""),
        ("--catalog", HEAD.replace(",", "  "), "x y\n", ""),
        ("--catalog", ECSV, "x\n", ""),
        ("--catalog", "<VOTABLE>", "<TR>\n", "</TABLEDATA>"),
        ("--stars", "", "Vgea\n", ""),
    ],
    ids=["csv", "aligned", "ecsv", "votable", "list"],
)
def test_one_row_too_many_is_refused_before_any_is_read(flag, head, row, tail):
    """Each row is faulty, so reading even the first would give another message."""
    Path("big").write_text(head + row * 1_000_001 + tail)
    assert "limit of 1,000,000 rows" in refused(f"build 2006 --section ten-day {flag} big")


def test_too_many_jobs_are_refused_before_anything_is_made():
    assert "limit of 64" in refused("build 2006-2007 --jobs 65", status=2)
    assert not Path("out").exists()
