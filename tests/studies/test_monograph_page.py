"""Every row of docs/monograph.md, from the command that stands above it.

A computed figure is held to its last digit, and a published one as closely as it can be met.
"""

import re
from pathlib import Path

import numpy as np
import pytest
from support import monograph
from support.helpers import rows_for, run, table
from support.manual.pages import assert_rounds_to, commands, figures, sections, table_rows

SECTIONS = sections("monograph.md")
HELD = {
    "FK5 against Hipparcos": 7,
    "Table 5.1: the stars that differ most": 2,
    "Errors of the catalogues": 1,
    "Interpolation": 3,
    "Orbits": 2,
}
"""How many rows of each section the tests below hold."""


def test_the_page_has_no_other_rows():
    assert {title: len(table_rows(text)) for title, text in SECTIONS.items()} == HELD


def recomputed(title, *flags):
    """The section's rows, and a reader of the CSV files that its command writes."""
    (line,) = commands(SECTIONS[title])
    folder = Path(run(line, "--format", "csv", *flags).stdout.splitlines()[-1])
    return table_rows(SECTIONS[title]), lambda name: table(folder / f"{name}.csv")


def pick(columns, names, **where):
    """The named values of the one row that matches."""
    (row,) = np.flatnonzero(np.all([columns[key] == value for key, value in where.items()], axis=0))
    return [columns[name][row] for name in names]


def stated(title, pattern):
    """What the pattern's group matches in the section's prose."""
    return re.search(pattern, " ".join(SECTIONS[title].split()))[1]


def test_fk5_against_hipparcos(data):
    rows, ours = recomputed("FK5 against Hipparcos", "--data", data)
    statistics, rotations = ours("statistics"), ours("rotation")

    def distance(label, epoch):
        moments = ("mean_distance_mas", "sd_distance_mas")
        values = pick(statistics, moments, epoch=epoch, hemisphere="all")
        assert_rounds_to(values, rows[label][1])
        return values, figures(rows[label][0])

    def rotation(label, **which):
        values = pick(rotations, "xyz", **which)
        assert_rounds_to(values, rows[label][1])
        return values, figures(rows[label][0])

    for label, epoch in (
        ("mean distance, J1949.4", 1949.4),
        ("J1991.25", 1991.25),
        ("J2000.0", 2000),
    ):
        values, published = distance(label, epoch)
        # The monograph used the 1997 reduction, and does not say where it cut.
        assert values == pytest.approx(published, abs=5)

    # By J2050.0 so many stars are near the cut that it decides the mean. A cut of 400 mas must put
    # ours below the published one, as that of 500 puts it above.
    (mean, _), (published, _) = distance("J2050.0", 2050)
    differences = ours("differences")
    apart = np.hypot(differences["dra_mas"], differences["ddec_mas"])[differences["epoch"] == 2050]
    tighter = apart[apart < 400].mean()
    assert_rounds_to([tighter], stated("FK5 against Hipparcos", r"under 400 mas it is (\S+),"))
    assert tighter < published < mean

    label = "rotation between the two systems, J2000.0 (eq. 5.1)"
    values, published = rotation(label, epoch=2000, quantity="system", method="plain")
    assert np.abs(values) == pytest.approx(published, abs=0.1)  # its last digit

    frames = {"epoch": 1991.25, "quantity": "epsilon"}
    label = "rotation of the frames, J1991.25, by vector harmonics"
    values, published = rotation(label, **frames, method="harmonics")
    # ESA fitted the 1997 reduction, by harmonics of its own choice; its standard error is 2.3 mas.
    assert values == pytest.approx(published, abs=1)
    rotation("the same by a plain fit", **frames, method="plain")


def test_table_5_1(data, reference):
    title = "Table 5.1: the stars that differ most"
    rows, ours = recomputed(title, "--data", data)
    ours, theirs = ours("apparent"), table(reference / "table-5.1-fk5-minus-hip.csv")
    misses, true_less_printed = [], []
    for epoch in (2000, 2010):
        mine = rows_for(ours, theirs | {"epoch": np.full(21, epoch)}, "fk5", "epoch")
        keys = {f"unrotated_{axis}_mas": f"{axis}_{epoch}_mas" for axis in ("dra", "ddec")}
        misses += [mine[own] - theirs[other] for own, other in keys.items()]
        published, computed = rows[f"J{epoch}.0"]
        assert figures(published) == pick(theirs, keys.values(), fk5=257)
        assert_rounds_to(pick(mine, keys, fk5=257), computed)
        for axis in ("dra", "ddec"):
            total = mine[f"total_{axis}_mas"]
            parts = mine[f"system_{axis}_mas"] + mine[f"catalog_{axis}_mas"]
            assert total == pytest.approx(parts, abs=0.01)  # they add up but for second order
        gaps = [mine[f"total_{k}_mas"] - mine[f"unrotated_{k}_mas"] for k in ("dra", "ddec")]
        true_less_printed += list(np.hypot(*gaps))
    worst = np.abs(misses).max()
    assert worst <= 0.2  # printed to 0.1 mas, from a program with its own Earth
    over = set(ours["fk5"][np.hypot(ours["unrotated_dra_mas"], ours["unrotated_ddec_mas"]) > 150])
    assert over == set(theirs["fk5"])
    claim = stated(title, r"the same (\d+ stars and meet all \d+ values to \S+) mas")
    assert_rounds_to([len(over), np.size(misses), worst], claim)
    assert_rounds_to([np.mean(true_less_printed)], stated(title, r"is (\S+) mas away on average"))


def test_ltp_overtakes_hipparcos(data):
    rows, ours = recomputed("Errors of the catalogues", "--data", data)
    published, computed = (
        c.lstrip("J") for c in rows["FK6 LTP becomes better than Hipparcos 1997"]
    )
    crossing = {"better_after": "FK6 LTP", "better_before": "Hipparcos 1997"}
    epoch = pick(ours("crossings"), ["epoch"], **crossing)
    assert_rounds_to(epoch, computed)
    # The curves part by only 0.3 mas a year there, so a year is 1 % of either.
    assert epoch == pytest.approx(figures(published), abs=1)


def test_interpolation():
    rows, ours = recomputed("Interpolation")
    errors = ours("errors")

    def worst(step, dec, *orders):
        keys = [f"{order}_dra_mas" for order in orders]
        return pick(errors, keys, nutation="full", step_days=step, dec_deg=dec)

    for dec in (0, 85):
        published, computed = rows[f"daily, δ = {dec}°: quadratic; linear"]
        assert_rounds_to(worst(1, dec, "quadratic", "linear"), computed)
    # The published figures are round ones, and are not met: the page says "about twice".
    ratios = np.divide(worst(1, 85, "quadratic", "linear"), figures(published))
    assert list(ratios.round()) == [2, 2]
    _, computed = rows["ten-day with all nutation, quadratic: δ = 0°; 85°"]
    assert_rounds_to(worst(10, 0, "quadratic") + worst(10, 85, "quadratic"), computed)


def test_orbits():
    rows, ours = recomputed("Orbits")
    offsets = ours("offsets")
    misses = [monograph.misses_of_table_5_3(offsets, orbit) for orbit in monograph.SIRIUS]
    angle, _, east, north = np.max(misses, axis=0)
    assert_rounds_to([angle, max(east, north)], *rows["5.3, Sirius by Volet and by van den Bos"])
    assert_rounds_to([monograph.miss_of_table_5_4_mas(offsets)], *rows["5.4, Polaris"])
