"""Sites as people type them."""

import csv
import re
from contextlib import suppress

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from support.helpers import sexagesimal
from support.tokens import numbers_lost_or_doubled, slips

from almanac import AlmanacError, Site
from almanac.core import notes
from almanac.earth import gazetteer
from almanac.earth.sites import described
from almanac.earth.sitetext import parse_site
from almanac.sections import captions

WARSAW = (52 + 13 / 60 + 21 / 3600, 21 + 35 / 3600)


def read(text):
    """The site's figures, and the notes on it."""
    said = []
    with notes.sent_to(said.append):
        site = parse_site(text)
    return (site.latitude_deg, site.longitude_deg, site.height_m), said


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("52.5,-00 30 00", (52.5, -0.5, 0)),
        ("52:30:00N, 0:30W, 110 m", (52.5, -0.5, 110)),
        ("33°30′S,1h24m00s", (-33.5, 21, 0)),
        ("52,5;21,25", (52.5, 21.25, 0)),
        ("-35 149 700", (-35, 149, 700)),
        ("52,21,110", (52, 21, 110)),
        ("69 39,18 57", (69.65, 18.95, 0)),
        ("52 13 21,21 00 35,110", (*WARSAW, 110)),
        ("52 13 21 N 21 00 35 E", (*WARSAW, 0)),
        ("52°13'21\"N21°00'35\"E", (*WARSAW, 0)),
        ("52-13-21N 21-00-35E 110m", (*WARSAW, 110)),
        ("37.97252 S 145.49552 E", (-37.97252, 145.49552, 0)),
        ("52,2297, 21,0122", (52.2297, 21.0122, 0)),
        ("52,23 21,01 110", (52.23, 21.01, 110)),
        ("21.01W 52.23S", (-52.23, -21.01, 0)),
        ("lon=21.5, lat=52.5, alt=9", (52.5, 21.5, 9)),
        ("52N13; 21E01", (52 + 13 / 60, 21 + 1 / 60, 0)),
        ("52.5;21e30", (52.5, 21.5, 0)),
        ("52-30.0N 021-15.0E", (52.5, 21.25, 0)),
        ("B=52°30′ L=21°15′ H=110 m n.p.m.", (52.5, 21.25, 110)),
        ("(52.5, 21.5)", (52.5, 21.5, 0)),
        ("krakow", (50 + 4 / 60, 19 + 56 / 60, 0)),
        ("Warsaw", (WARSAW[0], 21 + 35.4 / 3600, 0)),
        ("borowa gora", (52 + 28 / 60 + 34 / 3600, 15 * (1 + 24 / 60 + 8.914 / 3600), 0)),
    ],
)
def test_a_plain_site_is_read_without_a_note(text, expected):
    assert read(text) == (pytest.approx(expected, abs=1e-12), [])


@pytest.mark.parametrize(
    ("text", "expected", "echo"),
    [
        ("-41.2889,174,7772", (-41.2889, 174, 7772), "-41°17′20.0″ +174°00′00.0″ 7772 m"),
        ("52,23,21.01", (52, 23, 21.01), "+52°00′00.0″ +23°00′00.0″ 21.01 m"),
        ("19.5N 155.5W 4,205 m", (19.5, -155.5, 4.205), "4.205 m"),
        ("52 13 21", (52, 13, 21), "+52°00′00.0″ +13°00′00.0″ 21 m"),
        ("52 13 21 21 00 35", (*WARSAW, 0), "+52°13′21.0″ +21°00′35.0″ 0 m"),
        ("N52 13.35 E021 00.58", (52.2225, 21 + 0.58 / 60, 0), "+52°13′21.0″ +21°00′34.8″"),
        ("London", (51 + 30.5 / 60, -(7 + 31 / 60) / 60, 0), "Europe/London"),
        ("sao paulo", (-(23 + 32 / 60), -(46 + 37 / 60), 0), "America/Sao_Paulo"),
    ],
)
def test_a_site_that_might_be_meant_otherwise_is_shown_as_read(text, expected, echo):
    figures, (said,) = read(text)
    assert figures == pytest.approx(expected, abs=1e-12) and echo in said


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("52,23 21,01", "+52°00′00.0″ +23°21′00.0″ 1 m or +52°13′48.0″ +21°00′36.0″ 0 m"),
        ("52,23 21", "could be"),
        ("52,5, 21", "could be"),
        ("52 13,35 21 00,58", "could be"),
        ("52 13 21 00 35", "could be"),
        ("52,23,21,01", "Cannot read"),
        ("52.2225 - 21.0098", "could be a minus"),
        ("5213.35N 02100.58E", "no blank between"),
        ("Kraków 220", "50.06667,19.93333"),
        ("52.2,", "Cannot read"),
        ("52°21″,21", "not an angle"),
        ("3h28m,21", "in hours"),
        ("52N,21 00 35 S", "hemisphere"),
        ("52,21,360ft", "give metres"),
        ("London 52,21", "is not London"),
        ("Borowa", "'Borowa Góra', in quotes"),
        ("Londn", "did you mean 'London'"),
        ("1 " * 101, "at most 200"),
    ],
)
def test_a_doubtful_site_is_refused(text, words):
    with pytest.raises(AlmanacError, match=re.escape(words)):
        parse_site(text)


