"""One instant on every time scale, for `almanac time`."""

from collections.abc import Mapping
from typing import Any, Unpack

import erfa

from almanac.api.orientation import report_earth_orientation
from almanac.astrometry import sidereal
from almanac.astrometry.model import Model
from almanac.core.arrays import DAY_S, MJD_ZERO_JD, Array, floats
from almanac.core.notes import note
from almanac.document.rows import as_dicts
from almanac.earth import clock, plausible
from almanac.earth.sites import Site, site_columns
from almanac.earth.sitetext import as_site
from almanac.earth.timescales import FIRST_UTC_JD, Instants, tdb_minus_tt_days
from almanac.earth.timetext import parse_time
from almanac.options.model import open_model
from almanac.options.option import keywords, settled
from almanac.options.places import TimeOptions


@keywords(TimeOptions)
def time_scales(
    time: str | None = None, site: Site | str | None = None, **options: Unpack[TimeOptions]
) -> dict[str, Any]:
    """An instant on every time scale, with local sidereal time if there is a site.

    The keys are the columns of `almanac time --format csv`.

    - `time`: text as on the command line; the default is now.
    - `site`: a `Site`, or text as on the command line.
    """
    place = None if site is None else as_site(site)
    (row,) = as_dicts(time_columns(time, place, options))
    return row


def time_columns(time: str | None, site: Site | None, given: Mapping[str, Any]) -> dict[str, Array]:
    scale, model = settled(TimeOptions, given)["scale"], open_model(given)
    instant = clock.instant_of(parse_time(time, scale, model.rotation), scale, model.rotation)
    columns = _at_greenwich(instant, scale, model)
    if site:
        columns["lmst_deg"] = (columns["gmst_deg"] + site.longitude_deg) % 360
        columns["last_deg"] = (columns["gast_deg"] + site.longitude_deg) % 360
        columns |= site_columns(site, 1)
    return columns


def _at_greenwich(instant: Instants, scale: str, model: Model) -> dict[str, Array]:
    """`jd` and `mjd` are in `scale`. TDB and TCB are for the geocentre."""
    rotation, tt = model.rotation, (instant.day, instant.fraction)
    report_earth_orientation(rotation, instant.jd_tt, pole_matters=False)
    plausible.check_rotation(rotation, instant.jd_tt[0])
    if instant.jd_tt[0] < FIRST_UTC_JD:
        note("There was no UTC before 1960, so UT1 stands in its place.")
    tdb = (instant.day, instant.fraction + tdb_minus_tt_days(instant.jd_tt))
    dates = {
        "utc": clock.in_scale(instant, "utc", rotation),
        "ut1": clock.in_scale(instant, "ut1", rotation),
        "tai": erfa.tttai(*tt),
        "tt": tt,
        "tcg": erfa.tttcg(*tt),
        "tdb": tdb,
        "tcb": erfa.tdbtcb(*tdb),
    }

    def lead_s(first: str, second: str) -> Array:
        return (
            floats((dates[first][0] - dates[second][0]) + (dates[first][1] - dates[second][1]))
            * DAY_S
        )

    angles, (day, fraction) = sidereal.sidereal_times(model, instant), dates[scale]
    pairs = (("tt", "ut1"), ("tcg", "tt"), ("tdb", "tt"), ("tcb", "tcg"))
    return {
        **{key: clock.iso(date[0], date[1], key, decimals=6) for key, date in dates.items()},
        "jd": day + fraction,
        "mjd": (day - MJD_ZERO_JD) + fraction,
        "jd_tt": instant.jd_tt,
        "jd_ut1": dates["ut1"][0] + dates["ut1"][1],
        "sidereal_date": sidereal.sidereal_date(model, dates["ut1"][0] + dates["ut1"][1]),
        "gmst_deg": angles.gmst_deg,
        "gast_deg": angles.gast_deg,
        "era_deg": angles.era_deg,
        **{f"{first}_minus_{second}_s": lead_s(first, second) for first, second in pairs},
        "equation_of_equinoxes_s": angles.equinoxes_s,
    }
