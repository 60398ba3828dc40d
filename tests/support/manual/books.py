"""What the examples of `build`, `data` and `init` must print and write."""

import re
import tomllib
from pathlib import Path

import numpy as np

from support.helpers import apart_mas, run, skyfield, table
from support.manual import pages
from support.manual.examples import expects, manifest
from support.manual.places import UNROUNDED_MAS, apparent_deg, hipparcos, peer


def section_names(options):
    return [section["name"] for section in options["sections"]]


def assert_default_book(year):
    options = manifest(year)
    assert (options["catalog"], options["language"]) == ("hip", "en")
    assert {"sun", "moon", "mean-places", "ten-day", "daily", "cirs"} <= set(section_names(options))


def suns_declination(year):
    """On January 1.0 TT, as the Sun's table prints it."""
    timescale, kernel = skyfield()
    _, dec = apparent_deg(kernel["sun"], timescale.tt(year, 1, 1))
    minutes, seconds = divmod(-dec * 3600, 60)
    return f"−{minutes // 60:.0f} {minutes % 60:02.0f} {seconds:05.2f}"


@expects("build 2006")
def _(outcome):
    outcome.assert_wrote("out/almanac-2006.pdf")
    assert_default_book(2006)
    text = outcome.pdf_text("out/almanac-2006.pdf", last_page=20)
    assert text.startswith("Astronomical Yearbook 2006") and suns_declination(2006) in text


@expects("build 2027 --format pdf --format html")
def _(outcome):
    outcome.assert_wrote("out/almanac-2027.pdf", "out/almanac-2027.html")
    assert_default_book(2027)
    page = Path("out/almanac-2027.html").read_text(encoding="utf-8")
    assert suns_declination(2027) in " ".join(page.split())
    assert not re.search(r'(src|href)="(?!#|data:)', page)  # it is self-contained
    assert suns_declination(2027) in outcome.pdf_text("out/almanac-2027.pdf", last_page=20)


@expects("build 2010-2011 --format pdf --format latex --jobs 2")
def _(outcome):
    years = (2010, 2011)
    outcome.assert_wrote(*(f"out/almanac-{y}.{end}" for y in years for end in ("pdf", "tex")))
    for year in years:
        assert_default_book(year)
        source = Path(f"out/almanac-{year}.tex").read_text(encoding="utf-8")
        drawn = set(re.findall(rf"almanac-{year}-figures/[\w-]+", source))
        assert drawn and all(Path(f"out/{name}.pdf").is_file() for name in drawn)
    for year in years:
        assert suns_declination(year) in outcome.pdf_text(f"out/almanac-{year}.pdf", last_page=20)


@expects('build 2027 --stars "Vega,HIP 32349,alp Ari" --daily --section daily --format csv')
def _(outcome):
    outcome.assert_wrote("out/almanac-2027")
    assert section_names(manifest(2027)) == ["daily"]
    rows = table(Path("out/almanac-2027/daily.csv"))
    assert set(rows["hip"]) == {91262, 32349, 9884}
    for number in (91262, 32349, 9884):  # every transit from 2027 January 1.0 to December 32.0
        days = rows["jd_ut1"][rows["hip"] == number]
        assert days[0] < 2461407.5 and days[-1] > 2461770.5 and np.diff(days).max() < 1
    vega = rows["hip"] == 91262
    expected = apparent_deg(hipparcos(outcome, 91262), skyfield()[0].tt_jd(rows["jd_tt"][vega]))
    assert apart_mas(rows["ra_deg"][vega], rows["dec_deg"][vega], *expected).max() < UNROUNDED_MAS


@expects('build 2027 --section sun --section twilight --site "69 39,18 57" --timezone Europe/Oslo')
def _(outcome):
    outcome.assert_wrote("out/almanac-2027.pdf")
    options = manifest(2027)
    site = [options["site"][key] for key in ("latitude_deg", "longitude_deg", "timezone")]
    assert section_names(options) == ["sun", "twilight"] and site == [69.65, 18.95, "Europe/Oslo"]
    text = outcome.pdf_text("out/almanac-2027.pdf")
    # Beyond the polar circle the Sun stays down on January 1, and stays up in June.
    assert re.search(rf"{suns_declination(2027)}[^↓]{{20,50}}↓↓ ↓↓", text)
    assert "↑↑ ↑↑" in text and "Twilight" in text


@expects("build 2027 --catalog mine.csv --stars all --section ten-day")
def _(outcome):
    outcome.assert_wrote("out/almanac-2027.pdf")
    assert section_names(manifest(2027)) == ["ten-day"]
    text = outcome.pdf_text("out/almanac-2027.pdf")
    assert "First Second" in text and "18h37m +38°46′ UT1 6h46m −16°46′" in text
    # The first star's transit on January 5. The table leaves out short-period nutation, to 0.3″.
    first = peer(279.25, 38.75, 200.5, 286, 130, -20, 2016)
    ra, dec = apparent_deg(first, skyfield()[0].tt(2027, 1, 5.5))
    seconds, arcsec = map(float, re.search(r"Jan 5\.5 (\S+) (\S+)", text).groups())
    printed = (18 * 3600 + 37 * 60 + seconds) / 240, 38 + 46 / 60 + arcsec / 3600
    assert apart_mas(*printed, ra, dec) < 300


