"""Users' catalogues, star lists and editions, as they really come."""

import re
from pathlib import Path

import astropy.units as u
import numpy as np
import pytest
from astropy.coordinates import SkyCoord
from astropy.table import Table
from helpers import apart_mas, refused, run, table

import almanac
from almanac import Conventions
from almanac.book import edition_file
from almanac.catalogs.load import Library
from almanac.catalogs.selection import select

CLEAN = """name,ra_deg,dec_deg,epoch,pm_ra_cosdec_mas_yr,pm_dec_mas_yr,parallax_mas
Żółta,83.0015,-0.299094,2000,1.5,-0.56,3.56
Bliska,219.9,-60.833333,2000,-3679.25,473.67,754.81
"""
SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "cp1250": lambda text: text.encode("cp1250"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "blank rows": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "padded": lambda text: text.replace("\n", "  \n ").encode(),
}
TABLE_FORMS = SAVED | {
    "semicolons and decimal commas": lambda text: (
        text.replace(",", ";").replace(".", ",").encode("cp1250")
    ),
    "tabs": lambda text: text.replace(",", "\t").encode(),
    "spaces": lambda text: text.replace(",", "   ").encode(),
    "quoted": lambda text: re.sub(r"[^,\n]+", r'"\g<0>"', text).encode(),
    "upper-case headings": lambda text: re.sub(
        r"\A.*", lambda line: line[0].upper(), text
    ).encode(),
    "headings in words": lambda text: text.replace("_", " ").encode(),
    "title": lambda text: ("Moje gwiazdy, jesień,,,\n,,,\n" + text + ",,,,,,\n").encode(),
    "separator line": lambda text: ("sep=,\n" + text).encode(),
    "true minus": lambda text: text.replace("-", "−").encode(),
}


def load(content, name="stars.csv", **stated):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return almanac.load_catalog(name, conventions=Conventions(**stated))


def assert_same(a, b, mas=1e-6):
    here, there = (almanac.apparent_places(stars, 2461041.5) for stars in (a, b))
    assert apart_mas(here.ra_deg, here.dec_deg, there.ra_deg, there.dec_deg).max() < mas


@pytest.mark.parametrize("form", TABLE_FORMS)
def test_a_csv_catalogue_as_people_save_it(form):
    saved = load(TABLE_FORMS[form](CLEAN))
    assert list(saved.name) == ["Żółta", "Bliska"] and list(saved.parallax_mas) == [3.56, 754.81]
    assert_same(saved, load(CLEAN))


def test_sexagesimal_angles_and_motion_in_time():
    other = (
        "name;RA;Dec;epoch;pmRA [s/century];pmDE [arcsec/century];plx [arcsec]\n"
        "B;14h39m36s;-60°50′00″;J2000.0;-50,3298;47,367;0,75481\n"
    )
    assert_same(load(other), load(CLEAN.replace("-60.833333", "-60.8333333333"))[1], mas=1)
    assert load("ra,dec,epoch\n05 32 00.4,-00 17 56.74,2000\n").dec_deg[0] == pytest.approx(
        -0.299094, abs=1e-6
    )


@pytest.mark.parametrize(
    ("content", "words", "flags"),
    [
        (
            "ra_deg,dec_deg,epoch,pmra (mas/yr),pmdec (mas/yr)\n10,60,2000,5,5\n",
            ["'pmra (mas/yr)'", "pm_ra_cosdec_mas_yr", "pm_ra_s_yr", "--pm-ra"],
            "--pm-ra plain",
        ),
        (
            "ra,dec,epoch\n10.5,60,2000\n",
            ["'ra'", "hours or in degrees", "--ra-unit"],
            "--ra-unit hours",
        ),
        (
            "RAJ2000 (deg),DEJ2000\n10.5,60\n",
            ["'RAJ2000 (deg)'", "no epoch", "--catalog-epoch"],
            "--catalog-epoch 2000",
        ),
        (
            "ra_deg,dec_deg,epoch,pm_ra_cosdec,pm_dec\n10,60,2000,5,5\n",
            ["'pm_ra_cosdec'", "no unit", "--pm-unit"],
            "--pm-unit mas/yr",
        ),
    ],
)
def test_what_the_file_leaves_open_is_asked_for_and_never_guessed(content, words, flags):
    Path("stars.csv").write_text(content)
    message = refused("place all --catalog stars.csv")
    assert all(word in message for word in words)
    assert "Star 1" in run(f"place all --catalog stars.csv {flags}").stdout


def test_stated_conventions_are_applied():
    stars = load(
        "ra,dec,pmra,pmdec\n10.5,60,0.2,0.1\n",
        ra_unit="hours",
        pm_ra="plain",
        pm_unit="arcsec/yr",
        epoch_jyear=1975.0,
        frame="fk5",
    )
    assert (stars.frame, stars.ra_deg[0], stars.epoch_jyear[0], stars.pm_dec_mas_yr[0]) == (
        "fk5",
        157.5,
        1975,
        100,
    )
    assert stars.pm_ra_cosdec_mas_yr[0] == pytest.approx(100)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN.replace("473.67", "4x3"), "line 3: '4x3' in 'pm_dec_mas_yr'"),
        (CLEAN.replace("-60.833333", "-160.8"), "line 3: '-160.8' in 'dec_deg' is beyond 90°"),
        (CLEAN.replace("3.56", "3,56"), "line 2: 8 fields under 7 headings"),
        (CLEAN.replace("-3679.25", '"-3,679"'), "thousands or a decimal comma"),
        (CLEAN.replace("Bliska", "x" * 99), "longer than 60"),
        (CLEAN[:-12], "line 3: 6 fields"),
        ("# frame: FK4\n" + CLEAN, "convert it first"),
        ("a,b\n1,2\n", "no headings for right ascension"),
        ("PK\x03\x04", "save it as CSV"),
    ],
)
def test_mistakes_in_a_table_are_named(content, words):
    Path("stars.csv").write_text(content)
    assert words in refused("place all --catalog stars.csv")


