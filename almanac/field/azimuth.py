"""The astronomic azimuth of marks, from readings of the horizontal circle.

A reading, turned to face 1, is the target's azimuth less the zero of its set, ± c / sin z for the
collimation c and ± i cot z for the tilt i of the trunnion axis. The sign is that of the face.
"""

from itertools import compress

import numpy as np

from almanac.astrometry.sidereal import TURNS_PER_DAY
from almanac.core.arrays import ARCSEC_PER_DEG, ARCSEC_PER_S, Array, Floats, floats, wrapped
from almanac.core.errors import AlmanacError
from almanac.earth.sites import Site
from almanac.field import screening
from almanac.field.adjustment import Design, Unknown, adjust
from almanac.field.fieldbook import FieldBook, lines_of
from almanac.field.screening import GROSS_DEG, Misfit
from almanac.field.sights import Sights
from almanac.field.solution import Estimate, Solution

_STEEPEST_MARK_DEG = 80.0


def _check_sets(book: FieldBook) -> None:
    """Each needs a mark, and a star or else a mark that another set ties to a star."""
    tied = {each.set for each in book.pointings if each.time}
    known = {each.target for each in book.pointings if each.set in tied}
    for name in dict.fromkeys(each.set for each in book.pointings):
        members = [each for each in book.pointings if each.set == name]
        if not name:
            raise AlmanacError(f"{book.where(*members)}: the set is empty; give it in every row.")
        if all(each.time for each in members):
            raise AlmanacError(
                f"{book.where(*members)}: set {name} has no mark; add the mark's row, with no "
                "time, or correct the set's number."
            )
        names = {each.target for each in members}
        if len(names) < 2 or not names & known:
            raise AlmanacError(
                f"{book.where(*members)}: set {name} has too few stars, as no row has a time; add "
                "the star's row and time, or correct the set's number."
            )


def _check_slopes(sights: Sights) -> None:
    steep = ~sights.timed & (np.abs(sights.zenith_distance_deg - 90) > _STEEPEST_MARK_DEG)
    if steep.any():
        raise AlmanacError(
            f"{sights.book.where(*compress(sights.pointings, steep))}: a mark cannot be straight "
            "up or down; the vertical circle reads 90° on the level, and is left empty if it was "
            "not read."
        )


def instrument_design(face_sign: Floats, zenith_distance_deg: Floats) -> Design:
    z = np.radians(zenith_distance_deg)
    return {("collimation", ""): face_sign / np.sin(z), ("axis_tilt", ""): face_sign / np.tan(z)}


def solve(sights: Sights, site: Site, sigma_arcsec: float | None) -> Solution:
    _check_sets(sights.book)
    _check_slopes(sights)
    expected, timed = sights.expected(site), sights.timed
    screening.check_horizon(sights, expected)
    sets = np.array([each.set for each in sights.pointings])
    marks = np.where(timed, "", sights.names)
    azimuth_deg, zero_deg = _first_values(sights, expected.azimuth_deg, sets, marks)
    misclosure_deg = wrapped(sights.direction_deg + zero_deg - azimuth_deg)
    _check_directions(sights, misclosure_deg, sets, sights.direction_deg + zero_deg)
    miss_deg = sights.zenith_distance_deg - expected.zenith_distance_deg
    slack_deg = screening.unknown_refraction_deg(expected)
    screening.check_zenith_distances(sights, expected, miss_deg, slack_deg)

    z_deg = np.where(timed, expected.zenith_distance_deg, _mark_zenith_distances_deg(sights))
    needed: dict[Unknown, Floats] = {("azimuth", n): floats(marks == n) for n in _names(marks)}
    needed |= {("zero", name): -floats(sets == name) for name in _names(sets)}
    instrument = instrument_design(sights.face_sign, z_deg)
    held = _site_and_clock(site, np.radians(azimuth_deg), np.radians(z_deg), timed)
    found = adjust(misclosure_deg * ARCSEC_PER_DEG, needed, instrument, held, sigma_arcsec)

    results = []
    for name in _names(marks):
        value_deg = azimuth_deg[marks == name][0] + found.values["azimuth", name] / ARCSEC_PER_DEG
        sigma_deg = found.sigmas["azimuth", name] / ARCSEC_PER_DEG
        results.append(Estimate("azimuth", name, float(value_deg % 360), sigma_deg, "deg"))
    errors = found.explained_by(instrument)
    zero_deg += floats([found.values["zero", name] for name in sets.tolist()]) / ARCSEC_PER_DEG
    observed_deg = (sights.direction_deg - errors / ARCSEC_PER_DEG + zero_deg) % 360
    return Solution(sights, site, expected, found, results, errors, observed_deg)


