"""What the examples of `compare` and `study` must print.

The FK5, Hipparcos 1997 and FK6 here are those of `support.invented`. What the real ones give is
held by `tests/studies/test_monograph_page.py`.
"""

from pathlib import Path

import numpy as np
import pytest

from support import invented, monograph
from support.helpers import table
from support.manual.examples import assert_is_what_its_name_says, expects
from support.manual.pages import assert_rounds_to, figures, sections, table_rows

STARS = 950
REPORT = {
    "apparent",
    "apparent-all",
    "differences",
    "statistics",
    "rotation",
    "unmatched",
    "rejected",
}
FK5_ROUNDING_MAS = 1
"""In a fit. The FK5's layout rounds α by 3.5 mas rms, which 950 stars bring down to 0.2 mas; fifty
years of rounded motions add as much, and this is three times the sum."""


def values(cells):
    """Without their ± errors."""
    return [figures(cell)[0] for cell in cells]


def assert_systems_differ_as_published(outcome, kind):
    cells = outcome.row("J2000.0", "plain", kind, under="Rotation in the apparent places")
    # Both are rounded to 0.1 mas, so they may differ by one unit.
    assert values(cells) == pytest.approx(monograph.SYSTEMS_ROTATION_MAS, abs=0.101)


def assert_invented_fk5(outcome, epochs):
    assert outcome.lines[0] == f"A is FK5, through cep (IAU 1976/1980): {STARS} stars, 0 unmatched."
    assert f"{STARS} stars matched: {STARS} by number" in outcome.prose
    for epoch in (f"J{epoch}" for epoch in epochs):
        assert f"Rejected from the fits at {epoch}, as over 1″ apart: γ Cep." in outcome.prose
        count, _, _, distance, *_ = outcome.row(epoch, under="Mean differences")
        # A turn by ε moves an even spread of stars by πε/4 on average; the list is nearly even.
        mean = np.pi / 4 * np.linalg.norm(invented.FK5_ROTATION_MAS)
        assert int(count) == STARS - 1 and figures(distance)[0] == pytest.approx(mean, rel=0.05)
        for method in ("plain", "harmonics"):
            fit = values(outcome.row(epoch, method, under="Rotation of the frames"))
            assert fit[:3] == pytest.approx(invented.FK5_ROTATION_MAS, abs=FK5_ROUNDING_MAS)
            assert fit[3:] == pytest.approx([0, 0, 0], abs=FK5_ROUNDING_MAS / 50)  # no spin
    assert_systems_differ_as_published(outcome, "system")
    assert outcome.row("γ Cep", under="listed stars differ")[:2] == ["893", "116727"]


def csv_report(outcome, folder):
    assert outcome.lines[-1] == folder
    assert_is_what_its_name_says(Path(folder))
    assert {path.stem for path in Path(folder).iterdir()} == REPORT
    return table(Path(folder, "apparent.csv"))


@expects("compare --catalog fk5 hip")
def _(outcome):
    assert outcome.lines[1].startswith("B is Hipparcos 2007, through cip (IAU 2006/2000A): 117955")
    assert_invented_fk5(outcome, (2000.0, 2010.0))
    assert "1 of 61 listed stars differ by over 150 mas" in outcome.lines
    assert not Path("out").exists()


@expects(
    "compare --catalog fk5 hip --precession iau2000 "
    "--epoch 1949.4 --epoch 1991.25 --epoch 2000 --epoch 2050"
)
def _(outcome):
    assert outcome.lines[1].startswith("B is Hipparcos 2007, through cip (IAU 2000A)")
    assert_invented_fk5(outcome, (1949.4, 1991.25, 2000.0, 2050.0))


@expects("compare --catalog fk5 hip1997 --format csv")
def _(outcome):
    assert outcome.lines[1].startswith("B is Hipparcos 1997, through cip")
    assert_invented_fk5(outcome, (2000.0, 2010.0))
    rows = csv_report(outcome, "out/compare-fk5-hip1997")
    assert len(rows["fk5"]) == 2 * 61
    # The outlier shares in the frame's rotation, and is rounded as the other stars are.
    north = rows["unrotated_ddec_mas"][rows["fk5"] == invented.FK5_OUTLIER]
    most = np.hypot(*invented.FK5_ROTATION_MAS[:2]) + 5
    assert north == pytest.approx([invented.FK5_OUTLIER_NORTH_MAS] * 2, abs=most)


