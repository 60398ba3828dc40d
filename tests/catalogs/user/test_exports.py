"""Tables as the archives and astropy export them."""

from pathlib import Path

import astropy.units as u
import numpy as np
import pytest
from astropy.coordinates import SkyCoord
from astropy.table import Table
from support.helpers import CASES, apart_mas, place, refused, run
from support.records import fk5_records, vizier_export
from support.user_files import CLEAN, assert_same, load

import almanac


@pytest.mark.parametrize(
    ("content", "epoch"),
    [
        (
            (
                "source_id,ra,ra_error,dec,dec_error,parallax,pmra,pmra_error,pmdec,pmdec_error,ra_pmra_corr\n"
                "44,9.5,0.1,60,0.1,3,100,0.2,50,0.2,0.3\n"
            ),
            2016,
        ),
        (
            (
                "designation,ref_epoch,ra,dec,parallax,pmra,pmdec\nGaia DR2 "
                "44,2015.5,9.5,60,3,100,50\n"
            ),
            2015.5,
        ),
        ("main_id,ra,dec,plx_value,pmra,pmdec,rvz_radvel\n* x Cas,9.5,60,3,100,50,\n", 2000),
        ("HIP;RArad (deg);DErad (deg);Plx;pmRA;pmDE\n3;9.5;60;3;100;50\n", 1991.25),
    ],
    ids=["gaia", "gaia-dr2", "simbad", "vizier-hipparcos"],
)
def test_archives_are_known_by_their_columns(content, epoch):
    stars = load(content)
    assert (
        stars.ra_deg[0],
        stars.pm_ra_cosdec_mas_yr[0],
        stars.parallax_mas[0],
        stars.epoch_jyear[0],
    ) == (9.5, 100, 3, epoch)


@pytest.mark.parametrize("kind", ["votable", "fits", "ascii.ecsv"])
def test_tables_that_astropy_writes(kind):
    clean = load(CLEAN)
    columns = {
        "name": ["A", "B"],
        "ra": np.radians(clean.ra_deg) * u.rad,
        "dec": clean.dec_deg * u.deg,
        "pm_ra_cosdec": clean.pm_ra_cosdec_mas_yr / 1000 * u.arcsec / u.yr,
        "pm_dec": clean.pm_dec_mas_yr * u.mas / u.yr,
        "parallax": clean.parallax_mas * u.mas,
        "epoch": [2000.0, 2000.0],
    }
    Table(columns).write("table.any", format=kind)
    assert_same(almanac.load_catalog("table.any"), clean)
    Path("cut.any").write_bytes(Path("table.any").read_bytes()[: 5790 if kind == "fits" else 200])
    assert "cut.any" in refused("place all --catalog cut.any")


def test_a_saved_skycoord_gives_its_frame():
    Table({"where": SkyCoord([10] * u.deg, [20] * u.deg, frame="fk5"), "epoch": [2000.0]}).write(
        "t.ecsv"
    )
    stars = almanac.load_catalog("t.ecsv")
    assert (stars.frame, stars.dec_deg[0]) == ("fk5", 20)


@pytest.mark.parametrize("name", ["I_149A.txt", "IV_22.tsv"])
def test_real_vizier_exports(data, fk5, name):
    assert_export_of(fk5, almanac.load_catalog(data / "vizier" / name).select(fk5=fk5.fk5))


@pytest.mark.parametrize("aligned", [True, False])
def test_vizier_exports_of_an_fk5(aligned):
    assert_export_of(load(fk5_records(30), "catalog"), load(vizier_export(30, aligned), "export"))


def assert_export_of(fk5, export):
    assert export.frame == "fk5" and set(export.epoch_jyear) == {2000.0}
    assert apart_mas(export.ra_deg, export.dec_deg, fk5.ra_deg, fk5.dec_deg).max() < 1e-6
    assert export.pm_ra_cosdec_mas_yr == pytest.approx(fk5.pm_ra_cosdec_mas_yr)
    assert export.pm_dec_mas_yr == pytest.approx(fk5.pm_dec_mas_yr)


