"""The grammar of angles."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.tokens import numbers_lost_or_doubled

from almanac.core.angles import parse_angle
from almanac.document import styles
from almanac.document.text import unmarked

SIRIUS_DEC = -(16 + 42 / 60 + 58.5 / 3600)


@pytest.mark.parametrize(
    "text",
    [
        "-16 42 58.5",
        "− 16:42:58,5",
        "-16-42-58.5",
        "-16d42m58.5s",
        "-16D42M58.5S",
        "-16°42′58″.5",
        "-16° 42' 58.5''",
        "16 42 58.5 S",
        "16 42 58.5s",
        "16d42m58.5S",
        "16d42m58.5sS",
        "S16°42.975′",
        "16S42.975",
        "16-42.975S",
        "16.71625 south",
        "-16°.71625",
        "-1.671625e1",
    ],
)
def test_one_declination_in_every_spelling(text):
    assert parse_angle(text, "NS").value == pytest.approx(SIRIUS_DEC, abs=1e-12)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("42′58″", "not an angle"),
        ("16°58″", "not an angle"),
        ("16°58″42′", "not an angle"),
        ("16°42°", "not an angle"),
        ("16 42 58 5", "not an angle"),
        ("16 -42", "not an angle"),
        ("16:", "not an angle"),
        ("16.5.5", "not an angle"),
        ("١٦", "not an angle"),
        ("1e999", "not a number"),
        ("16 60", "out of range"),
        ("16.5 30", "out of range"),
        ("-16 S", "both a sign"),
        ("+16 S", "both a sign"),
        ("-16 N", "both a sign"),
        ("N 16 S", "hemisphere"),
        ("16 E", "hemisphere"),
        ("16D42M58S", "seconds or south"),
    ],
)
def test_what_is_no_declination(text, words):
    with pytest.raises(ValueError, match=words):
        parse_angle(text, "NS")


@given(st.floats(-90, 90), st.floats(0, 359.99), st.integers(0, 5))
def test_a_printed_angle_reads_back_as_itself(dec_deg, ra_deg, decimals):
    half_digit = 0.5001 * 10.0**-decimals
    dec, ra = parse_angle(styles.dms(dec_deg, decimals)), styles.hms(ra_deg, decimals)
    assert dec.unit == "deg" and abs(dec.degrees - dec_deg) * 3600 <= half_digit
    assert abs(parse_angle(unmarked(ra)).degrees - ra_deg) * 240 <= half_digit
    short = styles.degrees_minutes(60 * ra_deg, decimals)
    assert abs(parse_angle(short).degrees - ra_deg) * 60 <= half_digit
    assert parse_angle(repr(dec_deg)).value == dec_deg


@pytest.mark.parametrize("form", ["-{} {:02} {:02}.5", "{}°{:02}′{:02}″S", "{}h{:02}m{:02}s"])
@given(st.tuples(*[st.integers(1, 23)] * 3))
def test_no_number_of_an_angle_is_lost_or_doubled_unseen(form, figures):
    text = form.format(*figures)
    for slip in numbers_lost_or_doubled(text):
        with suppress(ValueError):
            assert parse_angle(slip, "NS").degrees != parse_angle(text, "NS").degrees, slip
