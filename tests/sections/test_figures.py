"""The two sections that are drawn, not tabulated, show what their CSV files hold."""

import numpy as np
import pytest
from support import declared
from support.helpers import sexagesimal, turn
from support.oracles.books import DEFAULT, midnights

from almanac.document.figures import Labels, Line, Points, Shading


def figures(book, section):
    context = declared.contexts(book, DEFAULT)[section]
    return context.section.page(context, list(context.rows_of(context.section)))


def layers(figure, kind):
    return [layer for layer in figure.plots[0].layers if isinstance(layer, kind)]


def on_the_sky(x, y, hemisphere):
    """Facing the north pole, the hours run clockwise; facing the south pole, anticlockwise."""
    from_pole = 2 * np.degrees(np.arcsin(np.hypot(x, y) * np.sin(np.radians(50))))
    return np.degrees(np.arctan2(hemisphere * x, y)) % 360, hemisphere * (90 - from_pole)


@pytest.mark.parametrize(
    ("number", "hemisphere", "name", "hip"), [(0, 1, "Vega", 91262), (1, -1, "Sirius", 32349)]
)
def test_each_star_and_hour_is_in_its_place_on_the_chart(book, number, hemisphere, name, hip):
    (table,), chart = declared.tables(book, DEFAULT, "charts"), figures(book, "charts")[number]
    dots = layers(chart, Points)
    x, y, size = (np.hstack([getattr(d, key) for d in dots]) for key in ("x", "y", "diameter_pt"))
    ra, dec = on_the_sky(x, y, hemisphere)
    shown = np.flatnonzero(hemisphere * table["dec_deg"] > -10)
    drawn, shown = np.argsort(ra), shown[np.argsort(table["ra_deg"][shown])]
    # There and back through the projection, so only rounding differs.
    assert ra[drawn] == pytest.approx(table["ra_deg"][shown], abs=1e-9)
    assert dec[drawn] == pytest.approx(table["dec_deg"][shown], abs=1e-9)
    assert (np.diff(size[drawn][np.argsort(table["magnitude"][shown])]) <= 0).all()

    hours, parallels, names = layers(chart, Labels)
    at_ra, _ = on_the_sky(hours.x, hours.y, hemisphere)
    assert turn(at_ra - [15 * int(text[:-1]) for text in hours.texts]) == pytest.approx(0, abs=1e-9)
    _, at_dec = on_the_sky(parallels.x, parallels.y, hemisphere)
    labelled = [sexagesimal(text[:-1]) for text in parallels.texts]
    assert at_dec == pytest.approx(labelled, abs=2.001)  # each label stands 2° outside its circle
    label, (row,) = names.texts.index(name), np.flatnonzero(table["hip"] == hip)
    place = on_the_sky(names.x[label], names.y[label], hemisphere)
    assert place == pytest.approx((table["ra_deg"][row], table["dec_deg"][row]), abs=1e-9)


def test_the_sky_calendar_draws_each_rising_and_setting_at_its_time(book):
    table = declared.tables(book, DEFAULT, "sky-calendar")[0]
    (figure,) = figures(book, "sky-calendar")
    lines, drawn = layers(figure, Line), {}
    for solid, dashed in zip(lines[::2], lines[1::2], strict=True):
        assert dashed.dashed and not solid.dashed and solid.color == dashed.color
        drawn |= {(solid.label, "rise"): solid, (solid.label, "set"): dashed}
    drawn |= {("Moon", d.label.removeprefix("Moon")): d for d in layers(figure, Points)}
    assert {body for body, _ in drawn} == set(table["body"]) - {"Sun"}
    for (body, event), layer in drawn.items():
        listed = sorted(
            day - DEFAULT.first_jd + sexagesimal(time.replace(":", " ")) / 24
            for key in (event, f"{event}_2")
            for day, time, name in zip(
                midnights(table["date"]), table[key], table["body"], strict=True
            )
            if time and name == body
        )
        days = layer.y + layer.x / 24
        # The file rounds to a second.
        assert days[(days >= 0) & (days < 365)] == pytest.approx(listed, abs=0.501 / 86400)
    for at, text in zip(*figure.plots[0].x_ticks, strict=True):
        assert int(text) == at % 24


def test_the_sky_calendar_shades_each_twilight_between_its_altitudes(book):
    (shading,) = layers(*figures(book, "sky-calendar"), Shading)
    assert shading.levels == pytest.approx([-90, -18, -12, -6, -50 / 60])
    assert [label.split()[0] for label in shading.labels] == [
        "Night",
        "Astronomical",
        "Nautical",
        "Civil",
    ]
    grid = declared.table_with(book, DEFAULT, "sky-calendar", "sun_altitude_deg")
    hour, night = np.meshgrid(shading.x, shading.y + DEFAULT.first_jd)
    for key, drawn in {"hour": hour, "night": night, "sun_altitude_deg": shading.values}.items():
        assert (drawn.ravel() == grid[key]).all()
