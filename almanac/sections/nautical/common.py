"""What the sections of the nautical almanac share."""

from dataclasses import replace
from typing import Any

import numpy as np

from almanac.catalogs.names import navigational
from almanac.core.arrays import DAY_S, Array, Floats, texts
from almanac.document import navigators
from almanac.document.model import Column
from almanac.document.rows import NUMBER, TEXT, Look, Quantity, Rows
from almanac.earth import clock
from almanac.sections import captions
from almanac.sections.section import Context, Section

DAYS_IN_OPENING = 3
"""An opening is a pair of facing pages."""


def for_navigators(section: Section) -> Section:
    return replace(section, for_navigators=True)


def headed(rows: Rows, key: str, heading: str, **changes: Any) -> Column:
    """A declared column under a heading of its own, as when each band of an argument has one."""
    return replace(rows.column(key), heading=heading, **changes)


def instants(day_jd: Floats, seconds: Floats) -> Array:
    """So many seconds after midnights of UT1, in ISO 8601; empty for NaN."""
    day_jd, seconds = np.broadcast_arrays(day_jd, seconds)
    known, spelt = np.isfinite(seconds), np.full(seconds.shape, "", dtype=object)
    spelt[known] = clock.iso(day_jd[known], seconds[known] / DAY_S, "ut1", 1)
    return spelt


def star_names(context: Context) -> list[str]:
    """Of the 57, in the book's language."""
    return [captions.local_name(context.say, "star-names", name) for name in navigational.NAMES]


def star_quantities(
    context: Context, sha_deg: Floats, dec_deg: Floats, when: str
) -> list[Quantity]:
    """The columns of the 57 stars, whose axis is the last."""
    say, numbers = context.say, 1 + np.arange(len(navigational.NAMES))
    sha_look = Look(say("nautical.sha"), navigators.angles)
    dec_look = Look(say("nautical.dec"), navigators.declinations)
    return [
        Quantity("number", NUMBER, "Among the navigators' 57 stars", numbers),
        Quantity("name", TEXT, "As navigators call it", texts(navigational.NAMES)),
        Quantity("hip", NUMBER, "In Hipparcos", context.stars.hip),
        Quantity("sha_deg", "deg", f"Sidereal hour angle, 360° − α, {when}", sha_deg, sha_look),
        Quantity("dec_deg", "deg", f"Apparent δ {when}", dec_deg, dec_look),
    ]


def sources(context: Context) -> str:
    """The catalogue, the model and the ephemeris."""
    model = context.model
    catalog = captions.catalog(context.say, context.stars, model.system.frame)
    if context.stars.borrowed.any() and not context.stars._sightings:
        catalog = context.say("nautical.borrowed", catalog=catalog)
    return captions.joined(catalog, captions.system(model), model.kernel.title)
