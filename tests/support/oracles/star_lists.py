"""The lists of all the stars, the charts, the index and the orbital corrections."""

from datetime import date

import numpy as np

from support.helpers import turn
from support.oracles import peer, star_data
from support.oracles.books import iso_dates, jd_of
from support.oracles.harness import MAS, exactly, number, oracle, text
from support.oracles.star_data import field

# No nutation enters these places, and Skyfield's precession is another form of the same theory,
# which agrees to a microarcsecond. The line fitted to the orbit of Polaris depends by two more on
# how it is sampled. The finest places are printed to 1 mas.
MEAN_TOLERANCE = 0.005 * MAS
# For copied figures, where only the rounding of their decimals may differ.
COPIED = 1e-12
AU_PER_YEAR_KM_S = 149_597_870.7 / (365.25 * 86400)


def _everyone():
    return np.array(list(star_data.listed()))


def _parallax_mas(vector_au):
    return np.degrees(1 / np.linalg.norm(vector_au, axis=0)) / MAS


def _year_about(jd):
    return [peer.timescale().tt_jd(jd + days) for days in (-365.25 / 2, 365.25 / 2)]


def _change_deg(before, after):
    """Of α and of δ between two vectors."""
    return turn(np.subtract(star_data.ra_and_dec(after), star_data.ra_and_dec(before)))


@oracle("mean-places icrs-places charts", "hip fk5")
def numbers_of_the_list(table, book, section):
    return {"hip": exactly(_everyone()), "fk5": exactly(field("fk5", _everyone()))}


@oracle("index", "hip fk5")
def numbers_by_name(table, book, section):
    by_name = {
        entry["designation"] or entry["name"] or f"HIP {hip}": hip
        for hip, entry in star_data.listed().items()
    }
    assert sorted(table["name"]) == sorted(by_name), "the index must have each star once"
    hip = [by_name[name] for name in table["name"]]
    return {"hip": exactly(hip), "fk5": exactly(field("fk5", hip))}


@oracle("mean-places icrs-places", "has_orbit multiple from_hipparcos")
def marks(table, book, section):
    hip = _everyone()
    return {
        "has_orbit": exactly(np.isin(hip, list(star_data.orbits()))),
        "multiple": exactly(~star_data.is_single(hip)),
        # The book's catalogue is Hipparcos itself, so nothing is borrowed.
        "from_hipparcos": exactly(np.zeros(len(hip))),
    }


@oracle("mean-places icrs-places", "magnitude")
def magnitudes(table, book, section):
    return {"magnitude": number(field("hp_magnitude", _everyone()), COPIED)}


@oracle(
    "mean-places",
    "ra_deg dec_deg variation_ra_s variation_dec_arcsec pm_ra_s pm_dec_arcsec parallax_arcsec",
)
def mean_places(table, book, section):
    hip, t = _everyone(), star_data.mid_year(book)
    vector = star_data.barycentric_au(hip, t)
    ra, dec = star_data.ra_and_dec(star_data.on_mean_axes(vector, t))
    ends = [(star_data.barycentric_au(hip, end), end) for end in _year_about(t.tt)]
    variation = _change_deg(*(star_data.on_mean_axes(at_end, end) for at_end, end in ends))
    motion = _change_deg(*(star_data.on_mean_axes(at_end, t) for at_end, _ in ends))
    within_s = 240 * MEAN_TOLERANCE / np.cos(np.radians(dec))
    within_arcsec = 3600 * MEAN_TOLERANCE
    return {
        "ra_deg": peer.right_ascension(ra, dec, MEAN_TOLERANCE),
        "dec_deg": number(dec, MEAN_TOLERANCE),
        "variation_ra_s": number(240 * variation[0], within_s),
        "variation_dec_arcsec": number(3600 * variation[1], within_arcsec),
        "pm_ra_s": number(240 * motion[0], within_s),
        "pm_dec_arcsec": number(3600 * motion[1], within_arcsec),
        "parallax_arcsec": number(_parallax_mas(vector) / 1000, within_arcsec),
    }


