"""Run the command as a process of its own."""

import signal
import subprocess
import sys
from pathlib import Path

import pytest

from support.helpers import ALMANAC

SMALL = "--section cip"
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="it needs POSIX's signals or pipes")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it needs Linux's resource limits")


def files(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in Path(folder).rglob("*")
        if path.is_file()
    }


def start(line, **options):
    return subprocess.Popen(
        [*ALMANAC, *line.split()],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        **options,
    )


def capped(kind, most):
    import resource

    def cap():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(getattr(resource, f"RLIMIT_{kind}"), (most, most))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    return cap
