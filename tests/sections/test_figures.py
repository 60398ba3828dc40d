"""The drawings show what the tables hold, and each thing where its scales say."""

from itertools import pairwise

import numpy as np
import pytest
from support import declared
from support.drawings import drawings, fills, marks_of
from support.helpers import sexagesimal, turn
from support.oracles.books import DEFAULT, Site, midnights
from support.oracles.eclipses import local
from support.oracles.pages.sky import constellation_of

from almanac.catalogs.names import constellations
from almanac.document.drawing.marks import BLUE, ORANGE, RED, Area, Dots, Lettering, Stroke, Tag
from almanac.render.drawing.labels import letterings


def scale(drawing, axis, value_of):
    """From the page to a linear scale, as its letterings give it. `value_of` skips with None."""
    box = next(mark.box for mark in drawing.marks if hasattr(mark, "box"))
    fixed = [mark for mark in drawing.marks if isinstance(mark, Lettering)]
    beside = [
        m
        for m in fixed
        if (m.x < box.left and m.y <= box.bottom if axis else 0 < m.y - box.bottom < 10)
    ]
    pairs = [((m.x, m.y)[axis], value) for m in beside if (value := value_of(m.text)) is not None]
    return np.polynomial.Polynomial.fit(*np.transpose(pairs), 1)


@pytest.fixture(scope="module")
def charts():
    return drawings(2000, "charts")


@pytest.fixture(scope="module")
def charts_of_2006():
    return drawings(2006, "charts")


def on_the_sky(chart, points):
    """Facing the north pole, the hours run clockwise; facing the south pole, anticlockwise."""
    box = chart.marks[0].box
    x, y = (points[0] - box.centre[0]) / box.width * 2, (box.centre[1] - points[1]) / box.width * 2
    if box.round:
        side = 1 if "north" in chart.name else -1
        from_pole = 2 * np.degrees(np.arctan(np.hypot(x, y) * np.tan(np.radians(28))))
        return np.degrees(np.arctan2(side * x, y)) % 360, side * (90 - from_pole)
    middle = 90 if chart.name.endswith("0h-12h") else 270
    return (middle - 96 * x) % 360, np.degrees(np.arctan(np.sinh(np.radians(96 * y))))


def test_the_charts_have_every_star_to_magnitude_5_in_its_place(charts, hip):
    bright, found = hip[hip.hpmag <= 5], []
    for chart in charts:
        dots = marks_of(chart, Dots)
        ra, dec = on_the_sky(chart, np.hstack([each.points for each in dots]))
        apart = np.hypot(
            turn(ra - bright.ra_deg[:, None]) * np.cos(np.radians(dec)),
            dec - bright.dec_deg[:, None],
        )
        # Half a year of precession and nine of proper motion are under a minute of arc.
        drawn = apart.min(axis=1) < 1 / 60
        sizes = np.hstack([each.diameter_pt for each in dots])[apart.argmin(axis=1)[drawn]]
        assert np.corrcoef(np.log(sizes), bright.hpmag[drawn])[0, 1] < -0.95  # but for close pairs
        found.append(drawn)
        for hour in (m for m in chart.marks if isinstance(m, Lettering) and "ʰ" in m.text):
            assert turn(
                on_the_sky(chart, (hour.x, hour.y))[0] - 15 * int(hour.text[:-1])
            ) == pytest.approx(0, abs=1e-9)
    assert len(charts) == 4 and np.any(found, axis=0).all()


@pytest.mark.parametrize(
    ("number", "name", "hip"),
    [(0, "Vega", 91262), (1, "Rigel", 24436), (2, "Altair", 97649), (3, "Canopus", 30438)],
)
def test_a_named_star_and_each_parallel_are_in_their_places(
    book, charts_of_2006, number, name, hip
):
    (table,), chart = declared.tables(book, DEFAULT, "charts"), charts_of_2006[number]
    (row,) = np.flatnonzero(table["hip"] == hip)
    (tag,) = (tag for tag in marks_of(chart, Tag) if tag.text == name)
    # There and back through the projection, so only rounding differs.
    place = table["ra_deg"][row], table["dec_deg"][row]
    assert on_the_sky(chart, tag.points) == pytest.approx(place, abs=1e-9)
    dots = np.hstack([each.points for each in marks_of(chart, Dots)])
    assert (tag.points == dots.T).all(axis=1).any()
    parallels = [label for label in letterings(chart) if label.text.endswith("°")]
    at_dec = [on_the_sky(chart, (label.x, label.y))[1] for label in parallels]
    assert len(parallels) == (3 if chart.marks[0].box.round else 11)
    assert at_dec == pytest.approx([sexagesimal(label.text[:-1]) for label in parallels], abs=1e-9)


