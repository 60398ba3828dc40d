"""Oversized input."""

import resource
import zlib
from pathlib import Path

import pytest
from support.processes import capped, start


def write_gzip(path, chunk, count):
    packer = zlib.compressobj(1, wbits=31)
    Path(path).write_bytes(b"".join(packer.compress(chunk) for _ in range(count)) + packer.flush())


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
    process = start(
        "build 2006 --catalog big.gz", preexec_fn=capped(resource.RLIMIT_AS, 1200 * 2**20)
    )
    errors = process.communicate()[1]
    assert process.returncode == 1 and words in errors
