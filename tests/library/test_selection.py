"""Star lists applied to catalogues."""

from dataclasses import asdict
from pathlib import Path

import numpy as np
import pytest
from support.helpers import run, table
from support.invented import FK6_LACKS

import almanac
from almanac.catalogs import crossmatch
from almanac.catalogs.catalog import as_bright_as
from almanac.catalogs.names import spellings
from almanac.catalogs.published import hip2007
from almanac.library import installed, load
from almanac.library.load import Library
from almanac.library.selection import select


def test_the_igik_list(hip):
    chosen = select(Library.open(), "hip", "igik")
    assert (
        len(chosen.stars),
        chosen.tabulated.sum(),
        (chosen.stars.dec_deg[chosen.tabulated] > 81).sum(),
    ) == (949, 61, 5)


def test_stars_that_the_fk6_lacks_come_from_hipparcos_and_are_marked(invented, tmp_path):
    line = "build 2006 --catalog fk6 --section ten-day --section daily --format csv --format html"
    notes = run(line, "--data", invented).stderr
    assert f"FK6 lacks {len(FK6_LACKS)} of the list; Hipparcos 2007 stands in" in notes
    rows = [table(tmp_path / f"out/almanac-2006/{name}.csv") for name in ("ten-day", "daily")]
    assert {n for r in rows for n in r["fk5"][r["from_hipparcos"] == 1]} == set(FK6_LACKS)
    assert len({n for r in rows for n in r["fk5"]}) == 61
    page = (tmp_path / "out/almanac-2006.html").read_text()
    assert "Sirius †" in page and "† From Hipparcos 2007" in page


def test_the_real_fk6_lacks_34_tabulated_stars(data):
    chosen = select(Library.open(data), "fk6", "igik")
    assert chosen.stars.borrowed[chosen.tabulated].sum() == 34
    findings = almanac.compare("fk6-ltp", "hip", data=data)
    assert len(findings.to_table()) == 2 * 27
    assert "34 listed stars are not in both" in findings.summary


def test_all_fk5_stars_are_found_in_hipparcos(data, hip, fk5):
    chosen = select(Library.open(data), "hip", "fk5").stars
    assert len(set(chosen.hip)) == 1535
    assert list(chosen.select(fk5=[287, 538, 793]).hip) == [
        36850,
        71683,
        104214,
    ]  # Castor, α Cen A, 61 Cyg A


def test_choosing_by_name_reads_each_name_a_few_times_not_once_for_each_star(monkeypatch):
    rows = "".join(f"S {k},{k % 360},0,2000\n" for k in range(2000))
    Path("many.csv").write_text(f"name,ra_deg,dec_deg,epoch\n{rows}")
    calls, folded = [], spellings.folded
    monkeypatch.setattr(spellings, "folded", lambda name: calls.append(name) or folded(name))
    chosen = select(Library.open(), "many.csv", [f"s{k}" for k in range(0, 2000, 10)]).stars
    assert list(chosen.ra_deg[:3]) == [0, 10, 20] and calls.count("S 1") < 5


@pytest.mark.parametrize("catalog", ["hip", "best"])
@pytest.mark.parametrize("stars", [None, "Vega, HIP 1,alp UMi", ["HIP 120404", "Sirius"]])
def test_stars_read_alone_are_those_of_the_whole_catalogue(catalog, stars, monkeypatch):
    with monkeypatch.context() as patch:
        for module in (load, installed):
            patch.setattr(module, "installed", None)  # the whole is not read
        few = select(Library.open(), catalog, stars).stars
    monkeypatch.setattr(Library, "excerpt", lambda library, name, hip: library.listing(name))
    np.testing.assert_equal(asdict(few), asdict(select(Library.open(), catalog, stars).stars))


def test_a_hipparcos_file_of_another_shape_is_not_read_in_part():
    Path("hip2.dat").write_bytes(b"     1 cut short\n")
    assert hip2007.records_of(Path("hip2.dat"), np.array([1])) == b""
    assert not len(hip2007.numbers_where(Path("hip2.dat"), "Hpmag", np.isfinite))


@pytest.mark.parametrize("v_magnitude", [-1, 1.7, 5, 6])
def test_the_bright_stars_read_alone_are_those_of_the_whole_catalogue(v_magnitude, monkeypatch):
    whole = installed.installed("hip")
    monkeypatch.setattr(installed, "installed", None)
    expected = whole[as_bright_as(whole, v_magnitude)]
    np.testing.assert_equal(asdict(installed.bright_stars(v_magnitude)), asdict(expected))


def test_the_fk5_finds_the_same_partners_around_its_stars_as_in_all_hipparcos(fk5, monkeypatch):
    def partners(hipparcos):
        pairs = crossmatch.match(fk5, hipparcos)
        return dict(zip(pairs.rows_a, hipparcos.hip[pairs.rows_b], strict=True))

    expected = partners(installed.installed("hip"))
    monkeypatch.setattr(installed, "installed", None)
    assert (fk5.hip == 0).sum() > 500 and len(expected) > 1500
    assert partners(installed.hipparcos_around(fk5)) == expected
