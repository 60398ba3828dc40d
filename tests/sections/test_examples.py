"""The figures in the book's sentences and sums: its worked examples and its stated errors."""

import re
from functools import cache
from html import unescape

import numpy as np
import pytest
from support import declared
from support.helpers import sexagesimal
from support.oracles.books import DEFAULT
from support.readback import html
from support.readback.forms import dms, fixed, hms, spellings
from support.readback.grids import plain
from support.readback.layouts.register import split, where

HAMAL = 9884
FIGURE = r"[+−]?\d[\d.hms°′]*[\dhms′″]|[+−]?\d"


@cache
def prose(book, section):
    page = (book / "almanac-2006.html").read_text(encoding="utf-8")
    part = page.split(f'<section id="{section}">')[1].split("</section>")[0]
    return plain(unescape(re.sub(r"(?s)<table.*?</table>|<svg.*?</svg>|<.*?>", "", part)))


def after(words, text):
    """The figure that follows some words."""
    return re.search(f"{re.escape(words)} ({FIGURE})", text)[1]


def value(figure):
    """A plain number, or an angle in seconds: of time if it has hours, and else of arc."""
    if "h" in figure or "°" in figure:
        return 3600 * sexagesimal(figure)
    return float(figure.replace("−", "-").rstrip("s′″"))


def first_row(book, section, *columns):
    table = declared.table_with(book, DEFAULT, section, *columns)
    return [table[column][0] for column in columns]


@pytest.mark.parametrize(
    "section", ["sun", "moon", "planets", "ten-day", "daily", "cirs", "cirs-daily"]
)
def test_the_stated_error_of_interpolation_is_the_measured_one(book, section):
    table = declared.tables(book, DEFAULT, section)[0]
    stated = re.findall(r"with second differences: ([\d.]+(?: mas|″))", prose(book, section))
    for text, mas in zip(stated, dict.fromkeys(table["interpolation_error_mas"]), strict=True):
        form = fixed(1, then=" mas") if mas < 1000 else fixed(1, scale=0.001, then="″")
        assert text in spellings(mas, form)


@pytest.mark.parametrize(
    ("section", "zero_arcmin", "sign"),
    [("polaris-azimuth", 360 * 60, -1), ("polaris-zenith", 90 * 60 - (52 * 60 + 12), 1)],
)
def test_the_examples_of_finding_polaris(book, section, zero_arcmin, sign):
    text = prose(book, section)
    keys = ("mean_ra_deg", "mean_dec_deg", "example_lst_deg", "example_arcmin")
    ra, dec, lst, entry = first_row(book, section, *keys)
    assert after("α =", text) in spellings(ra, hms(0))
    assert after("δ =", text) in spellings(dec, dms(0))
    assert after("and sidereal time", text) in spellings(lst, hms(0))
    read, result = value(after("the table gives", text)), re.search(rf" is ({FIGURE})", text)[1]
    assert value(result) / 60 == pytest.approx(zero_arcmin + sign * read)
    rigorous = value(after("computation gives", text)) / 60
    assert rigorous == pytest.approx(zero_arcmin + sign * entry, abs=0.05)  # its rounding
    assert read == pytest.approx(entry, abs=2)  # what the table promises


def test_the_example_of_a_latitude(book):
    text = prose(book, "polaris-latitude").split("Example.")[1]
    keys = ("example_altitude_deg", "example_latitude_deg")
    altitude, latitude = first_row(book, "polaris-latitude", *keys)
    assert after("h =", text) in spellings(altitude, dms(1))
    assert after("computation gives", text) in spellings(latitude, dms(1))
    words = ("sidereal time", "α =", "k =", "t =", "V1 =", "V2 =", "φ =")
    lst, ra, k, t, first, second, result = (value(after(each, text)) for each in words)
    assert t == pytest.approx(86400 - (lst - ra), abs=1e-6)
    assert result == pytest.approx(3600 * altitude + k * first + k * k * second, abs=0.05)
    assert result == pytest.approx(3600 * latitude, abs=1)  # what the page promises