def _mark_zenith_distances_deg(sights: Sights) -> Floats:
    """In the rows of each mark, the median of its readings. One never read is taken as level."""
    names = sights.names
    read_deg, marks_deg = sights.zenith_distance_deg, np.full(len(names), 90.0)
    for name in set(names[~sights.timed & np.isfinite(read_deg)]):
        marks_deg[names == name] = np.nanmedian(read_deg[names == name])
    return marks_deg


def laplace(solution: Solution, xi_arcsec: float, eta_arcsec: float) -> list[Estimate]:
    """The geodetic azimuths, A − η tan φ − (ξ sin A − η cos A) cot z. ξ and η count as exact."""
    sights = solution.sights
    z_rad = dict(zip(sights.names, np.radians(_mark_zenith_distances_deg(sights)), strict=True))
    found = []
    for mark in solution.results:
        azimuth = np.radians(mark.value)
        across = xi_arcsec * np.sin(azimuth) - eta_arcsec * np.cos(azimuth)
        turn = eta_arcsec * np.tan(np.radians(solution.site.latitude_deg))
        value_deg = mark.value - (turn + across / np.tan(z_rad[mark.target])) / ARCSEC_PER_DEG
        found.append(
            Estimate("laplace_azimuth", mark.target, float(value_deg % 360), mark.sigma, "deg")
        )
    return found


def _names(column: Array) -> list[str]:
    return list(filter(None, dict.fromkeys(column.tolist())))


def _site_and_clock(site: Site, azimuth: Floats, z: Floats, timed: Array) -> Design:
    """How a star's azimuth grows with the latitude, the longitude, and a second of time."""
    latitude = np.radians(site.latitude_deg)
    with_hour_angle = timed * (np.sin(latitude) - np.cos(latitude) * np.cos(azimuth) / np.tan(z))
    return {
        ("latitude", ""): timed * np.sin(azimuth) / np.tan(z),
        ("longitude", ""): with_hour_angle,
        ("clock", ""): with_hour_angle * ARCSEC_PER_S * TURNS_PER_DAY,
    }


def _typical_deg(angles_deg: Floats) -> float:
    """A median on the circle, of those that are known. The first wins a tie."""
    if not len(angles_deg := angles_deg[np.isfinite(angles_deg)]):
        return np.nan
    apart = np.minimum(np.abs(wrapped(angles_deg[:, None] - angles_deg)), GROSS_DEG).sum(axis=1)
    return float(angles_deg[np.argmax(apart < apart.min() + GROSS_DEG / 2)])


def _first_values(
    sights: Sights, star_azimuth_deg: Floats, sets: Array, marks: Array
) -> tuple[Floats, Floats]:
    """Each row's azimuth and the zero of its set, from medians, so that gross errors stand out."""
    azimuth_deg, zero_deg = star_azimuth_deg.copy(), np.empty(len(sets))

    # The first round orients the sets by their stars. Then the marks have a say, and win a tie:
    # they orient a set that has no star, or whose only star is misnamed.
    for _ in range(2):
        for name in _names(sets):
            rows = np.flatnonzero(sets == name)
            rows = rows[np.argsort(sights.timed[rows], kind="stable")]
            zero_deg[rows] = _typical_deg((azimuth_deg - sights.direction_deg)[rows])
        for name in _names(marks[np.isnan(azimuth_deg)]):
            rows = np.flatnonzero(marks == name)
            azimuth_deg[rows] = _typical_deg((sights.direction_deg + zero_deg)[rows])
    return azimuth_deg, zero_deg


def _check_directions(sights: Sights, misclosure_deg: Floats, sets: Array, aim_deg: Floats) -> None:
    gross = np.abs(misclosure_deg) > GROSS_DEG
    if not gross.any():
        return
    row = int(gross.argmax())
    wrong, size_deg = sights.pointings[row], abs(misclosure_deg[row])
    others = [sights.pointings[k] for k in np.flatnonzero(~gross & (sets == wrong.set)).tolist()]
    fault = f"the horizontal reading of {wrong.target} is {size_deg:.1f}° at odds with "
    fault += lines_of(*others)
    if size_deg > 180 - GROSS_DEG:
        remedy = "one of them likely has the wrong face, so correct that"
        raise Misfit(f"{sights.book.where(wrong)}: {fault}", remedy)
    raise screening.misfit(sights, gross, fault, aim_deg[row], sights.zenith_distance_deg[row])
