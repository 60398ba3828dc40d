"""The section `eclipses`."""

import numpy as np
from numpy.polynomial import polynomial

from support.oracles import peer
from support.oracles.books import ANTARCTIC, DEFAULT, Site
from support.oracles.eclipses import canon, geometry
from support.oracles.harness import SECOND, angle, exactly, instant, number, oracle, text

BOOKS = (DEFAULT, ANTARCTIC)
CONTACT_TOLERANCE = 0.1 * SECOND
"""The book's cubics, carried past the six hours of their fit, are a few hundredths out."""
_CONTACTS = ["P1", "U1", "U2", "central-begins", "central-ends", "U3", "U4", "P4"]
_CONTACT_COLUMNS = {f"{name.lower().replace('-', '_')}_ut1": name for name in _CONTACTS}
_CONTACT_COLUMNS["ut1"] = "max"
_TERMS = {"x": 4, "y": 4, "d": 3, "mu": 2, "l1_": 3, "l2_": 3}


def way(eclipse):
    return (geometry.solar if eclipse.body == "sun" else geometry.lunar)(eclipse.jd_tt)


def _at(eclipse, contact, key):
    found = way(eclipse)
    return [
        *found.get(key, np.full(9, np.nan))[np.flatnonzero(found["contact"] == contact)],
        np.nan,
    ][0]


@oracle("eclipses", "date body type saros gamma magnitude jd_tt width_km duration_s", books=BOOKS)
def the_canon(table, book, section):
    each = canon.of_year(book.year)
    # His rounding, and for the time another theory of the Moon, as in `solar_events`.
    within = {
        "gamma": 1e-4,
        "magnitude": 2e-4,
        "jd_tt": 2 * SECOND,
        "width_km": 1,
        "duration_s": 0.7,
    }
    return {
        "date": text([e.greatest_tt[:10] for e in each]),
        "body": text([e.body for e in each]),
        "type": text([e.type for e in each]),
        "saros": exactly([e.saros for e in each]),
        **{key: number([getattr(e, key) for e in each], within[key]) for key in within},
    }


@oracle(
    "eclipses",
    "latitude_deg longitude_deg sun_altitude_deg penumbral_magnitude umbral_magnitude delta_t_s "
    + " ".join(_CONTACT_COLUMNS),
    books=BOOKS,
)
def greatest_eclipse_and_contacts(table, book, section):
    each = canon.of_year(book.year)

    def column(key, contact="max"):
        return np.array([_at(eclipse, contact, key) for eclipse in each])

    t, altitudes = peer.timescale().tt_jd(column("jd_tt")), []
    for row, place in enumerate(zip(column("latitude_deg"), column("longitude_deg"), strict=True)):
        altitude = geometry.from_site(Site("", *place, ""), "sun", t[row]).altaz()[0].degrees
        altitudes.append(altitude if each[row].body == "sun" else np.nan)
    return {
        # Printed to 0.01°. The shadow moves by 0.001° in the tolerance of the time.
        "latitude_deg": number(column("latitude_deg"), 0.002),
        "longitude_deg": angle(column("longitude_deg"), 0.002),
        "sun_altitude_deg": number(altitudes, 0.01),  # the axis is within 15″ of the Sun's centre
        "penumbral_magnitude": number(column("penumbral"), 1e-5),  # a tenth of the last digit
        "umbral_magnitude": number(column("umbral"), 1e-5),
        "delta_t_s": number(t.delta_t, 86400 * peer.INSTANT_TOLERANCE),
        **{
            key: instant(geometry.ut1(column("jd_tt", name)), CONTACT_TOLERANCE)
            for key, name in _CONTACT_COLUMNS.items()
        },
    }


@oracle(
    "eclipses",
    "t0_jd_tt tan_f1 tan_f2 "
    + " ".join(f"{k}{n}" for k, terms in _TERMS.items() for n in range(terms)),
    books=BOOKS,
)
def besselian_elements(table, book, section):
    rows, hours = [], np.linspace(-3, 3, 5)
    for eclipse in canon.of_year(book.year):
        t0 = np.round(24 * eclipse.jd_tt) / 24
        e = geometry.elements(peer.timescale().tt_jd(t0, hours / 24))
        row = {"t0_jd_tt": t0, "tan_f1": e["tan_f1"][2], "tan_f2": e["tan_f2"][2]}
        for key, terms in _TERMS.items():
            fitted = polynomial.polyfit(hours, e[key], terms - 1)
            row |= {f"{key}{n}": term for n, term in enumerate(fitted)}
        rows.append(row if eclipse.body == "sun" else dict.fromkeys(row, np.nan))
    # The book interpolates the Moon's place to 2 mas, which is 4 m. For d and μ, the last digit.
    return {
        key: angle([row[key] for row in rows], 1e-6 if key.startswith(("d", "mu")) else 6e-7)
        for key in rows[0]
    }


@oracle(
    "eclipses", "of contact date ut1 position_angle_deg latitude_deg longitude_deg", books=BOOKS
)
def tables_of_contacts(table, book, section):
    ways = [(eclipse.body, way(eclipse)) for eclipse in canon.of_year(book.year)]
    if book.year == 2006:
        ways.append(("mercury", geometry.transit("mercury", canon.TRANSIT_JD_TT)))

    def column(key):
        return np.concatenate([found[key] for _, found in ways])

    ut1 = geometry.ut1(column("jd_tt"))
    return {
        "of": text([body for body, found in ways for _ in found["contact"]]),
        "contact": text(column("contact")),
        "date": exactly(np.floor(ut1 - 0.5) + 0.5),
        "ut1": instant(ut1, CONTACT_TOLERANCE),
        "position_angle_deg": angle(column("position_angle_deg"), 0.01),  # printed to 1°
        # As for greatest eclipse.
        "latitude_deg": number(column("latitude_deg"), 0.002),
        "longitude_deg": angle(column("longitude_deg"), 0.002),
    }
