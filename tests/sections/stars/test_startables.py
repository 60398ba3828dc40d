"""What the tables of apparent places say about themselves."""

import re

import numpy as np
from support.helpers import table


def test_each_table_states_its_measured_interpolation_error_and_marks_the_sun(book):
    page = (book / "almanac-2006.html").read_text()

    def stated(section):
        part = page.split(f'<section id="{section}">')[1].split("</section>")[0]
        return float(re.search(r"second differences: ([\d.]+) mas", part)[1]), part

    assert 1 < stated("ten-day")[0] < 10 and stated("daily")[0] < 1 and 50 < stated("cirs")[0] < 300
    rows = table(book / "almanac-2006/ten-day.csv")
    assert stated("ten-day")[1].count('"mark">⊙') == rows["near_sun"].sum() > 0
    regulus = rows["jd_tt"][(rows["hip"] == 49669) & (rows["near_sun"] == 1)]
    assert (
        len(regulus) == 3 and np.abs(regulus - 2453970.5).max() < 16
    )  # the Sun passes it on 23 August
    assert "yes, no orbit applied" in stated("ten-day")[1]
