"""Calls that can be carried out, but are probably not what the user meant."""

from pathlib import Path

import pytest
from astropy.coordinates import EarthLocation
from support.helpers import refused, run, table

import almanac

SYDNEY = "build 2006 --site '-33 52,151 12' --format csv"
AT_NOON = "place Vega --time 2006-06-01T12:00"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"{SYDNEY} --section sun", "check the longitude and the time zone"),
        (f"{AT_NOON} --site Warsaw --dut1 69", "use --delta-t"),
        (f"{AT_NOON} --site Warsaw --pressure 29.92 --temperature 8", "very low"),
        ("build 2006 --section constants --title 天文", "fonts lack"),
        ("build 2006 --section constants --title 天文 --format latex", "fonts lack"),
    ],
)
def test_a_likely_slip_gets_a_note(line, words):
    assert words in run(line).stderr


def test_a_short_term_solution_says_so(invented):
    line = f"{AT_NOON} --data '{invented}' --catalog"
    assert "within 5 years" in run(line, "fk6-stp").stderr
    assert "within 5 years" not in run(line, "fk6-ltp").stderr


def test_cities_keep_their_own_clocks_in_a_distant_book():
    assert not run(f"{SYDNEY} --timezone Australia/Sydney --section sun --section cities").stderr
    assert set(table(Path("out/almanac-2006/cities.csv"))["timezone"]) == {"UTC+01:00"}
    notes = run("build 2006 --timezone Europe/Warsaw --section cities --format csv").stderr
    assert set(table(Path("out/almanac-2006/cities.csv"))["timezone"]) == {"Europe/Warsaw"}
    assert "earlier build: sun.csv" in notes


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("build 2006 --stars Vega --stars Sirius", "give it once"),
        (f"{AT_NOON} --catalog-epoch 2000", "file of your own"),
        ("build 2006 --section ten-day --stars Polaris", "--section daily"),
        ("place Pluto", "Mercury to Neptune"),
        ("place", "No star is named"),
    ],
)
def test_a_call_that_would_drop_something_is_refused(line, words):
    assert words in refused(line, status=2)


def test_a_star_after_transit_is_not_its_date():
    assert "α Lyr" in run("place --transit Vega").stdout


@pytest.mark.parametrize(
    "call",
    [
        lambda stars: almanac.apparent_places(stars, 2026.0),
        lambda stars: almanac.apparent_places(stars, 2461041.5, orbits="false"),
        lambda stars: almanac.observed_places(stars, 2461041.5, EarthLocation(21, 52)),
        lambda stars: almanac.build(2006, catalog=stars),
        lambda stars: almanac.Site("52 13", 21),
    ],
)
def test_an_argument_of_the_wrong_kind_is_refused(hip, call):
    with pytest.raises(almanac.AlmanacError):
        call(hip[:1])


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("place Vega --time 2026-06-01 21:00", '--time "2026-06-01 21:00"'),
        ("place --time 2026-06-01 21:00 UTC 61 Cyg", '--time "2026-06-01 21:00 UTC"'),
        ("time --time 2026-06-01 21:00", '--time "2026-06-01 21:00"'),
        ("place Vega --site 52.2 21.0", '--site "52.2 21.0"'),
        ("place Vega --site Warszawa PW", '--site "Warszawa PW"'),
    ],
)
def test_a_value_that_the_shell_has_split_gets_advice_to_quote_it(line, advice):
    assert f"in quotes, as {advice}" in refused(line, status=2)


def test_words_that_need_no_quotes():
    assert "2026-06-01T21:00:00" in run("time 2026-06-01 21:00").stdout
    Path("own.csv").write_text("name,ra_deg,dec_deg,epoch\n1001,10,60,2000\n")
    assert "1001" in run("place 1001 --catalog own.csv --time 2026-06-01").stdout


def test_a_flag_given_twice_keeps_the_last_and_says_so():
    result = run(f"{AT_NOON} --site Lublin --site Warsaw")
    assert "from Warsaw" in result.stdout and "only the last, Warsaw" in result.stderr


@pytest.mark.parametrize(
    ("call", "function", "nearest"),
    [
        (lambda s: almanac.build(2006, format=["csv"]), "build", "formats"),
        (
            lambda s: almanac.apparent_places(s, 2461041.5, delta_t=69),
            "apparent_places",
            "delta_t_s",
        ),
        (lambda s: almanac.observed_places(s, 2461041.5, sight="Hel"), "observed_places", "site"),
        (lambda s: almanac.compare(s, s, epoch=[2000]), "compare", "epochs"),
        (lambda s: almanac.load_catalog("hip", ofline=True), "load_catalog", "offline"),
        (lambda s: almanac.Site(lat=52, lon=21), "Site", "latitude_deg"),
        (lambda s: almanac.Weather(pressure=1000), "Weather", "pressure_hpa"),
        (lambda s: almanac.Conventions(epoch=2000), "Conventions", "epoch_jyear"),
        (lambda s: almanac.Catalog.from_arrays(ra=1), "Catalog.from_arrays", "ra_deg"),
        (lambda s: s.select(HIP=[1]), "Catalog.select", "hip"),
    ],
)
def test_a_mistyped_keyword_names_the_function_and_the_nearest(hip, call, function, nearest):
    with pytest.raises(TypeError, match=rf"^{function}\(\) got .* did you mean '{nearest}'"):
        call(hip[:1])


@pytest.mark.parametrize(
    ("line", "words"),
    [('timezone = "+02:00"', "below a line [site]"), ('stars = "C:\\Users\\a.txt"', "backslashes")],
)
def test_slips_in_an_edition(line, words):
    Path("e.toml").write_text(f"version = 1\n{line}\n")
    assert words in refused("build 2006 --edition e.toml")
