"""A night's work beside Skyfield: a field book of 200 pointings, and a day's events."""

import logging
import tempfile
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path

import numpy as np
from skyfield import almanac as finder
from skyfield.api import Star, wgs84

import almanac
from benchmarks.measure import RATIOS, command, heading, in_turn, row
from benchmarks.peers import KERNEL, TIMESCALE

SITE = (52.25, 21.0)
OBSERVER = KERNEL["earth"] + wgs84.latlon(*SITE)
START = datetime(2021, 9, 20, 19, tzinfo=UTC)


def _pointings(stars):
    """Skyfield's zenith distance of each star in turn, twice: (HIP number, time, degrees)."""
    for k in range(len(stars)):
        times = [START + timedelta(seconds=40 * k + later) for later in (0, 20)]
        star = Star(
            ra_hours=stars.ra_deg[k] / 15,
            dec_degrees=stars.dec_deg[k],
            ra_mas_per_year=stars.pm_ra_cosdec_mas_yr[k],
            dec_mas_per_year=stars.pm_dec_mas_yr[k],
            parallax_mas=stars.parallax_mas[k],
            epoch=2448349.0625,
        )
        seen = OBSERVER.at(TIMESCALE.from_datetimes(times)).observe(star).apparent()
        for time, altitude_deg in zip(times, seen.altaz()[0].degrees, strict=True):
            yield stars.hip[k], time, 90 - altitude_deg


def _sun_by_skyfield():
    day = TIMESCALE.utc(2021, 9, [20, 21])
    found = [finder.find_transits(OBSERVER, KERNEL["sun"], *day)]
    for find in (finder.find_risings, finder.find_settings):
        found += [find(OBSERVER, KERNEL["sun"], *day, deg)[0] for deg in (None, -6, -12, -18)]
    return found


def _compare(label, line, ours, theirs, miss):
    """`miss` gives the difference between the two results, as text."""
    timed = in_turn({"whole": partial(command, line), "ours": ours, "theirs": theirs})
    ours, theirs = timed["ours"], timed["theirs"]
    seconds = (f"{each.wall_s:.3f}" for each in timed.values())
    row(label, *seconds, *theirs.ratios_to(ours), miss(ours.result, theirs.result))


def night():
    logging.getLogger("almanac").setLevel(logging.ERROR)
    site, hip = almanac.Site(*SITE), almanac.load_catalog("hip")
    stars = hip[(hip.hpmag < 4.5) & (hip.dec_deg > 10)]
    stars = stars[almanac.observed_places(stars, 2459478.3, site).zenith_distance_deg[:, 0] < 60]
    times = ("whole command, s", "in Python, s", "Skyfield, s")
    heading("A night", "work", *times, *RATIOS, "agrees to")

    def from_site(answer, _):
        return f"{np.abs([r['value'] for r in answer.rows[:2]] - np.array(SITE)).max() * 3600:.2f}″"

    def from_events(answer, times):
        found = np.array([datetime.fromisoformat(r["local_time"]).timestamp() for r in answer.rows])
        return f"{max(np.abs(found - t.utc_datetime()[0].timestamp()).min() for t in times):.2f} s"

    with tempfile.TemporaryDirectory() as folder:
        book = Path(folder, "book.csv")
        lines = [
            f"HIP {n},{time.isoformat()},{z_deg}" for n, time, z_deg in _pointings(stars[:100])
        ]
        book.write_text("\n".join(["target,time,zenith_deg", *lines]))
        _compare(
            f"reduce {len(lines)} pointings on {len(lines) // 2} stars",
            f"reduce position {book} --site Warsaw",
            partial(almanac.reduce_position, book, "Warsaw", pole_arcsec=(0, 0)),
            lambda: list(_pointings(stars[:100])),
            from_site,
        )
    _compare(
        "the Sun's events of a day",
        "events Sun --site Warsaw --date 2021-09-20",
        partial(almanac.events, "Sun", site, "2021-09-20"),
        _sun_by_skyfield,
        from_events,
    )
