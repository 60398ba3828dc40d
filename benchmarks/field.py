"""A night's work beside Skyfield: a field book of 200 pointings, and a day's events."""

import logging
import tempfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np
from skyfield import almanac as finder
from skyfield.api import Star, wgs84

import almanac
from benchmarks.measure import best_seconds, command, heading, row
from benchmarks.peers import KERNEL, TIMESCALE

SITE = (52.25, 21.0)
OBSERVER = KERNEL["earth"] + wgs84.latlon(*SITE)
START = datetime(2021, 9, 20, 19, tzinfo=UTC)


def _pointings(stars):
    """Skyfield's zenith distance of each star in turn, twice: (HIP number, time, degrees)."""
    for index in range(2 * len(stars)):
        k, time = index // 2, START + timedelta(seconds=20 * index)
        star = Star(
            ra_hours=stars.ra_deg[k] / 15,
            dec_degrees=stars.dec_deg[k],
            ra_mas_per_year=stars.pm_ra_cosdec_mas_yr[k],
            dec_mas_per_year=stars.pm_dec_mas_yr[k],
            parallax_mas=stars.parallax_mas[k],
            epoch=2448349.0625,
        )
        seen = OBSERVER.at(TIMESCALE.from_datetime(time)).observe(star).apparent()
        yield stars.hip[k], time, 90 - seen.altaz()[0].degrees


def _sun_by_skyfield(_):
    day = TIMESCALE.utc(2021, 9, [20, 21])
    found = [finder.find_transits(OBSERVER, KERNEL["sun"], *day)]
    for find in (finder.find_risings, finder.find_settings):
        found += [find(OBSERVER, KERNEL["sun"], *day, deg)[0] for deg in (None, -6, -12, -18)]
    return found


def night():
    logging.getLogger("almanac").setLevel(logging.ERROR)
    site, hip = almanac.Site(*SITE), almanac.load_catalog("hip")
    stars = hip[(hip.hpmag < 4.5) & (hip.dec_deg > 10)]
    high = almanac.observed_places(stars, 2459478.3, site).zenith_distance_deg[:, 0] < 60
    theirs, pointings = best_seconds(lambda _: list(_pointings(stars[high][:100])))
    heading(
        "A night", "work", "whole command, s", "in Python, s", "Skyfield, s", "ratio", "agrees to"
    )
    with tempfile.TemporaryDirectory() as folder:
        book = Path(folder, "book.csv")
        lines = [f"HIP {number},{time.isoformat()},{z_deg}" for number, time, z_deg in pointings]
        book.write_text("\n".join(["target,time,zenith_deg", *lines]))
        ours, answer = best_seconds(
            lambda _: almanac.reduce_position(book, "Warsaw", pole_arcsec=(0, 0))
        )
        whole, _ = command(f"reduce position {book} --site Warsaw", 5)
    miss = np.abs([r["value"] for r in answer.rows[:2]] - np.array(SITE)).max() * 3600
    label = f"reduce {len(pointings)} pointings on {len(pointings) // 2} stars"
    row(
        label,
        f"{whole:.2f}",
        f"{ours:.3f}",
        f"{theirs:.3f}",
        f"{theirs / ours:.1f}",
        f"{miss:.2f}″",
    )

    theirs, times = best_seconds(_sun_by_skyfield)
    ours, answer = best_seconds(lambda _: almanac.events("Sun", site, "2021-09-20"))
    whole, _ = command("events Sun --site Warsaw --date 2021-09-20", 5)
    found = np.array([datetime.fromisoformat(r["local_time"]).timestamp() for r in answer.rows])
    miss = max(np.abs(found - time.utc_datetime()[0].timestamp()).min() for time in times)
    row(
        "the Sun's events of a day",
        f"{whole:.2f}",
        f"{ours:.3f}",
        f"{theirs:.3f}",
        f"{theirs / ours:.1f}",
        f"{miss:.2f} s",
    )