def test_every_constellation_is_named_within_its_boundary(charts):
    names, named = constellations.names(), set()
    keys = dict(zip(names["name"], names["abbreviation"], strict=True))
    for chart in charts:
        for label in (label for label in letterings(chart) if label.italic):
            assert constellation_of(*on_the_sky(chart, (label.x, label.y))) == keys[label.text]
            named.add(label.text)
        # A step to either side of a boundary is a step into another constellation.
        boundary = next(line for line in marks_of(chart, Stroke) if line.dashes_pt).points
        middle, step = (boundary[:, 1:] + boundary[:, :-1]) / 2, np.diff(boundary)
        shown = chart.marks[0].box.holds(*middle) & (np.hypot(*step) > 0.5)
        aside = 0.2 * step[::-1, shown] * [[1], [-1]] / np.hypot(*step[:, shown])
        sides = [
            constellation_of(*on_the_sky(chart, middle[:, shown] + way * aside)) for way in (-1, 1)
        ]
        assert shown.sum() > 1000 and (sides[0] != sides[1]).mean() > 0.99
    assert named == set(keys)


def test_each_bayer_letter_is_of_a_star_in_its_constellation(hip):
    letters = constellations.bayer_letters()
    stars = hip.select(hip=list(letters))
    assert list(constellation_of(stars.ra_deg, stars.dec_deg)) == [d[-3:] for d in letters.values()]


def test_the_ecliptic_and_the_milky_way_run_where_they_should(charts):
    (ecliptic,) = (line for line in marks_of(charts[1], Stroke) if line.color == ORANGE)
    ra, dec = np.radians(on_the_sky(charts[1], ecliptic.points))
    assert np.nanmax(np.abs(np.tan(dec) - np.tan(np.radians(23.439)) * np.sin(ra))) < 1e-5
    for chart in charts:
        box = chart.marks[0].box
        points = np.mgrid[box.left : box.right : 8, box.top : box.bottom : 8].reshape(2, -1)
        points = points[:, box.holds(*points)]
        ra, dec = np.radians(on_the_sky(chart, points))
        pole_ra, pole_dec = np.radians([192.859, 27.128])  # of the Galaxy
        sine = np.sin(dec) * np.sin(pole_dec) + np.cos(dec) * np.cos(pole_dec) * np.cos(
            ra - pole_ra
        )
        shaded, latitude = (
            fills(marks_of(chart, Area)[0], points),
            np.degrees(np.abs(np.arcsin(sine))),
        )
        # Dust hides parts of the plane, and the Magellanic Clouds lie beyond 30°.
        assert shaded[latitude < 4].mean() > 0.7 and not shaded[latitude > 36].any()


def test_the_sky_calendar_draws_and_labels_each_rising_and_setting_at_its_time(book):
    table, grid = (
        declared.table_with(book, DEFAULT, "sky-calendar", key) for key in ("rise", "hour")
    )
    (chart,) = drawings(2006, "sky-calendar")
    hours = iter(range(12, 37, 2))
    hour = scale(chart, 0, lambda text: at if (at := next(hours)) % 24 == int(text) else np.nan)
    starts = {f"{m} 1": d for m, d in (("Jan", 0), ("Apr", 90), ("Dec", 334))}
    night, labels = scale(chart, 1, starts.get), letterings(chart)
    drawn = dict(zip([("Moon", "rise"), ("Moon", "set")], marks_of(chart, Dots), strict=True))
    for line in (line for line in marks_of(chart, Stroke) if line.shunned):
        near = [m for m in labels if np.nanmin(np.hypot(*(line.points.T - (m.x, m.y)).T)) < 9]
        event = "set" if line.dashes_pt else "rise"
        (text,) = {m.text for m in near if m.color == line.color and m.text.endswith(f"{event}s")}
        drawn[text.split()[0], event] = line
    assert len(drawn) == 12
    for (body, event), mark in drawn.items():
        listed = sorted(
            day - DEFAULT.first_jd + sexagesimal(time.replace(":", " ")) / 24
            for key in (event, f"{event}_2")
            for day, time, name in zip(
                midnights(table["date"]), table[key], table["body"], strict=True
            )
            if time and name == body
        )
        days = night(mark.points[1]) + hour(mark.points[0]) / 24
        # The file rounds to a second.
        assert days[(days >= 0) & (days < 365)] == pytest.approx(listed, abs=0.501 / 86400)
    box, some = (
        chart.marks[0].box,
        (grid["hour"] % 1 == 0.25)
        & (grid["night"] % 7 == 0.5)
        & (grid["night"] > DEFAULT.first_jd),
    )
    points = [
        box.left + box.width * (grid["hour"][some] - 12) / 24,
        box.top + box.height * (grid["night"][some] - DEFAULT.first_jd) / 364,
    ]
    for shade, level in zip(marks_of(chart, Area), (-50 / 60, -6, -12, -18), strict=True):
        assert list(fills(shade, points)) == list(grid["sun_altitude_deg"][some] < level)
    # In the legend, each patch comes just before its name.
    legend = {
        name.text.split()[0]: patch.color
        for patch, name in pairwise(chart.marks)
        if isinstance(patch, Area)
    }
    shades = [shade.color for shade in marks_of(chart, Area)]
    assert legend == dict(zip(("Civil", "Nautical", "Astronomical", "Night"), shades, strict=True))