def test_the_example_of_refraction(book):
    text = prose(book, "refraction")
    parts = dict(split(declared.tables(book, DEFAULT, "refraction")[0], "quantity"))
    factors = {"R =": (62.5, 0.1), "F =": (-5, 1e-4), "G =": (995, 1e-4)}
    del parts["extinction_mag"]  # the example does not use it
    for (words, (argument, digit)), rows in zip(factors.items(), parts.values(), strict=True):
        exact = np.interp(argument, rows["argument"], rows["value"])
        # Half a digit from the table, and half from the result.
        assert value(after(words, text)) == pytest.approx(exact, abs=digit)
    product = np.prod([value(after(words, text)) for words in factors])
    assert after("refraction is", text) in spellings(product, fixed(1, then="″"))
    (rigorous,) = first_row(book, "refraction", "example_arcsec")
    assert after("itself gives", text) in spellings(rigorous, fixed(1, then="″"))


def worked(book, number):
    """An example of the Explanation: its sentence, and the figures on each of its lines."""
    grids = [g for g in html.grids(book / "almanac-2006.html") if g.chapter == "Explanation"]
    lines = {label: np.array([*map(value, figures)]) for label, *figures in grids[number].body}
    return prose(book, "explanation").split("Example.")[number], lines


def day_number(book, key, sentence):
    """Interpolated at the example's instant, through the four nearest rows."""
    table = declared.tables(book, DEFAULT, "day-numbers")[0]
    days = table["sidereal_date"] - value(after("sidereal date", sentence))
    return np.polyfit(days[np.abs(days) < 2], table[key][np.abs(days) < 2], 3)[-1]


# Each term is rounded to 0.0001 s and 0.001″, and a place to ten times that.
TERM, PLACE = np.array([0.00005, 0.0005]) + 1e-9, np.array([0.0005, 0.005]) + 1e-9


def test_the_sum_from_the_ten_day_table(book):
    sentence, lines = worked(book, 3)
    table = declared.tables(book, DEFAULT, "ten-day")[0]
    star, rows = where(table, table["hip"] == HAMAL), []
    for label in list(lines)[:4]:
        (row,) = np.flatnonzero(star["sidereal_date"] == int(label.removeprefix("Row ")))
        exact = [240 * star["ra_deg"][row], 3600 * star["dec_deg"][row]]
        assert (abs(lines[label] - exact) <= PLACE).all()
        rows.append(lines[label])
    n, b2 = value(after("n =", sentence)), value(after("B2 =", sentence))
    since = value(after("sidereal date", sentence)) - star["sidereal_date"][row - 2]
    assert n == pytest.approx((since - star["mean_ra_deg"][0] / 360) / 10, abs=0.00005)
    assert b2 == pytest.approx(n * (n - 1) / 4, abs=0.00005)
    terms = {
        "n × first difference": n * (rows[2] - rows[1]),
        "B2 × sum of second differences": n * (n - 1) / 4 * (rows[3] - rows[2] - rows[1] + rows[0]),
    }
    for number, letter in ("Aa", "Bb"):
        given = value(after(f"{number}′ =", sentence))
        assert given == pytest.approx(day_number(book, f"{number}_short", sentence), abs=0.001)
        pair = np.array([value(after(f" {name} =", sentence)) for name in (letter, f"{letter}′")])
        assert pair == pytest.approx([star[letter][0], star[f"{letter}_prime"][0]], abs=0.0005)
        terms[f"{number}′{letter}, {number}′{letter}′"] = given * pair
    assert all((abs(lines[label] - term) <= TERM).all() for label, term in terms.items())
    assert (abs(rows[1] + sum(lines[label] for label in terms) - lines["Result"]) <= PLACE).all()


def test_the_sum_from_the_day_numbers(book):
    sentence, lines = worked(book, 4)
    table = declared.tables(book, DEFAULT, "mean-places")[0]
    star = {key: column[0] for key, column in where(table, table["hip"] == HAMAL).items()}
    assert (
        abs(lines["Mean place"] - [240 * star["ra_deg"], 3600 * star["dec_deg"]]) <= PLACE
    ).all()
    motion = np.array([round(star["pm_ra_s"], 4), round(star["pm_dec_arcsec"], 3)])
    factors = {number: lines[f"{number.lower()}, {number.lower()}′"] for number in "ABCD"}
    for number, pair in (factors | {"τ": motion}).items():
        given, letter = (
            value(after(f"{number} =", sentence)),
            "μ" if number == "τ" else number.lower(),
        )
        key = "tau" if number == "τ" else number
        assert given == pytest.approx(day_number(book, key, sentence), abs=0.001)
        assert (abs(lines[f"{number}{letter}, {number}{letter}′"] - given * pair) <= TERM).all()
    terms = list(lines.values())[5:-2]
    assert (abs(lines["Mean place"] + sum(terms) - lines["Result"]) <= PLACE).all()


