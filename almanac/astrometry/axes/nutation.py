"""Nutation: the total, and its short-period part.

Δψ is in longitude and Δε in obliquity, both on the ecliptic of date. The theories are `iau1980`
(Seidelmann 1992) and `iau2000a` (Mathews, Herring and Buffett 2002). A ten-day table cannot follow
terms with periods under 50 days, so it leaves them out.
"""

from dataclasses import dataclass
from functools import cache, lru_cache

import erfa
import numpy as np
from numpy.polynomial.polynomial import polyder, polyval

from almanac.core.arrays import ARCSEC, CENTURY_D, J2000_JD, Bools, Floats, floats
from almanac.core.smooth import DailyTable
from almanac.ephemerides import nutation_terms

SHORT_PERIOD_DAYS = 50.0
_STRIDE_DAYS = 16
_RUN_DAYS = _STRIDE_DAYS**2
_MANY_INSTANTS, _CLOSE_DAYS = 32, 500
"""Daily values pay for themselves from so many instants, within so many days."""
_TURN_ARCSEC = 1_296_000.0

# The Delaunay arguments l, l′, F, D and Ω, in arcseconds, by powers of Julian centuries.
_ARGUMENTS = {
    "iau1980": [
        (485866.733, 1717915922.633, 31.310, 0.064, 0.0),
        (1287099.804, 129596581.224, -0.577, -0.012, 0.0),
        (335778.877, 1739527263.137, -13.257, 0.011, 0.0),
        (1072261.307, 1602961601.328, -6.891, 0.019, 0.0),
        (450160.280, -6962890.539, 7.455, 0.008, 0.0),
    ],
    "iau2000a": [
        (485868.249036, 1717915923.2178, 31.8792, 0.051635, -0.00024470),
        (1287104.79305, 129596581.0481, -0.5532, 0.000136, -0.00001149),
        (335779.526232, 1739527262.8478, -12.7512, -0.001037, 0.00000417),
        (1072260.70369, 1602961601.2090, -6.3706, 0.006593, -0.00003169),
        (450160.398036, -6962890.5431, 7.4722, 0.007702, -0.00005939),
    ],
}
# Of the planetary terms, in radians: l, F, D, Ω, the planets' longitudes, and general precession.
_PLANETARY_ARGUMENTS_RAD = [
    (2.35555598, 8328.6914269554, 0.0),
    (1.627905234, 8433.466158131, 0.0),
    (5.198466741, 7771.3771468121, 0.0),
    (2.18243920, -33.757045, 0.0),
    (4.402608842, 2608.7903141574, 0.0),
    (3.176146697, 1021.3285546211, 0.0),
    (1.753470314, 628.3075849991, 0.0),
    (6.203480913, 334.0612426700, 0.0),
    (0.599546497, 52.9690962641, 0.0),
    (0.874016757, 21.3299104960, 0.0),
    (5.481293872, 7.4781598567, 0.0),
    (5.321159000, 3.8127774000, 0.0),
    (0.0, 0.024381750, 0.00000538691),
]
_PLANETARY = "iau2000a-planetary"


