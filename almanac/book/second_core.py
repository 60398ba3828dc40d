"""Share a list of jobs with a copy of this process, which runs on another core.

Threads would not do: the jobs are mostly Python, which runs one thread at a time. A new process
would spend longer on its imports and its catalogue than on the jobs. So the copy is forked, where
that is safe. Elsewhere this process does all the jobs, with the same results.
"""

import mmap
import multiprocessing
import os
import pickle
import signal
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, NoReturn, TypeVar

from almanac.core import blocks, notes

_Result = TypeVar("_Result")


def _can_fork() -> bool:
    """A fork copies only the calling thread, so a lock that another held would never be freed."""
    in_a_batch = multiprocessing.parent_process() is not None
    if sys.platform != "linux" or blocks.cores() < 2 or in_a_batch:
        return False
    return len(list(Path("/proc/self/task").glob("*"))) == 1


@contextmanager
def shared_out(jobs: Sequence[Callable[[], _Result]]) -> Iterator[Iterator[_Result]]:
    """The jobs' results and notes, in order. A job must leave nothing behind that is needed.

    This process works from the first job on, and the copy from the last one back, until they meet.
    A job that fails in the copy is done again here, and so its error is raised as usual.
    """
    if len(jobs) < 2 or not _can_fork():
        yield (job() for job in jobs)
        return
    with mmap.mmap(-1, len(jobs)) as taken, tempfile.TemporaryFile() as file:
        taken[0], running = True, []
        with suppress(OSError):  # no more processes are allowed
            running.append(os.fork() or _work_backwards(jobs, taken, file))

        def results() -> Iterator[_Result]:
            theirs: dict[int, tuple[_Result, list[str]]] = {}
            for index, job in enumerate(jobs):
                if index and taken[index] and running:
                    os.waitpid(running[0], 0)
                    running.clear()
                    theirs = _handed_back(file)
                taken[index] = True
                result, messages = theirs.pop(index) if index in theirs else (job(), [])
                for message in messages:
                    notes.note(message)
                yield result

        try:
            yield results()
        finally:
            for copy in running:
                os.kill(copy, signal.SIGKILL)
                os.waitpid(copy, 0)


def _work_backwards(
    jobs: Sequence[Callable[[], object]], taken: mmap.mmap, file: IO[bytes]
) -> NoReturn:
    """The copy leaves without a word, and without clearing away what is the original's."""
    try:
        import cloudpickle  # pickle itself cannot write the functions that print a column

        notes.LOGGER.handlers, notes.LOGGER.propagate = [], False
        for index in reversed(range(len(jobs))):
            if taken[index]:
                break
            taken[index], messages = True, list[str]()
            with notes.sent_to(messages.append):
                file.write(cloudpickle.dumps((index, (jobs[index](), messages))))
            file.flush()
    finally:
        os._exit(0)


def _handed_back(file: IO[bytes]) -> dict[int, tuple[_Result, list[str]]]:
    """All that is whole, even if the copy was stopped as it wrote."""
    file.seek(0)
    found = []
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            found.append(pickle.load(file))
    return dict(found)
