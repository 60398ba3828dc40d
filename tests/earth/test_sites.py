"""Sites as people type them."""

import pytest

from almanac.earth.sites import parse_site


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("52.5,-00 30 00", (52.5, -0.5, 0)),
        ("52:30:00N, 0:30W, 110 m", (52.5, -0.5, 110)),
        ("33°30′S,1h24m00s", (-33.5, 21, 0)),
        ("52,5;21,25", (52.5, 21.25, 0)),
        ("-35 149 700", (-35, 149, 700)),
        ("krakow", (50 + 4 / 60, 19 + 56 / 60, 0)),
    ],
)
def test_sites(text, expected):
    site = parse_site(text)
    assert (site.latitude_deg, site.longitude_deg, site.height_m) == pytest.approx(expected)
