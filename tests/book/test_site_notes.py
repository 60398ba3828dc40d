"""A book says for which site, on which clocks and with which horizon its times are."""

import json
import re
from pathlib import Path

import pytest
from support.helpers import run, sexagesimal, table
from support.peers import section

from almanac.book import edition_file

SUN = "build 2025 --section sun --format csv"


def test_the_clocks_that_a_site_is_given_are_announced():
    notes = run(f"{SUN} --site 25.2,55.27").stderr
    assert "in UTC+01:00" in notes and "--timezone Asia/Dubai" in notes
    sun = table(Path("out/almanac-2025/sun.csv"))
    assert (sun["site_latitude_deg"][0], sun["site_longitude_deg"][0]) == (25.2, 55.27)
    assert set(sun["timezone"]) == {"UTC+01:00"}
    assert "Europe/Warsaw" in run(f"{SUN} --site 54.5,18.5").stderr  # not Kaliningrad
    assert "Asia/Dubai" in run("build 2025 --section phenomena --format csv --site 25,55").stderr


def test_so_are_those_of_an_editions_site_and_cities():
    Path("e.toml").write_text(
        'version = 1\ncities = ["Lublin", { name = "Bath", latitude = 51.4, longitude = -2.4 }]\n'
        '[site]\nlatitude = "N 25 12"\nlongitude = "55°16′E"\n',
        encoding="utf-8",
    )
    notes = run(f"{SUN} --section cities --edition e.toml").stderr
    assert "Asia/Dubai" in notes and "Times for Bath" in notes and "Lublin" not in notes


@pytest.mark.parametrize(
    ("flags", "zone"),
    [
        ("", "UTC+01:00"),
        ("--site 'Kraków UJ'", "UTC+01:00"),
        ("--site Greenwich", "UTC"),
        ("--site 25.2,55.27 --timezone Asia/Dubai", "Asia/Dubai"),
    ],
)
def test_clocks_that_are_stated_or_the_sites_own_need_no_note(flags, zone):
    assert not run(f"{SUN} {flags}").stderr
    assert set(table(Path("out/almanac-2025/sun.csv"))["timezone"]) == {zone}


def test_a_city_brings_its_zone():
    sun = section(2026, "sun", "--site London")
    assert set(sun["timezone"]) == {"Europe/London"}
    # The yearbook of 2023 prints 4h43m for midsummer there, on clocks that are as summer time.
    assert sun["rise"][sun["date"] == "2026-06-21"][0].startswith("04:43")


def test_a_site_with_decimal_commas_has_its_own_sunrise():
    sun = section(2026, "sun", "--site '52,23; 21,01'")
    assert list(sun["rise"][sun["date"] == "2026-06-21"]) == ["03:14:23"]


def test_a_place_names_its_site_in_every_format():
    line = "place Vega --time 2006-06-01 --site -41.25,174.5,30"
    assert "-41°15′00.0″ +174°30′00.0″ 30 m" in run(line).stdout
    expected = {"site_latitude_deg": -41.25, "site_longitude_deg": 174.5, "site_height_m": 30}
    (row,) = json.loads(run(f"{line} --format json").stdout)
    assert expected.items() <= row.items() and "utc" in row
    assert ",".join(expected) in run(f"{line} --format csv").stdout


def test_a_height_moves_sunrise_only_with_dip_and_the_book_says_which():
    def built(height_m, flags=""):
        site = f"--site 19.82,-155.47,{height_m} --timezone -10"
        notes = run(f"{SUN} --format html {site} {flags}").stderr
        page = Path("out/almanac-2025.html").read_text(encoding="utf-8")
        return table(Path("out/almanac-2025/sun.csv"))["rise"][1], page, notes

    level, high, dipped = built(0), built(4205), built(4205, "--dip")
    assert level[0] == high[0] > dipped[0]
    assert "4205\u00a0m" in high[1] and "as at sea level" in high[1] and "--dip" in high[2]
    assert "1.76′" in dipped[1] and "sea level" not in dipped[1] + level[1] and not dipped[2]
    assert "changes nothing" in built(0, "--dip")[2]


def test_a_date_that_never_was_has_no_event():
    sun = section(2011, "sun", "--site Apia")
    skipped = sun["date"] == "2011-12-30"
    assert [sun[key][skipped][0] for key in ("rise", "set", "transit")] == [""] * 3
    assert set(sun["all_day"]) == {""} and all(sun["rise"][~skipped])


POLE_STARS = 'version = 1\nsections = ["polaris-azimuth", "polaris-latitude", "constants"]\n'


def with_pole_stars(flags):
    """The notes, the sections in order, and the page."""
    Path("e.toml").write_text(POLE_STARS, encoding="utf-8")
    notes = run(f"build 2021 --edition e.toml --timezone UTC --format html {flags}").stderr
    page = Path("out/almanac-2021.html").read_text(encoding="utf-8")
    return notes, re.findall('<section id="(.*?)">', page), page


def test_a_southern_book_also_gets_the_tables_of_octantis():
    notes, sections, page = with_pole_stars("--site -42.88,147.33")
    twins = ["octantis-azimuth", "octantis-latitude"]
    assert sections == ["polaris-azimuth", "polaris-latitude", *twins, "constants"] and not notes
    assert page.count("This star is below the horizon") == 2
    read, azimuth = re.search(
        r"−52°12′.*?gives (\d+)′ west, so the azimuth is (\S+′)", page
    ).groups()
    assert sexagesimal(azimuth) == pytest.approx(180 + int(read) / 60)
    words = re.sub("<.*?>", "", page)
    found, rigorous = re.search(r"φ.= (−52\S+″)\. Rigorous \w+ gives (\S+″)", words).groups()
    assert sexagesimal(found) == pytest.approx(sexagesimal(rigorous), abs=1 / 3600)
    assert with_pole_stars("--site 42.88,147.33")[1] == [s for s in sections if s not in twins]
    assert with_pole_stars("--site -42.88,147.33 --section polaris-azimuth")[1] == [
        "polaris-azimuth"
    ]


@pytest.mark.parametrize("edition", ["default", "igik"])
def test_both_editions_have_hour_angles_and_in_the_south_octantis(edition):
    chosen = edition_file.load(edition).overridden({"site": "-42.88,147.33"})
    assert {"hour-angles", "octantis-azimuth", "octantis-zenith", "octantis-latitude"} <= {
        choice.name for choice in chosen.sections
    }


@pytest.mark.parametrize(
    ("latitude", "why"), [(1.3, "low"), (0, "low"), (-6, "low"), (-90, "near")]
)
def test_a_note_says_where_neither_pole_star_serves(latitude, why):
    notes, _, page = with_pole_stars(f"--site {latitude},100")
    assert "Neither Polaris nor σ Octantis serves" in notes and f"being too {why}" in notes
    assert "neither Polaris nor σ Octantis serves" in page
