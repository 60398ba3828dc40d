"""Act as the reader: from the rounded figures on the page alone, by the explanation's recipes."""

import re
from pathlib import Path

import erfa
import numpy as np
import pytest
from astropy.time import Time
from support.helpers import run, sexagesimal, table, turn
from support.readback import html

import almanac
from almanac.document.wording import Wording

YEAR = 2026
START = sum(erfa.cal2jd(YEAR, 1, 1))
SYSTEMS = {"cep": ("cep", "equinox"), "cip": ("cip", "equinox"), "cio": ("cip", "cio")}


def tables(page, section):
    """Each table of a section as rows of cell texts, head and foot included."""
    title = Wording.load("en")(f"{section}.title")

    def rows(grid):
        head, foot = ([[cell.text for cell in row] for row in p] for p in (grid.head, grid.foot))
        return [[text.replace("−", "-") for text in row] for row in head + grid.body + foot]

    return [rows(grid) for grid in html.grids(page) if grid.chapter == title]


def by_bessel(rows, steps):
    row, n = steps.astype(int), (steps % 1)[:, None]
    assert row.min() >= 1
    before, f0, f1, after = (rows[row + k] for k in (-1, 0, 1, 2))
    return f0 + n * (f1 - f0) + n * (n - 1) / 4 * (after - f1 - f0 + before)


@pytest.fixture(scope="module", params=SYSTEMS)
def edition(request, tmp_path_factory):
    out, (pipeline, origin) = tmp_path_factory.mktemp("reader"), SYSTEMS[request.param]
    sections = [
        f"--section={s}"
        for s in ("ten-day", "day-numbers", "mean-places", "constants", "orbits", "explanation")
    ]
    run(
        f"build {YEAR} --format html --format csv --pipeline {pipeline} --origin {origin} --out",
        out,
        *sections,
    )
    return out / f"almanac-{YEAR}.html", {"pipeline": pipeline, "origin": origin}, out


def instants(page):
    """Seeded instants in UT1, the first and last of the year among them, with their day numbers."""
    jd = START + np.concatenate([[0, 364.9999], np.random.default_rng(7).uniform(0, 365, 60)])
    date = 0.671 + 1.0027379093 * jd
    rows = np.array(
        [[row[0], *row[2:]] for row in tables(page, "day-numbers")[0] if row[0].isdigit()], float
    )
    keys = ("tau", "A", "B", "C", "D", "E", "A'", "B'")
    return jd, date, dict(zip(keys, by_bessel(rows[:, 1:], date - rows[0, 0]).T, strict=True))


def worst_arcsec(star, jd_ut1, system, ra_deg, dec_deg):
    jd_tt = jd_ut1 + 69.2 / 86400
    exact, sun = (
        almanac.apparent_places(star, jd_tt, **system),
        almanac.apparent_places("Sun", jd_tt, **system),
    )
    away = erfa.seps(
        *np.radians([exact.ra_deg, exact.dec_deg]), *np.radians([sun.ra_deg, sun.dec_deg])
    ) > np.radians(30)
    errors = np.hypot(
        turn(ra_deg - exact.ra_deg) * np.cos(np.radians(dec_deg)), dec_deg - exact.dec_deg
    )
    return 3600 * errors[away].max()


def test_a_ten_day_place_is_within_two_hundredths_of_a_second(edition, hip):
    page, system, _ = edition
    jd, date, numbers = instants(page)
    hips, ra, dec = [], [], []
    for rows in tables(page, "ten-day"):
        hips.append(int(re.search(r"HIP (\d+)", rows[1][1])[1]))
        foot = {row[0]: row[1] for row in rows[-9:]}
        body = np.array([[row[0], row[2], row[3]] for row in rows if row[0].isdigit()], float)
        head_ra, head_dec = rows[4][2:4]
        steps = (date - body[0, 0] - sexagesimal(foot["Mean α"]) / 24) / 10
        seconds = by_bessel(body[:, 1:], steps)
        a, b = (np.array(foot[key].split(), float) for key in ("a, a′", "b, b′"))
        short = np.outer(numbers["A'"], a) + np.outer(numbers["B'"], b)
        ra.append(15 * sexagesimal(head_ra) + (seconds + short)[:, 0] / 240)
        dec.append(
            sexagesimal(head_dec)
            + (seconds[:, 1] * (-1 if head_dec[0] == "-" else 1) + short[:, 1]) / 3600
        )
    assert len(hips) == 56
    assert worst_arcsec(hip.select(hip=hips), jd, system, np.array(ra), np.array(dec)) < 0.02


