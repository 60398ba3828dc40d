"""Timing, peak memory and the table of results."""

import os
import subprocess
import sys
import tempfile
import time
import tracemalloc

import numpy as np


def best_seconds(work, repeats=3):
    """The least time of `work(attempt)`, and its last result."""
    times = []
    for attempt in range(repeats):
        start = time.perf_counter()
        result = work(attempt)
        times.append(time.perf_counter() - start)
    return min(times), result


def peak_mb(work):
    """What Python and numpy allocate at the most, in a run apart from the timed ones."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def command(line, repeats=3):
    """The least wall time of `almanac LINE` as a process, and its peak resident memory."""
    runs = []
    for _ in range(repeats):
        with tempfile.TemporaryDirectory() as folder:
            start = time.perf_counter()
            quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            process = subprocess.Popen(
                [sys.executable, "-m", "almanac", *line.split()], cwd=folder, **quiet
            )
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode:
                raise SystemExit(f"almanac {line} failed")
            runs.append((time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6))
    return min(runs)


def require_agreement(name, ours, theirs, tolerance_mas):
    """A ratio means nothing unless both did the same work. Places are (α, δ) in degrees."""
    east = ((ours[0] - theirs[0] + 180) % 360 - 180) * np.cos(np.radians(ours[1]))
    worst = 3.6e6 * np.hypot(east, ours[1] - theirs[1]).max()
    if not worst <= tolerance_mas:
        raise SystemExit(f"{name} differs from almanac by {worst:.3f} mas")
    return f"{worst:.3f} mas"


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(title, *columns):
    print(f"\n{title}\n")
    row(*columns)
    row(*["---"] * len(columns))
