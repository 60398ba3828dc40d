"""The list of all the stars, with their mean places at mid-year."""

from collections.abc import Iterator, Sequence

from almanac.astrometry.mean import mean_places
from almanac.core.arrays import floats
from almanac.document import styles
from almanac.document.model import Block
from almanac.document.rows import Look, Quantity, Rows
from almanac.library.uncertainty import error95_mas
from almanac.sections import captions
from almanac.sections.section import Context, Section
from almanac.sections.stars import starfoot, starlists

_PRINTED = (
    "ra_deg",
    "variation_ra_s",
    "pm_ra_s",
    "dec_deg",
    "variation_dec_arcsec",
    "pm_dec_arcsec",
    "parallax_arcsec",
)


def _compute(context: Context) -> Iterator[Rows]:
    say, mean = context.say, mean_places(context.stars, context.mid_year, context.model)
    ra, dec, variation = say("common.ra"), say("common.dec"), say("mean-places.variation")
    epoch, as_listed = floats([context.mid_year]), context.model.without_orbits
    error_mas = error95_mas(context.stars, epoch, as_listed)[:, 0]
    meaning = f"{starfoot.ERROR95}; it takes in any orbit"
    yield starlists.star_rows(
        context,
        Quantity("ra_deg", "deg", "Mean α", mean.ra_deg, Look("α", styles.hours(3), group=ra)),
        Quantity("dec_deg", "deg", "Mean δ", mean.dec_deg, Look("δ", styles.degrees(2), group=dec)),
        Quantity(
            "variation_ra_s",
            "s/yr",
            "Change of α by precession and proper motion",
            mean.variation_ra_s,
            Look(variation, styles.decimal(3, True), "s", ra),
        ),
        Quantity(
            "variation_dec_arcsec",
            "arcsec/yr",
            "Change of δ by precession and proper motion",
            mean.variation_dec_arcsec,
            Look(variation, styles.decimal(2, True), "″", dec),
        ),
        Quantity(
            "pm_ra_s",
            "s/yr",
            "Proper motion in α, without cos δ",
            mean.pm_ra_s,
            Look("μ", styles.decimal(4, True), "s", ra),
        ),
        Quantity(
            "pm_dec_arcsec",
            "arcsec/yr",
            "Proper motion in δ",
            mean.pm_dec_arcsec,
            Look("μ′", styles.decimal(3, True), "″", dec),
        ),
        Quantity(
            "parallax_arcsec",
            "arcsec",
            "Parallax; 0 where the catalogue's is blank or negative",
            mean.parallax_arcsec,
            Look("π", styles.decimal(3), "″"),
        ),
        last=[Quantity("error95_mas", "mas", meaning, error_mas)],
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,) = context.say, batches
    caption = captions.joined(
        captions.catalog(say, context.stars, context.model.system.frame),
        captions.system(context.model),
        say("mean-places.caption", epoch=f"J{context.mid_year}"),
    )
    return [starlists.table(context, rows, _PRINTED, caption)]


SECTION = Section(
    "Every listed star for the mean equator, equinox and epoch of mid-year, with no orbit.",
    _compute,
    _page,
    stars="list",
    names_model=True,
    index_column="mean-places",
)
