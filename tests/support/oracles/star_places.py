"""The tables of apparent places of stars, and the day numbers."""

from functools import partial

import numpy as np
from skyfield import nutationlib
from skyfield.constants import C_AUDAY

from support.helpers import turn
from support.oracles import peer, reference, star_data
from support.oracles.books import iso_dates
from support.oracles.harness import ARCSEC, MAS, exactly, number, oracle, text
from support.oracles.series import worst_bessel_error_mas

STEP_DAYS = {"ten-day": 10, "daily": 1, "cirs": 7, "cirs-daily": 1}
NEAR_SUN_DEG = {"ten-day": 15, "daily": 5, "cirs": 15, "cirs-daily": 5}
STAR_COLUMNS = "hip fk5 ra_deg dec_deg near_sun from_hipparcos"


def _stars(section):
    """The star list says which stars are circumpolar, and so tabulated daily."""
    wanted = "daily" if STEP_DAYS[section] == 1 else "ten-day"
    return [hip for hip, entry in star_data.listed().items() if entry["apparent"] == wanted]


def _sidereal_dates(book, step):
    """Every star has two rows before the year and two after it; a daily table has one more."""
    start, end = peer.sidereal_date(peer.timescale().ut1_jd([book.first_jd, book.end_jd]))
    last_before = step * np.floor((start - 1) / step)
    first_after = step * np.ceil(end / step)
    last = first_after + (2 if step == 1 else step)
    return np.arange(last_before - step, last + 1, step)


def _instants(section, jd_tt):
    t = peer.timescale().tt_jd(jd_tt)
    return peer.without_short_period_nutation(t) if section == "ten-day" else t


def _places(hip, t):
    """α from the equinox, δ, and the distance from the Sun."""
    seen = star_data.apparent(hip, t)
    sun = (peer.body("sun") - peer.body("earth")).at(t)
    return *peer.of_date(seen), seen.separation_from(sun).degrees


def _star_columns(section, hip, ra, dec, from_sun):
    return {
        "hip": exactly(hip),
        "fk5": exactly(star_data.field("fk5", hip)),
        "ra_deg": peer.right_ascension(ra, dec),
        "dec_deg": number(dec, peer.PLACE_TOLERANCE),
        "near_sun": exactly(from_sun < NEAR_SUN_DEG[section]),
        # The book's catalogue is Hipparcos itself, so nothing is borrowed.
        "from_hipparcos": exactly(np.zeros(len(hip))),
    }


@oracle("cirs cirs-daily", f"{STAR_COLUMNS} date jd_tt")
def places_from_the_cio(table, book, section):
    days = book.days if section == "cirs-daily" else book.every(7)
    stars, t = _stars(section), peer.timescale().ut1_jd(days)
    ra, dec, from_sun = np.stack([_places(hip, t) for hip in stars], axis=1)
    ra = peer.from_cio(ra, t)
    hip = np.repeat(stars, len(days))
    return {
        **_star_columns(section, hip, ra.ravel(), dec.ravel(), from_sun.ravel()),
        "date": text(iso_dates(days) * len(stars)),
        "jd_tt": number(np.tile(t.tt, len(stars)), peer.INSTANT_TOLERANCE),
    }


@oracle("ten-day daily", f"{STAR_COLUMNS} sidereal_date jd_ut1 jd_tt")
def places_at_transit(table, book, section):
    """Skyfield gives the place at the book's instant, and how far that is from the transit."""
    stars, dates = _stars(section), _sidereal_dates(book, STEP_DAYS[section])
    each = []
    for hip, jd_tt in zip(stars, table["jd_tt"].reshape(len(stars), len(dates)), strict=True):
        t = _instants(section, jd_tt)
        ra, dec, from_sun = _places(hip, t)
        # Transit N is at sidereal date N + α/24h, with α kept continuous from its mean value.
        mean_ra, _ = star_data.mean_place(hip, star_data.mid_year(book))
        transit = dates + (mean_ra + turn(ra - mean_ra)) / 360
        late = (peer.sidereal_date(t) - transit) / peer.TURNS_PER_DAY
        each.append([ra, dec, from_sun, t.ut1 - late, t.tt - late])
    ra, dec, from_sun, jd_ut1, jd_tt = np.hstack(each)
    # Near the pole, the little that α may differ by takes a while to cross the meridian.
    within = peer.INSTANT_TOLERANCE + peer.PLACE_TOLERANCE / 360 / np.cos(np.radians(dec))
    return {
        **_star_columns(section, np.repeat(stars, len(dates)), ra, dec, from_sun),
        "sidereal_date": exactly(np.tile(dates, len(stars))),
        "jd_ut1": number(jd_ut1, within),
        "jd_tt": number(jd_tt, within),
    }


@oracle("ten-day daily cirs cirs-daily", "interpolation_error_mas")
def errors_of_interpolation(table, book, section):
    def true_place(hip, jd_tt):
        t = _instants(section, jd_tt)
        ra, dec = peer.of_date(star_data.apparent(hip, t))
        return peer.from_cio(ra, t) if "cirs" in section else ra, dec

    worst = 0
    for hip in _stars(section):
        rows = table["hip"] == hip
        column = (table[key][rows] for key in ("jd_tt", "ra_deg", "dec_deg"))
        unfit = table["near_sun"][rows] == 1
        worst = max(worst, worst_bessel_error_mas(*column, unfit, partial(true_place, hip)))
    # That of a place. Printed to 0.1 mas.
    within = peer.PLACE_TOLERANCE / MAS
    return {"interpolation_error_mas": number(np.full(len(table["hip"]), worst), within)}


@oracle("day-numbers", "sidereal_date jd_ut1 jd_tt tau A B C D A_short B_short E_s")
def day_numbers(table, book, section):
    dates, t = _sidereal_dates(book, 1), peer.timescale().tt_jd(table["jd_tt"])
    late = (peer.sidereal_date(t) - dates) / peer.TURNS_PER_DAY
    rates = reference.precession(book)
    tau = (t.tt - book.mid_year_jd) / 365.25
    dpsi, deps = np.degrees(nutationlib.iau2000a_radians(t)) / ARCSEC
    short_dpsi, short_deps = peer.short_period_nutation_arcsec(t)
    sin_obliquity = np.sin(np.radians((nutationlib.mean_obliquity(t.tdb) + deps) * ARCSEC))
    velocity = peer.body("earth").at(t).velocity.au_per_d
    x, y, _ = np.degrees(star_data.on_mean_axes(velocity, star_data.mid_year(book)) / C_AUDAY)
    # Printed to 0.001″. With nutation it is as for a place; without, the formulae are the same.
    with_nutation, without = 3600 * peer.PLACE_TOLERANCE, 1e-6
    return {
        "sidereal_date": exactly(dates),
        "jd_ut1": number(t.ut1 - late, peer.INSTANT_TOLERANCE),
        "jd_tt": number(t.tt - late, peer.INSTANT_TOLERANCE),
        "tau": number(tau, peer.INSTANT_TOLERANCE / 365.25),
        "A": number(rates["n"] * tau + dpsi * sin_obliquity, with_nutation),
        "B": number(-deps, with_nutation),
        "C": number(y / ARCSEC, without),
        "D": number(-x / ARCSEC, without),
        "A_short": number(short_dpsi * sin_obliquity, without),
        "B_short": number(-short_deps, without),
        # Nutation's share, scaled down as E is. Printed to 0.0001 s.
        "E_s": number(dpsi * rates["planetary"] / rates["lunisolar"] / 15, within=1e-8),
    }
