"""Large jobs run in blocks that fit the processor's cache, on all its cores."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

PLACES_PER_BLOCK = 16_384
_MOST_THREADS = 4  # beyond this the interpreter's lock is the limit


def slices(count: int, size: int) -> list[slice]:
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]


def for_star_blocks(work: Callable[[slice], None], stars: int, instants: int) -> None:
    """Call `work` on runs of stars. numpy releases the interpreter's lock while it computes."""
    blocks = slices(stars, max(1, PLACES_PER_BLOCK // max(1, instants)))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    threads = min(cores or 1, _MOST_THREADS, len(blocks) // 4)
    if threads < 2:
        for block in blocks:
            work(block)
        return
    with ThreadPoolExecutor(threads) as pool:
        for _ in pool.map(work, blocks):
            pass
