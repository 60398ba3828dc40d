"""`almanac study errors`, on an FK6 whose errors have a closed form."""

from dataclasses import replace

import numpy as np
import pytest
from support import sky
from support.helpers import run, table
from support.invented import fk6_error_mas, ltp_overtakes_hipparcos

import almanac
from almanac.astrometry.epochs import position_errors_mas

COLUMNS = {
    "FK5": "fk5",
    "HIP": "hipparcos_1997",
    "SI": "fk6_si",
    "STP": "fk6_stp",
    "LTP": "fk6_ltp",
}


def test_curves_crossings_and_advice(invented, tmp_path):
    line = "study errors --year 1993 --year 2006 --format csv --format pdf --data"
    summary = run(line, invented).stdout
    assert "within 5 years of J1991.25" in summary.replace("\n", " ")
    out = tmp_path / "out/study-errors"
    curves = table(out / "errors.csv")
    for mode, key in COLUMNS.items():  # the same formula, so only rounding is allowed for
        assert curves[f"{key}_mas"] == pytest.approx(fk6_error_mas(mode, curves["epoch"]), rel=1e-9)
    rows = table(out / "crossings.csv")
    (epoch,) = rows["epoch"][
        (rows["better_after"] == "FK6 LTP") & (rows["better_before"] == "Hipparcos 1997")
    ]
    # It is interpolated between quarters of a year, over which the curves are all but straight.
    assert epoch == pytest.approx(ltp_overtakes_hipparcos(), abs=0.001)
    assert list(table(out / "advice.csv")["if_possibly_double"]) == ["FK6 STP", "FK6 LTP"]


def test_the_cosmic_error_is_the_monograph_s(invented, tmp_path):
    run("study errors --format csv --data", invented)
    rows, curves = (table(tmp_path / f"out/study-errors/{n}.csv") for n in ("cosmic", "errors"))
    total = [rows[key][rows["error"] == "total"][0] for key in list(rows)[2:]]
    assert total == pytest.approx([12.46, 12.46, 2.23, 2.18], abs=0.005)  # as printed in Table 4.2
    years = curves["epoch"] - 1991.25
    variance = fk6_error_mas("HIP", curves["epoch"]) ** 2 + 2 * (12.45**2 + (2.10 * years) ** 2)
    assert curves["hipparcos_1997_with_cosmic_mas"] ** 2 == pytest.approx(variance, rel=1e-9)


def test_formal_errors_stand_beside_the_distances_from_gaia(data, hip, tmp_path):
    run("study errors --format csv --data", data)
    rows = table(tmp_path / "out/study-errors/against-gaia.csv")
    fk6 = almanac.load_catalog("fk6", data=data)[:878]
    found, gaia = sky.in_gaia(hip.select(hip=fk6.hip))
    for name, stars in (("FK6 SI", fk6), ("Hipparcos 2007", hip.select(hip=fk6.hip))):
        row = {key: column[rows["catalog"] == name][0] for key, column in rows.items()}
        # With equal parallaxes, apparent places are as far apart as barycentric ones, to 0.01 %.
        far = replace(gaia, parallax_mas=stars.parallax_mas[found])
        misses = sky.Misses.of(stars[found], far)
        formal = np.hypot(*position_errors_mas(stars[found], 2016.0))
        assert row["stars"] == len(found)
        assert row["distance_rms_mas"] == pytest.approx(misses.rms, abs=0.05)
        assert row["distance_median_mas"] == pytest.approx(misses.median, abs=0.05)
        assert row["formal_rms_mas"] == pytest.approx(np.sqrt(np.mean(formal**2)), abs=0.05)
        assert row["inside_percent"] == pytest.approx(
            100 * np.mean(misses.distance_mas < formal), abs=0.2
        )
