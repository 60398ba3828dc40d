"""Star lists applied to catalogues."""

from support.helpers import run, table

from almanac.catalogs.load import Library
from almanac.catalogs.selection import select


def test_the_igik_list(hip):
    chosen = select(Library.open(), "hip", "igik")
    assert (
        len(chosen.stars),
        chosen.tabulated.sum(),
        (chosen.stars.dec_deg[chosen.tabulated] > 81).sum(),
    ) == (949, 61, 5)


def test_stars_that_the_fk6_lacks_come_from_hipparcos_and_are_marked(data, tmp_path):
    run(
        (
            "build 2006 --catalog fk6 --section ten-day --section daily --format csv --format html "
            "--data"
        ),
        data,
    )
    rows = [table(tmp_path / f"out/almanac-2006/{name}.csv") for name in ("ten-day", "daily")]
    assert sum(len(set(r["hip"][r["from_hipparcos"] == 1])) for r in rows) == 34
    page = (tmp_path / "out/almanac-2006.html").read_text()
    assert "Sirius †" in page and "† From Hipparcos 2007" in page


def test_all_fk5_stars_are_found_in_hipparcos(data, hip, fk5):
    chosen = select(Library.open(data), "hip", "fk5").stars
    assert len(set(chosen.hip)) == 1535
    assert list(chosen.select(fk5=[287, 538, 793]).hip) == [
        36850,
        71683,
        104214,
    ]  # Castor, α Cen A, 61 Cyg A
