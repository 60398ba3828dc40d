"""One instant on every time scale, for `almanac time`."""

import erfa

from almanac.api.orientation import report_earth_orientation
from almanac.astrometry import sidereal
from almanac.astrometry.model import Model
from almanac.core.arrays import DAY_S, MJD_ZERO_JD, Array, floats
from almanac.core.notes import note
from almanac.earth import clock, plausible
from almanac.earth.timescales import FIRST_UTC_JD, Instants, tdb_minus_tt_days


def time_scales(instant: Instants, scale: str, model: Model) -> dict[str, Array]:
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
    }
