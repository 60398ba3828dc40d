"""The constants of the year by both models of precession, the IAU's constants, and ellipsoids."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from almanac.astrometry.axes.precession import Precession, precession_angles_arcsec
from almanac.astrometry.model import Model
from almanac.core import resources
from almanac.core.arrays import ARCSEC, ARCSEC_PER_DEG, ARCSEC_PER_S, floats, jd_from_jyear
from almanac.document import styles, text
from almanac.document.model import Block, Column, Table, simple_table, text_table
from almanac.document.rows import TEXT, Quantity, Rows
from almanac.sections import captions
from almanac.sections.section import Context, Section

DECIMALS = {"m-over-n": 5, "tan-obliquity": 5, "origins": 4}
"""Of those that the worked example takes as they are printed."""
_OF_THE_YEAR = {
    "jd": ("d", 3),
    "delta-t": ("s", 2),
    "m": ("s/yr", 5),
    "n": ("arcsec/yr", 4),
    "m-over-n": ("", DECIMALS["m-over-n"]),
    "general": ("arcsec/yr", 4),
    "lunisolar": ("arcsec/yr", 4),
    "planetary": ("arcsec/yr", 4),
    "zeta": ("arcsec", 3),
    "z": ("arcsec", 3),
    "theta": ("arcsec", 3),
    "obliquity": ("arcsec", 3),
    "tan-obliquity": ("", DECIMALS["tan-obliquity"]),
    "origins": ("s", DECIMALS["origins"]),
}
"""The unit and the printed decimals of each."""
_SYMBOLS = {"arcsec": "″", "arcsec/yr": "″", "s": " s", "s/yr": " s", "": "", "d": ""}
_PIPELINES = ("cep", "cip")
_AXES = ("a", "b", "inverse-flattening")


def _published(group: str) -> dict[str, list[str]]:
    return dict(resources.shipped_toml("ephemerides/constants.toml")[group])


def _of_the_year(model: Model, jyear: float, pipeline: str) -> dict[str, float]:
    system = replace(model.system, pipeline=pipeline, origin="equinox")
    jd_tt, rates = jd_from_jyear(jyear), Precession.at(jyear, system)
    zeta, z, theta = precession_angles_arcsec(jyear, system)
    return {
        "jd": float(jd_tt),
        "delta-t": float(model.rotation.delta_t_s(jd_tt)),
        "m": rates.m / ARCSEC_PER_S,
        "n": rates.n,
        "m-over-n": rates.m / rates.n,
        "general": rates.general,
        "lunisolar": rates.lunisolar,
        "planetary": rates.planetary,
        "zeta": zeta,
        "z": z,
        "theta": theta,
        "obliquity": rates.obliquity_rad / ARCSEC,
        "tan-obliquity": rates.tan_obliquity,
        "origins": float(model.from_cio.system.mean_origins_rad(jd_tt)) / ARCSEC / ARCSEC_PER_S,
    }


def _row(
    key: str, name: str, unit: str, value: float, both: Sequence[float] = (np.nan,) * 2
) -> Rows:
    return Rows.of(
        Quantity("constant", TEXT, "What `value` is", key),
        Quantity("value", unit, name, floats([value])),
        Quantity("unit", TEXT, "Of `value`", unit),
        *(
            Quantity(f"value_{pipeline}", "see `unit`", f"One of the year, by `{pipeline}`", each)
            for pipeline, each in zip(_PIPELINES, both, strict=True)
        ),
    )


def _compute(context: Context) -> Iterator[Rows]:
    say, model = context.say, context.model
    by = {pipeline: _of_the_year(model, context.mid_year, pipeline) for pipeline in _PIPELINES}
    for key, (unit, _) in _OF_THE_YEAR.items():
        name, own = f"`{key}`: {say(f'constants.{key}')}", by[model.system.pipeline][key]
        yield _row(key, name, unit, own, [values[key] for values in by.values()])
    for key, (value, unit) in _published("iau2009").items():
        yield _row(key, f"`{key}`: {say(f'iau-constants.{key}')}", unit, float(value))
    for key, given in _published("ellipsoids").items():
        a, inverse = map(float, given)
        yield _row(f"{key}-a", "`grs80-a` and the like: an ellipsoid's equatorial radius", "m", a)
        yield _row(f"{key}-b", "`grs80-b` and the like: its polar radius", "m", a - a / inverse)
        yield _row(f"{key}-inverse-flattening", "`grs80-inverse-flattening`: 1/f", "", inverse)


def by_name(context: Context) -> dict[str, float]:
    """The constants of this context's model, for another section to use."""
    return {rows.first("constant"): rows.first("value") for rows in context.rows_of(SECTION)}


def _printed(key: str, number: float) -> str:
    unit, decimals = _OF_THE_YEAR[key]
    if key == "obliquity":
        return styles.dms(number / ARCSEC_PER_DEG, decimals)
    return styles.number(number, decimals) + _SYMBOLS[unit]


def _year_table(context: Context, rows: dict[str, Rows]) -> Table:
    say, model = context.say, context.model
    pipelines = sorted(_PIPELINES, key=lambda pipeline: pipeline != model.system.pipeline)
    lines = [
        [
            say(f"constants.{key}"),
            *(_printed(key, rows[key].first(f"value_{p}")) for p in pipelines),
        ]
        for key in _OF_THE_YEAR
    ]
    systems = [replace(model.system, pipeline=pipeline) for pipeline in pipelines]
    headings = [say("common.quantity"), *(f"{s.pipeline.upper()}, {s.title}" for s in systems)]
    caption = say("constants.caption", epoch=f"J{context.mid_year}")
    notes = [
        say("constants.own"),
        say("constants.note", model=model.from_cio.system.title),
    ]
    return text_table(headings, lines, caption=caption, notes=[" ".join(notes)])


def _iau_table(context: Context) -> Table:
    say, published = context.say, _published("iau2009")
    values = []
    for value, _ in published.values():
        digits, _, power = value.replace("-", text.MINUS).partition("e")
        values.append(f"{digits} × 10{text.sup(power)}" if power else digits)
    units = [captions.local_name(say, "units", u.removesuffix("/d")) for _, u in published.values()]
    columns = [
        Column(
            say("common.quantity"), [say(f"iau-constants.{key}") for key in published], left=True
        ),
        Column(say("common.value"), values),
        Column(say("constants.unit"), units, left=True),
    ]
    title, notes = say("constants.iau"), [say("constants.iau-note")]
    return simple_table(columns, title=title, notes=notes, rows_in_group=0)


def _ellipsoid_table(context: Context, rows: dict[str, Rows]) -> Table:
    say, keys = context.say, _published("ellipsoids")
    a, b, inverse = (floats([rows[f"{k}-{axis}"].first("value") for k in keys]) for axis in _AXES)
    columns = [
        Column(say("constants.ellipsoid"), [say(f"ellipsoids.{key}") for key in keys], left=True),
        Column("a", a, styles.decimal(3), "m"),
        Column("b", b, styles.decimal(3), "m"),
        Column("1/f", inverse, styles.as_published),
    ]
    return simple_table(columns, title=say("constants.ellipsoids"), rows_in_group=0)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    rows = {batch.first("constant"): batch for batch in batches}
    return [_year_table(context, rows), _ellipsoid_table(context, rows), _iau_table(context)]


SECTION = Section(
    "Precession by both models at mid-year, the IAU 2009 constants, and the usual ellipsoids.",
    _compute,
    _page,
)
