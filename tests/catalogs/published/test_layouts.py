"""The readers of the CDS catalogues, field by field, on invented records."""

from pathlib import Path

import numpy as np
import pytest
from support import records
from support.helpers import refused, run

import almanac
from almanac.catalogs.published import cds

# What is printed must be read exactly: this allows for a double's rounding, and is 4e-6 mas.
EXACT = {"abs": 1e-12, "rel": 0}
STARS = range(1, 5)


def columns(stars):
    """A function from labels to their values, shaped (stars,) or (stars, labels)."""
    return lambda labels: np.squeeze([[star[key] for key in labels.split()] for star in stars])


def place_deg(given):
    sign = np.where(given("DE-") == "-", -1, 1)
    sixtieths = [1, 1 / 60, 1 / 3600]
    return 15 * given("RAh RAm RAs") @ sixtieths, sign * (given("DEd DEm DEs") @ sixtieths)


def assert_read(stars, **expected):
    for key, values in expected.items():
        assert getattr(stars, key) == pytest.approx(values, **EXACT), key


@pytest.mark.parametrize(
    "fields", [records.hip1997_fields(1), records.fk6_fields(1, 1), records.fk6_fields(3, 1)]
)
def test_no_two_invented_values_are_alike(fields):
    values = [abs(value) for value in fields.values() if isinstance(value, float)]
    assert len(set(values)) == len(values) > 25


def test_every_field_of_the_fk5():
    flags = [{"n_Vmag": "V"}, {"n_Vmag": "D"}, {"SpType": "K0+A2"}, {"plx": None, "RV": None}]
    fields = [records.fk5_fields(100 + n) | more for n, more in enumerate(flags)]
    Path("catalog").write_text("".join(map(records.fk5_record, fields)))
    stars, given = cds.read(Path("catalog").read_bytes(), "catalog", "fk5"), columns(fields)
    ra, dec = place_deg(given)
    mas_per_ms = 15 * np.cos(np.radians(dec))
    assert_read(
        stars,
        fk5=given("FK5"),
        ra_deg=ra,
        dec_deg=dec,
        epoch_jyear=2000,
        pm_ra_cosdec_mas_yr=given("pmRA") * 1000 / 100 * mas_per_ms,  # from seconds a century
        pm_dec_mas_yr=given("pmDE") * 1000 / 100,
        central_epochs=1900 + given("EpRA-1900 EpDE-1900"),
        vmag=given("Vmag"),
    )
    errors = [
        given("e_RAs") * mas_per_ms,
        given("e_DEs") * 10,
        given("e_pmRA") * mas_per_ms / 100,
        given("e_pmDE") * 10 / 100,
    ]
    assert stars.errors[:, [0, 1, 3, 4]] == pytest.approx(np.transpose(errors), **EXACT)
    assert stars.parallax_mas == pytest.approx([20, 20, 20, np.nan], nan_ok=True)
    assert stars.rv_km_s == pytest.approx([-12.5, -12.5, -12.5, np.nan], nan_ok=True)
    assert (stars.frame, list(stars.spectrum)) == ("fk5", list(given("SpType")))
    assert (list(stars.variable), list(stars.multiple)) == (["V", "", "", ""], ["", "D", "D", ""])


def test_every_field_of_hipparcos_1997():
    fields = [records.hip1997_fields(n) for n in (1, 2, 3, 118_000)]
    Path("hip_main.dat").write_text("".join(map(records.hip1997_record, fields)))
    stars, given = almanac.load_catalog("hip1997", data="."), columns(fields)
    assert_read(
        stars,
        hip=given("HIP"),
        ra_deg=given("RAdeg"),
        dec_deg=given("DEdeg"),
        epoch_jyear=1991.25,
        parallax_mas=given("Plx"),
        pm_ra_cosdec_mas_yr=given("pmRA"),
        pm_dec_mas_yr=given("pmDE"),
        vmag=given("Vmag"),
        hpmag=given("Hpmag"),
    )
    errors = given("e_RAdeg e_DEdeg e_Plx e_pmRA e_pmDE")
    assert stars.errors[:, :5] == pytest.approx(errors, **EXACT)
    assert stars.correlations[:, :10] == pytest.approx(given(records.CORRELATIONS), **EXACT)
    assert stars.frame == "icrs" and not stars.correlations[:, 10:].any()
    for key, label in (("spectrum", "SpType"), ("multiple", "MultFlag"), ("variable", "VarFlag")):
        assert list(getattr(stars, key)) == list(given(label))


def test_a_record_without_astrometry_is_counted_and_explained():
    fields = [records.hip1997_fields(n) for n in STARS]
    fields[1:3] = map(records.without_astrometry, fields[1:3])
    Path("hip_main.dat").write_text("".join(map(records.hip1997_record, fields)))
    stars = almanac.load_catalog("hip1997", data=".")
    assert (list(stars.hip), stars.without_astrometry) == ([1, 4], {2, 3})
    assert "2 records without astrometry" in run("place HIP4 --catalog hip1997 --data .").stderr
    assert "no astrometric solution" in refused("place HIP3 --catalog hip1997 --data .")


