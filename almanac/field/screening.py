"""Find slips in a field book and their likely causes, lest they pass for errors of observation."""

from collections.abc import Callable

import numpy as np

from almanac.astrometry.apparent import Stars
from almanac.astrometry.local import refraction
from almanac.astrometry.local.terrestrial import Observer
from almanac.astrometry.viewpoint import geocentre
from almanac.catalogs.catalog import Catalog, v_or_hp
from almanac.core.arrays import Bools, floats, wrapped
from almanac.core.errors import AlmanacError
from almanac.earth import gazetteer
from almanac.earth.sites import Site
from almanac.earth.weather import Weather
from almanac.earth.zones import zone_offset_days
from almanac.field.fieldbook import Pointing
from almanac.field.sights import Expected, Sights
from almanac.field.solution import GROSS_DEG, Misfit, Solution
from almanac.solar.local import bearings

_DOUBTFUL_ARCSEC, _CREDIBLE_ARCSEC = 3.0, 120.0
"""Above the first scatter, other clocks are tried. Above the second, a fit explains nothing."""
_BETTER, _ODDS = 3.0, 1e3
"""Another clock must cut the scatter by the first, and be likelier by the second."""
_AIM_DEG = 3 / 60
"""A star so near to where the telescope aimed may be the one that was meant."""


def or_omit(remedy: str, pointing: Pointing) -> str:
    return f"{remedy}, or give --omit {pointing.line}"


def likely_causes(sights: Sights, gross: Bools) -> str:
    """For the first of the pointings that are grossly out."""
    first = sights.pointings[int(gross.argmax())]
    names = {each.target for each, wrong in zip(sights.pointings, gross, strict=True) if wrong}
    if len(names) > 1 and gross[sights.timed].mean() > 0.5:
        return (
            "most others are out too, so check the site (east is positive), the date and the unit"
        )
    if isinstance(sights.targets[first.target], str):
        return or_omit("check the limb, the time, the reading and the site", first)
    return or_omit("the star is likely misnamed, so check its name, its time and the site", first)


def check_horizon(sights: Sights, expected: Expected) -> None:
    below = expected.centre_zenith_distance_deg > refraction.DEEPEST_DEG
    if below.any():
        row = int(below.argmax())
        wrong, depth_deg = sights.pointings[row], expected.centre_zenith_distance_deg[row] - 90
        fault = f"{sights.book.where(wrong)}: {wrong.target} is {depth_deg:.0f}° below the horizon"
        raise Misfit(
            fault, likely_causes(sights, below), row, np.nan, sights.zenith_distance_deg[row]
        )


def check_zenith_distances(sights: Sights, expected: Expected) -> None:
    """Where the site is known, the vertical circle shows whether the star is the right one."""
    z_deg = np.nan_to_num(expected.zenith_distance_deg)
    slack_deg = GROSS_DEG + refraction.at_true_zenith_distance_deg(z_deg, Weather())
    gross = np.abs(sights.zenith_distance_deg - expected.zenith_distance_deg) > slack_deg
    if gross.any():
        row = int(gross.argmax())
        raise zenith_misfit(sights, expected, gross, np.nan, sights.zenith_distance_deg[row])


def zenith_misfit(sights: Sights, expected: Expected, gross: Bools, *aim_deg: float) -> Misfit:
    row = int(gross.argmax())
    wrong = sights.pointings[row]
    fault = (
        f"{sights.book.where(wrong)}: {wrong.target} is read "
        f"{sights.zenith_distance_deg[row]:.1f}° from the zenith, but stood at "
        f"{expected.zenith_distance_deg[row]:.1f}°"
    )
    return Misfit(fault, likely_causes(sights, gross), row, *aim_deg)


def screened(
    solve: Callable[[Sights], Solution], sights: Sights, site: Site, bright: Callable[[], Catalog]
) -> Solution:
    """The solution, unless another clock or another star explains the book far better.

    `bright` gives the stars that an observer may have taken for another.
    """
    try:
        solution = solve(sights)
    except Misfit as misfit:
        _blame_clock(solve, sights, site, misfit.fault, np.inf)
        if star := _star_at(misfit, sights, site, bright):
            raise AlmanacError(
                f"{misfit.fault}; the star is likely misnamed, as {star} stood there, so check it."
            ) from None
        raise
    found = solution.adjustment
    if found.scatter > _DOUBTFUL_ARCSEC:
        worst = sights.pointings[int(np.abs(found.residuals).argmax())]
        fault = (
            f"{sights.book.where(worst)}: the residuals reach {np.abs(found.residuals).max():.0f}″"
        )
        ratio = max(_BETTER, _ODDS ** (1 / found.redundancy))
        _blame_clock(solve, sights, site, fault, found.scatter / ratio)
    return solution


def _blame_clock(
    solve: Callable[[Sights], Solution], sights: Sights, site: Site, fault: str, to_beat: float
) -> None:
    """Try the slips that are likely here: local time for UTC or the reverse, and summer time."""
    zone = site.timezone or gazetteer.nearest_zone(site)
    own_h = round(24 * float(zone_offset_days(zone, sights.instants.jd_tt[:1])[0]), 2)
    solar_h = round(float(wrapped(site.longitude_deg)) / 15)
    scatters = {}
    for ahead_h in filter(None, dict.fromkeys([own_h, solar_h, solar_h + 1, 1, -1, -own_h])):
        try:
            scatter = solve(sights.later(-3600 * ahead_h)).adjustment.scatter
        except AlmanacError:
            continue
        if not scatter > min(to_beat, _CREDIBLE_ARCSEC):
            scatters[ahead_h] = np.nan_to_num(scatter)
    if scatters:
        ahead_h = min(scatters, key=scatters.__getitem__)
        cause = "local time given as UTC" if ahead_h == own_h else "in another zone than is given"
        raise AlmanacError(
            f"{fault}, but all fits {abs(ahead_h):g} h {'earlier' if ahead_h > 0 else 'later'}, so "
            f"the times are likely {cause}; correct their zone, or give --timezone ({zone} is "
            "nearest)."
        ) from None


def _star_at(misfit: Misfit, sights: Sights, site: Site, bright: Callable[[], Catalog]) -> str:
    """The name of the brightest star where the telescope aimed, if there is one."""
    if misfit.row is None or np.isnan(misfit.aim_deg).all():
        return ""
    pointing, model = sights.pointings[misfit.row], sights.model
    if isinstance(sights.targets[pointing.target], str):
        return ""
    stars = bright()
    instants = sights.instants_of(np.full(len(stars), misfit.row))
    observer = Observer.at(site, instants, geocentre(model, instants.jd_tt), model)
    seen = bearings(Stars.prepare(stars, model), observer, model, pointing.weather)
    apart_deg = floats([seen.azimuth_deg, seen.zenith_distance_deg]).T - misfit.aim_deg
    near = (np.nanmax(np.abs(wrapped(apart_deg)), axis=1) < _AIM_DEG) & (
        seen.zenith_distance_deg < 90
    )
    return stars[near].labels[int(v_or_hp(stars[near]).argmin())] if near.any() else ""