def test_the_yearbooks_observatories(reference):
    with (reference / "yearbook-2023/observatories.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 21
    for row in rows:
        name = row["place"]
        if name in ("Kraków", "Poznań", "Warszawa", "Wrocław"):
            name += " " + row["institution"].removesuffix(" PAN").split()[-1]
        printed = row["longitude_hms"].replace("1 20 17", "1 24 17")  # the book's misprint
        expected = (sexagesimal(row["latitude_dms"]), 15 * sexagesimal(printed), 0)
        assert read(name) == (pytest.approx(expected, abs=1e-12), [])


def test_every_city_of_tzdata_has_its_zone_and_the_released_names_keep_theirs():
    zones = {city[3] for city in gazetteer._cities().values()}
    assert len(zones) > 400
    for zone in zones - {"Europe/Warsaw"}:
        site = parse_site(zone.rpartition("/")[2])
        assert site.timezone == zone and parse_site(described(site)).timezone == zone
    assert [parse_site(name).timezone for name in ("Warsaw", "Greenwich")] == ["", "+00:00"]


SITES = st.builds(Site, st.floats(-90, 90), st.floats(-180, 180), st.floats(-400, 9000))


@example(Site(1, 1, 99_999.999))  # whose height must not be rounded up to the limit
@given(SITES)
def test_a_printed_site_reads_back_as_itself(site):
    figures = (site.latitude_deg, site.longitude_deg, site.height_m)
    # Each form with half of its last digit, in arcseconds.
    for text, rounding in (
        (described(site), 0.0501),
        (", ".join(captions.coordinates(*figures[:2])) + f", h = {site.height_m:.15g} m", 0.501),
        (",".join(map(repr, figures)), 0),
    ):
        back = read(text)[0]
        assert back[:2] == pytest.approx(figures[:2], abs=rounding / 3600)
        assert back[2] == pytest.approx(site.height_m, abs=0.005)


FORMS = [
    "{sign}{0}.{1:02},{3}.{4:02},{height}",
    "{sign}{0} {1:02} {2:02},{3} {4:02} {5:02},{height}",
    "{sign}{0},{1:02}; {3},{4:02}",
    "{0} {1:02} {2:02} {letter} {3} {4:02} {5:02} E",
    "{letter}{0} {1:02}.{2:02} W{3:03} {4:02}.{5:02}",
    "{0}°{1:02}′{2:02}″{letter} {3}°{4:02}′{5:02}″W {height} m",
]


@settings(max_examples=8)
@pytest.mark.parametrize("form", FORMS)
@given(st.tuples(*[st.integers(1, 59)] * 6), st.integers(1, 3000), st.booleans())
def test_a_slip_never_gives_the_same_echo_with_another_site(form, figures, height, south):
    text = form.format(*figures, height=height, sign="-" * south, letter="NS"[south])
    site = parse_site(text)
    for slip in slips(text):
        with suppress(AlmanacError):
            other = parse_site(slip)
            if described(other) == described(site):
                same = (site.latitude_deg, site.longitude_deg, site.height_m)
                # The echo is to 0.1″, so two sites that share it are that close.
                assert read(slip)[0] == pytest.approx(same, abs=0.1 / 3600), slip
    for slip in numbers_lost_or_doubled(text):
        with suppress(AlmanacError):
            assert described(parse_site(slip)) != described(site), slip
