"""The maps show the sky from inside, as one who looks up sees it."""

import numpy as np
import pytest

from almanac.document.projections import Azimuthal, about_pole, all_sky, mercator_deg

PROJECTIONS = {
    "all-sky": all_sky,
    "north": lambda ra, dec: about_pole(ra, 90 - dec, 1, 100),
    "south": lambda ra, dec: about_pole(ra, 90 + dec, -1, 100),
    "equatorial": lambda ra, dec: (-ra, mercator_deg(dec)),
}


@pytest.mark.parametrize("name", PROJECTIONS)
def test_east_is_to_the_left_of_north_and_areas_or_shapes_are_true(name):
    project, step = PROJECTIONS[name], 1e-5
    ra, dec = np.meshgrid(np.arange(5.0, 360, 10), np.arange(-80.0, 81, 10))
    here = np.array(project(ra, dec))
    north = np.array(project(ra, dec + step)) - here
    east = np.array(project(ra + step / np.cos(np.radians(dec)), dec)) - here
    area = north[0] * east[1] - north[1] * east[0]  # positive if east is anticlockwise from north
    # The steps are small but not zero, which shows in the sixth place.
    assert area.min() > 0
    kept = area / area.min() if name == "all-sky" else np.hypot(*east) / np.hypot(*north)
    assert kept == pytest.approx(1, abs=1e-4)


def test_where_the_hours_stand():
    ends = np.array(all_sky([0, 180, 360, 180], [0, 0, 0, 90])).T
    assert ends == pytest.approx(np.array([[2, 0], [0, 0], [-2, 0], [0, 1]]), abs=1e-12)
    for hemisphere in (1, -1):
        assert about_pole(0, 100, hemisphere, 100) == pytest.approx((0, 1))


def test_the_earth_is_seen_from_outside_at_true_distances_and_has_no_seam():
    about_fiji = Azimuthal(178.0, 0.0)
    points = about_fiji.onto([-172, 178, 168], [0, 90, 0])
    assert pytest.approx(np.array([[10, 0], [0, 90], [-10, 0]]), abs=1e-12) == points.T
    assert about_fiji.back(10.0, 0.0) == pytest.approx((188, 0), abs=1e-12)
