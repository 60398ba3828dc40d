"""An edition's own pages, from Markdown."""

import json
import re
from pathlib import Path

import pytest
from support.helpers import SHARED, pdf_text, refused, run
from support.pdfs import assert_within_margins, compile_tex, words_by_page
from support.readback import latex

HOSTILE = r'\input{/etc/passwd} #read("x") $x$ <script>alert(1)</script> {{ 7*7 }} << 7 >> 100% a_b'
LONG = "a sentence that goes on for much longer than any column of a table could be wide " * 3
PAGE = f"""\
# Przedmowa

One *slanted* and one **bold** word at −5\u00a0°C,
a [link](https://example.org/a) and \ue000 no span.

`{HOSTILE}`

<b>raw</b>

## Signals

3. third
4. fourth
   - inner

| Station | kHz | Remarks |
|---|--:|---|
| DCF77 | 77.5 | {LONG}**end of it** |
| `#panic()` | 60 | |
"""
FORMATS = "--format pdf --format latex --format html"


def edition(pages='["p.md"]', page=PAGE, sections='["cip", "interpolation"]'):
    Path("ours").mkdir(exist_ok=True)
    Path("ours/p.md").write_text(page, encoding="utf-8")
    Path("ours/e.toml").write_text(f"version = 1\nsections = {sections}\npages = {pages}\n")
    return "build 2006 --edition ours/e.toml"


def test_a_page_is_set_in_every_format_and_its_text_stays_text(poppler, pdflatex):
    assert "lack" not in run(f"{edition(sections=['interpolation'])} {FORMATS}").stderr
    page = Path("out/almanac-2006.html").read_text(encoding="utf-8")
    for markup in (
        "<i>slanted</i>",
        "<b>bold</b> word at −5\u00a0°C, a link (https://example.org/a) and no span.",
        "&lt;script&gt;alert(1)&lt;/script&gt; {{ 7*7 }}",
        "&lt;b&gt;raw&lt;/b&gt;",
        "<h3>Signals</h3>",
        '"--depth: 1"><span>4.</span> fourth',
        '"--depth: 2"><span>–</span> inner',
        '<td class="l">DCF77<td>77.5<td class="l">a sentence',
    ):
        assert markup in page
    typst = Path("out/almanac-2006.pdf").rename("typst.pdf")
    for pdf in (typst, compile_tex(Path("out/almanac-2006.tex").resolve())):
        text = re.sub(r"\s", "", pdf_text(pdf, "-raw"))
        for words in (HOSTILE, "3. third 4. fourth – inner", "#panic()", "end of it"):
            assert words.replace(" ", "") in text
        assert text.count("sentence") == text.count("wide") == 3
        assert_within_margins(pdf)
        # The long cell is broken into lines, not set in tiny type; and the inner list is set in.
        words = {word: box for *box, word in words_by_page(pdf)[2]}
        assert (
            words["DCF77"][3] - words["DCF77"][1] > 7
            and words["inner"][0] > words["fourth"][0] + 10
        )


def test_pages_stand_at_the_front_or_after_their_section_and_the_manifest_has_them():
    line = edition('[{ file = "p.md", after = "cip" }, "p.md"]')
    run(f"{line} --format html")
    page = Path("out/almanac-2006.html").read_text(encoding="utf-8")
    assert re.findall(r'<section id="(.*?)"', page) == ["own-2", "cip", "own-1", "interpolation"]
    manifest = json.loads(Path("out/almanac-2006.json").read_text(encoding="utf-8"))
    assert manifest["options"]["pages"][0] == {"file": "p.md", "after": "cip"}
    assert "p.md" in [entry["file"] for entry in manifest["inputs"]]
    run(f"{line} --format html --section cip")
    assert "Przedmowa" not in Path("out/almanac-2006.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("kind", ["book", "style"])
def test_the_released_templates_print_a_page_too(kind, data, poppler):
    run(f"{edition()} {FORMATS} --templates", SHARED / "released/stored/overrides" / kind)
    assert re.search(r"3\. +third", pdf_text("out/almanac-2006.pdf"))


@pytest.mark.parametrize(
    ("pages", "page", "message"),
    [
        ('["q.md"]', "", "q.md, which is not a file; name it relative to the edition."),
        ('[{ after = "cip" }]', "", "has no 'file'"),
        ('[{ file = "p.md", after = "sun" }]', "# T", "'after' in 'pages': 'sun'"),
        ('[{ file = "p.md", before = "cip" }]', "# T", "unknown key 'before' in 'pages'"),
        ('["p.md"]', "", "p.md, line 1: the title is missing"),
        ('["p.md"]', "## Deeper", "p.md, line 1: the title is missing"),
        ('["p.md"]', "# T\n\ntext\n\n![map](m.png)", "p.md, line 5: a page cannot hold a picture"),
        ('["p.md"]', "# T\n\n| a |\n|---|", "p.md, line 3: the table has no rows"),
        ('["p.md"]', "# T\n\n| a |\n|---|\n| 1 | 2 |", "p.md, line 5: the row has more cells"),
        ('["p.md"]', "# T\n\n" + "> " * 200 + "deep", "p.md, line 3: lists are nested over 6 deep"),
        ('["p.md"]', "# T\n" + "word\n" * 50_000, "has over 200,000 characters"),
    ],
    ids=range(11),
)
def test_a_bad_page_is_refused_by_its_line(pages, page, message):
    assert message in refused(edition(pages, page))


def test_a_long_or_wide_table_keeps_its_words_numbers_and_rows_whole():
    head = ["Stacja", "Godziny nadawania (UTC)", *"abcde", "kHz", "Właściciel", "Opis"]
    row = [
        "S{}",
        "0–24",
        *["Mainflingen,"] * 5,
        "2 500, 4 996, 9 996, 14 996",
        "Physikalisch-Technische Bundesanstalt",
        LONG[:70] + " end",
    ]
    lines = [head, ["---"] * 10, *([cell.format(n) for cell in row] for n in range(20))]
    page = "# T\n\nSigned\\\n10⁻⁸ 2ʰ\n\n## Stacje\n\n" + "".join(
        f"|{'|'.join(line)}|\n" for line in lines
    )
    assert "lack" not in run(f"{edition(page=page)} --format latex").stderr
    source = Path("out/almanac-2006.tex")
    grids = [grid for grid in latex.grids(source) if grid.chapter == "T"]
    assert len(grids) > 1 and all(grid.body[0][0].startswith("S") for grid in grids)
    cells = {cell for grid in grids for line in grid.body for cell in line}
    assert {"Mainflingen,", "Physikalisch-Technische"} <= cells
    assert all(re.fullmatch(r"(\d+ \d{3},? ?)+", cell) for cell in cells if "996" in cell)
    assert [row[1].text for row in grids[0].head] == ["Godziny", "nadawania (UTC)"]
    # The line is broken where it was typed so, and the heading stands on its table's page.
    assert re.search(
        r"Body{Signed}\n\\Body{10.*\n\\Continued{T}\n\\Heading{Stacje}", source.read_text("utf-8")
    )
