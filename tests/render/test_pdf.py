"""The book as a reader gets it: PDF from both engines, in English and in Polish."""

import re
import subprocess
from pathlib import Path

import pytest
from support.helpers import pdf_text, run
from support.oracles.books import DEFAULT
from support.pdfs import assert_within_margins, compile_tex, words_by_page

from almanac.document.wording import Wording
from almanac.sections import SECTION_KEYS


@pytest.fixture(scope="module", params=["typst", "latex"])
def pdf(request, book, poppler):
    if request.param == "typst":
        return book / "almanac-2006.pdf"
    return request.getfixturevalue("latex_pdf_of")(DEFAULT)


def test_the_pdf_has_the_furniture_of_a_book(pdf):
    pages, say = pdf_text(pdf).split("\f"), Wording.load("en")
    titles = [say(f"{key}.title") for key in filter(DEFAULT.has, SECTION_KEYS)]
    assert "Astronomical Yearbook" in pages[0] and "Contents" in pages[1]
    bookmarks = subprocess.run(
        ["pdftohtml", "-xml", "-stdout", "-i", "-l", "1", pdf], capture_output=True, text=True
    ).stdout
    runs_on = []
    for title in titles:
        number = int(re.search(rf"(?m)^ *{re.escape(title)}[ .\u2060]+(\d+)$", pages[1])[1])
        head, _, under = pages[number - 1].strip().partition("\n")
        assert title in under and "Yearbook 2006" in head
        # The running head names the chapter at the top of the page, under which another may begin.
        assert under.strip().partition("\n")[0] in head
        runs_on += [title] * (title not in head)
        assert title in head or title in pages[number].partition("\n")[0]
        assert f'<item page="{number}">{title}</item>' in bookmarks
    assert runs_on == ["Hour angles of the Sun and Polaris"]  # under the short table of orbits
    ten_day = next(page for page in pages if "Double transit" in page)
    for words in (
        "Hipparcos 2007",
        "IAU 2006/2000A",
        "true equinox",
        "UT1",
        "β Cas",
        "−17°",
        "Worst interpolation error",
    ):
        assert words in " ".join(ten_day.split()).replace("βCas", "β Cas")
    assert not re.search(r"(?<![\w)])-\d", "".join(pages))  # no hyphen for a minus
    assert all(
        len(page.split()) > 40 for page in pages[1:-1] if "Explanation" not in page
    )  # no note spills on to a page of its own
    assert_no_page_is_half_empty(pdf, but=["Explanation"])


def assert_no_page_is_half_empty(pdf, width=595.28, but=()):
    """Nor does anything cross a margin. The last page of a chapter of prose may be short."""
    pages = pdf_text(pdf).split("\f")
    filled = assert_within_margins(pdf, width)
    short = [page for page, share in zip(pages[1:], filled[1:], strict=False) if share < 0.6]
    assert [page[:200] for page in short if not any(words in page for words in but)] == []


def test_the_contents_are_in_parts_and_the_pages_are_mirrored(pdf):
    lines = [
        re.sub(r"[ .\u2060]+\d+$", "", x.strip()) for x in pdf_text(pdf).split("\f")[1].split("\n")
    ]
    for part, first in (
        ("Time and the Earth’s rotation", "Calendar"),
        ("Places of the stars", "Mean places of stars"),
        ("Reference", "Constants of the year"),
    ):
        assert next(filter(None, lines[lines.index(part) + 1 :])) == first
    for number in (2, 3, 50, 51):
        (words,) = words_by_page(pdf, number)
        left, _, right, _, folio = max(words, key=lambda word: word[3])
        outer_pt = 595.28 - right if number % 2 else left
        assert folio == str(number) and outer_pt == pytest.approx(40, abs=0.5)
        if number > 2:  # the book's title is at the spine
            left, _, right, *_ = next(word for word in words if word[4] == "Astronomical")
            assert left == pytest.approx(60, abs=0.5) if number % 2 else left > 400


def test_figures_are_in_the_typeface_of_the_text(book, invented, poppler):
    run("compare --catalog fk5 hip --format pdf --data", invented)
    for pdf in (book / "almanac-2006.pdf", "out/compare-fk5-hip.pdf"):
        fonts = subprocess.run(["pdffonts", pdf], capture_output=True, text=True).stdout
        families = set(re.findall(r"(?m)^\w+\+([A-Za-z]+)", fonts))
        assert {"NewCM"} <= families <= {"NewCM", "NewCMMath", "LibertinusSerif"}


def test_a_polish_book_on_letter_paper_has_no_english(poppler, pdflatex, tmp_path):
    run(
        "build 2026 --lang pl --paper letter --origin cio --timezone Europe/Warsaw --format pdf "
        "--format latex"
    )
    text = pdf_text(tmp_path / "out/almanac-2026.pdf")
    assert (
        "Rocznik Astronomiczny" in text
        and "Słońce wstępuje w znak Bliźniąt" in text
        and "Warszawa" in text
    )
    assert not re.findall(r"\b(?:the|and|of|from|Date|Star|Sun|Mean|Jan|with|Rise)\b", text)
    assert_no_page_is_half_empty(tmp_path / "out/almanac-2026.pdf", 612, but=["Objaśnienia"])
    by_latex = compile_tex(tmp_path / "out/almanac-2026.tex")
    assert_no_page_is_half_empty(by_latex, 612, but=["Objaśnienia"])
    assert pdf_text(by_latex).count("\f") == text.count("\f")


def test_pdflatex_on_request_gives_the_same_bytes_twice(pdflatex, poppler):
    for out in "ab":
        run("build 2006 --section cip --pdf-engine latex --out", out)
    assert Path("a/almanac-2006.pdf").read_bytes() == Path("b/almanac-2006.pdf").read_bytes()
    assert re.search(r"CIO locator[ .]+3", pdf_text("a/almanac-2006.pdf"))
    assert sorted(path.suffix for path in Path("a").iterdir()) == [".json", ".pdf"]


def test_contents_of_two_pages_need_no_third_run_of_pdflatex(pdflatex, poppler):
    Path("own.md").write_text("# Own\n" + "".join(f"## Point {k}\nText.\n" for k in range(80)))
    Path("own.toml").write_text('version = 1\npages = ["own.md"]\nsections = ["cip"]')
    run("build 2006 --edition own.toml --format latex")
    pages = pdf_text(compile_tex(Path("out/almanac-2006.tex").resolve())).split("\f")
    assert re.search(r"Own[ .]+4\n", pages[1]) and "Point 0" in pages[3]


def test_the_greek_in_a_tables_body_is_in_the_same_face_as_in_its_head(poppler):
    run("build 2006 --section mean-places --stars", "Vega,alp UMi,bet Ori")
    command = ["pdftohtml", "-xml", "-stdout", "-i", "out/almanac-2006.pdf"]
    page = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    families = dict(re.findall(r'<fontspec id="(\d+)".*?family="(.*?)"', page))
    greek = re.findall(r'font="(\d+)">[^<]*?([αβ])', page)
    assert {letter for _, letter in greek} == {"α", "β"}
    assert all("Libertinus" in families[font] for font, _ in greek)
