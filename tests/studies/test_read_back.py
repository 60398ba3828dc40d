"""Every cell in the reports of `compare` and `study` is its CSV value rounded, in every format."""

import pytest
from support.helpers import EVERY_FORMAT, run, table
from support.readback import FORMATS, faults_in, read
from support.readback.layouts import reports

LAYOUTS = {
    f"compare --catalog fk5 hip --epoch J{reports.EPOCH}": reports.comparison,
    "study effects": reports.effects,
    "study errors": reports.errors,
    "study interpolation": reports.interpolation,
    "study orbits": reports.orbits,
}


@pytest.mark.parametrize("line", LAYOUTS)
def test_every_cell_is_its_value_rounded_under_the_right_heading(
    line, invented, tmp_path, monkeypatch
):
    monkeypatch.setenv("ALMANAC_DATA", str(invented))
    run(f"{line} {EVERY_FORMAT}")
    (source,) = tmp_path.glob("out/*.tex")
    stem = source.with_suffix("")
    expected = LAYOUTS[line]({path.stem: table(path) for path in stem.glob("*.csv")})
    for format_ in FORMATS:
        printed = read(stem, format_)
        assert set(printed) == set(expected), format_
        faults = [fault for key in expected for fault in faults_in(expected[key], printed[key])]
        assert not faults, "\n".join([format_, *faults[:40]])
