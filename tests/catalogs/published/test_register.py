"""Where the files of known catalogues are looked for."""

import gzip
from pathlib import Path

import pytest
from support.records import fk5_records

import almanac


@pytest.mark.parametrize(
    "where",
    ["catalogs/catalog", "catalogs/I/149A/catalog.gz", "cache/catalog.gz", "given/I/149A/catalog"],
)
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_files_are_found_in_every_layout_whatever_their_name_says(where, pack, monkeypatch):
    Path(where).parent.mkdir(parents=True)
    Path(where).write_bytes(pack(fk5_records().encode()))
    monkeypatch.setenv("ALMANAC_DATA", "given")
    assert len(almanac.load_catalog("fk5", offline=True)) == 1535


def test_the_data_option_comes_before_the_other_folders():
    for folder, count in (("first", 3), ("catalogs", 5)):
        Path(folder).mkdir()
        Path(folder, "catalog").write_text(fk5_records(count))
    assert len(almanac.load_catalog("fk5", data="first")) == 3
