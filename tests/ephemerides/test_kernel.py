"""Kernels that are cut, joined or damaged."""

from pathlib import Path

import pytest
from jplephem.daf import DAF
from jplephem.excerpter import write_excerpt
from jplephem.spk import SPK
from support.helpers import DE421, refused, run, table

from almanac.ephemerides.kernel import Kernel


def excerpt(path, first, last, targets):
    with SPK.open(DE421) as kernel, Path(path).open("w+b") as file:
        summaries = [
            summary
            for summary, segment in zip(kernel.daf.summaries(), kernel.segments, strict=True)
            if segment.target in targets
        ]
        write_excerpt(kernel, file, first, last, summaries)


def test_an_excerpt_labelled_past_its_data_ends_with_them():
    excerpt("late.bsp", 2470000.5, 2473000.5, (3, 10, 399))
    assert "to 2053-10-09" in refused("place Sun --time 2055-01-01 --ephemeris late.bsp")


def test_a_kernel_in_two_segments_is_read_across_the_join():
    excerpt("joined.bsp", 2453600.5, 2453900.5, (3, 10, 399))
    excerpt("later.bsp", 2453900.5, 2454200.5, (3, 10, 399))
    with Path("joined.bsp").open("r+b") as joined, Path("later.bsp").open("rb") as later:
        first, second = DAF(joined), DAF(later)
        for name, values in second.summaries():
            first.add_array(name, values, second.read_array(*values[-2:]))
    assert Kernel.open("joined.bsp").span() == (2453600.5, 2454200.5)
    for kernel in ("joined.bsp", "de421"):
        run(
            f"build 2006 --section ten-day --stars Vega --format csv --out {kernel}.out "
            f"--ephemeris {kernel}"
        )
    ours, theirs = (
        table(Path(f"{kernel}.out/almanac-2006/ten-day.csv")) for kernel in ("joined.bsp", "de421")
    )
    assert ours["dec_deg"] == pytest.approx(theirs["dec_deg"], abs=1e-12)
    assert "no data for Moon" in refused("build 2006 --ephemeris joined.bsp")


@pytest.mark.parametrize("size", [0, 500, 3_000_000])
def test_a_damaged_kernel_is_refused(size):
    Path("cut.bsp").write_bytes(DE421.read_bytes()[:size])
    assert "not a whole JPL kernel" in refused("build 2006 --ephemeris cut.bsp")
