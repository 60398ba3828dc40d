"""Frames, equinoxes and epochs: each is known, converted or asked about, and none is guessed."""

import astropy.units as u
import numpy as np
import pytest
from astropy.coordinates import SkyCoord
from astropy.io import fits
from astropy.table import Table
from support.helpers import CASES, apart_mas, place, refused
from support.user_files import load

import almanac
from almanac.catalogs.catalog import direction_at
from almanac.core.vectors import spherical_deg

VEGA_1950 = "278.81108,38.73600"
HELD_SINCE_1950 = (279.4427, 38.8007)
"""Its apparent place on 2026-01-01, if it has not moved since."""


def on_new_year(flags):
    found = place(f"all --time 2026-01-01 {flags}")
    return list(zip(found["ra_deg"], found["dec_deg"], strict=True))


@pytest.mark.parametrize("name", ["epoch-1950.csv", "epoch-B1950.csv"])
def test_an_epoch_of_1950_is_asked_about_and_converted_on_request(name):
    assert "may also be its equinox" in refused("place Vega --catalog", CASES / name)
    vega, deneb = on_new_year(f"--catalog '{CASES / name}' --catalog-frame fk4")
    assert vega == pytest.approx(HELD_SINCE_1950, abs=5e-5)
    # The row of 2000 is left as it is. Deneb hardly moves, and the FK5 is good to 0.1″.
    known = place("Deneb --time 2026-01-01")
    assert deneb == pytest.approx((known["ra_deg"][0], known["dec_deg"][0]), abs=5e-5)


@pytest.mark.parametrize(
    "content",
    [
        (CASES / "vizier-b1950.vot").read_text(),
        f"RA1950,DE1950\n{VEGA_1950}\n",
        f"RA (B1950.0),Dec (B1950.0),epoch\n{VEGA_1950},1950\n",
        "RA1950h,RA1950m,RA1950s,DE1950-,DE1950d,DE1950m,DE1950s\n18,35,14.66,+,38,44,09.6\n",
        f"# frame: FK4\nra,dec\n{VEGA_1950}\n",
        f"ra,dec,frame\n{VEGA_1950},FK4\n",
        f"ra,dec,system\n{VEGA_1950},B1950\n",
        f"ra,dec,equinox\n{VEGA_1950},B1950\n",
        "identifier|coord1 (FK4,B1950/1950)\n* alf Lyr|278.81108 +38.73600\n",
    ],
)
def test_a_file_that_declares_b1950_needs_no_flag(content):
    assert load(content).frame == "fk5"
    assert on_new_year("--catalog stars.csv") == [pytest.approx(HELD_SINCE_1950, abs=5e-5)]
    with pytest.raises(almanac.AlmanacError, match=r"drop the flag|not the equinox J2000"):
        load(content, frame="icrs")


@pytest.mark.parametrize("card", ["EQUINOX", "EPOCH"])
def test_so_does_a_fits_table_or_a_saved_skycoord(card):
    Table({"RA": [278.81108] * u.deg, "DEC": [38.736] * u.deg}, meta={card: 1950.0}).write("t.fits")
    Table({"c": SkyCoord([278.81108], [38.736], unit="deg", frame="fk4")}).write("t.ecsv")
    for name in ("t.fits", "t.ecsv"):
        assert on_new_year(f"--catalog {name}") == [pytest.approx(HELD_SINCE_1950, abs=5e-5)]


@pytest.mark.parametrize("epoch", [1950.0, 1963.0])
def test_a_moving_star_is_converted_as_astropy_converts_its_place_at_each_epoch(epoch):
    """astropy has its own method, Murray's of 1989, which differs from Standish's by some mas."""
    ra, dec, east, north = np.array([[30, 200], [60, -25], [400, -150], [-300, 90]], float)
    rows = "".join(
        f"{a},{d},{e},{n},{epoch}\n" for a, d, e, n in zip(ra, dec, east, north, strict=True)
    )
    stars = load(f"# frame: FK4\nra_deg,dec_deg,pm_ra_cosdec_mas_yr,pm_dec_mas_yr,epoch\n{rows}")
    start = SkyCoord(ra, dec, unit="deg", frame="fk4")
    for year in (1950.0, 2000.0):
        along = np.hypot(east, north) * (year - epoch) * u.mas
        moved = start.directional_offset_by(np.arctan2(east, north) * u.rad, along)
        theirs = SkyCoord(moved.data, frame="fk4", obstime=f"J{year}").fk5
        ours = spherical_deg(direction_at(stars, year))
        assert apart_mas(*ours, theirs.ra.deg, theirs.dec.deg).max() < 5