@expects("build 2027 --edition ours.toml")
def _(outcome):
    outcome.assert_wrote("out/almanac-2027.pdf")
    options = manifest(2027)
    assert section_names(options) == ["sun", "ten-day", "ten-day-2", "daily", "cities"]
    assert (options["sections"][1]["pipeline"], options["sections"][2]["origin"]) == ("cep", "cio")
    text = outcome.pdf_text("out/almanac-2027.pdf")
    assert text.startswith("Rocznik Obserwatorium 2027") and suns_declination(2027) in text
    for words in ("Słońce", "Borowa Góra", "Kraków", "Hobart", "Biegunowa", "Wega", "Syriusz"):
        assert words in text


@expects("build 2027 --section constants --templates ours")
def _(outcome):
    outcome.assert_wrote("out/almanac-2027.pdf")
    assert section_names(manifest(2027)) == ["constants"]
    text = outcome.pdf_text("out/almanac-2027.pdf")
    # The title page has the title and the year, and none of the shipped page's other lines.
    assert re.findall(r"\w+", text[: text.index("Contents")]) == [
        "Astronomical",
        "Yearbook",
        "2027",
    ]
    assert f"Julian date of mid-year {2451545 + 27.5 * 365.25}" in text


@expects("build 2023 --edition igik --no-deflection --format csv")
def _(outcome):
    outcome.assert_wrote("out/almanac-2023")
    options = manifest(2023)
    files = {path.stem for path in Path("out/almanac-2023").iterdir()}
    assert files == set(section_names(options)) and options["deflection"] is False
    made = {s["name"]: (s["catalog"], s["pipeline"]) for s in options["sections"]}
    assert made["ten-day"] == made["daily"] == made["mean-places"] == ("fk5", "cep")
    assert made["cirs"] == made["cirs-daily"] == made["icrs-places"] == ("hip1997", "cip")
    assert len(table(Path("out/almanac-2023/mean-places.csv"))["fk5"]) == 949
    # The printed book's Vega on January 1, page 132. The invented Hipparcos 1997 has the motions
    # of 2007, which by 2023 have parted from the real one's by 27 mas rms; twice that is allowed.
    rows = table(Path("out/almanac-2023/cirs.csv"))
    row = (rows["hip"] == 91262) & (rows["date"] == "2023-01-01")
    assert apart_mas(rows["ra_deg"][row], rows["dec_deg"][row], 279.1281025, 38.8039467).item() < 54


@expects("data")
def _(outcome):
    manual = pages.table_rows(pages.text("catalogues.md").split("\n## ")[0])
    assert len(manual) == 4
    for names, (_, _, credit) in manual.items():
        for name in re.findall("`(.*?)`", names):
            shown, state = outcome.row(name)
            assert credit in shown
            assert state == (
                "installed" if name == "hip" else f"found in {outcome.fixture('invented')}"
            )
    assert outcome.row("de421") == ["1900-2052: Folkner et al. 2009, JPL", "installed"]
    assert outcome.row("de440")[0].startswith("1551-2648")
    assert outcome.lines[-1] == f"Cache: {Path('cache').absolute()}"


@expects("data fetch fk5")
def _(outcome):
    # A file that is on disk is named and not fetched; test_download.py has the other case.
    assert outcome.lines == [str(outcome.fixture("invented") / "catalog")]
    assert not Path("cache").exists()


@expects("init ours.toml")
def _(outcome):
    assert outcome.lines == ["ours.toml"]
    edition = tomllib.loads(Path("ours.toml").read_text(encoding="utf-8"))
    assert (edition["version"], edition["catalog"], edition["language"]) == (1, "hip", "en")
    run("build 2027 --edition ours.toml --section constants --format csv")


@expects("build 2027 --edition signals.toml")
def _(outcome):
    outcome.assert_wrote("out/almanac-2027.pdf")
    text = outcome.pdf_text("out/almanac-2027.pdf")
    assert re.search("Orientation of the Earth.*Time signals.*Constants of the year", text)
    assert "• Note the station." in text and "Central European time" in text


@expects(
    "build 2026 --section eclipses --section local-eclipses --section occultations --site Madrid"
)
def _(outcome):
    outcome.assert_wrote("out/almanac-2026.pdf")
    text = outcome.pdf_text("out/almanac-2026.pdf")
    # Madrid lies just outside the path, and has 0.999 of the Sun's diameter covered.
    assert text.count("Total eclipse of the Sun, 2026 Aug 12") == 2 and "0.999" in text
    assert "Regulus" in text and "Total or annular phase" not in text
