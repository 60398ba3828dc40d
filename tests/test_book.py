"""The book as a reader gets it: PDF from both engines, LaTeX, and Polish."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from helpers import pdf_text, run, table, turn

from almanac.document.wording import Wording
from almanac.sections import SECTIONS

CONTRACT = {
    "ten-day daily": "fk5 hip sidereal_date jd_ut1 jd_tt ra_deg dec_deg",
    "cirs cirs-daily": "fk5 hip date jd_tt ra_deg dec_deg",
    "mean-places icrs-places": "fk5 hip ra_deg dec_deg",
    "day-numbers": "sidereal_date tau A B C D A_short B_short E_s",
    "sidereal-time": "date gmst_deg gast_deg era_deg",
    "cip": "date x_rad y_rad s_rad",
    "sun moon": "date ra_deg ra_cio_deg dec_deg rise set",
}


def compile_tex(tex):
    for _ in range(2):
        subprocess.run(
            ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", tex.name],
            cwd=tex.parent,
            capture_output=True,
            check=True,
        )
    log = tex.with_suffix(".log").read_text(encoding="latin-1")
    assert not re.findall(r"Overfull.*|Missing character.*|.*Warning.*", log)
    return tex.with_suffix(".pdf")


@pytest.fixture(scope="module", params=["typst", "latex"])
def pdf(request, book, poppler, tmp_path_factory):
    if request.param == "typst":
        return book / "almanac-2006.pdf"
    request.getfixturevalue("pdflatex")
    return compile_tex(
        shutil.copytree(book, tmp_path_factory.mktemp("tex") / "book") / "almanac-2006.tex"
    )


def words_by_page(pdf):
    """(left, top, right, bottom, text) of every word."""
    pattern = r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<'
    pages = pdf_text(pdf, "-bbox").split("<page ")[1:]
    return [
        [(*map(float, box), word) for *box, word in re.findall(pattern, page)] for page in pages
    ]


def assert_within_margins(pdf, width=595.28):
    for number, words in enumerate(words_by_page(pdf), 1):
        # Typst hangs punctuation and hyphens a little way into the 50 pt margin.
        assert all(left > 47 and right < width - 46 for left, _, right, _, _ in words), number


def test_every_section_has_its_csv_with_the_promised_columns(book):
    assert {path.stem for path in (book / "almanac-2006").iterdir()} == set(SECTIONS)
    for names, columns in CONTRACT.items():
        for name in names.split():
            assert set(columns.split()) <= set(table(book / f"almanac-2006/{name}.csv"))
    assert all(name in run("build --help").stdout.split() for name in SECTIONS)


def test_ten_day_figures_read_back_from_the_pdf_are_the_csvs_rounded(book, pdf):
    exact, read = table(book / "almanac-2006/ten-day.csv"), {}
    for page in pdf_text(pdf).replace("−", "-").split("\f"):
        if "Double transit" not in page:
            continue
        hips = [int(number) for number in re.findall(r"HIP (\d+)", page)]
        heads = re.findall(r"(\d+) ?h ?(\d\d) ?m +([+-])(\d+)° ?(\d\d) ?′", page)
        for date, row in re.findall(r"(?m)^ *(24\d{5}) (.*)", page):
            cells = re.findall(r"(\d+\.\d{3}) +(\d+\.\d\d)\b", row)
            for hip, (h, m, sign, d, arcmin), (s, arcsec) in zip(hips, heads, cells, strict=True):
                dec = int(d) + int(arcmin) / 60 + float(arcsec) / 3600
                read[hip, int(date)] = (
                    15 * int(h) + int(m) / 4 + float(s) / 240,
                    dec if sign == "+" else -dec,
                )
    ra, dec = np.array(
        [read[key] for key in zip(exact["hip"], exact["sidereal_date"], strict=True)]
    ).T
    assert len(read) == len(ra) == 56 * 41
    assert np.abs(turn(ra - exact["ra_deg"])).max() * 240 <= 0.0005 + 1e-9
    assert np.abs(dec - exact["dec_deg"]).max() * 3600 <= 0.005 + 1e-9


def test_day_numbers_read_back_from_the_pdf_are_the_csvs_rounded(book, pdf):
    exact = table(book / "almanac-2006/day-numbers.csv")
    pages = [
        page for page in pdf_text(pdf).replace("−", "-").split("\f") if "τ is in years" in page
    ]
    rows = [row.split()[-8:] for page in pages for row in re.findall(r"(?m)^ *24\d{5} .*", page)]
    for key, column in zip(
        ("tau", "A", "B", "C", "D", "E_s", "A_short", "B_short"),
        np.array(rows, float).T,
        strict=True,
    ):
        assert (
            np.abs(column - exact[key]).max()
            <= (0.00005 if key in ("tau", "E_s") else 0.0005) + 1e-12
        )


def test_the_pdf_has_the_furniture_of_a_book(pdf):
    pages, say = pdf_text(pdf).split("\f"), Wording.load("en")
    titles = [say(f"{key}.title") for key in SECTIONS]
    assert "Astronomical Yearbook" in pages[0] and "Contents" in pages[1]
    bookmarks = subprocess.run(
        ["pdftohtml", "-xml", "-stdout", "-i", "-l", "1", pdf], capture_output=True, text=True
    ).stdout
    for title in titles:
        number = int(re.search(rf"(?m)^ *{re.escape(title)}[ .\u2060]+(\d+)$", pages[1])[1])
        assert (
            pages[number - 1].count(title) >= 2 and "Yearbook 2006" in pages[number - 1]
        )  # running head
        assert f'<item page="{number}">{title}</item>' in bookmarks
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
        assert words in ten_day.replace("βCas", "β Cas")
    assert not re.search(r"(?<![\w)])-\d", "".join(pages))  # no hyphen for a minus
    assert all(
        len(page.split()) > 40 for page in pages[1:-1] if "Explanation" not in page
    )  # no note spills on to a page of its own
    assert_within_margins(pdf)


def test_the_index_points_to_the_right_pages(pdf):
    pages = pdf_text(pdf).split("\f")
    numbers = re.search(r"Vega +α ?Lyr +(\d+) +(\d+) +(\d+) +(\d+)", "".join(pages)).groups()
    assert len(set(numbers)) == 4 and all("91262" in pages[int(number) - 1] for number in numbers)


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
    assert_within_margins(tmp_path / "out/almanac-2026.pdf", 612)
    assert_within_margins(compile_tex(tmp_path / "out/almanac-2026.tex"), 612)


def test_both_languages_have_the_same_phrases_and_blanks():
    english, polish = (Wording.load(language).phrases for language in ("en", "pl"))
    blanks = [
        {key: set(re.findall(r"\$\w+", phrase)) for key, phrase in words.items()}
        for words in (english, polish)
    ]
    assert blanks[0] == blanks[1]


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


def test_pdflatex_on_request_gives_the_same_bytes_twice(pdflatex, poppler):
    for out in "ab":
        run("build 2006 --section cip --pdf-engine latex --out", out)
    assert Path("a/almanac-2006.pdf").read_bytes() == Path("b/almanac-2006.pdf").read_bytes()
    assert re.search(r"CIO locator[ .]+3", pdf_text("a/almanac-2006.pdf"))
    assert sorted(path.suffix for path in Path("a").iterdir()) == [".json", ".pdf"]


def test_each_table_states_its_measured_interpolation_error_and_marks_the_sun(book):
    page = (book / "almanac-2006.html").read_text()

    def stated(section):
        part = page.split(f'<section id="{section}">')[1].split("</section>")[0]
        return float(re.search(r"second differences: ([\d.]+) mas", part)[1]), part

    assert 1 < stated("ten-day")[0] < 10 and stated("daily")[0] < 1 and 50 < stated("cirs")[0] < 300
    rows = table(book / "almanac-2006/ten-day.csv")
    assert stated("ten-day")[1].count('"mark">⊙') == rows["near_sun"].sum() > 0
    regulus = rows["jd_tt"][(rows["hip"] == 49669) & (rows["near_sun"] == 1)]
    assert (
        len(regulus) == 3 and np.abs(regulus - 2453970.5).max() < 16
    )  # the Sun passes it on 23 August
    assert "yes, no orbit applied" in stated("ten-day")[1]


def test_the_apfs_edition_has_every_fk5_star(data, tmp_path):
    run("build 2006 --edition apfs --format csv --data", data)
    found = [
        set(table(tmp_path / f"out/almanac-2006/{name}.csv")["fk5"])
        for name in ("ten-day", "daily")
    ]
    assert len(found[0] | found[1]) == 1535 and not found[0] & found[1]
    assert (
        json.loads((tmp_path / "out/almanac-2006.json").read_text())["options"]["sections"][0][
            "pipeline"
        ]
        == "cep"
    )
