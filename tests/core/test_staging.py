"""Files appear whole or not at all."""

import hashlib
import json
import resource
import signal
import time
from pathlib import Path

import pytest
from support.helpers import run
from support.processes import SMALL, capped, files, start


def wait_for_staged_csv():
    for _ in range(3000):
        if any(path.stat().st_size for path in Path("out").glob(".almanac-*/*/*.csv")):
            return
        time.sleep(0.01)
    pytest.fail("nothing was staged")


@pytest.mark.parametrize("years", ["2006", "2006-2007 --jobs 2"])
@pytest.mark.parametrize(
    ("sign", "status"), [(signal.SIGKILL, -9), (signal.SIGINT, 130), (signal.SIGTERM, 143)]
)
def test_a_run_stopped_in_mid_write_leaves_the_earlier_book(sign, status, years):
    run("build 2006 --section ten-day --format csv --stars Vega")
    before = files("out")
    process = start(
        f"build {years} --section ten-day --format csv --stars all",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_for_staged_csv()
    process.send_signal(sign)
    errors = process.communicate()[1]
    assert process.returncode == status and (sign == signal.SIGKILL or not errors.strip())
    assert {
        name: content for name, content in files("out").items() if not name.startswith(".")
    } == before
    run("build 2006 --section ten-day --format csv --stars Vega")
    assert files("out") == before


def test_a_full_disk_leaves_the_earlier_book():
    run(f"build 2006 {SMALL} --format csv")
    before = files("out")
    process = start(
        f"build 2006 {SMALL} --section ten-day --format csv",
        preexec_fn=capped(resource.RLIMIT_FSIZE, 100_000),
    )
    errors = process.communicate()[1]
    assert (
        process.returncode == 1
        and errors.startswith("Error: Cannot write to out")
        and files("out") == before
    )


def test_two_builds_into_one_folder_leave_one_whole_book():
    builds = [
        start(
            f"build 2006 --section ten-day --section cirs --format csv --format html --stars {star}"
        )
        for star in ("Vega", "Deneb")
    ]
    assert [(build.communicate()[1], build.returncode) for build in builds] == [("", 0)] * 2
    written = files("out")
    manifest = json.loads(written.pop("almanac-2006.json"))
    assert {e["file"]: e["sha256"] for e in manifest["outputs"]} == {
        k: hashlib.sha256(v).hexdigest() for k, v in written.items()
    }
