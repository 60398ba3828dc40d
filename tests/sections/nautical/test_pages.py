"""The nautical almanac as a book: which pages face, what they show, and the dates of a voyage."""

import json
import re
from pathlib import Path

import numpy as np
import pypdfium2
import pytest
from support import declared
from support.drawings import drawings, marks_of
from support.helpers import SHARED, pdf_text, refused, run, table
from support.oracles.books import VOYAGE
from support.pdfs import assert_within_margins, compile_tex, words_by_page

import almanac
from almanac.book import edition_file
from almanac.catalogs.names import navigational
from almanac.document.drawing.marks import Dots, Lettering
from almanac.render.drawing import svg
from almanac.render.drawing.labels import letterings

DAYS = "--section nautical-days"


def level_rules(page):
    """Left, right, depth from the top, and weight of each."""
    paths = page.get_objects(filter=[pypdfium2.raw.FPDF_PAGEOBJ_PATH], max_depth=1)
    return [
        (left, right, page.get_height() - (top + bottom) / 2, (top - bottom) / 2)
        for left, bottom, right, top in (path.get_bounds() for path in paths)
        if right - left > 50 and top - bottom < 2
    ]


def assert_nothing_collides(pdf):
    """Only the page's number stands in the bottom margin, and no table's last rule cuts a word."""
    with pypdfium2.PdfDocument(pdf) as document:
        for number, (page, words) in enumerate(zip(document, words_by_page(pdf), strict=True), 1):
            assert [w[4] for w in words if w[3] > page.get_height() - 54] in ([str(number)], [])
            for left, right, depth, weight in level_rules(page):
                cut = [w for w in words if left < w[0] < right and w[1] + 1 < depth < w[3] - 1]
                assert weight < 0.6 or not cut, number


def assert_ruled_between_dates(pdf):
    """On the first daily page, a thin rule runs between each 23h and the 0h under it."""
    with pypdfium2.PdfDocument(pdf) as document:
        rules = level_rules(document[3])
    thin = [depth for left, right, depth, weight in rules if right - left > 300 and weight < 0.35]
    hours = [w for w in words_by_page(pdf, 4)[0] if 70 < w[0] < 95 and w[4] in ("23", "00")]
    middles = sorted((top + bottom) / 2 for _, top, _, bottom, _ in hours)
    between = np.reshape(middles[1:-1], (2, 2)).mean(axis=1)
    assert sorted(y for y in thin if y > 100) == pytest.approx(between, abs=2)  # a row takes 8 pt


@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_each_three_dates_have_a_left_page_and_the_one_that_faces_it(
    engine, folder_of, poppler, request
):
    pdf = folder_of(VOYAGE) / "almanac-2024.pdf"
    pdf = request.getfixturevalue("latex_pdf_of")(VOYAGE) if engine == "latex" else pdf
    pages = [" ".join(page.split()) for page in pdf_text(pdf).split("\f")]
    assert (
        pages[0].startswith("Nautical Almanac 2024") and "not an official publication" in pages[0]
    )
    assert "from 2024 Jun 26 to 2024 Jul 2" in pages[0]
    titles = (
        "June 26, 27, 28 (Wednesday, Thursday, Friday)",
        "June 29, 30, July 1 (",
        "July 2 (Tuesday)",
    )
    for left, title in zip((4, 6, 8), titles, strict=True):
        assert title in pages[left - 1] and "Zubenelgenubi" in pages[left - 1]
        assert title in pages[left] and "Moonrise" in pages[left]
    assert re.search(r"2024 Jun 26[ .\u2060]+4 2024 Jul 1[ .\u2060]+6 ", pages[1])
    assert "Date UT1 GHA Dec GHA v Dec d HP" in pages[4]
    assert_ruled_between_dates(pdf)
    assert_within_margins(pdf)
    assert_nothing_collides(pdf)
    assert len(pages) - 1 == 53  # no page has spilt on to another


def test_the_notes_give_the_phase_and_each_second_moonrise(folder_of):
    out = folder_of(VOYAGE)
    notes = re.findall(
        r'<p class="note">(The Sun’s times.*?)</p>', (out / "almanac-2024.html").read_text("utf-8")
    )
    first, second, _ = (note.replace("\u00a0", " ") for note in notes)
    # Skyfield has the last quarter at 21:53.
    assert (
        first.startswith("The Sun’s times are for Jun 27.")
        and "Last quarter: Jun 28, 21 53." in first
    )
    rows = declared.tables(out, VOYAGE, "nautical-days-horizon")[0]
    twice = np.isfinite(rows["again_s"])
    listed = [
        "Jun {}, N {:.0f}°, {} {:02}".format(day[-2:], latitude, *divmod(round(seconds / 60), 60))
        for day, latitude, seconds in zip(
            *(rows[k][twice] for k in ("date", "latitude_deg", "again_s")), strict=True
        )
    ]
    assert len(listed) == 5 and first.endswith(f"* Rises again: {'; '.join(listed)}.")
    assert second.endswith("Twilight all night.")


