"""Files appear whole or not at all: they are written aside and then renamed into place."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from almanac.core.errors import AlmanacError

_PREFIX = ".almanac-staging-"


@contextmanager
def _locked(folder: Path, wait: bool = True) -> Iterator[bool]:
    """Hold a lock on a folder. The system drops it if the process dies."""
    if sys.platform == "win32":
        yield False
        return
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
            held = True
        except OSError:  # someone else has it, or the file system has no locks
            held = False
        yield held
    finally:
        os.close(descriptor)


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """Give a scratch folder whose files all move into `folder` if the block succeeds."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _scratch(folder) as scratch:
            yield scratch
            _publish(scratch, folder)
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = "a file of that name is in the way" if folder.is_file() else error.strerror
        raise AlmanacError(
            f"Cannot write to {folder}: {cause}; make room there or choose another folder."
        ) from None


def check_writable(folder: Path) -> None:
    with staged(folder):
        pass


@contextmanager
def _scratch(folder: Path) -> Iterator[Path]:
    with ExitStack() as stack:
        with _locked(folder):
            _sweep(folder)
            scratch = Path(tempfile.mkdtemp(prefix=_PREFIX, dir=folder))
            stack.enter_context(_locked(scratch))
            stack.callback(shutil.rmtree, scratch, ignore_errors=True)
        yield scratch


def _sweep(folder: Path) -> None:
    """Remove what killed runs left behind: scratch folders that nobody holds."""
    for leftover in folder.glob(f"{_PREFIX}*"):
        with suppress(OSError), _locked(leftover, wait=False) as abandoned:
            if abandoned:
                shutil.rmtree(leftover)


def _publish(scratch: Path, folder: Path) -> None:
    # A manifest goes last, so that it never describes files that are not yet there.
    files = sorted(
        (path for path in scratch.rglob("*") if path.is_file()),
        key=lambda path: (path.suffix == ".json", path),
    )
    targets = [folder / path.relative_to(scratch) for path in files]
    with _locked(folder):
        for target in targets:
            target.parent.mkdir(parents=True, exist_ok=True)
            if target.is_dir():
                raise AlmanacError(f"Cannot write {target}: a folder has that name; move it away.")
        for path, target in zip(files, targets, strict=True):
            path.replace(target)
