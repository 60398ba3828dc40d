"""What stands over and under a star's column in the tables of apparent places."""

import numpy as np

from support import sky
from support.oracles import peer, reference, star_data
from support.oracles.harness import angle, exactly, number, oracle, text
from support.oracles.star_data import field
from support.oracles.star_lists import COPIED, MEAN_TOLERANCE

STAR_TABLES = "ten-day daily cirs cirs-daily"


def _each(table, function):
    """A function of one star's number, for every row. Several results come as several columns."""
    stars, rows = np.unique(table["hip"].astype(int), return_inverse=True)
    return np.array([function(int(hip)) for hip in stars])[rows].T


def _mean_places(table, book):
    return _each(table, lambda hip: star_data.mean_place(hip, star_data.mid_year(book)))


@oracle(STAR_TABLES, "magnitude multiplicity")
def descriptions(table, book, section):
    def companions(hip):
        if hip in star_data.orbits():
            return "orbit applied"
        if star_data.is_single(hip):
            return "—"
        # Seen: resolved or orbiting in 1997, or else flagged as a double in 2007.
        old, flagged = field("old_solution", hip), field("new_solution", hip) // 10 % 2
        seen = old in (3, 4) or (old == 0 and flagged)
        return "yes, no orbit applied" if seen else "suspected, no orbit"

    return {
        "magnitude": number(_each(table, star_data.visual_magnitude), COPIED),
        "multiplicity": text(_each(table, companions)),
    }


@oracle(STAR_TABLES, "error95_mas to_best_ra_s to_best_dec_arcsec")
def distances_from_best(table, book, section):
    hip, rows = np.unique(table["hip"].astype(int), return_inverse=True)
    east, north, radius, dec = sky.towards_best(hip, book.mid_year_jd)[:, rows]
    distance = np.hypot(east, north)
    within, per_second = sky.apparent_slack_mas(distance, dec), 15_000 * np.cos(np.radians(dec))
    return {
        "error95_mas": number(distance + radius, within),
        "to_best_ra_s": number(east / per_second, within / per_second),
        "to_best_dec_arcsec": number(north / 1000, within / 1000),
    }


@oracle("mean-places", "error95_mas")
def errors_of_places_without_orbits(table, book, section):
    east, north, radius, dec = sky.towards_best(table["hip"], book.mid_year_jd, orbits=False)
    distance = np.hypot(east, north)
    return {"error95_mas": number(distance + radius, sky.apparent_slack_mas(distance, dec))}


@oracle("ten-day daily", "mean_ra_deg mean_dec_deg sec_dec tan_dec")
def mean_places(table, book, section):
    ra, dec = _mean_places(table, book)
    secant = 1 / np.cos(np.radians(dec))
    within = np.radians(MEAN_TOLERANCE) * secant**2  # the faster of the two rates of change
    return {
        "mean_ra_deg": angle(ra, MEAN_TOLERANCE * secant),
        "mean_dec_deg": number(dec, MEAN_TOLERANCE),
        "sec_dec": number(secant, within),
        "tan_dec": number(np.tan(np.radians(dec)), within),
    }


@oracle("ten-day", "a a_prime b b_prime")
def constants_for_nutation(table, book, section):
    """Turn each star's vector a little, as A and B turn the axes, and see where it goes."""
    ra, dec = np.radians(_mean_places(table, book))
    x, y, z = np.cos(dec) * np.cos(ra), np.cos(dec) * np.sin(ra), np.sin(dec)
    rates = reference.precession(book)
    spins = {"a": [0, -1, rates["m"] / rates["n"]], "b": [-1, 0, 0]}
    columns = {}
    for letter, spin in spins.items():
        dx, dy, dz = np.cross(spin, [x, y, z], axisb=0).T
        # As for m/n among the constants of the year. Printed to 0.001.
        columns[letter] = number((x * dy - y * dx) / (x * x + y * y) / 15, within=1e-6)
        columns[f"{letter}_prime"] = number(dz / np.cos(dec), within=1e-6)
    return columns


def _double_transits(table, book, kind):
    """The dates in which the hour angle, at 0h and 24h, passes the meridian twice."""
    days = np.arange(book.first_jd, book.end_jd + 1)
    t = peer.timescale().ut1_jd(days)
    turns = peer.sidereal_date(t) - (0.5 if kind == "lower" else 0)

    def dates(hip):
        ra, _ = peer.of_date(star_data.apparent(hip, t))
        transits_so_far = np.floor(turns - np.unwrap(ra, period=360) / 360)
        return [*days[:-1][np.diff(transits_so_far) == 2], np.nan, np.nan][:2]

    first, second = _each(table, dates)
    return {f"double_{kind}_transit": exactly(first), f"double_{kind}_transit_2": exactly(second)}


@oracle("ten-day daily", "double_upper_transit double_upper_transit_2")
def double_upper_transits(table, book, section):
    return _double_transits(table, book, "upper")


@oracle("daily", "double_lower_transit double_lower_transit_2")
def double_lower_transits(table, book, section):
    return _double_transits(table, book, "lower")