VIZIER = """#Name: I/239/hip_main
#Column	_RAJ2000	(F9.5)	Right ascension (FK5, Equinox=J2000.0) at Epoch=J2000	[ucd=pos.eq.ra]
#Column	RAICRS	(F12.8)	? alpha, degrees (ICRS, Epoch=J1991.25)	[ucd=pos.eq.ra;meta.main]
#Column	pmRA	(F8.2)	? Proper motion mu_alpha.cos(delta), ICRS	[ucd=pos.pm;pos.eq.ra]

_RAJ2000;_DEJ2000;HIP;RAICRS;DEICRS;Plx;pmRA;pmDE
deg;deg; ;deg;deg;mas;mas/yr;mas/yr
---------;---------;------;------;------;----;-----;-----
10.1;20.1;746;10.0;20.0;---;500;400
;;55203;---;---;---;---;---
"""


def test_a_vizier_export_with_nulls_two_positions_and_missing_stars():
    stars = load(VIZIER)
    assert (list(stars.ra_deg), stars.epoch_jyear[0], stars.frame) == ([10.0], 1991.25, "icrs")
    notes = run("build 2006 --catalog stars.csv --section ten-day --format csv").stderr
    assert "lacks 60 stars of the igik list (α Cas" in notes and "HIP 55203" in notes


@pytest.mark.parametrize("kind", ["ecsv", "fits"])
def test_a_saved_skycoord_keeps_its_motion_distance_and_epoch(kind):
    coord = SkyCoord(
        [10] * u.deg,
        [60] * u.deg,
        distance=[2] * u.pc,
        pm_ra_cosdec=[-800] * u.mas / u.yr,
        pm_dec=[10] * u.arcsec / u.yr,
        radial_velocity=[-110] * u.km / u.s,
        obstime="J2016",
    )
    Table({"where": coord}).write(f"t.{kind}")
    stars = almanac.load_catalog(f"t.{kind}")
    keys = ("pm_ra_cosdec_mas_yr", "pm_dec_mas_yr", "parallax_mas", "rv_km_s", "epoch_jyear")
    assert [getattr(stars, key)[0] for key in keys] == pytest.approx([-800, 1e4, 500, -110, 2016])


def test_a_saved_skycoord_with_motion_alone():
    motion = {"pm_ra_cosdec": [5] * u.mas / u.yr, "pm_dec": [6] * u.mas / u.yr}
    Table({"where": SkyCoord([10], [60], unit="deg", obstime="J2016", **motion)}).write("t.ecsv")
    stars = almanac.load_catalog("t.ecsv")
    assert stars.pm_dec_mas_yr[0] == pytest.approx(6) and np.isnan(stars.parallax_mas[0])


def vizier(*columns, above="#Coosys\tJ2000:\teq_FK5 J2000"):
    """A TSV export with one row. A column is its name, unit, description and value."""
    names, units, _, values = zip(*columns, strict=True)
    described = [f"#Column\t{name}\t(F9.5)\t{words}" for name, _, words, _ in columns]
    rows = ["\t".join(row) for row in (names, units, ["---"] * len(names), values)]
    return "\n".join([above, *described, *rows, ""])


PLACE = [("RAJ2000", "deg", "Ep=2000", "10"), ("DEJ2000", "deg", "-", "60")]


BARE_PLACE = [("RA", "deg", "Epoch=1975", "10"), ("DE", "deg", "-", "60")]


