"""The register of expectations, and what they read an example's output with."""

import hashlib
import json
import re
from dataclasses import dataclass
from pathlib import Path

import pytest

from support.helpers import pdf_text

NOW = "2010-01-01T10:00:00.000"
"""The UTC at which the clock stands while an example runs. The Sun is up in Warsaw."""
EXPECTATIONS = {}
"""By the line, less its first word: a function that is given its `Outcome`."""


def expects(line):
    def register(check):
        assert line not in EXPECTATIONS
        EXPECTATIONS[line] = check
        return check

    return register


@dataclass(frozen=True)
class Outcome:
    stdout: str
    request: pytest.FixtureRequest
    stderr: str

    def fixture(self, name):
        return self.request.getfixturevalue(name)

    @property
    def lines(self):
        return self.stdout.splitlines()

    @property
    def prose(self):
        """The output as one line, whatever its wrapping."""
        return " ".join(self.stdout.split())

    def rows(self, *start, under=""):
        """The remaining cells of each row that starts with these, below the words `under`."""
        lines = self.stdout[self.stdout.index(under) :].splitlines()
        rows = [re.split(r" {2,}", line.strip()) for line in lines]
        return [row[len(start) :] for row in rows if tuple(row[: len(start)]) == start]

    def row(self, *start, under=""):
        """The first of `rows`."""
        return self.rows(*start, under=under)[0]

    def assert_wrote(self, *paths):
        """These are all that was printed, and each is what its name says."""
        assert self.lines == list(paths)
        for path in map(Path, paths):
            assert_is_what_its_name_says(path)

    def pdf_text(self, path, last_page=0):
        """Ask for it last: without poppler, the test is skipped from here on."""
        self.fixture("poppler")
        return " ".join(pdf_text(path, "-layout", "-l", str(last_page)).split())


def assert_is_what_its_name_says(path):
    if not path.suffix:
        assert {file.suffix for file in path.iterdir()} == {".csv"}
        return
    start, end = {
        ".pdf": (b"%PDF-", b"%%EOF"),
        ".html": (b"<!doctype html>", b"</html>"),
        ".tex": (b"\\documentclass", b"\\end{document}"),
    }[path.suffix]
    content = re.sub(rb"\A(% .*\n)+", b"", path.read_bytes()).strip()  # less LaTeX's comments
    assert content[: len(start)].lower() == start.lower() and content.endswith(end)


def manifest(year):
    """A book's options, once each file that its manifest lists is found as listed."""
    record = json.loads(Path(f"out/almanac-{year}.json").read_text(encoding="utf-8"))
    assert record["year"] == year and record["outputs"]
    for entry in record["outputs"]:
        content = Path("out", entry["file"]).read_bytes()
        assert hashlib.sha256(content).hexdigest() == entry["sha256"]
    return record["options"]
