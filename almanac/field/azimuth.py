"""The astronomic azimuth of marks, from readings of the horizontal circle.

A reading, turned to face 1, is the target's azimuth less the zero of its set, ± c / sin z for the
collimation c and ± i cot z for the tilt i of the trunnion axis. The sign is that of the face.
"""

from collections.abc import Sequence

import numpy as np

from almanac.astrometry.sidereal import TURNS_PER_DAY
from almanac.core.arrays import ARCSEC_PER_DEG, ARCSEC_PER_S, Array, Floats, floats, wrapped
from almanac.core.errors import AlmanacError
from almanac.earth.sites import Site
from almanac.field import screening
from almanac.field.adjustment import Design, Unknown, adjust
from almanac.field.fieldbook import FieldBook, lines_of
from almanac.field.sights import Sights
from almanac.field.solution import GROSS_DEG, Estimate, Misfit, Solution


def check_sets(book: FieldBook) -> None:
    """Each needs a mark and a star, or it ties nothing to anything."""
    for name in dict.fromkeys(each.set for each in book.pointings):
        members = [each for each in book.pointings if each.set == name]
        if not name:
            raise AlmanacError(f"{book.where(*members)}: the set is empty; give it in every row.")
        if all(each.time for each in members):
            raise AlmanacError(
                f"{book.where(*members)}: set {name} has no mark; add the mark's row, with no "
                "time, or correct the set's number."
            )
        if not any(each.time for each in members):
            raise AlmanacError(
                f"{book.where(*members)}: set {name} has too few stars, as no row has a time; add "
                "the star's time, or correct the set's number."
            )


def instrument_design(face_sign: Floats, zenith_distance_deg: Floats) -> Design:
    z = np.radians(zenith_distance_deg)
    return {("collimation", ""): face_sign / np.sin(z), ("axis_tilt", ""): face_sign / np.tan(z)}


def solve(sights: Sights, site: Site, sigma_arcsec: float | None) -> Solution:
    expected, timed = sights.expected(site), sights.timed
    screening.check_horizon(sights, expected)
    sets = np.array([each.set for each in sights.pointings])
    marks = np.array(["" if each.time else each.target for each in sights.pointings])
    azimuth_deg, zero_deg = _first_values(sights, expected.azimuth_deg, sets, marks)
    misclosure_deg = wrapped(sights.direction_deg + zero_deg - azimuth_deg)
    _check_directions(sights, misclosure_deg, sets, sights.direction_deg + zero_deg)
    screening.check_zenith_distances(sights, expected)

    z_deg = np.where(timed, expected.zenith_distance_deg, mark_zenith_distances_deg(sights))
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
    errors = floats(sum(column * found.values.get(key, 0) for key, column in instrument.items()))
    zero_deg += floats([found.values["zero", name] for name in sets.tolist()]) / ARCSEC_PER_DEG
    observed_deg = (sights.direction_deg - errors / ARCSEC_PER_DEG + zero_deg) % 360
    return Solution(sights, site, expected, found, results, errors, observed_deg)


def mark_zenith_distances_deg(sights: Sights) -> Floats:
    """In the rows of each mark, the mean of its readings. One never read is taken as level."""
    names = np.array([each.target for each in sights.pointings])
    read_deg, means_deg = sights.zenith_distance_deg, np.full(len(names), 90.0)
    for name in set(names[~sights.timed & np.isfinite(read_deg)]):
        means_deg[names == name] = np.nanmean(read_deg[names == name])
    return means_deg


def laplace(solution: Solution, xi_arcsec: float, eta_arcsec: float) -> list[Estimate]:
    """The geodetic azimuths, A − η tan φ − (ξ sin A − η cos A) cot z. ξ and η count as exact."""
    names = [each.target for each in solution.sights.pointings]
    z_rad = dict(zip(names, np.radians(mark_zenith_distances_deg(solution.sights)), strict=True))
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
    """The one nearest to all the others: a median on the circle. The first wins a tie."""
    apart = np.minimum(np.abs(wrapped(angles_deg[:, None] - angles_deg)), GROSS_DEG).sum(axis=1)
    return float(angles_deg[np.argmax(apart < apart.min() + GROSS_DEG / 2)])


def _first_values(
    sights: Sights, star_azimuth_deg: Floats, sets: Array, marks: Array
) -> tuple[Floats, Floats]:
    """Each row's azimuth and the zero of its set, from medians, so that gross errors stand out."""
    azimuth_deg, zero_deg = star_azimuth_deg.copy(), np.empty(len(sets))

    def orient(rows_in_turn: Sequence[Array]) -> None:
        for name in _names(sets):
            rows = np.concatenate([np.flatnonzero(kind & (sets == name)) for kind in rows_in_turn])
            zero_deg[sets == name] = _typical_deg((azimuth_deg - sights.direction_deg)[rows])

    orient([sights.timed])
    for name in _names(marks):
        azimuth_deg[marks == name] = _typical_deg((sights.direction_deg + zero_deg)[marks == name])
    # A set whose only star is misnamed is oriented by its marks, which the other sets have fixed.
    orient([~sights.timed, sights.timed])
    return azimuth_deg, zero_deg


def _check_directions(sights: Sights, misclosure_deg: Floats, sets: Array, aim_deg: Floats) -> None:
    gross = np.abs(misclosure_deg) > GROSS_DEG
    if not gross.any():
        return
    row = int(gross.argmax())
    wrong, size_deg = sights.pointings[row], abs(misclosure_deg[row])
    others = [sights.pointings[k] for k in np.flatnonzero(~gross & (sets == wrong.set)).tolist()]
    fault = (
        f"{sights.book.where(wrong)}: the horizontal reading of {wrong.target} is {size_deg:.1f}° "
        f"at odds with {lines_of(*others)}"
    )
    if size_deg > 180 - GROSS_DEG:
        raise Misfit(fault, "one of them likely has the wrong face, so correct that")
    if not wrong.time:
        raise Misfit(fault, screening.or_omit("check the reading, the set and the names", wrong))
    zenith_deg = sights.zenith_distance_deg[row]
    raise Misfit(fault, screening.likely_causes(sights, gross), row, aim_deg[row], zenith_deg)
