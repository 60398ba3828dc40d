"""Star lists as people save them."""

from pathlib import Path

import pytest
from support.helpers import refused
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