@expects("compare --catalog fk6-ltp hip --epoch 2030 --format csv")
def _(outcome):
    common, lacking = STARS - len(invented.FK6_LACKS), invented.FK6_LACKS
    assert outcome.lines[0].startswith(
        f"A is FK6 LTP, through cip (IAU 2006/2000A): {common} stars"
    )
    absent = outcome.prose.split("listed stars are not in both catalogues: ")[1].split(".")[0]
    assert set(absent.split(", ")) == set(lacking.values())
    count, east, north, _, *motion = outcome.row("J2030.0", under="Mean differences")
    drift = np.array(invented.LTP_DRIFT_MAS_YR)
    assert int(count) == common
    # To the last printed digit.
    assert values([east, north]) == pytest.approx(
        drift * (2030 - invented.LTP_DRIFT_EPOCH), abs=0.1
    )
    assert values(motion) == pytest.approx(drift, abs=0.01)
    rows = csv_report(outcome, "out/compare-fk6-ltp-hip")
    assert len(rows["fk5"]) == 61 - len(lacking) and set(rows["epoch"]) == {2030}


@expects("compare --catalog hip hip --pipeline cep cip")
def _(outcome):
    assert "through cep" in outcome.lines[0] and "through cip" in outcome.lines[1]
    for epoch in ("J2000.0", "J2010.0"):  # a catalogue does not differ from itself
        count, *differences = outcome.row(epoch, under="Mean differences")
        assert count == "117955" and set(figures(" ".join(differences))) == {0}
    for kind in ("total", "system"):
        assert_systems_differ_as_published(outcome, kind)
    assert "None of the 61 listed stars has a total difference over 150 mas." in outcome.lines


@expects("study errors")
def _(outcome):
    assert f"over the {(STARS - len(invented.FK6_LACKS) + 1) // 2} stars" in outcome.prose
    for epoch in (1900.0, 1991.25, 2006.0, 2100.0):
        cells = outcome.row(f"J{epoch}")
        expected = [invented.fk6_error_mas(mode, epoch) for mode in invented.FK6_ERRORS]
        assert_rounds_to(expected, " ".join(cells[:5]))
        assert cells[3].endswith("†") == (epoch != 1991.25)
    assert outcome.row(f"J{invented.ltp_overtakes_hipparcos():.1f}", "FK6 LTP", "Hipparcos 1997")
    advice = [outcome.row(year, under="Which catalogue suits")[1] for year in ("1993", "2030")]
    assert advice == ["FK6 STP", "FK6 LTP"]


@expects("study interpolation")
def _(outcome):
    def worst(step, dec):
        """Δα with full nutation: quadratic, then linear."""
        cells = outcome.row(str(step), str(dec))
        return float(cells[2]), float(cells[0])

    equator, polar, ten_day = (
        figures(computed)
        for _, computed in table_rows(sections("monograph.md")["Interpolation"]).values()
    )
    assert [*worst(1, 0), *worst(1, 85)] == equator + polar
    # The page rounds these further, to 1 mas.
    assert [worst(10, 0)[0], worst(10, 85)[0]] == pytest.approx(ten_day, abs=0.5)
    # From the monograph's Table 5.2: the period in days, then Δψ and Δε in mas.
    assert outcome.row(*["0", "0", "2", "0", "2"])[:3] == ["13.7", "-227.6", "97.8"]
    assert outcome.row(*["0", "0", "2", "-2", "2"])[:3] == ["182.6", "-1317.1", "573.0"]
    assert outcome.row(*["0", "0", "0", "0", "1"])[:3] == ["6798.4", "-17206.4", "9205.2"]


@expects("study orbits")
def _(outcome):
    for orbit, columns in (("bos1960", slice(4, 8)), ("volet1931", slice(8, 12))):
        for year, published in monograph.SIRIUS[orbit].items():
            shown = np.array(outcome.row(f"{year}.00")[columns], float)
            # Both are rounded alike, so they may differ by one unit of the last digit.
            assert np.rint(np.abs(shown - published) / [0.01, 0.001, 0.0001, 0.001]).max() <= 1
    for year, published in monograph.POLARIS.items():
        shown = outcome.row(f"{year}.00", under="Polaris")
        # As closely as test_orbits.py holds the unrounded figures.
        assert values(shown[:2]) == pytest.approx(published, abs=0.05)


@expects("compare --catalog hip best --epoch 2027.5")
def _(outcome):
    assert "117955 stars matched" in outcome.prose
    # The offsets from Hipparcos that are known otherwise, to the 0.3″ asked of `best`.
    for name, expected in (("α¹ Cen", 5860), ("γ Cep", 1510), ("α UMa", 1440)):
        size = outcome.row(name, under="listed stars differ")[4]
        assert float(size) == pytest.approx(expected, abs=300)
