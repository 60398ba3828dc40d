"""The manual's examples give what they should, and its links lead somewhere."""

import datetime
import doctest
import inspect
import re
import runpy
import shlex
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from support.helpers import ROOT, run, table
from support.manual import books, field, first, places, reports, sea  # noqa: F401  (they register)
from support.manual.examples import EXPECTATIONS, NOW, Outcome
from support.manual.pages import PAGES, commands, sections, shown_files, text
from support.oracles.books import FILES, having

import almanac
from almanac.core.angles import parse_angle
from almanac.earth import timetext
from almanac.earth.rotation import EarthRotation
from almanac.earth.sitetext import parse_site

EXAMPLES = {line: page for page in PAGES for line in commands(text(page))}
"""Each line with its page. One that stands on two pages is run once."""


@pytest.fixture
def _stopped_clock(monkeypatch):
    class Stopped(datetime.datetime):
        @classmethod
        def now(cls, tz=None):
            return cls.fromisoformat(f"{NOW}+00:00").astimezone(tz)

    monkeypatch.setattr(
        timetext, "datetime", SimpleNamespace(**vars(datetime) | {"datetime": Stopped})
    )


def test_the_python_examples_give_what_they_show():
    outcome = doctest.testfile(str(PAGES["python.md"]), module_relative=False, encoding="utf-8")
    assert outcome.attempted > 10 and not outcome.failed


def test_every_command_has_an_expectation_and_every_expectation_a_command():
    assert set(EXAMPLES) == set(EXPECTATIONS)
    for page in PAGES:  # none hides in a block of another kind, or behind a prompt
        blocks = "".join(re.findall(r"(?ms)^```\w*\n(.*?)^```", text(page)))
        assert len(re.findall(r"(?m)^[ $]*almanac ", blocks)) == len(commands(text(page))), page


@pytest.mark.usefixtures("_stopped_clock")
@pytest.mark.parametrize("line", EXAMPLES)
def test_the_commands_give_what_they_should(line, invented, request, monkeypatch):
    assert line in EXPECTATIONS, "say in tests/support/manual/ what this line must give"
    monkeypatch.setenv("ALMANAC_DATA", str(invented))
    for name, content in shown_files(text(EXAMPLES[line])).items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(content, encoding="utf-8")
    if line.startswith("reduce") and "--example" not in line:  # the step before it
        run("reduce --example night.csv")
    result = run("", *shlex.split(line))
    EXPECTATIONS[line](Outcome(result.stdout, request, result.stderr))


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]+)#?([^)]*)\)", text(page)):
        path = PAGES[page].parent / target
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
            assert anchor in [re.sub("[,:.]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_reference_of_columns_is_up_to_date_and_has_every_csv_column(folder_of):
    generated = runpy.run_path(str(ROOT / "docs/make_columns.py"))["page"]()
    assert text("columns.md") == generated, "run `make docs`"
    described = sections("columns.md")
    assert list(described) == list(FILES)
    for key, content in described.items():
        columns = dict.fromkeys(re.findall(r"(?m)^\| `(\w+)`", content))
        book = having(key)
        assert list(columns) == list(table(folder_of(book) / f"almanac-{book.year}/{key}.csv")), key


@pytest.mark.parametrize("name", ["functions", "command-columns"])
def test_the_other_references_are_up_to_date(name):
    generated = runpy.run_path(str(ROOT / f"docs/make_{name.replace('-', '_')}.py"))["page"]()
    assert text(f"{name}.md") == generated, "run `make docs`"


def test_the_reference_of_functions_has_every_argument():
    described = sections("functions.md")
    assert set(described) == set(almanac.__all__)
    for name, content in described.items():
        if inspect.isfunction(function := getattr(almanac, name)):
            listed = re.findall(r"(?m)^\| `(\w+)` \|.*\| \S[^|]*\. \|$", content)
            assert listed == list(inspect.signature(function).parameters), name


def test_the_glossary_has_every_abbreviation_of_the_readme_and_the_first_tutorial():
    prose = re.sub(r"(?s)```.*?```|`.*?`|\]\(.*?\)", "", text("README.md") + text("first-steps.md"))
    everyday = {"PDF", "HTML", "CSV", "MIT", "NASA", "CITATION"}
    terms = " ".join(re.findall(r"(?m)^\| (.*?) \|", text("glossary.md")))
    assert set(re.findall(r"\b[A-Z]{2}\w*", prose)) - set(re.findall(r"\w+", terms)) <= everyday


def test_the_citation_has_this_version_and_the_monograph():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))
    assert citation["version"] == almanac.__version__
    assert citation["authors"][0]["name"] in (ROOT / "LICENSE").read_text("utf-8")
    (monograph,) = citation["references"]
    assert (monograph["authors"][0]["family-names"], monograph["year"]) == ("Sękowski", 2006)


def test_the_examples_of_angles_sites_and_times_are_read():
    def examples(heading):
        part = text("input.md").split(f"## {heading}\n")[1].split("\n#")[0]
        return re.findall(r"`(.*?)`", "".join(re.findall(r"(?m)^\|.*", part)))

    assert {round(parse_angle(a, "NS").value, 9) for a in examples("Angles")} == {52.2225}
    sites = [parse_site(site) for site in examples("Sites")]
    assert {(round(s.latitude_deg, 4), round(s.longitude_deg, 3)) for s in sites[:6]} == {
        (52.2225, 21.01)
    }
    days = [timetext.parse_time(t, "utc", EarthRotation()).midnight_jd for t in examples("Times")]
    assert len(sites) == 14 and days.count(2461119.5) == len(days) - 4  # 24:00, two epochs, now
