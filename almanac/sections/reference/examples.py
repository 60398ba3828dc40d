"""Worked examples for the book's own year, computed as a reader would: from printed figures.

A pair of values is for α, in seconds of time, and for δ, in seconds of arc.
"""

from dataclasses import dataclass, replace

import numpy as np

from almanac.astrometry import sidereal
from almanac.astrometry.apparent import places_deg
from almanac.astrometry.day_numbers import aberration_constants, pole_constants, second_order_terms
from almanac.astrometry.interpolation import bessel, bessel_second, continuous_deg
from almanac.astrometry.mean import mean_places
from almanac.astrometry.viewpoint import geocentre
from almanac.catalogs.catalog import Catalog, space_vectors
from almanac.core import calendar
from almanac.core.arrays import ARCSEC_PER_DEG, S_PER_DEG, Floats, floats
from almanac.core.vectors import angle_deg
from almanac.document import styles, text
from almanac.document.rows import Rows
from almanac.library.selection import Selection
from almanac.sections.reference import constants
from almanac.sections.section import Context
from almanac.sections.stars import day_numbers, ten_day

_PREFERRED_HIP = 9884
"""α Arietis."""
_SECONDS_PER_DEG = floats([S_PER_DEG, ARCSEC_PER_DEG])


@dataclass(frozen=True)
class Example:
    caption: str
    lines: list[list[str]]
    """The label, α and δ of each line of the sum, as printed."""
    jd_ut1: float
    ra_deg: float
    dec_deg: float
    rigorous_ra_deg: float
    rigorous_dec_deg: float


def place_line(label: str, ra_deg: float, dec_deg: float) -> list[str]:
    return [label, styles.hms(ra_deg, 3), styles.dms(dec_deg, 2)]


class _Working:
    """One star at one instant, and the lines of the sum."""

    def __init__(self, context: Context, star: Catalog, jd_ut1: float) -> None:
        self.context, self.star, self.jd_ut1 = context, star, jd_ut1
        self.date = round(float(sidereal.sidereal_date(context.model, floats([jd_ut1]))[0]), 3)
        (table,) = context.rows_of(day_numbers.SECTION)
        row, n = divmod(self.date - table.first("sidereal_date"), 1)
        # Bessel's formula needs a row before the interval, so its results begin at the second.
        self.numbers = {
            key: round(float(bessel(table[key].round(places), n)[int(row) - 1]), places)
            for key, places in day_numbers.DECIMALS.items()
        }
        self.lines: list[list[str]] = []

    def place(self, label: str, seconds: Floats) -> None:
        self.lines.append(place_line(label, *(seconds / _SECONDS_PER_DEG)))

    def term(self, label: str, seconds: Floats) -> Floats:
        """Write a line that is to be added, and return it as rounded."""
        ra, dec = round(seconds[0], 4), round(seconds[1], 3)
        self.lines.append(
            [label, styles.number(ra, 4, True) + text.sup("s"), styles.number(dec, 3, True) + "″"]
        )
        return floats([ra, dec])

    def factors(self, label: str, pair: Floats, decimals: int) -> None:
        self.lines.append([label, *(styles.number(value, decimals, True) for value in pair)])

    def given(self, keys: dict[str, str]) -> str:
        return ", ".join(
            f"{symbol} = {styles.number(self.numbers[key], day_numbers.DECIMALS[key], True)}"
            for symbol, key in keys.items()
        )

    def finish(self, result: Floats, given: str) -> Example:
        say, model = self.context.say, self.context.model
        jd_tt = model.rotation.tt_from_ut1(floats([self.jd_ut1]))
        rigorous_ra_deg, rigorous_dec_deg = np.ravel(places_deg(self.star, jd_tt, model))
        ra_deg, dec_deg = result / _SECONDS_PER_DEG
        title = say(
            "examples.caption",
            star=text.designation(self.star.labels[0]),
            date=say.date(self.jd_ut1),
            sidereal=f"{self.date:.3f}",
        )
        return Example(
            f"{title} {given}",
            self.lines,
            self.jd_ut1,
            ra_deg % 360,
            dec_deg,
            rigorous_ra_deg,
            rigorous_dec_deg,
        )


