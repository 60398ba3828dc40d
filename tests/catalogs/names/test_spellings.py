"""The ways in which a star may be named."""

import re
from pathlib import Path

import pytest
from astropy.coordinates import SkyCoord, get_constellation
from support.helpers import CASES, place, refused, table

import almanac
from almanac.catalogs.names import spellings
from almanac.core.resources import shipped_rows


@pytest.mark.parametrize(
    "name",
    [
        "Polaris",
        "POLARIS",
        "α UMi",
        "αumi",
        "alp UMi",
        "alpUMi",
        "alf umi",
        "alpha Ursae Minoris",
        "1 UMi",
        "HIP 11767",
        "hip11767",
        "FK5 907",
        "fk5907",
        "FK 5 907",
        "alfa Ursae Minoris",
        "Pole Star",
        "Biegunowa",
        "gwiazda polarna",
    ],
)
def test_names(name):
    star = spellings.identify(name)
    assert star.hip == 11767 or star.fk5 == 907


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Polars", "did you mean Polaris"),
        ("tau Eri", "ambiguous.*τ2 Eri"),
        ("FK 699", "Unknown star"),  # not star 99 of the FK6
        ("907", "'HIP 907' or 'FK5 907'"),
    ],
)
def test_doubtful_names(name, words):
    assert re.search(words, refused("place", name, status=2))


@pytest.mark.parametrize(
    ("words", "hip"),
    [
        ("'Alpha Centauri A'", 71683),
        ("alpha Cen B", 71681),
        ("61 Cygni A", 104214),
        ("'61 Cyg B'", 104217),
        ("Rigil Kent.", 71683),
        ("Syriusz", 32349),
        ("klos", 65474),
        ("Porrima", 61941),
    ],
)
def test_the_usual_names(words, hip):
    assert list(place(words)["hip"]) == [hip]


def test_bodies_by_their_polish_names():
    assert list(place("Słońce ksiezyc Jowisz")["name"]) == ["Sun", "Moon", "Jupiter"]
    polish, english = (almanac.apparent_places(name, 2461041.5) for name in ("Księżyc", "Moon"))
    assert polish.ra_deg == english.ra_deg


def test_the_navigators_names(reference):
    printed = table(reference / "nautical/stars.csv")
    assert [spellings.identify(name).hip for name in printed["star"]] == list(printed["hip"])


def test_each_further_name_means_one_bright_star_in_its_constellation(hip):
    rows = shipped_rows("catalogs/other-names.csv")
    stars = hip.select(hip=[int(row["hip"]) for row in rows])
    found = get_constellation(SkyCoord(stars.ra_deg, stars.dec_deg, unit="deg"), short_name=True)
    for row, number, constellation in zip(rows, stars.hip, found, strict=True):
        names = filter(None, [row["designation"], *row["names"].split(";")])
        assert {spellings.identify(name).hip for name in names} == {number}
        assert constellation in (row["designation"] or constellation).split()
    assert list(stars.hip[stars.hpmag > 6.2]) == [87937]  # Barnard's Star


@pytest.mark.parametrize("catalog", ["fk5", "hip1997", "fk5+hip"])
def test_an_hd_number_is_found_where_the_catalogue_has_them(data, catalog):
    assert list(place(f"HD 172167 HD48915 --catalog {catalog} --data '{data}'")["hip"]) == [
        91262,
        32349,
    ]


def test_an_hd_number_in_other_catalogues():
    assert "Hipparcos 2007 has no HD numbers" in refused("place 'HD 172167'")
    Path("own.csv").write_text("name,HD,ra_deg,dec_deg,epoch\nA,7,1,2,2000\nB,8,3,4,2000\n")
    assert list(place("HD 8 --catalog own.csv")["name"]) == ["B"]
    assert "HD 9: not in own.csv" in refused("place HD 9 --catalog own.csv")


@pytest.mark.parametrize("name", ["BD-20 307", "BD−20 307", "BD -20 307", "BD+2 0307", "BD+203 07"])
def test_signs_and_the_breaks_between_numbers_tell_stars_apart(name):
    catalog = CASES / "signed-names.csv"
    assert "Unknown star" in refused("place", name, "--catalog", catalog, status=2)


@pytest.mark.parametrize(
    ("one", "other"), [("BD+20 307", "bd +20°0307"), ("Star-1", "star 01"), ("Żółta", "zolta")]
)
def test_spellings_of_one_name(one, other):
    assert spellings.folded(one) == spellings.folded(other)
