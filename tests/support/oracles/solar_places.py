"""The places and sizes of the Sun, the Moon and the planets."""

import numpy as np
from skyfield.magnitudelib import planetary_magnitude

from support.helpers import turn
from support.oracles import peer, solar_events
from support.oracles.books import iso_dates
from support.oracles.harness import MAS, SECOND, angle, exactly, number, oracle, text
from support.oracles.series import worst_bessel_error_mas

# Equatorial. The planets' are those of the IAU's report on cartographic coordinates for 2015, the
# Earth's is that of the IERS Conventions, and the Sun's and the Moon's are the almanacs' own.
RADII_KM = {
    "sun": 696_000,
    "moon": 1738,
    "earth": 6378.1366,
    "mercury": 2440.53,
    "venus": 6051.8,
    "mars": 3396.19,
    "jupiter": 71_492,
    "saturn": 60_268,
    "uranus": 25_559,
    "neptune": 24_764,
}
PLACE_COLUMNS = (
    "date jd_tt ra_deg ra_cio_deg dec_deg distance_au semidiameter_arcsec parallax_arcsec"
)


def _figures(name, days):
    t = peer.timescale().tt_jd(days)
    seen, distance = peer.apparent(name, t), peer.true_distance(name, t)
    ra, dec = peer.of_date(seen)
    return {
        "name": np.full(len(days), name.title()),
        "days": days,
        "ra": ra,
        "ra_cio": peer.from_cio(ra, t),
        "dec": dec,
        "distance": distance.au,
        "semidiameter": 3600 * np.degrees(np.arcsin(RADII_KM[name] / distance.km)),
        "parallax": 3600 * np.degrees(np.arcsin(RADII_KM["earth"] / distance.km)),
        "elongation": seen.separation_from(peer.apparent("sun", t)).degrees,
    }


def _place_columns(figures):
    return {
        "date": text(iso_dates(figures["days"])),
        "jd_tt": exactly(figures["days"]),
        "ra_deg": peer.right_ascension(figures["ra"], figures["dec"]),
        "ra_cio_deg": peer.right_ascension(figures["ra_cio"], figures["dec"]),
        "dec_deg": number(figures["dec"], peer.PLACE_TOLERANCE),
        # The same kernel; the two series for TDB differ by microseconds. Printed to 1e-7.
        "distance_au": number(figures["distance"], within=1e-11),
        # The same radii over those distances. Printed to 0.01″.
        "semidiameter_arcsec": number(figures["semidiameter"], within=1e-6),
        "parallax_arcsec": number(figures["parallax"], within=1e-6),
    }


@oracle("sun moon", PLACE_COLUMNS)
def daily_places(table, book, section):
    return _place_columns(_figures(section, book.days))


@oracle("planets", f"planet {PLACE_COLUMNS} elongation_deg near_sun")
def planets_places(table, book, section):
    each = []
    for name in peer.PLANETS:
        step = 10 if name in ("mercury", "venus", "mars") else 20
        days = np.arange(book.first_jd - step, book.end_jd + 2 * step, step)
        each.append(_figures(name, days))
    figures = {key: np.concatenate([planet[key] for planet in each]) for key in each[0]}
    return {
        "planet": text(figures["name"]),
        **_place_columns(figures),
        # As for a place. Printed to 0.1°.
        "elongation_deg": angle(figures["elongation"], within=peer.PLACE_TOLERANCE),
        "near_sun": exactly(figures["elongation"] < 5),
    }


@oracle("planets", "magnitude phase phase_angle_deg")
def light_of_the_planets(table, book, section):
    each, sun = [], peer.body("sun")
    for name in peer.PLANETS:
        t = peer.timescale().tt_jd(table["jd_tt"][table["planet"] == name.title()])
        seen = peer.body("earth").at(t).observe(peer.body(name))
        figures = [seen.fraction_illuminated(sun), seen.phase_angle(sun).degrees]
        # Skyfield's magnitude takes the barycentre for the Sun, so give it a Sun that is there.
        seen.center_barycentric = peer.body("earth").at(t) - sun.at(t)
        each.append([planetary_magnitude(seen), *figures])
    magnitude, phase, phase_angle = np.hstack(each)
    far_neptune = (table["planet"] == "Neptune") & (phase_angle > 1.9)
    return {
        # It has the same formulae, with other poles for Saturn and Uranus. Printed to 0.1.
        # For Neptune it steps by 0.015 at a phase angle of 1.9°, to a formula for spacecraft.
        "magnitude": number(magnitude, np.where(far_neptune, 0.016, 0.001)),
        # It takes the Sun at the instant of seeing too. Printed to 0.001.
        "phase": number(phase, within=1e-6),
        "phase_angle_deg": number(phase_angle, within=1e-4),
    }


@oracle("sun moon planets", "interpolation_error_mas")
def errors_of_interpolation(table, book, section):
    names = table.get("planet", np.full(len(table["date"]), section))
    unfit, worst = table.get("near_sun", np.zeros(len(names), bool)), np.zeros(len(names))
    for name in set(names):
        rows = names == name
        worst[rows] = worst_bessel_error_mas(
            *(table[key][rows] for key in ("jd_tt", "ra_deg", "dec_deg")),
            unfit[rows],
            lambda jd, name=name: peer.of_date(
                peer.apparent(name.lower(), peer.timescale().tt_jd(jd))
            ),
        )
    # That of a place. Printed to 0.1 mas at the finest.
    return {"interpolation_error_mas": number(worst, within=peer.PLACE_TOLERANCE / MAS)}


@oracle("sun moon", "dec_rate_arcsec_h")
def rate_of_declination(table, book, section):
    minute_before, minute_after = (
        peer.of_date(peer.apparent(section, peer.timescale().tt_jd(book.days, shift)))[1]
        for shift in (-60 * SECOND, 60 * SECOND)
    )
    # A tenth of the last digit: the book takes its rates from an interpolated table.
    return {"dec_rate_arcsec_h": number((minute_after - minute_before) * 3600 * 30, within=0.001)}


def _equation_of_time_s(days, shift=0.0):
    t = peer.timescale().tt_jd(days, shift)
    apparent_time = t.gast * 15 - peer.of_date(peer.apparent("sun", t))[0] + 180
    return 240 * turn(apparent_time - 360 * ((t.whole - days) + t.ut1_fraction))


@oracle("sun", "apparent_minus_mean_time_s equation_rate_s_h")
def equation_of_time(table, book, section):
    before, now, after = (_equation_of_time_s(book.days, hours / 24) for hours in (-0.5, 0, 0.5))
    return {
        # ΔT enters only by the Sun's motion, 1/365 of it. Printed to 0.001 s.
        "apparent_minus_mean_time_s": number(now, 1e-5),
        # A fifth of the last digit: the book counts in hours of TT, and a day is 2 ms too long.
        "equation_rate_s_h": number(after - before, 2e-4),
    }


@oracle("moon", "age_days")
def age_of_the_moon(table, book, section):
    new_moons = solar_events.instants_apart("moon", "sun", 0, book)
    ages = [day - new_moons[new_moons <= day].max() for day in book.days]
    return {"age_days": number(ages, within=solar_events.CROSSING_TOLERANCE)}
