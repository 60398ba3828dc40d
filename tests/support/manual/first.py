"""The first tutorial prints each command's whole output. Other tests hold the figures to peers."""

import re

import pytest

from support.helpers import sexagesimal
from support.manual import pages
from support.manual.examples import expects

PAGE = pages.text("first-steps.md")
SHOWN = dict(re.findall(r"(?s)```sh\nalmanac (.*?)\n```\n\n```text\n(.*?)```", PAGE))


def as_shown(line):
    @expects(line)
    def _(outcome):
        assert outcome.stderr + outcome.stdout == SHOWN[line]
        if line.startswith("build"):
            the_table_reads_as_the_page_says(outcome)


def the_table_reads_as_the_page_says(outcome):
    rows = pages.table_rows(pages.sections("first-steps.md")["4. Print a table for the year"])
    first, second = ([float(cell) for cell in cells] for cells in rows.values())
    ra_s, dec_arcsec = (a + 0.6 * (b - a) for a, b in zip(first, second, strict=True))
    assert f"23h40m{ra_s:.2f}s and +77°45′{dec_arcsec:.2f}″" in PAGE
    exact = SHOWN["place Errai --time 2024-10-15T20:00 --catalog best"].split()[-3]
    # The table leaves out up to 0.1″ of nutation, and a straight line misses by a few hundredths.
    assert sexagesimal(exact) * 3600 == pytest.approx((77 * 60 + 45) * 60 + dec_arcsec, abs=0.15)
    printed = outcome.pdf_text("out/almanac-2024.pdf")
    assert "23h40m +77°45′" in printed
    assert all(" ".join([date, *cells]) in printed for date, cells in rows.items())


for each in SHOWN:
    as_shown(each)
