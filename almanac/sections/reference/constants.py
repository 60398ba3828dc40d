"""The constants of the year: precession, obliquity and the equation of the origins."""

import numpy as np

from almanac.astrometry.axes.precession import Precession, precession_angles_arcsec
from almanac.core.arrays import ARCSEC, Array, jd_from_jyear, texts
from almanac.document import styles
from almanac.document.model import Block, text_table
from almanac.sections import captions
from almanac.sections.section import Context, Section, one_batch

_PRINTED_UNITS = {"arcsec": "″", "arcsec/yr": "″", "s": " s", "s/yr": " s", "": "", "d": ""}


def values(context: Context) -> dict[str, tuple[float, str, int]]:
    """Each constant's value, unit and printed decimals."""
    system, jd = context.model.system, jd_from_jyear(context.mid_year)
    rates = Precession.at(context.mid_year, system)
    zeta, z, theta = precession_angles_arcsec(context.mid_year, system)
    return {
        "jd": (float(jd), "d", 3),
        "delta-t": (float(context.model.rotation.delta_t_s(jd)), "s", 2),
        "m": (rates.m / 15, "s/yr", 5),
        "n": (rates.n, "arcsec/yr", 4),
        "m-over-n": (rates.m / rates.n, "", 5),
        "general": (rates.general, "arcsec/yr", 4),
        "lunisolar": (rates.lunisolar, "arcsec/yr", 4),
        "planetary": (rates.planetary, "arcsec/yr", 4),
        "zeta": (zeta, "arcsec", 3),
        "z": (z, "arcsec", 3),
        "theta": (theta, "arcsec", 3),
        "obliquity": (rates.obliquity_rad / ARCSEC, "arcsec", 3),
        "tan-obliquity": (np.tan(rates.obliquity_rad), "", 5),
        "origins": (
            float(context.model.from_cio.system.mean_origins_rad(jd)) / ARCSEC / 15,
            "s",
            4,
        ),
    }


def _records(context: Context) -> dict[str, Array]:
    numbers, units, _ = zip(*values(context).values(), strict=True)
    return {"constant": texts(values(context)), "value": np.array(numbers), "unit": texts(units)}


def _blocks(context: Context) -> list[Block]:
    say = context.say
    rows = [
        [
            say(f"constants.{key}"),
            styles.dms(value / 3600, decimals)
            if key == "obliquity"
            else styles.number(value, decimals) + _PRINTED_UNITS[unit],
        ]
        for key, (value, unit, decimals) in values(context).items()
    ]
    caption = captions.joined(
        captions.system(context.model), say("constants.caption", epoch=f"J{context.mid_year}")
    )
    notes = [say("constants.note", model=context.model.from_cio.system.title)]
    return [
        text_table(
            [say("common.quantity"), say("common.value")], rows, caption=caption, notes=notes
        )
    ]


SECTION = Section("constants", _blocks, one_batch(_records))
