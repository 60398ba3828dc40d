"""The recipes in `docs/architecture.md` work, in a copy of the source, and need no other edit."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from support.helpers import ALMANAC, ROOT, table
from support.manual import pages
from support.readback import read


@pytest.fixture
def almanac():
    """Run the copy, which Python finds first since it is in the working folder."""
    for folder in ("almanac", "templates", "catalogs", "ephemerides"):
        shutil.copytree(ROOT / folder, folder, ignore=shutil.ignore_patterns("*.bsp", "*.dat"))

    def call(line):
        done = subprocess.run([*ALMANAC, *line.split()], capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    return call


def example(heading, language):
    recipe = pages.sections("architecture.md")[heading]
    return re.search(rf"(?s)```{language}\n(.*?)```", recipe)[1]


def edit(name, change):
    path = Path(name)
    path.write_text(change(path.read_text(encoding="utf-8")), encoding="utf-8")


def test_a_section_is_its_module_one_list_and_its_wording(almanac):
    module = Path("almanac/sections/time/rotation_lag.py")
    module.write_text(example("Add a section", "python"), encoding="utf-8")
    edit(
        "almanac/sections/__init__.py",
        lambda s: s.replace('"time.cip",', '"time.rotation_lag", "time.cip",'),
    )
    edit("templates/wording/en.toml", lambda s: s + example("Add a section", "toml"))
    assert "rotation-lag" in almanac("build --help").split()
    almanac("build 2006 --section rotation-lag --lang pl --format html --format csv")
    (columns,) = read(Path("out/almanac-2006"), "html").values()
    assert list(columns) == [("", ("Data",)), ("", ("ΔT", "s"))]
    assert columns["", ("ΔT", "s")][0].cells[0] == "64.85"  # the IERS's, for 2006 January 1
    assert table(Path("out/almanac-2006/rotation-lag.csv"))["delta_t_s"][0] == pytest.approx(
        64.85, abs=0.005
    )


def test_a_language_is_one_file_and_english_fills_its_gaps(almanac):
    Path("templates/wording/de.toml").write_text(
        example("Add a language", "toml"), encoding="utf-8"
    )
    assert re.search(r"--lang \[\S*\bde\b", almanac("build --help"))
    almanac("build 2006 --section constants --lang de --format html --format pdf --format latex")
    page = Path("out/almanac-2006.html").read_text(encoding="utf-8")
    assert "Astronomisches Jahrbuch" in page and "Constants of the year" in page
