"""The reduction against Skyfield and ERFA."""

import erfa
import numpy as np
import pytest
from skyfield.api import Star
from support.helpers import apart_mas, skyfield, turn
from support.stars import AWKWARD, MAS, catalog

import almanac


def test_cip_agrees_with_skyfield_from_1900_to_2050():
    ts, kernel = skyfield()
    jd = np.random.default_rng(1).uniform(2415021, 2470170, 300)
    earth = kernel["earth"].at(ts.tt_jd(jd))
    ours = almanac.apparent_places(catalog(AWKWARD), jd)
    for row, (ra, dec, pm_ra, pm_dec, parallax, rv) in enumerate(AWKWARD):
        # This undoes the Doppler factor of Skyfield, which ERFA and the Almanac do not apply.
        rv_seen = rv / (1 + rv / 299_792.458)
        peer = Star(
            ra_hours=ra / 15,
            dec_degrees=dec,
            ra_mas_per_year=pm_ra * (1 - rv_seen / 299_792.458),
            dec_mas_per_year=pm_dec * (1 - rv_seen / 299_792.458),
            parallax_mas=parallax,
            radial_km_per_s=rv_seen,
            epoch=2448349.0625,
        )
        seen = earth.observe(peer)
        far = seen.separation_from(earth.observe(kernel["sun"])).degrees > 5
        peer_ra, peer_dec, _ = seen.apparent(deflectors=(10,)).radec("date")
        errors = apart_mas(
            ours.ra_deg[row], ours.dec_deg[row], peer_ra.hours * 15, peer_dec.degrees
        )
        # Skyfield leaves out the IAU 2006 corrections to nutation, up to 0.03 mas.
        assert errors[far].max() < 0.1, row


@pytest.mark.parametrize("origin", ["cio", "equinox"])
def test_transits_agree_with_erfa(origin):
    rows = np.delete(AWKWARD, 2, axis=0)
    found = almanac.transit_places(catalog(rows, 2000.0), 2031, origin=origin)
    ra, dec, pm_ra, pm_dec, parallax, rv = rows.T[..., None]
    jd = found.jd_tt[:, ::12]
    dec = np.radians(dec)
    peer_ra, peer_dec, origins = erfa.atci13(
        np.radians(ra), dec, pm_ra * MAS / np.cos(dec), pm_dec * MAS, parallax / 1000, rv, jd, 0
    )
    peer_ra = peer_ra - origins * (origin == "equinox")
    # ERFA's own Earth is 5 mm/s and 10 km from DE421's.
    assert (
        apart_mas(
            found.ra_deg[:, ::12], found.dec_deg[:, ::12], np.degrees(peer_ra), np.degrees(peer_dec)
        ).max()
        < 0.03
    )
    angle = (
        erfa.era00(found.jd_ut1[:, ::12], 0)
        if origin == "cio"
        else erfa.gst06a(found.jd_ut1[:, ::12], 0, jd, 0)
    )
    assert (
        np.abs(turn(np.degrees(angle) - found.ra_deg[:, ::12])).max() * 240 < 1e-4
    )  # a Julian date holds 40 µs
