"""Sidereal time, the Earth's vectors and the celestial pole."""

import numpy as np

from support.helpers import turn
from support.oracles import peer
from support.oracles.books import iso_dates
from support.oracles.harness import MAS, angle, exactly, number, oracle, text


@oracle("sidereal-time", "date jd_ut1 gmst_deg equation_of_equinoxes_s gast_deg era_deg")
def sidereal_times(table, book, section):
    t = peer.timescale().ut1_jd(book.days)
    # Skyfield holds such an instant as TT, to 40 µs. This is the turn that it lost in doing so.
    lost_deg = -360 * peer.TURNS_PER_DAY * ((t.whole - book.days) + t.ut1_fraction)
    # Printed to 0.0001 s, or 1.5 mas. The mean angles are the same formulae, and differ only by
    # rounding; the apparent ones have nutation in them, as places have.
    return {
        "date": text(iso_dates(book.days)),
        "jd_ut1": exactly(book.days),
        "gmst_deg": angle(t.gmst * 15 + lost_deg, within=0.001 * MAS),
        "era_deg": angle(peer.era_deg(t) + lost_deg, within=0.001 * MAS),
        "gast_deg": angle(t.gast * 15 + lost_deg, within=peer.PLACE_TOLERANCE),
        "equation_of_equinoxes_s": number(
            240 * turn(15 * (t.gast - t.gmst)), within=240 * peer.PLACE_TOLERANCE
        ),
    }


@oracle(
    "earth",
    "date jd_tdb x_au y_au z_au vx_au_day vy_au_day vz_au_day x_helio_au y_helio_au z_helio_au",
)
def earth_vectors(table, book, section):
    t = peer.timescale().tdb_jd(book.days)
    earth, sun = peer.body("earth").at(t), peer.body("sun").at(t)
    expected = {"date": text(iso_dates(book.days)), "jd_tdb": exactly(book.days)}
    # The same kernel, so only rounding differs. Printed to 1e-9.
    within = 1e-13
    for row, axis in enumerate("xyz"):
        expected[f"{axis}_au"] = number(earth.xyz.au[row], within)
        expected[f"v{axis}_au_day"] = number(earth.velocity.au_per_d[row], within)
        expected[f"{axis}_helio_au"] = number(earth.xyz.au[row] - sun.xyz.au[row], within)
    return expected


@oracle("cip", "date jd_tt x_rad y_rad s_rad")
def celestial_pole(table, book, section):
    t = peer.timescale().tt_jd(book.days)
    equinox, solstice, (x, y, z) = t.M
    # Skyfield's own matrix for the CIO loses 0.3 mas by holding UT1 in a single number.
    ra_of_cio = np.radians(t.gast * 15 - peer.era_deg(t))
    cio = equinox * np.cos(ra_of_cio) + solstice * np.sin(ra_of_cio)
    # The y axis of the GCRS, tilted straight to the equator of date. The CIO is 90° + s from it.
    tilted_y = np.array([-x * y / (1 + z), 1 - y * y / (1 + z), -y])
    # As for a place. Printed to 1e-9, which is 0.2 mas.
    within = np.radians(peer.PLACE_TOLERANCE)
    return {
        "date": text(iso_dates(book.days)),
        "jd_tt": exactly(book.days),
        "x_rad": number(x, within),
        "y_rad": number(y, within),
        # Here the CIO comes from sidereal time, whose series is cut at some microarcseconds.
        "s_rad": number(-np.arcsin((cio * tilted_y).sum(axis=0)), within=1e-11),
    }
