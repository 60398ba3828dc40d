"""Run the command as a process of its own."""

import resource
import signal
import subprocess
from pathlib import Path

from support.helpers import ALMANAC

SMALL = "--section cip"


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
    def cap():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(kind, (most, most))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    return cap