@oracle("icrs-places", "ra_deg dec_deg pm_ra_cosdec_mas_yr pm_dec_mas_yr parallax_mas rv_km_s")
def icrs_places(table, book, section):
    hip, t = _everyone(), peer.timescale().J(2000.0)
    vector = star_data.barycentric_au(hip, t)
    ra, dec = star_data.ra_and_dec(vector)
    before, after = (star_data.barycentric_au(hip, end) for end in _year_about(t.tt))
    motion = _change_deg(before, after) / MAS
    receding = np.linalg.norm(after, axis=0) - np.linalg.norm(before, axis=0)
    rv = np.where(np.isnan(field("rv_km_s", hip)), np.nan, receding * AU_PER_YEAR_KM_S)
    # A parallax that is not positive gives no distance, and is listed as the catalogue has it.
    measured = field("parallax_mas", hip)
    parallax = np.where(measured > 0, _parallax_mas(vector), measured)
    # Straight-line motion on both sides, so only rounding differs. Printed to 0.01, or 0.1 km/s.
    within = 1e-5
    return {
        "ra_deg": peer.right_ascension(ra, dec, MEAN_TOLERANCE),
        "dec_deg": number(dec, MEAN_TOLERANCE),
        "pm_ra_cosdec_mas_yr": number(motion[0] * np.cos(np.radians(dec)), within),
        "pm_dec_mas_yr": number(motion[1], within),
        "parallax_mas": number(parallax, within),
        "rv_km_s": number(rv, within),
    }


@oracle("charts", "ra_deg dec_deg magnitude")
def charted_stars(table, book, section):
    hip, t = _everyone(), star_data.mid_year(book)
    ra, dec = star_data.ra_and_dec(star_data.on_mean_axes(star_data.barycentric_au(hip, t), t))
    for row in np.flatnonzero(np.isin(hip, list(star_data.orbits()))):
        ra[row], dec[row] = star_data.mean_place(hip[row], t)
    return {
        "ra_deg": peer.right_ascension(ra, dec, MEAN_TOLERANCE),
        "dec_deg": number(dec, MEAN_TOLERANCE),
        "magnitude": number(star_data.visual_magnitude(hip), COPIED),
    }


@oracle("orbits", "hip fk5 date dra_s dra_cosdec_arcsec ddec_arcsec")
def orbital_corrections(table, book, section):
    days = [jd_of(date(book.year, month, 1)) for month in range(1, 13)] + [book.end_jd]
    t = peer.timescale().tt_jd(np.array(days))
    orbiting = [hip for hip in star_data.listed() if hip in star_data.orbits()]
    ra, dec = np.hstack([star_data.mean_place(hip, t) for hip in orbiting])
    centres = [star_data.on_mean_axes(star_data.barycentric_au(hip, t), t) for hip in orbiting]
    centre_ra, centre_dec = star_data.ra_and_dec(np.hstack(centres))
    hip, cos_dec = np.repeat(orbiting, len(days)), np.cos(np.radians(dec))
    # Differences of mean places. Printed to 0.001″.
    within = MEAN_TOLERANCE
    return {
        "hip": exactly(hip),
        "fk5": exactly(field("fk5", hip)),
        "date": text(iso_dates(days) * len(orbiting)),
        "dra_s": number(240 * turn(ra - centre_ra), 240 * within / cos_dec),
        "dra_cosdec_arcsec": number(3600 * turn(ra - centre_ra) * cos_dec, 3600 * within),
        "ddec_arcsec": number(3600 * (dec - centre_dec), 3600 * within),
    }


# Bond et al. 2017, Bond et al. 2015 and Wielen et al. 2000. The other oracles of orbits read the
# program's own file of elements, so it is this one that would notice a slip in that file.
_ELEMENTS = {
    "period_yr": (50.1284, 40.840, 29.59),
    "periastron_yr": (1994.5715, 1968.076, 1987.66),
    "eccentricity": (0.59142, 0.39785, 0.608),
    "semimajor_arcsec": (7.4957, 4.3075, 0.0287),
    "inclination_deg": (136.336, 31.408, 130.2),
    "node_deg": (45.400, 100.683, 167.1),
    "periastron_deg": (149.161, 89.23, 303.01),
    "share": (-0.3304, -0.286, 1),
}


@oracle("orbits", "star " + " ".join(_ELEMENTS))
def published_elements(table, book, section):
    figures = {key: exactly(values) for key, values in _ELEMENTS.items()}
    return {"star": text(["Sirius", "Procyon", "Polaris"]), **figures}


@oracle("mean-places icrs-places", "spectrum")
def spectra(table, book, section):
    """Hipparcos 2007 has none, so they are the star list's."""
    return {"spectrum": text([star_data.listed()[hip]["spectrum"] for hip in table["hip"]])}
