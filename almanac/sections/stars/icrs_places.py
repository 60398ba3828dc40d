"""The list of all the stars, with their places in the ICRS at J2000.0."""

from collections.abc import Iterator, Sequence

from almanac.astrometry.frames import to_frame
from almanac.astrometry.mean import straightened
from almanac.document import styles
from almanac.document.model import Block
from almanac.document.rows import Look, Quantity, Rows
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.stars import starlists

_PRINTED = ("ra_deg", "dec_deg", "pm_ra_cosdec_mas_yr", "pm_dec_mas_yr", "parallax_mas", "rv_km_s")


def _compute(context: Context) -> Iterator[Rows]:
    # A combined star gets the mean motion that brings it to its place in the book's year.
    in_icrs, rate = to_frame(context.stars, "icrs"), context.say("common.mas-yr")
    stars = straightened(in_icrs, context.model.without_orbits, 2000.0, (2000.0, context.mid_year))
    yield starlists.star_rows(
        context,
        Quantity("ra_deg", "deg", "Barycentric α", stars.ra_deg, Look("α", styles.hours(4))),
        Quantity("dec_deg", "deg", "Barycentric δ", stars.dec_deg, Look("δ", styles.degrees(3))),
        Quantity(
            "pm_ra_cosdec_mas_yr",
            "mas/yr",
            "Proper motion in α, times cos δ",
            stars.pm_ra_cosdec_mas_yr,
            Look("μ cos δ", styles.decimal(2, True), rate),
        ),
        Quantity(
            "pm_dec_mas_yr",
            "mas/yr",
            "Proper motion in δ",
            stars.pm_dec_mas_yr,
            Look("μ′", styles.decimal(2, True), rate),
        ),
        Quantity(
            "parallax_mas",
            "mas",
            "Parallax",
            stars.parallax_mas,
            Look("π", styles.decimal(2), "mas"),
        ),
        Quantity(
            "rv_km_s",
            "km/s",
            "Radial velocity, where one is used",
            stars.rv_km_s,
            Look("v", styles.decimal(1, True), "km/s"),
        ),
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,) = context.say, batches
    caption = captions.joined(
        captions.catalog(say, context.stars, "icrs"), say("icrs-places.caption")
    )
    motion = say("icrs-places.mean-motion", epoch=f"J{context.mid_year}")
    return [
        starlists.table(context, rows, _PRINTED, caption, [motion] * bool(context.stars._sightings))
    ]


SECTION = Section(
    "Every listed star in the ICRS at the epoch J2000.0, with no orbit.",
    _compute,
    _page,
    stars="list",
    index_column="icrs-places",
)
