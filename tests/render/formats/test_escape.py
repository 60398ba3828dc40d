"""Users' text in every format."""

import re
from pathlib import Path

import pytest
from support.helpers import pdf_text, run, table
from support.pdfs import assert_within_margins, compile_tex

HOSTILE = [
    "a_b & 50% #1",
    "[GS 2008] 1",
    "<b>x</b>",
    "=1+1",
    "\\input{x}",
    '#read("x")',
    "W" * 40,
    "$x^2$ ~ *b* @c",
    "星 Звезда",
    "\x1b[31mred",
]


@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_users_text_stays_text_inside_the_margins(engine, poppler, request, tmp_path):
    quoted = (name.replace('"', '""') for name in HOSTILE)
    rows = "".join(
        f'"{name}",{20 * k + 5},{85 if k % 3 == 0 else 10},2000\n' for k, name in enumerate(quoted)
    )
    Path("a&b#1.csv").write_text("name,ra_deg,dec_deg,epoch\n" + rows)
    title = " ".join(HOSTILE[:7])
    sections = [
        f"--section={s}"
        for s in ("ten-day", "daily", "mean-places", "charts", "explanation", "index")
    ]
    run(
        "build 2006 --format pdf --format latex --format html --format csv --catalog a&b#1.csv",
        "--title",
        title,
        *sections,
    )
    pdf = tmp_path / "out/almanac-2006.pdf"
    if engine == "latex":
        request.getfixturevalue("pdflatex")
        compile_tex(tmp_path / "out/almanac-2006.tex")
    text = re.sub(r"\s", "", pdf_text(pdf, "-raw"))
    assert all(name.replace(" ", "") in text for name in HOSTILE[:8])
    assert_within_margins(pdf)
    page = (tmp_path / "out/almanac-2006.html").read_text()
    assert "<b>x" not in page and "&lt;b&gt;x&lt;/b&gt;" in page
    assert set(table(tmp_path / "out/almanac-2006/mean-places.csv")["name"]) >= {
        "'=1+1",
        '#read("x")',
        "[31mred",
    }
    assert "\x1b" not in run("place all --catalog a&b#1.csv").output


def test_a_title_in_cyrillic_keeps_its_words_whole(poppler):
    title = "Астрономический ежегодник"
    assert not run(
        "build 2006 --section constants --format pdf --format html --title", title
    ).stderr
    assert title.split() == pdf_text("out/almanac-2006.pdf", "-l", "1").split()[:2]
    assert f"<h1>{title} <" in Path("out/almanac-2006.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--title 'Жук ＡＢ 😀'", "Typst's fonts lack Ａ, Ｂ, 😀,"),
        ("--title 'Жук ＡＢ' --format latex", "LaTeX's fonts lack Ж, к, у, Ａ, Ｂ,"),
    ],
)
def test_each_character_that_the_fonts_lack_is_named(flags, words):
    assert words in run(f"build 2006 --section constants {flags}").stderr
