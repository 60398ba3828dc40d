"""Files appear whole or not at all."""

import hashlib
import json
import os
import signal
import time
from pathlib import Path

import pytest
from support.helpers import refused, run
from support.processes import SMALL, capped, files, linux_only, posix_only, start

from almanac.core import staging


def wait_for_staged_csv():
    for _ in range(3000):
        if any(path.stat().st_size for path in Path("out").glob(".almanac-*/*/*.csv")):
            return
        time.sleep(0.01)
    pytest.fail("nothing was staged")


@posix_only
@pytest.mark.parametrize("years", ["2006", "2006-2007 --jobs 2"])
@pytest.mark.parametrize(("sign", "status"), [("SIGKILL", -9), ("SIGINT", 130), ("SIGTERM", 143)])
def test_a_run_stopped_in_mid_write_leaves_the_earlier_book(sign, status, years):
    run("build 2006 --section ten-day --format csv --stars Vega")
    before = files("out")
    process = start(
        f"build {years} --section ten-day --format csv --stars all",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_for_staged_csv()
    process.send_signal(signal.Signals[sign])
    errors = process.communicate()[1]
    assert process.returncode == status and (sign == "SIGKILL" or not errors.strip())
    assert {
        name: content for name, content in files("out").items() if not name.startswith(".")
    } == before
    run("build 2006 --section ten-day --format csv --stars Vega")
    assert files("out") == before


@linux_only
def test_a_full_disk_leaves_the_earlier_book():
    run(f"build 2006 {SMALL} --format csv")
    before = files("out")
    process = start(
        f"build 2006 {SMALL} --section ten-day --format csv",
        preexec_fn=capped("FSIZE", 100_000),
    )
    errors = process.communicate()[1]
    assert (
        process.returncode == 1
        and errors.startswith("Error: Cannot write to out")
        and files("out") == before
    )


@posix_only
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


@pytest.mark.parametrize("has_links", [True, False])
def test_a_file_that_a_viewer_holds_leaves_the_whole_earlier_book(monkeypatch, has_links):
    line = f"build 2006 {SMALL} --format csv --format html --format pdf"
    run(line)
    before, replace = files("out"), os.replace

    def refuse(*paths):
        raise PermissionError(13, "Access is denied")

    def as_on_windows(source, target):
        (refuse if Path(target) == Path("out/almanac-2006.pdf") else replace)(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    if not has_links:
        monkeypatch.setattr(os, "link", refuse)
    message = run(f"{line} --section earth --precession iau2000", status=1).stderr
    assert "almanac-2006.pdf: Access is denied" in message and "has it open" in message
    assert len(before) == 4 and files("out") == before


def test_files_are_not_made_in_a_folder_that_only_its_owner_may_read(monkeypatch):
    modes, mkdir = [], os.mkdir
    monkeypatch.setattr(
        os, "mkdir", lambda path, mode=0o777: modes.append(mode) or mkdir(path, mode)
    )
    run(f"build 2006 {SMALL} --format latex")
    assert set(modes) == {0o777}


def test_a_folder_that_may_not_be_written_is_tried_once(monkeypatch):
    tried = []

    def refuse(path, mode=0o777):
        tried.append(path)
        raise PermissionError(13, "Access is denied")

    Path("out").mkdir()
    monkeypatch.setattr(os, "mkdir", refuse)
    assert "Access is denied" in refused(f"build 2006 {SMALL}") and len(tried) == 2  # out, scratch


def test_without_locks_on_folders_an_open_file_tells_a_live_run_from_a_killed_one(monkeypatch):
    """As on Windows, where a file that is open cannot be removed."""
    monkeypatch.setattr(staging, "_FOLDERS_LOCK", False)
    for name in ("killed", "alive"):
        Path(f"out/.almanac-staging-{name}").mkdir(parents=True)
        Path(f"out/.almanac-staging-{name}.held").touch()
    unlink = os.unlink

    def unless_open(path, **more):
        if "alive" in str(path):
            raise PermissionError(13, "The file is in use")
        unlink(path, **more)

    monkeypatch.setattr(os, "unlink", unless_open)
    with staging.staged(Path("out")) as scratch:
        assert Path(f"{scratch}.held").is_file()
    assert {path.stem for path in Path("out").iterdir()} == {".almanac-staging-alive"}
    assert Path("out/.almanac-staging-alive").is_dir()
