"""Worked examples for the book's own year, computed as a reader would: from printed figures."""

from dataclasses import dataclass

import numpy as np

from almanac.astrometry import sidereal
from almanac.astrometry.apparent import places_deg
from almanac.astrometry.day_numbers import aberration_constants, pole_constants, second_order_terms
from almanac.astrometry.interpolation import bessel, bessel_second, continuous_deg
from almanac.astrometry.mean import mean_place_deg, mean_places
from almanac.astrometry.viewpoint import geocentre
from almanac.catalogs.catalog import Catalog, space_vectors
from almanac.core import calendar
from almanac.core.arrays import Floats, floats
from almanac.core.vectors import angle_deg, offsets_mas
from almanac.document import styles, text
from almanac.document.model import Table, text_table
from almanac.sections.reference import constants
from almanac.sections.section import Context
from almanac.sections.stars import day_numbers, starfoot, transits

_PREFERRED_HIP = 9884
_SECONDS_PER_DEG = floats([240, 3600])
"""Of time in α, and of arc in δ. Pairs of values below are in these units."""


@dataclass(frozen=True)
class Example:
    table: Table
    ra_deg: float
    dec_deg: float
    rigorous_ra_deg: float
    rigorous_dec_deg: float
    jd_ut1: float


class _Working:
    """One star at one instant, and the lines of the sum."""

    def __init__(self, context: Context, star: Catalog, jd_ut1: float) -> None:
        self.context, self.star, self.jd_ut1 = context, star, jd_ut1
        self.date = round(float(sidereal.sidereal_date(context.model, floats([jd_ut1]))[0]), 3)
        table = day_numbers.values(context)
        row, n = divmod(self.date - table["sidereal_date"][0], 1)
        self.numbers = {
            key: round(float(bessel(table[key].round(places), n)[int(row) - 1]), places)
            for key, places in day_numbers.DECIMALS.items()
        }
        self.rows: list[list[str]] = []

    def place(self, label: str, seconds: Floats) -> None:
        ra, dec = seconds / _SECONDS_PER_DEG
        self.rows.append([label, styles.hms(ra, 3), styles.dms(dec, 2)])

    def term(self, label: str, seconds: Floats) -> Floats:
        ra, dec = round(seconds[0], 4), round(seconds[1], 3)
        self.rows.append(
            [label, styles.number(ra, 4, True) + text.sup("s"), styles.number(dec, 3, True) + "″"]
        )
        return floats([ra, dec])

    def factors(self, label: str, pair: Floats, decimals: int) -> None:
        self.rows.append([label, *(styles.number(value, decimals, True) for value in pair)])

    def given(self, keys: dict[str, str]) -> str:
        return ", ".join(
            f"{symbol} = {styles.number(self.numbers[key], day_numbers.DECIMALS[key], True)}"
            for symbol, key in keys.items()
        )

    def finish(self, result: Floats, caption: str) -> Example:
        say, model = self.context.say, self.context.model
        exact = np.ravel(
            places_deg(self.star, model.rotation.tt_from_ut1(floats([self.jd_ut1])), model)
        )
        self.place(say("examples.result"), result)
        self.place(say("examples.rigorous"), exact * _SECONDS_PER_DEG)
        ra, dec = result / _SECONDS_PER_DEG
        error = float(np.hypot(*offsets_mas(ra, dec, *exact))) / 1000
        (month,), (day,) = calendar.months_and_days(floats([self.jd_ut1]))
        title = say(
            "examples.caption",
            star=text.designation(self.star.labels[0]),
            date=f"{self.context.year} {say.months[month]} {day}",
            sidereal=f"{self.date:.3f}",
        )
        notes = [say("examples.error", error=f"{error:.3f}")]
        table = text_table(
            ["", "α", "δ"], self.rows, caption=f"{title} {caption}", notes=notes, rows_in_group=0
        )
        return Example(table, ra % 360, dec, exact[0], exact[1], self.jd_ut1)


def _start(context: Context) -> _Working | None:
    """A tabulated star without an orbit, on an evening when it is far from the Sun."""
    stars = context.ten_day_stars
    stars = stars[~np.isin(np.arange(len(stars)), list(context.model.applied_orbits(stars)))]
    if not len(stars):
        return None
    star = stars[int(np.argmax(stars.hip == _PREFERRED_HIP))]
    evenings = floats([calendar.jd_of_date(context.year, month, 15) + 20 / 24 for month in (10, 4)])
    from_sun = geocentre(context.model, evenings).from_sun_au
    return _Working(context, star, evenings[np.argmin(angle_deg(space_vectors(star)[0], from_sun))])


