"""The `almanac` command, and the one place where errors become messages and exit statuses."""

import atexit
import gc
import io
import os
import signal
import sys
from typing import Any, NoReturn

import click

from almanac import __version__
from almanac.cli import build, compare, data, init, place, study, time
from almanac.cli.night import events, plan, reduce
from almanac.cli.terminal import say
from almanac.core import notes
from almanac.core.errors import AlmanacError

_INTERRUPTED, _PIPE_CLOSED = 130, 141


class _Almanac(click.Group):
    def invoke(self, context: click.Context) -> Any:
        try:
            with notes.sent_to(lambda message: say(f"Note: {message}")):
                result = super().invoke(context)
            sys.stdout.flush()
        except AlmanacError as error:
            _fail(str(error), error.exit_status)
        except MemoryError:
            _fail("Out of memory; ask for fewer stars, instants or jobs at a time.")
        except KeyboardInterrupt:
            sys.exit(_INTERRUPTED)
        except OSError as error:
            if sys.stdout is sys.__stdout__:  # Python would try to flush it again as it exits
                os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            if isinstance(error, BrokenPipeError):
                sys.exit(_PIPE_CLOSED)
            _fail(
                f"{error.filename or 'Output'}: {error.strerror}; check the disk and permissions."
            )
        return result


def _fail(message: str, status: int = 1) -> NoReturn:
    say(f"Error: {message}")
    sys.exit(status)


@click.group(
    cls=_Almanac,
    commands=[
        build.build,
        compare.compare,
        study.study,
        place.place,
        time.time,
        events.events,
        plan.plan,
        reduce.reduce,
        data.data,
        init.init,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="""\b
Examples:
  almanac build 2006
  almanac compare --catalog fk5 hip
  almanac place Polaris --site Warsaw
""",
)
@click.version_option(__version__, prog_name="almanac")
def almanac() -> None:
    """Astronomical yearbooks for any year: places of the stars, Sun, Moon and planets."""


def run() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="almanac-plain")
    # A CI runner stops a job with SIGTERM. Leaving by an exception removes what was staged.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    # The matrices here are tiny; BLAS threads would only spin beside our own.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A run makes many small objects and hardly any cycles, so the search for those is made rare,
    # and left out at the end.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    almanac(prog_name="almanac")
