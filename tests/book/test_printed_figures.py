"""A few figures of Rocznik Astronomiczny IGiK 2023 (Kryński and Sękowski) that need no download.

`test_yearbook_2023.py` checks the whole book, at the same tolerances.
"""

import pytest
from support.helpers import apart_mas, run, sexagesimal, table

SECTIONS = ("sidereal-time", "cip", "sun", "moon", "earth")


@pytest.fixture(scope="module")
def row(tmp_path_factory):
    out = tmp_path_factory.mktemp("printed")
    flags = [f"--section={name}" for name in SECTIONS]
    run("build 2023 --format csv --out", out, *flags)
    run("build 2023 --format csv --section day-numbers --pipeline cep --out", out)

    def find(section, value, key="date"):
        columns = table(out / f"almanac-2023/{section}.csv")
        index = list(columns[key]).index(value)
        return {name: column[index] for name, column in columns.items()}

    return find


@pytest.mark.parametrize(
    ("date", "gmst", "gast", "era"),
    [  # pages 8 and 9
        ("2023-01-01", "6 41 33.9182", "6 41 33.2718", "6 40 23.1947"),
        ("2023-07-01", "18 35 10.4399", "18 35 09.9215", "18 33 58.1925"),
    ],
)
def test_sidereal_time_to_the_last_digit(row, date, gmst, gast, era):
    ours = row("sidereal-time", date)
    for key, printed in (("gmst_deg", gmst), ("gast_deg", gast), ("era_deg", era)):
        assert 240 * ours[key] == pytest.approx(3600 * sexagesimal(printed), abs=1e-4)


@pytest.mark.parametrize(
    ("date", "x", "y"),
    [("2023-01-01", 2214330, 26049), ("2023-07-01", 2266533, 29264)],  # page 120, in 1e-9 rad
)
def test_the_pole_to_the_last_digit(row, date, x, y):
    ours = row("cip", date)
    assert (1e9 * ours["x_rad"], 1e9 * ours["y_rad"]) == pytest.approx((x, y), abs=1)


@pytest.mark.parametrize(
    ("body", "date", "ra_cio", "dec", "rises", "sets"),
    [  # pages 12, 14, 20 and 22; the times are for Warsaw, in CET
        ("sun", "2023-01-01", "18 43 34.427", "-23 02 23.25", "7 45", "15 34"),
        ("sun", "2023-04-15", "1 30 36.333", "+9 35 37.28", "4 40", "18 33"),
        ("moon", "2023-01-01", "2 05 26.569", "+12 02 57.59", "12 04", "2 08"),
        ("moon", "2023-04-15", "21 20 13.483", "-20 52 36.51", "3 27", "12 06"),
    ],
)
def test_sun_and_moon(row, body, date, ra_cio, dec, rises, sets):
    ours, printed = row(body, date), (15 * sexagesimal(ra_cio), sexagesimal(dec))
    # The book's rounding is up to 7.5 mas, and it uses DE405 where we use DE421.
    assert apart_mas(ours["ra_cio_deg"], ours["dec_deg"], *printed) <= 20
    for event, time in (("rise", rises), ("set", sets)):  # printed to the minute
        assert abs(sexagesimal(ours[event].replace(":", " ")) - sexagesimal(time)) * 60 <= 1


def test_the_earths_vectors(row):
    ours = row("earth", "2023-01-01")  # page 112, in 1e-9 au and au/day
    # DE405 and DE421 place the Earth 2 km, or 1.3e-8 au, apart; velocities meet to the last digit.
    assert [1e9 * ours[f"{axis}_helio_au"] for axis in "xyz"] == pytest.approx(
        [-170255975, 888587489, 385196563], abs=15
    )
    assert [1e9 * ours[f"v{axis}_au_day"] for axis in "xyz"] == pytest.approx(
        [-17219501, -2806130, -1216952], abs=1
    )


def test_day_numbers(row):
    ours = row("day-numbers", 2466779, "sidereal_date")  # April 8, page 82
    # Printed to 0.001″, and the book's own reduction is good to about as much again.
    assert [ours[key] for key in "ABCD"] == pytest.approx(
        [-8.921, -7.965, -17.925, -6.119], abs=0.002
    )
