"""Star lists as people save them."""

from pathlib import Path

import pytest
from support.helpers import CASES, refused, run, table
from support.user_files import SAVED

from almanac.library.load import Library
from almanac.library.selection import select

LISTS = {
    "typed": "Vega\nHIP 32349\nfk5 907\nalp ari\n",
    "on one line": "Vega, HIP 32349; FK5 907, α Ari",
    "with a title and comments": (
        "Gwiazdy na październikową noc\n# bright\n- Vega  # zenith\n- Sirius\n- Polaris\n- Hamal\n"
        "- Vega\n"
    ),
    "a column of numbers": "HIP\n91262\n32349.0\n11767\n9884\n",
    "a spreadsheet": (
        "Moja lista;;\nLp;Nazwa;Uwagi\n1;Vega;jasna, wysoko\n2;Sirius;\n3;Polaris;żółta\n"
        "4;Hamal;\n;;\n"
    ),
}


@pytest.fixture(scope="module")
def library():
    return Library.open()


@pytest.mark.parametrize("form", SAVED)
@pytest.mark.parametrize("kind", LISTS)
def test_star_lists(library, kind, form):
    text = LISTS[kind].replace("α", "alpha") if form == "cp1250" else LISTS[kind]
    Path("list.txt").write_bytes(SAVED[form](text))
    assert list(select(library, "hip", "list.txt").stars.hip) == [91262, 32349, 11767, 9884]


def test_a_mistake_in_a_star_list_names_its_line():
    Path("list.txt").write_text("Vgea\nSirius\n")
    assert "list.txt, line 1: Unknown star 'Vgea'; did you mean Vega" in refused(
        "build 2006 --stars list.txt", status=2
    )


VEGA, DENEB, SIRIUS, POLARIS = 91262, 102098, 32349, 11767


def listed(source):
    """The numbers of the stars of a list, and the notes on its lines."""
    if isinstance(source, str):
        Path("list.txt").write_text(source, encoding="utf-8")
        source = "list.txt"
    result = run("place --time 1995-01-01 --format csv", source)
    notes = [line for line in result.stderr.splitlines() if "misses the best" not in line]
    return list(table(result.stdout)["hip"]), notes


@pytest.mark.parametrize(
    ("source", "stars", "noted"),
    [
        (CASES / "list-subheading.txt", [VEGA, DENEB, SIRIUS, POLARIS], ["line 3: 'Stars:'"]),
        (CASES / "list-hip-with-comments.txt", [POLARIS, SIRIUS, VEGA], []),
        (CASES / "list-vizier-units-row.tsv", [POLARIS, SIRIUS], ["line 2: 'mag mas'"]),
        (CASES / "list-aligned-columns.txt", [97649, 87937, 8645, VEGA], []),
        ("HIP\n9.1262E+04\n11,767\n", [VEGA, POLARIS], []),
        ("hip;name\n9,1262E+04;\n;Deneb\n", [VEGA, DENEB], []),
        ("Summer:\nVega\nWinter:\nSirius\n", [VEGA, SIRIUS], ["'Summer:'", "'Winter:'"]),
        ("Vega\nHIP\n32349\nFK5\n907\n", [VEGA, SIRIUS, POLARIS], ["'HIP'", "'FK5'"]),
        ("Vega\nname,mag\nDeneb,1\nname,mag\nSirius,-1\n", [VEGA, DENEB, SIRIUS], ["line 4"]),
        ("name,2025,2026\nVega,x,\n", [VEGA], []),
        ("My list\nName\nVega\n", [VEGA], ["'My list'"]),
        ("Stars of Lyra\nalpha Lyr\n", [VEGA], ["'Stars of Lyra'"]),
        ("Star name      V\nNorth Star     2.0\nVega\n", [POLARIS, VEGA], []),
        ("Vega (α Lyr)\nHIP 32349 Sirius\n", [VEGA, SIRIUS], []),
        ("Vega\nalp Lyr\n", [VEGA], ["α Lyr: listed more than once"]),
        ("fk5,hip\n538,71681\n", [71681], ["'HIP 71681' is used"]),
    ],
)
def test_every_line_gives_a_star_or_a_note(source, stars, noted):
    found, notes = listed(source)
    assert found == stars and len(notes) == len(noted)
    assert all(words in note for words, note in zip(noted, notes, strict=True))


@pytest.mark.parametrize(
    ("content", "words", "status"),
    [
        ((CASES / "list-name-hip-disagree.csv").read_text(), "α CMa (HIP 32349), but 'Vega'", 1),
        ("fk5,name\n907,Vega\n", "line 2: 'FK5 907' is α UMi", 1),
        ("designation,name\nalp Cyg,Vega\n", "'alp Cyg' is α Cyg", 1),
        ("HIP\n9.13E+04\n", "Unknown star '9.13E+04'", 2),
        ("HIP 91262 the bright one\nSirius\n", "line 1: Unknown star", 2),
        ("Vega (very bright)\nSirius\n", "line 1: Unknown star", 2),
        ("HIP 32349 Vega\n", "line 1: 'HIP 32349' is α CMa", 1),
        ("hip,V\n91262,0\n,1\n", "line 3: the row names no star", 1),
        ('name,remark\nVega,"bright\nDeneb,far\n', "line 2: a quotation mark", 1),
    ],
)
def test_a_line_that_would_change_or_vanish_is_refused(content, words, status):
    Path("list.txt").write_text(content)
    assert words in refused("place list.txt", status=status)