def test_the_pole_is_plotted_where_the_table_has_it(book):
    (plot,), table = (
        drawings(2006, "earth-orientation"),
        declared.tables(book, DEFAULT, "earth-orientation")[0],
    )

    def number(text):
        return None if "(" in text else float(text.replace("−", "-"))

    (path,) = (line for line in marks_of(plot, Stroke) if line.color == BLUE)
    y, x = (scale(plot, axis, number)(path.points[axis]) for axis in (0, 1))
    days = (table["mjd"][:-1] + 2400000.5 - DEFAULT.first_jd).astype(int)
    assert x[days] == pytest.approx(table["x_arcsec"][:-1]) and y[days] == pytest.approx(
        table["y_arcsec"][:-1]
    )


GREATEST_JD = {
    "2021-12-04": 2459552.8,
    "2023-04-20": 2460054.7,
    "2012-05-20": 2456068.5,
    "2026-02-17": 2461089.0,
}


@pytest.mark.parametrize(
    ("date", "site", "land"),
    [
        ("2021-12-04", "-79.77,-82.9", True),  # Union Glacier, in a polar eclipse
        ("2023-04-20", "-25,135", True),  # the middle of Australia, in a hybrid one
        ("2012-05-20", "49.3,-179.5", False),  # just past 180°
        ("2026-02-17", "-60,20", False),  # its antipode is on land, in Canada
    ],
)
def test_the_map_of_a_solar_eclipse_shows_what_a_site_on_it_sees(date, site, land):
    maps = drawings(int(date[:4]), "eclipses", site=site, timezone="UTC")
    (drawing,) = (each for each in maps if date in each.name)
    (ground, *areas), place = marks_of(drawing, Area), marks_of(drawing, Dots)[-1].points
    shades = sum(fills(area, place)[0] for area in areas if area.color == BLUE)
    (in_path,) = (fills(area, place)[0] for area in areas if area.color == RED)
    seen = local.solar(Site("", *map(float, site.split(",")), ""), GREATEST_JD[date])
    assert fills(ground, place)[0] == land and in_path == ("C2" in seen["contact"])
    assert shades == min(5, 1 + seen["magnitude"].max() // 0.2) and in_path == (date[:4] < "2023")
    # The frame holds all of the eclipse.
    outline = areas[0].points
    assert drawing.marks[0].box.holds(*outline[:, np.isfinite(outline[0])]).all()


def test_the_figure_of_a_lunar_eclipse_shows_its_way_and_where_it_is_seen():
    """On 7 September 2006 the Moon passed south of the axis, northward, over the Indian Ocean."""
    (drawing,) = (each for each in drawings(2006, "eclipses") if "09-07" in each.name)
    penumbra, umbra = (mark.points for mark in drawing.marks[:2])
    (centres,) = (mark.points for mark in drawing.marks if isinstance(mark, Dots))
    discs = [
        m.points for m in drawing.marks if isinstance(m, Stroke) and m.points.shape == umbra.shape
    ]
    (middle, outer, inner), moon = (
        (umbra[:, :-1].mean(axis=1), np.ptp(penumbra[0]) / 2, np.ptp(umbra[0]) / 2),
        np.ptp(discs[0][0]) / 2,
    )
    apart = np.hypot(*(centres.T - middle).T)
    # The discs are drawn at their sizes at greatest eclipse, whose umbral magnitude is 0.184.
    assert apart == pytest.approx(
        np.array([outer, inner, inner - 0.367 * moon, inner, outer]) + moon, abs=0.05
    )
    assert centres[1, 2] > middle[1] and (np.diff(centres) < 0).all()  # to the left, and up
    box = next(mark.box for mark in drawing.marks if hasattr(mark, "box"))
    delhi_london_lima = np.array([[77, 0, -77], [29, 51, -12]])
    places = np.array([box.centre]).T + delhi_london_lima * [[box.width / 360], [-box.height / 180]]
    assert list(sum(fills(area, places) for area in marks_of(drawing, Area)[1:])) == [0, 1, 2]
    assert [tag.text for tag in marks_of(drawing, Tag)].count("U1") == 2
