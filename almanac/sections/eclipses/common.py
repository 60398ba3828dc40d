"""What the two sections of eclipses share: which eclipses, their titles, and their times."""

import numpy as np

from almanac.core import calendar
from almanac.core.arrays import DAY_S, Array, Floats, floats, texts
from almanac.document import styles
from almanac.document.rows import INSTANT, Look, Quantity
from almanac.earth import clock
from almanac.earth.timescales import Instants
from almanac.sections.section import Context
from almanac.sections.solar import clocktimes
from almanac.solar.eclipses import year
from almanac.solar.eclipses.transits import PlanetTransit
from almanac.solar.eclipses.year import Eclipse


def date_ut1(context: Context, jd_tt: float | Floats) -> Floats:
    """0h of the date in UT1 on which each instant falls, once it is rounded to 0.1 s."""
    return calendar.midnight_before(
        jd_tt - (context.model.rotation.delta_t_s(jd_tt) - 0.05) / DAY_S
    )


def _in_year(context: Context, jd_tt: float) -> bool:
    return bool(context.first_jd <= date_ut1(context, jd_tt) < context.end_jd)


def eclipses(context: Context) -> list[Eclipse]:
    """Those whose greatest phase falls within the year in UT1."""
    return [e for e in year.eclipses_about(context.sky, context.year) if _in_year(context, e.jd_tt)]


def transits(context: Context) -> list[PlanetTransit]:
    return [t for t in year.transits_about(context.sky, context.year) if _in_year(context, t.jd_tt)]


def title(context: Context, event: Eclipse | PlanetTransit) -> str:
    say, date = context.say, context.say.date(float(date_ut1(context, event.jd_tt)))
    if isinstance(event, PlanetTransit):
        return say(f"eclipses.transit-of-{event.body}", date=date)
    heading = say(f"eclipses.of-{event.body}", type=say(f"names.{event.kind}"), date=date)
    return heading[:1].upper() + heading[1:]


def iso(context: Context, jd_tt: Floats, scale: str = "ut1") -> Array:
    """To 0.1 s; empty for NaN."""
    known, spelt = np.isfinite(jd_tt), texts([""] * len(jd_tt))
    if known.any():
        instants = Instants.from_jd_tt(jd_tt[known])
        spelt[known] = clock.iso_of(instants, scale, context.model.rotation, decimals=1)
    return spelt


def ut1(context: Context, key: str, meaning: str, jd_tt: Floats, printed: bool = True) -> Quantity:
    look = Look("UT1", styles.time_of_day) if printed else None
    return Quantity(key, INSTANT, f"{meaning}, in UT1", iso(context, floats(jd_tt)), look)


def date(context: Context, meaning: str, jd_tt: Floats) -> Quantity:
    return clocktimes.event_date(context, f"{meaning}, in UT1", date_ut1(context, jd_tt))


def contact_style(context: Context, body: str) -> styles.Style:
    """Each contact's symbol, and what happens at it."""
    kind = body if body in ("sun", "moon") else "transit"
    return lambda names: styles.words([context.say(f"contacts-{kind}.{name}") for name in names])


def caption(context: Context, jd_tt: float) -> str:
    delta_t = styles.number(float(context.model.rotation.delta_t_s(jd_tt)), 1)
    source = context.say(f"delta-t.{context.model.rotation.source(jd_tt, jd_tt)}")
    return f"{context.model.kernel.title} · ΔT = {delta_t} s, {source}"