def test_polish_on_letter_paper_after_a_page_of_ones_own(poppler, pdflatex):
    """The preface would put the first daily page on the right, so a page is left blank."""
    Path("own.md").write_text("# Wstęp\n\nDobrego wiatru.", encoding="utf-8")
    sections = json.dumps([key for key in VOYAGE.sections if key != "nautical-increments"])
    Path("own.toml").write_text(f'version = 1\npages = ["own.md"]\nsections = {sections}')
    dates = "--from 2025-06-19 --to 2025-06-21"  # with six second moonrises in the note
    formats = "--format pdf --format latex"
    run(f"build 2025 --edition own.toml --lang pl --paper letter {formats} {dates}")
    by_typst = Path("out/almanac-2025.pdf").rename("typst.pdf")
    for pdf in (by_typst, compile_tex(Path("out/almanac-2025.tex"))):
        pages = pdf_text(pdf).split("\f")[:-1]
        assert [n for n, page in enumerate(pages, 1) if "19, 20, 21 czerwca" in page] == [6, 7]
        assert "Drugi wschód" in pages[6] and "Syriusz" in pages[5] and len(pages) == 21
        assert not re.findall(
            r"\b(?:the|and|of|from|Date|Star|Sun|Moon|Jun|with)\b", "".join(pages)
        )
        assert_within_margins(pdf, 612)
        assert_nothing_collides(pdf)


@pytest.mark.parametrize("language", ["en", "pl"])
def test_the_chart_names_every_star_at_its_place_in_black_and_white(language):
    (chart,) = drawings(2027, "nautical-chart", language=language)
    assert all(
        c[1:3] == c[3:5] == c[5:] for c in re.findall("#[0-9a-f]{6}", svg.write(chart, 600, 400))
    )
    scales = {mark.text: mark for mark in chart.marks if isinstance(mark, Lettering)}
    # "0°" stands on both scales, so each is fixed by two other marks.
    places = almanac.apparent_places(
        almanac.load_catalog("hip").select(hip=navigational.hip_numbers()), [2461589.4]
    )
    sha, north = -places.ra_deg[:, 0] % 360, np.arctanh(np.sin(np.radians(places.dec_deg[:, 0])))
    x = scales["180°"].x + (scales["360°"].x - scales["180°"].x) * (sha - 180) / 180
    top, bottom = scales["N 60°"].y, scales["S 60°"].y
    y = (top + bottom) / 2 + (top - bottom) / 2 * north / np.arctanh(np.sin(np.radians(60)))
    assert scales["360°"].x > scales["180°"].x and top < bottom  # north is up, and east to the left
    dots = marks_of(chart, Dots)[-1].points
    assert np.abs(dots - [x, y]).max() < 0.01
    names = {
        int(each.text.split()[0]): each
        for each in letterings(chart)
        if re.match(r"\d+ ", each.text)
    }
    assert sorted(names) == list(range(1, 58))
    assert names[18].text == "18 " + {"en": "Sirius", "pl": "Syriusz"}[language]
    for number, name in names.items():
        assert (
            abs(name.y - y[number - 1]) < 10
            and abs(name.x - x[number - 1]) < 3 * len(name.text) + 5
        )


def test_the_hourly_file_keeps_its_contract_and_holds_the_voyage_alone():
    run(f"build 2026-2027 {DAYS} --from 2026-12-31 --to 2027-01-01 --format csv")
    for year, day in ((2026, "2026-12-31"), (2027, "2027-01-01")):
        rows = table(Path(f"out/almanac-{year}/nautical-days.csv"))
        assert list(rows)[:4] == ["ut1", "body", "gha_deg", "dec_deg"]
        assert list(rows["ut1"][::7]) == [f"{day}T{hour:02}:00:00.0" for hour in range(24)]
        assert set(rows["body"]) == {"aries", "sun", "moon", "venus", "mars", "jupiter", "saturn"}
    manifest = json.loads(Path("out/almanac-2027.json").read_text("utf-8"))
    assert manifest["options"]["voyage"] == ["2026-12-31", "2027-01-01"]


