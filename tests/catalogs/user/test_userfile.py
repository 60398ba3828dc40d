"""Users' own catalogues, as they really come."""

import re
from pathlib import Path

import pytest
from support.helpers import CASES, refused, run, table
from support.user_files import CLEAN, SAVED, assert_same, load

import almanac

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
        ("# frame: galactic\n" + CLEAN, "convert it first"),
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


def test_a_users_own_names_come_first():
    Path("stars.csv").write_text(CLEAN.replace("Bliska", "Vega"))
    assert table(run("place vega --catalog stars.csv --format csv").stdout)["dec_deg"][0] < -60


def test_motions_under_unknown_names_are_not_dropped():
    renamed = CLEAN.replace("pm_ra_cosdec_mas_yr", "pm1").replace("pm_dec_mas_yr", "pm2")
    with pytest.raises(almanac.AlmanacError, match="'pm1' looks like a proper motion"):
        load(renamed)


def test_a_stray_byte_in_utf8_is_not_taken_for_another_encoding():
    with pytest.raises(almanac.AlmanacError, match="line 3: this is not readable text"):
        load(CLEAN.encode().replace(b"Bliska", b"Blisk\xe0"))


@pytest.mark.parametrize("stated", [{"ra_unit": "hours"}, {"pm_unit": "arcsec/yr"}])
def test_a_stated_unit_may_not_contradict_the_file(stated):
    with pytest.raises(almanac.AlmanacError, match="drop the flag"):
        load(CLEAN, **stated)


def test_a_motion_in_mas_takes_its_year_from_the_flag():
    content, stated = (
        (CASES / "motion-in-mas.csv").read_text(),
        {"pm_ra": "cosdec", "epoch_jyear": 2000},
    )
    with pytest.raises(almanac.AlmanacError, match="--pm-unit"):
        load(content, **stated)
    assert load(content, **stated, pm_unit="mas/yr").pm_dec_mas_yr[0] == -108.6
    with pytest.raises(almanac.AlmanacError, match="drop the flag"):
        load(content, **stated, pm_unit="arcsec/yr")


@pytest.mark.parametrize("units", [",,,,,mas,", ",[deg],[deg],yr,-,(mas),km/s", ",-,-,-,,-,s"])
def test_a_row_of_units_beside_a_frame_column(units):
    stars = load(f"name,ra_deg,dec_deg,epoch,frame,plx,rv_km_s\n{units}\nA,10,60,2000,fk5,5,7\n")
    assert (len(stars), stars.frame, stars.parallax_mas[0], stars.rv_km_s[0]) == (1, "fk5", 5, 7)


def test_columns_aligned_with_blanks_may_hold_blanks():
    stars = load(
        "name         RA           Dec         epoch  rv\n"
        "Far away     06 45 08.9   -16 42 58   2000\n"
        "B            18 36 56.3   +38 47 01   2016   -20\n"
    )
    assert list(stars.name) == ["Far away", "B"] and list(stars.epoch_jyear) == [2000, 2016]
    assert stars.dec_deg[0] == pytest.approx(-16.71611, abs=1e-5) and stars.rv_km_s[1] == -20


def test_a_declination_keeps_its_hemisphere():
    assert list(load("ra_deg,dec,epoch\n1,16 30 00 S,2000\n1,N 16 30,2000\n").dec_deg) == [
        -16.5,
        16.5,
    ]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("ra,dec,epoch\n18 36 56,1,2000\n10.68,1,2000\n", "written in two ways"),
        ("ra_deg,dec,epoch\n18h36m,1,2000\n", "in deg and in hours"),
        ("ra_deg,dec,epoch\n18 36 56,1,2000\n", "looks like hours"),
        ("dec,ra_deg,epoch\n18h36m,38,2000\n", "marked as in hours"),
        ("ra_deg,dec,epoch\nh,deg,yr\n18,1,2000\n", "declared to be in h"),
        ("ra_deg,dec,epoch,ra_error,dec_error\n1,1,2000,-1,1\n", "is negative"),
        ("ra_h,dec_rad,epoch\n1e308,1e308,2000\n", "outside 0h to 24h"),
        ("ra_deg,dec [1e999 deg],epoch\n1,0,2000\n", "unknown here"),
        ("name ra dec epoch\nA b c 1 2 3 4\n", "do not stand under its headings"),
        ("RAJ2000 (deg),DE1950,epoch\n1,1,2000\n", "another equinox"),
        ('ra_deg,dec,epoch,remark\n1,1,2000,"a\n2,2,2000,b\n', "line 2: a quotation mark"),
    ],
)
def test_a_table_that_contradicts_itself_is_refused(content, words):
    with pytest.raises(almanac.AlmanacError, match=words):
        load(content)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("ra_deg,dec,epoch,d_ra,RAJ2000,decrad\n1,1,2000,1,1,1\n", "'d_ra', 'RAJ2000', 'decrad'."),
        ("ra_deg,dec,epoch,EpRA,equinox_b\n1,1,2000,1,1\n", "not read: 'EpRA', 'equinox_b'."),
        (CLEAN.replace("-3679.25,473.67", "-9999,-9999"), "line 3: no known star moves so fast"),
        ("5.5,6.5,2000\nra_deg,dec,epoch\n1,1,2000\n", "line 1: this row stands above"),
        ('ra_deg,dec,epoch,x\n1,1,2000,"a\n2,2,2000,b"\n', "runs over 2 lines"),
        ("hip,ra_deg,dec,epoch\n999999,1,1,2000\n999999,2,2,2000\n", "several rows for HIP 999999"),
    ],
)
def test_what_is_not_used_is_named(content, words, caplog):
    load(content)
    assert words in caplog.text


def test_columns_that_only_sound_like_a_position_are_not(caplog):
    load("ra_deg,dec,epoch,rank,description,RATING,ra_error,e_DE,decade\n1,1,2000,,,,,,\n")
    assert "not read" not in caplog.text


def test_a_minus_may_fill_the_gap_between_aligned_columns():
    stars = load(
        "Name  RA          Dec          Vmag\n"
        "A     18 36 56.34 +38 47 01.3  0.03\n"
        "C     06 45 08.92 -16 42 58.0 -1.46\n",
        epoch_jyear=2000,
    )
    assert list(stars.vmag) == [0.03, -1.46]
    assert (stars.ra_deg[1], stars.dec_deg[1]) == pytest.approx((101.28717, -16.71611), abs=1e-5)