def test_the_sum_for_sidereal_time(book):
    _, lines = worked(book, 1)
    clock, zone, dut1, ut1, gain, gmst, equation, longitude, result, _ = np.ravel([*lines.values()])
    times, pole = (
        declared.tables(book, DEFAULT, s)[0] for s in ("sidereal-time", "earth-orientation")
    )
    (day,) = np.flatnonzero(times["date"] == "2006-10-15")
    last_digit = 0.00005 + 1e-9
    assert (clock, zone) == (21.5 * 3600, -3600) and ut1 == pytest.approx(
        clock + zone + dut1, abs=1e-9
    )
    # Between rows five days apart, the tides bend UT1 by up to 1 ms.
    assert dut1 == pytest.approx(
        np.interp(54023.85, pole["mjd"], pole["ut1_minus_utc_s"]), abs=0.001
    )
    assert gain == pytest.approx(0.0027379093 * ut1, abs=last_digit)
    assert gmst == pytest.approx(240 * times["gmst_deg"][day], abs=last_digit)
    between = np.interp(ut1, [0, 86400], times["equation_of_equinoxes_s"][day : day + 2])
    assert equation == pytest.approx(between, abs=2 * last_digit)
    assert longitude == pytest.approx(240 * DEFAULT.site.longitude, abs=last_digit)
    assert result == pytest.approx((ut1 + gain + gmst + equation + longitude) % 86400, abs=1e-8)


def test_the_sum_for_sunrise_is_the_yearbooks_own_example(book):
    """For Kalisz on 10 March it has 6:03 at Warsaw, and 6:14. Years differ by under a minute."""
    grids = [g for g in html.grids(book / "almanac-2006.html") if g.chapter == "Explanation"]
    figures = [figure for _, figure in grids[2].body]
    assert figures == ["6h02m", "−0.3m", "+11.7m", "6h13m", "6h14m"]
    assert "φ = +51°46′00″, λ = +18°05′00″" in prose(book, "explanation")


def test_the_figures_in_the_sentences_about_eclipses(book):
    text, table = prose(book, "eclipses"), declared.tables(book, DEFAULT, "eclipses")[0]
    # Espenak's elements for 2006 March 29 and September 22 count from these hours.
    found = re.findall(r"hours from (.*?), (\d+)h TT · tan f1 = ([\d.]+), tan f2 = ([\d.]+)", text)
    assert [each[:2] for each in found] == [("2006 Mar 29", "10"), ("2006 Sep 22", "12")]
    tangents = np.transpose([table["tan_f1"], table["tan_f2"]])[table["body"] == "sun"]
    assert np.array(found)[:, 2:].astype(float) == pytest.approx(tangents, abs=5e-8)
    stated = [
        float(seconds) for seconds in re.findall(r"ΔT = ([\d.]+) s, from the IERS tables", text)
    ]
    assert (
        stated[:4] == pytest.approx(table["delta_t_s"], abs=0.05)
        and after("passes", text) == "422.9″"
    )
    local = declared.tables(book, DEFAULT, "local-eclipses")[0]
    local = where(local, (local["site"] == "Warsaw") & (local["date"] == "2006-09-07"))
    angles = map("{} {:.0f}°".format, local["contact"], local["position_angle_deg"])
    assert (
        f"Position angles: {', '.join(angles)}. At greatest eclipse the magnitude is 0.184, and "
        f"the area {local['obscuration'][2]:.3f}."
    ) in prose(book, "local-eclipses")


def test_the_figures_in_the_sentences_about_the_calendar_and_utc(book):
    text = prose(book, "calendar")
    assert (
        value(after("that number to", text)) + 1 == DEFAULT.first_jd and "is 2006 Apr 16." in text
    )
    assert "TAI − UTC is 33 s on the first day of this year and 33 s" in prose(book, "explanation")
