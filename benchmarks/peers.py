"""Apparent places from the CIO by each peer, for stars at J2000.0 and instants (stars, n) in TT."""

import astropy.units as u
import erfa
import numpy as np
from astropy.coordinates import CIRS, SkyCoord
from astropy.coordinates.erfa_astrom import ErfaAstrom, ErfaAstromInterpolator, erfa_astrom
from astropy.time import Time
from astropy.utils import iers
from novas import compat as novas
from novas.compat import eph_manager
from skyfield.api import Star, load, load_file
from skyfield.nutationlib import iau2000b_radians

from almanac.ephemerides.kernel import Kernel

MAS = np.pi / 648e6
iers.conf.auto_download = False
TIMESCALE, KERNEL = load.timescale(builtin=True), load_file(str(Kernel.open("de421").path))
eph_manager.ephem_open()


def erfa_arguments(stars):
    dec = np.radians(stars.dec_deg)
    columns = (
        np.radians(stars.ra_deg),
        dec,
        stars.pm_ra_cosdec_mas_yr * MAS / np.cos(dec),
        stars.pm_dec_mas_yr * MAS,
        stars.parallax_mas.clip(min=0) / 1000,
        np.nan_to_num(stars.rv_km_s),
    )
    return [column[:, None] for column in columns]


def by_erfa(stars, jd_tt):
    return np.degrees(erfa.atci13(*erfa_arguments(stars), jd_tt, 0.0)[:2])


def by_erfa_at_shared_instants(stars, jd_tt):
    """As its manual has it: `apci13` once for an instant, and then `atciq` for all the stars."""
    columns = [np.ascontiguousarray(column[:, 0]) for column in erfa_arguments(stars)]
    places = np.empty((2, len(jd_tt), len(stars)))
    for day, jd in enumerate(jd_tt):
        np.degrees(erfa.atciq(*columns, erfa.apci13(jd, 0.0)[0]), out=places[:, day])
    return places.transpose(0, 2, 1)


def _at_j2000(stars):
    return SkyCoord(
        ra=stars.ra_deg[:, None] * u.deg,
        dec=stars.dec_deg[:, None] * u.deg,
        pm_ra_cosdec=stars.pm_ra_cosdec_mas_yr[:, None] * u.mas / u.yr,
        pm_dec=stars.pm_dec_mas_yr[:, None] * u.mas / u.yr,
        distance=1000 / stars.parallax_mas[:, None] * u.pc,
        radial_velocity=np.zeros((len(stars), 1)) * u.km / u.s,
        obstime=Time(2451545.0, format="jd", scale="tt"),
    )


def _in_cirs(moved, time, astrom):
    with erfa_astrom.set(astrom):
        place = moved.transform_to(CIRS(obstime=time))
    return np.array([place.ra.deg, place.dec.deg])


def by_astropy(stars, jd_tt, astrom=None):
    """Dropping the velocities spares astropy two more transformations."""
    time = Time(jd_tt, format="jd", scale="tt")
    moved = _at_j2000(stars).apply_space_motion(new_obstime=time)
    return _in_cirs(SkyCoord(moved.data.without_differentials()), time, astrom or ErfaAstrom())


def by_interpolating_astropy(stars, jd_tt):
    return by_astropy(stars, jd_tt, ErfaAstromInterpolator(6 * u.hour))


def by_astropy_and_numpy(stars, jd_tt):
    """The same, with the stars moved by a line of our own instead of `apply_space_motion`."""
    start, elapsed = _at_j2000(stars).cartesian, (jd_tt - 2451545.0) * u.day
    moved = start.without_differentials() + start.differentials["s"].to_cartesian() * elapsed
    time = Time(jd_tt, format="jd", scale="tt")
    return _in_cirs(SkyCoord(moved), time, ErfaAstromInterpolator(6 * u.hour))


def _rows(stars):
    columns = (
        stars.ra_deg / 15,
        stars.dec_deg,
        stars.pm_ra_cosdec_mas_yr,
        stars.pm_dec_mas_yr,
        stars.parallax_mas,
    )
    return zip(*(column.tolist() for column in columns), strict=True)


def by_novas(stars, jd_tt):
    """From the equinox, as is Skyfield's below."""
    entries = (novas.make_cat_entry("star", "HIP", 0, *row, 0.0) for row in _rows(stars))
    places = [
        [novas.app_star(jd, entry) for jd in own]
        for entry, own in zip(entries, jd_tt.tolist(), strict=True)
    ]
    return np.moveaxis(np.array(places) * [15, 1], -1, 0)


def by_skyfield(stars, jd_tt, short_nutation=False):
    """A star at a time, with all its instants in one array."""
    places = []
    for (ra, dec, pm_ra, pm_dec, parallax), own in zip(_rows(stars), jd_tt, strict=True):
        star = Star(
            ra_hours=ra,
            dec_degrees=dec,
            ra_mas_per_year=pm_ra,
            dec_mas_per_year=pm_dec,
            parallax_mas=parallax,
        )
        time = TIMESCALE.tt_jd(own)
        if short_nutation:  # as Skyfield's own searches do
            time._nutation_angles_radians = iau2000b_radians(time)
        seen = KERNEL["earth"].at(time).observe(star).apparent(deflectors=(10,))
        ra_of_date, dec_of_date, _ = seen.radec("date")
        places.append([15 * ra_of_date.hours, dec_of_date.degrees])
    return np.moveaxis(np.array(places), 1, 0)
