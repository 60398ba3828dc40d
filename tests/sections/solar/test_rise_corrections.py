"""The corrections at sites unlike Warsaw."""

from pathlib import Path

import numpy as np
import pytest
from support.helpers import rows_for, run, sexagesimal
from support.peers import section
from support.readback.layouts.register import where


@pytest.mark.parametrize("site", ["-33.9,151.2,0", "0.3,32.6,0", "28.3,-16.6,3700"])
def test_they_lead_to_the_suns_table_of_the_other_latitude(site):
    latitude, rest = site.split(",", 1)
    other, flags = (
        round(float(latitude)) - 3,
        "--dip --timezone " + ("+10:00" if "151" in site else "UTC"),
    )
    ours = section(2023, "rise-corrections", f"--site {site} {flags}")
    sun = where(
        ours, (ours["body"] == "sun") & (ours["latitude_deg"] == other) & (ours["date"] < "2024")
    )
    here, there = (
        rows_for(section(2023, "sun", f"--site {at},{rest} {flags}"), sun, "date")
        for at in (latitude, other)
    )
    for event in ("rise", "set"):
        hours = [
            [sexagesimal(time.replace(":", " ")) for time in table[event]]
            for table in (here, there)
        ]
        # Each of those is rounded to a second.
        assert sun[f"{event}_min"] == pytest.approx(60 * np.diff(hours, axis=0)[0], abs=1.1 / 60)
    # The Moon's rows cover all its declinations. The longer it is up, the earlier it rises.
    moon = where(ours, (ours["body"] == "moon") & (ours["latitude_deg"] == other))
    assert moon["dec_deg"].min() < -29 and moon["dec_deg"].max() > 29
    assert (np.sign(moon["rise_min"]) == np.sign(moon["dec_deg"]))[
        np.abs(moon["dec_deg"]) > 5
    ].all()


def test_at_a_pole_the_page_says_that_none_serve():
    run("build 2023 --site 90,0 --timezone UTC --section rise-corrections --format html")
    assert "no table of corrections serves" in Path("out/almanac-2023.html").read_text("utf-8")
