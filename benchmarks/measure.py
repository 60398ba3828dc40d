"""Timing, peak memory and the table of results."""

import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from dataclasses import dataclass
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[1]
RATIOS = ("wall ratio", "processor ratio")
RUNS = 5
"""Of ours and of each peer alike."""


@dataclass(frozen=True)
class Timed:
    """The least of some runs. Processor time counts every thread, and every process waited for."""

    wall_s: float
    processor_s: float
    result: object

    def each(self, count):
        return Timed(self.wall_s / count, self.processor_s / count, self.result)

    def ratios_to(self, other):
        """Of wall time and of processor time, as two cells of a table."""
        pairs = ((self.wall_s, other.wall_s), (self.processor_s, other.processor_s))
        return [f"{a / b:.{2 if a < b else 1 if a < 20 * b else 0}f}" for a, b in pairs]


def _processor_s():
    own = os.times()
    return time.process_time() + own.children_user + own.children_system


def in_turn(works, runs=RUNS):
    """Time each of the works so often, one after another, so that a slow spell falls on all."""
    times, results = {name: [] for name in works}, {}
    for _ in range(runs):
        for name, work in works.items():
            results[name] = None  # the last one's memory is free again
            wall, processor = time.perf_counter(), _processor_s()
            results[name] = work()
            times[name].append((time.perf_counter() - wall, _processor_s() - processor))
    return {name: Timed(*np.min(times[name], axis=0), results[name]) for name in works}


def on_one_core(work):
    def confined():
        cores = os.sched_getaffinity(0)
        os.sched_setaffinity(0, [min(cores)])
        try:
            return work()
        finally:
            os.sched_setaffinity(0, cores)

    return confined


def peak_mb(work):
    """What Python and numpy allocate at the most, in a run apart from the timed ones."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def command(line, source=ROOT):
    """Run `almanac LINE` from a checkout. Returns the peak memory of its largest process, in MB."""
    with tempfile.TemporaryDirectory() as folder:
        process = subprocess.Popen(
            [sys.executable, "-m", "almanac", *line.split()],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": str(source)},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"almanac {line} failed")
    return usage.ru_maxrss * 1024 / 1e6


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
