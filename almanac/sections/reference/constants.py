"""The constants of the year: precession, obliquity and the equation of the origins."""

from collections.abc import Iterator, Sequence

from almanac.astrometry.axes.precession import Precession, precession_angles_arcsec
from almanac.core.arrays import ARCSEC, ARCSEC_PER_DEG, ARCSEC_PER_S, floats, jd_from_jyear
from almanac.document import styles
from almanac.document.model import Block, text_table
from almanac.document.rows import TEXT, Look, Quantity, Rows
from almanac.sections import captions
from almanac.sections.section import Context, Section

DECIMALS = {"m-over-n": 5, "tan-obliquity": 5, "origins": 4}
"""Of those that the worked example takes as they are printed."""
_SYMBOLS = {"arcsec": "″", "arcsec/yr": "″", "s": " s", "s/yr": " s", "": "", "d": ""}


def _compute(context: Context) -> Iterator[Rows]:
    model, jd_tt = context.model, jd_from_jyear(context.mid_year)
    rates = Precession.at(context.mid_year, model.system)
    zeta, z, theta = precession_angles_arcsec(context.mid_year, model.system)
    origins_s = float(model.from_cio.system.mean_origins_rad(jd_tt)) / ARCSEC / ARCSEC_PER_S

    def constant(key: str, value: float, unit: str, decimals: int) -> Rows:
        def printed(number: float) -> str:
            if key == "obliquity":
                return styles.dms(number / ARCSEC_PER_DEG, decimals)
            return styles.number(number, decimals) + _SYMBOLS[unit]

        name = context.say(f"constants.{key}")
        return Rows.of(
            Quantity("constant", TEXT, "What `value` is", key),
            Quantity(
                "value", unit, f"`{key}`: {name}", floats([value]), Look(name, styles.each(printed))
            ),
            Quantity("unit", TEXT, "Of `value`", unit),
        )

    yield constant("jd", float(jd_tt), "d", 3)
    yield constant("delta-t", float(model.rotation.delta_t_s(jd_tt)), "s", 2)
    yield constant("m", rates.m / ARCSEC_PER_S, "s/yr", 5)
    yield constant("n", rates.n, "arcsec/yr", 4)
    yield constant("m-over-n", rates.m / rates.n, "", DECIMALS["m-over-n"])
    yield constant("general", rates.general, "arcsec/yr", 4)
    yield constant("lunisolar", rates.lunisolar, "arcsec/yr", 4)
    yield constant("planetary", rates.planetary, "arcsec/yr", 4)
    yield constant("zeta", zeta, "arcsec", 3)
    yield constant("z", z, "arcsec", 3)
    yield constant("theta", theta, "arcsec", 3)
    yield constant("obliquity", rates.obliquity_rad / ARCSEC, "arcsec", 3)
    yield constant("tan-obliquity", rates.tan_obliquity, "", DECIMALS["tan-obliquity"])
    yield constant("origins", origins_s, "s", DECIMALS["origins"])


def by_name(context: Context) -> dict[str, float]:
    """The constants of this context's model, for another section to use."""
    return {rows.first("constant"): rows.first("value") for rows in context.rows_of(SECTION)}


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say = context.say
    lines = [[rows.look("value").heading, rows.text("value")] for rows in batches]
    caption = captions.joined(
        captions.system(context.model), say("constants.caption", epoch=f"J{context.mid_year}")
    )
    notes = [say("constants.note", model=context.model.from_cio.system.title)]
    headings = [say("common.quantity"), say("common.value")]
    return [text_table(headings, lines, caption=caption, notes=notes)]


SECTION = Section(
    "Precession, the obliquity and the equation of the origins, at mid-year.", _compute, _page
)