DOUBTFUL = {
    "not the equinox J2000": "ra_deg,dec_deg,equinox,epoch\n10,60,B1900,1950\n",
    "places for 1900": "RA1900,DE1900\n10,60\n",
    "convert it first": vizier(*BARE_PLACE, above="#Coosys\tJ1975:\teq_FK5 J1975"),
    "ICRS or in the FK5": vizier(*PLACE, above="#Coosys\tA:\teq_FK5 J2000\n#Coosys\tB:\tICRS"),
    "computed by VizieR": "_RAJ2000,_DEJ2000,Source,Epoch\n269.4,4.7,44,2015.5\n",
    "has no epoch": "source_id,main_id,ra,dec\n44,x,269.4,4.7\n",
    "hours or in degrees": "source_id,ra,dec\nVega,18.6,38.8\n",
    "radians or in degrees": "HIP,RArad,DErad\n1,0.0009,1.089\n",
    "could be μα or": vizier(
        *PLACE, ("pmRA", "mas/yr", "not times cos(DE)", "9"), ("pmDE", "mas/yr", "-", "9")
    ),
    "several VizieR tables": 2 * vizier(*PLACE, above="#\n#RESOURCE=x"),
    "RAmdeg": vizier(("RA(ICRS)", "deg", "Observed Tycho-2 RA", "10"), PLACE[1]),
}


@pytest.mark.parametrize("words", DOUBTFUL)
def test_an_export_that_would_mislead_is_refused(words):
    with pytest.raises(almanac.AlmanacError, match=words):
        load(DOUBTFUL[words])


def test_rounded_columns_without_units_yield_to_precise_ones():
    rounded = [("RAhms", " ", "-", "00 40 00.00"), ("DEdms", " ", "-", "+60 00 00.0")]
    precise = [("_RA.icrs", "deg", "at Epoch=J2000", "10.00001"), ("_DE.icrs", "deg", "-", "60")]
    stars = load(vizier(*rounded, *precise, above="#Name: I/239"))
    assert (stars.ra_deg[0], stars.epoch_jyear[0], stars.frame) == (10.00001, 2000, "icrs")


def test_a_votable_column_has_the_system_that_it_refers_to():
    stars = load("""<VOTABLE version="1.4"><RESOURCE>
        <COOSYS ID="old" system="eq_FK4" equinox="B1950" epoch="B1950"/>
        <COOSYS ID="own" system="ICRS" epoch="J2015.5"/><TABLE>
        <FIELD name="RA" ref="own" unit="deg" datatype="double"/>
        <FIELD name="DE" ref="own" unit="deg" datatype="double"/>
        <DATA><TABLEDATA><TR><TD>10</TD><TD>60</TD></TR></TABLEDATA></DATA>
        </TABLE></RESOURCE></VOTABLE>""")
    assert (stars.frame, stars.epoch_jyear[0]) == ("icrs", 2015.5)


def test_the_hyg_database_has_its_hours_epoch_and_distances():
    hyg = almanac.load_catalog(CASES / "hyg.csv")
    assert hyg.parallax_mas[1] == pytest.approx(130.23, abs=0.01) and hyg.name[1] == "Vega"
    vega = place(f"Vega --time 2026-01-01 --catalog '{CASES / 'hyg.csv'}'")
    assert (vega["ra_deg"][0], vega["dec_deg"][0]) == pytest.approx((279.4481, 38.8068), abs=5e-5)
    with_sun = (CASES / "hyg.csv").read_text() + "0,,Sol,0,0,0,0,0,0,-26.7,0,0\n"
    assert len(load(with_sun)) == 3


@pytest.mark.parametrize(
    "content",
    [
        "hip,ra,dec,rarad,decrad\n91262,18.6156,38.78,4.87,0.68\n",
        "source_id,ra,dec,pmra,pmdec\n1,18.6,38.8,201,287\n",
        "name,ref_epoch,ra,dec,parallax\nA,2016,18.6,38.8,130\n",
        "main_id,ra,dec\nA,18.6,38.8\n",
        "Source,RA_ICRS,DE_ICRS\n1,18.6,38.8\n",
    ],
)
def test_one_telling_column_makes_no_archive(content):
    with pytest.raises(almanac.AlmanacError, match="hours or in degrees"):
        load(content)


