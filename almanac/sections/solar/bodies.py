"""The Sun and the Moon daily, and the planets every ten or twenty days, at 0h TT."""

from functools import partial

import numpy as np

from almanac.astrometry import sidereal
from almanac.astrometry.interpolation import worst_error_mas
from almanac.astrometry.model import Model
from almanac.astrometry.viewpoint import geocentre
from almanac.core import calendar
from almanac.core.arrays import DAY_S, Array, Bools, Floats, wrapped
from almanac.core.vectors import angle_deg, length, spherical_deg
from almanac.document import styles
from almanac.document.model import Block, Column, CsvBatches, simple_table
from almanac.earth.timescales import Instants
from almanac.sections import captions
from almanac.sections.section import Context, Section, one_batch
from almanac.sections.solar import clocktimes
from almanac.solar import bodies, horizon, phenomena
from almanac.solar.sky import sky_of_year

_PLANET_STEP_DAYS = dict.fromkeys(bodies.PLANETS[:3], 10) | dict.fromkeys(bodies.PLANETS[3:], 20)
_NEAR_SUN_DEG = 5.0


def _vector(model: Model, body: str, jd_tt: Floats) -> Floats:
    return bodies.apparent_au(body, geocentre(model, jd_tt), model)


def _places(context: Context, body: str, days: Floats) -> dict[str, Array]:
    vector = _vector(context.model.from_equinox, body, days)
    (ra, dec), distance = spherical_deg(vector), length(vector)
    return {
        "date": calendar.iso_dates(days),
        "jd_tt": days,
        "ra_deg": ra,
        "ra_cio_deg": spherical_deg(_vector(context.model.from_cio, body, days))[0],
        "dec_deg": dec,
        "distance_au": distance,
        "semidiameter_arcsec": 3600 * bodies.semidiameter_deg(body, distance),
        "parallax_arcsec": 3600 * bodies.parallax_deg(distance),
    }


def _daily_values(body: str, context: Context) -> dict[str, Array]:
    days, sky = context.days, sky_of_year(context.model, context.year)
    values = _places(context, body, days)
    before, after = (
        spherical_deg(sky.equatorial(body, days + shift))[1] for shift in (-1 / 512, 1 / 512)
    )
    values["dec_rate_arcsec_h"] = (after - before) * 256 * 3600 / 24
    if body == "sun":
        gast_deg = sidereal.sidereal_times(context.model, Instants.from_jd_tt(days)).gast_deg
        mean_sun_deg = 180 - 360 * context.model.rotation.delta_t_s(days) / DAY_S
        values["apparent_minus_mean_time_s"] = 240 * wrapped(
            gast_deg - values["ra_deg"] - mean_sun_deg
        )
    else:
        values["age_days"] = phenomena.moon_age_days(sky, days)
    return values


def _transits(context: Context, body: str) -> horizon.Events:
    return horizon.upper_transits(
        sky_of_year(context.model, context.year), body, context.site, context.days
    )


def _daily_records(body: str, context: Context) -> dict[str, Array]:
    days = context.days
    return {
        **_daily_values(body, context),
        **clocktimes.records(clocktimes.passages(context, body, context.site, days), days),
        **clocktimes.event_records("transit", _transits(context, body), days),
        "clock_change": clocktimes.clock_changes(context.site, days),
    }


def _place_columns(context: Context, values: dict[str, Array]) -> list[Column]:
    say = context.say
    return [
        Column(
            say("bodies.from-cio"), values["ra_cio_deg"], styles.hours(3), group=say("common.ra")
        ),
        Column(
            say("bodies.from-equinox"), values["ra_deg"], styles.hours(3), group=say("common.ra")
        ),
        Column("δ", values["dec_deg"], styles.degrees(2)),
    ]


def _caption(context: Context) -> str:
    say, model = context.say, context.model
    return captions.joined(
        model.kernel.title,
        captions.system(model),
        say("bodies.cio-by", model=captions.system(model.from_cio))
        if model.system.pipeline == "cep"
        else "",
        say("bodies.caption"),
        say("common.0h", scale="TT"),
        "" if model.deflection else say("common.no-deflection"),
    )


def _interpolation_note(
    context: Context, body: str, values: dict[str, Array], unfit: Bools | None = None
) -> str:
    def direct(jd_tt: Floats) -> tuple[Floats, Floats]:
        return spherical_deg(_vector(context.model.from_equinox, body, jd_tt))

    unfit = np.zeros(len(values["jd_tt"]), bool) if unfit is None else unfit
    error = worst_error_mas(values["jd_tt"], values["ra_deg"], values["dec_deg"], unfit, direct)
    return captions.interpolation_note(context.say, error)


