"""Edition files, and how flags override them."""

import json
import re
import tomllib
from pathlib import Path

import pytest
from support.helpers import ROOT, refused, run, table
from support.manual import pages
from support.processes import files
from support.user_files import SAVED

from almanac.book import edition_file
from almanac.options.books import EDITION_OPTIONS


@pytest.mark.parametrize(("catalogues", "count"), [("invented", 950), ("data", 1535)])
def test_the_apfs_edition_has_every_fk5_star(catalogues, count, request, tmp_path):
    run("build 2006 --edition apfs --format csv --data", request.getfixturevalue(catalogues))
    found = [
        set(table(tmp_path / f"out/almanac-2006/{name}.csv")["fk5"])
        for name in ("ten-day", "daily")
    ]
    assert len(found[0] | found[1]) == count and not found[0] & found[1]
    assert (
        json.loads((tmp_path / "out/almanac-2006.json").read_text())["options"]["sections"][0][
            "pipeline"
        ]
        == "cep"
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('version = 1\nlangauge = "pl"', "unknown key 'langauge'; did you mean 'language'?"),
        ('version = 1\npaper = "a5"', "'paper'"),
        ('version = 1\ndaily = "yes"', "'daily' is 'yes'; make it true or false"),
        (
            'version = 1\n[[sections]]\nname = "ten-day"\ncatalogue = "fk5"',
            "'catalogue' in 'sections'; did you mean 'catalog'?",
        ),
        ('version = 1\nsections = ["dayly"]', "did you mean 'daily'?"),
        ("version = 1\n[site]\nlatitude = 95\nlongitude = 0", "latitude of 95°"),
        ('version = 1\n[site]\nname = "Warsaw"\npaper = "a4"', "move it above"),
        ("version = 2", "reads version 1"),
        ('title = "x"', "'version' is missing"),
        ("version = 1\ntitle = “x”", "line 2"),
    ],
)
def test_a_mistake_in_an_edition_names_its_key(text, words):
    Path("e.toml").write_text(text)
    message = refused("build 2006 --edition e.toml")
    assert "e.toml" in message and words in message


def test_init_writes_the_default_edition_and_overwrites_nothing():
    from dataclasses import replace

    run("init")
    assert replace(edition_file.load("almanac.toml"), file=None) == replace(
        edition_file.load("default"), file=None
    )
    assert "already exists" in refused("init")


def test_the_default_edition_and_the_manual_show_the_declared_defaults():
    written = tomllib.loads((ROOT / "templates/editions/default.toml").read_text(encoding="utf-8"))
    manual = pages.text("editions.md")
    for key, option in EDITION_OPTIONS.items():
        assert written.get(key, option.default) == option.default, key
        row = "".join(re.findall(rf"(?m)^\|[^|]*`{key}`[^|]*\|(.*)", manual))
        assert row, f"give `{key}` a row in docs/editions.md"
        assert not option.default or f"`{str(option.default).lower()}`" in row, key
        assert option.default is None or all(f"`{word}`" in row for word in option.choices), key


def test_sections_have_their_own_settings_and_flags_override_them():
    Path("project").mkdir()
    Path("project/stars.txt").write_text("Vega\n")
    Path("project/e.toml").write_text(
        'version = 1\nstars = "stars.txt"\nsections = [{name = "ten-day", pipeline = "cep"}, '
        '{name = "ten-day", origin = "cio"}, "cip"]'
    )
    run("build 2006 --edition project/e.toml --format csv")
    classical, modern = (
        table(Path(f"out/almanac-2006/{name}.csv")) for name in ("ten-day", "ten-day-2")
    )
    assert set(classical["hip"]) == {91262} and (
        classical["ra_deg"] - modern["ra_deg"]
    ).mean() * 3600 == pytest.approx(300, abs=5)
    run(
        "build 2006 --edition project/e.toml --format csv --section ten-day --pipeline cip "
        "--origin cio --stars Deneb --out other"
    )
    assert set(files("other")) == {"almanac-2006.json", "almanac-2006/ten-day.csv"}
    assert set(table(Path("other/almanac-2006/ten-day.csv"))["hip"]) == {102098}


@pytest.mark.parametrize("form", SAVED)
def test_an_edition_as_people_save_it(form):
    Path("e.toml").write_bytes(
        SAVED[form]('version = 1\ntitle = "Rocznik Łódzki"\nlanguage = "PL"\n')
    )
    edition = edition_file.load("e.toml")
    assert (edition.options["title"], edition.options["language"]) == ("Rocznik Łódzki", "pl")
