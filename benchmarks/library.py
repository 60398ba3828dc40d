"""The Python interface against the peers."""

from dataclasses import replace
from functools import cache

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
from benchmarks.measure import best_seconds, heading, peak_mb, require_agreement, row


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

    def ours(origin):
        return unseen(lambda: almanac.transit_places(stars, 2006, origin=origin, orbits=False))

    seconds, found = best_seconds(lambda _: ours("cio"), 15)
    each = seconds / found.ra_deg.size
    heading(
        f"Transits: 1535 stars × {found.ra_deg.shape[1]}; the peers are given the instants",
        "by",
        "µs a place",
        "ratio",
        "peak MB",
        "agrees to",
    )
    row("almanac", f"{each * 1e6:.3f}", 1, f"{peak_mb(lambda: ours('cio')):.0f}", "")
    best = almanac.load_catalog("best").select(hip=stars.hip)

    def from_best(_=None):
        return unseen(lambda: almanac.transit_places(best, 2006, origin="cio"))

    ratio = best_seconds(from_best, 15)[0] / seconds
    label = "the same from `best`, with its fit and its orbits"
    row(label, f"{ratio * each * 1e6:.3f}", f"{ratio:.1f}", f"{peak_mb(from_best):.0f}", "")
    # NOVAS also bends light by Jupiter and Saturn; astropy's interpolation is good to 0.1 mas.
    for name, peer, places, tolerance_mas, every in (
        ("astropy, interpolating over 6 h", peers.by_interpolating_astropy, found, 1.0, 1),
        ("the same, the stars moved by numpy", peers.by_astropy_and_numpy, found, 1.0, 1),
        ("Skyfield", peers.by_skyfield, ours("equinox"), 0.1, 1),
        ("NOVAS", peers.by_novas, ours("equinox"), 5.0, 8),
        ("`erfa.atci13`", peers.by_erfa, found, 0.1, 8),
        ("astropy", peers.by_astropy, found, 1.0, 8),
    ):

        def work(_=None, peer=peer, every=every):
            return peer(stars[::every], found.jd_tt[::every])

        taken, theirs = best_seconds(work, 1)
        agreement = require_agreement(
            name, (places.ra_deg[::every], places.dec_deg[::every]), theirs, tolerance_mas
        )
        theirs_each = taken / theirs[0].size
        label = name + f", on one star in {every}" * (every > 1)
        row(
            label,
            f"{theirs_each * 1e6:.1f}",
            f"{theirs_each / each:.0f}",
            f"{peak_mb(work):.0f}",
            agreement,
        )


def shared_instants():
    stars, jd_tt = hipparcos(), jd_of_date(2006) + np.arange(365.0)

    def ours(_=None):
        places = unseen(lambda: almanac.apparent_places(stars, jd_tt, origin="cio", orbits=False))
        return places.ra_deg, places.dec_deg

    def theirs(_=None):
        return peers.by_erfa_at_shared_instants(stars, jd_tt)

    (seconds, found), (taken, expected) = best_seconds(ours), best_seconds(theirs, 1)
    # Behind the Sun's disc, the 10 km between ERFA's Earth and DE421's shows in the deflection.
    agreement, count = require_agreement("ERFA", found, expected, 0.5), found[0].size
    del found, expected
    heading(
        f"Shared instants: {len(stars)} stars × 365 days",
        "by",
        "µs a place",
        "ratio",
        "peak MB",
        "agrees to",
    )
    row("almanac", f"{seconds / count * 1e6:.3f}", 1, f"{peak_mb(ours):.0f}", "")
    row(
        "`erfa.apci13` and `atciq`",
        f"{taken / count * 1e6:.3f}",
        f"{taken / seconds:.1f}",
        f"{peak_mb(theirs):.0f}",
        agreement,
    )


def moonrises():
    model, site, days = (
        open_model({}),
        almanac.Site(52.0, 21.0, timezone="UTC"),
        jd_of_date(2006) + np.arange(365.0),
    )
    start, end = peers.TIMESCALE.utc(2006), peers.TIMESCALE.utc(2007)
    observer = peers.KERNEL["earth"] + wgs84.latlon(52, 21)

    def ours(_=None):
        jd_tt = unseen(
            lambda: horizon.rise_and_set(sky.sky_of_year(model, 2006), "moon", site, days)
        ).rise.jd_tt
        return jd_tt[(jd_tt > start.tt) & (jd_tt < end.tt)]

    def theirs(_=None):
        return skyfield_almanac.find_risings(observer, peers.KERNEL["moon"], start, end)[0].tt

    def search_alone(_):
        return horizon.rise_and_set(sky.sky_of_year(model, 2006), "moon", site, days)

    (seconds, found), (taken, expected) = best_seconds(ours, 7), best_seconds(theirs, 7)
    if (worst := np.abs(found - expected).max() * 86_400) > 1:
        raise SystemExit(f"Skyfield's moonrises differ by {worst:.1f} s")
    again = best_seconds(search_alone, 7)[0]
    heading(
        f"A year's {len(found)} moonrises; almanac finds the moonsets too",
        "by",
        "ms",
        "ratio",
        "peak MB",
        "agrees to",
    )
    row("almanac", f"{seconds * 1e3:.0f}", 1, f"{peak_mb(ours):.0f}", "")
    row(
        "almanac, the year already tabulated",
        f"{again * 1e3:.0f}",
        f"{again / seconds:.1f}",
        "",
        "",
    )
    row(
        "Skyfield `find_risings`",
        f"{taken * 1e3:.0f}",
        f"{taken / seconds:.1f}",
        f"{peak_mb(theirs):.0f}",
        f"{worst:.2f} s",
    )


def scaling():
    heading(
        "Growth of `transit_places`", "stars", "years", "s", "µs a place", "MB beyond the result"
    )
    for count, years in ((10_000, 1), (100_000, 1), (10_000, 10)):
        stars = brightest(count)

        def work(_=None, stars=stars, years=years):
            return sum(
                unseen(lambda y=y: almanac.transit_places(stars, y)).ra_deg.size
                for y in range(2006, 2006 + years)
            )

        seconds, places = best_seconds(work, 2)
        row(
            count,
            years,
            f"{seconds:.2f}",
            f"{seconds / places * 1e6:.3f}",
            f"{peak_mb(work) - 32 * places / years / 1e6:.0f}",
        )
