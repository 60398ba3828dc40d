"""The two lists of all the stars: mean places at mid-year, and ICRS places at J2000.0."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace

import numpy as np

from almanac.astrometry import orbits
from almanac.astrometry.epochs import moved_to
from almanac.astrometry.frames import to_frame
from almanac.astrometry.mean import mean_places
from almanac.catalogs.catalog import Catalog, identifiers
from almanac.core.arrays import Array
from almanac.document import styles
from almanac.document.model import Block, Column, Table, simple_table
from almanac.sections import captions
from almanac.sections.section import Context, Section, one_batch
from almanac.sections.stars import starnames


def _has_orbit(context: Context, stars: Catalog) -> Array:
    return np.isin(np.arange(len(stars)), list(orbits.orbits_by_row(stars, context.model.elements)))


def _flags(context: Context, stars: Catalog) -> dict[str, Array]:
    return {
        "has_orbit": _has_orbit(context, stars),
        "multiple": stars.multiple != "",
        "from_hipparcos": stars.borrowed,
    }


def _table(
    context: Context,
    kind: str,
    values: Mapping[str, Array],
    columns: Sequence[Column],
    caption: str,
) -> Table:
    say, stars = context.say, context.stars
    marks = [
        captions.ORBIT * orbit
        + captions.MULTIPLE * (multiple and not orbit)
        + captions.BORROWED * borrowed
        for orbit, multiple, borrowed in zip(
            *(f.tolist() for f in _flags(context, stars).values()), strict=True
        )
    ]
    use_hp = np.isfinite(stars.hpmag).sum() > np.isfinite(stars.vmag).sum()
    leading = [
        Column("FK5", stars.fk5, styles.catalog_numbers),
        Column("HIP", stars.hip, styles.catalog_numbers),
        Column(say("common.star"), starnames.short(stars), left=True),
        Column("", marks, attached=True),
        Column("Hp" if use_hp else "V", stars.hpmag if use_hp else stars.vmag, styles.decimal(2)),
    ]
    filled = [c for c in leading if c.attached or c.left or any(c.style(c.values).cells)]
    order = np.argsort(values["ra_deg"], kind="stable")

    def ordered(column: Sequence[str] | Array) -> Array:
        return np.asarray(column)[order]

    return simple_table(
        [replace(column, values=ordered(column.values)) for column in (*filled, *columns)],
        caption=caption,
        notes=[
            " ".join(
                [say(f"{kind}.note"), say("common.marks"), *captions.borrowed_note(say, stars)]
            )
        ],
        row_anchors=ordered(starnames.anchors(kind, stars)).tolist(),
        row_keywords=ordered(starnames.keywords(stars)).tolist(),
    )


def mean_values(context: Context) -> dict[str, Array]:
    stars = context.stars
    places = asdict(mean_places(stars, context.mid_year, context.model))
    return {**identifiers(stars), **places, **_flags(context, stars)}


def _mean_blocks(context: Context) -> list[Block]:
    say, values = context.say, mean_values(context)
    ra, dec, variation = say("common.ra"), say("common.dec"), say("mean-places.variation")
    columns = [
        Column("α", values["ra_deg"], styles.hours(3), group=ra),
        Column(variation, values["variation_ra_s"], styles.decimal(3, True), "s", ra),
        Column("μ", values["pm_ra_s"], styles.decimal(4, True), "s", ra),
        Column("δ", values["dec_deg"], styles.degrees(2), group=dec),
        Column(variation, values["variation_dec_arcsec"], styles.decimal(2, True), "″", dec),
        Column("μ′", values["pm_dec_arcsec"], styles.decimal(3, True), "″", dec),
        Column("π", values["parallax_arcsec"], styles.decimal(3), "″"),
    ]
    caption = captions.joined(
        captions.catalog(say, context.stars, context.model.system.frame),
        captions.system(context.model),
        say("mean-places.caption", epoch=f"J{context.mid_year}"),
    )
    return [_table(context, "mean-places", values, columns, caption)]


def _icrs_values(context: Context) -> dict[str, Array]:
    stars = moved_to(to_frame(context.stars, "icrs"), 2000.0)
    keys = ("ra_deg", "dec_deg", "pm_ra_cosdec_mas_yr", "pm_dec_mas_yr", "parallax_mas", "rv_km_s")
    return {
        **identifiers(stars),
        **{key: getattr(stars, key) for key in keys},
        **_flags(context, stars),
    }


def _icrs_blocks(context: Context) -> list[Block]:
    say, values = context.say, _icrs_values(context)
    rate = say("common.mas-yr")
    columns = [
        Column("α", values["ra_deg"], styles.hours(4)),
        Column("δ", values["dec_deg"], styles.degrees(3)),
        Column("μ cos δ", values["pm_ra_cosdec_mas_yr"], styles.decimal(2, True), rate),
        Column("μ′", values["pm_dec_mas_yr"], styles.decimal(2, True), rate),
        Column("π", values["parallax_mas"], styles.decimal(2), "mas"),
        Column("v", values["rv_km_s"], styles.decimal(1, True), "km/s"),
    ]
    caption = captions.joined(
        captions.catalog(say, context.stars, "icrs"), say("icrs-places.caption")
    )
    return [_table(context, "icrs-places", values, columns, caption)]


MEAN = Section("mean-places", _mean_blocks, one_batch(mean_values), stars="list")
ICRS = Section("icrs-places", _icrs_blocks, one_batch(_icrs_values), stars="list")
