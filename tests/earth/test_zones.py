"""Time zones."""

import datetime
import importlib.resources
import os
import shutil
import zoneinfo
from pathlib import Path

import pytest
from support.helpers import table
from support.processes import start

from almanac import AlmanacError
from almanac.earth.zones import parse_zone, zone_title


def test_zones_come_from_the_package_whatever_the_system_has():
    package = importlib.resources.files("tzdata") / "zoneinfo"
    Path("system/America").mkdir(parents=True)
    shutil.copy(package / "Asia/Tokyo", "system/America/Vancouver")
    line = "build 2027 --section sun --format csv --site 49.27,-123.12 --timezone America/Vancouver"
    process = start(line, env=os.environ | {"PYTHONTZPATH": str(Path("system").resolve())})
    assert process.communicate() and process.returncode == 0
    with (package / "America/Vancouver").open("rb") as file:
        offset = zoneinfo.ZoneInfo.from_file(file).utcoffset(datetime.datetime(2027, 1, 1, 12))
    # On 1 January the Sun crosses that meridian at 20h16m UTC.
    noon = table(Path("out/almanac-2027/sun.csv"))["transit"][1]
    assert noon[:5] == f"{20 + offset // datetime.timedelta(hours=1)}:16"


@pytest.mark.parametrize("name", ["-3:30", "+0545", "UTC+1", "Z", "europe/warsaw"])
def test_a_printed_zone_reads_back_as_itself(name):
    assert str(parse_zone(zone_title(name))) == str(parse_zone(name))


@pytest.mark.parametrize(
    ("name", "words"),
    [("Dubai", "'Asia/Dubai'"), ("Europe/Warsow", "'Europe/Warsaw'"), ("../zones", r"\+01:00")],
)
def test_an_unknown_zone_gets_advice(name, words):
    with pytest.raises(AlmanacError, match=words):
        parse_zone(name)
