"""Build many years. One that fails spares the others."""

import multiprocessing
import os
import re
import signal
import sys
import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from dataclasses import dataclass, field
from numbers import Integral
from pathlib import Path
from types import ModuleType

from almanac.book.plan import Plan
from almanac.book.yearbook import build_year
from almanac.core import limits, notes
from almanac.core.errors import AlmanacError, UsageError

_MOST_WORKERS = 61 if sys.platform == "win32" else limits.JOBS
"""A pool on Windows takes no more."""


@dataclass
class Outcome:
    year: int
    paths: list[Path] = field(default_factory=list)
    error: AlmanacError | None = None
    notes: list[str] = field(default_factory=list)


class BatchError(AlmanacError):
    """Some years failed. `paths` are the files of the others, which were written."""

    def __init__(self, errors: dict[int, AlmanacError], paths: list[Path]) -> None:
        super().__init__("\n".join(f"{year}: {error}" for year, error in errors.items()))
        self.errors, self.paths = errors, paths


def parse_years(given: int | str | Iterable[int | str]) -> list[int]:
    """Years and ranges such as `2010-2030`, in order, each once."""
    years: set[int] = set()
    for word in [given] if isinstance(given, str) or not isinstance(given, Iterable) else given:
        match = re.fullmatch(r"(\d{1,6})(?:[-–](\d{1,6}))?", str(word).strip(), re.ASCII)
        if not match or int(match[1]) > int(match[2] or match[1]):
            raise UsageError(f"'{word}' is not a year or a rising range; write 2006 or 2010-2030.")
        first, last = int(match[1]), int(match[2] or match[1])
        if last - first < limits.YEARS:
            years.update(range(first, last + 1))
        if max(len(years), last - first + 1) > limits.YEARS:
            raise UsageError(f"A run is limited to {limits.YEARS} years; split it into several.")
        limits.require_years(first, last, f"'{word}'")
    if not years:
        raise UsageError("No year is given; write one such as 2006.")
    return sorted(years)


def checked_jobs(jobs: int) -> int:
    if not isinstance(jobs, Integral) or jobs > limits.JOBS:
        raise UsageError(f"--jobs is a whole number up to the limit of {limits.JOBS}; give fewer.")
    return jobs


def build_years(plan: Plan, years: list[int], jobs: int) -> list[Path]:
    if len(years) == 1:
        return build_year(plan, years[0])
    paths, errors = [], {}
    with notes.progress(f"{len(years)} yearbooks", len(years)) as advance:
        jobs = min(jobs, len(years), _MOST_WORKERS)
        for outcome in (
            _in_workers(plan, years, jobs) if jobs > 1 else (_attempt(plan, y) for y in years)
        ):
            for message in outcome.notes:
                notes.note(message)
            paths += outcome.paths
            if outcome.error:
                errors[outcome.year] = outcome.error
            advance(1)
    if errors:
        raise BatchError(errors, paths)
    return paths


def _attempt(plan: Plan, year: int) -> Outcome:
    try:
        return Outcome(year, build_year(plan, year))
    except AlmanacError as error:
        return Outcome(year, error=error)


def _in_workers(plan: Plan, years: list[int], jobs: int) -> Iterator[Outcome]:
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(jobs, context, _start_worker) as pool:
        try:
            with _script_hidden():  # the workers start here
                futures = [pool.submit(_attempt_in_worker, plan, year) for year in years]
            for year, future in zip(years, futures, strict=True):
                try:
                    yield future.result()
                except BrokenProcessPool:
                    cause = "A worker process died, perhaps out of memory; try fewer --jobs."
                    yield Outcome(year, error=AlmanacError(cause))
        except BaseException:
            for worker in multiprocessing.active_children():
                worker.terminate()
            raise


@contextmanager
def _script_hidden() -> Iterator[None]:
    """Show new workers an empty script in place of the caller's, from which they need nothing.

    They would run it again, and without a `__main__` guard that would start the build anew.
    """
    script, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


def _start_worker() -> None:
    """Ctrl-C and the progress bar are the parent's, and a worker does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    notes.leave_progress_to_parent()

    def leave_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=leave_with_parent, daemon=True).start()


def _attempt_in_worker(plan: Plan, year: int) -> Outcome:
    messages: list[str] = []
    with notes.sent_to(messages.append):
        outcome = _attempt(plan, year)
    outcome.notes = messages
    return outcome