@pytest.mark.parametrize(
    ("content", "stated", "words"),
    [
        ("ra,dec\n30,60\n", {"epoch_jyear": 1950}, "may also be its equinox"),
        ("ra,dec,epoch\n30,60,B1983.5\n", {}, "may also be its equinox"),
        ("ra,dec,epoch\n30,60,1900\n", {"frame": "fk4"}, "any other equinox first"),
        ("ra,dec,epoch\n30,60,2026.5\n", {}, "2026.5, which may also be its equinox"),
        ("Miejsca średnie gwiazd na 2026\nra,dec,epoch\n30,60,2026\n", {}, "under the words"),
        ("Katalog, epoka 1950.0\nra,dec\n30,60\n", {"epoch_jyear": 2000}, "words 'epoka 1950'"),
        ("RA (J2026.5),Dec (J2026.5)\n30,60\n", {}, "for the equinox J2026.5"),
        ("RA (JNow),Dec (JNow)\n30,60\n", {}, "described as 'jnow'"),
        ("Places for B1950\nra,dec,epoch\n30,60,1990\n", {}, "under the words 'B1950'"),
        ("# Apparent places\nra,dec,epoch\n30,60,2026\n", {}, "under the words 'Apparent places'"),
        ("RAJ2000,DEJ2000,epoch\n30,60,1950\n", {"frame": "fk4"}, "drop the flag"),
        ("ra,dec,epoch,equinox\n30,60,1950,J1950\n", {}, "not the equinox J2000 or B1950"),
        ("ra,dec,epoch,frame\n30,60,2000,cirs\n", {}, "'cirs' in 'frame'"),
        ("# Reference frame: TOD\nra,dec,epoch\n30,60,2000\n", {}, "the frame 'TOD'"),
        ("# frame = FK4-NO-E\nra,dec\n30,60\n", {}, "the frame 'FK4-NO-E'"),
        ("# equinox: 2026.5\nra,dec,epoch\n30,60,2000\n", {"frame": "fk5"}, "equinox 2026.5"),
        ((CASES / "apparent-frame.ecsv").read_text(), {}, "the frame 'TETE'"),
        ((CASES / "apparent-frame.ecsv").read_text(), {"frame": "icrs"}, "the frame 'TETE'"),
        ((CASES / "gaia-angle-unit.vot").read_text().replace("ICRS", "ecl_FK5"), {}, "'ECL_FK5'"),
        ("identifier|coord1 (Gal,J2000/2000)\nA|67.4 +19.2\n", {}, "the frame 'GAL'"),
    ],
)
def test_a_frame_in_doubt_or_unknown_stops_the_run(content, stated, words):
    with pytest.raises(almanac.AlmanacError, match=words):
        load(content, **stated)


@pytest.mark.parametrize(
    ("content", "stated", "frame"),
    [
        ("ra,dec,epoch\n30,60,1950\n", {"frame": "icrs"}, "icrs"),
        ("RAJ2000,DEJ2000,epoch\n30,60,1950\n", {}, "icrs"),
        ("RAJ2000,DEJ2000,RA1950,DE1950,epoch\n30,60,29,59,1950\n", {"frame": "fk5"}, "fk5"),
        ("# system: Johnson, CCD frame: A12\nra,dec,epoch,frame\n30,60,1950,ICRF\n", {}, "icrs"),
    ],
)
def test_an_epoch_of_1950_is_only_that_once_the_equinox_is_known(content, stated, frame):
    stars = load(content, **stated)
    assert (stars.frame, stars.ra_deg[0], stars.epoch_jyear[0]) == (frame, 30, 1950)


@pytest.mark.parametrize("unit", [0, 1])
def test_a_fits_file_of_apparent_places_is_refused_by_its_frame(unit):
    table = Table({"RA": [10] * u.deg, "DEC": [60] * u.deg, "epoch": [2026.0]})
    units = fits.HDUList([fits.PrimaryHDU(), fits.table_to_hdu(table)])
    units[unit].header["RADESYS"] = "GAPPT"
    units.writeto("t.fits")
    assert "the frame 'GAPPT'" in refused("place all --catalog t.fits")


@pytest.mark.parametrize("frame", ["galactic", "gcrs", "cirs", "fk4noeterms"])
def test_so_is_a_saved_skycoord(frame):
    Table({"c": SkyCoord([10], [60], unit="deg", frame=frame)}).write("t.ecsv")
    assert f"the frame '{frame.upper()}'" in refused("place all --catalog t.ecsv")
