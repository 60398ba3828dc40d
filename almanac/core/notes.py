"""What the user should know besides the result: notes and progress, both on standard error."""

import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

LOGGER = logging.getLogger("almanac")

Advance = Callable[[float], None]
_display_open = False


def note(message: str) -> None:
    LOGGER.warning("%s", message)


@contextmanager
def progress(label: str, total: float | None) -> Iterator[Advance]:
    """A progress bar on a terminal, and nothing elsewhere or inside another bar."""
    global _display_open
    if _display_open or not (sys.stderr and sys.stderr.isatty()):
        yield lambda amount: None
        return
    from rich import progress as bars
    from rich.console import Console

    columns = (
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(),
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
    )
    _display_open = True
    try:
        with bars.Progress(*columns, console=Console(stderr=True), transient=True) as display:
            task = display.add_task(label, total=total)
            yield lambda amount: display.advance(task, amount)
    finally:
        _display_open = False


def leave_progress_to_parent() -> None:
    """For worker processes, which share their parent's terminal."""
    global _display_open
    _display_open = True


class _Passing(logging.Handler):
    """Passes each distinct note on, once."""

    def __init__(self, receive: Callable[[str], None]) -> None:
        super().__init__()
        self._receive, self._seen = receive, set[str]()

    def emit(self, record: logging.LogRecord) -> None:
        if (message := record.getMessage()) not in self._seen:
            self._seen.add(message)
            self._receive(message)


@contextmanager
def sent_to(receive: Callable[[str], None]) -> Iterator[None]:
    handler = _Passing(receive)
    LOGGER.addHandler(handler)
    try:
        yield
    finally:
        LOGGER.removeHandler(handler)


@contextmanager
def withheld() -> Iterator[None]:
    """For a trial whose result is thrown away."""

    def drop(record: logging.LogRecord) -> bool:
        return False

    LOGGER.addFilter(drop)
    try:
        yield
    finally:
        LOGGER.removeFilter(drop)
