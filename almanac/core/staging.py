"""Files appear whole or not at all: they are written aside and then renamed into place."""

import os
import secrets
import shutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path

from almanac.core.errors import AlmanacError

_PREFIX = ".almanac-staging-"
_FOLDERS_LOCK, _HELD = sys.platform != "win32", ".held"
"""Windows locks no folder, so there a run holds its scratch folder by keeping a file open."""


@contextmanager
def _locked(folder: Path, wait: bool = True) -> Iterator[bool]:
    """Hold a lock on a folder. The system drops it if the process dies."""
    if sys.platform == "win32" or not _FOLDERS_LOCK:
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


def write_new(file: Path, content: bytes) -> None:
    """A file for the user to edit, which therefore never replaces another."""
    if file.exists():
        raise AlmanacError(f"{file} already exists; move it away or give another name.")
    with staged(file.parent) as scratch:
        (scratch / file.name).write_bytes(content)


def check_writable(folder: Path) -> None:
    with staged(folder):
        pass


@contextmanager
def subfolder(parent: Path, name: str = ".work") -> Iterator[Path]:
    """A folder that is removed afterwards.

    Not one of `tempfile`'s: on Windows, what is made in those only their owner may read, and making
    one where that is forbidden is retried almost for ever.
    """
    folder = parent / name
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def _scratch(folder: Path) -> Iterator[Path]:
    name = _PREFIX + secrets.token_hex(6)
    with ExitStack() as stack:
        with _locked(folder):
            _sweep(folder)
            if not _FOLDERS_LOCK:
                marker = folder / f"{name}{_HELD}"
                stack.callback(_remove_quietly, marker)
                stack.enter_context(marker.open("x"))
            scratch = stack.enter_context(subfolder(folder, name))
            stack.enter_context(_locked(scratch))
        yield scratch


def _remove_quietly(file: Path) -> None:
    with suppress(OSError):
        file.unlink()


def _sweep(folder: Path) -> None:
    """Remove what killed runs left behind: scratch folders that nobody holds."""
    for name in {path.name.removesuffix(_HELD) for path in folder.glob(f"{_PREFIX}*")}:
        with suppress(OSError):
            if not _FOLDERS_LOCK:
                (folder / f"{name}{_HELD}").unlink(missing_ok=True)  # which fails while it is open
            with _locked(folder / name, wait=False) as held:
                if held or not _FOLDERS_LOCK:
                    shutil.rmtree(folder / name)


def _publish(scratch: Path, folder: Path) -> None:
    # A manifest goes last, so that it never describes files that are not yet there.
    files = sorted(
        (path for path in scratch.rglob("*") if path.is_file()),
        key=lambda path: (path.suffix == ".json", path),
    )
    targets = [folder / path.relative_to(scratch) for path in files]
    with _locked(folder), subfolder(scratch, ".earlier") as earlier, ExitStack() as undo:
        for target in targets:
            target.parent.mkdir(parents=True, exist_ok=True)
            if target.is_dir():
                raise AlmanacError(f"Cannot write {target}: a folder has that name; move it away.")
        for index, (path, target) in enumerate(zip(files, targets, strict=True)):
            try:
                kept = _keep(target, earlier / str(index))
                path.replace(target)
            except PermissionError as error:
                raise AlmanacError(
                    f"Cannot replace {target}: {error.strerror}, so nothing was changed; close any "
                    "program that has it open, or check its permissions."
                ) from None
            undo.callback(partial(kept.replace, target) if kept else target.unlink)
        undo.pop_all()


def _keep(target: Path, copy: Path) -> Path | None:
    """A second name for a file that is about to be replaced, by which it can be put back."""
    if not target.exists():
        return None
    try:
        os.link(target, copy)
    except OSError:  # not every file system has links
        shutil.copy2(target, copy)
    return copy
