"""The Python interface against the peers."""

from dataclasses import replace
from functools import cache, partial

import numpy as np
from skyfield import almanac as skyfield_almanac
from skyfield.api import wgs84

import almanac
from almanac.astrometry.axes import nutation
from almanac.astrometry.epochs import moved_to
from almanac.core.calendar import jd_of_date
from almanac.options.model import open_model
from almanac.solar import horizon, sky
from benchmarks import peers
from benchmarks.measure import (
    RATIOS,
    heading,
    in_turn,
    on_one_core,
    peak_mb,
    require_agreement,
    row,
)

COLUMNS = ("by", "µs a place", *RATIOS, "peak MB", "agrees to")


@cache
def hipparcos():
    """At J2000.0 and without radial velocities, as every peer can take them."""
    stars = almanac.load_catalog("hip")
    nothing = np.full(len(stars), np.nan)
    return replace(moved_to(stars, 2000.0), rv_km_s=nothing, pm_radial_mas_yr=nothing)


def brightest(count):
    stars = hipparcos()[hipparcos().parallax_mas > 0.5]
    return stars[np.sort(np.argsort(stars.hpmag)[:count])]


def unseen(work):
    """Forget every year computed so far, then work."""
    nutation._run.cache_clear()
    sky.sky_of_year.cache_clear()
    return work()


def transits():
    stars = brightest(1535)
    best = almanac.load_catalog("best").select(hip=stars.hip)

    def ours(catalog=stars, origin="cio", orbits=False):
        return unseen(lambda: almanac.transit_places(catalog, 2006, origin=origin, orbits=orbits))

    found, from_equinox = ours(), ours(origin="equinox")
    short = partial(peers.by_skyfield, short_nutation=True)
    # NOVAS also bends light by Jupiter and Saturn; astropy's interpolation is good to 0.1 mas, and
    # the IAU 2000B nutation to 1 mas. Each is (peer, our places, tolerance in mas, one star in).
    rivals = {
        "astropy, interpolating over 6 h": (peers.by_interpolating_astropy, found, 1.0, 1),
        "the same, the stars moved by numpy": (peers.by_astropy_and_numpy, found, 1.0, 1),
        "Skyfield with IAU 2000B": (short, from_equinox, 3.0, 16),
        "Skyfield": (peers.by_skyfield, from_equinox, 0.1, 16),
        "NOVAS": (peers.by_novas, from_equinox, 5.0, 16),
        "`erfa.atci13`": (peers.by_erfa, found, 0.1, 16),
        "astropy": (peers.by_astropy, found, 1.0, 16),
    }
    works = {"almanac": ours, "the same from `best`": partial(ours, best, orbits=True)}
    for name, (peer, _, _, every) in rivals.items():
        works[name] = partial(peer, stars[::every], found.jd_tt[::every])
    timed = in_turn(works)
    heading(f"Transits: {found.ra_deg.shape}; the peers are given the instants", *COLUMNS)
    for name, work in works.items():
        count, agreement = found.ra_deg.size, ""
        if name in rivals:
            _, places, tolerance_mas, every = rivals[name]
            sample = places.ra_deg[::every], places.dec_deg[::every]
            agreement = require_agreement(name, sample, timed[name].result, tolerance_mas)
            count = sample[0].size
        each, unit = timed[name].each(count), timed["almanac"].each(found.ra_deg.size)
        row(
            name,
            f"{each.wall_s * 1e6:.3g}",
            *each.ratios_to(unit),
            f"{peak_mb(work):.0f}",
            agreement,
        )


def shared_instants():
    stars, jd_tt = hipparcos(), jd_of_date(2006) + np.arange(365.0)

    def ours():
        places = unseen(lambda: almanac.apparent_places(stars, jd_tt, origin="cio", orbits=False))
        return places.ra_deg, places.dec_deg

    works = {
        "almanac": ours,
        "almanac on one core": on_one_core(ours),
        "ERFA, a day at a time": partial(peers.by_erfa_at_shared_instants, stars, jd_tt),
    }
    timed = in_turn(works)
    heading(f"Shared instants: {len(stars)} stars × 365 days", *COLUMNS)
    for name, own in timed.items():
        # Behind the Sun's disc, the 10 km between ERFA's Earth and DE421's shows in the deflection.
        agreement = require_agreement(name, timed["almanac"].result, own.result, 0.5)
        each_us = own.wall_s / len(stars) / len(jd_tt) * 1e6
        ratios = own.ratios_to(timed["almanac"])
        row(name, f"{each_us:.3f}", *ratios, f"{peak_mb(works[name]):.0f}", agreement)


def moonrises():
    model, site = open_model({}), almanac.Site(52.0, 21.0, timezone="UTC")
    days = jd_of_date(2006) + np.arange(365.0)
    start, end = peers.TIMESCALE.utc(2006), peers.TIMESCALE.utc(2007)
    observer = peers.KERNEL["earth"] + wgs84.latlon(52, 21)

    def search():
        jd_tt = horizon.rise_and_set(sky.sky_of_year(model, 2006), "moon", site, days).rise.jd_tt
        return jd_tt[(jd_tt > start.tt) & (jd_tt < end.tt)]

    def theirs():
        return skyfield_almanac.find_risings(observer, peers.KERNEL["moon"], start, end)[0].tt

    works = {
        "almanac": partial(unseen, search),
        "almanac, the year already tabulated": search,
        "Skyfield's `find_risings`": theirs,
    }
    timed = in_turn(works, 25)
    heading("A year's moonrises; almanac finds the moonsets too", "by", "ms", *RATIOS, "agrees to")
    for name, own in timed.items():
        if (worst := np.abs(own.result - timed["almanac"].result).max() * 86_400) > 1:
            raise SystemExit(f"The moonrises of {name} differ by {worst:.1f} s")
        row(name, f"{own.wall_s * 1e3:.0f}", *own.ratios_to(timed["almanac"]), f"{worst:.2f} s")


def scaling():
    heading("Growth of `transit_places`", "stars", "years", "s", "MB beyond the result")
    for count, years in ((10_000, 1), (100_000, 1), (10_000, 10)):
        stars = brightest(count)

        def work(stars=stars, years=years):
            return sum(
                unseen(lambda y=y: almanac.transit_places(stars, y)).ra_deg.size
                for y in range(2006, 2006 + years)
            )

        timed = in_turn({"": work}, 2)[""]
        beyond_mb = peak_mb(work) - 32 * timed.result / years / 1e6
        row(count, years, f"{timed.wall_s:.2f}", f"{beyond_mb:.0f}")
