"""One book on two cores. Each test runs a new process, as pytest's own has threads."""

import json
import os
import subprocess
import sys

import pytest
from support.helpers import EVERY_FORMAT
from support.processes import files, linux_only, start

from almanac.core.blocks import cores

pytestmark = [linux_only, pytest.mark.skipif(cores() < 2, reason="it needs two cores")]

SCRIPT = """
import json, os, sys, threading, time
from functools import partial
from pathlib import Path
from almanac.book.second_core import shared_out
from almanac.core import notes

original, said = os.getpid(), []

def job(number):
    here = os.getpid() == original
    notes.note(f"note {number}")
    if number == 1 and not here:
        Path("reached").touch()
        FAULT
    # The first job waits for the copy to have done the others.
    for _ in range(WAITS * (number == 0)):
        time.sleep(0.02 * (not Path("reached").exists()))
    return number, here, lambda: number**2

BEFORE
with notes.sent_to(said.append), shared_out([partial(job, k) for k in range(4)]) as results:
    print(json.dumps([[(k, here, square()) for k, here, square in results], said]))
"""


def outcome(fault="pass", before="", waits=1000):
    code = SCRIPT.replace("FAULT", fault).replace("BEFORE", before).replace("WAITS", str(waits))
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True)
    assert done.stderr == b""
    results, said = json.loads(done.stdout)
    assert [(k, square) for k, _, square in results] == [(k, k**2) for k in range(4)]
    assert said == [f"note {k}" for k in range(4)]
    return [here for _, here, _ in results]


def test_the_copy_does_the_later_jobs_and_all_results_and_notes_come_in_order():
    assert outcome() == [True, False, False, False]


@pytest.mark.parametrize("fault", ["raise MemoryError", "os.kill(os.getpid(), 9)"])
def test_a_job_that_fails_in_the_copy_is_done_again(fault):
    assert outcome(fault) == [True, True, False, False]


@pytest.mark.parametrize(
    "before",
    [
        "threading.Thread(target=time.sleep, args=[60], daemon=True).start()",
        "os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])",
        "def refuse(): raise BlockingIOError\nos.fork = refuse",
    ],
)
def test_where_a_fork_is_unsafe_or_useless_or_refused_there_is_none(before):
    assert outcome(before=before, waits=10) == [True] * 4


def test_two_cores_give_the_bytes_of_one():
    sections = ["sun", "eclipses", "ten-day", "cirs", "charts", "explanation", "index"]
    line = f"build 2006 --stars Vega,Polaris {EVERY_FORMAT} --section "
    line += " --section ".join(sections)
    one_core = {min(os.sched_getaffinity(0))}
    one = start(f"{line} --out one", preexec_fn=lambda: os.sched_setaffinity(0, one_core))
    two = start(f"{line} --out two")
    assert one.communicate()[1] == two.communicate()[1] and one.returncode == two.returncode == 0
    assert files("one") == files("two") and len(files("one")) > 15
