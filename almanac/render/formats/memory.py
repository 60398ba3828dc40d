"""Keep the process small while Typst runs, where the C library is glibc. See mallopt(3)."""

import ctypes
import platform
from collections.abc import Iterator
from contextlib import contextmanager

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_LARGE, _LARGEST = 2**18, 2**25
"""In bytes. Left alone, glibc's threshold rises to the second as numpy frees its arrays."""


@contextmanager
def handed_back_at_once() -> Iterator[None]:
    """What is free goes back to the system, and so does each large piece that is freed meanwhile.

    Typst's tables grow by doubling, and the holes that they leave would add a tenth to its peak.
    """
    if platform.libc_ver()[0] != "glibc":
        yield
        return
    glibc = ctypes.CDLL(None)
    glibc.malloc_trim(0)
    glibc.mallopt(_M_MMAP_THRESHOLD, _LARGE)
    try:
        yield
    finally:
        glibc.mallopt(_M_MMAP_THRESHOLD, _LARGEST)
        glibc.mallopt(_M_TRIM_THRESHOLD, 2 * _LARGEST)