def test_a_mean_place_reduced_by_day_numbers_is_within_five_hundredths(edition, hip):
    page, system, _ = edition
    jd, _, n = instants(page)
    year = {row[0]: row[1].split()[0] for row in tables(page, "constants")[0]}
    rows = [
        row
        for row in tables(page, "mean-places")[0]
        if row[0].isdigit() and abs(sexagesimal(row[9])) < 81
    ]
    hips = [int(row[1]) for row in rows]
    printed = np.array(
        [[15 * sexagesimal(row[6]), sexagesimal(row[9]), row[8], row[11], row[12]] for row in rows],
        float,
    )
    ra_deg, dec_deg, mu, mu_, parallax = printed.T[..., None]
    ra, dec, from_cio = np.radians(ra_deg), np.radians(dec_deg), system["origin"] == "cio"
    sin, cos, tan = np.sin(ra), np.cos(ra), np.tan(dec)
    a = np.array([((0 if from_cio else float(year["m/n"])) + tan * sin) / 15, cos])
    b = np.array([tan * cos / 15, -sin])
    c = np.array([cos / np.cos(dec) / 15, float(year["tan ε"]) * np.cos(dec) - np.sin(dec) * sin])
    d = np.array([sin / np.cos(dec) / 15, np.sin(dec) * cos])
    c, d = c + 0.0532 * parallax * d, d - 0.0448 * parallax * c
    side, second = np.sign(dec), np.pi / 648_000
    p = (n["A"] + side * n["D"]) * sin + (n["B"] + side * n["C"]) * cos
    q = (n["A"] + side * n["D"]) * cos - (n["B"] + side * n["C"]) * sin
    shift = sum(
        n[key] * constant.round(5) for key, constant in zip("ABCD", (a, b, c, d), strict=True)
    )
    shift += (
        n["tau"] * np.array([mu, mu_]) + np.array([p * q * tan**2 / 15, -p * p * tan / 2]) * second
    )
    shift[0] += float(year["Mean equation of the origins"]) if from_cio else n["E"]
    months = [sum(erfa.cal2jd(YEAR + m // 12, m % 12 + 1, 1)) for m in range(13)]
    for orbit in tables(page, "orbits")[:3]:
        if number := {"Sirius": 32349, "Procyon": 37279}.get(orbit[0][1].split()[-1]):
            offsets = np.array([[row[1], row[3]] for row in orbit[-13:]], float)
            shift[:, hips.index(number)] += [np.interp(jd, months, column) for column in offsets.T]
    assert len(hips) > 900
    assert (
        worst_arcsec(
            hip.select(hip=hips), jd, system, ra_deg + shift[0] / 240, dec_deg + shift[1] / 3600
        )
        < 0.05
    )


def test_the_worked_examples_keep_the_chapters_promise(edition, hip):
    _, system, out = edition
    worked = table(out / f"almanac-{YEAR}/explanation.csv")
    for row, promised in enumerate((0.02, 0.05)):
        places = (worked[key][[row]] for key in ("ra_deg", "dec_deg"))
        assert (
            worst_arcsec(hip.select(hip=[9884]), worked["jd_ut1"][[row]], system, *places)
            < promised
        )


@pytest.mark.parametrize("year", [1905, 2026])
@pytest.mark.parametrize(
    ("star", "number", "sign"), [("polaris", 11767, 1), ("octantis", 104382, -1)]
)
def test_latitude_from_the_printed_tables_of_a_pole_star(hip, tmp_path, year, star, number, sign):
    run(f"build {year} --section {star}-latitude --site {sign * 75.5},21 --format html")
    by_date, first, second = tables(tmp_path / f"out/almanac-{year}.html", f"{star}-latitude")
    start, rng = sum(erfa.cal2jd(year, 1, 1)), np.random.default_rng(3)
    dates = np.array([[15 * sexagesimal(row[1]), row[2]] for row in by_date[2:]], float)
    first = np.array([[15 * sexagesimal(row[0]), row[1]] for row in first[2:]], float)
    altitudes, second = (
        [sexagesimal(cell) for cell in second[1][1:]],
        np.array([[15 * sexagesimal(row[0]), *row[1:]] for row in second[3:]], float),
    )
    latitudes = [*rng.uniform(12, 68, 50), *[75.5] * 10]  # the last are the site's own
    for latitude, day in zip(latitudes, rng.uniform(0, 365, 60), strict=True):
        seen = almanac.observed_places(
            hip.select(hip=[number]),
            start + day,
            almanac.Site(sign * latitude, 21.0),
            delta_t_s=0.0,
            pole_arcsec=(0, 0),
        )
        h, lst = (
            90 - seen.zenith_distance_deg.item(),
            np.degrees(erfa.gst06a(start, day, start, day)) + 21,
        )
        ra, k = (np.interp(day, 10 * np.arange(len(dates)), column) for column in dates.T)
        t = abs(turn(lst - ra))
        v2 = np.interp(
            h, altitudes, [np.interp(t, second[:, 0], column) for column in second.T[1:]]
        )
        # The page promises 1″; diurnal aberration, which the tables leave out, is 0.3″ of it.
        assert abs(h + (k * np.interp(t, *first.T) + k * k * v2) / 3600 - latitude) * 3600 < 1


def test_the_hour_angles_interpolate_as_their_note_says(hip):
    run("build 2021 --section hour-angles --format csv")
    rows, n = table(Path("out/almanac-2021/hour-angles.csv")), 0.5
    days = 2459215.5 + np.arange(365)
    for name, target in (("sun", "Sun"), ("polaris", hip.select(hip=[11767]))):
        true = almanac.apparent_places(target, Time(days + n, format="jd", scale="ut1"))
        # Polaris's hour angle counts for little: on the sky it is a ninetieth of that.
        scale = 3600 * np.cos(np.radians(true.dec_deg[0]))
        for key, gain, linear in (("gha", 360, 2), ("dec", 0, 4)):
            column = np.round(rows[f"{name}_{key}_deg"] * 3600, 1) / 3600
            first = turn(np.diff(column))
            miss = turn(column[1:366] + n * (gain + first[1:366]) - getattr(true, f"{key}_deg")[0])
            bend = n * (n - 1) / 4 * (first[2:367] - first[:365])
            size = scale if (name, key) == ("polaris", "gha") else 3600
            assert np.abs(miss * size).max() < linear and np.abs((miss + bend) * size).max() < 0.2
