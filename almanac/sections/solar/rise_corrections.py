"""What to add to the site's rising and setting of the Sun and the Moon, at other latitudes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from almanac.core.arrays import Floats, floats
from almanac.document import styles
from almanac.document.model import Block, Column, Paragraph, Table, simple_table
from almanac.document.rows import DATE, TEXT, Look, Quantity, Rows
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.solar import clocktimes
from almanac.solar import elsewhere

_STEP_DAYS = 10
_REACH_DEG = 3
_BY_INTERVAL_DEG = (30, 58)
"""At these latitudes the time from moonrise to transit tells the declination well, and always."""
_MOST_DEC_DEG, _STEP_MIN = 29.5, 10


def _latitudes_deg(context: Context) -> Floats:
    middle = np.clip(round(context.book.site.latitude_deg), _REACH_DEG - 89, 89 - _REACH_DEG)
    return floats(middle + np.arange(-_REACH_DEG, _REACH_DEG + 1))


def _rows(context: Context, body: str, rise: Floats, set_: Floats, **arguments: Floats) -> Rows:
    """Shaped (rows, latitudes). The file has the Moon's rows under the Sun's."""
    say, style = context.say, styles.decimal(1, True)
    days, minutes, dec = (
        floats(arguments.get(key, [np.nan]))[:, None] for key in ("days", "minutes", "dec")
    )
    interval_look = Look(say("rise-corrections.interval"), lambda values: styles.clock(60 * values))
    return Rows.of(
        Quantity("body", TEXT, "`sun` or `moon`", body),
        Quantity("date", DATE, "For the Sun: on the site's clocks", days, context.date_look()),
        Quantity(
            "rise_to_transit_min",
            "min",
            "For the Moon: at the site, from rising to transit, or from transit to setting",
            minutes,
            interval_look,
        ),
        Quantity(
            "dec_deg", "deg", "For the Moon: the δ that goes with it", dec, Look("δ", style, "°")
        ),
        Quantity(
            "latitude_deg", "deg", "Of the place, on the site's meridian", _latitudes_deg(context)
        ),
        Quantity("rise_min", "min", "To add to the site's rising", rise, Look("", style, "min")),
        Quantity("set_min", "min", "To add to the site's setting", set_, Look("", style, "min")),
        Quantity(
            "site_latitude_deg", "deg", "Positive to the north", context.book.site.latitude_deg
        ),
    )


def _moon_dec_deg(latitude_deg: float, dip_deg: float) -> Floats:
    """Of each row: at even steps of the time from rising to transit, or else of its own."""
    if not _BY_INTERVAL_DEG[0] <= abs(latitude_deg) <= _BY_INTERVAL_DEG[1]:
        return np.arange(-30.0, 31, 2)
    ends = floats([-_MOST_DEC_DEG, _MOST_DEC_DEG])
    steps = np.sort(elsewhere.moon_to_transit_min(floats(latitude_deg), ends, dip_deg)) / _STEP_MIN
    minutes = _STEP_MIN * np.arange(np.floor(steps[0]), np.ceil(steps[1]) + 1)
    return elsewhere.moon_dec_deg(latitude_deg, minutes, dip_deg)


def _compute(context: Context) -> Iterator[Rows]:
    site, latitudes = context.book.site, _latitudes_deg(context)
    dip_deg = clocktimes.dip_deg(context, site)
    days = np.arange(context.first_jd, context.end_jd + _STEP_DAYS, _STEP_DAYS)
    rise, set_ = elsewhere.sun_corrections_min(context.sky, site, days, latitudes, dip_deg)
    yield _rows(context, "sun", rise, set_, days=days)
    dec = _moon_dec_deg(site.latitude_deg, dip_deg)
    here = elsewhere.moon_to_transit_min(floats(site.latitude_deg), dec, dip_deg)
    longer = elsewhere.moon_to_transit_min(latitudes, dec[:, None], dip_deg) - here[:, None]
    yield _rows(context, "moon", -longer, longer, minutes=here.round(6), dec=dec)


def _by_latitude(rows: Rows, key: str, group: str) -> list[Column]:
    return [
        replace(
            part.column(key),
            heading=styles.number(part.first("latitude_deg"), 0, True) + "°",
            group=group,
        )
        for part in rows.parts(axis=1)
    ]


def _table(context: Context, body: str, columns: list[Column]) -> Table:
    say = context.say
    notes = [f"{say(f'rise-corrections.{body}')} {say('rise-corrections.note')}"]
    caption = captions.site(say, context.book.site, zone=False)
    return simple_table(columns, title=say(f"names.{body}"), caption=caption, notes=notes)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (sun, moon) = context.say, batches
    moon = moon.at(np.isfinite(moon["rise_to_transit_min"][:, 0]))
    if not len(moon["body"]) or np.isnan(sun["rise_min"]).all():
        return [Paragraph(say("rise-corrections.none"))]
    rising, setting = say("rise-corrections.rising"), say("rise-corrections.setting")
    of_sun = [
        *sun.at(np.s_[:, 0]).columns("date"),
        *_by_latitude(sun, "rise_min", rising),
        *_by_latitude(sun, "set_min", setting),
    ]
    of_moon = moon.at(np.s_[:, 0]).columns("rise_to_transit_min", "dec_deg")
    of_moon += _by_latitude(moon, "rise_min", rising)
    return [_table(context, "sun", of_sun), _table(context, "moon", of_moon)]


SECTION = Section(
    "What to add to the site's rising and setting of the Sun and the Moon, at latitudes about it.",
    _compute,
    _page,
    horizon="site",
)