@dataclass(frozen=True, eq=False)
class NutationSeries:
    """The lunisolar terms of one theory, or the planetary ones of IAU 2000A."""

    arguments: Floats
    multipliers: Floats
    amplitudes_rad: Floats
    """For each term: sin, t·sin and cos in longitude; cos, t·cos and sin in obliquity."""

    @property
    def period_days(self) -> Floats:
        """The period of each term in days, from the rates of its arguments at J2000.0."""
        return floats(_TURN_ARCSEC * CENTURY_D / np.abs(self.multipliers @ self.arguments[:, 1]))

    @property
    def is_short(self) -> Bools:
        """Whether each term is too fast for a ten-day table, with a period under 50 days."""
        return self.period_days < SHORT_PERIOD_DAYS

    def _angles_rad(self, t: Floats) -> Floats:
        return floats(self.multipliers @ (polyval(t, self.arguments.T) % _TURN_ARCSEC * ARCSEC))

    def evaluate(self, jd_tt: Floats, terms: Bools) -> Floats:
        """Δψ and Δε of the chosen terms in radians, at instants in TT; (2, instants)."""
        t = (jd_tt - J2000_JD) / CENTURY_D
        angles = self._angles_rad(t)[terms]
        # Not a matrix product, whose last bit would depend on the number of BLAS threads.
        sin, cos = (
            np.einsum("ka,kt->at", self.amplitudes_rad[terms], wave(angles))
            for wave in (np.sin, np.cos)
        )
        return np.stack([sin[0] + t * sin[1] + cos[2], cos[3] + t * cos[4] + sin[5]])

    def daily(self, first_jd_tt: float) -> Floats:
        """Δψ and Δε in radians of all terms on 256 consecutive days (TT), for the price of a few.

        Over so long each term turns at a steady rate, to 0.0001 mas. So its phase is that of every
        16th day times one of 16 rotations, and the sum over terms is a product of two matrices.
        """
        t = (first_jd_tt + np.arange(_RUN_DAYS) - J2000_JD) / CENTURY_D
        rates = self.multipliers @ polyval(t.mean(), polyder(self.arguments.T)) * ARCSEC
        in_a_day = np.exp(1j * rates / CENTURY_D)
        rotations = np.vander(in_a_day, _STRIDE_DAYS, increasing=True)
        strides = np.vander(rotations[:, -1] * in_a_day, _STRIDE_DAYS, increasing=True)
        phases = (np.exp(1j * self._angles_rad(t[:1])) * strides).T
        # a cos θ + b sin θ is the real part of (a − ib) exp(iθ).
        psi_sin, psi_sin_t, psi_cos, eps_cos, eps_cos_t, eps_sin = self.amplitudes_rad.T
        amplitudes = [psi_cos - 1j * psi_sin, eps_cos - 1j * eps_sin, -1j * psi_sin_t, eps_cos_t]
        terms = np.array(amplitudes)[:, None] * phases
        sums = (terms.real @ rotations.real - terms.imag @ rotations.imag).reshape(2, 2, -1)
        return floats(sums[0] + t * sums[1])


@cache
def series(name: str) -> NutationSeries:
    """The terms of `iau1980`, or the lunisolar or planetary ones of IAU 2000A, read once."""
    arguments = (
        floats(_PLANETARY_ARGUMENTS_RAD) / ARCSEC if name == _PLANETARY else _ARGUMENTS[name]
    )
    return NutationSeries(floats(arguments), *nutation_terms.read(name))


def short_period(theory: str, jd_tt: Floats) -> Floats:
    """Δψ and Δε in radians of the lunisolar terms under 50 days, at instants in TT.

    They are shaped (2, instants). The largest, of 13.66 days, is 0.23″ in Δψ and 0.10″ in Δε.
    """
    terms = series(theory)
    return terms.evaluate(jd_tt, terms.is_short)


def total(theory: str, jd_tt: Floats) -> Floats:
    """Δψ and Δε in radians of a whole theory, at instants in TT; (2, instants).

    ERFA takes 50 µs an instant, and all the tables of a book want the same year. So many instants
    close together are interpolated in remembered daily values, to within 0.01 mas.
    """
    if len(jd_tt) < _MANY_INSTANTS or np.ptp(jd_tt) > _CLOSE_DAYS:
        return _from_erfa(theory, jd_tt)
    first, last = (
        int(day) // _RUN_DAYS for day in DailyTable.nodes(jd_tt.min(), jd_tt.max())[[0, -1]]
    )
    daily = np.concatenate([_run(theory, number) for number in range(first, last + 1)], axis=1)
    return DailyTable(first * _RUN_DAYS + 0.5, daily).at(jd_tt)


@lru_cache(maxsize=16)
def _run(theory: str, number: int) -> Floats:
    parts = (theory,) if theory == "iau1980" else (theory, _PLANETARY)
    return floats(sum(series(part).daily(number * _RUN_DAYS + 0.5) for part in parts))


def _from_erfa(theory: str, jd_tt: Floats) -> Floats:
    return np.stack(erfa.nut80(jd_tt, 0.0) if theory == "iau1980" else erfa.nut00a(jd_tt, 0.0))