def test_a_flag_may_not_contradict_the_file():
    Path("stars.csv").write_text(CLEAN)
    assert "2000.0, and --catalog-epoch says 2016.0" in refused(
        "place all --catalog stars.csv --catalog-epoch 2016"
    )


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
    export = almanac.load_catalog(data / "vizier" / name).select(fk5=fk5.fk5)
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


LISTS = {
    "typed": "Vega\nHIP 32349\nfk5 907\nalp ari\n",
    "on one line": "Vega, HIP 32349; FK5 907, α Ari",
    "with a title and comments": (
        "Gwiazdy na październikową noc\n# bright\n- Vega  # zenith\n- Sirius\n- Polaris\n- Hamal\n"
        "- Vega\n"
    ),
    "a column of numbers": "HIP\n91262\n32349.0\n11767\n9884\n",
    "a spreadsheet": (
        "Moja lista;;\nLp;Nazwa;Uwagi\n1;Vega;jasna, wysoko\n2;Sirius;\n3;Polaris;żółta\n"
        "4;Hamal;\n;;\n"
    ),
}


@pytest.fixture(scope="module")
def library():
    return Library.open()


@pytest.mark.parametrize("form", SAVED)
@pytest.mark.parametrize("kind", LISTS)
def test_star_lists(library, kind, form):
    text = LISTS[kind].replace("α", "alpha") if form == "cp1250" else LISTS[kind]
    Path("list.txt").write_bytes(SAVED[form](text))
    assert list(select(library, "hip", "list.txt").stars.hip) == [91262, 32349, 11767, 9884]


def test_a_mistake_in_a_star_list_names_its_line():
    Path("list.txt").write_text("Vgea\nSirius\n")
    assert "list.txt, line 1: Unknown star 'Vgea'; did you mean Vega" in refused(
        "build 2006 --stars list.txt", status=2
    )


def test_a_users_own_names_come_first():
    Path("stars.csv").write_text(CLEAN.replace("Bliska", "Vega"))
    assert table(run("place vega --catalog stars.csv --format csv").stdout)["dec_deg"][0] < -60


@pytest.mark.parametrize("form", SAVED)
def test_an_edition_as_people_save_it(form):
    Path("e.toml").write_bytes(
        SAVED[form]('version = 1\ntitle = "Rocznik Łódzki"\nlanguage = "PL"\n')
    )
    edition = edition_file.load("e.toml")
    assert (edition.title, edition.language) == ("Rocznik Łódzki", "pl")


def test_motions_under_unknown_names_are_not_dropped():
    renamed = CLEAN.replace("pm_ra_cosdec_mas_yr", "pm1").replace("pm_dec_mas_yr", "pm2")
    with pytest.raises(almanac.AlmanacError, match="'pm1' looks like a proper motion"):
        load(renamed)


def test_a_stray_byte_in_utf8_is_not_taken_for_another_encoding():
    with pytest.raises(almanac.AlmanacError, match="line 3: this is not readable text"):
        load(CLEAN.encode().replace(b"Bliska", b"Blisk\xe0"))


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
    "not the equinox J2000": "ra_deg,dec_deg,equinox,epoch\n10,60,B1950,1950\n",
    "old equinox": "RA1950,DE1950\n10,60\n",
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


@pytest.mark.parametrize("card", ["EQUINOX", "EPOCH"])
def test_a_fits_table_of_1950_is_refused(card):
    Table({"RA": [10] * u.deg, "DEC": [60] * u.deg}, meta={card: 1950.0}).write("t.fits")
    assert "convert it first" in refused("place all --catalog t.fits --catalog-epoch 1950")


def test_a_votable_column_has_the_system_that_it_refers_to():
    stars = load("""<VOTABLE version="1.4"><RESOURCE>
        <COOSYS ID="old" system="eq_FK4" equinox="B1950" epoch="B1950"/>
        <COOSYS ID="own" system="ICRS" epoch="J2015.5"/><TABLE>
        <FIELD name="RA" ref="own" unit="deg" datatype="double"/>
        <FIELD name="DE" ref="own" unit="deg" datatype="double"/>
        <DATA><TABLEDATA><TR><TD>10</TD><TD>60</TD></TR></TABLEDATA></DATA>
        </TABLE></RESOURCE></VOTABLE>""")
    assert (stars.frame, stars.epoch_jyear[0]) == ("icrs", 2015.5)


@pytest.mark.parametrize("stated", [{"ra_unit": "hours"}, {"pm_unit": "arcsec/yr"}])
def test_a_stated_unit_may_not_contradict_the_file(stated):
    with pytest.raises(almanac.AlmanacError, match="drop the flag"):
        load(CLEAN, **stated)