def _printed(ra_deg: Floats, dec_deg: Floats) -> Floats:
    return np.stack([np.round(ra_deg * 240, 3), np.round(dec_deg * 3600, 2)])


def ten_day(context: Context) -> Example | None:
    if (work := _start(context)) is None:
        return None
    say, found = context.say, transits.finder(context, 10).find(work.star)
    mean_ra_deg = mean_place_deg(work.star, context.mid_year, context.model)[0][0]
    row, n = divmod((work.date - found.sidereal_date[0] - mean_ra_deg / 360) / 10, 1)
    rows, n = slice(int(row) - 1, int(row) + 3), round(n, 4)
    places = _printed(continuous_deg(found.ra_deg[0, rows]), found.dec_deg[0, rows])
    for date, place in zip(found.sidereal_date[rows], places.T, strict=True):
        work.place(say("examples.row", date=date), place)
    linear = bessel(places, n, second_differences=False)[:, 0]
    result = places[:, 1] + work.term(say("examples.first"), linear - places[:, 1])
    result += work.term(say("examples.second"), bessel(places, n)[:, 0] - linear)
    star = {
        key: round(value[0], 3)
        for key, value in starfoot.nutation_constants(context, work.star).items()
    }
    for letter in "ab":
        pair = floats([star[letter], star[f"{letter}′"]])
        label = f"{letter.upper()}′{letter}, {letter.upper()}′{letter}′"
        result += work.term(label, work.numbers[f"{letter.upper()}_short"] * pair)
    coefficient = text.marked(f"B_[2] = {styles.number(float(bessel_second(n)), 4)}")
    given = work.given({"A′": "A_short", "B′": "B_short"})
    foot = ", ".join(f"{key} = {styles.number(value, 3, True)}" for key, value in star.items())
    return work.finish(result, f"n = {n:.4f}, {coefficient}; {given}; {foot}.")


def by_day_numbers(context: Context) -> Example | None:
    if (work := _start(context)) is None:
        return None
    say, numbers, from_cio = context.say, work.numbers, context.model.system.origin == "cio"
    year = {
        key: round(value, places) for key, (value, _, places) in constants.values(context).items()
    }
    mean = mean_places(work.star, context.mid_year, context.model.without_orbits)
    result = _printed(mean.ra_deg, mean.dec_deg)[:, 0]
    work.place(say("examples.mean"), result)
    ra_deg, dec_deg = result / _SECONDS_PER_DEG
    factors = _factors(ra_deg, dec_deg, round(mean.parallax_arcsec[0], 3), year, from_cio)
    for letter, pair in factors.items():
        work.factors(f"{letter}, {letter}′", pair, 5)
    for letter, pair in factors.items():
        result += work.term(
            f"{letter.upper()}{letter}, {letter.upper()}{letter}′", numbers[letter.upper()] * pair
        )
    motion = floats([round(mean.pm_ra_s[0], 4), round(mean.pm_dec_arcsec[0], 3)])
    result += work.term("τμ, τμ′", numbers["tau"] * motion)
    origin = (say("constants.origins"), year["origins"]) if from_cio else ("E", numbers["E_s"])
    result += work.term(origin[0], floats([origin[1], 0.0]))
    result += work.term(say("examples.second-order"), second_order_terms(ra_deg, dec_deg, numbers))
    return work.finish(
        result, work.given({"τ": "tau", "A": "A", "B": "B", "C": "C", "D": "D"}) + "."
    )


def _factors(
    ra_deg: float, dec_deg: float, parallax: float, year: dict[str, float], from_cio: bool
) -> dict[str, Floats]:
    """a to d, each with its primed partner, and the parallax folded into c and d."""

    a, b = pole_constants(floats(ra_deg), floats(dec_deg), 0.0 if from_cio else year["m-over-n"])
    c, d = aberration_constants(ra_deg, dec_deg, year["tan-obliquity"], parallax)
    return {key: pair.round(5) for key, pair in zip("abcd", (a, b, c, d), strict=True)}