def _start(context: Context) -> _Working | None:
    """A tabulated star without an orbit, on an evening when it is far from the Sun."""
    stars = context.ten_day_stars
    stars = stars[~np.isin(np.arange(len(stars)), list(context.model.applied_orbits(stars)))]
    if not len(stars):
        return None
    preferred = np.flatnonzero(stars.hip == _PREFERRED_HIP)
    star = stars[int(preferred[0]) if len(preferred) else 0]
    evenings = floats([calendar.jd_of_date(context.year, month, 15) + 20 / 24 for month in (10, 4)])
    from_sun = geocentre(context.model, evenings).from_sun_au
    return _Working(context, star, evenings[np.argmin(angle_deg(space_vectors(star)[0], from_sun))])


def _printed(ra_deg: Floats, dec_deg: Floats) -> Floats:
    return np.stack([np.round(ra_deg * S_PER_DEG, 3), np.round(dec_deg * ARCSEC_PER_DEG, 2)])


def _ten_day_column(context: Context, star: Catalog) -> Rows:
    """The star's rows and foot, whether or not this book prints them."""
    alone = replace(
        context,
        book=replace(context.book, typeset=True),
        section=ten_day.SECTION,
        selection=Selection(star, np.ones(1, bool)),
    )
    (rows,) = ten_day.SECTION.compute(alone)
    return rows.at(0)


def from_ten_day_table(context: Context) -> Example | None:
    if (work := _start(context)) is None:
        return None
    say, table = context.say, _ten_day_column(context, work.star)
    first_transit = table.first("sidereal_date") + table.first("mean_ra_deg") / 360
    row, n = divmod((work.date - first_transit) / ten_day.STEP_DAYS, 1)
    used, n = table.at(slice(int(row) - 1, int(row) + 3)), round(n, 4)
    places = _printed(continuous_deg(used["ra_deg"]), used["dec_deg"])
    for date, place in zip(used["sidereal_date"], places.T, strict=True):
        work.place(say("examples.row", date=date), place)
    linear = bessel(places, n, second_differences=False)[:, 0]
    result = places[:, 1] + work.term(say("examples.first"), linear - places[:, 1])
    result += work.term(say("examples.second"), bessel(places, n)[:, 0] - linear)
    foot = []
    for letter in "ab":
        number = letter.upper()
        pair = floats([table.first(letter), table.first(f"{letter}_prime")]).round(3)
        label = f"{number}′{letter}, {number}′{letter}′"
        result += work.term(label, work.numbers[f"{number}_short"] * pair)
        foot.append(f"{letter} = {table.text(letter)}, {letter}′ = {table.text(f'{letter}_prime')}")
    coefficient = text.marked(f"B_[2] = {styles.number(float(bessel_second(n)), 4)}")
    given = work.given({"A′": "A_short", "B′": "B_short"})
    return work.finish(result, f"n = {n:.4f}, {coefficient}; {given}; {', '.join(foot)}.")


def from_day_numbers(context: Context) -> Example | None:
    if (work := _start(context)) is None:
        return None
    say, numbers, from_cio = context.say, work.numbers, context.model.system.origin == "cio"
    exact = constants.by_name(context)
    year = {key: round(exact[key], decimals) for key, decimals in constants.DECIMALS.items()}
    mean = mean_places(work.star, context.mid_year, context.model)
    result = _printed(mean.ra_deg, mean.dec_deg)[:, 0]
    work.place(say("examples.mean"), result)
    ra_deg, dec_deg = result / _SECONDS_PER_DEG
    a, b = pole_constants(ra_deg, dec_deg, 0.0 if from_cio else year["m-over-n"])
    parallax = round(mean.parallax_arcsec[0], 3)
    c, d = aberration_constants(ra_deg, dec_deg, year["tan-obliquity"], parallax)
    factors = {"a": a.round(5), "b": b.round(5), "c": c.round(5), "d": d.round(5)}
    for letter, pair in factors.items():
        work.factors(f"{letter}, {letter}′", pair, 5)
    for letter, pair in factors.items():
        number = letter.upper()
        result += work.term(f"{number}{letter}, {number}{letter}′", numbers[number] * pair)
    motion = floats([round(mean.pm_ra_s[0], 4), round(mean.pm_dec_arcsec[0], 3)])
    result += work.term("τμ, τμ′", numbers["tau"] * motion)
    if from_cio:
        result += work.term(say("constants.origins"), floats([year["origins"], 0.0]))
    else:
        result += work.term("E", floats([numbers["E_s"], 0.0]))
    result += work.term(say("examples.second-order"), second_order_terms(ra_deg, dec_deg, numbers))
    given = work.given({"τ": "tau", "A": "A", "B": "B", "C": "C", "D": "D"})
    return work.finish(result, f"{given}.")
