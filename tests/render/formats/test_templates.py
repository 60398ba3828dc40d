"""Users' templates, and pdflatex when it fails."""

from pathlib import Path

import pytest
from support.helpers import refused, run
from support.processes import SMALL, files

from almanac.core import limits


def template(name, text):
    Path("mine", name).parent.mkdir(parents=True, exist_ok=True)
    Path("mine", name).write_text(text)


def test_single_templates_and_phrases_can_be_overridden():
    template("html/title.html.j2", "<h1>Our {{ text(document.subtitle) }}</h1>")
    template("wording/en.toml", '[cip]\ntitle = "The pole"')
    run(f"build 2006 {SMALL} --format html --templates mine")
    page = Path("out/almanac-2006.html").read_text()
    assert "<h1>Our 2006</h1>" in page and "1. The pole" in page and "<table" in page


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("html/title.html.j2", "{{ text.__globals__.keys() }}", "unsafe"),
        ("html/title.html.j2", "{% include '../secret.txt' %}", "secret.txt"),
        ("html/title.html.j2", "{% if %}", "line 1"),
        ("typst/title.typ.j2", '#read("../../../secret.txt")', "Typst stopped"),
        ("typst/title.typ.j2", '#import "@preview/x:0.1.0"', "needs the network"),
    ],
)
def test_a_users_template_is_confined(name, text, words):
    Path("secret.txt").write_text("secret")
    template(name, text)
    assert words in refused(f"build 2006 {SMALL} --format html --format pdf --templates mine")


def test_missing_tex_is_found_out_first(monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr("almanac.api.books.make_plan", None)
    assert "needs pdflatex" in refused("build 2006 --pdf-engine latex")


def test_failing_tex_shows_its_first_error_keeps_the_evidence_and_the_earlier_book(pdflatex):
    run(f"build 2006 {SMALL}")
    before = files("out")
    template(
        "latex/title.tex.j2",
        r"\immediate\write18{touch " + str(Path.cwd()) + r"/escaped}\nosuchcommand",
    )
    assert (
        "Undefined control sequence"
        in run(f"build 2006 {SMALL} --pdf-engine latex --templates mine", status=1).stderr
    )
    after = files("out")
    assert set(after) - set(before) == {"almanac-2006.tex", "almanac-2006.log"} and all(
        after[k] == v for k, v in before.items()
    )
    assert not Path("escaped").exists()


def test_tex_has_a_time_limit(pdflatex, monkeypatch):
    monkeypatch.setattr(limits, "TEX_SECONDS", 1)
    template("latex/title.tex.j2", r"\def\x{\x}\x")
    assert "did not finish" in refused(f"build 2006 {SMALL} --pdf-engine latex --templates mine")