def _minutes_seconds(seconds: Floats) -> styles.Printed:
    hundredths = np.rint(seconds * 100).astype(int).tolist()
    cells = [
        f"{'−' if h < 0 else '+'}{abs(h) // 6000:\u2007>2} {abs(h) % 6000 / 100:05.2f}"
        for h in hundredths
    ]
    return styles.Printed(cells, "m\u2007 s\u2007\u2007\u2007")


def _daily_blocks(body: str, context: Context) -> list[Block]:
    say, days, site = context.say, context.days, context.site
    values, found = _daily_values(body, context), clocktimes.passages(context, body, site, days)
    if body == "sun":
        before = [Column("JD", days, styles.decimal(1))]
        after = [
            Column(say("sun.equation"), values["apparent_minus_mean_time_s"], _minutes_seconds)
        ]
        transit = []
    else:
        before, after = [], [Column(say("moon.age"), values["age_days"], styles.decimal(1), "d")]
        transit = clocktimes.columns(say("bodies.transit"), _transits(context, body), days)
    columns = [
        *clocktimes.date_columns(context, site, days),
        *before,
        *_place_columns(context, values),
        Column("Δδ", values["dec_rate_arcsec_h"], styles.decimal(2, True), "″/h"),
        Column("R", values["semidiameter_arcsec"], styles.decimal(2), "″"),
        Column("π", values["parallax_arcsec"], styles.decimal(2), "″"),
        *after,
        *clocktimes.columns(say("bodies.rise"), found.rise, days, found.all_day),
        *transit,
        *clocktimes.columns(say("bodies.set"), found.set, days, found.all_day),
    ]
    notes = [
        say("bodies.symbols"),
        say(f"{body}.note"),
        say("bodies.horizon", site=captions.site(say, site)),
        clocktimes.legend(context, columns),
        _interpolation_note(context, body, values),
    ]
    return [simple_table(columns, caption=_caption(context), notes=[" ".join(filter(None, notes))])]


def _planet_values(context: Context, planet: str) -> dict[str, Array]:
    step = _PLANET_STEP_DAYS[planet]
    days = np.arange(context.first_jd - step, context.end_jd + 2 * step, step, dtype=float)
    vectors = (_vector(context.model, body, days) for body in (planet, "sun"))
    elongation = angle_deg(*vectors)
    names = np.full(len(days), planet.title(), dtype=object)
    return {"planet": names, **_places(context, planet, days), "elongation_deg": elongation}


def _planet_records(context: Context) -> CsvBatches:
    return (_planet_values(context, planet) for planet in bodies.PLANETS)


def _planet_blocks(context: Context) -> list[Block]:
    say, tables = context.say, list[Block]()
    for planet in bodies.PLANETS:
        values = _planet_values(context, planet)
        near_sun = values["elongation_deg"] < _NEAR_SUN_DEG
        columns = [
            context.date_column(values["jd_tt"]),
            *_place_columns(context, values),
            Column("", np.where(near_sun, captions.NEAR_SUN, "").tolist(), attached=True),
            Column(say("planets.distance"), values["distance_au"], styles.decimal(7), "au"),
            Column("R", values["semidiameter_arcsec"], styles.decimal(2), "″"),
            Column("π", values["parallax_arcsec"], styles.decimal(2), "″"),
            Column(say("planets.elongation"), values["elongation_deg"], styles.decimal(1), "°"),
        ]
        notes = [say("planets.note"), _interpolation_note(context, planet, values, near_sun)]
        notes += [say("common.near-sun", limit=f"{_NEAR_SUN_DEG:.0f}")] * bool(near_sun.any())
        tables.append(
            simple_table(
                columns,
                title=say(f"names.{planet}"),
                caption=_caption(context),
                notes=[" ".join(notes)],
            )
        )
    return tables


SUN, MOON = (
    Section(
        body,
        partial(_daily_blocks, body),
        one_batch(partial(_daily_records, body)),
        bodies=("earth", "sun", body),
    )
    for body in ("sun", "moon")
)
PLANETS = Section(
    "planets", _planet_blocks, _planet_records, bodies=("earth", "sun", *bodies.PLANETS)
)
