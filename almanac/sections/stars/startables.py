"""What the four tables of apparent places share: columns, panels, marks and their own check."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from almanac.astrometry.apparent import Stars, directions
from almanac.astrometry.interpolation import worst_error_mas
from almanac.astrometry.model import Model
from almanac.astrometry.viewpoint import Viewpoint
from almanac.catalogs.catalog import Catalog, v_or_hp
from almanac.core.arrays import Bools, Floats
from almanac.core.blocks import slices
from almanac.core.vectors import offsets_mas, spherical_deg
from almanac.document import styles
from almanac.document.model import Panel, Table
from almanac.document.rows import FLAG, Look, Quantity, Rows, page_only
from almanac.sections import captions
from almanac.sections.section import Context
from almanac.sections.stars import starfoot, starnames

_ROWS_PER_BATCH = 80_000


@dataclass(frozen=True, eq=False)
class StarPlaces:
    """Some stars' places through the year, each array shaped (stars, rows)."""

    stars: Catalog
    model: Model
    view_at: Callable[[Floats], Viewpoint]
    """The geocentre at these and other instants in TT."""
    jd_tt: Floats
    ra_deg: Floats
    dec_deg: Floats


def few_at_a_time(stars: Catalog, rows_each: int) -> Iterator[Catalog]:
    """The stars in batches, so that memory does not grow with the list."""
    return (stars[block] for block in slices(len(stars), max(1, _ROWS_PER_BATCH // rows_each)))


def sidereal_date_look(context: Context) -> Look:
    say = context.say
    return Look(say("common.sidereal"), styles.decimal(0), say("common.sidereal-date"))


def _near_sun_deg(context: Context) -> float:
    """Closer than this, deflection changes too fast for the table's step."""
    return 5.0 if context.section.has_daily_tables else 15.0


def place_rows(
    context: Context,
    places: StarPlaces,
    instants: Sequence[Quantity],
    decimals: int,
    foot: Sequence[Quantity],
) -> Rows:
    """`instants` say when each row holds. `decimals` is for δ, and α gets one more."""
    stars, limit_deg = places.stars, _near_sun_deg(context)
    near_sun = places.view_at(places.jd_tt).near_sun(places.ra_deg, places.dec_deg, limit_deg)
    origin = "the CIO" if context.section.always_from_cio else "the edition's origin"
    quantities = [
        *starnames.identifiers(stars, rows_each=True),
        *instants,
        Quantity("jd_tt", "d", "Julian date in TT", places.jd_tt),
        Quantity(
            "ra_deg",
            "deg",
            f"Apparent α from {origin}",
            places.ra_deg,
            Look("α", styles.running_hours(decimals + 1)),
        ),
        Quantity(
            "dec_deg",
            "deg",
            "Apparent δ",
            places.dec_deg,
            Look("δ", styles.running_degrees(decimals)),
        ),
        Quantity("near_sun", FLAG, f"Within {limit_deg:g}° of the Sun", near_sun),
        starnames.from_hipparcos(stars.borrowed[:, None]),
        *foot,
    ]
    if context.book.typeset:
        magnitude = v_or_hp(stars)[:, None]
        quantities += page_only(Quantity("magnitude", "mag", "V, or else Hp", magnitude))
        quantities += captions.interpolation_error(_interpolation_error_mas(places, near_sun))
    return Rows.of(*quantities)


def _interpolation_error_mas(places: StarPlaces, unfit: Bools) -> float:
    prepared = Stars.prepare(places.stars, places.model)

    def direct(jd_tt: Floats) -> tuple[Floats, Floats]:
        return spherical_deg(directions(prepared, places.view_at(jd_tt), places.model.deflection))

    return worst_error_mas(places.jd_tt, places.ra_deg, places.dec_deg, unfit, direct)


def _details(star: Rows, band: str, spectrum: str) -> tuple[str, str]:
    """The lines under a star's title: catalogue numbers; magnitude and spectrum."""
    numbers = (f"{key.upper()} {star.first(key)}" for key in ("fk5", "hip") if star.first(key))
    magnitude = styles.number(star.first("magnitude"), 2)
    return captions.joined(*numbers), captions.joined(magnitude and f"{band} {magnitude}", spectrum)


def _path_arcsec(star: Rows) -> tuple[Floats, Floats]:
    ra_deg, dec_deg = star["ra_deg"], star["dec_deg"]
    east_mas, north_mas = offsets_mas(ra_deg, dec_deg, ra_deg[:1], dec_deg[:1])
    return east_mas / 1000, north_mas / 1000


def table(
    context: Context,
    stars: Catalog,
    batches: Sequence[Rows],
    stub: Sequence[str],
    in_panel: Sequence[str],
    instants: str,
    notes: Sequence[str],
) -> Table:
    """One panel a star. `stub` and `in_panel` are the keys of the columns that say when."""
    each_star = [star for rows in batches for star in rows.parts()]
    foot, daily = starfoot.lines(batches[0]), context.section.has_daily_tables
    titles, keywords = starnames.titles(context.say, stars), starnames.keywords(context.say, stars)
    anchors = starnames.anchors(context.section.index_column, stars)
    bands = np.where(np.isnan(stars.vmag), "Hp", "V")
    panels = [
        Panel(
            [
                *star.columns(*in_panel, "ra_deg", "dec_deg"),
                star.marks("near_sun", captions.NEAR_SUN),
            ],
            (titles[row], *_details(star, bands[row], stars.spectrum[row])),
            [starfoot.printed(star, keys) for _, keys in foot],
            anchors[row],
            keywords[row],
            _path_arcsec(star),
        )
        for row, star in enumerate(each_star)
    ]
    return Table(
        panels,
        stub=[each_star[0].column(key) for key in stub],
        caption=captions.places(context.say, stars, context.model, instants),
        notes=notes,
        foot_labels=[label for label, _ in foot],
        across=1 if daily else 4,
        folds=4 if daily else 1,
    )


def note_on_marks(context: Context, stars: Catalog, batches: Sequence[Rows]) -> str:
    """What the errors in the foot mean, the table's interpolation error, and its marks."""
    say = context.say
    sentences = [say("foot.error95-note"), *([say("foot.to-best-note")] * stars._published)]
    sentences.append(captions.interpolation_note(say, batches))
    if any(rows["near_sun"].any() for rows in batches):
        sentences.append(say("common.near-sun", limit=f"{_near_sun_deg(context):.0f}"))
    return " ".join([*sentences, *captions.borrowed_note(say, stars)])
