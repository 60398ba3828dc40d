"""The fit of a rotation, against planted answers."""

from dataclasses import replace

import numpy as np
import pytest
from support.comparisons import fitted

import almanac
from almanac.studies.comparison import rotation


def zonal(ra_deg, dec_deg):
    """Smooth errors with no net rotation over the whole sphere, as a meridian circle makes them."""
    ra, dec = np.radians(ra_deg), np.radians(dec_deg)
    return np.array(
        [
            80 * np.sin(2 * dec) + 30 * np.cos(dec) * np.sin(2 * ra),
            60 * np.cos(dec) - 50 * np.sin(2 * dec),
        ]
    )


def test_a_planted_rotation_is_recovered_under_planted_zonal_errors():
    rng, planted = np.random.default_rng(5), np.array([-20.0, 9.0, 23.0])
    ra, even = rng.uniform(0, 360, 4000), np.degrees(np.arcsin(rng.uniform(-1, 1, 4000)))
    northern = np.degrees(np.arcsin(1 - 2 * rng.uniform(0, 1, 4000) ** 2))

    def fit(method, dec):
        a, d = np.radians(ra), np.radians(dec)
        x, y, z = planted
        field = np.array(
            [
                -x * np.sin(d) * np.cos(a) - y * np.sin(d) * np.sin(a) + z * np.cos(d),
                x * np.sin(a) - y * np.cos(a),
            ]
        )
        return rotation.fit(
            method, ra, dec, (field + zonal(ra, dec) + rng.normal(0, 5, (2, 4000)))[None]
        )[0]

    for method in rotation.METHODS:
        found = fit(method, even)
        assert np.nanmax(np.abs(found.xyz - planted) / found.errors) < 3.5
    assert np.isnan(fit("declination", even).xyz[2])
    # Where the north is crowded, the zonal errors leak into a plain fit but not into the harmonics.
    assert abs(fit("plain", northern).xyz[2] - planted[2]) > 10
    found = fit("harmonics", northern)
    assert found.xyz == pytest.approx(planted, abs=0.5) and found.errors == pytest.approx(
        [0.1] * 3, abs=0.04
    )


def test_a_planted_spin_is_recovered_from_stars_matched_by_position(hip):
    stars = hip[::200]
    turned = stars.pm_ra_cosdec_mas_yr + 2 * np.cos(np.radians(stars.dec_deg))
    findings = almanac.compare(
        replace(stars, hip=0 * stars.hip, fk5=0 * stars.fk5, pm_ra_cosdec_mas_yr=turned),
        hip,
        epochs=[2001.25],
    )
    assert f"0 by number and {len(stars)} by position" in findings.summary
    assert fitted(findings, 2001.25, "omega", "harmonics") == pytest.approx([0, 0, 2], abs=0.001)
    assert fitted(findings, 2001.25, "epsilon", "plain") == pytest.approx([0, 0, 20], abs=0.01)
