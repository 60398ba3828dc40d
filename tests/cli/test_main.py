"""The command in a terminal and in a pipe."""

import os
import re
import subprocess

import click
import pytest
from support.helpers import ALMANAC, run
from support.processes import SMALL, posix_only, start

from almanac.cli.main import almanac


@posix_only
@pytest.mark.parametrize("form", ["csv", "text", "json"])
def test_a_closed_pipe_ends_quietly(form):
    with start(
        f"place Vega --time 2006-01-01 --until 2006-03-01 --step 1m --format {form}"
    ) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == "" and process.wait() == 141


@posix_only
def test_a_terminal_gets_a_progress_display():
    master, slave = os.openpty()
    with subprocess.Popen(
        [*ALMANAC, "build", "2006", *SMALL.split()],
        stdout=subprocess.PIPE,
        stderr=slave,
        env=os.environ | {"TERM": "xterm"},
    ) as process:
        os.close(slave)
        assert b"Almanac 2006" in os.read(master, 65_536) + os.read(master, 65_536)
        assert process.stdout.read().strip().endswith(b"almanac-2006.pdf")
    os.close(master)


def test_help_loads_nothing_heavy_has_examples_and_completes():
    script = (
        "import sys; from almanac.cli.main import almanac; assert not {'numpy', 'jinja2', 'rich'} "
        "& set(sys.modules)"
    )
    subprocess.run([ALMANAC[0], "-c", script], check=True)
    for command in (
        "",
        "build",
        "compare",
        "place",
        "time",
        "init",
        "data",
        "data fetch",
        "study",
        "study errors",
        "study orbits",
    ):
        assert "Example" in run(f"{command} --help").stdout
    words = {
        "_ALMANAC_COMPLETE": "bash_complete",
        "COMP_WORDS": "almanac build 2006 --section polaris-a",
        "COMP_CWORD": "4",
    }
    assert (
        "polaris-azimuth"
        in subprocess.run(ALMANAC, env=os.environ | words, capture_output=True, text=True).stdout
    )


def every_command(command=almanac):
    yield command
    for inner in getattr(command, "commands", {}).values():
        yield from every_command(inner)


def test_every_options_help_is_a_phrase_that_stands_alone():
    options = [p for c in every_command() for p in c.params if isinstance(p, click.Option)]
    assert len(options) > 200
    for option in options:
        words = re.sub(r" ?\[(default|also).*?\]", "", option.help or "")
        assert re.fullmatch(r"(?!Of |Its |Likewise|That |May be)[A-Z](\S* ){3,}.*\.", words), option


def test_a_count_is_one_or_more_and_says_so_in_words():
    assert "0 is too few; give 1 or more" in run("build 2006 --jobs 0", status=2).stderr
    assert ">=" not in run("build --help").stdout