def test_a_real_gaia_number_does():
    assert load("source_id,ra,dec\n4472832130942575872,18.6,4.7\n").epoch_jyear[0] == 2016


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("time-column.fits", {"epoch_jyear": 2016, "pm_ra_cosdec_mas_yr": 200.5, "rv_km_s": -20}),
        ("velocity-only.ecsv", {"epoch_jyear": 2016, "pm_dec_mas_yr": 0, "rv_km_s": -20}),
        ("gaia-angle-unit.vot", {"epoch_jyear": 2015, "parallax_mas": 7.4, "pm_dec_mas_yr": -45.4}),
        ("simbad-tab-export.tsv", {"epoch_jyear": 2000, "ra_deg": 279.234733, "vmag": 0.03}),
    ],
)
def test_exports_as_they_were_written(name, expected):
    stars = almanac.load_catalog(CASES / name)
    assert {key: getattr(stars, key)[0] for key in expected} == pytest.approx(expected, abs=1e-5)


SIMBAD = """C.D.S.  -  SIMBAD4 rel 1.8

# |dist(asec)|identifier|coord1 (Gal,J2000/2000)|coord2 (ICRS,J2000/2000)| pm |plx|radvel|spec. type
--|----------|----------|-----------------------|------------------------|----|---|------|----------
1 |0.4|* alf CMa |227.23 -08.89|{}|-546.01 -1223.07|379.21|-5.5|A1V+DA
2 |9.1|NAME Nowhere|No Coord.|No Coord.|  ~   ~ | ~ | ~ |~
================================================================================
"""


@pytest.mark.parametrize("delimiter", "|;\t")
@pytest.mark.parametrize("where", ["06 45 08.917 -16 42 58.02", "101.2871542 -16.7161167"])
def test_simbads_text_exports(where, delimiter, caplog):
    stars = load(SIMBAD.format(where).replace("|", delimiter))
    keys = ("ra_deg", "dec_deg", "pm_ra_cosdec_mas_yr", "pm_dec_mas_yr", "parallax_mas", "rv_km_s")
    assert [getattr(stars, key)[0] for key in keys] == pytest.approx(
        [101.2871542, -16.7161167, -546.01, -1223.07, 379.21, -5.5], abs=1e-7
    )
    assert (len(stars), stars.frame, stars.spectrum[0]) == (1, "icrs", "A1V+DA")
    assert "not read: 'coord1 (Gal" in caplog.text and "NAME Nowhere" in caplog.text
    assert list(place("Sirius --catalog stars.csv")["name"]) == ["* alf CMa"]


@pytest.mark.parametrize("tag", ["<STREAM href", "<v:STREAM note='a>b'\n xlink:href"])
def test_a_votable_that_links_to_its_data_is_refused(tag):
    Path("data.bin").write_bytes(bytes(16))
    with pytest.raises(almanac.AlmanacError, match="only a link"):
        load(f"""<VOTABLE version="1.4"><RESOURCE><TABLE>
            <FIELD name="ra" unit="deg" datatype="double"/>
            <FIELD name="dec" unit="deg" datatype="double"/>
            <DATA><BINARY>{tag}="{Path("data.bin").resolve().as_uri()}"/></BINARY></DATA>
            </TABLE></RESOURCE></VOTABLE>""")


@pytest.mark.parametrize("kind", ["ascii.csv", "ascii.commented_header", "ascii.ecsv"])
def test_a_skycoord_in_astropys_other_forms(kind):
    names = ("c.ra", "c.dec", "c.obstime")
    coord = SkyCoord([30.5], [-60.5], unit="deg", obstime="J2016")
    table = (
        coord.to_table() if kind == "ascii.ecsv" else Table(rows=[(30.5, -60.5, 2016)], names=names)
    )
    table.write("t.txt", format=kind)
    stars = almanac.load_catalog("t.txt")
    assert (stars.ra_deg[0], stars.dec_deg[0], stars.epoch_jyear[0]) == (30.5, -60.5, 2016)
