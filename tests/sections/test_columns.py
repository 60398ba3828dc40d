"""The columns that the sections declare."""

from support.helpers import run, table
from support.oracles.books import DEFAULT

from almanac.sections import SECTION_KEYS

CONTRACT = {
    "ten-day daily": "fk5 hip sidereal_date jd_ut1 jd_tt ra_deg dec_deg",
    "cirs cirs-daily": "fk5 hip date jd_tt ra_deg dec_deg",
    "mean-places icrs-places": "fk5 hip ra_deg dec_deg",
    "day-numbers": "sidereal_date tau A B C D A_short B_short E_s",
    "sidereal-time": "date gmst_deg gast_deg era_deg",
    "cip": "date x_rad y_rad s_rad",
    "sun moon": "date ra_deg ra_cio_deg dec_deg rise set",
    "eclipses": "date body type saros gamma magnitude jd_tt latitude_deg longitude_deg width_km "
    "duration_s",
    "local-eclipses": "site date body contact ut1 altitude_deg magnitude",
    "occultations": "hip name event utc altitude_deg",
    "earth-orientation": "date mjd x_arcsec y_arcsec ut1_minus_utc_s predicted",
}


def test_every_section_has_its_csv_with_the_promised_columns(book):
    assert {path.stem for path in (book / "almanac-2006").iterdir()} == set(
        filter(DEFAULT.has, SECTION_KEYS)
    )
    for names, columns in CONTRACT.items():
        for name in names.split():
            assert set(columns.split()) <= set(table(book / f"almanac-2006/{name}.csv"))
    assert all(name in run("build --help").stdout.split() for name in SECTION_KEYS)
