"""The manual's examples run, and its links lead somewhere."""

import doctest
import re
import shlex
from pathlib import Path

import pytest
from support.helpers import ROOT, run

from almanac.sections import SECTION_KEYS

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}


def text(page):
    return PAGES[page].read_text(encoding="utf-8")


def commands(page):
    blocks = re.findall(r"(?ms)^```sh\n(.*?)^```", text(page))
    return re.findall(r"(?m)^almanac (.*?)(?: +#.*)?$", "".join(blocks))


def test_the_python_examples_give_what_they_show():
    outcome = doctest.testfile(str(PAGES["python.md"]), module_relative=False, encoding="utf-8")
    assert outcome.attempted > 10 and not outcome.failed


@pytest.mark.parametrize(("page", "line"), [(p, line) for p in PAGES for line in commands(p)])
def test_the_commands_run(page, line, request, monkeypatch):
    if re.search(r"fk5|fk6|igik|errors", line):
        monkeypatch.setenv("ALMANAC_DATA", str(request.getfixturevalue("data")))
    for name, content in re.findall(r"(?ms)is\s`([\w./]+)`:\n\n```\w+\n(.*?)^```", text(page)):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(content, encoding="utf-8")
    assert run("", *shlex.split(line)).stdout.strip()


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]+)#?([^)]*)\)", text(page)):
        path = PAGES[page].parent / target
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_every_section_is_described():
    assert [key for key in SECTION_KEYS if f"`{key}`" not in text("tables.md")] == []
