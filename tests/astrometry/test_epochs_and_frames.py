"""Changes of a catalogue's epoch and frame."""

from dataclasses import replace

import erfa
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.helpers import apart_mas, turn
from support.records import fk5_records
from support.user_files import load

from almanac import Catalog
from almanac.astrometry import epochs, frames
from almanac.catalogs.catalog import space_vectors
from almanac.core.vectors import dot, triad

MAS = np.pi / 648e6
stars = st.builds(
    Catalog.from_arrays,
    ra_deg=st.floats(0, 360),
    dec_deg=st.floats(-90, 90),
    epoch_jyear=st.sampled_from([1991.25, 2000.0, 2016.0]),
    frame=st.sampled_from(["icrs", "fk5"]),
    pm_ra_cosdec_mas_yr=st.floats(-8000, 8000),
    pm_dec_mas_yr=st.floats(-8000, 8000),
    parallax_mas=st.floats(-5, 800),
    rv_km_s=st.floats(-300, 300),
)


def assert_same(a, b):
    """To a millionth of a mas, which is rounding error."""
    for ours, theirs in zip(space_vectors(a), space_vectors(b), strict=True):
        assert np.abs(ours - theirs).max() < 1e-6 * MAS
    assert a.parallax_mas == pytest.approx(b.parallax_mas, abs=1e-9)


@given(stars, st.floats(1000, 3000))
def test_a_change_of_epoch_is_reversible(star, epoch):
    assert_same(epochs.to_epoch(epochs.to_epoch(star, epoch), star.epoch_jyear[0]), star)


@given(stars)
def test_a_change_of_frame_is_reversible(star):
    other = "fk5" if star.frame == "icrs" else "icrs"
    assert_same(frames.to_frame(frames.to_frame(star, other), star.frame), star)


@pytest.mark.parametrize("epoch", [1900.0, 1991.25, 2000.0, 2050.0])
def test_the_fk5_axes_turn_as_in_erfa(epoch):
    ra, dec = np.array([10.0, 130, 250]), np.array([-70.0, 5, 60])
    fixed = Catalog.from_arrays(ra_deg=ra, dec_deg=dec, epoch_jyear=epoch, frame="fk5")
    # Whichever is done first, a star fixed in the FK5 ends at the same place in the ICRS.
    for year in (epoch, 2030.0):
        ours = epochs.moved_to(frames.to_frame(fixed, "icrs"), year)
        theirs = np.degrees(erfa.fk5hz(np.radians(ra), np.radians(dec), *erfa.epj2jd(year)))
        assert apart_mas(ours.ra_deg, ours.dec_deg, *theirs).max() < 0.001


def test_the_jacobian_is_the_numerical_derivative(hip):
    star, epoch = epochs.moved_to(hip.select(hip=[104214, 69673, 71683, 11767]), 1991.25), 2500.0
    centre = epochs.moved_to(star, epoch)
    (position, motion), (_, east, north) = space_vectors(star), triad(star.ra_deg, star.dec_deg)

    def outcome(parameter, step):
        if parameter < 2:  # turn position and motion together, so that the local axes are carried
            along = (east, north)[parameter] * step * MAS
            turned = motion + dot(position, motion) * along - position * dot(motion, along)
            changed = epochs.with_vectors(star, position + along, turned)
        else:
            key = ("parallax_mas", "pm_ra_cosdec_mas_yr", "pm_dec_mas_yr", "pm_radial_mas_yr")[
                parameter - 2
            ]
            changed = replace(star, **{key: getattr(star, key) + step})
        new = epochs.moved_to(changed, epoch)
        _, new_east, new_north = triad(centre.ra_deg, centre.dec_deg)
        direction, velocity = space_vectors(new)
        tangential = velocity / MAS - direction * new.pm_radial_mas_yr
        parts = [
            dot(axis, vector)
            for vector in (direction / MAS, tangential)
            for axis in (new_east, new_north)
        ]
        return np.array([*parts[:2], new.parallax_mas, *parts[2:], new.pm_radial_mas_yr])

    numerical = np.stack([(outcome(k, 10) - outcome(k, -10)).T / 20 for k in range(6)], axis=-1)
    # Rounding leaves 1e-7 over a step of 20 mas; the step's own curvature, a part in 1e9.
    assert epochs.jacobian(star, epoch) == pytest.approx(numerical, rel=1e-9, abs=1e-7)


def test_the_covariance_survives_a_round_trip(hip):
    there = epochs.to_epoch(hip[::500], 2150.0)
    assert (there.errors[:, 0] > 50 * hip[::500].errors[:, 3]).all()
    back = epochs.to_epoch(there, 1991.25)
    assert np.abs(epochs.covariance(back) - epochs.covariance(hip[::500])).max() < 1e-6


def test_errors_grow_from_each_central_epoch():
    # In δ the record has 2.0 hundredths of a second at 1940.0, and 6.0 of them a century.
    _, sigma = epochs.position_errors_mas(load(fk5_records(1), "catalog"), 2023.5)
    assert sigma[0] == pytest.approx(np.hypot(20, 0.6 * (2023.5 - 1940)), abs=0.01)


def test_hipparcos_at_j2000_is_what_the_fk6_says(data):
    import almanac
    from almanac.catalogs.published import cds

    content = (data / "I/264/fk6_1.dat").read_bytes()
    fk6, implied = (cds.read(content, "fk6_1.dat", "fk6-1", mode) for mode in ("si", "hip"))
    hipparcos = almanac.load_catalog("hip1997", data=data)
    present = np.isin(fk6.hip, hipparcos.hip)
    ours = replace(hipparcos.select(hip=fk6.hip[present]), rv_km_s=fk6.rv_km_s[present])
    ours, implied = epochs.to_epoch(ours, 2000.0), implied[present]
    assert present.sum() > 800
    # The FK6 prints its differences to 0.01 mas.
    assert apart_mas(ours.ra_deg, ours.dec_deg, implied.ra_deg, implied.dec_deg).max() < 0.01
    assert np.abs(turn(ours.ra_deg - fk6.ra_deg[present])).max() * 3.6e6 > 10