def fk6(part, mode):
    """A part in one of its modes, and the fields that were written."""
    fields = [records.fk6_fields(part, n) for n in STARS]
    content = records.fk6_records(part, len(STARS)).encode()
    return cds.read(content, "fk6.dat", f"fk6-{part}", mode.lower()), columns(fields)


@pytest.mark.parametrize("part", [1, 3])
def test_every_field_of_the_fk6_in_its_single_star_mode(part):
    stars, given = fk6(part, "SI")
    ra, dec = place_deg(given)
    assert_read(
        stars,
        fk5=given("FK6"),
        hip=given("HIP"),
        ra_deg=ra,
        dec_deg=dec,
        epoch_jyear=2000,
        pm_ra_cosdec_mas_yr=given("pmRA*"),
        pm_dec_mas_yr=given("pmDE"),
        parallax_mas=given("plx"),
        rv_km_s=given("RV"),
        central_epochs=given("TRA TDE"),
        vmag=given("Vmag"),
    )
    assert stars.errors[:, :5] == pytest.approx(given("e_RA* e_DEs e_plx e_pmRA* e_pmDE"), **EXACT)
    assert (stars.frame, set(stars.variable), set(stars.multiple)) == ("icrs", {"3"}, {"26"})
    assert -1 < stars.dec_deg[0] < 0


@pytest.mark.parametrize("mode", ["LTP", "STP", "HIP", "FK5"])
@pytest.mark.parametrize("part", [1, 3])
def test_the_other_modes_of_the_fk6(part, mode):
    stars, given = fk6(part, mode)
    drift = given(f"DpmRA*{mode} DpmDE:{mode}")
    if part == 1:
        shift, central = given(f"DRA*{mode} DDE:{mode}"), given(f"TRA{mode} TDE{mode}")
        errors = given(f"e_RA*{mode} e_DE:{mode} e_plx e_pmRA*{mode} e_pmDE:{mode}")
    else:  # it gives motions alone, so the modes are taken to meet at the central epoch
        central = given("TRA TDE")
        shift = drift * (2000 - central)
        errors = given(f"e_RA* e_DEs e_plx e_DpmRA*{mode} e_DpmDE:{mode}")
    ra, dec = place_deg(given)
    assert_read(
        stars,
        ra_deg=ra + shift[:, 0] / 3.6e6 / np.cos(np.radians(dec)),
        dec_deg=dec + shift[:, 1] / 3.6e6,
        pm_ra_cosdec_mas_yr=given("pmRA*") + drift[:, 0],
        pm_dec_mas_yr=given("pmDE") + drift[:, 1],
        central_epochs=central,
        parallax_mas=given("plx"),
    )
    assert stars.errors[:, :5] == pytest.approx(errors, **EXACT)


@pytest.mark.parametrize(("name", "mode"), [("fk6", "SI"), ("fk6-ltp", "LTP"), ("fk6-stp", "STP")])
def test_each_name_of_the_fk6_gives_both_parts_in_its_mode(name, mode):
    records.write_fk6(".", *([records.fk6_fields(part, n) for n in STARS] for part in (1, 3)))
    expected = [*fk6(1, mode)[0].pm_dec_mas_yr, *fk6(3, mode)[0].pm_dec_mas_yr]
    assert list(almanac.load_catalog(name, data=".").pm_dec_mas_yr) == expected


@pytest.mark.parametrize("part", [1, 3])
def test_the_fk6_marks_only_the_binaries_that_move_the_place(part):
    # A first digit 2 is a Δμ binary; a second digit 2 a visual, and 6 an astrometric one.
    codes = {11: "", 21: "21", 12: "12", 36: "36", 17: "", 34: ""}
    fields = [records.fk6_fields(part, n) | {"Kbin1": code} for n, code in enumerate(codes, 1)]
    Path("stars").write_text("".join(records.fk6_record(part, star) for star in fields))
    assert list(almanac.load_catalog("stars").multiple) == list(codes.values())


def test_a_star_of_fk6_part_3_may_lack_a_radial_velocity():
    Path("stars").write_text(records.fk6_record(3, records.fk6_fields(3, 1) | {"RV": None}))
    assert np.isnan(almanac.load_catalog("stars").rv_km_s).all()


SAMPLES = {
    "fk5": records.fk5_records(3),
    "hip1997": records.hip1997_records(3),
    "fk6-1": records.fk6_records(1, 3),
    "fk6-3": records.fk6_records(3, 3),
}


@pytest.mark.parametrize("key", SAMPLES)
def test_formats_are_recognised_by_content(key):
    assert cds.recognise(SAMPLES[key].encode()) == key
    Path("any name.csv").write_text(SAMPLES[key])
    assert len(almanac.load_catalog("any name.csv")) == 3


def test_a_description_or_an_export_is_not_taken_for_the_catalogue():
    description = "I/264  FK6\n   2-  6  I5  ---  FK6  number\n  10- 15  I6  ---  HIP  number\n"
    for text in (description, *(records.vizier_export(3, aligned) for aligned in (True, False))):
        assert cds.recognise(text.encode()) is None
