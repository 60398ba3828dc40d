"""Large jobs run in blocks of bounded size, on all the processor's cores."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

PLACES_PER_BLOCK = 49_152
"""Smaller blocks would suit the cache better, but threads would queue for the interpreter."""
_MOST_THREADS = 4  # beyond this the interpreter's lock is the limit


def slices(count: int, size: int) -> list[slice]:
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]


def cores() -> int:
    """How many this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def for_star_blocks(work: Callable[[slice], None], stars: int, instants: int) -> None:
    """Call `work` on runs of stars, each of which takes as much room as `instants` places do.

    numpy releases the interpreter's lock while it computes.
    """
    blocks = slices(stars, max(1, PLACES_PER_BLOCK // max(1, instants)))
    threads = min(cores(), _MOST_THREADS, len(blocks) // 2)
    if len(blocks) > 1:
        _keep_freed_memory()
    if threads < 2:
        for block in blocks:
            work(block)
        return
    with ThreadPoolExecutor(threads) as pool:
        for _ in pool.map(work, blocks):
            pass


def _keep_freed_memory() -> None:
    """Stop glibc from handing each block's temporaries back to the system, to be faulted in anew.

    It keeps twice the largest piece that it has seen freed (see mallopt(3)), so free a large one.
    The piece is never touched, and costs nothing with any other allocator.
    """
    np.empty(30 * 2**20, np.uint8)
