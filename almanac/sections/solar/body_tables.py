"""What the tables of the Sun, the Moon and the planets share."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from almanac.astrometry.interpolation import worst_error_mas
from almanac.core.arrays import Bools, Floats
from almanac.document import styles
from almanac.document.model import Column, Table, simple_table
from almanac.document.rows import Look, Quantity, Rows
from almanac.sections import captions
from almanac.sections.section import Context
from almanac.sections.solar import clocktimes
from almanac.solar import horizon, tabulated
from almanac.solar.tabulated import BodyPlaces

PRINTED_PLACE = ("ra_cio_deg", "ra_deg", "dec_deg")
PRINTED_SIZES = ("semidiameter_arcsec", "parallax_arcsec")


def place_quantities(
    context: Context,
    days: Floats,
    places: BodyPlaces,
    jd_look: Look | None = None,
    distance_look: Look | None = None,
) -> list[Quantity]:
    say, hours, hundredths = context.say, styles.hours(3), styles.decimal(2)
    from_equinox = Look(say("bodies.from-equinox"), hours, group=say("common.ra"))
    from_cio = Look(say("bodies.from-cio"), hours, group=say("common.ra"))
    return [
        context.date("The place is for 0h TT", days),
        Quantity("jd_tt", "d", "Julian date in TT", days, jd_look),
        Quantity("ra_deg", "deg", "Apparent α from the true equinox", places.ra_deg, from_equinox),
        Quantity("ra_cio_deg", "deg", "Apparent α from the CIO", places.ra_cio_deg, from_cio),
        Quantity("dec_deg", "deg", "Apparent δ", places.dec_deg, Look("δ", styles.degrees(2))),
        Quantity("distance_au", "au", "True distance", places.distance_au, distance_look),
        Quantity(
            "semidiameter_arcsec",
            "arcsec",
            "Equatorial semidiameter",
            places.semidiameter_arcsec,
            Look("R", hundredths, "″"),
        ),
        Quantity(
            "parallax_arcsec",
            "arcsec",
            "Equatorial horizontal parallax",
            places.parallax_arcsec,
            Look("π", hundredths, "″"),
        ),
    ]


def interpolation_error(
    context: Context, body: str, days: Floats, places: BodyPlaces, unfit: Bools
) -> list[Quantity]:
    if not context.book.typeset:
        return []
    direct = partial(tabulated.place_deg, body, model=context.model.from_equinox)
    return captions.interpolation_error(
        worst_error_mas(days, places.ra_deg, places.dec_deg, unfit, direct)
    )


def daily_rows(
    context: Context,
    body: str,
    places: BodyPlaces,
    own: Quantity,
    jd_look: Look | None = None,
    transit_look: Look | None = None,
) -> Rows:
    """The Sun's or the Moon's. `own` is the column that the other of the two lacks."""
    days, site, sky = context.days, context.book.site, context.sky
    transits = horizon.upper_transits(sky, body, site, days)
    return Rows.of(
        *place_quantities(context, days, places, jd_look),
        Quantity(
            "dec_rate_arcsec_h",
            "arcsec/h",
            "Change of δ",
            tabulated.declination_rate_arcsec_h(sky, body, days),
            Look("Δδ", styles.decimal(2, True), "″/h"),
        ),
        own,
        *clocktimes.rise_and_set(context, clocktimes.passages(context, body, site, days), days),
        *clocktimes.times("transit", "Upper transit at the site", transits, days, transit_look),
        clocktimes.clock_change(site, days),
        *clocktimes.site_columns(site),
        clocktimes.dip(context, site),
        *interpolation_error(context, body, days, places, np.zeros(len(days), bool)),
    )


def daily_table(context: Context, rows: Rows, columns: Sequence[Column], *more_notes: str) -> Table:
    say = context.say
    notes = [
        say("bodies.symbols"),
        say(f"{context.key}.note"),
        *more_notes,
        say("bodies.horizon", site=captions.site(say, context.book.site)),
        clocktimes.horizon_note(context, context.book.site),
        clocktimes.legend(context, columns),
        captions.interpolation_note(say, [rows]),
    ]
    return simple_table(columns, caption=caption(context), notes=[" ".join(filter(None, notes))])


def caption(context: Context) -> str:
    say, model = context.say, context.model
    cio_by = say("bodies.cio-by", model=captions.system(model.from_cio))
    return captions.joined(
        model.kernel.title,
        captions.system(model),
        cio_by if model.system.pipeline == "cep" else "",
        say("bodies.caption"),
        say("common.0h", scale="TT"),
        "" if model.deflection else say("common.no-deflection"),
    )