@pytest.mark.parametrize(
    ("flags", "dates"),
    [("--to 2024-01-02", ["2024-01-01", "2024-01-02"]), ("--from '31 Dec 2024'", ["2024-12-31"])],
)
def test_a_voyage_may_be_open_at_one_end(flags, dates):
    run(f"build 2024 {DAYS} {flags} --format csv")
    assert list(table(Path("out/almanac-2024/nautical-days-sun-moon.csv"))["date"]) == dates


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("2027 --from 2027-06-01", "add --edition nautical"),
        ("2027 --section nautical-arc --to 2027-06-01", "--section nautical-days"),
        (f"2027 {DAYS} --from 2027-06-02 --to 2027-06-01", "swap --from and --to"),
        (f"2027 {DAYS} --from 2027-12-20 --to 2028-01-10", "give 2027-2028 as the year"),
        (f"2027 {DAYS} --from 2028-01-10", "give 2028 as the year"),
        (f"2027 {DAYS} --to 2026-01-10", "give 2026 as the year"),
        (f"2027-2028 {DAYS} --from 2028-01-10", "give 2028 as the year"),
        (f"2027 {DAYS} --from 2027-06-01T12:00", "give the date alone"),
        (f"2027 {DAYS} --from 2027-02-30", "2027-02-30"),
        (f"2027 {DAYS} --to ''", "is empty"),
    ],
)
def test_a_wrong_voyage_is_refused(flags, words):
    assert words in refused(f"build {flags}", status=2)


def test_the_edition_is_from_best_and_no_other_has_its_sections():
    run("init --edition nautical")
    result = run("build 2027 --edition almanac.toml --to 2027-01-01 --stars Vega --format csv")
    sections = json.loads(Path("out/almanac-2027.json").read_text("utf-8"))["options"]["sections"]
    assert [(s["name"], s["catalog"]) for s in sections] == [
        (key, "best") for key in VOYAGE.sections
    ]
    assert "always has the same 57" in result.stderr
    Path("bare.toml").write_text("version = 1")
    for edition in ("bare.toml", "default", "igik", "apfs"):
        assert not [s.name for s in edition_file.load(edition).sections if "nautical" in s.name]


def test_a_catalogue_that_lacks_one_of_the_57_is_refused_or_says_what_stands_in(data):
    flags = f"build 2027 --section nautical-chart --format html --data {data} --catalog"
    assert "FK5 lacks Sabik" in refused(flags, "fk5", status=2)
    run(flags, "fk6")
    assert "Hipparcos 2007 for the stars" in Path("out/almanac-2027.html").read_text("utf-8")


def test_only_a_book_for_navigators_alone_is_silent_on_the_track_of_polaris():
    flags = "build 2027 --catalog best --format csv --section nautical-polaris"
    assert "only the track of Hipparcos" not in run(flags).stderr
    assert "only the track of Hipparcos" in run(f"{flags} --section polaris-azimuth").stderr


def test_hour_angles_do_not_depend_on_the_origin_of_right_ascension():
    flags = f"build 2027 {DAYS} --to 2027-01-01 --format csv --out"
    run(flags, "a"), run(flags, "b", "--origin", "cio")
    for name in ("nautical-days", "nautical-days-stars"):
        assert (
            Path(f"a/almanac-2027/{name}.csv").read_bytes()
            == Path(f"b/almanac-2027/{name}.csv").read_bytes()
        )


def test_times_are_in_ut1_whatever_the_clocks_keep():
    """With UT1 an hour from UTC, sunrise in UT1 stays where it was."""
    flags = f"build 2027 {DAYS} --to 2027-01-01 --format csv --out"
    run(flags, "a"), run(flags, "b", "--delta-t", "3669")
    rows = [table(Path(f"{out}/almanac-2027/nautical-days-horizon.csv")) for out in "ab"]
    own = (rows[0]["event"] == "sunrise") & (rows[0]["latitude_deg"] == 0)
    first, second = (each["ut1"][own].astype("datetime64[ms]") for each in rows)
    # In an hour the Sun moves 11 s east.
    assert (second - first) / np.timedelta64(1, "s") == pytest.approx([11, 11], abs=0.5)


@pytest.mark.parametrize("kind", ["book", "style", "table"])
def test_the_released_templates_still_print_every_figure(kind, data, poppler):
    templates = SHARED / "released/stored/overrides" / kind
    run(f"build 2021 {DAYS} --to 2021-01-01 --format pdf --format html --templates", templates)
    for text in (
        pdf_text("out/almanac-2021.pdf"),
        Path("out/almanac-2021.html").read_text("utf-8"),
    ):
        assert all(
            words in text
            for words in ("January 1 (Friday)", "Zubenelgenubi", "Moonset", "Stays up")
        )
